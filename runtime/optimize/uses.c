#include "optimize/uses.h"

enum { COMPOSITIONS_FOLLOWED = 64 };

static const Uses USES_UNKNOWN = {.rest = USED_OFTEN};

bool is_action(const Census *census, Term term) {
  uint32_t head = theory_node(census->scales->theory, term).head;
  for (uint32_t i = 0; i < census->calculus->action_count; i++)
    if (census->calculus->actions[i].former == head) return halves_of(census->scales, term).first;
  return false;
}

Term without_type_substitutions(const Scales *scales, Term term) {
  for (;;) {
    Halves halves = halves_of(scales, term);
    if (!halves.first || scales_bulk(scales, term) != BULK_PLUMBING ||
        scales_bulk(scales, halves.first) != BULK_TYPE)
      return term;
    term = halves.last;
  }
}

static UseCount count_in(const Uses *uses, uint32_t variable) {
  for (uint32_t i = 0; i < uses->listed; i++)
    if (uses->variables[i] == variable) return uses->counts[i];
  return variable >= uses->rest_from ? uses->rest : USED_NEVER;
}

static uint8_t at_most_often(uint32_t count) { return (uint8_t)(count < USED_OFTEN ? count : USED_OFTEN); }

// The lowest variable from `from` on that is used, or UINT32_MAX.
static uint32_t next_used(const Uses *uses, uint32_t from) {
  for (uint32_t i = 0; i < uses->listed; i++)
    if (uses->variables[i] >= from) return uses->variables[i];
  return !uses->rest ? UINT32_MAX : from > uses->rest_from ? from : uses->rest_from;
}

static uint32_t end_of_list(const Uses *uses) {
  return uses->rest ? uses->rest_from : uses->listed ? uses->variables[uses->listed - 1] + 1 : 0;
}

static Uses uses_added(const Uses *uses, const Uses *more, UseCount times) {
  Uses sum = {.rest = at_most_often(uses->rest + more->rest * (uint32_t)times)};
  sum.rest_from = end_of_list(uses) > end_of_list(more) ? end_of_list(uses) : end_of_list(more);
  for (uint32_t variable = 0;; variable++) {
    uint32_t mine = next_used(uses, variable), theirs = next_used(more, variable);
    variable = mine < theirs ? mine : theirs;
    if (variable >= sum.rest_from) return sum;
    if (sum.listed == LISTED_USES) {
      sum.rest = USED_OFTEN;
      sum.rest_from = variable;
      return sum;
    }
    sum.variables[sum.listed] = variable;
    sum.counts[sum.listed++] = at_most_often(count_in(uses, variable) + count_in(more, variable) * times);
  }
}

// As seen from a context that lacks the `dropped` newest variables, and has `added` others instead.
static Uses uses_moved(const Uses *uses, uint32_t dropped, uint32_t added) {
  Uses moved = {.rest = uses->rest};
  moved.rest_from = (uses->rest_from > dropped ? uses->rest_from - dropped : 0) + added;
  for (uint32_t i = 0; i < uses->listed; i++) {
    if (uses->variables[i] < dropped) continue;
    moved.variables[moved.listed] = uses->variables[i] - dropped + added;
    moved.counts[moved.listed++] = uses->counts[i];
  }
  return moved;
}

static const Uses *uses_known(const Census *census, Term term) {
  return &census->uses.items[map_get(&census->numbers, term) - 1];
}

// `spelt` says that the substitution is the explicit one, and no part of a composition.
static Uses uses_substituted(const Census *census, Term substitution, Uses body, bool spelt, uint32_t depth) {
  const Theory *theory = census->scales->theory;
  Uses found = {0};
  while (body.listed || body.rest) {
    substitution = without_type_substitutions(census->scales, substitution);
    uint32_t head = theory_node(theory, substitution).head;
    Halves halves = halves_of(census->scales, substitution);
    const Uses *own = uses_known(census, substitution);
    if (own->plain) {
      body = uses_moved(&body, 0, own->rest_from);
      return uses_added(&found, &body, USED_ONCE);
    }
    if (head == census->calculus->forget) break;
    if (!halves.first || depth == COMPOSITIONS_FOLLOWED) return USES_UNKNOWN;
    if (head == census->calculus->snoc) {
      const Uses *value = uses_known(census, halves.last);
      UseCount count = count_in(&body, 0);
      if (count) found = uses_added(&found, value, spelt && !value->plain ? USED_ONCE : count);
      body = uses_moved(&body, 1, 0);
    } else {
      body = uses_substituted(census, halves.last, body, false, depth + 1);
      spelt = false;
    }
    substitution = halves.first;
  }
  return found;
}

// How many times the sort's context extends another.
static uint32_t extensions_in(const Census *census, Term sort) {
  const Theory *theory = census->scales->theory;
  uint32_t count = 0;
  for (Term context = context_within(theory, census->calculus, sort);
       context && theory_node(theory, context).head == census->calculus->extend; count++)
    context = context_within(theory, census->calculus, context);
  return count;
}

