// No one order suits every theory, so three completions take turns.
#include "complete/complete.h"

#include "complete/run.h"
#include "theory/calculus.h"

enum { RUN_COUNT = 3, WORK_PER_STEP = 1000, CALCULUS_SHARE = 16 };

// The one that has done the least; NULL once one has ended with nothing left out, or all have.
static Run *next_run(Run *runs) {
  Run *next = NULL;
  for (Run *run = runs; run < runs + RUN_COUNT; run++) {
    if (run->state == RUN_SATURATED && !run->dropped && !run->as_written) return NULL;
    if (run->state == RUN_SEARCHING && (!next || run->work < next->work)) next = run;
  }
  return next;
}

static bool take_turns(Laws *laws, Run *runs) {
  Store *store = &laws->store;
  for (Run *run = NULL; !store_is_spent(store) && (run = next_run(runs));) {
    uint64_t before = store->work;
    run_advance(run);
    run->work += store->work - before;
    if (run->state != RUN_PROVED) continue;
    uint64_t searched = store->work;
    bool shown = laws_transcribe(laws, &run->proof);
    store->work = searched;
    if (shown) return true;
    run->state = RUN_SATURATED;
    run->dropped = true;
  }
  return false;
}

// No order directs the laws of explicit substitutions, so there one run reads them as they are written. They
// have endless consequences, and a proof among them is found early or not at all, so the budget is less.
Completion complete_equate(Rewriter *rewriter, Term left, Term right, uint64_t budget) {
  Memory *memory = rewriter->theory->memory;
  uint32_t cursor = 0;
  bool substitutes = theory_next_note(rewriter->theory, rewriter->scope.language, "calculus", &cursor);
  Laws *laws = memory_resize(memory, NULL, sizeof *laws);
  *laws = (Laws){0};
  Store *store = &laws->store;
  store_init(store, rewriter);
  uint64_t step = substitutes ? WORK_PER_STEP / CALCULUS_SHARE : WORK_PER_STEP;
  store->most_work = budget < UINT64_MAX / step ? budget * step : UINT64_MAX;
  Expr first = expr_import(store, left), second = expr_import(store, right);
  laws_seed(laws, first, second);
  Run runs[RUN_COUNT] = {
      {.laws = laws, .order = substitutes ? ORDER_WEIGHT : ORDER_PATH, .as_written = substitutes},
      {.laws = laws, .order = ORDER_WEIGHT},
      {.laws = laws, .order = ORDER_WEIGHT}};
  for (int i = 0; i < RUN_COUNT; i++) {
    if (i == RUN_COUNT - 1) laws_name_parts(laws, first, second);
    run_start(&runs[i], laws->items.count, first, second);
  }
  Completion completion = {.proved = take_turns(laws, runs) && kernel_equal(rewriter->kernel, left, right)};
  completion.out_of_budget = !completion.proved && store_is_spent(store);
  completion.spent = store_is_spent(store) ? budget : store->work / step;
  for (int i = 0; i < RUN_COUNT; i++) run_free(&runs[i]);
  void *blocks[] = {laws->items.items, laws->reasons.items, laws->sorts.items, laws->draft.reasons.items};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) memory_free(memory, blocks[i]);
  store_free(store);
  memory_free(memory, laws);
  return completion;
}
