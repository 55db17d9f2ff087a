// Eta as extensionality: with a law C[v] = v, two terms are equal if C of them agree argument by argument.
#include "prove/search.h"

static bool hole_is_left(const Theory *theory, const Statement *law) {
  return node_is_variable(theory_node(theory, law->left));
}

// C[term] with normal arguments, or NO_TERM.
static Term eta_expand(Prover *prover, RuleId law, Term term) {
  Rewriter *rewriter = prover->rewriter;
  Match match;
  match_begin(rewriter, &match, law, MATCH_NORMAL);
  bool from_right = !hole_is_left(prover->theory, match.statement);
  if (!match_side(rewriter, &match, from_right, term) || !rewriter_spend(rewriter)) return NO_TERM;
  Term expanded = derive_rewrite(rewriter, &match, from_right, term);
  return expanded ? rewrite_arguments(rewriter, expanded) : NO_TERM;
}

static bool by_eta_law(Prover *prover, RuleId law, Term left, Term right, uint32_t depth) {
  const Theory *theory = prover->theory;
  const Statement *rule = theory_statement(theory, law);
  Term hole = hole_is_left(theory, rule) ? rule->left : rule->right;
  Node wrapper = theory_node(theory, hole == rule->left ? rule->right : rule->left);
  bool left_wrapped = theory_node(theory, left).head == wrapper.head;
  bool right_wrapped = theory_node(theory, right).head == wrapper.head;
  // If the hole is an argument of C itself, expanding both sides only leads back to them.
  bool both = true;
  for (uint32_t i = 0; i < wrapper.arity; i++) both &= wrapper.args[i] != hole;
  Term wide_left = both || right_wrapped ? eta_expand(prover, law, left) : NO_TERM;
  Term wide_right = both || left_wrapped ? eta_expand(prover, law, right) : NO_TERM;
  return (wide_right && left_wrapped && ladder_congruence(prover, left, wide_right, depth)) ||
         (wide_left && right_wrapped && ladder_congruence(prover, wide_left, right, depth)) ||
         (both && wide_left && wide_right && ladder_congruence(prover, wide_left, wide_right, depth));
}

bool eta_equate(Prover *prover, Term left, Term right, uint32_t depth) {
  RuleRange laws = prover_take_rules(prover, LIST_ETA, derive_normal_sort(prover->rewriter, left));
  bool equal = false;
  for (uint32_t i = laws.first; i < laws.end && !equal; i++)
    equal = by_eta_law(prover, prover_rule_at(prover, i), left, right, depth);
  prover_return_rules(prover, laws);
  return equal;
}
