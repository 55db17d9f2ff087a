// Associativity and commutativity have endless consequences that only shuffle arguments. Ordered rewriting
// with x y = y x, (x y) z = x (y z) and x (y z) = y (x z) already sorts every closed instance, so the rest
// can go.
#include "complete/run.h"

enum { SYMMETRY_COMMUTES = 1, SYMMETRY_ASSOCIATES = 2, SYMMETRY_BOTH = 3, SHUFFLE_WEIGHT = 5 };

static bool is_binary(const Store *store, Expr expr, uint32_t head) {
  return expr_head(store, expr) == head && expr_node(store, expr)->written == 2;
}

static bool are_distinct_variables(const Store *store, Expr first, Expr second) {
  return first != second && expr_is_variable(store, first) && expr_is_variable(store, second);
}

static bool is_associativity(const Store *store, Expr left, Expr right) {
  uint32_t head = expr_head(store, left);
  Expr early = expr_arg(store, left, 0), late = expr_arg(store, right, 1);
  if (!is_binary(store, early, head) || !is_binary(store, late, head)) return false;
  Expr x = expr_arg(store, early, 0), y = expr_arg(store, early, 1), z = expr_arg(store, left, 1);
  return are_distinct_variables(store, x, y) && are_distinct_variables(store, y, z) && x != z &&
         x == expr_arg(store, right, 0) && y == expr_arg(store, late, 0) && z == expr_arg(store, late, 1);
}

void joinable_note_law(Run *run, const Law *law) {
  Store *store = &run->laws->store;
  Expr left = law->sides[0], right = law->sides[1];
  uint32_t head = expr_head(store, left);
  if (!is_binary(store, left, head) || !is_binary(store, right, head)) return;
  Expr x = expr_arg(store, left, 0), y = expr_arg(store, left, 1);
  uint32_t symmetry = map_get(&run->symmetries, head + 1);
  if (are_distinct_variables(store, x, y) && x == expr_arg(store, right, 1) && y == expr_arg(store, right, 0))
    symmetry |= SYMMETRY_COMMUTES;
  if (is_associativity(store, left, right)) symmetry |= SYMMETRY_ASSOCIATES;
  if (symmetry) map_put(store->memory, &run->symmetries, head + 1, symmetry);
}

static uint64_t scramble(uint64_t hash) {
  hash *= UINT64_C(0xD6E8FEB86659FD93);
  return (hash ^ hash >> 32) * UINT64_C(0xD6E8FEB86659FD93) + 1;
}

// The same for expressions that differ by the symmetries. Under `within`, it is the sum over the operands.
static uint64_t shuffle_hash(Run *run, Expr expr, uint32_t within) {
  Store *store = &run->laws->store;
  const ExprNode *node = expr_node(store, expr);
  store->work++;
  uint32_t symmetry = node->written == 2 ? map_get(&run->symmetries, node->head + 1) : 0;
  uint64_t hash = 0;
  for (uint32_t i = 0; i < node->written; i++) {
    uint64_t arg =
        shuffle_hash(run, expr_arg(store, expr, i), symmetry == SYMMETRY_BOTH ? node->head : NO_ID);
    hash = symmetry & SYMMETRY_COMMUTES ? hash + arg : scramble(hash + arg);
  }
  return node->head == within ? hash : scramble(scramble(node->head + UINT64_C(1)) ^ hash);
}

bool joinable(Run *run, Expr left, Expr right) {
  const Store *store = &run->laws->store;
  double weight = expr_node(store, left)->weight;
  return run->symmetries.count && weight > SHUFFLE_WEIGHT && weight == expr_node(store, right)->weight &&
         shuffle_hash(run, left, NO_ID) == shuffle_hash(run, right, NO_ID);
}
