// Ordered rewriting with a run's laws. One that is not oriented applies wherever its instance goes down.
#include "complete/run.h"

#include <string.h>

enum { ORIENTED_ROOT = 1, UNORIENTED_ROOT = 2, PENDING_ROOM = 64 };

static uint32_t new_branch(Run *run, uint32_t head, uint32_t sibling) {
  PUSH(run->laws->store.memory, run->branches, (Branch){.head = head, .sibling = sibling});
  return run->branches.count - 1;
}

static uint32_t child_for(const Run *run, uint32_t branch, uint32_t head) {
  uint32_t child = run->branches.items[branch].child;
  while (child && run->branches.items[child].head != head) child = run->branches.items[child].sibling;
  return child;
}

static void index_facet(Run *run, uint32_t branch, Facet facet) {
  Store *store = &run->laws->store;
  Expr pending[PENDING_ROOM] = {run_law(run, facet / 2)->sides[facet % 2]};
  for (uint32_t count = 1, depth = 0; count && depth < INDEX_DEPTH; depth++) {
    Expr expr = pending[--count];
    const ExprNode *node = expr_node(store, expr);
    if (count + node->written > PENDING_ROOM) break;
    bool any = node->head >= FIRST_VARIABLE;
    uint32_t child = any ? run->branches.items[branch].any : child_for(run, branch, node->head);
    if (!child) {
      child = new_branch(run, node->head, any ? 0 : run->branches.items[branch].child);
      *(any ? &run->branches.items[branch].any : &run->branches.items[branch].child) = child;
    }
    branch = child;
    for (uint32_t i = node->written; i-- > 0;) pending[count++] = expr_arg(store, expr, i);
  }
  PUSH(store->memory, run->entries, (struct Entry){facet, run->branches.items[branch].entries});
  run->branches.items[branch].entries = run->entries.count;
}

void reduce_index(Run *run, LawId id) {
  while (run->branches.count <= UNORIENTED_ROOT) new_branch(run, 0, 0);
  bool oriented = run_law(run, id)->oriented;
  index_facet(run, oriented ? ORIENTED_ROOT : UNORIENTED_ROOT, 2 * id);
  if (!oriented) index_facet(run, UNORIENTED_ROOT, 2 * id + 1);
}

typedef struct Query {
  Run *run;
  Expr subject, result;
  Expr sort; // of the subject, if that is a variable
  bool (*try_facet)(struct Query *query, Facet facet);
  Expr pending[PENDING_ROOM];
} Query;

static bool search_branch(Query *query, uint32_t at, uint32_t count) {
  Run *run = query->run;
  Store *store = &run->laws->store;
  store->work++;
  for (uint32_t *link = &run->branches.items[at].entries; *link;) {
    struct Entry *entry = &run->entries.items[*link - 1];
    if (run_law(run, entry->facet / 2)->retired) {
      *link = entry->next;
      continue;
    }
    if (query->try_facet(query, entry->facet)) return true;
    link = &entry->next;
  }
  if (!count) return false;
  Expr expr = query->pending[count - 1];
  uint32_t any = run->branches.items[at].any;
  if (any && search_branch(query, any, count - 1)) return true;
  const ExprNode *node = expr_node(store, expr);
  uint32_t child = node->head >= FIRST_VARIABLE ? 0 : child_for(run, at, node->head), more = count - 1;
  if (!child) return false;
  for (uint32_t i = node->written; i-- > 0;) query->pending[more++] = expr_arg(store, expr, i);
  bool found = search_branch(query, child, more);
  query->pending[count - 1] = expr;
  return found;
}

static bool search_index(Query *query, uint32_t root) {
  query->pending[0] = query->subject;
  return root < query->run->branches.count && search_branch(query, root, 1);
}

// A side that is a variable stands for any term of the law's sort.
static bool match_facet(const Query *query, const Law *law, uint32_t side, Expr *values) {
  Store *store = &query->run->laws->store;
  memset(values, 0, law->shown * sizeof *values);
  if (!expr_match(store, law->sides[side], query->subject, values)) return false;
  if (!expr_is_variable(store, law->sides[side])) return true;
  Expr sort = expr_is_variable(store, query->subject) ? query->sort : expr_sort(store, query->subject);
  return expr_match(store, law->sort, sort, values);
}

static void record_instance(Run *run, LawId law, const Expr *values) {
  if (!run->record) return;
  Reason reason = {laws_instance(run->laws, law, values), NO_EXPR};
  PUSH(run->laws->store.memory, *run->record, reason);
}

static void record_congruence(Run *run, Expr expr, Expr other) {
  if (run->record) PUSH(run->laws->store.memory, *run->record, (Reason){expr, other});
}

static bool rewrite_by_facet(Query *query, Facet facet) {
  Run *run = query->run;
  Store *store = &run->laws->store;
  const Law *law = run_law(run, facet / 2);
  uint32_t side = facet % 2;
  if (law->variables[!side] & ~law->variables[side]) return false;
  Expr values[LAW_VARIABLES];
  if (!match_facet(query, law, side, values)) return false;
  query->result = expr_substitute(store, law->sides[!side], values);
  if (law->oriented ? expr_is_large(store, query->result)
                    : !order_greater(store, run->order, query->subject, query->result))
    return false;
  record_instance(run, facet / 2, values);
  return true;
}

