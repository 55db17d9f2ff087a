// Which inferred arguments a reader needs, and which form shows them.
//
// Every term is written so that it fixes its whole sort, given the known part. So a metavariable is known
// once it stands, under formers that no equation rewrites, in the known part of the conclusion or in the sort
// of an argument that was read. A term is read only in a known context, or its names could not be resolved.
#include "print/printer.h"

#include <string.h>

// A larger pattern is not looked into.
enum { LARGEST_PATTERN = 1000, ARGUMENT_INDENT = 2 };

typedef struct {
  Printer *printer;
  const Statement *rule;
  bool known[MAX_ARITY], given[MAX_ARITY], pending[MAX_ARITY];
} Reader;

static bool may_reduce(Printer *printer, RuleId former) {
  const Kernel *kernel = &printer->theory->kernel;
  for (RuleId rule = 0; !printer->knows_reducible && rule < kernel->rules.count; rule++) {
    const Statement *equation = theory_statement(printer->theory, rule);
    if (equation->kind >= RULE_EQUATION && equation->sort &&
        kernel_in_scope(kernel, (Scope){printer->style.language, NO_ID}, rule))
      map_put(printer->memory, &printer->reducible, printer_node(printer, equation->left).head + 1, 1);
  }
  printer->knows_reducible = true;
  return map_get(&printer->reducible, former + 1);
}

// Marks the metavariables that knowing this term would give.
static void learn_from(Reader *reader, Term pattern, bool *known) {
  Node node = printer_node(reader->printer, pattern);
  if (!node.variable_bound || node.size > LARGEST_PATTERN) return;
  if (node_is_variable(node)) {
    uint32_t premise = node.head - FIRST_VARIABLE;
    if (known[premise]) return;
    known[premise] = true;
    learn_from(reader, reader->rule->premises[premise], known);
  } else if (!may_reduce(reader->printer, node.head)) {
    for (uint32_t i = 0; i < node.arity; i++) learn_from(reader, node.args[i], known);
  }
}

static void learn_premise(Reader *reader, uint32_t premise, bool *known) {
  known[premise] = true;
  learn_from(reader, reader->rule->premises[premise], known);
}

static bool pattern_is_known(const Reader *reader, Term pattern) {
  Node node = printer_node(reader->printer, pattern);
  if (!node.variable_bound) return true;
  if (node_is_variable(node)) return reader->known[node.head - FIRST_VARIABLE];
  for (uint32_t i = 0; i < node.arity; i++)
    if (node.size > LARGEST_PATTERN || !pattern_is_known(reader, node.args[i])) return false;
  return true;
}

static Known known_of_premise(const Reader *reader, uint32_t premise) {
  Node sort = printer_node(reader->printer, reader->rule->premises[premise]);
  Known known = ALL_KNOWN;
  for (uint32_t i = 0; i < sort.arity && i < 32; i++)
    if (!pattern_is_known(reader, sort.args[i])) known &= ~(UINT32_C(1) << i);
  return known;
}

bool knows_contexts(const Printer *printer, Term sort, Known known) {
  for (uint32_t i = 0; i < printer->calculi.count; i++) {
    uint32_t at =
        context_position(printer->theory, &printer->calculi.items[i], printer_node(printer, sort).head);
    if (at < 32 && !(known >> at & 1)) return false;
  }
  return true;
}

static void give(Reader *reader, uint32_t premise) {
  reader->given[premise] = reader->pending[premise] = true;
}

// Gives what no argument's sort would show. The last comes first, since its sort may show earlier ones.
static void give_the_hidden(Reader *reader) {
  bool shown[MAX_ARITY];
  memcpy(shown, reader->known, sizeof shown);
  for (uint32_t i = 0; i < reader->rule->arity; i++)
    if (reader->pending[i]) learn_premise(reader, i, shown);
  for (uint32_t i = reader->rule->arity; i--;) {
    if (shown[i]) continue;
    give(reader, i);
    learn_premise(reader, i, shown);
  }
}

