// The laws that a completion starts from.
#include "complete/laws.h"
#include "complete/resolve.h"

enum {
  SEED_DEPTH = 2,
  AIMED_DEPTH = 12,
  OPEN_DEPTHS = 3,
  SEEDS_PER_EQUATION = 100,
  AIMED_PLACES = 32,
  SEED_WORK_SHARE = 4
};

typedef struct {
  Laws *laws;
  RuleId equation;
  Need needs[LAW_VARIABLES];
  uint32_t need_count, seeds_left;
} Seeding;

static bool add_seed(void *state) {
  Seeding *seeding = state;
  Laws *laws = seeding->laws;
  Store *store = &laws->store;
  if (expr_resolve(store, laws->draft.sides[0]) == expr_resolve(store, laws->draft.sides[1])) return false;
  LawId law = laws_add_draft(laws);
  if (law != NO_ID)
    laws->items.items[law].eager = store->rewriter->equations.rules.items[seeding->equation].use == USE_EAGER;
  return !--seeding->seeds_left;
}

static bool draft_equation(Seeding *seeding) {
  Store *store = &seeding->laws->store;
  Draft *draft = &seeding->laws->draft;
  const Statement *rule = theory_statement(store->theory, seeding->equation);
  if (rule->arity > LAW_VARIABLES) return false;
  const Equation *equation = &store->rewriter->equations.rules.items[seeding->equation];
  VariableSet shown = equation->left;
  variables_join(&shown, equation->right);
  VariableSet conditions = resolution_conditions(store, rule, shown);
  for (uint32_t i = 0; i < rule->arity; i++) {
    draft->variable_sorts[i] = expr_import_pattern(store, rule->premises[i]);
    if (variables_have(conditions, i)) seeding->needs[seeding->need_count++].variable = i;
  }
  draft->sides[0] = expr_import_pattern(store, rule->left);
  draft->sides[1] = expr_import_pattern(store, rule->right);
  draft->sort = expr_import_pattern(store, rule->sort);
  Reason axiom = {expr_import_pattern(store, theory_generic(store->theory, seeding->equation)), NO_EXPR};
  draft->reasons.count = 0;
  PUSH(store->memory, draft->reasons, axiom);
  return draft->sides[0] && draft->sides[1];
}

// Deepens until it has all the seeds that are wanted, or has done this much work.
static void seed_by_resolution(Seeding *seeding, uint32_t most_depth, uint32_t open_depth, uint64_t work) {
  Store *store = &seeding->laws->store;
  Resolution resolution = {.store = store,
                           .sorts = seeding->laws->draft.variable_sorts,
                           .most_work = store->work + work,
                           .open_depth = open_depth,
                           .cut_short = true,
                           .accept = add_seed,
                           .state = seeding};
  for (uint32_t depth = 0; depth <= most_depth && resolution.cut_short && seeding->seeds_left; depth++) {
    for (uint32_t i = 0; i < seeding->need_count; i++) {
      seeding->needs[i].depth = depth;
      seeding->needs[i].next = i + 1 < seeding->need_count ? &seeding->needs[i + 1] : NULL;
    }
    resolution.fresh = theory_statement(store->theory, seeding->equation)->arity;
    resolution.cut_short = false;
    resolution_solve(&resolution, seeding->need_count ? seeding->needs : NULL);
  }
  map_clear(store->memory, &resolution.failures);
}

// The sides are unified with parts of the goal, so one solution is enough.
static void seed_aimed(Seeding *seeding, uint64_t work) {
  seeding->seeds_left = 1;
  for (uint32_t open_depth = 0; open_depth < OPEN_DEPTHS; open_depth++)
    seed_by_resolution(seeding, AIMED_DEPTH, open_depth, work / OPEN_DEPTHS);
}

static bool unify_side(Store *store, const Draft *draft, int side, Expr expr) {
  return expr_unify(store, draft->sides[side], expr) &&
         (!expr_is_variable(store, draft->sides[side]) ||
          expr_unify(store, draft->sort, expr_sort(store, expr)));
}

// Aims at the sides of the goal, and at each pair of parts that congruence leads to.
static void seed_between(Seeding *seeding, Expr left, Expr right, uint64_t work, uint32_t *places) {
  Store *store = &seeding->laws->store;
  if (left == right || !*places) return;
  --*places;
  for (int side = 0; side < 2; side++) {
    if (unify_side(store, &seeding->laws->draft, side, left) &&
        unify_side(store, &seeding->laws->draft, !side, right))
      seed_aimed(seeding, work);
    store_unbind(store, 0);
  }
  if (expr_head(store, left) != expr_head(store, right)) return;
  for (uint32_t i = 0; i < expr_node(store, left)->written; i++)
    seed_between(seeding, expr_arg(store, left, i), expr_arg(store, right, i), work / 4, places);
}

static void seed_within(Seeding *seeding, Expr expr, uint64_t work, uint32_t *places) {
  Store *store = &seeding->laws->store;
  if (!*places) return;
  --*places;
  for (int side = 0; side < 2; side++) {
    if (!expr_is_variable(store, seeding->laws->draft.sides[side]) &&
        unify_side(store, &seeding->laws->draft, side, expr))
      seed_aimed(seeding, work);
    store_unbind(store, 0);
  }
  for (uint32_t i = 0; i < expr_node(store, expr)->written; i++)
    seed_within(seeding, expr_arg(store, expr, i), work, places);
}

static void seed_equation(Laws *laws, RuleId equation, const Expr goal[2]) {
  Seeding seeding = {.laws = laws, .equation = equation};
  Store *store = &laws->store;
  if (store_is_spent(store) || !draft_equation(&seeding)) return;
  uint64_t work = (store->most_work - store->work) / SEED_WORK_SHARE;
  if (seeding.need_count) {
    uint32_t places = AIMED_PLACES;
    seed_between(&seeding, goal[0], goal[1], work / 2, &places);
    for (int side = 0; side < 2; side++) {
      places = AIMED_PLACES;
      seed_within(&seeding, goal[side], work / (8 * AIMED_PLACES), &places);
    }
  }
  seeding.seeds_left = SEEDS_PER_EQUATION;
  seed_by_resolution(&seeding, SEED_DEPTH, SEED_DEPTH, work / 8);
  store_unbind(store, 0);
}

void laws_seed(Laws *laws, const RuleList *equations, const Exprs *goal) {
  for (uint32_t i = 0; i < equations->count; i++) seed_equation(laws, equations->items[i], goal->items);
}

// Gives the part's name, which is a constant that stands for it.
static Expr name_part(Laws *laws, Expr part, Map *names, Map *exported) {
  Store *store = &laws->store;
  Expr name = map_get(names, part), named = part;
  if (name || !expr_node(store, part)->written) return name ? name : part;
  for (uint32_t i = 0; i < expr_node(store, part)->written; i++)
    named = expr_with_arg(store, named, i, name_part(laws, expr_arg(store, part, i), names, exported));
  name = expr_constant(store, expr_export(store, part, exported));
  map_put(store->memory, names, part, name);
  laws->draft.sides[0] = named;
  laws->draft.sides[1] = name;
  laws->draft.sort = expr_sort(store, part);
  laws->draft.reasons.count = 0;
  laws_add_draft(laws);
  return name;
}

void laws_name_parts(Laws *laws, const Exprs *goal) {
  Map names = {0}, exported = {0};
  for (uint32_t i = 0; i < goal->count; i++) name_part(laws, goal->items[i], &names, &exported);
  map_clear(laws->store.memory, &names);
  map_clear(laws->store.memory, &exported);
}
