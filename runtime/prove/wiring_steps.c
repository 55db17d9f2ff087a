// Builds the terms of a linear calculus, and finds the equation that justifies each step between them. The
// equations are found by their shape, so they may have any names and run in either direction.
#include "prove/wiring.h"

void wiring_give_up(Wirer *w) { longjmp(w->escape, 1); }

Term wiring_remember(Wirer *w, Map *results, Term term, Term result) {
  map_put(w->prover->theory->memory, results, term, result);
  return result;
}

RuleId wiring_action_on(const Wirer *w, uint32_t sort) {
  const Action *action = calculus_action(w->roles, sort);
  return sort == w->roles->sub ? w->roles->compose : action ? action->former : NO_ID;
}

RuleId wiring_action(const Wirer *w, Term term) {
  Theory *theory = w->prover->theory;
  Node node = wiring_node(w, term);
  Term sort = node_is_variable(node) ? kernel_sort_of(&theory->kernel, term)
                                     : theory_statement(theory, node.head)->sort;
  return sort ? wiring_action_on(w, wiring_node(w, sort).head) : NO_ID;
}

// The premise for a written argument. An action may take its substitution second.
static uint32_t operand_premise(const Wirer *w, RuleId former, uint32_t number) {
  const Phrase *phrase = &w->prover->theory->rules.items[former].phrase;
  const Term *premises = phrase->statement.premises;
  bool reversed = phrase->written_count > 1 && !wiring_is(w, premises[phrase->written[0]], w->roles->sub) &&
                  wiring_is(w, premises[phrase->written[1]], w->roles->sub);
  return phrase->written[reversed ? 1 - number : number];
}

Term wiring_operand(const Wirer *w, Term term, uint32_t number) {
  Node node = wiring_node(w, term);
  return node.args[operand_premise(w, node.head, number)];
}

// The first or the second of a sort's arguments that are contexts.
static Term nth_context(const Wirer *w, Term sort, uint32_t number) {
  Node node = wiring_node(w, sort);
  const Statement *rule = theory_statement(w->prover->theory, node.head);
  for (uint32_t i = 0; i < node.arity; i++)
    if (wiring_is(w, rule->premises[i], w->roles->context) && !number--) return node.args[i];
  return NO_TERM;
}

Term wiring_context_in(const Wirer *w, Term sort) { return nth_context(w, sort, 0); }

Term wiring_source(Wirer *w, Term term) {
  return nth_context(w, derive_normal_sort(w->prover->rewriter, term), 0);
}

Term wiring_target(Wirer *w, Term sub) {
  return nth_context(w, derive_normal_sort(w->prover->rewriter, sub), 1);
}

static void add_parts(Wirer *w, Parts *parts, Term context, uint32_t depth) {
  if (!context || depth > MAX_WIRES || parts->count == MAX_WIRES) wiring_give_up(w);
  if (wiring_is(w, context, w->roles->concat)) {
    add_parts(w, parts, wiring_operand(w, context, 0), depth + 1);
    add_parts(w, parts, wiring_operand(w, context, 1), depth + 1);
  } else if (!wiring_is(w, context, w->roles->empty)) {
    parts->items[parts->count++] = context;
  }
}

Parts wiring_parts(Wirer *w, Term context) {
  Parts parts = {.whole = context};
  add_parts(w, &parts, context, 0);
  return parts;
}

Term wiring_make(Wirer *w, RuleId former, const Term *args) {
  Theory *theory = w->prover->theory;
  uint32_t arity = theory_statement(theory, former)->arity;
  for (uint32_t i = 0; i < arity; i++)
    if (!args[i]) wiring_give_up(w);
  Term term = term_make(theory_terms(theory), former, args, arity);
  if (!derive_formed(w->prover->rewriter, term)) wiring_give_up(w);
  return term;
}

// The former, with the arguments that are not bound yet read off the sorts of the others.
static Term complete_from_sorts(Wirer *w, Match *match) {
  for (uint32_t i = match->statement->arity; i--;) {
    Term premise = match->statement->premises[i];
    if (match->values[i] && wiring_node(w, premise).variable_bound)
      wiring_match(w, match, premise, derive_normal_sort(w->prover->rewriter, match->values[i]), false);
  }
  return wiring_make(w, match->rule, match->values);
}

Term wiring_apply(Wirer *w, RuleId former, Term first, Term second) {
  Match match;
  match_begin(w->prover->rewriter, &match, former, MATCH_RAW);
  match.values[operand_premise(w, former, 0)] = first;
  if (second) match.values[operand_premise(w, former, 1)] = second;
  return complete_from_sorts(w, &match);
}

Term wiring_empty_like(Wirer *w, Term context) {
  Match match;
  match_begin(w->prover->rewriter, &match, w->roles->empty, MATCH_RAW);
  wiring_match(w, &match, match.statement->sort, derive_normal_sort(w->prover->rewriter, context), false);
  return complete_from_sorts(w, &match);
}

Term wiring_joined(Wirer *w, const Parts *parts, uint32_t from, uint32_t to) {
  if (from == to) return wiring_empty_like(w, parts->whole);
  Term whole = parts->items[from];
  while (++from < to) whole = wiring_apply(w, w->roles->concat, whole, parts->items[from]);
  return rewrite_normalize(w->prover->rewriter, whole);
}

Term wiring_constant(Wirer *w, RuleId former, Term context) {
  Match match;
  match_begin(w->prover->rewriter, &match, former, MATCH_RAW);
  wiring_match(w, &match, wiring_context_in(w, match.statement->sort), context, false);
  return complete_from_sorts(w, &match);
}

