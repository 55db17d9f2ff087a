// Backtracking with propagation. An instance that is still undecided watches a cell that it waits for, and
// only watched cells are ever filled.
#include "gen/model/solver.h"

static void evaluate(Solver *solver, const Constraint *constraint, const uint8_t *elements) {
  struct Slot *slots = solver->slots.items;
  for (uint32_t i = 0; i < constraint->variable_count; i++) slots[i].value = elements[i];
  for (uint32_t i = 0; i < constraint->lookup_count; i++) {
    Lookup lookup = solver->lookups.items[constraint->first_lookup + i];
    uint32_t row = 0, blocked = NO_ID;
    for (uint32_t j = 0; j < lookup.index_count && blocked == NO_ID; j++) {
      Index index = solver->indexes.items[lookup.first_index + j];
      if (slots[index.slot].value == UNFILLED) blocked = slots[index.slot].waits_for;
      row = row * index.size + slots[index.slot].value;
    }
    uint32_t cell = lookup.first_cell + row;
    slots[constraint->variable_count + i] = blocked == NO_ID
                                                ? (struct Slot){cell, solver->model->cells.items[cell], true}
                                                : (struct Slot){blocked, UNFILLED, false};
  }
  solver->work += constraint->lookup_count + 1;
}

static void watch(Solver *solver, uint32_t instance, uint32_t cell) {
  uint32_t *last = &solver->cells.items[cell].last_watch;
  PUSH(solver->model->theory->memory, solver->watches, (Watch){instance, cell, *last});
  *last = solver->watches.count - 1;
}

static void fill(Solver *solver, uint32_t cell, uint8_t value) {
  solver->model->cells.items[cell] = value;
  PUSH(solver->model->theory->memory, solver->filled, cell);
}

// False if the instance is violated.
static bool examine(Solver *solver, uint32_t number) {
  Instance instance = solver->instances.items[number];
  const Constraint *constraint = &solver->constraints.items[instance.constraint];
  evaluate(solver, constraint,
           constraint->variable_count ? &solver->elements.items[instance.first_value] : NULL);
  const struct Slot *slots = solver->slots.items, *open = NULL;
  uint32_t open_count = 0;
  for (uint32_t i = constraint->condition_count; i-- > 0;) {
    const struct Slot *condition = &slots[solver->conditions.items[constraint->first_condition + i]];
    if (!condition->value) return true;
    if (condition->value == UNFILLED) open = condition, open_count++;
  }
  struct Slot left = slots[constraint->left];
  struct Slot right = constraint->right == NO_ID ? (struct Slot){.value = 1} : slots[constraint->right];
  if (left.value != UNFILLED && right.value != UNFILLED) {
    if ((left.value != right.value) == constraint->differ) return true;
    if (!open) return false;
    if (open_count == 1 && open->is_own) return fill(solver, open->waits_for, 0), true;
  }
  if (open) return watch(solver, number, open->waits_for), true;
  if (left.value != UNFILLED || (right.value == UNFILLED && !right.is_own)) {
    struct Slot other = left;
    left = right;
    right = other;
  }
  if (left.is_own && right.value != UNFILLED && !constraint->differ) {
    fill(solver, left.waits_for, right.value);
  } else {
    watch(solver, number, left.waits_for);
    if (left.is_own && right.value == UNFILLED) watch(solver, number, right.waits_for);
  }
  return true;
}

static bool propagate(Solver *solver, uint32_t from) {
  for (; from < solver->filled.count; from++)
    for (uint32_t at = solver->cells.items[solver->filled.items[from]].last_watch; at != NO_ID;
         at = solver->watches.items[at].previous)
      if (!examine(solver, solver->watches.items[at].instance)) return false;
  return true;
}

static void undo(Solver *solver, uint32_t filled, uint32_t watches) {
  while (solver->filled.count > filled)
    solver->model->cells.items[solver->filled.items[--solver->filled.count]] = UNFILLED;
  while (solver->watches.count > watches) {
    Watch latest = solver->watches.items[--solver->watches.count];
    solver->cells.items[latest.cell].last_watch = latest.previous;
  }
}

static uint32_t next_cell(Solver *solver) {
  uint32_t best = NO_ID;
  for (uint32_t i = 0; i < solver->cells.count; i++) {
    const Cell *cell = &solver->cells.items[i];
    if (cell->last_watch != NO_ID && solver->model->cells.items[i] == UNFILLED &&
        (best == NO_ID || cell->rank < solver->cells.items[best].rank))
      best = i;
  }
  solver->work += solver->cells.count / 8;
  return best;
}

// No choice so far has named an element from `named` on, in any carrier. Those are all alike, so one of them
// is enough to try.
static bool choose_cells(Solver *solver, uint32_t named) {
  uint32_t at = next_cell(solver);
  if (at == NO_ID) return true;
  Cell cell = solver->cells.items[at];
  if (cell.rank > named) named = cell.rank;
  uint32_t size = cell.sort == NO_ID ? 2 : solver->model->tables.items[cell.sort].size;
  uint32_t filled = solver->filled.count, watches = solver->watches.count;
  for (uint8_t value = 0; value < size && (cell.sort == NO_ID || value <= named); value++) {
    if (solver->work > solver->most_work) return false;
    fill(solver, at, value);
    if (propagate(solver, filled) && choose_cells(solver, named + (cell.sort != NO_ID && value == named)))
      return true;
    undo(solver, filled, watches);
  }
  return false;
}

bool solver_solve(Solver *solver) {
  Model *model = solver->model;
  solver->watches.count = solver->filled.count = 0;
  for (uint32_t i = 0; i < solver->instances.count; i++)
    if (!examine(solver, i)) return false;
  if (!propagate(solver, 0) || !choose_cells(solver, 0)) return false;
  for (uint32_t i = 0; i < model->cells.count; i++)
    if (model->cells.items[i] == UNFILLED) model->cells.items[i] = 0;
  for (uint32_t i = solver->goal_cells; i < model->cells.count; i++)
    model->values[i - solver->goal_cells] = model->cells.items[i];
  return true;
}
