// Writes terms and rules, in the prefix notation or in a language's concrete syntax.
#ifndef NOTATION_PRINT_H
#define NOTATION_PRINT_H

#include "syntax/grammar.h"

// Names for the last variables of a context, innermost first. A name may be NULL.
typedef struct NameList {
  const char *name;
  const struct NameList *outer;
} NameList;

// What the user called things. Terms do not record it. Empty when all zeros.
typedef struct {
  Map of_body; // from the body of a binder to its place in `lists`, plus 1
  VECTOR(const NameList *) lists;
  VECTOR(const char *) numbered; // by number; NULL where there is none
} UserNames;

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
} PrintStyle;

// For a message: on one line, with named variables, and cut short with `...` if it is very long.
INTERNAL void print_term(Text *out, const PrintStyle *style, Term term);
// `premises |- conclusion` on one line.
INTERNAL void print_rule(Text *out, Theory *theory, RuleId rule, bool inferred);
// An open term, whole and linear in its size as a graph, such that it reads back against the open sort
// `expected`, or alone if that is NULL. The style's metavariables are the program's.
INTERNAL void print_styled_program(Text *out, const PrintStyle *style, const Phrase *program,
                                   const Phrase *expected);
// The same in the prefix notation.
INTERNAL void print_program(Text *out, Theory *theory, LanguageId language, const Phrase *program,
                            const Phrase *expected);

#endif
