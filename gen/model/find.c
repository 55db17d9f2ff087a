// Decides whether a theory is one for finite models, and tries carriers of growing sizes.
#include "gen/model/solver.h"

enum { SHARE_OF_ONE_SIZE = 4 };

static bool is_small(const Theory *theory, Term term) {
  return !term || theory_node(theory, term).size <= MAX_MODEL_TERM;
}

// An equation between two sort formers would have them share a carrier.
static bool suits_models(const Theory *theory, const Statement *rule) {
  for (uint32_t i = 0; i < rule->arity; i++)
    if (!is_small(theory, rule->premises[i])) return false;
  return is_small(theory, rule->left) && is_small(theory, rule->right) && is_small(theory, rule->sort) &&
         (rule->kind < RULE_EQUATION || rule->sort ||
          theory_node(theory, rule->left).head == theory_node(theory, rule->right).head);
}

// Only the carriers are trusted to be in range, so each argument must come from the one that its place wants.
static bool fits_carrier(const Theory *theory, const Statement *rule, Term term, Term sort) {
  if (!term) return true;
  Node node = theory_node(theory, term);
  const Statement *former = node_is_variable(node) ? NULL : theory_statement(theory, node.head);
  Term found = former ? former->sort : rule->premises[node.head - FIRST_VARIABLE];
  if (found && sort ? theory_node(theory, found).head != theory_node(theory, sort).head : found != sort)
    return false;
  for (uint32_t i = 0; former && i < node.arity; i++)
    if (!fits_carrier(theory, rule, node.args[i], former->premises[i])) return false;
  return true;
}

static bool can_model(const Theory *theory, const Statement *rule) {
  if (!suits_models(theory, rule)) return false;
  for (uint32_t i = 0; i < rule->arity; i++)
    if (!fits_carrier(theory, rule, rule->premises[i], NO_TERM)) return false;
  return fits_carrier(theory, rule, rule->sort, NO_TERM) &&
         fits_carrier(theory, rule, rule->left, rule->sort) &&
         fits_carrier(theory, rule, rule->right, rule->sort);
}

static bool gather_rules(Model *model, Scope scope) {
  Theory *theory = model->theory;
  uint32_t cursor = 0;
  if (theory_next_note(theory, scope.language, "calculus", &cursor) || !can_model(theory, &model->goal))
    return false;
  for (RuleId id = 0; id < theory->kernel.rules.count; id++) {
    if (!kernel_in_scope(&theory->kernel, scope, id)) continue;
    if (model->rules.count == MAX_MODEL_RULES || !can_model(theory, theory_statement(theory, id)))
      return false;
    PUSH(theory->memory, model->rules, id);
  }
  RESERVE(theory->memory, model->tables, theory->kernel.rules.count);
  return true;
}

static bool inhabit(Model *model, Term sort, RuleList *inhabited) {
  if (model_size(model, sort)) return false;
  RuleId former = theory_node(model->theory, sort).head;
  model->tables.items[former].size = 1;
  PUSH(model->theory->memory, *inhabited, former);
  return true;
}

// A sort that has no term under the goal's premises stays empty, which makes more rules hold.
static RuleList inhabited_sorts(Model *model) {
  RuleList inhabited = {0};
  const Statement *goal = &model->goal;
  inhabit(model, goal->sort ? goal->sort : goal->left, &inhabited);
  for (uint32_t i = 0; i < goal->arity; i++) inhabit(model, goal->premises[i], &inhabited);
  for (bool grown = true; grown;) {
    grown = false;
    for (uint32_t i = 0; i < model->rules.count; i++) {
      const Statement *rule = theory_statement(model->theory, model->rules.items[i]);
      uint32_t met = 0;
      while (met < rule->arity && model_size(model, rule->premises[met])) met++;
      if (rule->kind == RULE_TERM && met == rule->arity) grown |= inhabit(model, rule->sort, &inhabited);
    }
  }
  return inhabited;
}

static bool try_sizes(Solver *solver, uint64_t budget) {
  const Model *model = solver->model;
  if (model->goal.sort && model_size(model, model->goal.sort) < 2) return false;
  solver->most_work = solver->work + budget / SHARE_OF_ONE_SIZE;
  return solver_ground(solver) && solver_solve(solver) && model_check(model);
}

// Every way to share out `extra` elements among these carriers, the most to the first.
static bool share_out(Solver *solver, const RuleId *sorts, uint32_t count, uint32_t extra, uint64_t budget) {
  if (!count) return !extra && try_sizes(solver, budget);
  for (uint32_t more = extra < MAX_CARRIER ? extra + 1 : MAX_CARRIER;
       more-- > 0 && solver->work++ < budget;) {
    solver->model->tables.items[sorts[0]].size = 1 + more;
    if (share_out(solver, sorts + 1, count - 1, extra - more, budget)) return true;
  }
  return false;
}

bool model_find(Model *model, Theory *theory, Scope scope, Statement goal, uint64_t budget) {
  *model = (Model){theory, goal, .values = {0}};
  if (goal.kind < RULE_EQUATION || !gather_rules(model, scope)) return false;
  if (!goal.sort && !theory_node(theory, goal.left).arity) return false;
  RuleList sorts = inhabited_sorts(model);
  Solver solver = {.model = model};
  bool found = false;
  for (uint32_t extra = 0; extra <= sorts.count * (MAX_CARRIER - 1) && !found && solver.work < budget;
       extra++)
    found = share_out(&solver, sorts.items, sorts.count, extra, budget);
  void *blocks[] = {sorts.items,
                    solver.lookups.items,
                    solver.indexes.items,
                    solver.conditions.items,
                    solver.constraints.items,
                    solver.instances.items,
                    solver.elements.items,
                    solver.cells.items,
                    solver.watches.items,
                    solver.filled.items,
                    solver.slots.items};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) memory_free(theory->memory, blocks[i]);
  return found;
}

void model_free(Model *model) {
  memory_free(model->theory->memory, model->rules.items);
  memory_free(model->theory->memory, model->tables.items);
  memory_free(model->theory->memory, model->cells.items);
}
