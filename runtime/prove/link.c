// A link of a written proof. Its terms are taken as they are, since normalizing could undo what the user
// meant.
#include "prove/search.h"

enum { LINK_NESTING = 300 };

bool link_at_root(Prover *prover, RuleId equation, Term left, Term right) {
  Rewriter *rewriter = prover->rewriter;
  Match match;
  match_begin(rewriter, &match, equation, MATCH_RAW);
  const Statement *rule = match.statement;
  return match_term(rewriter, &match, rule->left, left) && match_term(rewriter, &match, rule->right, right) &&
         match_sorts(rewriter, &match, rule->left, left) &&
         match_sorts(rewriter, &match, rule->right, right) && rewriter_spend(rewriter) &&
         match_witnesses(rewriter, &match) && derive_axiom(rewriter, &match) &&
         derive_bridge(rewriter, left, match_instance(rewriter, &match, rule->left)) &&
         derive_bridge(rewriter, right, match_instance(rewriter, &match, rule->right));
}

static bool link_by_list(Prover *prover, ListKind kind, Term under, Term left, Term right) {
  RuleRange rules = prover_take_rules(prover, kind, under);
  bool equal = false;
  for (uint32_t i = rules.first; i < rules.end && !equal; i++)
    equal = link_at_root(prover, prover_rule_at(prover, i), left, right) ||
            link_at_root(prover, prover_rule_at(prover, i), right, left);
  prover_return_rules(prover, rules);
  return equal;
}

static bool link_arguments(Prover *prover, Term left, Term right) {
  Node from = theory_node(prover->theory, left), to = theory_node(prover->theory, right);
  if (from.head != to.head) return false;
  for (uint32_t i = 0; i < from.arity; i++)
    if (theory_is_written(prover->theory, from.head, i) && !link_equate(prover, from.args[i], to.args[i]))
      return false;
  return derive_bridge(prover->rewriter, left, right);
}

bool link_equate(Prover *prover, Term left, Term right) {
  if (kernel_equal(&prover->theory->kernel, left, right)) return true;
  if (prover->nesting >= LINK_NESTING || !rewriter_spend(prover->rewriter)) return false;
  prover->nesting++;
  bool equal = link_by_list(prover, LIST_SIDE, left, left, right) ||
               link_by_list(prover, LIST_BARE, derive_sort(prover->rewriter, left), left, right) ||
               link_arguments(prover, left, right);
  prover->nesting--;
  return equal;
}
