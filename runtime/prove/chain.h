// Retells a proof's steps as a chain of equations, each by one rule at one place in the term.
#ifndef PROVE_CHAIN_H
#define PROVE_CHAIN_H

#include "rewrite/rewrite.h"

// The term before this link equals `term`, by the equation or lemma `rule`.
typedef struct {
  Term term;
  RuleId rule;
  bool backward; // read from right to left
} ChainLink;

typedef struct {
  Term start;
  VECTOR(ChainLink) links; // the caller may free the items
  // False if the steps do not join the two terms, or if the chain was cut short. A proof that shares its
  // parts can be exponentially longer as a chain.
  bool complete;
} Chain;

// `steps` are those that the kernel accepted in one proof. No term comes twice in the chain. Unless
// `inferred`, links that change only inferred arguments are left out, so the last term may differ from
// `right` in those.
INTERNAL Chain chain_of(Theory *theory, Steps steps, Term left, Term right, bool inferred);

#endif
