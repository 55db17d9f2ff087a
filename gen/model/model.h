// Finite models that refute a goal of a small first-order theory.
//
// Each sort former has a carrier 0, 1, ..., and each term former a table over the carriers of all its
// arguments. A sort with arguments is a subset of its former's carrier, so that former's table has one more
// column, the element, and holds 0 or 1. Every step of the kernel preserves truth in such a model. So an
// equation that fails in one has no proof.
#ifndef GEN_MODEL_MODEL_H
#define GEN_MODEL_MODEL_H

#include "rewrite/equations.h"

enum { MAX_CARRIER = 8, MAX_MODEL_RULES = 200, MAX_MODEL_TERM = 400 };

typedef struct {
  uint32_t size;        // of a sort former's carrier
  uint32_t first, rows; // its cells; the last column varies fastest
} ModelTable;

typedef struct {
  Theory *theory;
  Statement goal;
  RuleList rules;            // those in scope
  VECTOR(ModelTable) tables; // for each rule of the theory
  VECTOR(uint8_t) cells;
  // Where the goal fails: an element for each premise and then, between sorts, one that only one side has.
  uint8_t values[MAX_ARITY + 1];
} Model;

// Whether a model was found within this many lookups, and has passed model_check. Free it in any case.
bool model_find(Model *model, Theory *theory, Scope scope, Statement goal, uint64_t budget);
void model_free(Model *model);
// Whether every rule in scope holds and the goal fails. It shares no code with the search.
bool model_check(const Model *model);
// Adds the carriers, the tables and the place where the goal fails, in whole lines. The names are the goal's.
void model_print(Text *out, const Model *model, const char *const *names);

// The carrier of a sort, or of a sort former's own application.
static inline uint32_t model_size(const Model *model, Term sort) {
  return model->tables.items[theory_node(model->theory, sort).head].size;
}

// For those who read a finished model. `values` has an element for each metavariable.
uint8_t model_value(const Model *model, Term term, const uint8_t *values);
bool model_holds(const Model *model, Term sort, uint8_t element, const uint8_t *values);
// Visits in order the ways to give each premise an element of its sort, until `visit` returns false.
bool model_for_all(const Model *model, const Statement *rule,
                   bool (*visit)(const Model *model, void *state, const uint8_t *values), void *state);

#endif
