// Named variables. A name stands for a place in a context, counted from its root, so it is the same variable
// under binders that have no name.
#include "elaborate/state.h"

uint32_t elab_argument_scope(Elaborator *el, uint32_t scope, RuleId former, uint32_t premise) {
  if (!el->scopes.items[scope].named) return scope;
  const Statement *rule = elab_rule(el, former);
  for (uint32_t calculus = 0; calculus < el->calculi.count; calculus++) {
    Term inner = calculus == el->linear ? NO_TERM : elab_context(el, calculus, rule->premises[premise]);
    Term outer = inner ? elab_context(el, calculus, rule->sort) : NO_TERM;
    if (inner == outer) continue;
    inner = elab_stated_extent(el, calculus, inner, true).root;
    if (inner == elab_stated_extent(el, calculus, outer, true).root) continue;
    scope = elab_new_scope(el, scope);
    NameScope *mark = &el->scopes.items[scope];
    if (elab_head(el, inner) == el->calculi.items[calculus].empty)
      mark->closed[calculus] = mark->depth;
    else
      mark->replaced[calculus] = mark->depth;
  }
  return scope;
}

uint32_t elab_calculi_of_sort(Elaborator *el, Term sort, uint32_t *calculi) {
  uint32_t head = elab_head(el, elab_resolve(el, sort)), count = 0;
  for (uint32_t calculus = 0; calculus < el->calculi.count; calculus++) {
    uint32_t position = elab_context_at(el, calculus, head), at = count;
    if (position == NO_ID) continue;
    for (count++; at && elab_context_at(el, calculi[at - 1], head) < position; at--)
      calculi[at] = calculi[at - 1];
    calculi[at] = calculus;
  }
  return count;
}

// Shares names out among the calculi, innermost first. Each gets as many as the premise adds to its context,
// and any more go to the innermost.
static void share_names(Elaborator *el, const Goal *goal, const uint32_t *calculi, uint32_t count,
                        uint32_t names, uint32_t *shares) {
  uint32_t added = 0;
  for (uint32_t i = 0; i < count; i++) {
    shares[i] = elab_stated_extent(el, calculi[i], elab_context(el, calculi[i], goal->premise), false).length;
    added += shares[i];
  }
  if (names > added) shares[0] += names - added;
  shares[count - 1] = names;
}

static Term cannot_bind(Elaborator *el, const Goal *goal, uint32_t names, uint32_t bound) {
  if (!bound)
    return elab_fail(el, STATUS_UNPROVED, goal->tree->place, "there is no variable here for `%s` to name",
                     goal->tree->name);
  return elab_fail(el, STATUS_UNPROVED, goal->tree->place, "%u names are given here, but there %s only %u %s",
                   names, bound == 1 ? "is" : "are", bound, bound == 1 ? "variable" : "variables");
}

Term elab_bind(Elaborator *el, Goal *goal) {
  if (!goal->sort) return elab_fail(el, elab_misuse(el), goal->tree->place, "a sort cannot bind a name");
  if (elab_is_unknown(el, elab_resolve(el, goal->sort))) {
    if (!goal->forced) return elab_delay(el, *goal, goal->sort);
    return elab_fail(el, STATUS_UNPROVED, goal->tree->place,
                     "cannot tell which variable `%s` names; give this term's sort, as in `(term : sort)`",
                     goal->tree->name);
  }
  uint32_t calculi[MAX_CALCULI], shares[MAX_CALCULI], count = elab_calculi_of_sort(el, goal->sort, calculi);
  uint32_t names = 0, bound = 0, base = el->stack.count;
  for (const Tree *tree = goal->tree; tree->kind == TREE_BINDER; tree = tree->child) names++;
  if (count) share_names(el, goal, calculi, count, names, shares);
  for (uint32_t i = 0; i < count; i++) {
    Term context = elab_context(el, calculi[i], goal->sort);
    for (uint32_t taken = 0; taken < shares[i] && bound < names; taken++, bound++) {
      Term extension = elab_as_extension(el, calculi[i], context, goal->tree);
      if (!extension && !goal->forced && elab_has_unknowns(el, elab_zonk(el, context))) {
        el->stack.count = base;
        return elab_delay(el, *goal, context);
      }
      if (!extension) break;
      PUSH(el->memory, el->stack, extension);
      PUSH(el->memory, el->stack, calculi[i]);
      context = elab_shorter(el, calculi[i], extension);
    }
  }
  if (bound < names) return cannot_bind(el, goal, names, bound);
  for (; el->stack.count > base; goal->tree = goal->tree->child) {
    uint32_t meaning = elab_meaning(el, goal->tree->name);
    goal->scope = elab_new_scope(el, goal->scope);
    NameScope *scope = &el->scopes.items[goal->scope];
    scope->meaning = meaning;
    scope->named = true;
    scope->calculus = el->stack.items[--el->stack.count];
    scope->context = el->stack.items[--el->stack.count];
  }
  goal->forced = false;
  return NO_TERM;
}

