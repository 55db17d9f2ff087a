#include "optimize/weight.h"

// A reading holds a weight above these bits. Below them, a numeral has its value modulo NUMERAL_STEP, plus 1,
// and any other term has NOT_NUMERAL. So a numeral gains a unit of weight for each NUMERAL_STEP.
enum { READING_BITS = 11, NOT_NUMERAL = (1 << READING_BITS) - 1, NUMERAL_STEP = 1024 };

static void mark_bulk(Scales *scales, RuleId former, Bulk bulk) {
  if (former != NO_ID && scales->bulks.items[former] == BULK_PLAIN)
    scales->bulks.items[former] = (uint8_t)bulk;
}

static uint32_t produced_sort(const Theory *theory, RuleId former) {
  return theory_node(theory, theory_statement(theory, former)->sort).head;
}

// Marks the sort formers first: those that `extend` takes, and the substitutions whose variables are of one.
static void mark_type_sorts(Scales *scales, const Calculi *calculi) {
  const Theory *theory = scales->theory;
  for (uint32_t i = 0; i < calculi->count; i++) {
    const Calculus *calculus = &calculi->items[i];
    mark_bulk(scales, calculus->context, BULK_TYPE);
    RuleId variable = calculus->extend != NO_ID ? calculus->extend : calculus->head;
    const Statement *rule = variable == NO_ID ? NULL : theory_statement(theory, variable);
    for (uint32_t j = 0; rule && j < rule->arity; j++)
      mark_bulk(scales, theory_node(theory, rule->premises[j]).head, BULK_TYPE);
  }
  for (uint32_t i = 0; i < calculi->count; i++) {
    const Calculus *calculus = &calculi->items[i];
    if (calculus->head != NO_ID && scales->bulks.items[produced_sort(theory, calculus->head)] == BULK_TYPE)
      mark_bulk(scales, calculus->sub, BULK_TYPE);
  }
}

static void mark_formers(Scales *scales, LanguageId language, const Calculi *calculi) {
  const Theory *theory = scales->theory;
  for (RuleId id = 0; id < theory->rules.count; id++) {
    if (theory_statement(theory, id)->kind != RULE_TERM) continue;
    uint32_t sort = produced_sort(theory, id);
    if (scales->bulks.items[sort] == BULK_TYPE) mark_bulk(scales, id, BULK_TYPE);
    for (uint32_t i = 0; i < calculi->count; i++)
      if (sort == calculi->items[i].sub)
        mark_bulk(scales, id, id == calculi->items[i].snoc ? BULK_SNOC : BULK_PLUMBING);
    Numerals numerals = numerals_of(theory, language, sort);
    if (id == numerals.zero || id == numerals.succ)
      mark_bulk(scales, id, id == numerals.zero ? BULK_ZERO : BULK_SUCC);
  }
  for (uint32_t i = 0; i < calculi->count; i++)
    for (uint32_t j = 0; j < calculi->items[i].action_count; j++)
      mark_bulk(scales, calculi->items[i].actions[j].former, BULK_PLUMBING);
}

static void mark_operands(Scales *scales, const Calculus *calculus, RuleId former) {
  uint32_t first = 0, last = 0;
  if (former != NO_ID && calculus_operands(scales->theory, calculus, former, &first, &last))
    map_put(scales->theory->memory, &scales->operands, former + 1, first * MAX_ARITY + last);
}

Halves halves_of(const Scales *scales, Term term) {
  Node node = theory_node(scales->theory, term);
  uint32_t places = map_get(&scales->operands, node.head + 1);
  uint32_t first = places / MAX_ARITY, last = places % MAX_ARITY;
  return places ? (Halves){node.args[first], node.args[last], first, last} : (Halves){0};
}

Scales scales_new(Theory *theory, LanguageId language) {
  Scales scales = {.theory = theory};
  RESERVE(theory->memory, scales.bulks, theory->rules.count);
  Calculi calculi;
  calculi_of(theory, language, &calculi);
  mark_type_sorts(&scales, &calculi);
  mark_formers(&scales, language, &calculi);
  for (const Calculus *calculus = calculi.items; calculus < calculi.items + calculi.count; calculus++) {
    mark_operands(&scales, calculus, calculus->compose);
    mark_operands(&scales, calculus, calculus->snoc);
    for (uint32_t i = 0; i < calculus->action_count; i++)
      mark_operands(&scales, calculus, calculus->actions[i].former);
  }
  return scales;
}

void scales_free(Scales *scales) {
  memory_free(scales->theory->memory, scales->bulks.items);
  map_clear(scales->theory->memory, &scales->operands);
  map_clear(scales->theory->memory, &scales->weights);
}

Bulk scales_bulk(const Scales *scales, Term term) {
  Node node = theory_node(scales->theory, term);
  return node_is_variable(node) ? BULK_PLAIN : (Bulk)scales->bulks.items[node.head];
}

static uint32_t make_reading(uint32_t weight, uint32_t numeral) {
  return (weight < MAX_WEIGHT ? weight : MAX_WEIGHT) << READING_BITS | numeral;
}

static uint32_t weigh_node(void *state, Term term, const uint32_t *readings) {
  const Scales *scales = state;
  Node node = theory_node(scales->theory, term);
  Bulk bulk = scales_bulk(scales, term);
  if (bulk == BULK_TYPE) return make_reading(0, NOT_NUMERAL);
  if (bulk == BULK_ZERO) return make_reading(1, 1);
  uint32_t weight = 0, children = 0, numeral = NOT_NUMERAL;
  for (uint32_t i = 0; i < node.arity; i++) {
    if (!theory_is_written(scales->theory, node.head, i) || !(readings[i] >> READING_BITS)) continue;
    weight += readings[i] >> READING_BITS;
    numeral = readings[i] & NOT_NUMERAL;
    children++;
  }
  bool holds_numeral = children == 1 && numeral != NOT_NUMERAL;
  if (bulk == BULK_SUCC && holds_numeral)
    return numeral == NUMERAL_STEP ? make_reading(weight + 1, 1) : make_reading(weight, numeral + 1);
  // A value in a substitution will take the place of a variable.
  if (bulk == BULK_SNOC) return make_reading(weight - (weight && weight < MAX_WEIGHT), NOT_NUMERAL);
  return make_reading(weight + (bulk != BULK_PLUMBING && !holds_numeral), NOT_NUMERAL);
}

uint32_t scales_weigh(Scales *scales, Term term) {
  uint32_t reading = map_get(&scales->weights, term);
  if (!reading)
    reading = term_rebuild(theory_terms(scales->theory), term, &scales->weights, weigh_node, scales);
  return reading >> READING_BITS;
}
