#include "complete/store.h"

#include <string.h>

enum { FIRST_BUCKETS = 1 << 12, MAKING_WORK = 3 };

static uint64_t stir(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
  return hash ^ hash >> 29;
}

// Each bucket starts with its newest node, so that rewinding can take nodes off the front.
static void grow_buckets(Store *store, uint32_t count) {
  RESERVE(store->memory, store->buckets, count);
  store->buckets.count = count;
  memset(store->buckets.items, 0, count * sizeof(Expr));
  for (Expr expr = 1; expr < store->nodes.count; expr++) {
    Expr *bucket = &store->buckets.items[store->nodes.items[expr].hash & (count - 1)];
    store->nodes.items[expr].chained = *bucket;
    *bucket = expr;
  }
}

void store_init(Store *store, Rewriter *rewriter) {
  *store = (Store){
      .rewriter = rewriter, .theory = rewriter->theory, .memory = rewriter->theory->memory, .stamp = 1};
  PUSH(store->memory, store->nodes, (ExprNode){.head = FIRST_LAW - 1});
  RESERVE(store->memory, store->scratch, 1);
  RESERVE(store->memory, store->args, 1);
  grow_buckets(store, FIRST_BUCKETS);
  for (uint32_t i = 0; i < rewriter->kernel->proof.assumed; i++)
    expr_import(store, term_variable(theory_terms(store->theory), i));
}

void store_free(Store *store) {
  void *blocks[] = {store->nodes.items,   store->args.items,      store->buckets.items,
                    store->scratch.items, store->constants.items, store->trail.items};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) memory_free(store->memory, blocks[i]);
  map_clear(store->memory, &store->closed_imports);
  map_clear(store->memory, &store->open_imports);
}

// An import may be among those thrown away, so the latest of them bounds what can go.
void store_rewind(Store *store, Expr first) {
  if (first <= store->last_import) first = store->last_import + 1;
  while (store->nodes.count > first) {
    const ExprNode *node = &store->nodes.items[--store->nodes.count];
    store->buckets.items[node->hash & (store->buckets.count - 1)] = node->chained;
    store->args.count = node->args;
  }
  store->stamp++;
}

static Expr add_expr(Store *store, ExprNode node, const Expr *args) {
  uint32_t open_size = 0;
  for (uint32_t i = 0; i < node.arity; i++) {
    const ExprNode *arg = expr_node(store, args[i]);
    if (arg->depth >= node.depth && arg->depth < UINT16_MAX) node.depth = (uint16_t)(arg->depth + 1);
    open_size += arg->open_size;
    if (i >= node.written) continue;
    node.shape = stir(node.shape, arg->shape);
    node.weight += arg->weight;
  }
  open_size += open_size || node.head >= FIRST_VARIABLE;
  node.open_size = open_size < UINT16_MAX ? (uint16_t)open_size : UINT16_MAX;
  RESERVE(store->memory, store->args, (size_t)store->args.count + node.arity);
  memcpy(store->args.items + store->args.count, args, node.arity * sizeof *args);
  store->args.count += node.arity;
  PUSH(store->memory, store->nodes, node);
  Expr expr = store->nodes.count - 1;
  store->buckets.items[node.hash & (store->buckets.count - 1)] = expr;
  if (expr > store->buckets.count) grow_buckets(store, store->buckets.count * 4);
  store->work += MAKING_WORK;
  return expr;
}

Expr expr_make(Store *store, uint32_t head, uint32_t arity, uint32_t written) {
  store->work += 1 + arity / 2;
  store->scratch.count -= arity;
  const Expr *args = store->scratch.items + store->scratch.count;
  uint64_t hash = stir(1, head);
  for (uint32_t i = 0; i < arity; i++) hash = stir(hash, args[i]);
  Expr bucket = store->buckets.items[hash & (store->buckets.count - 1)];
  for (Expr expr = bucket; expr; expr = expr_node(store, expr)->chained) {
    const ExprNode *node = expr_node(store, expr);
    if (node->hash != (uint32_t)hash || node->head != head) continue;
    uint32_t same = 0;
    while (same < arity && store->args.items[node->args + same] == args[same]) same++;
    if (same == arity) return expr;
  }
  ExprNode node = {.head = head,
                   .args = store->args.count,
                   .chained = bucket,
                   .hash = (uint32_t)hash,
                   .arity = (uint16_t)arity,
                   .written = (uint16_t)written,
                   .shape = stir(1, head),
                   .weight = 1};
  return add_expr(store, node, args);
}

Expr expr_variable(Store *store, uint32_t number) { return expr_make(store, FIRST_VARIABLE + number, 0, 0); }

Expr expr_with_arg(Store *store, Expr expr, uint32_t at, Expr arg) {
  ExprNode node = *expr_node(store, expr);
  for (uint32_t i = 0; i < node.arity; i++)
    PUSH(store->memory, store->scratch, i == at ? arg : expr_arg(store, expr, i));
  return expr_make(store, node.head, node.arity, node.written);
}
