// Builds the variables and explicit substitutions that names stand for.
#include "elaborate/state.h"

#include <string.h>

// Roles are stated by small rules. This only keeps an absurd one from exhausting the stack.
enum { ROLE_PATTERN_SIZE = 1000 };

// Gives the pattern's metavariables that have no value yet the subterms that stand in their places.
static void read_off(Elaborator *el, Term pattern, Term term, Term *args) {
  if (!pattern || !term) return;
  Node stated = elab_node(el, pattern);
  if (node_is_variable(stated)) {
    if (!args[stated.head - FIRST_VARIABLE]) args[stated.head - FIRST_VARIABLE] = term;
    return;
  }
  Node node = elab_node(el, elab_resolve(el, term));
  if (node.head != stated.head || stated.size > ROLE_PATTERN_SIZE) return;
  for (uint32_t i = 0; i < node.arity; i++) read_off(el, stated.args[i], node.args[i], args);
}

Term elab_complete(Elaborator *el, RuleId former, Term *args, const Tree *tree) {
  const Statement *rule = elab_rule(el, former);
  for (uint32_t i = rule->arity; i--;)
    if (args[i] && elab_node(el, rule->premises[i]).variable_bound)
      read_off(el, rule->premises[i], elab_sort_of(el, args[i]), args);
  for (uint32_t i = 0; i < rule->arity; i++)
    if (!args[i]) args[i] = elab_fresh(el, term_instantiate(el->terms, rule->premises[i], args), tree, NULL);
  return term_make(el->terms, former, args, rule->arity);
}

// False if no term former plays the part.
static bool clear_arguments(const Elaborator *el, RuleId former, Term *args) {
  if (former == NO_ID || elab_rule(el, former)->kind != RULE_TERM) return false;
  memset(args, 0, elab_rule(el, former)->arity * sizeof *args);
  return true;
}

Term elab_constant(Elaborator *el, uint32_t calculus, RuleId former, Term context, const Tree *tree) {
  Term args[MAX_ARITY];
  if (!context || !clear_arguments(el, former, args)) return NO_TERM;
  read_off(el, elab_context(el, calculus, elab_rule(el, former)->sort), context, args);
  return elab_complete(el, former, args, tree);
}

bool elab_operands(Elaborator *el, uint32_t calculus, RuleId former, uint32_t *sub, uint32_t *other) {
  return calculus_operands(el->theory, &el->calculi.items[calculus], former, sub, other);
}

Term elab_act(Elaborator *el, uint32_t calculus, Term sub, Term term, const Tree *tree) {
  Term sort = sub && term ? elab_sort_of(el, term) : NO_TERM, args[MAX_ARITY];
  if (!sort) return NO_TERM;
  const Calculus *roles = &el->calculi.items[calculus];
  uint32_t head = elab_head(el, elab_resolve(el, sort)), sub_at = 0, term_at = 0;
  const Action *action = calculus_action(roles, head);
  RuleId former = action ? action->former : NO_ID;
  if (head == roles->sub) former = roles->compose;
  if (!clear_arguments(el, former, args) || !elab_operands(el, calculus, former, &sub_at, &term_at))
    return NO_TERM;
  args[sub_at] = sub;
  args[term_at] = term;
  return elab_complete(el, former, args, tree);
}

Term elab_weakening(Elaborator *el, uint32_t calculus, Term context, uint32_t count, const Tree *tree) {
  const Calculus *roles = &el->calculi.items[calculus];
  if (!count) return elab_constant(el, calculus, roles->identity, context, tree);
  Term whole = NO_TERM;
  for (uint32_t i = 0; i < count && (whole || !i); i++) {
    context = elab_as_extension(el, calculus, context, tree);
    Term step = elab_constant(el, calculus, roles->weaken, context, tree);
    whole = i ? elab_act(el, calculus, whole, step, tree) : step;
    context = elab_shorter(el, calculus, context);
  }
  return whole;
}

Term elab_snoc(Elaborator *el, uint32_t calculus, Term sub, Term target, Term *value, const Tree *tree) {
  const Calculus *roles = &el->calculi.items[calculus];
  Term args[MAX_ARITY];
  uint32_t sub_at = 0, value_at = 0;
  if (!sub || !target || !clear_arguments(el, roles->snoc, args) ||
      !elab_operands(el, calculus, roles->snoc, &sub_at, &value_at))
    return NO_TERM;
  args[sub_at] = sub;
  Node stated = elab_node(el, elab_rule(el, roles->snoc)->sort);
  for (uint32_t i = 0; i < stated.arity; i++)
    if (elab_head(el, stated.args[i]) == roles->extend) read_off(el, stated.args[i], target, args);
  Term extended = elab_complete(el, roles->snoc, args, tree);
  *value = args[value_at];
  return extended;
}

// Entries under one key differ in their index or their context, and the index fixes the context.
static uint32_t variable_key(Term context, uint32_t index) {
  return ((context + index * UINT32_C(0x9E3779B1)) & UINT32_C(0x7FFFFFFF)) + 1;
}

static Term known_variable(const Elaborator *el, Term context, uint32_t index) {
  uint32_t at = map_get(&el->variables, variable_key(context, index));
  while (at && el->known_variables.items[at - 1].index != index) at = el->known_variables.items[at - 1].next;
  return at ? el->known_variables.items[at - 1].term : NO_TERM;
}

static void remember_variable(Elaborator *el, Term context, uint32_t index, Term term) {
  uint32_t key = variable_key(context, index);
  PUSH(el->memory, el->known_variables, (KnownVariable){term, index, map_get(&el->variables, key)});
  map_put(el->memory, &el->variables, key, el->known_variables.count);
}

Term elab_variable(Elaborator *el, uint32_t calculus, Term context, uint32_t index, const Tree *tree) {
  const Calculus *roles = &el->calculi.items[calculus];
  uint32_t base = el->stack.count;
  Term term = NO_TERM;
  for (;; index--) {
    context = elab_as_extension(el, calculus, context, tree);
    term = context ? known_variable(el, context, index) : NO_TERM;
    if (term || !context || !index) break;
    PUSH(el->memory, el->stack, context);
    context = elab_shorter(el, calculus, context);
  }
  if (!term) {
    term = elab_constant(el, calculus, roles->head, context, tree);
    if (term) remember_variable(el, context, 0, term);
  }
  while (el->stack.count > base) {
    context = el->stack.items[--el->stack.count];
    term = elab_act(el, calculus, elab_constant(el, calculus, roles->weaken, context, tree), term, tree);
    if (term) remember_variable(el, context, ++index, term);
  }
  return term;
}
