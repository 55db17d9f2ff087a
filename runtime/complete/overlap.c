// Critical pairs. Only where each came from and how heavy it was are kept; it is made again when its turn
// comes.
#include "complete/run.h"

enum { OVERLAP_LEASH = 500 };

static bool comes_first(const Overlap *overlap, const Overlap *other) {
  return overlap->score != other->score ? overlap->score < other->score : overlap->age < other->age;
}

void overlap_queue(Run *run, Overlap overlap) {
  overlap.age = run->ages++;
  PUSH(run->laws->store.memory, run->passive, overlap);
  Overlap *heap = run->passive.items;
  uint32_t at = run->passive.count - 1;
  for (; at && comes_first(&overlap, &heap[(at - 1) / 2]); at = (at - 1) / 2) heap[at] = heap[(at - 1) / 2];
  heap[at] = overlap;
}

Overlap overlap_take(Run *run) {
  Overlap *heap = run->passive.items, first = heap[0], last = heap[--run->passive.count];
  uint32_t at = 0;
  for (uint32_t child = 1; child < run->passive.count; at = child, child = 2 * child + 1) {
    if (child + 1 < run->passive.count && comes_first(&heap[child + 1], &heap[child])) child++;
    if (!comes_first(&heap[child], &last)) break;
    heap[at] = heap[child];
  }
  heap[at] = last;
  run->laws->store.work += 20;
  return first;
}

// The heavier side counts most, since it is what the law will rewrite.
uint32_t overlap_score(const Run *run, Expr left, Expr right) {
  double first = expr_node(&run->laws->store, left)->weight,
         second = expr_node(&run->laws->store, right)->weight;
  return (uint32_t)(first > second ? 4 * first + second : 4 * second + first);
}

// The written subterm at a place. With `by`, the whole with that subterm replaced.
static Expr visit_place(Run *run, Expr expr, uint32_t place, Expr by) {
  Store *store = &run->laws->store;
  if (!place) return by ? by : expr;
  uint32_t at = 0;
  for (place--; place >= expr_node(store, expr_arg(store, expr, at))->weight; at++)
    place -= (uint32_t)expr_node(store, expr_arg(store, expr, at))->weight;
  Expr inside = visit_place(run, expr_arg(store, expr, at), place, by);
  if (!by) return inside;
  Expr replaced = expr_with_arg(store, expr, at, inside);
  if (run->record) PUSH(store->memory, *run->record, (Reason){expr, replaced});
  return replaced;
}

// The inner law of an overlap, with its variables moved past those of the outer.
typedef struct {
  Facet facet;
  Expr from, to, sort;
} Inner;

static Inner inner_of(Run *run, Facet facet) {
  Store *store = &run->laws->store;
  const Law *law = run_law(run, facet / 2);
  Inner inner = {facet, expr_shift(store, law->sides[facet % 2], LAW_VARIABLES), NO_EXPR, NO_EXPR};
  inner.to = expr_shift(store, law->sides[!(facet % 2)], LAW_VARIABLES);
  inner.sort = expr_shift(store, law->sort, LAW_VARIABLES);
  return inner;
}

static bool unify_inner(Store *store, const Inner *inner, Expr part) {
  return expr_unify(store, inner->from, part) &&
         (!expr_is_variable(store, inner->from) || expr_unify(store, inner->sort, expr_sort(store, part)));
}

static bool goes_up(Run *run, Facet facet, Expr from, Expr to) {
  return !run_law(run, facet / 2)->oriented &&
         (from == to || order_greater(&run->laws->store, run->order, to, from));
}

// An overlap whose redex has a smaller redex inside follows from smaller overlaps.
static bool has_smaller_redex(Run *run, Expr redex) {
  Store *store = &run->laws->store;
  for (uint32_t i = 0; i < expr_node(store, redex)->written; i++)
    if (reduce_expr(run, expr_arg(store, redex, i)) != expr_arg(store, redex, i)) return true;
  return false;
}

