// The two normal forms, with names for their variables, and the place where they differ.
#include "gen/diagnose/diagnosis.h"

#include "gen/typeset/formula.h"
#include "syntax/contexts.h"

#include <stdio.h>
#include <string.h>

enum { MOST_NAMED = 16, LONGEST_NAME = 40, LONGEST_TERM = 1000 };

typedef struct {
  const PrintStyle *style;
  char texts[MOST_NAMED][LONGEST_NAME];
  NameList links[MOST_NAMED]; // outermost first
  uint32_t count;
} Binder;

static bool is_taken(const Binder *binder, const char *name) {
  const PrintStyle *style = binder->style;
  for (uint32_t i = 0; i < binder->count; i++)
    if (!strcmp(binder->texts[i], name)) return true;
  for (uint32_t i = 0; i < style->name_count; i++)
    if (style->names[i] && !strcmp(style->names[i], name)) return true;
  return kernel_find_rule(&style->theory->kernel, style->language, name) != NO_ID;
}

static void bind_name(Binder *binder, const char *stem) {
  char *name = binder->texts[binder->count];
  (void)snprintf(name, LONGEST_NAME, "%s", stem);
  for (unsigned suffix = 1; is_taken(binder, name); suffix++)
    (void)snprintf(name, LONGEST_NAME, "%s%u", stem, suffix);
  binder->links[binder->count] = (NameList){name, binder->count ? &binder->links[binder->count - 1] : NULL};
  binder->count++;
}

// As the printer does: of several calculi, one whose variables have no other context is that of types.
static const char *plain_stem(const PrintStyle *style, const Calculi *calculi, const Calculus *calculus) {
  uint32_t found[MAX_CALCULI];
  Term sort = calculus->head == NO_ID ? NO_TERM : theory_statement(style->theory, calculus->head)->sort;
  return sort && calculi->count > 1 && calculi_of_sort(style->theory, calculi, sort, found) == 1 ? "a" : "x";
}

static Term context_of(const PrintStyle *style, const Calculus *calculus, Term term) {
  if (node_is_variable(theory_node(style->theory, term))) return NO_TERM;
  Term sort = kernel_sort_of(&style->theory->kernel, term);
  return sort ? context_within(style->theory, calculus, sort) : NO_TERM;
}

// The extensions that make up a context, innermost first.
static uint32_t list_extensions(const Theory *theory, const Calculus *calculus, Term context,
                                Term *extensions) {
  uint32_t count = 0;
  while (context && count < MOST_NAMED && theory_node(theory, context).head == calculus->extend) {
    extensions[count++] = context;
    context = context_within(theory, calculus, context);
  }
  return count;
}

void print_with_binder(Text *out, const PrintStyle *style, Term term, Term whole) {
  Calculi calculi;
  calculi_of(style->theory, style->language, &calculi);
  Binder binder = {style, .count = 0};
  PrintStyle named = *style;
  for (uint32_t c = 0; c < calculi.count; c++) {
    const Calculus *calculus = &calculi.items[c];
    Term own[MOST_NAMED], shared[MOST_NAMED];
    uint32_t count = list_extensions(style->theory, calculus, context_of(style, calculus, term), own);
    uint32_t outer = list_extensions(style->theory, calculus, context_of(style, calculus, whole), shared);
    if (binder.count + count > MOST_NAMED || !count) continue;
    uint32_t first = binder.count;
    const char *stem = plain_stem(style, &calculi, calculus);
    for (uint32_t i = 0; i < count; i++)
      bind_name(&binder, i < outer && own[count - 1 - i] == shared[outer - 1 - i]
                             ? variable_stem(style, own[count - 1 - i], stem)
                             : stem);
    binder.links[first].outer = NULL;
    named.bound[c] = &binder.links[binder.count - 1];
  }
  for (uint32_t i = 0; i < binder.count; i++)
    text_format(out, "%s%s", binder.texts[i], i + 1 < binder.count ? " " : ". ");
  Text text = {.memory = out->memory};
  print_term(&text, &named, term);
  size_t length = text.length;
  if (length > LONGEST_TERM) length = LONGEST_TERM + strcspn(text.bytes + LONGEST_TERM, " ");
  text_add_bytes(out, text_string(&text), length);
  if (length < text.length) text_add(out, " ...");
  memory_free(text.memory, text.bytes);
}

void diagnosis_add_pair(Diagnosis *diagnosis, const char *const *keys, const Term *terms, Term whole) {
  Block *block = &diagnosis->block;
  PrintStyle style = diagnosis->style;
  if (terms[0] && terms[1]) {
    Text texts[] = {{.memory = diagnosis->theory->memory}, {.memory = diagnosis->theory->memory}};
    for (int side = 0; side < 2; side++) print_term(&texts[side], &style, terms[side]);
    style.inferred =
        !strcmp(text_string(&texts[0]), text_string(&texts[1])) && !strstr(text_string(texts), "...");
    for (int side = 0; side < 2; side++) memory_free(texts[side].memory, texts[side].bytes);
  }
  for (int side = 0; side < 2; side++) {
    if (!terms[side]) continue;
    print_with_binder(&block->value, &style, terms[side], whole ? whole : terms[side]);
    block_entry(block, keys[side]);
  }
}

// The one argument in which two terms differ, or NO_ID. Inferred ones count only if no written one differs.
static uint32_t sole_difference(const Theory *theory, Node left, Node right) {
  if (left.head != right.head) return NO_ID;
  for (int written = 1; written >= 0; written--) {
    uint32_t at = NO_ID, count = 0;
    for (uint32_t i = 0; i < left.arity; i++)
      if (left.args[i] != right.args[i] && theory_is_written(theory, left.head, i) == written)
        at = i, count++;
    if (count) return count == 1 ? at : NO_ID;
  }
  return NO_ID;
}

static bool is_substitution(const Calculi *calculi, RuleId sort) {
  for (uint32_t i = 0; i < calculi->count; i++)
    if (calculi->items[i].sub == sort) return true;
  return false;
}

// A substitution is no place that a reader sees, and neither is the inside of a numeral.
void find_difference(Diagnosis *diagnosis) {
  const Theory *theory = diagnosis->theory;
  Term *differing = diagnosis->differing;
  differing[0] = diagnosis->attempt->left;
  differing[1] = diagnosis->attempt->right;
  if (!differing[0] || !differing[1]) return;
  Node left = theory_node(theory, differing[0]), right = theory_node(theory, differing[1]);
  for (uint32_t at = 0; (at = sole_difference(theory, left, right)) != NO_ID;) {
    RuleId sort = theory_node(theory, theory_statement(theory, left.head)->premises[at]).head;
    if (left.head == numerals_of(theory, diagnosis->scope.language, sort).succ && !left.variable_bound)
      return;
    if (!is_substitution(&diagnosis->calculi, sort))
      differing[0] = left.args[at], differing[1] = right.args[at];
    left = theory_node(theory, left.args[at]);
    right = theory_node(theory, right.args[at]);
  }
}

void add_normal_forms(Diagnosis *diagnosis) {
  static const char *const keys[] = {"left", "right"};
  const Attempt *attempt = diagnosis->attempt;
  diagnosis_add_pair(diagnosis, keys, (Term[]){attempt->left, attempt->right}, NO_TERM);
  if (diagnosis->differing[0] == attempt->left) return;
  block_open(&diagnosis->block, "difference");
  diagnosis_add_pair(diagnosis, keys, diagnosis->differing, attempt->left);
  block_close(&diagnosis->block);
}
