#include "syntax/contexts.h"

uint32_t trailing_variables(const Theory *theory, const Calculus *calculus, Term context) {
  VECTOR(Term) pending = {0};
  uint32_t count = 0;
  PUSH(theory->memory, pending, context);
  while (pending.count && count < UINT16_MAX) {
    Node node = theory_node(theory, pending.items[--pending.count]);
    if (node.head != calculus->concat && node.head != calculus->empty && node.head != calculus->single) break;
    count += node.head == calculus->single;
    for (uint32_t i = 0; i < 2 && node.head == calculus->concat; i++)
      PUSH(theory->memory, pending, node.args[theory->rules.items[node.head].phrase.written[i]]);
  }
  memory_free(theory->memory, pending.items);
  return count;
}

uint32_t type_position(const Theory *theory, const Calculi *calculi, RuleId sort) {
  uint32_t arity = theory_statement(theory, sort)->arity, position = NO_ID, others = 0;
  for (uint32_t i = 0; i < arity; i++) {
    bool is_context = false;
    for (uint32_t j = 0; j < calculi->count; j++)
      is_context |=
          theory_node(theory, theory_statement(theory, sort)->premises[i]).head == calculi->items[j].context;
    if (is_context) continue;
    position = i;
    others++;
  }
  return others == 1 && arity > 1 ? position : NO_ID;
}

uint32_t calculi_of_sort(const Theory *theory, const Calculi *calculi, Term sort, uint32_t *found) {
  uint32_t head = theory_node(theory, sort).head, count = 0, positions[MAX_CALCULI];
  for (uint32_t calculus = 0; calculus < calculi->count; calculus++) {
    uint32_t position = context_position(theory, &calculi->items[calculus], head), at = count;
    if (position == NO_ID) continue;
    for (count++; at && positions[at - 1] > position; at--) {
      positions[at] = positions[at - 1];
      found[at] = found[at - 1];
    }
    positions[at] = position;
    found[at] = calculus;
  }
  return count;
}

// Another calculus may act on a context, and that keeps its variables.
static bool acts_on_contexts(const Calculi *calculi, const Calculus *calculus, uint32_t former) {
  for (uint32_t other = 0; other < calculi->count; other++) {
    const Action *action = calculus_action(&calculi->items[other], calculus->context);
    if (action && action->former == former) return true;
  }
  return false;
}

// Strips the context to its root, and returns how many variables that took off.
static uint32_t strip_context(const Theory *theory, const Calculi *calculi, const Calculus *calculus,
                              Term *context) {
  uint32_t length = 0;
  while (*context) {
    uint32_t head = theory_node(theory, *context).head;
    if (head != calculus->extend && !acts_on_contexts(calculi, calculus, head)) break;
    length += head == calculus->extend;
    *context = context_within(theory, calculus, *context);
  }
  return length;
}

uint32_t passages_to(const Theory *theory, const Calculi *calculi, RuleId former, uint32_t premise,
                     Passage *passages) {
  const Statement *rule = theory_statement(theory, former);
  uint32_t found[MAX_CALCULI], count = calculi_of_sort(theory, calculi, rule->premises[premise], found);
  for (uint32_t i = 0; i < count; i++) {
    const Calculus *calculus = &calculi->items[found[i]];
    Term inner = context_within(theory, calculus, rule->premises[premise]);
    Term outer = context_within(theory, calculus, rule->sort);
    passages[i] = (Passage){.calculus = found[i]};
    if (calculus->concat != NO_ID) passages[i].added = trailing_variables(theory, calculus, inner);
    // A sort's arguments stand in the context that the sort itself takes.
    uint32_t own = rule->sort ? NO_ID : context_position(theory, calculus, former);
    if (inner == outer || calculus->concat != NO_ID ||
        (own != NO_ID && theory_node(theory, inner).head == FIRST_VARIABLE + own))
      continue;
    passages[i].added = strip_context(theory, calculi, calculus, &inner);
    passages[i].dropped = strip_context(theory, calculi, calculus, &outer);
    if (inner != outer) passages[i].dropped = ALL_VARIABLES;
  }
  return count;
}