// The laws are unified at the place.
static void weigh_overlap(Run *run, Facet outer, const Inner *inner, uint32_t place) {
  Store *store = &run->laws->store;
  const Law *law = run_law(run, outer / 2);
  Expr redex = expr_resolve(store, inner->from), result = expr_resolve(store, inner->to);
  run->leash = OVERLAP_LEASH;
  if (!redex || !result || goes_up(run, inner->facet, redex, result) || has_smaller_redex(run, redex)) return;
  Expr left = expr_resolve(store, law->sides[!(outer % 2)]);
  if (!left || (!law->oriented && goes_up(run, outer, expr_resolve(store, law->sides[outer % 2]), left)))
    return;
  Expr right = expr_resolve(store, visit_place(run, law->sides[outer % 2], place, inner->to));
  if (!right) return;
  left = reduce_expr(run, left);
  right = reduce_expr(run, right);
  if (left == right) return;
  if (!run->leash || expr_node(store, left)->weight > LAW_WEIGHT ||
      expr_node(store, right)->weight > LAW_WEIGHT) {
    run->dropped = true;
  } else if (!reduce_subsumed(run, left, right,
                              expr_is_variable(store, left) ? expr_resolve(store, law->sort) : NO_EXPR) &&
             !joinable(run, left, right)) {
    overlap_queue(run, (Overlap){overlap_score(run, left, right), 0, outer, inner->facet, place});
  }
}

static void overlap_below(Run *run, Facet outer, const Inner *inner, Expr part, uint32_t place, bool here) {
  Store *store = &run->laws->store;
  store->work++;
  if (expr_is_variable(store, part)) return;
  if (here &&
      (expr_is_variable(store, inner->from) || expr_head(store, part) == expr_head(store, inner->from))) {
    if (unify_inner(store, inner, part)) weigh_overlap(run, outer, inner, place);
    store_unbind(store, 0);
  }
  place++;
  for (uint32_t i = 0; i < expr_node(store, part)->written; i++) {
    overlap_below(run, outer, inner, expr_arg(store, part, i), place, true);
    place += (uint32_t)expr_node(store, expr_arg(store, part, i))->weight;
  }
}

static uint32_t facet_end(const Run *run, LawId law) {
  return 2 * law + (run_law(run, law)->oriented ? 1 : 2);
}

static void overlap_into(Run *run, LawId law, const Inner *inner, bool at_root) {
  for (Facet outer = 2 * law; outer < facet_end(run, law); outer++)
    overlap_below(run, outer, inner, run_law(run, law)->sides[outer % 2], 0, at_root);
}

static bool mentions_head(const Store *store, Expr expr, uint32_t head) {
  const ExprNode *node = expr_node(store, expr);
  if (node->head == head || head >= FIRST_VARIABLE) return true;
  for (uint32_t i = 0; i < node->written; i++)
    if (mentions_head(store, expr_arg(store, expr, i), head)) return true;
  return false;
}

void overlap_queue_all(Run *run, LawId law) {
  Store *store = &run->laws->store;
  for (Facet facet = 2 * law; facet < facet_end(run, law); facet++) {
    Inner inner = inner_of(run, facet);
    for (uint32_t i = 0; i < run->active.count && !store_is_spent(store); i++)
      overlap_into(run, run->active.items[i], &inner, true);
  }
  const Expr *sides = run_law(run, law)->sides;
  for (uint32_t i = 0; i < run->active.count && !store_is_spent(store); i++) {
    LawId other = run->active.items[i];
    for (Facet facet = 2 * other; other != law && facet < facet_end(run, other); facet++) {
      uint32_t head = expr_head(store, run_law(run, other)->sides[facet % 2]);
      if (!mentions_head(store, sides[0], head) &&
          (run_law(run, law)->oriented || !mentions_head(store, sides[1], head)))
        continue;
      Inner inner = inner_of(run, facet);
      overlap_into(run, law, &inner, head >= FIRST_VARIABLE);
    }
  }
}

static bool resolve_in_place(Store *store, Expr *expr) {
  return !*expr || (*expr = expr_resolve(store, *expr));
}

bool overlap_draft(Run *run, Overlap overlap) {
  Laws *laws = run->laws;
  Store *store = &laws->store;
  Draft *draft = &laws->draft;
  const Law *law = run_law(run, overlap.outer / 2);
  draft->reasons.count = 0;
  laws_cite(laws, overlap.outer / 2, 0);
  draft->sides[0] = law->sides[overlap.outer % 2];
  draft->sides[1] = law->sides[!(overlap.outer % 2)];
  draft->sort = law->sort;
  if (overlap.inner == NO_ID) return true;
  laws_cite(laws, overlap.inner / 2, LAW_VARIABLES);
  Inner inner = inner_of(run, overlap.inner);
  bool small = unify_inner(store, &inner, visit_place(run, draft->sides[0], overlap.place, NO_EXPR));
  draft->sides[0] = visit_place(run, draft->sides[0], overlap.place, inner.to);
  return small && resolve_in_place(store, &draft->sides[0]) && resolve_in_place(store, &draft->sides[1]);
}
