// Writes terms and rules in the prefix notation.
#ifndef NOTATION_PRINT_H
#define NOTATION_PRINT_H

#include "theory/theory.h"

typedef struct {
  Theory *theory;
  LanguageId language;
  const char *const *names; // of metavariables; one past `name_count` prints as `_`
  uint32_t name_count;
  bool inferred; // show every inferred argument
} PrintStyle;

// For a message: named variables, and cut short with `...` if it is very long.
INTERNAL void print_term(Text *out, const PrintStyle *style, Term term);
// `premises |- conclusion` on one line.
INTERNAL void print_rule(Text *out, Theory *theory, RuleId rule, bool inferred);
// An open term, whole and linear in its size as a graph, such that it reads back against the open sort
// `expected`.
INTERNAL void print_program(Text *out, Theory *theory, LanguageId language, const Phrase *program,
                            const Phrase *expected);

#endif
