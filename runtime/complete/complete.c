// No one order suits every theory, so three completions take turns.
#include "complete/complete.h"

#include "complete/relevance.h"
#include "complete/run.h"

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

// The run whose proof the kernel was shown, or NULL.
static const Run *take_turns(Laws *laws, Run *runs) {
  Store *store = &laws->store;
  for (Run *run = NULL; !store_is_spent(store) && (run = next_run(runs));) {
    uint64_t before = store->work;
    run_advance(run);
    run->work += store->work - before;
    if (run->state != RUN_PROVED) continue;
    uint64_t searched = store->work;
    bool shown = laws_transcribe(laws, &run->proof);
    store->work = searched;
    if (shown) return run;
    run->state = RUN_SATURATED;
    run->dropped = true;
  }
  return NULL;
}

// No order directs the laws of explicit substitutions, so there the first run reads them as they are written.
static Completion run_completions(Laws *laws, const Exprs *goal, const Term *terms, bool substitutions) {
  Run runs[RUN_COUNT] = {
      {.laws = laws, .order = substitutions ? ORDER_WEIGHT : ORDER_PATH, .as_written = substitutions},
      {.laws = laws, .order = ORDER_WEIGHT},
      {.laws = laws, .order = ORDER_WEIGHT}};
  for (int i = 0; i < RUN_COUNT; i++) {
    if (i == RUN_COUNT - 1) laws_name_parts(laws, goal);
    run_start(&runs[i], laws->items.count, goal);
  }
  const Run *run = take_turns(laws, runs);
  Completion completion = {.out_of_budget = store_is_spent(&laws->store)};
  if (run && kernel_equal(laws->store.rewriter->kernel, terms[run->pair[0]], terms[run->pair[1]]))
    completion = (Completion){.proved = true, .pair = {run->pair[0], run->pair[1]}};
  for (int i = 0; i < RUN_COUNT; i++) run_free(&runs[i]);
  return completion;
}

// Explicit substitutions have endless consequences, and a proof among them is found early or not at all. So
// there a step buys less work.
Completion complete_equate(Rewriter *rewriter, const Term *terms, uint32_t count, uint64_t budget) {
  Memory *memory = rewriter->theory->memory;
  Relevance relevance = relevance_to(rewriter, terms, count);
  Laws *laws = memory_resize(memory, NULL, sizeof *laws);
  *laws = (Laws){0};
  Store *store = &laws->store;
  store_init(store, rewriter);
  uint64_t step = relevance.substitutions ? WORK_PER_STEP / CALCULUS_SHARE : WORK_PER_STEP;
  store->most_work = budget < UINT64_MAX / 2 / step ? budget * step : UINT64_MAX / 2;
  Exprs goal = {0};
  for (uint32_t i = 0; i < count; i++) PUSH(memory, goal, expr_import(store, terms[i]));
  laws_seed(laws, &relevance.equations, &goal);
  Completion completion = run_completions(laws, &goal, terms, relevance.substitutions);
  completion.spent = store_is_spent(store) ? budget : store->work / step;
  void *blocks[] = {laws->items.items,         laws->reasons.items, laws->sorts.items,
                    laws->draft.reasons.items, goal.items,          relevance.equations.items};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) memory_free(memory, blocks[i]);
  store_free(store);
  memory_free(memory, laws);
  return completion;
}
