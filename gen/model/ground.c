// Turns rules into constraints on the cells.
#include "gen/model/solver.h"

enum { MOST_CELLS = 3000, MOST_INSTANCES = 60000 };

// The carrier of each column: the premises, and then the element if the rule is about sorts.
static uint32_t column_sizes(const Model *model, const Statement *rule, Term element_sort, uint32_t *sizes) {
  for (uint32_t i = 0; i < rule->arity; i++) sizes[i] = model_size(model, rule->premises[i]);
  if (element_sort) sizes[rule->arity] = model_size(model, element_sort);
  return rule->arity + (element_sort != NO_TERM);
}

// More than MOST_INSTANCES stands for any such number.
static uint32_t count_rows(const uint32_t *sizes, uint32_t count) {
  uint32_t rows = 1;
  for (uint32_t i = 0; i < count; i++)
    rows = rows * sizes[i] > MOST_INSTANCES ? MOST_INSTANCES + 1 : rows * sizes[i];
  return rows;
}

static void add_cell(Solver *solver, Term sort, uint32_t rank) {
  Model *model = solver->model;
  PUSH(model->theory->memory, solver->cells,
       (Cell){sort ? theory_node(model->theory, sort).head : NO_ID, rank, NO_ID});
  PUSH(model->theory->memory, model->cells, UNFILLED);
}

static bool lay_out_table(Solver *solver, RuleId id) {
  Model *model = solver->model;
  const Statement *rule = theory_statement(model->theory, id);
  if (rule->kind >= RULE_EQUATION || (rule->kind == RULE_SORT && !rule->arity)) return true;
  uint32_t sizes[MAX_ARITY + 1];
  uint32_t count = column_sizes(model, rule, rule->sort ? NO_TERM : theory_generic(model->theory, id), sizes);
  ModelTable *table = &model->tables.items[id];
  table->first = solver->cells.count;
  table->rows = count_rows(sizes, count);
  if (table->first + table->rows > MOST_CELLS) return false;
  for (uint32_t row = 0; row < table->rows; row++) {
    uint32_t largest = 0;
    for (uint32_t i = count, rest = row; i-- > 0; rest /= sizes[i])
      if (rest % sizes[i] > largest) largest = rest % sizes[i];
    add_cell(solver, rule->sort, count ? largest + 1 : 0);
  }
  return true;
}

static uint32_t add_lookup(Solver *solver, Constraint *constraint, uint32_t first_cell, const Index *indexes,
                           uint32_t count) {
  Memory *memory = solver->model->theory->memory;
  PUSH(memory, solver->lookups, (Lookup){first_cell, solver->indexes.count, count});
  for (uint32_t i = 0; i < count; i++) PUSH(memory, solver->indexes, indexes[i]);
  return constraint->variable_count + constraint->lookup_count++;
}

// The slot of a term's value; or, of a sort, the slot that says whether it has the one in `element`.
static uint32_t compile_term(Solver *solver, Constraint *constraint, Term term, uint32_t element) {
  const Model *model = solver->model;
  Node node = theory_node(model->theory, term);
  if (node_is_variable(node)) return node.head - FIRST_VARIABLE;
  const Statement *rule = theory_statement(model->theory, node.head);
  Index indexes[MAX_ARITY + 1];
  for (uint32_t i = 0; i < node.arity; i++)
    indexes[i] =
        (Index){compile_term(solver, constraint, node.args[i], NO_ID), model_size(model, rule->premises[i])};
  indexes[node.arity] = (Index){element, model->tables.items[node.head].size};
  return add_lookup(solver, constraint, model->tables.items[node.head].first, indexes,
                    element == NO_ID ? node.arity : node.arity + 1U);
}

static bool is_subset(const Solver *solver, Term sort) {
  return theory_node(solver->model->theory, sort).arity;
}

static Constraint open_constraint(const Solver *solver, uint32_t variable_count) {
  return (Constraint){variable_count, solver->lookups.count, 0, solver->conditions.count, .right = NO_ID};
}

