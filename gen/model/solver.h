// Fills a model's cells, once the sizes of its carriers are chosen.
#ifndef GEN_MODEL_SOLVER_H
#define GEN_MODEL_SOLVER_H

#include "gen/model/model.h"

// A rule is compiled to lookups, each of which fills a slot from earlier slots. The first slots are the
// rule's variables.
typedef struct {
  uint32_t first_cell;
  uint32_t first_index, index_count; // in Solver.indexes
} Lookup;

typedef struct {
  uint32_t slot, size;
} Index;

// If every condition's slot holds 1, then `left` and `right` agree; or, in the goal, they differ.
typedef struct {
  uint32_t variable_count, first_lookup, lookup_count, first_condition, condition_count;
  uint32_t left, right; // with NO_ID on the right, the left must hold 1
  bool differ;
} Constraint;

typedef struct {
  uint32_t constraint, first_value; // in Solver.elements
} Instance;

typedef struct {
  RuleId sort;   // NO_ID for a cell that says whether a sort has an element
  uint32_t rank; // its largest index; cells are filled in this order
  uint32_t last_watch;
} Cell;

typedef struct {
  uint32_t instance, cell, previous;
} Watch;

// Starts as all zeros, but for `model`.
typedef struct {
  Model *model;
  uint64_t work, most_work;
  VECTOR(Lookup) lookups;
  VECTOR(Index) indexes;
  VECTOR(uint32_t) conditions;
  VECTOR(Constraint) constraints;
  VECTOR(Instance) instances;
  VECTOR(uint8_t) elements;
  VECTOR(Cell) cells;
  uint32_t goal_cells; // where the goal's variables start
  VECTOR(Watch) watches;
  VECTOR(uint32_t) filled; // cells, in the order of filling
  VECTOR(struct Slot {
    uint32_t waits_for; // the cell that keeps it unknown
    uint8_t value;
    bool is_own; // that cell is the lookup's own
  })
  slots;
} Solver;

enum { UNFILLED = UINT8_MAX };

// Lays out the tables and lists every instance of every rule. False if they are too many.
bool solver_ground(Solver *solver);
// False if there is no model of these sizes, or `most_work` was reached.
bool solver_solve(Solver *solver);

#endif
