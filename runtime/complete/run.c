// The loop of unfailing completion: take the lightest consequence, simplify it, and make a law of what is
// left.
#include "complete/run.h"

#include "complete/complete.h"

enum { DRAFT_LEASH = 2000, GOAL_LEASH = 20000 };

void run_start(Run *run, uint32_t seed_count, const Exprs *goal) {
  for (uint32_t i = 0; i < goal->count; i++) PUSH(run->laws->store.memory, run->goal, goal->items[i]);
  for (LawId law = 0; law < seed_count; law++)
    overlap_queue(run, (Overlap){.outer = 2 * law, .inner = NO_ID});
}

void run_free(Run *run) {
  Memory *memory = run->laws->store.memory;
  void *blocks[] = {run->goal.items,     run->proof.items,   run->active.items,
                    run->branches.items, run->entries.items, run->passive.items};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) memory_free(memory, blocks[i]);
  map_clear(memory, &run->symmetries);
}

static bool is_orphan(const Run *run, Overlap overlap) {
  return overlap.inner != NO_ID &&
         (run_law(run, overlap.outer / 2)->retired || run_law(run, overlap.inner / 2)->retired);
}

// Puts the greater side first, if there is one.
static bool orient_draft(Run *run, bool keeps_direction) {
  Store *store = &run->laws->store;
  Expr *sides = run->laws->draft.sides;
  if (keeps_direction || order_greater(store, run->order, sides[0], sides[1])) return true;
  if (!order_greater(store, run->order, sides[1], sides[0])) return false;
  Expr greater = sides[1];
  sides[1] = sides[0];
  sides[0] = greater;
  return true;
}

// NO_ID if it is redundant, or too large.
static LawId simplify_overlap(Run *run, Overlap overlap) {
  Laws *laws = run->laws;
  Store *store = &laws->store;
  Expr *sides = laws->draft.sides;
  store->stamp++;
  run->record = &laws->draft.reasons;
  run->leash = DRAFT_LEASH;
  bool small = overlap_draft(run, overlap);
  Expr written_left = sides[0];
  for (int side = 0; side < 2 && small; side++) {
    sides[side] = reduce_expr(run, sides[side]);
    small = expr_node(store, sides[side])->weight <= LAW_WEIGHT;
  }
  run->record = NULL;
  if (small && (reduce_subsumed(run, sides[0], sides[1], expr_resolve(store, laws->draft.sort)) ||
                joinable(run, sides[0], sides[1])))
    return NO_ID;
  bool eager = run->as_written && overlap.inner == NO_ID && run_law(run, overlap.outer / 2)->eager &&
               expr_head(store, sides[0]) == expr_head(store, written_left);
  bool oriented = small && orient_draft(run, eager);
  LawId id = small ? laws_add_draft(laws) : NO_ID;
  run->dropped |= id == NO_ID;
  if (id == NO_ID) return NO_ID;
  Law *law = run_law(run, id);
  law->oriented = oriented && !(law->variables[1] & ~law->variables[0]);
  law->eager = eager;
  return id;
}

static void retire_rewritten(Run *run, LawId newest) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < run->active.count; i++) {
    LawId id = run->active.items[i];
    Law *law = run_law(run, id);
    // At the root, a law that is not oriented would retire its own mirror image.
    bool at_root = law->oriented || run_law(run, newest)->oriented;
    law->retired = reduce_applies(run, newest, law->sides[0], at_root) ||
                   (!law->oriented && reduce_applies(run, newest, law->sides[1], at_root));
    if (law->retired) {
      overlap_queue(run, (Overlap){.outer = 2 * id, .inner = NO_ID});
    } else {
      run->active.items[kept++] = id;
    }
  }
  run->active.count = kept;
}

static bool two_have_met(Run *run, const Expr *reduced) {
  for (uint32_t later = 1; later < run->goal.count; later++)
    for (uint32_t earlier = 0; earlier < later; earlier++) {
      // A law that equates any two by itself is taken to show it on neighbours.
      if (earlier + 1 < later ? reduced[earlier] != reduced[later]
                              : !reduce_subsumed(run, reduced[earlier], reduced[later], NO_EXPR))
        continue;
      run->pair[0] = earlier;
      run->pair[1] = later;
      return true;
    }
  return false;
}

// If the goal has changed, whatever this made is kept, since the proof holds on to it.
static void reduce_goal(Run *run) {
  run->laws->store.stamp++;
  run->record = &run->proof;
  uint32_t recorded = run->proof.count;
  Expr first = run->laws->store.nodes.count, reduced[MOST_GOAL_TERMS] = {0};
  run->leash = GOAL_LEASH;
  for (uint32_t i = 0; i < run->goal.count; i++) reduced[i] = reduce_expr(run, run->goal.items[i]);
  if (two_have_met(run, reduced)) run->state = RUN_PROVED;
  run->record = NULL;
  if (run->state != RUN_PROVED && (!run->leash || run->proof.count == recorded)) {
    run->proof.count = recorded;
    run->dropped |= !run->leash;
    store_rewind(&run->laws->store, first);
    return;
  }
  for (uint32_t i = 0; i < run->goal.count; i++) run->goal.items[i] = reduced[i];
}

void run_advance(Run *run) {
  Store *store = &run->laws->store;
  if (!run->passive.count) {
    run->state = RUN_SATURATED;
    return;
  }
  Overlap overlap = overlap_take(run);
  if (is_orphan(run, overlap)) return;
  Expr first = store->nodes.count;
  LawId law = simplify_overlap(run, overlap);
  store_unbind(store, 0);
  if (law == NO_ID) {
    store_rewind(store, first);
    return;
  }
  joinable_note_law(run, run_law(run, law));
  reduce_index(run, law);
  reduce_goal(run);
  if (run->state == RUN_PROVED) return;
  first = store->nodes.count;
  store->stamp++;
  retire_rewritten(run, law);
  PUSH(store->memory, run->active, law);
  overlap_queue_all(run, law);
  store_rewind(store, first);
}
