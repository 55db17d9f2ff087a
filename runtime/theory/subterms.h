// Lists the distinct subterms of a term, at any depth.
#ifndef THEORY_SUBTERMS_H
#define THEORY_SUBTERMS_H

#include "theory/theory.h"

typedef VECTOR(Term) TermList;

// Starts as all zeros. Each call replaces the list of the one before.
typedef struct {
  TermList found; // the root first
  VECTOR(uint32_t) seen;
  uint32_t stamp;
} Subterms;

typedef struct {
  uint64_t words[(MAX_ARITY + 63) / 64];
} VariableSet;

static inline bool variables_have(VariableSet set, uint32_t number) {
  return set.words[number / 64] >> (number % 64) & 1;
}
static inline void variables_add(VariableSet *set, uint32_t number) {
  set->words[number / 64] |= UINT64_C(1) << (number % 64);
}

static inline void variables_join(VariableSet *set, VariableSet more) {
  for (size_t i = 0; i < sizeof more.words / sizeof *more.words; i++) set->words[i] |= more.words[i];
}

// With `written`, leaves out those that stand only in inferred arguments.
INTERNAL void subterms_list(Theory *theory, Subterms *subterms, Term root, bool written);
INTERNAL bool subterms_has(const Subterms *subterms, Term term);
// Whether one of them starts with this former.
INTERNAL bool subterms_have_former(const Theory *theory, const Subterms *subterms, RuleId former);
INTERNAL void subterms_free(Theory *theory, Subterms *subterms);
// The metavariables of a rule's term.
INTERNAL VariableSet subterms_variables(Theory *theory, Subterms *subterms, Term root);
// The premises of a statement that the sort of another, or its own sort, mentions.
INTERNAL VariableSet subterms_indexes(Theory *theory, Subterms *subterms, const Statement *statement);

#endif
