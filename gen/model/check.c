// Reads a model in the plainest way: straight from the rules, at every element.
#include "gen/model/model.h"

static uint32_t row_of(const Model *model, Node node, const uint8_t *values) {
  const Statement *rule = theory_statement(model->theory, node.head);
  uint32_t row = 0;
  for (uint32_t i = 0; i < node.arity; i++)
    row = row * model_size(model, rule->premises[i]) + model_value(model, node.args[i], values);
  return row;
}

uint8_t model_value(const Model *model, Term term, const uint8_t *values) {
  Node node = theory_node(model->theory, term);
  if (node_is_variable(node)) return values[node.head - FIRST_VARIABLE];
  return model->cells.items[model->tables.items[node.head].first + row_of(model, node, values)];
}

bool model_holds(const Model *model, Term sort, uint8_t element, const uint8_t *values) {
  Node node = theory_node(model->theory, sort);
  ModelTable table = model->tables.items[node.head];
  if (element >= table.size) return false;
  return !node.arity || model->cells.items[table.first + row_of(model, node, values) * table.size + element];
}

typedef bool Visitor(const Model *model, void *state, const uint8_t *values);

static bool visit_from(const Model *model, const Statement *rule, uint32_t premise, uint8_t *values,
                       Visitor *visit, void *state) {
  if (premise == rule->arity) return visit(model, state, values);
  for (uint8_t element = 0; element < (uint8_t)MAX_CARRIER; element++) {
    values[premise] = element;
    if (model_holds(model, rule->premises[premise], element, values) &&
        !visit_from(model, rule, premise + 1, values, visit, state))
      return false;
  }
  return true;
}

bool model_for_all(const Model *model, const Statement *rule, Visitor *visit, void *state) {
  uint8_t values[MAX_ARITY] = {0};
  return visit_from(model, rule, 0, values, visit, state);
}

static bool sides_agree(const Model *model, const Statement *rule, const uint8_t *values) {
  if (rule->sort) return model_value(model, rule->left, values) == model_value(model, rule->right, values);
  for (uint8_t element = 0; element < (uint8_t)MAX_CARRIER; element++)
    if (model_holds(model, rule->left, element, values) != model_holds(model, rule->right, element, values))
      return false;
  return true;
}

static bool rule_holds(const Model *model, void *state, const uint8_t *values) {
  RuleId id = *(const RuleId *)state;
  const Statement *rule = theory_statement(model->theory, id);
  if (rule->kind >= RULE_EQUATION) return sides_agree(model, rule, values);
  return rule->kind == RULE_SORT ||
         model_holds(model, rule->sort, model_value(model, theory_generic(model->theory, id), values),
                     values);
}

bool model_check(const Model *model) {
  for (uint32_t i = 0; i < model->rules.count; i++) {
    RuleId *id = &model->rules.items[i];
    if (!model_for_all(model, theory_statement(model->theory, *id), rule_holds, id)) return false;
  }
  for (uint32_t i = 0; i < model->goal.arity; i++)
    if (!model_holds(model, model->goal.premises[i], model->values[i], model->values)) return false;
  return !sides_agree(model, &model->goal, model->values);
}