static void close_constraint(Solver *solver, Constraint constraint, const uint32_t *sizes) {
  Memory *memory = solver->model->theory->memory;
  RESERVE(memory, solver->slots, constraint.variable_count + constraint.lookup_count);
  for (uint32_t row = count_rows(sizes, constraint.variable_count); row-- > 0;) {
    PUSH(memory, solver->instances, (Instance){solver->constraints.count, solver->elements.count});
    for (uint32_t i = 0, rest = row; i < constraint.variable_count; rest /= sizes[i++])
      PUSH(memory, solver->elements, (uint8_t)(rest % sizes[i]));
  }
  PUSH(memory, solver->constraints, constraint);
}

static void compile_sides(Solver *solver, Constraint *constraint, const Statement *rule) {
  uint32_t element = rule->sort ? NO_ID : rule->arity;
  constraint->left = compile_term(solver, constraint, rule->left, element);
  constraint->right = compile_term(solver, constraint, rule->right, element);
}

static bool holds_anyhow(const Solver *solver, const Statement *rule) {
  if (rule->kind == RULE_SORT) return true;
  if (rule->kind == RULE_TERM) return !is_subset(solver, rule->sort);
  return rule->sort ? model_size(solver->model, rule->sort) < 2 : !is_subset(solver, rule->left);
}

static bool ground_rule(Solver *solver, RuleId id) {
  Model *model = solver->model;
  const Statement *rule = theory_statement(model->theory, id);
  if (holds_anyhow(solver, rule)) return true;
  uint32_t sizes[MAX_ARITY + 1], count = column_sizes(model, rule, rule->sort ? NO_TERM : rule->left, sizes);
  if (solver->instances.count + count_rows(sizes, count) > MOST_INSTANCES) return false;
  Constraint constraint = open_constraint(solver, count);
  for (uint32_t i = 0; i < rule->arity; i++) {
    if (!is_subset(solver, rule->premises[i])) continue;
    uint32_t slot = compile_term(solver, &constraint, rule->premises[i], i);
    PUSH(model->theory->memory, solver->conditions, slot);
    constraint.condition_count++;
  }
  if (rule->kind == RULE_TERM) {
    uint32_t value = compile_term(solver, &constraint, theory_generic(model->theory, id), NO_ID);
    constraint.left = compile_term(solver, &constraint, rule->sort, value);
  } else {
    compile_sides(solver, &constraint, rule);
  }
  close_constraint(solver, constraint, sizes);
  return true;
}

// The goal's variables are cells, so its constraints begin by looking them up.
static void ground_goal(Solver *solver) {
  const Statement *goal = &solver->model->goal;
  uint32_t count = goal->arity + !goal->sort;
  solver->goal_cells = solver->cells.count;
  for (uint32_t i = 0; i < count; i++) add_cell(solver, i < goal->arity ? goal->premises[i] : goal->left, 0);
  for (uint32_t part = 0; part <= goal->arity; part++) {
    if (part < goal->arity && !is_subset(solver, goal->premises[part])) continue;
    Constraint constraint = open_constraint(solver, 0);
    for (uint32_t i = 0; i < count; i++) add_lookup(solver, &constraint, solver->goal_cells + i, NULL, 0);
    constraint.differ = part == goal->arity;
    if (constraint.differ)
      compile_sides(solver, &constraint, goal);
    else
      constraint.left = compile_term(solver, &constraint, goal->premises[part], part);
    close_constraint(solver, constraint, NULL);
  }
}

bool solver_ground(Solver *solver) {
  Model *model = solver->model;
  solver->lookups.count = solver->indexes.count = solver->conditions.count = solver->constraints.count = 0;
  solver->instances.count = solver->elements.count = solver->cells.count = model->cells.count = 0;
  bool small = true;
  for (uint32_t i = 0; i < model->rules.count && small; i++)
    small = lay_out_table(solver, model->rules.items[i]);
  if (small) ground_goal(solver);
  for (uint32_t i = 0; i < model->rules.count && small; i++)
    small = ground_rule(solver, model->rules.items[i]);
  solver->work += model->rules.count + solver->cells.count + solver->elements.count + solver->lookups.count;
  return small;
}
