// Unification up to normal form. An equation whose head may still reduce waits for its unknowns.
#include "elaborate/linear.h"

enum {
  // A longer search for a cycle would make deep programs quadratic. elab_zonk finds those that this misses.
  PROGRAM_OCCURS_FUEL = 24,
  // After this many steps one unification remembers its pairs, so that it is linear in the graph.
  UNREMEMBERED_STEPS = 16,
  COMPATIBLE_FUEL = 200,
};

bool elab_is_injective(Elaborator *el, uint32_t head) {
  return head >= FIRST_VARIABLE || elab_rule(el, head)->kind == RULE_SORT ||
         !rewrite_can_reduce(el->rewriter, head);
}

// Whether solving an unknown might change its head.
static bool is_undecided(Elaborator *el, Term term) {
  return elab_is_unknown(el, term) ||
         (elab_has_unknowns(el, term) && rewrite_can_reduce(el->rewriter, elab_head(el, term)));
}

static bool compatible_within(Elaborator *el, Term left, Term right, uint32_t *fuel) {
  if (left == right || !*fuel || is_undecided(el, left) || is_undecided(el, right)) return true;
  --*fuel;
  Node a = elab_node(el, left), b = elab_node(el, right);
  if (a.head != b.head) return false;
  for (uint32_t i = 0; i < a.arity; i++)
    if (!compatible_within(el, a.args[i], b.args[i], fuel)) return false;
  return true;
}

bool elab_compatible(Elaborator *el, Term left, Term right) {
  uint32_t fuel = COMPATIBLE_FUEL;
  return left == right || compatible_within(el, elab_normal(el, left), elab_normal(el, right), &fuel);
}

static bool occurs_in(Elaborator *el, Term unknown, Term term) {
  if (!elab_has_unknowns(el, term) || elab_is_unknown(el, term)) return false;
  uint32_t base = el->stack.count;
  elab_push_unknowns(el, term, el->subject == SUBJECT_PROGRAM ? PROGRAM_OCCURS_FUEL : UINT32_MAX);
  bool found = false;
  while (el->stack.count > base) found |= el->stack.items[--el->stack.count] == unknown;
  return found;
}

// Of two unknowns the later is solved, so that the one left is the nearest to the root.
static bool solve_either(Elaborator *el, Term left, Term right) {
  bool leftward = elab_head(el, left) > elab_head(el, right);
  Term variable = leftward ? left : right, value = leftward ? right : left;
  if (!elab_is_unknown(el, variable) || occurs_in(el, variable, value)) return false;
  Unknown *unknown = elab_unknown(el, variable);
  unknown->value = value;
  if (el->partial.count) map_clear(el->memory, &el->partial);
  for (uint32_t at = unknown->watchers; at; at = el->watchers.items[at - 1].next) {
    uint32_t delayed = el->watchers.items[at - 1].delayed;
    if (el->delayed.items[delayed].goal.tree)
      PUSH(el->memory, el->ready, delayed);
    else
      PUSH(el->memory, el->woken, delayed);
  }
  return true;
}

static Term merged_root(Elaborator *el, Term term) {
  for (Term parent = map_get(&el->merged, term); parent; parent = map_get(&el->merged, term)) {
    Term grandparent = map_get(&el->merged, parent);
    if (grandparent) map_put(el->memory, &el->merged, term, grandparent);
    term = grandparent ? grandparent : parent;
  }
  return term;
}

static bool merged_before(Elaborator *el, Term left, Term right) {
  left = merged_root(el, left);
  right = merged_root(el, right);
  if (left != right) map_put(el->memory, &el->merged, left, right);
  return left == right;
}

// The cases that need no rewriting.
static bool unify_directly(Elaborator *el, Term left, Term right, bool remember) {
  if (left == right || solve_either(el, left, right)) return true;
  if (el->linear != NO_ID && elab_unify_parts(el, left, right)) return true;
  Node a = elab_node(el, left), b = elab_node(el, right);
  if (a.head != b.head || !elab_is_injective(el, a.head)) return false;
  if (remember && merged_before(el, left, right)) return true;
  for (uint32_t i = a.arity; i--;)
    if (a.args[i] != b.args[i]) PUSH(el->memory, el->pairs, (PendingPair){a.args[i], b.args[i]});
  return true;
}

// The latest delayed work is to be tried again when an unknown of this term is solved.
static void watch_unknowns(Elaborator *el, Term term) {
  uint32_t base = el->stack.count;
  elab_push_unknowns(el, term, UINT32_MAX);
  while (el->stack.count > base) {
    Unknown *unknown = elab_unknown(el, el->stack.items[--el->stack.count]);
    PUSH(el->memory, el->watchers, (Watcher){el->delayed.count - 1, unknown->watchers});
    unknown->watchers = el->watchers.count;
  }
}

static void unify_normal_forms(Elaborator *el, PendingPair pair, Origin origin) {
  Term left = elab_normal(el, pair.left), right = elab_normal(el, pair.right);
  if (el->cycle || unify_directly(el, left, right, true)) return;
  if (!is_undecided(el, left) && !is_undecided(el, right)) {
    elab_mismatch(el, origin);
  } else if (!elab_strengthen(el, left, right, origin) && !elab_strengthen(el, right, left, origin)) {
    PUSH(el->memory, el->delayed, (Delayed){.left = pair.left, .right = pair.right, .origin = origin});
    watch_unknowns(el, left);
    watch_unknowns(el, right);
  }
}

static void unify_pair(Elaborator *el, PendingPair first, Origin origin) {
  uint32_t base = el->pairs.count;
  PUSH(el->memory, el->pairs, first);
  for (uint64_t steps = 0; el->pairs.count > base && !el->failed; steps++) {
    PendingPair pair = el->pairs.items[--el->pairs.count];
    pair = (PendingPair){elab_resolve(el, pair.left), elab_resolve(el, pair.right)};
    if (!unify_directly(el, pair.left, pair.right, steps > UNREMEMBERED_STEPS))
      unify_normal_forms(el, pair, origin);
  }
  el->pairs.count = base;
}

void elab_unify(Elaborator *el, Term left, Term right, Origin origin) {
  if (left == right || el->failed) return;
  unify_pair(el, (PendingPair){left, right}, origin);
  while (el->woken.count && !el->failed) {
    Delayed *equation = &el->delayed.items[el->woken.items[--el->woken.count]];
    if (equation->done) continue;
    equation->done = true;
    unify_pair(el, (PendingPair){equation->left, equation->right}, equation->origin);
  }
}

Term elab_conform(Elaborator *el, const Goal *goal, Term term) {
  if (el->failed) return NO_TERM;
  Term sort = elab_sort_of(el, term);
  if (!goal->sort && sort)
    return elab_fail(el, elab_misuse(el), goal->tree->place, "expected a sort, but this is a term");
  if (goal->sort && !sort)
    return elab_fail(el, elab_misuse(el), goal->tree->place, "expected a term, but this is a sort");
  elab_unify(el, goal->sort, sort, elab_origin(goal, sort));
  return term;
}

Term elab_delay(Elaborator *el, Goal goal, Term blocker) {
  Term result = elab_fresh(el, goal.sort, goal.tree, NULL);
  PUSH(el->memory, el->delayed, (Delayed){.left = result, .goal = goal});
  if (blocker)
    watch_unknowns(el, blocker);
  else
    PUSH(el->memory, el->ready, el->delayed.count - 1);
  return result;
}
