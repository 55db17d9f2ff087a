// Where normal forms differ: congruence first, then the moves that cost depth.
#include "prove/search.h"

enum { LADDER_DEPTH = 12, LADDER_NESTING = 300 };

// No rule has this number, so a term with it as its head can name a pair.
#define PAIR_HEAD (FIRST_VARIABLE - 1)

bool ladder_congruence(Prover *prover, Term left, Term right, uint32_t depth) {
  if (kernel_equal(&prover->theory->kernel, left, right)) return true;
  Node from = theory_node(prover->theory, left), to = theory_node(prover->theory, right);
  if (from.head != to.head) return false;
  for (uint32_t i = 0; i < from.arity; i++)
    if (!ladder_equate(prover, from.args[i], to.args[i], depth)) return false;
  return derive_step(prover->rewriter, STEP_CONGRUENCE, left, right);
}

static bool by_irrelevance(Prover *prover, Term left, Term right) {
  RuleRange rules = prover_take_rules(prover, LIST_IRRELEVANCE, derive_normal_sort(prover->rewriter, left));
  bool equal = false;
  for (uint32_t i = rules.first; i < rules.end && !equal; i++)
    equal = link_at_root(prover, prover_rule_at(prover, i), left, right);
  prover_return_rules(prover, rules);
  return equal;
}

static bool by_any_move(Prover *prover, Term left, Term right, uint32_t depth) {
  if (ladder_congruence(prover, left, right, depth) || by_irrelevance(prover, left, right)) return true;
  if (!depth--) return false;
  return eta_equate(prover, left, right, depth) || scrutinee_equate(prover, left, right, depth) ||
         scrutinee_equate(prover, right, left, depth) || demand_equate(prover, left, right, depth) ||
         demand_equate(prover, right, left, depth);
}

// A pair counts as failed while it is being tried, which cuts cycles.
bool ladder_equate(Prover *prover, Term left, Term right, uint32_t depth) {
  if (kernel_equal(&prover->theory->kernel, left, right)) return true;
  Term sides[] = {left < right ? left : right, left < right ? right : left};
  Term pair = term_make(theory_terms(prover->theory), PAIR_HEAD, sides, 2);
  if (map_get(&prover->failures, pair) > depth || prover->nesting >= LADDER_NESTING ||
      !rewriter_spend(prover->rewriter))
    return false;
  map_put(prover->theory->memory, &prover->failures, pair, depth + 1);
  prover->nesting++;
  bool equal = by_any_move(prover, left, right, depth);
  prover->nesting--;
  return equal;
}

bool ladder_deepen(Prover *prover, Term left, Term right) {
  map_clear(prover->theory->memory, &prover->failures);
  for (uint32_t depth = 0; depth <= LADDER_DEPTH && !prover->rewriter->exhausted; depth++) {
    uint32_t pairs = prover->failures.count;
    if (ladder_equate(prover, left, right, depth)) return true;
    if (prover->failures.count == pairs) break;
  }
  return false;
}
