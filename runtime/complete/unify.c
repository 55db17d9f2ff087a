// Substitution, matching and unification.
#include "complete/store.h"

Expr expr_substitute(Store *store, Expr pattern, const Expr *values) {
  const ExprNode *at = expr_node(store, pattern);
  if (!at->open_size) return pattern;
  if (at->head >= FIRST_VARIABLE) return values[at->head - FIRST_VARIABLE];
  uint32_t head = at->head, arity = at->arity, written = at->written;
  for (uint32_t i = 0; i < arity; i++) {
    Expr arg = expr_substitute(store, expr_arg(store, pattern, i), values);
    PUSH(store->memory, store->scratch, arg);
  }
  return expr_make(store, head, arity, written);
}

Expr expr_shift(Store *store, Expr expr, uint32_t by) {
  ExprNode node = *expr_node(store, expr);
  if (!node.open_size) return expr;
  if (node.head >= FIRST_VARIABLE) return expr_variable(store, node.head - FIRST_VARIABLE + by);
  for (uint32_t i = 0; i < node.arity; i++) {
    Expr arg = expr_shift(store, expr_arg(store, expr, i), by);
    PUSH(store->memory, store->scratch, arg);
  }
  return expr_make(store, node.head, node.arity, node.written);
}

bool expr_match(Store *store, Expr pattern, Expr expr, Expr *values) {
  const ExprNode *wanted = expr_node(store, pattern), *found = expr_node(store, expr);
  store->work++;
  if (!wanted->open_size) return pattern == expr;
  if (wanted->head >= FIRST_VARIABLE) {
    Expr *value = &values[wanted->head - FIRST_VARIABLE];
    if (!*value) *value = expr;
    return *value == expr;
  }
  if (wanted->head != found->head) return false;
  for (uint32_t i = 0; i < wanted->arity; i++)
    if (!expr_match(store, store->args.items[wanted->args + i], store->args.items[found->args + i], values))
      return false;
  return true;
}

static Expr follow_bindings(const Store *store, Expr expr) {
  while (expr_is_variable(store, expr) && store->bindings[expr_head(store, expr) - FIRST_VARIABLE])
    expr = store->bindings[expr_head(store, expr) - FIRST_VARIABLE];
  return expr;
}

// Bindings can make a small term stand for a huge one. A walk that has used up its `reach` says so.
static bool occurs_or_is_large(Store *store, Expr variable, Expr expr, uint32_t *reach) {
  expr = follow_bindings(store, expr);
  const ExprNode *node = expr_node(store, expr);
  store->work++;
  if (!node->open_size) return false;
  if (expr == variable || !*reach) return true;
  --*reach;
  for (uint32_t i = 0; i < node->arity; i++)
    if (occurs_or_is_large(store, variable, expr_arg(store, expr, i), reach)) return true;
  return false;
}

static bool unify_within(Store *store, Expr left, Expr right, uint32_t *reach) {
  left = follow_bindings(store, left);
  right = follow_bindings(store, right);
  store->work++;
  if (left == right) return true;
  if (expr_is_variable(store, left) || expr_is_variable(store, right)) {
    Expr variable = expr_is_variable(store, left) ? left : right, value = variable == left ? right : left;
    if (occurs_or_is_large(store, variable, value, reach)) return false;
    store->bindings[expr_head(store, variable) - FIRST_VARIABLE] = value;
    PUSH(store->memory, store->trail, expr_head(store, variable) - FIRST_VARIABLE);
    return true;
  }
  const ExprNode *first = expr_node(store, left), *second = expr_node(store, right);
  if (first->head != second->head || !(first->open_size || second->open_size) || !*reach) return false;
  --*reach;
  for (uint32_t i = 0; i < first->arity; i++)
    if (!unify_within(store, expr_arg(store, left, i), expr_arg(store, right, i), reach)) return false;
  return true;
}

bool expr_unify(Store *store, Expr left, Expr right) {
  uint32_t reach = OPEN_SIZE;
  return left && right && unify_within(store, left, right, &reach);
}

static Expr resolve_within(Store *store, Expr expr, uint32_t *reach) {
  expr = follow_bindings(store, expr);
  const ExprNode *at = expr_node(store, expr);
  if (!at->open_size || !at->arity || !*reach) return expr;
  --*reach;
  uint32_t head = at->head, arity = at->arity, written = at->written;
  for (uint32_t i = 0; i < arity; i++) {
    Expr arg = resolve_within(store, expr_arg(store, expr, i), reach);
    PUSH(store->memory, store->scratch, arg);
  }
  return expr_make(store, head, arity, written);
}

Expr expr_resolve(Store *store, Expr expr) {
  uint32_t reach = OPEN_SIZE;
  expr = resolve_within(store, expr, &reach);
  return reach && !expr_is_large(store, expr) ? expr : NO_EXPR;
}

void store_unbind(Store *store, uint32_t trail_height) {
  while (store->trail.count > trail_height)
    store->bindings[store->trail.items[--store->trail.count]] = NO_EXPR;
}
