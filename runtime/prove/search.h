// What the rungs of the prover share. Every term here is well formed in the kernel's open proof, and a
// function that returns true has shown the kernel that its two terms are equal.
#ifndef PROVE_SEARCH_H
#define PROVE_SEARCH_H

#include "prove/prove.h"
#include "rewrite/engine.h"
#include "theory/calculus.h"

// Which eager equations normalization leaves alone.
typedef enum {
  HOLD_NOTHING,
  HOLD_AFTER_A_FEW,  // those that unfold, once they have been used a few times
  HOLD_UNFOLDING,    // those that unfold
  HOLD_SUBSTITUTING, // and those that start a substitution, since a term applied to itself unfolds too
} Holding;

struct Prover {
  Theory *theory;
  Rewriter *rewriter;
  Rewriter *guesser; // computes outside the proof; made when it is first needed
  Steps steps;
  Budgets budgets;
  uint64_t spent, granted; // by the rungs that have ended, and to the one in hand
  bool out_of_budget;      // a rung stopped for that reason
  Map failures;            // from a pair of terms, to 1 more than the depth at which it failed
  uint32_t nesting;
  Holding holding;
  uint64_t unfoldings; // since recursion_hold
  Calculi calculi;
  bool calculi_known;
};

// Like prove_claim, but leaves the kernel's proof open.
INTERNAL Attempt prover_show_claim(Prover *prover, Scope scope, Statement claim, Steps *steps,
                                   Budgets budgets);
// Searches ever deeper between two normal terms, until it has nothing new to try.
INTERNAL bool ladder_deepen(Prover *prover, Term left, Term right);
// Between two normal terms, with at most `depth` expansions or on-demand steps on any path.
INTERNAL bool ladder_equate(Prover *prover, Term left, Term right, uint32_t depth);
// By ladder_equate on each argument.
INTERNAL bool ladder_congruence(Prover *prover, Term left, Term right, uint32_t depth);

// The moves of ladder_equate. Each goes on with the depth that it is given.
INTERNAL bool eta_equate(Prover *prover, Term left, Term right, uint32_t depth);
INTERNAL bool scrutinee_equate(Prover *prover, Term eliminated, Term other, uint32_t depth);
INTERNAL bool demand_equate(Prover *prover, Term changed, Term other, uint32_t depth);

// It lasts until the rewriter's `allows` is reset. The normal forms that are already known stay.
INTERNAL void recursion_hold(Prover *prover, Holding holding);
INTERNAL bool recursion_holds_back(Prover *prover, RuleId equation);
// Whether HOLD_AFTER_A_FEW has come to leave an equation alone.
INTERNAL bool recursion_was_held(const Prover *prover);

// Whether this side of an equation has substitutions that a normal term would have carried out.
INTERNAL bool flexible_is_needed(Prover *prover, RuleId equation, Term side);
// Like match_side, for such a side.
INTERNAL bool flexible_match(Prover *prover, Match *match, Term side, Term term);

// By one equation, in either direction, at each place where the terms differ. They need not be normal.
INTERNAL bool link_equate(Prover *prover, Term left, Term right);
// By an equation whose two sides are these very terms.
INTERNAL bool link_at_root(Prover *prover, RuleId equation, Term left, Term right);

typedef enum { WIRING_ABSENT, WIRING_DONE, WIRING_UNFINISHED } WiringOutcome;

// If the language has a linear calculus, replaces each term by its canonical form, until one proves too hard.
INTERNAL WiringOutcome wiring_normalize(Prover *prover, Term *terms, uint32_t count);

// The calculi of the language in scope.
INTERNAL const Calculi *prover_calculi(Prover *prover);

// A stretch of Rewriter.candidates. Whoever takes one gives it back, the latest first.
typedef struct {
  uint32_t first, end;
} RuleRange;

static inline RuleRange prover_take_rules(Prover *prover, ListKind kind, Term under) {
  Rewriter *rewriter = prover->rewriter;
  uint32_t first = rewriter->candidates.count;
  if (under)
    equations_list(&rewriter->equations, rewriter->scope, kind, theory_node(prover->theory, under).head,
                   &rewriter->candidates);
  return (RuleRange){first, rewriter->candidates.count};
}
static inline RuleId prover_rule_at(const Prover *prover, uint32_t at) {
  return prover->rewriter->candidates.items[at];
}
static inline void prover_return_rules(Prover *prover, RuleRange range) {
  prover->rewriter->candidates.count = range.first;
}

#endif
