#include "complete/order.h"

enum { PATH_REACH = 20000 };

static int rank_class(const ExprNode *node) { return node->written ? 2 : node->head >= FIRST_CONSTANT; }

static bool ranks_above(const Store *store, const ExprNode *left, const ExprNode *right) {
  if (rank_class(left) != rank_class(right)) return rank_class(left) > rank_class(right);
  if (left->head >= FIRST_CONSTANT) return left->head > right->head;
  return equations_before(&store->rewriter->equations, right->head, left->head);
}

// The first written argument in which two expressions of one former differ, or their number.
static uint32_t first_difference(const Store *store, Expr left, Expr right) {
  uint32_t at = 0;
  while (at < expr_node(store, left)->written && expr_node(store, expr_arg(store, left, at))->shape ==
                                                     expr_node(store, expr_arg(store, right, at))->shape)
    at++;
  return at;
}

// False once a count goes below 0.
static bool count_variables(Store *store, Expr expr, int16_t *counts, int16_t each) {
  const ExprNode *node = expr_node(store, expr);
  store->work++;
  if (!node->open_size) return true;
  if (node->head >= FIRST_VARIABLE) {
    int16_t *count = &counts[(node->head - FIRST_VARIABLE) % (2 * LAW_VARIABLES)];
    *count = (int16_t)(*count + each);
    return *count >= 0;
  }
  for (uint32_t i = 0; i < node->written; i++)
    if (!count_variables(store, expr_arg(store, expr, i), counts, each)) return false;
  return true;
}

static bool has_the_variables(Store *store, Expr left, Expr right) {
  if (!expr_node(store, right)->open_size) return true;
  int16_t counts[2 * LAW_VARIABLES] = {0};
  return count_variables(store, left, counts, 1) && count_variables(store, right, counts, -1);
}

static bool weighs_more(Store *store, Expr left, Expr right) {
  const ExprNode *first = expr_node(store, left), *second = expr_node(store, right);
  store->work++;
  if (first->weight < second->weight || first->head >= FIRST_VARIABLE) return false;
  if (first->weight == second->weight) {
    if (second->head >= FIRST_VARIABLE) return false;
    if (first->head != second->head)
      return ranks_above(store, first, second) && has_the_variables(store, left, right);
    uint32_t at = first_difference(store, left, right);
    if (at == first->written || !weighs_more(store, expr_arg(store, left, at), expr_arg(store, right, at)))
      return false;
  }
  return has_the_variables(store, left, right);
}

typedef struct {
  Store *store;
  uint32_t reach; // shared subterms could make the comparison exponential; past this, the answer is no
} PathComparison;

static bool path_above(PathComparison *comparison, Expr left, Expr right);

static bool above_each_arg(PathComparison *comparison, Expr left, Expr right, uint32_t from) {
  for (uint32_t i = from; i < expr_node(comparison->store, right)->written; i++)
    if (!path_above(comparison, left, expr_arg(comparison->store, right, i))) return false;
  return true;
}

static bool some_arg_reaches(PathComparison *comparison, Expr left, Expr right, uint32_t from) {
  const Store *store = comparison->store;
  for (uint32_t i = from; i < expr_node(store, left)->written; i++) {
    Expr arg = expr_arg(store, left, i);
    if (expr_node(store, arg)->shape == expr_node(store, right)->shape || path_above(comparison, arg, right))
      return true;
  }
  return false;
}

static bool path_above(PathComparison *comparison, Expr left, Expr right) {
  Store *store = comparison->store;
  const ExprNode *first = expr_node(store, left), *second = expr_node(store, right);
  if (first->head >= FIRST_VARIABLE || first->shape == second->shape || !comparison->reach) return false;
  comparison->reach--;
  store->work++;
  if (second->head >= FIRST_VARIABLE) return first->open_size && some_arg_reaches(comparison, left, right, 0);
  if (first->head != second->head)
    return ranks_above(store, first, second) ? above_each_arg(comparison, left, right, 0)
                                             : some_arg_reaches(comparison, left, right, 0);
  uint32_t at = first_difference(store, left, right);
  if (at == first->written) return false;
  return path_above(comparison, expr_arg(store, left, at), expr_arg(store, right, at))
             ? above_each_arg(comparison, left, right, at + 1)
             : some_arg_reaches(comparison, left, right, at + 1);
}

bool order_greater(Store *store, OrderKind kind, Expr left, Expr right) {
  if (expr_is_large(store, left) || expr_is_large(store, right)) return false;
  return kind == ORDER_WEIGHT ? weighs_more(store, left, right)
                              : path_above(&(PathComparison){store, PATH_REACH}, left, right);
}
