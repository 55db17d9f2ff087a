// Type errors for people who write concrete syntax, and never see a context or a coercion.
#include "syntax/contexts.h"
#include "translator/program.h"

#include <string.h>

enum { LONGEST_SUBJECT = 30 };

static Term type_in_sort(const Grammar *grammar, Term sort) {
  Node node = theory_node(grammar->theory, sort);
  uint32_t at = type_position(grammar->theory, &grammar->calculi, node.head);
  return at == NO_ID ? NO_TERM : node.args[at];
}

static const char *in_own_terms(const Grammar *grammar, PrintStyle style, Term term) {
  Text text = {.memory = grammar->theory->memory};
  style.grammar = grammar;
  print_term(&text, &style, term);
  return text_string(&text);
}

// The text at the place if it is short, and otherwise "this".
static const char *subject_at(Memory *memory, Place place) {
  Text text = {.memory = memory};
  const char *start = place.source ? place.source->text + place.offset : "";
  if (!place.length || place.length > LONGEST_SUBJECT || memchr(start, '\n', place.length) ||
      memchr(start, '`', place.length))
    return "this";
  text_format(&text, "`%.*s`", (int)place.length, start);
  return text.bytes;
}

typedef struct {
  const Grammar *grammar;
  uint32_t first_unknown; // the head from which on a metavariable is one that inference left open
  bool weakened;
} Unknowns;

static bool is_unknown_term(const Unknowns *unknowns, Term term) {
  return theory_node(unknowns->grammar->theory, term).head >= unknowns->first_unknown;
}

// A substitution waits on an unknown, and so shows in a type, though the user never wrote one.
static Term drop_waiting_action(void *state, Term term, const Term *images) {
  Unknowns *unknowns = state;
  Theory *theory = unknowns->grammar->theory;
  Node node = theory_node(theory, term);
  const Phrase *phrase = node_is_variable(node) ? NULL : &theory->rules.items[node.head].phrase;
  for (uint32_t i = 0; phrase && phrase->written_count == 2 && i < unknowns->grammar->calculi.count; i++) {
    const Calculus *calculus = &unknowns->grammar->calculi.items[i];
    const Action *action = calculus_action(calculus, sort_former_given_by(theory, node.head));
    if (!action || action->former != node.head || !is_unknown_term(unknowns, images[phrase->written[1]]))
      continue;
    uint32_t sub = theory_node(theory, images[phrase->written[0]]).head;
    unknowns->weakened |= sub == calculus->weaken || sub == calculus->forget || sub == calculus->compose;
    return images[phrase->written[1]];
  }
  return term_make(theory_terms(theory), node.head, images, node.arity);
}

static Term without_waiting_actions(Unknowns *unknowns, Term type) {
  Theory *theory = unknowns->grammar->theory;
  Map images = {0};
  type = term_rebuild(theory_terms(theory), type, &images, drop_waiting_action, unknowns);
  map_clear(theory->memory, &images);
  return type;
}

static void report_types(Problem *problem, const Grammar *grammar, PrintStyle style, Term expected,
                         Term found) {
  Unknowns unknowns = {grammar, FIRST_VARIABLE + style.name_count, false};
  bool contains_itself = is_unknown_term(&unknowns, expected) || is_unknown_term(&unknowns, found);
  const char *subject = subject_at(problem->memory, problem->place), *remark = strchr(problem->message, '\n');
  expected = without_waiting_actions(&unknowns, expected);
  bool escapes = unknowns.weakened && is_unknown_term(&unknowns, expected);
  const char *met = in_own_terms(grammar, style, without_waiting_actions(&unknowns, found));
  if (contains_itself)
    problem_report(problem, problem->status, problem->place, "the type of %s would have to contain itself",
                   subject);
  else if (escapes)
    problem_report(problem, problem->status, problem->place,
                   "%s has type `%s`, which would leave the scope of a variable in it", subject, met);
  else
    problem_report(problem, problem->status, problem->place, "expected type `%s`, but %s has type `%s`%s",
                   in_own_terms(grammar, style, expected), subject, met, remark ? remark : "");
}

static void reword_mismatch(Problem *problem, const Grammar *grammar, const SortMismatch *mismatch) {
  const Theory *theory = grammar->theory;
  uint32_t wanted = theory_node(theory, mismatch->expected).head,
           met = theory_node(theory, mismatch->found).head;
  if (wanted >= FIRST_VARIABLE || met >= FIRST_VARIABLE || theory_statement(theory, met)->kind != RULE_SORT)
    return;
  Term expected = type_in_sort(grammar, mismatch->expected), found = type_in_sort(grammar, mismatch->found);
  if (wanted == met && expected != found) {
    report_types(problem, grammar, mismatch->style, expected, found);
    return;
  }
  const char *remark = strchr(problem->message, '\n');
  if (!remark && wanted != met && grammar->calculi.count && choose_variable_sort(grammar, wanted) == wanted &&
      route_between(grammar, wanted, met).length <= LONGEST_ROUTE)
    remark = "\nIt is still to be computed. Bind it to a variable first, and write that here.";
  problem_report(problem, problem->status, problem->place, "expected sort `%s`, but %s has sort `%s`%s",
                 wanted == met ? in_own_terms(grammar, mismatch->style, mismatch->expected)
                               : theory_rule_name(theory, wanted),
                 subject_at(problem->memory, problem->place),
                 wanted == met ? in_own_terms(grammar, mismatch->style, mismatch->found)
                               : theory_rule_name(theory, met),
                 remark ? remark : "");
}

static const Piece *piece_for_premise(const Form *form, uint32_t premise) {
  for (uint32_t i = 0; i < form->piece_count; i++)
    if (form->pieces[i].kind == PIECE_ARGUMENT && form->pieces[i].premise == premise) return &form->pieces[i];
  return NULL;
}

// The reader gives a form a hole for each argument that it does not show, with the place of the whole.
static void reword_open_argument(Problem *problem, const Grammar *grammar, OpenArgument open) {
  const char *const *names = grammar->theory->rules.items[open.former->number].phrase.names;
  const Tree *hole = open.former->child;
  uint32_t premise = 0;
  for (; hole && (!open.argument || strcmp(names[premise], open.argument) != 0); hole = hole->sibling)
    premise++;
  if (hole && hole->place.length < open.former->place.length) {
    problem_report(problem, problem->status, hole->place, "cannot infer what `_` stands for; write it out");
    return;
  }
  const Form *form = grammar_forms_of(grammar, open.former->number);
  while (form && !piece_for_premise(form, premise)) form = form->next_of_former;
  Text advice = {.memory = problem->memory};
  if (form) form_print(&advice, form);
  problem_report(
      problem, problem->status, open.former->place, "cannot infer the type of %s; give it, as in `%s`",
      subject_at(problem->memory, open.former->place), form ? text_string(&advice) : "(term : type)");
}

void reword_failure(const Workshop *workshop, const Grammar *grammar) {
  const SortMismatch *mismatch = elaborator_mismatch(workshop->elaborator);
  OpenArgument open = elaborator_open_argument(workshop->elaborator);
  if (mismatch)
    reword_mismatch(workshop->problem, grammar, mismatch);
  else if (open.former && open.former->kind == TREE_FORMER)
    reword_open_argument(workshop->problem, grammar, open);
}
