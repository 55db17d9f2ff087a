// Metavariables where they are used: weakened to fit under named binders, and `e{a, b}`.
#include "elaborate/state.h"

// How a metavariable is carried to the goal's context in one calculus.
typedef struct {
  uint32_t calculus;
  uint32_t count;    // of its last variables that are replaced
  const Tree *first; // the first replacement
  uint32_t distance; // from the goal's context to the rest of its own
  bool forgets;      // that rest is empty
  bool unchanged;
} Transport;

// The variables that a sort spells out in its innermost context take the last replacements, and so outwards.
static void share_replacements(Elaborator *el, const Tree *tree, Term sort, Transport *transports,
                               uint32_t count) {
  uint32_t left = 0;
  for (const Tree *child = tree->child; child; child = child->sibling) left++;
  for (uint32_t i = 0; i < count; i++) {
    Term context = elab_context(el, transports[i].calculus, sort);
    uint32_t stated = elab_stated_extent(el, transports[i].calculus, context, false).length;
    transports[i].count = stated < left ? stated : left;
    left -= transports[i].count;
  }
  transports[0].count += left;
  const Tree *child = tree->child;
  for (uint32_t i = count; i--;) {
    transports[i].first = child;
    for (uint32_t skipped = 0; skipped < transports[i].count && child; skipped++) child = child->sibling;
  }
}

static bool names_variable(Elaborator *el, Goal goal, uint32_t calculus, Term context, uint32_t index) {
  if (goal.tree->kind != TREE_NAME || goal.tree->child) return false;
  RuleId head = el->calculi.items[calculus].head;
  goal.sort = head == NO_ID ? NO_TERM : elab_rule(el, head)->sort;
  uint32_t meaning = elab_meaning(el, goal.tree->name), binder = elab_find_binder(el, &goal, meaning);
  if (!binder)
    return !index && head != NO_ID && !el->meanings.items[meaning].metavariable &&
           el->meanings.items[meaning].former == head;
  NameScope named = el->scopes.items[binder], here = el->scopes.items[goal.scope];
  uint32_t distance = 0;
  return named.calculus == calculus && here.closed[calculus] < named.depth &&
         here.replaced[calculus] < named.depth &&
         elab_reach(el, &goal, calculus, context, named.context, &distance) == REACH_YES && distance == index;
}

static bool changes_nothing(Elaborator *el, const Goal *goal, const Transport *transport, Term context) {
  if (transport->distance != transport->count) return false;
  Goal replacement = *goal;
  replacement.tree = transport->first;
  for (uint32_t index = transport->count; index--; replacement.tree = replacement.tree->sibling)
    if (!names_variable(el, replacement, transport->calculus, context, index)) return false;
  return true;
}

// In a context of its own, equal lengths do not show that the metavariable's context is there.
static bool is_cut_off(Elaborator *el, const Goal *goal, const Transport *transport, Term context,
                       Term base) {
  if (!el->scopes.items[goal->scope].closed[transport->calculus]) return false;
  Term start = elab_drop(el, transport->calculus, context, transport->distance, goal->tree);
  return start && elab_compatible(el, elab_sort_of(el, start), elab_sort_of(el, base)) &&
         !elab_compatible(el, start, base);
}

// False if it must wait.
static bool plan_transport(Elaborator *el, const Goal *goal, Term sort, Transport *transport) {
  uint32_t calculus = transport->calculus;
  const Calculus *roles = &el->calculi.items[calculus];
  Term context = elab_context(el, calculus, goal->sort);
  Term base = elab_drop(el, calculus, elab_context(el, calculus, sort), transport->count, goal->tree);
  if (!base)
    elab_fail(el, STATUS_UNPROVED, goal->tree->place, "`%s` does not have %u %s to replace", goal->tree->name,
              transport->count, transport->count == 1 ? "variable" : "variables");
  transport->unchanged = true;
  if (!base || !context) return true;
  Reach reach = elab_reach(el, goal, calculus, context, base, &transport->distance);
  if (reach == REACH_NOT_YET) return false;
  Extent rest = elab_extent(el, calculus, base);
  transport->forgets = !rest.length && elab_head(el, rest.root) == roles->empty && roles->forget != NO_ID;
  if (reach == REACH_YES) {
    transport->unchanged = changes_nothing(el, goal, transport, context);
    if (!transport->forgets && is_cut_off(el, goal, transport, context, base))
      elab_out_of_reach(el, goal->tree);
  } else if (transport->forgets) {
    transport->unchanged = false;
  } else if (transport->count || el->scopes.items[goal->scope].closed[calculus]) {
    elab_out_of_reach(el, goal->tree);
  }
  return true;
}

