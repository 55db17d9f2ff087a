// Questions to a grammar. The parser and the printer both ask them, which is why they agree.
#include "syntax/grammar.h"

#include <string.h>

enum { MOST_SORTS_SEARCHED = 64 };

SymbolId grammar_find_symbol(const Grammar *grammar, const char *text, uint32_t length) {
  SymbolId id = grammar->by_first_byte[(unsigned char)*text];
  for (; id; id = grammar->symbols.items[id].next)
    if (grammar->symbols.items[id].length == length && !memcmp(grammar->symbols.items[id].text, text, length))
      break;
  return id;
}

StateId grammar_step(const Grammar *grammar, StateId state, SymbolId symbol) {
  StateId child = grammar->states.items[state].first_child;
  while (child && grammar->states.items[child].symbol != symbol) child = grammar->states.items[child].sibling;
  return child;
}

const Form *grammar_forms_of(const Grammar *grammar, RuleId former) {
  uint32_t at = map_get(&grammar->forms_of, former + 1);
  return at ? grammar->forms.items[at - 1] : NULL;
}

RuleId sort_former_given_by(const Theory *theory, RuleId former) {
  Term sort = theory_statement(theory, former)->sort;
  return sort ? theory_node(theory, sort).head : NO_ID;
}

RuleId sort_former_of_premise(const Theory *theory, RuleId former, uint32_t premise) {
  return theory_node(theory, theory_statement(theory, former)->premises[premise]).head;
}

typedef struct {
  RuleId sort;
  const Form *step;
  uint32_t from, length;
} Waypoint;

static Route route_to(const Waypoint *reached, uint32_t at) {
  Route route = {.length = reached[at].length};
  for (; at; at = reached[at].from) route.steps[reached[at].length - 1] = reached[at].step;
  return route;
}

// Breadth first from the wanted sort, so the start of a route is itself a route.
Route route_between(const Grammar *grammar, RuleId found, RuleId wanted) {
  Waypoint reached[MOST_SORTS_SEARCHED];
  reached[0] = (Waypoint){.sort = wanted};
  for (uint32_t at = 0, count = 1; at < count; at++) {
    if (reached[at].sort == found) return route_to(reached, at);
    for (uint32_t i = 0; i < grammar->coercions.count && reached[at].length < LONGEST_ROUTE; i++) {
      const Form *step = grammar->coercions.items[i];
      RuleId sort = step->takes;
      if (step->gives != reached[at].sort || sort == NO_ID) continue;
      uint32_t known = 0;
      while (known < count && reached[known].sort != sort) known++;
      if (known == count && count < MOST_SORTS_SEARCHED)
        reached[count++] = (Waypoint){sort, step, at, reached[at].length + 1};
    }
  }
  return (Route){.length = LONGEST_ROUTE + 1};
}

// Whether the former's sort is nearer to the wanted one than the best so far, which it then becomes.
static bool is_nearer(const Grammar *grammar, RuleId former, RuleId wanted, uint32_t *best) {
  RuleId sort = sort_former_given_by(grammar->theory, former);
  uint32_t length = sort == wanted ? 0 : route_between(grammar, sort, wanted).length;
  if (length >= *best) return false;
  *best = length;
  return true;
}

const Form *choose_form(const Grammar *grammar, StateId shape, RuleId wanted) {
  const Form *chosen = grammar->states.items[shape].complete;
  if (!chosen || !chosen->next_of_shape) return chosen;
  uint32_t best = UINT32_MAX;
  for (const Form *form = chosen; form; form = form->next_of_shape)
    if (is_nearer(grammar, form->former, wanted, &best)) chosen = form;
  return chosen;
}

RuleId choose_variable_sort(const Grammar *grammar, RuleId wanted) {
  RuleId sort = NO_ID;
  for (uint32_t i = 0, best = UINT32_MAX; i < grammar->calculi.count; i++) {
    RuleId head = grammar->calculi.items[i].head;
    if (head != NO_ID && is_nearer(grammar, head, wanted, &best))
      sort = sort_former_given_by(grammar->theory, head);
  }
  return sort;
}

RuleId choose_numeral_sort(const Grammar *grammar, RuleId wanted) {
  RuleId sort = NO_ID;
  for (uint32_t i = 0, best = UINT32_MAX; i < grammar->numerals.count; i++) {
    RuleId zero = grammar->numerals.items[i].zero;
    if (is_nearer(grammar, zero, wanted, &best)) sort = sort_former_given_by(grammar->theory, zero);
  }
  return sort;
}

const Form *choose_numbered(const Grammar *grammar, RuleId wanted) {
  const Form *chosen = NULL;
  for (uint32_t i = 0, best = LONGEST_ROUTE + 1; i < grammar->coercions.count; i++) {
    const Form *form = grammar->coercions.items[i];
    if (form->pieces[0].numbered && is_nearer(grammar, form->former, wanted, &best)) chosen = form;
  }
  return chosen;
}