// Gives one metavariable that keeps the pattern from being known. False if none is left to give.
static bool give_one_of(Reader *reader, Term pattern) {
  Node node = printer_node(reader->printer, pattern);
  if (node_is_variable(node)) {
    uint32_t premise = node.head - FIRST_VARIABLE;
    if (reader->known[premise] || reader->pending[premise]) return false;
    give(reader, premise);
    return true;
  }
  for (uint32_t i = 0; i < node.arity && node.variable_bound && node.size <= LARGEST_PATTERN; i++)
    if (give_one_of(reader, node.args[i])) return true;
  return false;
}

static bool give_context_of(Reader *reader, uint32_t premise) {
  const Printer *printer = reader->printer;
  for (uint32_t i = 0; i < printer->calculi.count; i++) {
    Term context =
        context_within(printer->theory, &printer->calculi.items[i], reader->rule->premises[premise]);
    if (context && give_one_of(reader, context)) return true;
  }
  return false;
}

// The argument to read next, or NO_ID.
static uint32_t next_to_read(Reader *reader) {
  for (;;) {
    uint32_t first = NO_ID;
    for (uint32_t i = 0; i < reader->rule->arity; i++) {
      if (!reader->pending[i]) continue;
      if (knows_contexts(reader->printer, reader->rule->premises[i], known_of_premise(reader, i))) return i;
      if (first == NO_ID) first = i;
    }
    if (first == NO_ID || !give_context_of(reader, first)) return first;
  }
}

static void follow_reader(Reader *reader, Known known, Known *known_of) {
  Node sort = printer_node(reader->printer, reader->rule->sort);
  for (uint32_t i = 0; i < sort.arity; i++)
    if (i < 32 ? known >> i & 1 : false) learn_from(reader, sort.args[i], reader->known);
  give_the_hidden(reader);
  for (uint32_t next = next_to_read(reader); next != NO_ID; next = next_to_read(reader)) {
    known_of[next] = known_of_premise(reader, next);
    reader->pending[next] = false;
    learn_premise(reader, next, reader->known);
  }
}

static Piece token_piece(const char *text, Gap gap) {
  return (Piece){.kind = PIECE_TOKEN, .gap = gap, .text = text, .length = (uint32_t)strlen(text)};
}

// `name{A := a} b c`
static const Form *prefix_form_of(Printer *printer, const Former *former, const bool *given) {
  const Phrase *phrase = &printer->theory->rules.items[former->rule].phrase;
  uint32_t arity = theory_statement(printer->theory, former->rule)->arity, count = 0, givens = 0;
  for (uint32_t i = 0; i < arity; i++) givens += given[i];
  Piece *pieces =
      memory_keep(printer->memory, NULL, (4 * givens + phrase->written_count + 1) * sizeof *pieces);
  for (uint32_t i = 0; i < arity; i++) {
    if (!given[i]) continue;
    bool first = !count;
    pieces[count++] = token_piece(first ? "{" : ",", GAP_NONE);
    pieces[count++] = token_piece(phrase->names[i], first ? GAP_NONE : GAP_SPACE);
    pieces[count++] = token_piece(":=", GAP_SPACE);
    pieces[count++] = (Piece){PIECE_ARGUMENT, GAP_SPACE, .premise = (uint8_t)i, .stops = STOPS_BRACES};
  }
  if (count) pieces[count++] = token_piece("}", GAP_NONE);
  for (uint32_t i = 0; i < phrase->written_count; i++)
    pieces[count++] = (Piece){PIECE_ARGUMENT, GAP_SOFT, ARGUMENT_INDENT, .premise = phrase->written[i],
                              .level = LEVEL_ATOM};
  Form form = {former->rule, pieces, count, phrase->written_count ? LEVEL_APPLICATION : LEVEL_ATOM,
               .applies = phrase->written_count > 0};
  return memory_keep(printer->memory, &form, sizeof form);
}