static Uses uses_of_arguments(const Census *census, Node node) {
  const Theory *theory = census->scales->theory;
  const Statement *rule = theory_statement(theory, node.head);
  uint32_t own = extensions_in(census, rule->sort);
  Uses found = {0};
  for (uint32_t i = 0; i < node.arity; i++) {
    if (!theory_is_written(theory, node.head, i)) continue;
    Uses inner = uses_moved(uses_known(census, node.args[i]), extensions_in(census, rule->premises[i]), own);
    found = uses_added(&found, &inner, USED_ONCE);
  }
  return found;
}

static Uses uses_of_node(const Census *census, Term term) {
  const Theory *theory = census->scales->theory;
  const Calculus *calculus = census->calculus;
  Node node = theory_node(theory, term);
  // What is substituted into a metavariable stays there, once.
  if (node_is_variable(node)) return (Uses){.rest = USED_ONCE};
  if (scales_bulk(census->scales, term) == BULK_TYPE) return (Uses){0};
  if (node.head == calculus->head) return (Uses){.listed = 1, .counts = {USED_ONCE}, .plain = true};
  if (node.head == calculus->identity || node.head == calculus->weaken)
    return (Uses){.plain = true, .rest_from = node.head == calculus->weaken};
  Term bare = without_type_substitutions(census->scales, term);
  if (bare != term) return *uses_known(census, bare);
  Halves halves = halves_of(census->scales, term);
  bool composes = node.head == calculus->compose && halves.first;
  if (!composes && !is_action(census, term)) return uses_of_arguments(census, node);
  const Uses *first = uses_known(census, halves.first), *last = uses_known(census, halves.last);
  Uses uses = composes ? (Uses){.rest_from = first->rest_from + last->rest_from}
                       : uses_substituted(census, halves.first, *last, true, 0);
  uses.plain = first->plain && last->plain;
  return uses;
}

static uint32_t take_census(void *state, Term term, const uint32_t *numbers) {
  (void)numbers;
  Census *census = state;
  Uses uses = uses_of_node(census, term);
  PUSH(census->scales->theory->memory, census->uses, uses);
  return census->uses.count;
}

// Whether the substitution has gone under binders, and so leaves this variable alone and gives it to no
// other.
static bool passes_by(const Census *census, Term substitution, uint32_t variable) {
  const Theory *theory = census->scales->theory;
  const Calculus *calculus = census->calculus;
  for (uint32_t i = 0; i <= variable; i++) {
    substitution = without_type_substitutions(census->scales, substitution);
    Halves lifted = halves_of(census->scales, substitution);
    if (theory_node(theory, substitution).head != calculus->snoc || !lifted.first ||
        theory_node(theory, lifted.last).head != calculus->head)
      return false;
    Halves weakened = halves_of(census->scales, lifted.first);
    if (theory_node(theory, lifted.first).head != calculus->compose || !weakened.first ||
        theory_node(theory, weakened.first).head != calculus->weaken)
      return false;
    substitution = weakened.last;
  }
  return true;
}

UseCount census_count(Census *census, Term term, uint32_t variable) {
  Theory *theory = census->scales->theory;
  // The substitutions that evaluation has built up are large, so it pays to look past them.
  for (;; term = halves_of(census->scales, term).last) {
    term = without_type_substitutions(census->scales, term);
    if (!is_action(census, term) || !passes_by(census, halves_of(census->scales, term).first, variable))
      break;
  }
  if (!map_get(&census->numbers, term))
    term_rebuild(theory_terms(theory), term, &census->numbers, take_census, census);
  return count_in(uses_known(census, term), variable);
}

// The number of a variable that is written as weakenings around the head variable, or NO_ID.
static uint32_t written_variable(const Census *census, Term term) {
  const Theory *theory = census->scales->theory;
  uint32_t number = 0;
  for (; is_action(census, term); number++) {
    Halves halves = halves_of(census->scales, term);
    if (theory_node(theory, halves.first).head != census->calculus->weaken) return NO_ID;
    term = halves.last;
  }
  return theory_node(theory, term).head == census->calculus->head ? number : NO_ID;
}

uint32_t census_origin(const Census *census, Term substitution, uint32_t variable) {
  if (passes_by(census, substitution, variable)) return variable;
  for (uint32_t i = 0; i < LISTED_USES && scales_bulk(census->scales, substitution) == BULK_SNOC; i++) {
    Halves halves = halves_of(census->scales, substitution);
    if (!halves.first) break;
    if (written_variable(census, halves.last) == variable) return i;
    substitution = halves.first;
  }
  return NO_ID;
}

void census_free(Census *census) {
  memory_free(census->scales->theory->memory, census->uses.items);
  map_clear(census->scales->theory->memory, &census->numbers);
}
