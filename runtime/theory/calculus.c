#include "theory/calculus.h"

#include <string.h>

RuleId calculus_role(const Theory *theory, LanguageId language, RuleId context, const char *role) {
  RuleId former = NO_ID;
  uint32_t cursor = 0;
  for (const Note *note = NULL; (note = theory_next_note(theory, language, "calculus", &cursor));)
    if (note->rule_count == 2 && note->word_count && note->rules[0] == context &&
        !strcmp(note->words[0], role))
      former = note->rules[1];
  return former;
}

static Calculus *calculus_for(const Theory *theory, Calculi *calculi, RuleId context) {
  for (uint32_t i = 0; i < calculi->count; i++)
    if (calculi->items[i].context == context) return &calculi->items[i];
  if (calculi->count == MAX_CALCULI)
    memory_fail(theory->memory, "past the limit of 4 substitution calculi in one language");
  Calculus *calculus = &calculi->items[calculi->count++];
  *calculus = (Calculus){context, NO_ID, NO_ID, NO_ID, NO_ID, NO_ID, NO_ID, NO_ID,
                         NO_ID,   NO_ID, NO_ID, NO_ID, NO_ID, NO_ID, NO_ID, .action_count = 0};
  return calculus;
}

static void cast_role(Calculus *calculus, const char *role, RuleId former) {
  const struct {
    const char *name;
    RuleId *former;
  } roles[] = {
      {"sub", &calculus->sub},           {"identity", &calculus->identity}, {"compose", &calculus->compose},
      {"empty", &calculus->empty},       {"forget", &calculus->forget},     {"extend", &calculus->extend},
      {"snoc", &calculus->snoc},         {"weaken", &calculus->weaken},     {"head", &calculus->head},
      {"concat", &calculus->concat},     {"single", &calculus->single},     {"tensor", &calculus->tensor},
      {"exchange", &calculus->exchange}, {"supply", &calculus->supply}};
  for (size_t i = 0; i < sizeof roles / sizeof *roles; i++)
    if (!strcmp(roles[i].name, role)) *roles[i].former = former;
}

static void add_action(const Theory *theory, Calculus *calculus, RuleId sort, RuleId former) {
  const Statement *rule = theory_statement(theory, sort);
  Action action = {sort, former, 0};
  while (action.context_at < rule->arity &&
         theory_node(theory, rule->premises[action.context_at]).head != calculus->context)
    action.context_at++;
  if (action.context_at == rule->arity) return;
  const Action *earlier = calculus_action(calculus, sort);
  if (!earlier && calculus->action_count == MAX_ACTIONS)
    memory_fail(theory->memory, "past the limit of 32 actions in one substitution calculus");
  calculus->actions[earlier ? (uint32_t)(earlier - calculus->actions) : calculus->action_count++] = action;
}

void calculi_of(const Theory *theory, LanguageId language, Calculi *calculi) {
  calculi->count = 0;
  uint32_t cursor = 0;
  for (const Note *note = NULL; (note = theory_next_note(theory, language, "calculus", &cursor));)
    if (note->rule_count == 2 && note->word_count)
      cast_role(calculus_for(theory, calculi, note->rules[0]), note->words[0], note->rules[1]);
  cursor = 0;
  for (const Note *note = NULL; (note = theory_next_note(theory, language, "action", &cursor));)
    if (note->rule_count == 3)
      add_action(theory, calculus_for(theory, calculi, note->rules[0]), note->rules[1], note->rules[2]);
}

uint32_t calculi_linear(const Calculi *calculi) {
  for (uint32_t i = 0; i < calculi->count; i++) {
    const Calculus *roles = &calculi->items[i];
    if (roles->concat != NO_ID && roles->empty != NO_ID && roles->sub != NO_ID && roles->identity != NO_ID &&
        roles->compose != NO_ID && roles->tensor != NO_ID && roles->exchange != NO_ID)
      return i;
  }
  return NO_ID;
}

const Action *calculus_action(const Calculus *calculus, RuleId sort) {
  for (uint32_t i = 0; i < calculus->action_count; i++)
    if (calculus->actions[i].sort == sort) return &calculus->actions[i];
  return NULL;
}

Numerals numerals_of(const Theory *theory, LanguageId language, RuleId sort) {
  Numerals numerals = {NO_ID, NO_ID};
  uint32_t cursor = 0;
  for (const Note *note = NULL; (note = theory_next_note(theory, language, "numerals", &cursor));)
    if (note->rule_count == 2 &&
        (sort == NO_ID || theory_node(theory, theory_statement(theory, note->rules[0])->sort).head == sort))
      numerals = (Numerals){note->rules[0], note->rules[1]};
  return numerals;
}

bool is_about_substitution(const Theory *theory, const Calculi *calculi, RuleId rule) {
  const Statement *equation = theory_statement(theory, rule);
  uint32_t head = theory_node(theory, equation->left).head;
  for (const Calculus *calculus = calculi->items; calculus < calculi->items + calculi->count; calculus++) {
    if (equation->sort && theory_node(theory, equation->sort).head == calculus->sub) return true;
    for (uint32_t i = 0; i < calculus->action_count; i++)
      if (calculus->actions[i].former == head) return true;
  }
  return false;
}
