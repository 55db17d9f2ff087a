#include "complete/laws.h"

// Numbers variables in the order in which they are met.
typedef struct {
  Store *store;
  Expr renamed[STORE_VARIABLES];
  uint32_t old[LAW_VARIABLES], count;
  uint64_t met;
  bool too_large;
} Renaming;

static void meet_variables(Renaming *renaming, Expr expr) {
  Store *store = renaming->store;
  ExprNode node = *expr_node(store, expr);
  if (!node.open_size) return;
  for (uint32_t i = 0; i < node.arity; i++) meet_variables(renaming, expr_arg(store, expr, i));
  if (node.head < FIRST_VARIABLE) return;
  uint32_t number = node.head - FIRST_VARIABLE;
  if (!renaming->renamed[number]) {
    renaming->too_large |= renaming->count == LAW_VARIABLES;
    if (renaming->too_large) return;
    renaming->old[renaming->count] = number;
    renaming->renamed[number] = expr_variable(store, renaming->count++);
  }
  renaming->met |= UINT64_C(1) << (expr_head(store, renaming->renamed[number]) - FIRST_VARIABLE);
}

static Expr rename_expr(Renaming *renaming, Expr expr) {
  if (!expr || renaming->too_large) return NO_EXPR;
  expr = expr_resolve(renaming->store, expr);
  renaming->too_large |= !expr;
  meet_variables(renaming, expr);
  return renaming->too_large ? NO_EXPR : expr_substitute(renaming->store, expr, renaming->renamed);
}

LawId laws_add_draft(Laws *laws) {
  Store *store = &laws->store;
  const Draft *draft = &laws->draft;
  Renaming renaming = {.store = store};
  Law law = {.first_sort = laws->sorts.count,
             .first_reason = laws->reasons.count,
             .reason_count = draft->reasons.count};
  for (int side = 0; side < 2; side++) {
    renaming.met = 0;
    law.sides[side] = rename_expr(&renaming, draft->sides[side]);
    if (expr_is_variable(store, law.sides[side])) rename_expr(&renaming, draft->sort);
    law.variables[side] = renaming.met;
  }
  law.sort = rename_expr(&renaming, draft->sort);
  law.shown = renaming.count;
  for (uint32_t i = 0; i < draft->reasons.count; i++) {
    Reason reason = {rename_expr(&renaming, draft->reasons.items[i].expr), NO_EXPR};
    reason.other = rename_expr(&renaming, draft->reasons.items[i].other);
    PUSH(store->memory, laws->reasons, reason);
  }
  for (uint32_t i = 0; i < renaming.count; i++) {
    Expr sort = rename_expr(&renaming, draft->variable_sorts[renaming.old[i]]);
    PUSH(store->memory, laws->sorts, sort);
  }
  law.variable_count = renaming.count;
  if (renaming.too_large) {
    laws->sorts.count = law.first_sort;
    laws->reasons.count = law.first_reason;
    return NO_ID;
  }
  PUSH(store->memory, laws->items, law);
  return laws->items.count - 1;
}

Expr laws_instance(Laws *laws, LawId law, const Expr *values) {
  uint32_t shown = laws->items.items[law].shown;
  for (uint32_t i = 0; i < shown; i++) PUSH(laws->store.memory, laws->store.scratch, values[i]);
  return expr_make(&laws->store, FIRST_LAW + law, shown, 0);
}

void laws_cite(Laws *laws, LawId id, uint32_t offset) {
  Store *store = &laws->store;
  const Law *law = &laws->items.items[id];
  Expr values[LAW_VARIABLES] = {0};
  for (uint32_t i = 0; i < law->variable_count; i++) {
    values[i] = expr_variable(store, offset + i);
    laws->draft.variable_sorts[offset + i] =
        expr_shift(store, laws->sorts.items[law->first_sort + i], offset);
  }
  Reason reason = {laws_instance(laws, id, values), NO_EXPR};
  PUSH(store->memory, laws->draft.reasons, reason);
}