static Expr reduce_root(Run *run, Expr expr) {
  Query query;
  query.run = run;
  query.subject = expr;
  query.try_facet = rewrite_by_facet;
  return search_index(&query, ORIENTED_ROOT) || search_index(&query, UNORIENTED_ROOT) ? query.result
                                                                                      : NO_EXPR;
}

static Expr reduce_within(Run *run, Expr expr, uint32_t depth);

static Expr reduce_args(Run *run, Expr expr, uint32_t depth) {
  Store *store = &run->laws->store;
  const ExprNode *node = expr_node(store, expr);
  uint32_t head = node->head, arity = node->arity, written = node->written;
  bool changed = false;
  for (uint32_t i = 0; i < arity; i++) {
    Expr arg = reduce_within(run, expr_arg(store, expr, i), depth + 1);
    changed |= arg != expr_arg(store, expr, i);
    PUSH(store->memory, store->scratch, arg);
  }
  if (!changed) {
    store->scratch.count -= arity;
    return expr;
  }
  Expr reduced = expr_make(store, head, arity, written);
  record_congruence(run, expr, reduced);
  return reduced;
}

static Expr reduce_within(Run *run, Expr expr, uint32_t depth) {
  Store *store = &run->laws->store;
  store->work++;
  if (expr_is_variable(store, expr)) return expr;
  if (depth > 2 * EXPR_DEPTH) run->leash = 0;
  Expr normal = expr;
  while (run->leash && !expr_is_variable(store, normal) && expr_node(store, normal)->stamp != store->stamp) {
    normal = reduce_args(run, normal, depth);
    if (!run->leash || expr_node(store, normal)->stamp == store->stamp) break;
    Expr next = reduce_root(run, normal);
    if (!next) {
      store->nodes.items[normal].normal = normal;
      store->nodes.items[normal].stamp = store->stamp;
      break;
    }
    run->leash = store_is_spent(store) ? 0 : run->leash - 1;
    normal = next;
  }
  if (expr_node(store, normal)->stamp == store->stamp) normal = expr_node(store, normal)->normal;
  store->nodes.items[expr].normal = normal;
  store->nodes.items[expr].stamp = store->stamp;
  return normal;
}

Expr reduce_expr(Run *run, Expr expr) {
  Expr normal = reduce_within(run, expr, 0);
  if (!run->leash) run->laws->store.stamp++;
  return normal;
}

bool reduce_applies(Run *run, LawId law, Expr expr, bool at_root) {
  Store *store = &run->laws->store;
  if (expr_is_variable(store, expr)) return false;
  if (at_root) {
    Query query;
    query.run = run;
    query.subject = expr;
    if (rewrite_by_facet(&query, 2 * law) ||
        (!run_law(run, law)->oriented && rewrite_by_facet(&query, 2 * law + 1)))
      return true;
  }
  for (uint32_t i = 0; i < expr_node(store, expr)->written; i++)
    if (reduce_applies(run, law, expr_arg(store, expr, i), true)) return true;
  return false;
}

// Here `result` is given: the other side must match it.
static bool equate_by_facet(Query *query, Facet facet) {
  Store *store = &query->run->laws->store;
  const Law *law = run_law(query->run, facet / 2);
  uint32_t side = facet % 2;
  Expr values[LAW_VARIABLES];
  if (!match_facet(query, law, side, values) || !expr_match(store, law->sides[!side], query->result, values))
    return false;
  record_instance(query->run, facet / 2, values);
  return true;
}

static bool subsumed_at_root(Run *run, Expr left, Expr right, Expr sort) {
  bool turn = expr_is_variable(&run->laws->store, left);
  Query query;
  query.run = run;
  query.subject = turn ? right : left;
  query.result = turn ? left : right;
  query.sort = sort;
  query.try_facet = equate_by_facet;
  return search_index(&query, UNORIENTED_ROOT);
}

bool reduce_subsumed(Run *run, Expr left, Expr right, Expr sort) {
  Store *store = &run->laws->store;
  if (left == right || subsumed_at_root(run, left, right, sort)) return true;
  if (expr_head(store, left) != expr_head(store, right)) return false;
  uint32_t differing = 0, differences = 0;
  for (uint32_t i = 0; i < expr_node(store, left)->arity; i++)
    if (expr_arg(store, left, i) != expr_arg(store, right, i)) differing = i, differences++;
  if (differences != 1) return false;
  Expr mine = expr_arg(store, left, differing), theirs = expr_arg(store, right, differing);
  sort = expr_is_variable(store, mine) && expr_is_variable(store, theirs)
             ? expr_arg_sort(store, left, differing)
             : NO_EXPR;
  if (!reduce_subsumed(run, mine, theirs, sort)) return false;
  record_congruence(run, left, right);
  return true;
}
