// Head forms, on a stack of their own. An argument is evaluated only when an equation has to look at it.
#include "optimize/optimizer.h"

enum { STRICT_FUEL = 50000, PATTERN_DEPTH = 32 };

Term head_form(Optimizer *optimizer, Term term) {
  Term known = map_get(&optimizer->head_forms, term);
  if (!known) PUSH(optimizer->theory->memory, optimizer->frames, (HeadFrame){.term = term});
  return known;
}

Term evaluate_strictly(Rewriter *rewriter, Term term) {
  uint64_t held_back = rewriter->budget > STRICT_FUEL ? rewriter->budget - STRICT_FUEL : 0;
  rewriter->budget -= held_back;
  term = rewrite_normalize(rewriter, term);
  rewriter->budget += held_back;
  if (held_back) rewriter->exhausted = false;
  return term;
}

static Term with_strict_arguments(Optimizer *optimizer, Term term) {
  Node node = theory_node(optimizer->theory, term);
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < node.arity; i++)
    args[i] = is_lazy_argument(optimizer, node, i) ? node.args[i]
                                                   : evaluate_strictly(optimizer->rewriter, node.args[i]);
  return derive_with_arguments(optimizer->rewriter, term, args);
}

static Term try_equation(Optimizer *optimizer, RuleId equation, Term term) {
  Match match;
  match_begin(optimizer->rewriter, &match, equation, MATCH_RAW);
  if (!match_side(optimizer->rewriter, &match, false, term) || match.loose) return NO_TERM;
  Term next = derive_rewrite(optimizer->rewriter, &match, false, term);
  return next == term ? NO_TERM : next;
}

// An equation that only picks out a part goes first: an identity should vanish, not be pushed inward.
Term step_at_root(Optimizer *optimizer, Term term, Choice choice) {
  Rewriter *rewriter = optimizer->rewriter;
  RuleRange rules = prover_take_rules(optimizer->prover, LIST_BY_SORT,
                                      choice == CHOICE_WEIGHED ? derive_sort(rewriter, term) : NO_TERM);
  equations_for(&rewriter->equations, rewriter->scope, term, &rewriter->candidates);
  rules.end = rewriter->candidates.count;
  Term next = NO_TERM;
  for (int picks = 1; picks >= 0; picks--)
    for (uint32_t i = rules.first; i < rules.end && !next; i++) {
      RuleId rule = prover_rule_at(optimizer->prover, i);
      Term right = theory_statement(optimizer->theory, rule)->right;
      if (node_is_variable(theory_node(optimizer->theory, right)) == picks &&
          choice_of(optimizer, rule) == choice)
        next = try_equation(optimizer, rule, term);
    }
  prover_return_rules(optimizer->prover, rules);
  return next;
}

// The term with a head form, where that is known, at each place where the pattern has a former.
static Term exposed_for(Optimizer *optimizer, Term pattern, Term term, uint32_t depth) {
  Node wanted = theory_node(optimizer->theory, pattern), node = theory_node(optimizer->theory, term);
  if (wanted.head != node.head || depth == PATTERN_DEPTH) return term;
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < node.arity; i++) {
    bool looks = is_lazy_argument(optimizer, node, i) &&
                 !node_is_variable(theory_node(optimizer->theory, wanted.args[i]));
    Term form = looks ? head_form(optimizer, node.args[i]) : NO_TERM;
    args[i] = form ? exposed_for(optimizer, wanted.args[i], form, depth + 1) : node.args[i];
  }
  return derive_with_arguments(optimizer->rewriter, term, args);
}

static Term exposed_for_equations(Optimizer *optimizer, Term term) {
  RuleRange rules = prover_take_rules(optimizer->prover, LIST_EAGER, term);
  for (uint32_t i = rules.first; i < rules.end; i++) {
    RuleId rule = prover_rule_at(optimizer->prover, i);
    if (choice_of(optimizer, rule) == CHOICE_TAKEN)
      term = exposed_for(optimizer, theory_statement(optimizer->theory, rule)->left, term, 0);
  }
  prover_return_rules(optimizer->prover, rules);
  return term;
}

static Term with_argument_exposed(Optimizer *optimizer, Term term, uint32_t at) {
  Node node = theory_node(optimizer->theory, term);
  Term form = is_lazy_argument(optimizer, node, at) ? head_form(optimizer, node.args[at]) : NO_TERM;
  if (!form || form == node.args[at]) return term;
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < node.arity; i++) args[i] = i == at ? form : node.args[i];
  return derive_with_arguments(optimizer->rewriter, term, args);
}

// The term that the top frame goes on with; its own if that is a head form. A substitution is evaluated
// before it is applied, but what it is applied to only afterwards, so that two in a row are composed.
static Term next_form(Optimizer *optimizer, Term term, bool *by_reduction) {
  uint32_t height = optimizer->frames.count;
  Term next = with_strict_arguments(optimizer, term);
  if (next != term) return next;
  Halves halves = halves_of(&optimizer->scales, term);
  bool applies = halves.first && scales_bulk(&optimizer->scales, term) == BULK_PLUMBING;
  if (is_action(&optimizer->census, term) && (next = share_large_value(optimizer, term))) {
    map_put(optimizer->theory->memory, &optimizer->head_forms, next, next);
    return next;
  }
  if (optimizer->frames.count > height) return term;
  next = applies ? with_argument_exposed(optimizer, term, halves.first_at) : term;
  if (next != term || optimizer->frames.count > height) return next;
  next = step_at_root(optimizer, term, CHOICE_TAKEN);
  *by_reduction = next && !applies;
  if (next) return next;
  return applies ? with_argument_exposed(optimizer, term, halves.last_at)
                 : exposed_for_equations(optimizer, term);
}

// A redex that would only turn into the name for a shared value is as good a name, and reads better.
static void finish_head_frame(Optimizer *optimizer, HeadFrame frame) {
  Term form = map_get(&optimizer->head_forms, frame.next);
  bool only_names =
      frame.by_reduction && form == frame.next && is_action(&optimizer->census, form) &&
      census_count(&optimizer->census, halves_of(&optimizer->scales, form).last, 0) == USED_OFTEN;
  map_put(optimizer->theory->memory, &optimizer->head_forms, frame.term, only_names ? frame.term : form);
}

// While a frame waits for the next term, its own counts as a head form, so rewriting in a circle ends.
static void advance_head_frame(Optimizer *optimizer) {
  uint32_t top = optimizer->frames.count - 1;
  HeadFrame frame = optimizer->frames.items[top];
  if (frame.next) finish_head_frame(optimizer, frame);
  if (frame.next || map_get(&optimizer->head_forms, frame.term)) {
    optimizer->frames.count--;
    return;
  }
  frame.next = rewriter_spend(optimizer->rewriter) ? next_form(optimizer, frame.term, &frame.by_reduction)
                                                   : frame.term;
  if (optimizer->frames.count > top + 1) return;
  map_put(optimizer->theory->memory, &optimizer->head_forms, frame.term, frame.term);
  optimizer->frames.items[top] = frame;
  head_form(optimizer, frame.next);
}

Term evaluate_head(Optimizer *optimizer, Term term) {
  head_form(optimizer, term);
  while (optimizer->frames.count) advance_head_frame(optimizer);
  return map_get(&optimizer->head_forms, term);
}
