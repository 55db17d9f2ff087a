// Shows a completion's proof to the kernel. The kernel has no laws with variables of their own, so each law
// is proved again at each instance that the goal needs, once.
#include "complete/laws.h"
#include "complete/resolve.h"

enum { TRANSCRIPT_DEPTH = 1000, WITNESS_FORMERS = 3, WITNESS_WORK = 100000 };

typedef struct {
  Laws *laws;
  Map exported;
  Map shown; // the instances that the kernel has seen
} Transcript;

static bool accept_first(void *state) {
  (void)state;
  return true;
}

// Gives values to the variables that the instance leaves open: from the sorts of the others, or any witness.
static bool fill_values(Laws *laws, const Law *law, Expr *values) {
  Store *store = &laws->store;
  Need needs[LAW_VARIABLES];
  const Need *first = NULL;
  for (uint32_t i = 0; i < law->variable_count; i++) {
    laws->draft.variable_sorts[i] = laws->sorts.items[law->first_sort + i];
    if (values[i]) expr_unify(store, expr_variable(store, i), values[i]);
  }
  for (uint32_t i = 0; i < law->variable_count; i++)
    if (values[i]) expr_unify(store, laws->draft.variable_sorts[i], expr_sort(store, values[i]));
  // Those whose sorts are still open go first, since their witnesses settle the indices.
  for (int open = 0; open <= 1; open++)
    for (uint32_t i = 0; i < law->variable_count; i++) {
      if (values[i] ||
          open != !!expr_node(store, expr_resolve(store, laws->draft.variable_sorts[i]))->open_size)
        continue;
      needs[i] = (Need){i, WITNESS_FORMERS, first};
      first = &needs[i];
    }
  Resolution resolution = {.store = store,
                           .sorts = laws->draft.variable_sorts,
                           .fresh = law->variable_count,
                           .closed = true,
                           .open_depth = WITNESS_FORMERS,
                           .most_work = store->work + WITNESS_WORK,
                           .accept = accept_first};
  bool filled = resolution_solve(&resolution, first);
  for (uint32_t i = 0; i < law->variable_count && filled; i++) {
    values[i] = expr_resolve(store, expr_variable(store, i));
    filled = values[i] && !expr_node(store, values[i])->open_size;
  }
  store_unbind(store, 0);
  map_clear(store->memory, &resolution.failures);
  return filled;
}

static bool show_reason(Transcript *transcript, Reason reason, uint32_t depth);

static bool show_law(Transcript *transcript, Expr instance, uint32_t depth) {
  Laws *laws = transcript->laws;
  Store *store = &laws->store;
  const Law *law = &laws->items.items[expr_head(store, instance) - FIRST_LAW];
  Expr values[LAW_VARIABLES] = {0};
  bool open = false;
  for (uint32_t i = 0; i < law->variable_count; i++) {
    values[i] = i < law->shown ? expr_arg(store, instance, i) : NO_EXPR;
    open |= !values[i];
  }
  if (open && !fill_values(laws, law, values)) return false;
  Term left = expr_export(store, expr_substitute(store, law->sides[0], values), &transcript->exported);
  Term right = expr_export(store, expr_substitute(store, law->sides[1], values), &transcript->exported);
  if (kernel_equal(store->rewriter->kernel, left, right)) return true;
  for (uint32_t i = 0; i < law->reason_count; i++) {
    Reason reason = laws->reasons.items[law->first_reason + i];
    reason.expr = expr_substitute(store, reason.expr, values);
    reason.other = expr_substitute(store, reason.other, values);
    if (!show_reason(transcript, reason, depth + 1)) return false;
  }
  return true;
}

static bool show_reason(Transcript *transcript, Reason reason, uint32_t depth) {
  Store *store = &transcript->laws->store;
  Rewriter *rewriter = store->rewriter;
  if (depth > TRANSCRIPT_DEPTH || expr_node(store, reason.expr)->depth > 8 * EXPR_DEPTH) return false;
  if (!reason.other) {
    if (map_get(&transcript->shown, reason.expr)) return true;
    map_put(store->memory, &transcript->shown, reason.expr, 1);
    if (!rewriter_spend(rewriter)) return false;
    if (expr_head(store, reason.expr) >= FIRST_LAW) return show_law(transcript, reason.expr, depth);
    return derive_instance(rewriter, expr_export(store, reason.expr, &transcript->exported));
  }
  Term term = expr_export(store, reason.expr, &transcript->exported);
  Term other = expr_export(store, reason.other, &transcript->exported);
  return kernel_equal(rewriter->kernel, term, other) ||
         (derive_formed(rewriter, term) && derive_step(rewriter, STEP_CONGRUENCE, term, other));
}

bool laws_transcribe(Laws *laws, const Reasons *reasons) {
  Transcript transcript = {.laws = laws};
  bool shown = true;
  for (uint32_t i = 0; i < reasons->count && shown; i++)
    shown = show_reason(&transcript, reasons->items[i], 0);
  map_clear(laws->store.memory, &transcript.exported);
  map_clear(laws->store.memory, &transcript.shown);
  return shown;
}
