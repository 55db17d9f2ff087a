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

static uint32_t context_of_substitutions(const Theory *theory, const Calculus *calculus) {
  if (!calculus->action_count) return NO_ID;
  const Statement *action = theory_statement(theory, calculus->actions[0].former);
  Term context = theory_node(theory, action->sort).args[calculus->actions[0].context_at];
  for (uint32_t i = 0; i < action->arity; i++) {
    Node sort = theory_node(theory, action->premises[i]);
    for (uint32_t at = 0; sort.head == calculus->sub && at < sort.arity; at++)
      if (sort.args[at] == context) return at;
  }
  return NO_ID;
}

uint32_t context_position(const Theory *theory, const Calculus *calculus, RuleId former) {
  if (former >= FIRST_VARIABLE) return NO_ID;
  uint32_t at = former == calculus->sub ? context_of_substitutions(theory, calculus) : NO_ID;
  const Statement *rule = theory_statement(theory, former);
  for (uint32_t i = 0; i < rule->arity && at == NO_ID; i++)
    if (theory_node(theory, rule->premises[i]).head == calculus->context) at = i;
  return at;
}

Term context_within(const Theory *theory, const Calculus *calculus, Term term) {
  if (!term) return NO_TERM;
  Node node = theory_node(theory, term);
  uint32_t at = context_position(theory, calculus, node.head);
  return at == NO_ID ? NO_TERM : node.args[at];
}

bool calculus_operands(const Theory *theory, const Calculus *calculus, RuleId former, uint32_t *sub,
                       uint32_t *other) {
  const Phrase *phrase = &theory->rules.items[former].phrase;
  const Statement *rule = theory_statement(theory, former);
  uint32_t count = phrase->written_count;
  for (uint32_t i = 0; i < count && count > 1; i++) {
    *sub = phrase->written[i];
    *other = phrase->written[i + 1 == count ? i - 1 : count - 1];
    if (theory_node(theory, rule->premises[*sub]).head == calculus->sub &&
        context_within(theory, calculus, rule->premises[*sub]) ==
            context_within(theory, calculus, rule->sort))
      return true;
  }
  return false;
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
