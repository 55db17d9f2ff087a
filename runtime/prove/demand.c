// One step with an equation that normalization leaves alone, in either direction and at any written place.
#include "prove/search.h"

enum { DEMAND_PLACES = 128 };

static Term rebuild_by_congruence(void *state, Term term, const Term *images) {
  Prover *prover = state;
  Node node = theory_node(prover->theory, term);
  Term image = term_make(theory_terms(prover->theory), node.head, images, node.arity);
  bool equal = kernel_equal(&prover->theory->kernel, term, image) ||
               derive_step(prover->rewriter, STEP_CONGRUENCE, term, image);
  return equal ? image : NO_TERM;
}

// The normal form of `whole` after the step at `place`, or NO_TERM.
static Term step_on_demand(Prover *prover, RuleId equation, bool from_right, Term whole, Term place) {
  Rewriter *rewriter = prover->rewriter;
  Match match;
  match_begin(rewriter, &match, equation, MATCH_NORMAL);
  if (!match_side(rewriter, &match, from_right, place) || !rewriter_spend(rewriter)) return NO_TERM;
  Term result = derive_rewrite(rewriter, &match, from_right, place);
  if (!result || result == place) return NO_TERM;
  Map images = {0};
  map_put(prover->theory->memory, &images, place, result);
  result = term_rebuild(theory_terms(prover->theory), whole, &images, rebuild_by_congruence, prover);
  map_clear(prover->theory->memory, &images);
  return rewrite_normalize(rewriter, result);
}

static bool by_step_at(Prover *prover, Term changed, Term place, Term other, uint32_t depth) {
  RuleRange rules = prover_take_rules(prover, LIST_ON_DEMAND, place);
  bool equal = false;
  for (uint32_t i = rules.first; i < rules.end && !equal; i++)
    for (int from_right = 0; from_right <= 1 && !equal; from_right++) {
      const Statement *rule = theory_statement(prover->theory, prover_rule_at(prover, i));
      if (node_is_variable(theory_node(prover->theory, from_right ? rule->right : rule->left))) continue;
      Term result = step_on_demand(prover, prover_rule_at(prover, i), from_right, changed, place);
      equal = result && result != changed && ladder_equate(prover, result, other, depth);
    }
  prover_return_rules(prover, rules);
  return equal;
}

bool demand_equate(Prover *prover, Term changed, Term other, uint32_t depth) {
  Rewriter *rewriter = prover->rewriter;
  Subterms *subterms = &rewriter->equations.subterms;
  subterms_list(prover->theory, subterms, changed, true);
  Term places[DEMAND_PLACES];
  uint32_t count = 0;
  for (uint32_t i = 0; i < subterms->found.count && count < DEMAND_PLACES; i++) {
    uint32_t head = theory_node(prover->theory, subterms->found.items[i]).head;
    if (equations_any(&rewriter->equations, rewriter->scope, LIST_ON_DEMAND, head))
      places[count++] = subterms->found.items[i];
  }
  for (uint32_t i = 0; i < count && !rewriter->exhausted; i++)
    if (by_step_at(prover, changed, places[i], other, depth)) return true;
  return false;
}
