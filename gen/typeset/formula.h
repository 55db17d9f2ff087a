// Puts a rule's parts into words, in the prefix notation, before any markup.
#ifndef GEN_TYPESET_FORMULA_H
#define GEN_TYPESET_FORMULA_H

#include "print/print.h"

// Text about the metavariables of one phrase.
typedef struct {
  Text text;
  const Phrase *phrase;
  PrintStyle style;
} Formula;

Formula formula_new(Theory *theory, LanguageId language, const Phrase *phrase, bool inferred);
// Empties the text, and frees it.
void formula_clear(Formula *formula);
bool formula_has_metavariable(const Formula *formula, const char *name);

// What the language calls a variable of the type that this context ends with, or else `usual`.
const char *variable_stem(const PrintStyle *style, Term extension, const char *usual);

void formula_add_term(Formula *formula, Term term);
// A term of the phrase's sort, after names for the variables that this sort shows: `z. f z v`.
void formula_add_open_term(Formula *formula, Term term);
// ` : sort`, if the phrase has one.
void formula_add_sort(Formula *formula);
// These two take the rule whose phrase it is.
void formula_add_former(Formula *formula, RuleId former);
void formula_add_conclusion(Formula *formula, RuleId rule);
// The next premises that share a sort, as `a b : sort`, leaving out those that a spec need not declare.
// `next` starts at 0. False if there are no more.
bool formula_add_premises(Formula *formula, uint32_t *next);

#endif
