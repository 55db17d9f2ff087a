#include "complete/resolve.h"

enum { MOST_CONDITIONS = 12 };

// What is left to do once the needs in hand are met: more needs, or else the caller's turn.
typedef struct {
  Resolution *resolution;
  bool first_only; // the needs belong to a closed sort, where one witness is as good as another
} Search;

VariableSet resolution_conditions(Store *store, const Statement *rule, VariableSet shown) {
  VariableSet conditions = {{0}};
  for (uint32_t i = rule->arity; i-- > 0;) {
    if (!variables_have(shown, i)) variables_add(&conditions, i);
    variables_join(
        &shown, subterms_variables(store->theory, &store->rewriter->equations.subterms, rule->premises[i]));
  }
  return conditions;
}

static bool meet_needs(Search search, const Need *needs);

static bool meet_by_former(Search search, const Need *need, RuleId former, Expr sort) {
  Resolution *resolution = search.resolution;
  Store *store = resolution->store;
  Theory *theory = store->theory;
  const Statement *rule = theory_statement(theory, former);
  uint32_t offset = resolution->fresh;
  if (offset + rule->arity > STORE_VARIABLES ||
      !expr_unify(store, expr_shift(store, expr_import_pattern(store, rule->sort), offset), sort))
    return false;
  VariableSet conditions = resolution_conditions(
      store, rule, subterms_variables(theory, &store->rewriter->equations.subterms, rule->sort));
  Need more[MOST_CONDITIONS];
  uint32_t count = 0;
  const Need *next = need->next;
  for (uint32_t i = rule->arity; i-- > 0;) {
    resolution->sorts[offset + i] = expr_shift(store, expr_import_pattern(store, rule->premises[i]), offset);
    if (!variables_have(conditions, i)) continue;
    resolution->cut_short |= !need->depth;
    if (!need->depth || count == MOST_CONDITIONS) return false;
    more[count] = (Need){offset + i, need->depth - 1, next};
    next = &more[count++];
  }
  Expr witness = expr_shift(store, expr_import_pattern(store, theory_generic(theory, former)), offset);
  if (!expr_unify(store, expr_variable(store, need->variable), witness)) return false;
  resolution->fresh += rule->arity;
  if (meet_needs(search, next)) return true;
  resolution->fresh = offset;
  return false;
}

static bool meet_by_premise(Search search, const Need *need, uint32_t premise, Expr sort, bool normal) {
  Store *store = search.resolution->store;
  Term variable = term_variable(theory_terms(store->theory), premise);
  Term stated = derive_sort(store->rewriter, variable), reduced = rewrite_normalize(store->rewriter, stated);
  return !(normal && reduced == stated) &&
         expr_unify(store, expr_import(store, normal ? reduced : stated), sort) &&
         expr_unify(store, expr_variable(store, need->variable), expr_import(store, variable)) &&
         meet_needs(search, need->next);
}

static bool meet_first_need(Search search, const Need *need, Expr sort) {
  Store *store = search.resolution->store;
  Rewriter *rewriter = store->rewriter;
  uint32_t height = store->trail.count;
  for (uint32_t i = 0; i < 2 * rewriter->kernel->proof.assumed; i++) {
    if (meet_by_premise(search, need, i / 2, sort, i % 2)) return true;
    store_unbind(store, height);
  }
  RuleList *formers = &rewriter->candidates;
  uint32_t first = formers->count;
  equations_list(&rewriter->equations, rewriter->scope, LIST_PRODUCERS, expr_head(store, sort), formers);
  bool met = false;
  for (uint32_t i = first; i < formers->count && !met; i++) {
    store->work += 20;
    met = meet_by_former(search, need, formers->items[i], sort);
    if (!met) store_unbind(store, height);
  }
  formers->count = first;
  return met;
}

static bool meet_closed_need(Resolution *resolution, Need need, Expr sort) {
  if (map_get(&resolution->failures, sort) > need.depth) {
    resolution->cut_short = true;
    return false;
  }
  if (meet_first_need((Search){resolution, true}, &need, sort)) return true;
  map_put(resolution->store->memory, &resolution->failures, sort, need.depth + 1);
  return false;
}

// Indices that nothing has settled get values last.
static bool meet_leftovers(Search search) {
  Resolution *resolution = search.resolution;
  for (uint32_t i = resolution->fresh; resolution->closed && i-- > 0;)
    if (!resolution->store->bindings[i]) return meet_needs(search, &(Need){i, 1, NULL});
  return resolution->accept(resolution->state);
}

static bool meet_needs(Search search, const Need *needs) {
  Resolution *resolution = search.resolution;
  Store *store = resolution->store;
  if (store->work > resolution->most_work) return false;
  if (!needs) return search.first_only || meet_leftovers(search);
  if (store->bindings[needs->variable]) return meet_needs(search, needs->next);
  Expr sort = expr_resolve(store, resolution->sorts[needs->variable]);
  if (!sort) return false;
  if (expr_node(store, sort)->open_size) {
    uint32_t depth = needs->depth < resolution->open_depth ? needs->depth : resolution->open_depth;
    return meet_first_need(search, &(Need){needs->variable, depth, needs->next}, sort);
  }
  uint32_t height = store->trail.count, fresh = resolution->fresh;
  if (meet_closed_need(resolution, (Need){needs->variable, needs->depth, NULL}, sort) &&
      meet_needs(search, needs->next))
    return true;
  store_unbind(store, height);
  resolution->fresh = fresh;
  return false;
}

bool resolution_solve(Resolution *resolution, const Need *needs) {
  return meet_needs((Search){resolution, false}, needs);
}
