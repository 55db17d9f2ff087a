// Between the kernel's terms and expressions.
#include "complete/store.h"

// Where each argument of an expression stands among the premises of its rule.
static void premise_order(const Theory *theory, RuleId rule, uint8_t *order) {
  const Phrase *phrase = &theory->rules.items[rule].phrase;
  uint32_t count = 0;
  for (; count < phrase->written_count; count++) order[count] = phrase->written[count];
  for (uint32_t i = 0; i < phrase->statement.arity; i++)
    if (!theory_is_written(theory, rule, i)) order[count++] = (uint8_t)i;
}

static Expr import_former(Store *store, Node node, const Expr *images) {
  uint8_t order[MAX_ARITY] = {0};
  premise_order(store->theory, node.head, order);
  for (uint32_t i = 0; i < node.arity; i++) PUSH(store->memory, store->scratch, images[order[i]]);
  return expr_make(store, node.head, node.arity, store->theory->rules.items[node.head].phrase.written_count);
}

static Expr note_import(Store *store, Expr expr) {
  if (expr > store->last_import) store->last_import = expr;
  return expr;
}

Expr expr_constant(Store *store, Term term) {
  PUSH(store->memory, store->constants, term);
  return note_import(store, expr_make(store, FIRST_CONSTANT + store->constants.count - 1, 0, 0));
}

static Expr import_closed(void *state, Term term, const Expr *images) {
  Store *store = state;
  Node node = theory_node(store->theory, term);
  Expr expr = node_is_variable(node) ? NO_EXPR : import_former(store, node, images);
  return expr && expr_node(store, expr)->depth <= EXPR_DEPTH ? note_import(store, expr)
                                                             : expr_constant(store, term);
}

Expr expr_import(Store *store, Term term) {
  Expr expr = term ? map_get(&store->closed_imports, term) : NO_EXPR;
  if (expr || !term) return expr;
  return term_rebuild(theory_terms(store->theory), term, &store->closed_imports, import_closed, store);
}

static Expr import_open(void *state, Term term, const Expr *images) {
  Store *store = state;
  Node node = theory_node(store->theory, term);
  if (!node.variable_bound) return expr_import(store, term);
  Expr expr = node_is_variable(node) ? expr_variable(store, node.head - FIRST_VARIABLE)
                                     : import_former(store, node, images);
  return expr_is_large(store, expr) ? NO_EXPR : note_import(store, expr);
}

Expr expr_import_pattern(Store *store, Term term) {
  Expr expr = term ? map_get(&store->open_imports, term) : NO_EXPR;
  if (expr || !term) return expr;
  return term_rebuild(theory_terms(store->theory), term, &store->open_imports, import_open, store);
}

// Gathers on `scratch`, so that recursion needs little stack.
Term expr_export(Store *store, Expr expr, Map *exported) {
  ExprNode node = *expr_node(store, expr);
  if (node.head >= FIRST_CONSTANT) return store->constants.items[node.head - FIRST_CONSTANT];
  Term term = map_get(exported, expr);
  if (term) return term;
  uint8_t order[MAX_ARITY] = {0};
  premise_order(store->theory, node.head, order);
  uint32_t base = store->scratch.count;
  for (uint32_t i = 0; i < node.arity; i++) PUSH(store->memory, store->scratch, NO_TERM);
  for (uint32_t i = 0; i < node.arity; i++) {
    Term arg = expr_export(store, expr_arg(store, expr, i), exported);
    store->scratch.items[base + order[i]] = arg;
  }
  store->scratch.count = base;
  term = term_make(theory_terms(store->theory), node.head, store->scratch.items + base, node.arity);
  map_put(store->memory, exported, expr, term);
  return term;
}

static Expr instantiate_at(Store *store, Term pattern, Expr expr) {
  ExprNode node = *expr_node(store, expr);
  Expr values[MAX_ARITY];
  uint8_t order[MAX_ARITY] = {0};
  premise_order(store->theory, node.head, order);
  for (uint32_t i = 0; i < node.arity; i++) values[order[i]] = expr_arg(store, expr, i);
  return expr_substitute(store, expr_import_pattern(store, pattern), values);
}

Expr expr_sort(Store *store, Expr expr) {
  uint32_t head = expr_head(store, expr);
  if (head >= FIRST_LAW - 1) return NO_EXPR;
  if (head < FIRST_CONSTANT) return instantiate_at(store, theory_statement(store->theory, head)->sort, expr);
  return expr_import(store,
                     kernel_sort_of(&store->theory->kernel, store->constants.items[head - FIRST_CONSTANT]));
}

Expr expr_arg_sort(Store *store, Expr expr, uint32_t at) {
  uint8_t order[MAX_ARITY] = {0};
  premise_order(store->theory, expr_head(store, expr), order);
  return instantiate_at(store, theory_statement(store->theory, expr_head(store, expr))->premises[order[at]],
                        expr);
}
