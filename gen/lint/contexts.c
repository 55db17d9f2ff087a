// Warns of an operand that must be a value, though no evaluation context leads to it. Nothing then holds a
// compiler to an order of evaluation, and an effect in that operand is stuck.
#include "gen/lint/linter.h"
#include "syntax/grammar.h"

typedef struct {
  Linter *linter;
  Scope scope;
  Calculi calculi;
  RuleId plug, value;
} Evaluator;

static bool has_context(const Evaluator *evaluator, RuleId former, uint32_t operand) {
  const Theory *theory = evaluator->linter->theory;
  RuleList equations = {0};
  equations_list(&evaluator->linter->rewriter->equations, evaluator->scope, LIST_SIDE, former, &equations);
  bool found = false;
  for (uint32_t i = 0; i < equations.count; i++) {
    const Statement *rule = theory_statement(theory, equations.items[i]);
    const Node sides[] = {theory_node(theory, rule->left), theory_node(theory, rule->right)};
    for (int side = 0; side < 2; side++)
      found |= sides[side].head == former && sides[!side].head == evaluator->plug &&
               theory_node(theory, sides[side].args[operand]).head == evaluator->plug;
  }
  memory_free(theory->memory, equations.items);
  return found;
}

// A written argument that is evaluated like the whole, and under no binder.
static bool is_operand(const Evaluator *evaluator, RuleId former, uint32_t at) {
  const Theory *theory = evaluator->linter->theory;
  const Statement *rule = theory_statement(theory, former);
  if (!theory_is_written(theory, former, at) ||
      sort_former_of_premise(theory, former, at) != sort_former_given_by(theory, evaluator->value))
    return false;
  for (uint32_t i = 0; i < evaluator->calculi.count; i++) {
    const Calculus *calculus = &evaluator->calculi.items[i];
    if (context_within(theory, calculus, rule->premises[at]) != context_within(theory, calculus, rule->sort))
      return false;
  }
  return true;
}

// The first operand that the redex needs as a value and that has no context, or NO_ID. A law that leaves an
// earlier operand unevaluated is algebra, and no step of evaluation.
static uint32_t operand_lacking_context(const Evaluator *evaluator, Node redex) {
  const Theory *theory = evaluator->linter->theory;
  if (node_is_variable(redex) || redex.head == evaluator->plug ||
      sort_former_given_by(theory, redex.head) != sort_former_given_by(theory, evaluator->plug))
    return NO_ID;
  for (uint32_t i = 0; i < redex.arity; i++) {
    if (!is_operand(evaluator, redex.head, i)) continue;
    bool is_value = theory_node(theory, redex.args[i]).head == evaluator->value;
    bool reached = has_context(evaluator, redex.head, i);
    if (is_value != reached) return is_value ? i : NO_ID;
  }
  return NO_ID;
}

static void warn_of_operand(Linter *linter, RuleId equation, RuleId former, uint32_t operand) {
  const Theory *theory = linter->theory;
  Text message = {.memory = theory->memory};
  text_format(&message, "`%s` has no evaluation context for `%s`, which `%s` needs as a value\n",
              theory_rule_name(theory, former), theory->rules.items[former].phrase.names[operand],
              theory_rule_name(theory, equation));
  text_add(&message, "an effect there is stuck, and a compiler may run it in any order; add a `py.context`");
  lint_warn(linter, former, &message);
}

static void check_equation(const Evaluator *evaluator, RuleId id, Map *warned) {
  Theory *theory = evaluator->linter->theory;
  const Statement *rule = theory_statement(theory, id);
  if (rule->kind != RULE_EQUATION || !kernel_in_scope(&theory->kernel, evaluator->scope, id) ||
      is_about_substitution(theory, &evaluator->calculi, id))
    return;
  Subterms parts = {0};
  subterms_list(theory, &parts, rule->left, true);
  for (uint32_t i = 0; i < parts.found.count; i++) {
    Node redex = theory_node(theory, parts.found.items[i]);
    uint32_t operand = operand_lacking_context(evaluator, redex);
    if (operand == NO_ID || map_get(warned, redex.head + 1)) continue;
    map_put(theory->memory, warned, redex.head + 1, 1);
    warn_of_operand(evaluator->linter, id, redex.head, operand);
  }
  subterms_free(theory, &parts);
}

// A later extension may bring the context, so only the largest languages are asked.
void lint_contexts(Linter *linter) {
  Theory *theory = linter->theory;
  Map warned = {0};
  for (uint32_t i = 0; i < linter->largest.count; i++) {
    Evaluator evaluator = {.linter = linter, .scope = {linter->largest.items[i], NO_ID}};
    calculi_of(theory, evaluator.scope.language, &evaluator.calculi);
    uint32_t cursor = 0;
    for (const Note *note = NULL;
         (note = theory_next_note(theory, evaluator.scope.language, "evaluation", &cursor));) {
      if (note->rule_count < 3 || theory_statement(theory, note->rules[1])->kind != RULE_TERM ||
          theory_statement(theory, note->rules[2])->kind != RULE_TERM)
        continue;
      evaluator.plug = note->rules[1];
      evaluator.value = note->rules[2];
      for (uint32_t j = 0; j < linter->languages.count; j++) {
        Language own = theory->kernel.languages.items[linter->languages.items[j]];
        for (uint32_t k = 0; k < own.rule_count; k++) check_equation(&evaluator, own.first_rule + k, &warned);
      }
    }
  }
  map_clear(theory->memory, &warned);
}
