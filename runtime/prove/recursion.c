// A recursive definition may have no normal form: under a branch that cannot be decided, it unfolds for ever.
// So normalization can be told to hold such equations back, and the ladder then takes them a step at a time.
#include "prove/search.h"

// More than most laws take, and few enough that the terms are still small.
enum { FREE_UNFOLDINGS = 6 };

bool recursion_holds_back(Prover *prover, RuleId equation) {
  if (prover->holding < HOLD_UNFOLDING) return false;
  if (prover->rewriter->equations.rules.items[equation].unfolds) return true;
  if (prover->holding != HOLD_SUBSTITUTING) return false;
  const Theory *theory = prover->theory;
  const Calculi *calculi = prover_calculi(prover);
  const Statement *rule = theory_statement(theory, equation);
  for (uint32_t i = 0; i < calculi->count && rule->sort; i++) {
    const Action *action = calculus_action(&calculi->items[i], theory_node(theory, rule->sort).head);
    if (action && action->former == theory_node(theory, rule->right).head)
      return !is_about_substitution(theory, calculi, equation);
  }
  return false;
}

static bool allows_unfolding(void *state, const Match *match) {
  Prover *prover = state;
  if (prover->holding >= HOLD_UNFOLDING) return !recursion_holds_back(prover, match->rule);
  if (!prover->rewriter->equations.rules.items[match->rule].unfolds) return true;
  return ++prover->unfoldings <= FREE_UNFOLDINGS || prover->holding == HOLD_NOTHING;
}

void recursion_hold(Prover *prover, Holding holding) {
  prover->holding = holding;
  prover->unfoldings = 0;
  prover->rewriter->allows = allows_unfolding;
}

bool recursion_was_held(const Prover *prover) { return prover->unfoldings > FREE_UNFOLDINGS; }
