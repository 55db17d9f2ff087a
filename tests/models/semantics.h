// Finite models of a theory, computed with no help from the kernel's rules.
//
// A sort denotes a subset of a small universe, perhaps empty, and a term an element. A former is a table
// that is defined on just those arguments that satisfy its premises.
#ifndef TESTS_MODELS_SEMANTICS_H
#define TESTS_MODELS_SEMANTICS_H

#include "kernel/kernel.h"

enum { MAX_RULES = 64, MAX_FORMER_ARITY = 2, MAX_TUPLES = 9, MAX_PREMISES = 3, MAX_MODELS = 600 };

// An element is 1, 2 or 3. A subset is SUBSET plus a bit for each member.
typedef uint8_t Value;
enum { UNDEFINED = 0, SUBSET = 16 };

typedef struct {
  const Kernel *kernel;
  uint32_t universe;
  Value tables[MAX_RULES][MAX_TUPLES];
} Model;
typedef VECTOR(Model) Models;

// Tuples of `count` elements are numbered, with the first element as the lowest digit.
typedef struct {
  uint32_t count, number;
} Tuple;

static inline uint32_t tuple_total(const Model *model, uint32_t count) {
  return count ? model->universe * tuple_total(model, count - 1) : 1;
}

static inline bool is_element(Value value) { return value != UNDEFINED && value < SUBSET; }
static inline bool is_member(Value element, Value set) {
  return is_element(element) && set >= SUBSET && (set >> (element - 1) & 1);
}

static inline Value evaluate(const Model *model, Tuple tuple, Term term) {
  Node node = term_node(&model->kernel->terms, term);
  if (node_is_variable(node)) {
    uint32_t number = node.head - FIRST_VARIABLE;
    if (number >= tuple.count) return UNDEFINED;
    return (Value)(tuple.number / tuple_total(model, number) % model->universe + 1);
  }
  if (node.arity > MAX_FORMER_ARITY || node.arity != model->kernel->rules.items[node.head].statement.arity)
    return UNDEFINED;
  uint32_t row = 0;
  for (uint32_t i = node.arity; i--;) {
    Value argument = evaluate(model, tuple, node.args[i]);
    if (!is_element(argument)) return UNDEFINED;
    row = row * model->universe + argument - 1;
  }
  return model->tables[node.head][row];
}

static inline bool satisfies(const Model *model, Tuple tuple, const Term *premises) {
  for (uint32_t i = 0, rest = tuple.number; i < tuple.count; i++, rest /= model->universe)
    if (!is_member((Value)(rest % model->universe + 1), evaluate(model, tuple, premises[i]))) return false;
  return true;
}

// Whether the value is in the statement's sort or, if it has none, is a subset.
static inline bool inhabits(const Model *model, Tuple tuple, Value value, const Statement *statement) {
  return statement->sort ? is_member(value, evaluate(model, tuple, statement->sort)) : value >= SUBSET;
}

static inline bool is_meaningful(const Model *model, const Statement *statement) {
  for (uint32_t count = 0; count <= statement->arity; count++)
    for (Tuple tuple = {count, 0}; tuple.number < tuple_total(model, count); tuple.number++) {
      if (!satisfies(model, tuple, statement->premises)) continue;
      Term sort = count < statement->arity ? statement->premises[count] : statement->sort;
      if (sort && evaluate(model, tuple, sort) < SUBSET) return false;
      if (count == statement->arity && statement->left &&
          !(inhabits(model, tuple, evaluate(model, tuple, statement->left), statement) &&
            inhabits(model, tuple, evaluate(model, tuple, statement->right), statement)))
        return false;
    }
  return true;
}

static inline bool sides_agree(const Model *model, const Statement *statement) {
  for (Tuple tuple = {statement->arity, 0}; tuple.number < tuple_total(model, tuple.count); tuple.number++)
    if (satisfies(model, tuple, statement->premises) &&
        evaluate(model, tuple, statement->left) != evaluate(model, tuple, statement->right))
      return false;
  return true;
}

// Adds each way to fill the former's table from this tuple on, but gives up past MAX_MODELS.
static inline void add_interpretations(Models *models, Model *model, RuleId former, Tuple tuple) {
  const Statement *statement = &model->kernel->rules.items[former].statement;
  while (tuple.number < tuple_total(model, tuple.count) && !satisfies(model, tuple, statement->premises))
    tuple.number++;
  if (tuple.number == tuple_total(model, tuple.count)) {
    PUSH(model->kernel->terms.memory, *models, *model);
    return;
  }
  for (uint32_t value = 1; value < SUBSET + (1U << model->universe) && models->count <= MAX_MODELS; value++) {
    if (!inhabits(model, tuple, (Value)value, statement)) continue;
    if (value < SUBSET && value > model->universe) continue;
    model->tables[former][tuple.number] = (Value)value;
    add_interpretations(models, model, former, (Tuple){tuple.count, tuple.number + 1});
  }
}

// All the models of a theory with one more rule, or more than MAX_MODELS of them.
static inline Models models_with(Models models, RuleId rule) {
  Models extended = {0};
  for (uint32_t i = 0; i < models.count && extended.count <= MAX_MODELS; i++) {
    Model model = models.items[i];
    const Statement *statement = &model.kernel->rules.items[rule].statement;
    if (statement->kind < RULE_EQUATION)
      add_interpretations(&extended, &model, rule, (Tuple){statement->arity, 0});
    else if (sides_agree(&model, statement))
      PUSH(model.kernel->terms.memory, extended, model);
  }
  return extended;
}

// Gives a source former the meaning that its image has in the target. False if that is of the wrong sort.
static inline bool interpret_by_image(Model *source, RuleId former, const Model *target, Term image) {
  const Statement *statement = &source->kernel->rules.items[former].statement;
  for (Tuple tuple = {statement->arity, 0}; tuple.number < tuple_total(source, tuple.count); tuple.number++) {
    if (!satisfies(source, tuple, statement->premises)) continue;
    Value value = evaluate(target, tuple, image);
    if (!inhabits(source, tuple, value, statement)) return false;
    source->tables[former][tuple.number] = value;
  }
  return true;
}

#endif
