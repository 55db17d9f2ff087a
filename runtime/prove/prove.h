// Searches for proofs, and shows them to the kernel. The verdict is the kernel's.
#ifndef PROVE_PROVE_H
#define PROVE_PROVE_H

#include "rewrite/rewrite.h"

enum { DEFAULT_PROOF_BUDGET = 200000 };

typedef enum {
  STOP_PROVED,
  STOP_ILL_SORTED, // `term` has the sort `left` where `right` is wanted
  STOP_STUCK,      // every method was tried on `left = right`
  STOP_BUDGET,     // the budget ran out on `left = right`
  STOP_REFUSED,    // the kernel's `refusal` says why
} Stop;

// How a rung ended.
typedef enum { ENDING_UNTRIED, ENDING_FINISHED, ENDING_SPENT } Ending;

typedef struct {
  Stop stop;
  Term term;
  Term left, right; // normal forms, as far as they were reached
  uint32_t link;    // of the written proof, counted from 1; or 0
  uint64_t spent;   // of the budget
  Steps steps;      // the certificate; valid until the prover's next call
  Term sides[2];    // of the equation that was not proved, as they were given
  Ending rewriting, wirings, ladder, last_rung;
} Attempt;

// In steps, for each equation that an obligation needs.
typedef struct {
  uint64_t rewriting, ladder, last_rung;
} Budgets;

typedef struct Prover Prover;

INTERNAL Prover *prover_new(Theory *theory, Rewriter *rewriter);
// The obligation's own budget counts if it is larger.
INTERNAL Attempt prove_obligation(Prover *prover, ObligationId obligation, uint64_t budget);
// The same, with a small part of the last rung's budget.
INTERNAL Attempt prove_obligation_briefly(Prover *prover, ObligationId obligation, uint64_t budget);
// Keeps no certificate. For an open term, this is type checking, at any depth; only rewriting costs budget.
INTERNAL Attempt prove_claim(Prover *prover, LanguageId language, Statement claim, uint64_t budget);
// A claim with its certificate. An equation is asked for as a RULE_LEMMA.
INTERNAL Attempt prove_with_budgets(Prover *prover, Scope scope, Statement claim, Budgets budgets);

#endif
