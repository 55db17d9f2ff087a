// The terms of a completion. They are hash-consed like the kernel's, but the newest can be thrown away, and
// they have two kinds of leaves: variables, and constants that stand for the metavariables of the goal.
#ifndef COMPLETE_STORE_H
#define COMPLETE_STORE_H

#include "rewrite/engine.h"

typedef uint32_t Expr;
typedef VECTOR(Expr) Exprs;

// Recursion is safe because no expression is much deeper than EXPR_DEPTH, and none that is walked as a tree
// is larger than OPEN_SIZE.
enum { NO_EXPR = 0, EXPR_DEPTH = 300, OPEN_SIZE = 3000, LAW_VARIABLES = 64, STORE_VARIABLES = 1024 };

// Heads below FIRST_CONSTANT are rules. FIRST_LAW + n heads an instance of law n.
#define FIRST_CONSTANT UINT32_C(0x40000000)
#define FIRST_LAW UINT32_C(0x60000000)

typedef struct {
  uint32_t head, args; // the written arguments come first
  uint32_t chained;    // the next in its bucket
  uint32_t hash;
  uint16_t arity, written;
  uint16_t depth;
  uint16_t open_size; // as a tree, leaving out closed parts; so 0 if it is closed
  Expr normal;        // valid while `stamp` is the store's
  uint32_t stamp;
  uint64_t shape; // a hash of the written parts
  double weight;  // their number as a tree
} ExprNode;

typedef struct {
  Rewriter *rewriter;
  Theory *theory;
  Memory *memory;
  VECTOR(ExprNode) nodes;
  Exprs args, buckets;
  Exprs scratch;      // arguments being gathered
  TermList constants; // what each stands for
  Map closed_imports, open_imports;
  Expr last_import;
  uint32_t stamp;
  uint64_t work, most_work;       // every loop counts here, so that time follows the budget
  Expr bindings[STORE_VARIABLES]; // of unification
  Exprs trail;                    // the variables bound
} Store;

static inline const ExprNode *expr_node(const Store *store, Expr expr) { return &store->nodes.items[expr]; }
static inline Expr expr_arg(const Store *store, Expr expr, uint32_t at) {
  return store->args.items[expr_node(store, expr)->args + at];
}
static inline uint32_t expr_head(const Store *store, Expr expr) { return expr_node(store, expr)->head; }
static inline bool expr_is_variable(const Store *store, Expr expr) {
  return expr_head(store, expr) >= FIRST_VARIABLE;
}
static inline bool expr_is_large(const Store *store, Expr expr) {
  return expr_node(store, expr)->open_size > OPEN_SIZE || expr_node(store, expr)->depth > 2 * EXPR_DEPTH;
}
static inline bool store_is_spent(const Store *store) { return store->work > store->most_work; }

// Within the kernel's open proof.
INTERNAL void store_init(Store *store, Rewriter *rewriter);
INTERNAL void store_free(Store *store);
// Throws away every expression from this one on, and voids every normal form.
INTERNAL void store_rewind(Store *store, Expr first);

// Takes its arguments off the end of `scratch`.
INTERNAL Expr expr_make(Store *store, uint32_t head, uint32_t arity, uint32_t written);
INTERNAL Expr expr_variable(Store *store, uint32_t number);
INTERNAL Expr expr_with_arg(Store *store, Expr expr, uint32_t at, Expr arg);

// A new constant that stands for the term.
INTERNAL Expr expr_constant(Store *store, Term term);
// A term of the proof. What lies too deep in it becomes a constant.
INTERNAL Expr expr_import(Store *store, Term term);
// A part of a rule, with variables for its metavariables; NO_EXPR if it is too large.
INTERNAL Expr expr_import_pattern(Store *store, Term term);
// A closed expression. `exported` remembers results between calls.
INTERNAL Term expr_export(Store *store, Expr expr, Map *exported);
// NO_EXPR for a sort or a variable.
INTERNAL Expr expr_sort(Store *store, Expr expr);
// The sort that the former wants there.
INTERNAL Expr expr_arg_sort(Store *store, Expr expr, uint32_t at);

// Replaces variable i by values[i].
INTERNAL Expr expr_substitute(Store *store, Expr pattern, const Expr *values);
INTERNAL Expr expr_shift(Store *store, Expr expr, uint32_t by);
// Extends `values`, where NO_EXPR is unbound.
INTERNAL bool expr_match(Store *store, Expr pattern, Expr expr, Expr *values);
// Extends the store's bindings, even if it fails.
INTERNAL bool expr_unify(Store *store, Expr left, Expr right);
// With the bindings put in; NO_EXPR if that is too large.
INTERNAL Expr expr_resolve(Store *store, Expr expr);
INTERNAL void store_unbind(Store *store, uint32_t trail_height);

#endif
