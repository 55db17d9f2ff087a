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

// What the equation makes of the term, or NO_TERM.
static Term step_on_demand(Prover *prover, RuleId equation, bool from_right, Term place) {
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
  return result == place ? NO_TERM : result;
}

static Term with_step(Prover *prover, Term whole, Term place, Term result) {
  Map images = {0};
  map_put(prover->theory->memory, &images, place, result);
  result = term_rebuild(theory_terms(prover->theory), whole, &images, rebuild_by_congruence, prover);
  map_clear(prover->theory->memory, &images);
  return result;
}

// An associative law can part two operands that another law needs together, so it is also tried backward.
static bool regroups(Prover *prover, RuleId equation) {
  const Theory *theory = prover->theory;
  const Statement *rule = theory_statement(theory, equation);
  Node left = theory_node(theory, rule->left), right = theory_node(theory, rule->right);
  if (left.head != right.head) return false;
  uint32_t on_left = NO_ID, on_right = NO_ID;
  for (uint32_t i = 0; i < left.arity; i++) {
    if (!theory_is_written(theory, left.head, i)) continue;
    if (theory_node(theory, left.args[i]).head == left.head) on_left = i;
    if (theory_node(theory, right.args[i]).head == left.head) on_right = i;
  }
  return on_left != NO_ID && on_right != NO_ID && on_left != on_right &&
         !is_about_substitution(theory, prover_calculi(prover), equation);
}

// The equations that normalization leaves alone at this place, or that it cannot match.
static RuleRange take_idle_equations(Prover *prover, Term place) {
  RuleRange rules = prover_take_rules(prover, LIST_ON_DEMAND, place);
  RuleList *candidates = &prover->rewriter->candidates;
  RuleRange eager = prover_take_rules(prover, LIST_EAGER, place);
  for (uint32_t i = eager.first; i < eager.end; i++) {
    RuleId equation = candidates->items[i];
    if (recursion_holds_back(prover, equation) || regroups(prover, equation) ||
        flexible_is_needed(prover, equation, theory_statement(prover->theory, equation)->left))
      candidates->items[rules.end++] = equation;
  }
  candidates->count = rules.end;
  return rules;
}

static bool by_step_at(Prover *prover, Term changed, Term place, Term other, uint32_t depth);

static bool by_normal_form(Prover *prover, Term stepped, Term changed, Term other, uint32_t depth) {
  Term normal = rewrite_normalize(prover->rewriter, stepped);
  return normal && normal != changed && ladder_equate(prover, normal, other, depth);
}

// Normalizing would undo the step, unless something happens in the new group first.
static bool by_regrouping(Prover *prover, RuleId law, Term changed, Term place, Term other, uint32_t depth) {
  Term result = step_on_demand(prover, law, true, place);
  if (!result) return false;
  result = rewrite_arguments(prover->rewriter, result);
  Term stepped = with_step(prover, changed, place, result);
  if (!stepped) return false;
  if (by_normal_form(prover, stepped, changed, other, depth) ||
      ladder_congruence(prover, stepped, other, depth))
    return true;
  Node node = theory_node(prover->theory, result);
  for (uint32_t i = 0; i < node.arity && depth; i++)
    if (theory_node(prover->theory, node.args[i]).head == node.head &&
        by_step_at(prover, stepped, node.args[i], other, depth - 1))
      return true;
  return false;
}

static bool by_step_at(Prover *prover, Term changed, Term place, Term other, uint32_t depth) {
  RuleRange rules = take_idle_equations(prover, place);
  bool equal = false;
  for (uint32_t i = rules.first; i < rules.end && !equal; i++) {
    RuleId equation = prover_rule_at(prover, i);
    const Statement *rule = theory_statement(prover->theory, equation);
    bool is_eager = prover->rewriter->equations.rules.items[equation].use == USE_EAGER;
    for (int from_right = 0; from_right <= !is_eager && !equal; from_right++) {
      if (node_is_variable(theory_node(prover->theory, from_right ? rule->right : rule->left))) continue;
      Term result = step_on_demand(prover, equation, from_right, place);
      equal =
          result && by_normal_form(prover, with_step(prover, changed, place, result), changed, other, depth);
    }
    if (!equal && is_eager && regroups(prover, equation))
      equal = by_regrouping(prover, equation, changed, place, other, depth);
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
