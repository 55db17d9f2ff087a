// Rules and proofs as text, for tests of the kernel alone. Every argument is written, and the letters a to f
// are the metavariables 0 to 5. `nowhere` is a rule that is never declared.
#ifndef TESTS_LIB_SKETCH_H
#define TESTS_LIB_SKETCH_H

#include "kernel/kernel.h"
#include "tests/lib/tap.h"

#include <stdlib.h>

enum { FAR_ID = 0x7000000 };

static inline bool sketch_skip(const char **at, const char *text) {
  *at += strspn(*at, " ");
  if (strncmp(*at, text, strlen(text)) != 0) return false;
  *at += strlen(text);
  return true;
}

static inline uint32_t sketch_head(const Kernel *kernel, const char *name, size_t length) {
  if (length == 1) return FIRST_VARIABLE + (uint32_t)(*name - 'a');
  if (!strncmp(name, "nowhere", strlen("nowhere"))) return FAR_ID;
  for (RuleId rule = kernel->rules.count; rule--;) {
    const char *known = kernel->rules.items[rule].name;
    if (strlen(known) == length && !strncmp(known, name, length)) return rule;
  }
  printf("Bail out! no rule is named %.*s\n", (int)length, name);
  exit(2);
}

// NO_TERM if none stands here.
static inline Term sketch_read(Kernel *kernel, const char **at, bool takes_arguments) {
  if (sketch_skip(at, "(")) {
    Term term = sketch_read(kernel, at, true);
    sketch_skip(at, ")");
    return term;
  }
  size_t length = strspn(*at, "abcdefghijklmnopqrstuvwxyz_");
  if (!length) return NO_TERM;
  uint32_t head = sketch_head(kernel, *at, length), count = 0;
  *at += length;
  Term args[8] = {0};
  while (takes_arguments && (args[count] = sketch_read(kernel, at, false))) count++;
  return term_make(&kernel->terms, head, args, count);
}

static inline Term sketch_term(Kernel *kernel, const char *text) { return sketch_read(kernel, &text, true); }

static inline RuleId sketch_rule(const Kernel *kernel, const char *name) {
  return sketch_head(kernel, name, strlen(name));
}

// `KIND PREMISE, ... |- LEFT = RIGHT : SORT`, where any part after the kind may be missing.
static inline Statement sketch_statement(Kernel *kernel, const char *at) {
  static const char *const KINDS[] = {"sort", "term", "equation", "lemma"};
  Term *premises = memory_keep(kernel->terms.memory, NULL, 8 * sizeof(Term));
  Statement statement = {.premises = premises};
  while (statement.kind <= RULE_LEMMA && !sketch_skip(&at, KINDS[statement.kind])) statement.kind++;
  for (; !sketch_skip(&at, "|-"); sketch_skip(&at, ","))
    premises[statement.arity++] = sketch_read(kernel, &at, true);
  statement.left = sketch_read(kernel, &at, true);
  if (sketch_skip(&at, "=")) statement.right = sketch_read(kernel, &at, true);
  if (sketch_skip(&at, ":")) statement.sort = sketch_read(kernel, &at, true);
  return statement;
}

static inline bool sketch_add(Kernel *kernel, const char *name, const char *statement) {
  return kernel_add_rule(kernel, name, sketch_statement(kernel, statement));
}

static inline bool sketch_case(Kernel *kernel, const char *rule, const char *image) {
  return kernel_add_case(kernel, sketch_rule(kernel, rule), sketch_term(kernel, image));
}

// Opens a language that extends these, where NO_ID is none.
static inline LanguageId sketch_language(Kernel *kernel, LanguageId first, LanguageId second) {
  uint32_t count = (uint32_t)(first != NO_ID) + (second != NO_ID);
  return kernel_open_language(kernel, "language", (LanguageId[]){first, second}, count)
             ? kernel->open_language
             : NO_ID;
}

static inline bool sketch_form_all(Kernel *kernel, Term term) {
  Node node = term_node(&kernel->terms, term);
  for (uint32_t i = 0; i < node.arity; i++)
    if (!sketch_form_all(kernel, node.args[i])) return false;
  return node_is_variable(node) || kernel_step(kernel, (Step){STEP_FORM, term, NO_TERM});
}

// Takes steps such as `assume; form succ a; cong succ a = succ b; qed`. `build T` forms T from its leaves up.
static inline bool sketch_prove(Kernel *kernel, const char *at) {
  static const char *const STEPS[] = {"assume", "form", "sort", "axiom", "cong"};
  for (; *at; sketch_skip(&at, ";")) {
    bool accepted = false;
    if (sketch_skip(&at, "qed")) {
      accepted = kernel_conclude(kernel);
    } else if (sketch_skip(&at, "build")) {
      accepted = sketch_form_all(kernel, sketch_read(kernel, &at, true));
    } else {
      Step step = {0};
      while (!sketch_skip(&at, STEPS[step.kind]) && step.kind < STEP_CONGRUENCE) step.kind++;
      step.term = sketch_read(kernel, &at, true);
      if (sketch_skip(&at, "=")) step.other = sketch_read(kernel, &at, true);
      accepted = kernel_step(kernel, step);
    }
    if (!accepted) return false;
  }
  return true;
}

// With a reason, the call was refused in words that include it. With NULL, it was accepted.
static inline void sketch_expect(Tap *tap, const Kernel *kernel, bool accepted, const char *reason,
                                 const char *title) {
  if (!tap_ok(tap, reason ? !accepted && strstr(kernel->refusal, reason) : accepted, title))
    fprintf(stderr, "# %s: %s\n", title, accepted ? "accepted" : kernel->refusal);
}

#endif