static Term carry_over(Elaborator *el, const Goal *goal, const Transport *transport, Term term) {
  uint32_t calculus = transport->calculus;
  const Tree *tree = goal->tree, *child = transport->first;
  Term context = elab_context(el, calculus, goal->sort),
       own = elab_context(el, calculus, elab_sort_of(el, term));
  Term sub = transport->forgets
                 ? elab_constant(el, calculus, el->calculi.items[calculus].forget, context, tree)
                 : elab_weakening(el, calculus, context, transport->distance, tree);
  Term base = elab_drop(el, calculus, own, transport->count, tree);
  Term start = transport->forgets ? base : elab_drop(el, calculus, context, transport->distance, tree);
  if (!base || !start) return NO_TERM;
  elab_unify(el, start, base, (Origin){tree, goal->scope, start, base});
  for (uint32_t later = transport->count; later--; child = child->sibling) {
    Term target = elab_as_extension(el, calculus, elab_drop(el, calculus, own, later, tree), tree);
    Term value = NO_TERM;
    sub = elab_snoc(el, calculus, sub, target, &value, tree);
    if (!sub) return NO_TERM;
    Goal replacement = {child, elab_sort_of(el, value), .scope = goal->scope, .in_sort = goal->in_sort};
    elab_unify(el, value, elab_delay(el, replacement, NO_TERM), elab_origin(&replacement, replacement.sort));
  }
  return elab_act(el, calculus, sub, term, tree);
}

Term elab_metavariable(Elaborator *el, const Goal *goal, Term variable) {
  const Tree *tree = goal->tree;
  bool braces = tree->kind == TREE_SUBSTITUTION;
  if (!goal->sort || (!braces && !el->scopes.items[goal->scope].named))
    return elab_conform(el, goal, variable);
  Term sort = elab_sort_of(el, variable);
  if (braces && elab_is_unknown(el, elab_resolve(el, sort)) && !goal->forced)
    return elab_delay(el, *goal, sort);
  uint32_t calculi[MAX_CALCULI], count = elab_calculi_of_sort(el, sort, calculi);
  if (!count && braces)
    return elab_fail(el, STATUS_UNPROVED, tree->place, "`%s` has no variables to replace", tree->name);
  if (!count) return elab_conform(el, goal, variable);

  // Substitution keeps the sort former, which is enough to give the goal a context.
  if (elab_is_unknown(el, elab_resolve(el, goal->sort))) {
    Term args[MAX_ARITY] = {0}, shape = elab_complete(el, elab_head(el, elab_resolve(el, sort)), args, tree);
    elab_unify(el, goal->sort, shape, elab_origin(goal, shape));
  }
  Transport transports[MAX_CALCULI] = {{0}};
  for (uint32_t i = 0; i < count; i++) transports[i].calculus = calculi[i];
  share_replacements(el, tree, sort, transports, count);
  for (uint32_t i = 0; i < count; i++)
    if (!plan_transport(el, goal, sort, &transports[i])) return elab_delay(el, *goal, goal->sort);

  Term term = variable;
  for (uint32_t i = count; i-- && term && !el->failed;)
    if (!transports[i].unchanged) term = carry_over(el, goal, &transports[i], term);
  if (term) return elab_conform(el, goal, term);
  return elab_fail(
      el, STATUS_UNPROVED, tree->place,
      "`%s` needs a substitution to stand here, and the calculus declares none that acts on `%s`", tree->name,
      theory_rule_name(el->theory, elab_head(el, elab_resolve(el, sort))));
}
