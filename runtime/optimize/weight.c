#include "optimize/weight.h"

// A reading holds a weight above these bits. Below them, a numeral has its value modulo NUMERAL_STEP, plus 1,
// and any other term has NOT_NUMERAL. So a numeral gains a unit of weight for each NUMERAL_STEP.
enum { READING_BITS = 11, NOT_NUMERAL = (1 << READING_BITS) - 1, NUMERAL_STEP = 1024 };

static void mark_part(Scales *scales, RuleId former, Part part) {
  if (former != NO_ID && scales->parts.items[former] == PART_PLAIN)
    scales->parts.items[former] = (uint8_t)part;
}

static uint32_t sort_former_of(const Theory *theory, RuleId former) {
  return theory_node(theory, theory_statement(theory, former)->sort).head;
}

// Marks the sort formers first: those that `extend` takes, and the substitutions whose variables are of one.
static void mark_type_sorts(Scales *scales, const Calculi *calculi) {
  const Theory *theory = scales->theory;
  for (uint32_t i = 0; i < calculi->count; i++) {
    const Calculus *calculus = &calculi->items[i];
    mark_part(scales, calculus->context, PART_TYPE);
    RuleId variable = calculus->extend != NO_ID ? calculus->extend : calculus->head;
    const Statement *rule = variable == NO_ID ? NULL : theory_statement(theory, variable);
    for (uint32_t j = 0; rule && j < rule->arity; j++)
      mark_part(scales, theory_node(theory, rule->premises[j]).head, PART_TYPE);
  }
  for (uint32_t i = 0; i < calculi->count; i++) {
    const Calculus *calculus = &calculi->items[i];
    if (calculus->head != NO_ID && scales->parts.items[sort_former_of(theory, calculus->head)] == PART_TYPE)
      mark_part(scales, calculus->sub, PART_TYPE);
  }
}

static void mark_formers(Scales *scales, LanguageId language, const Calculi *calculi) {
  const Theory *theory = scales->theory;
  for (RuleId id = 0; id < theory->rules.count; id++) {
    if (theory_statement(theory, id)->kind != RULE_TERM) continue;
    uint32_t sort = sort_former_of(theory, id);
    if (scales->parts.items[sort] == PART_TYPE) mark_part(scales, id, PART_TYPE);
    for (uint32_t i = 0; i < calculi->count; i++)
      if (sort == calculi->items[i].sub)
        mark_part(scales, id, id == calculi->items[i].snoc ? PART_SNOC : PART_PLUMBING);
    Numerals numerals = numerals_of(theory, language, sort);
    if (id == numerals.zero || id == numerals.succ)
      mark_part(scales, id, id == numerals.zero ? PART_ZERO : PART_SUCC);
  }
  for (uint32_t i = 0; i < calculi->count; i++)
    for (uint32_t j = 0; j < calculi->items[i].action_count; j++)
      mark_part(scales, calculi->items[i].actions[j].former, PART_PLUMBING);
}

Scales scales_new(Theory *theory, LanguageId language) {
  Scales scales = {.theory = theory};
  RESERVE(theory->memory, scales.parts, theory->rules.count);
  Calculi calculi;
  calculi_of(theory, language, &calculi);
  mark_type_sorts(&scales, &calculi);
  mark_formers(&scales, language, &calculi);
  return scales;
}

void scales_free(Scales *scales) {
  memory_free(scales->theory->memory, scales->parts.items);
  map_clear(scales->theory->memory, &scales->weights);
}

Part scales_part(const Scales *scales, Term term) {
  Node node = theory_node(scales->theory, term);
  return node_is_variable(node) ? PART_PLAIN : (Part)scales->parts.items[node.head];
}

static uint32_t make_reading(uint32_t weight, uint32_t numeral) {
  return (weight < MAX_WEIGHT ? weight : MAX_WEIGHT) << READING_BITS | numeral;
}

static uint32_t weigh_node(void *state, Term term, const uint32_t *readings) {
  const Scales *scales = state;
  Node node = theory_node(scales->theory, term);
  Part part = scales_part(scales, term);
  if (part == PART_TYPE) return make_reading(0, NOT_NUMERAL);
  if (part == PART_ZERO) return make_reading(1, 1);
  uint32_t weight = 0, children = 0, numeral = NOT_NUMERAL;
  for (uint32_t i = 0; i < node.arity; i++) {
    if (!theory_is_written(scales->theory, node.head, i) || !(readings[i] >> READING_BITS)) continue;
    weight += readings[i] >> READING_BITS;
    numeral = readings[i] & NOT_NUMERAL;
    children++;
  }
  bool holds_numeral = children == 1 && numeral != NOT_NUMERAL;
  if (part == PART_SUCC && holds_numeral)
    return numeral == NUMERAL_STEP ? make_reading(weight + 1, 1) : make_reading(weight, numeral + 1);
  // A value in a substitution will take the place of a variable.
  if (part == PART_SNOC) return make_reading(weight - (weight && weight < MAX_WEIGHT), NOT_NUMERAL);
  return make_reading(weight + (part != PART_PLUMBING && !holds_numeral), NOT_NUMERAL);
}

uint32_t scales_weigh(Scales *scales, Term term) {
  uint32_t reading = map_get(&scales->weights, term);
  if (!reading)
    reading = term_rebuild(theory_terms(scales->theory), term, &scales->weights, weigh_node, scales);
  return reading >> READING_BITS;
}
