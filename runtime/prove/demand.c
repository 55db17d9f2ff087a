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
  Term side = from_right ? match.statement->right : match.statement->left;
  bool matches = match_side(rewriter, &match, from_right, place);
  if (!matches && flexible_is_needed(prover, equation, side)) {
    match_begin(rewriter, &match, equation, MATCH_NORMAL);
    matches = flexible_match(prover, &match, side, place);
  }
  if (!matches || !rewriter_spend(rewriter)) return NO_TERM;
  Term result = derive_rewrite(rewriter, &match, from_right, place);
  if (!result || result == place) return NO_TERM;
  Map images = {0};
  map_put(prover->theory->memory, &images, place, result);
  result = term_rebuild(theory_terms(prover->theory), whole, &images, rebuild_by_congruence, prover);
  map_clear(prover->theory->memory, &images);
  return rewrite_normalize(rewriter, result);
}

// The equations that normalization leaves alone at this place, or that it cannot match.
static RuleRange take_idle_equations(Prover *prover, Term place) {
  RuleRange rules = prover_take_rules(prover, LIST_ON_DEMAND, place);
  RuleList *candidates = &prover->rewriter->candidates;
  RuleRange eager = prover_take_rules(prover, LIST_EAGER, place);
  for (uint32_t i = eager.first; i < eager.end; i++) {
    RuleId equation = candidates->items[i];
    if (recursion_holds_back(prover, equation) ||
        flexible_is_needed(prover, equation, theory_statement(prover->theory, equation)->left))
      candidates->items[rules.end++] = equation;
  }
  candidates->count = rules.end;
  return rules;
}

static bool by_step_at(Prover *prover, Term changed, Term place, Term other, uint32_t depth) {
  RuleRange rules = take_idle_equations(prover, place);
  bool equal = false;
  for (uint32_t i = rules.first; i < rules.end && !equal; i++) {
    RuleId equation = prover_rule_at(prover, i);
    const Statement *rule = theory_statement(prover->theory, equation);
    int directions = prover->rewriter->equations.rules.items[equation].use == USE_EAGER ? 1 : 2;
    for (int from_right = 0; from_right < directions && !equal; from_right++) {
      if (node_is_variable(theory_node(prover->theory, from_right ? rule->right : rule->left))) continue;
      Term result = step_on_demand(prover, equation, from_right, changed, place);
      equal = result && result != changed && ladder_equate(prover, result, other, depth);
    }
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
    RuleRange rules = take_idle_equations(prover, subterms->found.items[i]);
    if (rules.first < rules.end) places[count++] = subterms->found.items[i];
    prover_return_rules(prover, rules);
  }
  for (uint32_t i = 0; i < count && !rewriter->exhausted; i++)
    if (by_step_at(prover, changed, places[i], other, depth)) return true;
  return false;
}
