// Writes terms and rules, in the prefix notation or in a language's concrete syntax.
#ifndef PRINT_PRINT_H
#define PRINT_PRINT_H

#include "syntax/grammar.h"
#include "syntax/numbered.h"

// Names for the last variables of a context, innermost first. A name may be NULL.
typedef struct NameList {
  const char *name;
  const struct NameList *outer;
} NameList;

typedef struct {
  Term body;
  const NameList *names;
} Binding;

// What the user called things. Terms do not record it. Empty when all zeros.
typedef struct {
  VECTOR(Binding) bindings;
  Map by_path, by_body; // from a path plus 1, or a body, to a place in `bindings` plus 1
  NumberedNames numbered;
} UserNames;

// A hash of the way down to a subterm. The root's is 0, and the body of an abbreviation has its term's id.
static inline uint32_t path_into(uint32_t path, uint32_t premise) {
  uint64_t hash = ((uint64_t)path * 256 + premise + 1) * UINT64_C(0x9E3779B97F4A7C15);
  return (uint32_t)((hash ^ hash >> 29) * UINT64_C(0xBF58476D1CE4E5B9) >> 33);
}

typedef struct {
  Theory *theory;
  LanguageId language;
  const char *const *names; // of metavariables; one past `name_count` prints as `_`
  uint32_t name_count;
  bool inferred;                      // show every inferred argument
  const Grammar *grammar;             // NULL for the prefix notation
  const UserNames *user_names;        // or NULL
  const NameList *bound[MAX_CALCULI]; // for a message: the variables in scope
  bool whole;                         // for a message: cut short only past ten million terms
  bool bare;                          // for a program: give no inferred argument and no sort, come what may
  bool loose; // for a program: any weakening of a variable is its name, so it reads back as an equal term
  const Term *sorts; // of the metavariables, or NULL; with them, a linear term is written with names
  bool substituted;  // for a message: and with its substitutions carried out
} PrintStyle;

// For a message: on one line, with named variables, and cut short with `...` if it is very long.
INTERNAL void print_term(Text *out, const PrintStyle *style, Term term);
// `premises |- conclusion` on one line.
INTERNAL void print_rule(Text *out, Theory *theory, RuleId rule, bool inferred);
// An open term, whole and linear in its size as a graph, such that it reads back against the open sort
// `expected`, or alone if that is NULL. The style's metavariables are the program's. Returns whether it gave
// any inferred argument or sort.
INTERNAL bool print_styled_program(Text *out, const PrintStyle *style, const Phrase *program,
                                   const Phrase *expected);
// The same in the prefix notation.
INTERNAL void print_program(Text *out, Theory *theory, LanguageId language, const Phrase *program,
                            const Phrase *expected);

#endif