static bool form_shows(const Form *form, const bool *given, uint32_t arity) {
  uint32_t missing = 0;
  for (uint32_t i = 0; i < arity; i++) missing += given[i];
  for (uint32_t i = 0; i < form->piece_count; i++)
    missing -= form->pieces[i].kind == PIECE_ARGUMENT && given[form->pieces[i].premise];
  return !missing;
}

const Plan *printer_plan(Printer *printer, Former *former, Known known) {
  for (const Plan *plan = former->plans; plan; plan = plan->next)
    if (plan->known == known) return plan;
  Reader reader = {.printer = printer, .rule = theory_statement(printer->theory, former->rule)};
  Known *known_of = memory_keep(printer->memory, NULL, reader.rule->arity * sizeof *known_of);
  for (uint32_t i = 0; i < reader.rule->arity; i++) {
    reader.pending[i] = theory_is_written(printer->theory, former->rule, i);
    reader.given[i] = printer->style.inferred && !reader.pending[i];
    known_of[i] = ALL_KNOWN;
    // Names show how a linear context is split.
    reader.known[i] =
        printer->names_linear && printer_node(printer, reader.rule->premises[i]).head ==
                                     printer->calculi.items[calculi_linear(&printer->calculi)].context;
  }
  if (printer->annotates) follow_reader(&reader, known, known_of);
  Plan plan = {known,
               known_of,
               printer->grammar ? grammar_forms_of(printer->grammar, former->rule) : NULL,
               prefix_form_of(printer, former, reader.given),
               memchr(reader.given, true, reader.rule->arity) != NULL,
               former->plans};
  while (plan.form && !form_shows(plan.form, reader.given, reader.rule->arity))
    plan.form = plan.form->next_of_former;
  if (!plan.form) plan.form = plan.prefix_form;
  return former->plans = memory_keep(printer->memory, &plan, sizeof plan);
}

static bool is_silent_step(const Form *form) { return form_is_coercion(form) && !form->pieces[0].numbered; }

// Whether the term, however it is written, keeps its meaning where this other sort is wanted.
static bool reads_the_same(Printer *printer, Term term, RuleId sort, RuleId wanted) {
  const Grammar *grammar = printer->grammar;
  Node node = printer_node(printer, term);
  if (node_is_variable(node)) return true;
  if (numeral_value(printer, term) != NO_ID) return choose_numeral_sort(grammar, wanted) == sort;
  if (variable_index(printer, term) != NO_ID && choose_variable_sort(grammar, wanted) != sort) return false;
  const Form *numbered = choose_numbered(grammar, wanted), *form = grammar_forms_of(grammar, node.head);
  if (numbered && !form && !printer->theory->rules.items[node.head].phrase.written_count) return false;
  for (; form; form = form->next_of_former)
    if ((form_is_coercion(form) ? numbered : choose_form(grammar, form->shape, wanted)) != form) return false;
  return true;
}

bool coercion_is_silent(Printer *printer, Term term, const Form *form) {
  if (form->pieces[0].numbered)
    return numeral_value(printer, printer_node(printer, term).args[form->pieces[0].premise]) != NO_ID;
  RuleId wanted = form->gives, sort = wanted;
  Route taken = {0};
  while (form && is_silent_step(form) && taken.length < LONGEST_ROUTE) {
    taken.steps[taken.length++] = form;
    sort = form->takes;
    term = printer_node(printer, term).args[form->pieces[0].premise];
    Node node = printer_node(printer, term);
    form = node_is_variable(node) ? NULL : grammar_forms_of(printer->grammar, node.head);
  }
  Route route = route_between(printer->grammar, sort, wanted);
  return route.length == taken.length &&
         !memcmp(route.steps, taken.steps, taken.length * sizeof *route.steps) &&
         reads_the_same(printer, term, sort, wanted);
}
