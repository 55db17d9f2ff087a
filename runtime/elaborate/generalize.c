// Finishes a call: no unknown may be left, and each premise must come after those that its sort mentions.
#include "elaborate/state.h"

#include <string.h>

const char *elab_unused_name(Elaborator *el, const char *wanted) {
  Text name = {.memory = el->memory};
  for (uint32_t attempt = 0;; attempt++) {
    text_clear(&name);
    text_add(&name, wanted ? wanted : "X");
    if (attempt) text_format(&name, "%u", attempt);
    const char *kept = text_keep(el->memory, name.bytes, name.length);
    uint32_t at = elab_meaning(el, kept);
    if (el->meanings.items[at].metavariable || el->meanings.items[at].former != NO_ID) continue;
    memory_free(el->memory, name.bytes);
    return kept;
  }
}

// A rule holds at every value of an index that it leaves open. It is never taken to hold at every value of a
// hole in one of its sides, or to have a witness that it does not name.
static void finish_unknowns(Elaborator *el, Term term, bool generalize, bool in_sort) {
  if (!term || el->failed) return;
  uint32_t base = el->stack.count;
  elab_push_unknowns(el, elab_zonk(el, term), UINT32_MAX);
  for (uint32_t i = base; i < el->stack.count && !el->failed && !el->cycle; i++) {
    Term variable = el->stack.items[i];
    Unknown unknown = *elab_unknown(el, variable);
    if (!generalize || !unknown.sort || unknown.witness || (!in_sort && !unknown.name)) {
      elab_report_undetermined(el, variable);
      break;
    }
    Term metavariable =
        elab_declare(el, elab_unused_name(el, unknown.name), unknown.tree->place, unknown.sort);
    elab_unify(el, variable, metavariable, (Origin){unknown.tree, 0, variable, metavariable});
  }
  el->stack.count = base;
  if (el->cycle)
    elab_fail(el, STATUS_UNPROVED, el->cycle->place, "the sort of this term would have to contain itself");
}

static void settle_for_good(Elaborator *el) {
  elab_settle(el);
  for (uint32_t i = 0; i < el->delayed.count && !el->failed && !el->cycle; i++)
    if (!el->delayed.items[i].done) elab_report_unsolved(el, el->delayed.items[i]);
}

typedef struct {
  uint8_t *positions;
  enum { UNPLACED, BEING_PLACED, PLACED } progress[MAX_ARITY];
  uint32_t placed;
} Ordering;

// Pushes the number of each metavariable, from left to right.
static void push_metavariables(Elaborator *el, Term term) {
  el->walk++;
  PUSH(el->memory, el->pairs, (PendingPair){.left = term});
  while (el->pairs.count) {
    Term next = el->pairs.items[--el->pairs.count].left;
    Node node = elab_node(el, next);
    if (!node.variable_bound || map_get(&el->seen, next) == el->walk) continue;
    map_put(el->memory, &el->seen, next, el->walk);
    if (node_is_variable(node)) PUSH(el->memory, el->stack, node.head - FIRST_VARIABLE);
    for (uint32_t i = node.arity; i--;) PUSH(el->memory, el->pairs, (PendingPair){.left = node.args[i]});
  }
}

static void place_premise(Elaborator *el, Ordering *ordering, uint32_t number) {
  Metavariable premise = el->metavariables.items[number];
  if (ordering->progress[number] == BEING_PLACED)
    elab_fail(el, STATUS_UNPROVED, premise.place, "the sort of `%s` depends on `%s` itself", premise.name,
              premise.name);
  if (ordering->progress[number] != UNPLACED) return;
  ordering->progress[number] = BEING_PLACED;
  uint32_t base = el->stack.count;
  push_metavariables(el, elab_zonk(el, premise.sort));
  for (uint32_t i = base; i < el->stack.count; i++) place_premise(el, ordering, el->stack.items[i]);
  el->stack.count = base;
  ordering->progress[number] = PLACED;
  ordering->positions[number] = (uint8_t)ordering->placed++;
}

Term elab_final(Elaborator *el, Term term) {
  return term ? term_instantiate(el->terms, elab_zonk(el, term), el->renamed) : NO_TERM;
}

static void order_premises(Elaborator *el, Phrase *phrase, uint8_t *positions) {
  uint32_t count = el->metavariables.count;
  Ordering ordering = {.positions = positions};
  for (uint32_t i = 0; i < count; i++) place_premise(el, &ordering, i);
  if (el->failed) return;
  Term *premises = memory_keep(el->memory, NULL, count * sizeof *premises);
  const char **names = memory_keep(el->memory, NULL, count * sizeof *names);
  for (uint32_t i = 0; i < count; i++) el->renamed[i] = term_variable(el->terms, positions[i]);
  for (uint32_t i = 0; i < count; i++) {
    Metavariable premise = el->metavariables.items[i];
    premises[positions[i]] = elab_final(el, premise.sort);
    names[positions[i]] = text_keep(el->memory, premise.name, strlen(premise.name));
  }
  phrase->names = names;
  phrase->statement.arity = count;
  phrase->statement.premises = premises;
}

bool elab_close_phrase(Elaborator *el, Phrase *phrase, uint8_t *positions) {
  Statement *statement = &phrase->statement;
  bool generalize = el->subject == SUBJECT_RULE;
  settle_for_good(el);
  Term *parts[] = {&statement->sort, &statement->left, &statement->right};
  for (uint32_t part = 0, finished = 0; part <= 3; part++) {
    for (; finished < el->metavariables.count; finished++)
      finish_unknowns(el, el->metavariables.items[finished].sort, generalize, true);
    if (part < 3) finish_unknowns(el, *parts[part], generalize, !part || !statement->sort);
  }
  if (!el->failed) order_premises(el, phrase, positions);
  for (uint32_t part = 0; part < 3 && !el->failed; part++) *parts[part] = elab_final(el, *parts[part]);
  return elab_resolve_doubts(el, *statement);
}

bool elab_close_term(Elaborator *el, Statement context, Term *term) {
  settle_for_good(el);
  finish_unknowns(el, *term, false, false);
  for (uint32_t i = 0; i < context.arity; i++) el->renamed[i] = term_variable(el->terms, i);
  if (!el->failed) *term = elab_zonk(el, *term);
  return elab_resolve_doubts(el, context);
}