Term wiring_act(Wirer *w, Term sub, Term term) { return wiring_apply(w, wiring_action(w, term), sub, term); }

Term wiring_tidy(Wirer *w, Term term) {
  Node node = wiring_node(w, term);
  if (node_is_variable(node)) return term;
  if (wiring_action(w, term) == NO_ID) return rewrite_normalize(w->prover->rewriter, term);
  Term known = map_get(&w->tidied, term), args[MAX_ARITY];
  if (known) return known;
  if (++w->nesting > WIRING_NESTING) wiring_give_up(w);
  for (uint32_t i = 0; i < node.arity; i++) args[i] = wiring_tidy(w, node.args[i]);
  w->nesting--;
  Term tidied = term_make(theory_terms(w->prover->theory), node.head, args, node.arity);
  if (!kernel_equal(&w->prover->theory->kernel, term, tidied) &&
      !derive_step(w->prover->rewriter, STEP_CONGRUENCE, term, tidied))
    wiring_give_up(w);
  return wiring_remember(w, &w->tidied, term, tidied);
}

static Term without_wiring(Wirer *w, Term term) {
  bool wired = !node_is_variable(wiring_node(w, term)) && wiring_is(w, term, wiring_action(w, term)) &&
               wiring_is_pure(w, wiring_operand(w, term, 0));
  return wired ? wiring_operand(w, term, 1) : term;
}

// A joined context can be split in many ways, so it binds nothing. Its parts are arguments elsewhere.
bool wiring_match(Wirer *w, Match *match, Term pattern, Term term, bool loosely) {
  if (wiring_node(w, pattern).size == UINT16_MAX) return false;
  if (loosely && !node_is_variable(wiring_node(w, pattern))) {
    pattern = without_wiring(w, pattern);
    term = without_wiring(w, term);
  }
  Node stated = wiring_node(w, pattern), node = wiring_node(w, term);
  if (node_is_variable(stated)) {
    Term *value = &match->values[stated.head - FIRST_VARIABLE];
    if (!*value) *value = term;
    return *value == term;
  }
  if (stated.head == w->roles->concat) return true;
  if (stated.head != node.head) return false;
  // Written arguments come last, and are the likeliest to differ.
  for (uint32_t i = node.arity; i--;)
    if (!wiring_match(w, match, stated.args[i], node.args[i], loosely)) return false;
  return true;
}

bool wiring_instance(Wirer *w, const Match *match, Term *left, Term *right) {
  Rewriter *rewriter = w->prover->rewriter;
  if (!match_is_complete(match)) return false;
  if (!rewriter_spend(rewriter)) wiring_give_up(w);
  if (!derive_axiom(rewriter, match)) return false;
  *left = wiring_tidy(w, match_instance(rewriter, match, match->statement->left));
  *right = wiring_tidy(w, match_instance(rewriter, match, match->statement->right));
  return true;
}

static bool is_instance_of(Wirer *w, RuleId equation, Term left, Term right) {
  const Statement *rule = theory_statement(w->prover->theory, equation);
  uint32_t left_head = wiring_node(w, rule->left).head, right_head = wiring_node(w, rule->right).head;
  if ((left_head < FIRST_VARIABLE && !wiring_is(w, left, left_head)) ||
      (right_head < FIRST_VARIABLE && !wiring_is(w, right, right_head)))
    return false;
  Match match;
  match_begin(w->prover->rewriter, &match, equation, MATCH_RAW);
  Term sides[2];
  return wiring_match(w, &match, rule->left, left, false) &&
         wiring_match(w, &match, rule->right, right, false) &&
         wiring_instance(w, &match, &sides[0], &sides[1]) &&
         kernel_equal(&w->prover->theory->kernel, left, right);
}

static bool by_equation_of(Wirer *w, Term term, Term other) {
  RuleRange rules = prover_take_rules(w->prover, LIST_SIDE, term);
  bool equal = false;
  for (uint32_t i = rules.first; i < rules.end && !equal; i++)
    equal = is_instance_of(w, prover_rule_at(w->prover, i), term, other) ||
            is_instance_of(w, prover_rule_at(w->prover, i), other, term);
  prover_return_rules(w->prover, rules);
  return equal;
}

static bool join_by_one_step(Wirer *w, Term term, Term other) {
  Kernel *kernel = &w->prover->theory->kernel;
  if (kernel_equal(kernel, term, other)) return true;
  if (wiring_action(w, term) == NO_ID) return false;
  Node from = wiring_node(w, term), to = wiring_node(w, other);
  uint32_t known = 0;
  while (from.head == to.head && known < from.arity && kernel_equal(kernel, from.args[known], to.args[known]))
    known++;
  if (from.head != to.head || known < from.arity) {
    if (by_equation_of(w, term, other) || (from.head != to.head && by_equation_of(w, other, term)))
      return true;
    if (from.head != to.head) return false;
  }
  for (; known < from.arity; known++)
    if (!join_by_one_step(w, from.args[known], to.args[known])) return false;
  return derive_step(w->prover->rewriter, STEP_CONGRUENCE, term, other);
}

Term wiring_chain(Wirer *w, const Term *terms, size_t count) {
  for (size_t i = 1; i < count; i++)
    if (!join_by_one_step(w, terms[i - 1], terms[i])) wiring_give_up(w);
  return terms[count - 1];
}