// With a root unknown, the best guess is the least weakening that could fit.
static Reach guess_distance(Elaborator *el, uint32_t calculus, Term context, Term base, uint32_t *distance) {
  context = elab_normal(el, context);
  for (*distance = 0; context; ++*distance) {
    if (elab_compatible(el, context, base)) return REACH_YES;
    context = elab_shorter(el, calculus, context);
  }
  return REACH_NO;
}

Reach elab_reach(Elaborator *el, const Goal *goal, uint32_t calculus, Term context, Term base,
                 uint32_t *distance) {
  *distance = 0;
  if (context == base) return REACH_YES;
  Extent here = elab_extent(el, calculus, context), there = elab_extent(el, calculus, base);
  RuleId empty = el->calculi.items[calculus].empty;
  if (here.root != there.root && (elab_head(el, here.root) != empty || elab_head(el, there.root) != empty)) {
    if (elab_is_unknown(el, here.root) || elab_is_unknown(el, there.root))
      return goal->forced ? guess_distance(el, calculus, context, base, distance) : REACH_NOT_YET;
    if (!elab_compatible(el, here.root, there.root)) return REACH_NO;
  }
  if (here.length < there.length) return REACH_NO;
  *distance = here.length - there.length;
  return REACH_YES;
}

// Under an explicit substitution, a name holds only if the new context still starts with its own.
static bool survives_replacement(Elaborator *el, const Goal *goal, NameScope binder, Term context,
                                 uint32_t distance) {
  Term start = elab_drop(el, binder.calculus, context, distance, goal->tree);
  if (!start) return false;
  // Once another calculus has acted on the context, only its length is left to go by.
  if (!elab_compatible(el, elab_sort_of(el, start), elab_sort_of(el, binder.context))) return true;
  if (!elab_compatible(el, start, binder.context)) return false;
  elab_unify(el, start, binder.context, (Origin){goal->tree, goal->scope, start, binder.context});
  return true;
}

Term elab_named_variable(Elaborator *el, const Goal *goal, uint32_t binder) {
  NameScope named = el->scopes.items[binder], here = el->scopes.items[goal->scope];
  uint32_t calculus = named.calculus, distance = 0;
  if (here.closed[calculus] > named.depth) return elab_out_of_reach(el, goal->tree);
  if (goal->sort && elab_is_unknown(el, elab_resolve(el, goal->sort)) && !goal->forced)
    return elab_delay(el, *goal, goal->sort);
  Term context = elab_context(el, calculus, goal->sort);
  if (!context) context = named.context;
  Reach reach = elab_reach(el, goal, calculus, context, named.context, &distance);
  if (reach == REACH_NOT_YET) return elab_delay(el, *goal, context);
  if (reach == REACH_NO || ((here.replaced[calculus] > named.depth || goal->forced) &&
                            !survives_replacement(el, goal, named, context, distance)))
    return elab_out_of_reach(el, goal->tree);
  Term variable = elab_variable(el, calculus, context, distance, goal->tree);
  if (variable) return elab_conform(el, goal, variable);
  return elab_fail(el, STATUS_MALFORMED, goal->tree->place,
                   "to use `%s` here, the calculus must declare `head`, `weaken`, and an action on variables",
                   goal->tree->name);
}
