// Messages, rules and programs.
#include "print/printer.h"

#include <string.h>

// In terms written.
enum { MESSAGE_LIMIT = 1000, WHOLE_LIMIT = 10000000 };

static void printer_start(Printer *printer, const PrintStyle *style, size_t limit) {
  Memory *memory = style->theory->memory;
  *printer = (Printer){*style,
                       style->theory,
                       memory,
                       style->grammar,
                       .limit = limit,
                       .text = {.memory = memory},
                       .definitions = {.memory = memory}};
  calculi_of(style->theory, style->language, &printer->calculi);
  for (uint32_t i = 0; i < style->name_count; i++) {
    uint32_t name = style->names[i] ? printer_name(printer, style->names[i]) : 0;
    if (name) printer->names.items[name].reserved = true;
  }
}

static void printer_finish(Printer *printer) {
  void *blocks[] = {printer->linear_names.items, printer->text.bytes,     printer->definitions.bytes,
                    printer->tasks.items,        printer->formers.items,  printer->links.items,
                    printer->names.items,        printer->changes.items,  printer->binder.items,
                    printer->sharing.items,      printer->numbered.items, printer->groups.items};
  Map *maps[] = {&printer->former_places, &printer->reducible,     &printer->chains,
                 &printer->name_by_hash,  &printer->numbered_seen, &printer->labels,
                 &printer->linear_binders};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) memory_free(printer->memory, blocks[i]);
  for (size_t i = 0; i < sizeof maps / sizeof *maps; i++) map_clear(printer->memory, maps[i]);
  for (uint32_t i = 0; i < MAX_CALCULI; i++) memory_free(printer->memory, printer->variables[i].names.items);
}

static void write_plain(Printer *printer, const char *text) { write_text(printer, text, strlen(text)); }

static void flush_text(Printer *printer, Text *out, Text *text) {
  if (printer->breaks_lines) {
    lay_out(out, text);
  } else if (!out->length && text->length && out->memory == text->memory) {
    Text empty = *out;
    *out = *text;
    *text = empty;
  } else {
    text_add_bytes(out, text->bytes, text->length);
  }
  text->length = 0;
}

void print_term(Text *out, const PrintStyle *style, Term term) {
  Printer printer;
  printer_start(&printer, style, style->whole ? WHOLE_LIMIT : MESSAGE_LIMIT);
  printer.style.loose = true;
  for (uint32_t i = 0; i < printer.calculi.count; i++) scope_bind_given(&printer, i, style->bound[i]);
  Term named = style->sorts ? name_linear_term(&printer, term, style->substituted) : term;
  write_term(&printer, named, ALL_KNOWN, 0, printer.names_linear ? printer.linear_sort : NO_TERM, UINT32_MAX);
  flush_text(&printer, out, &printer.text);
  printer_finish(&printer);
}

// `a b : sort, c : sort |- `
static void write_premises(Printer *printer, const Statement *statement) {
  for (uint32_t i = 0; i < statement->arity; i++) {
    write_term(printer, term_variable(theory_terms(printer->theory), i), 0, 0, NO_TERM, 0);
    bool last = i + 1 == statement->arity;
    write_plain(printer, " ");
    if (!last && statement->premises[i + 1] == statement->premises[i]) continue;
    write_plain(printer, ": ");
    write_term(printer, statement->premises[i], 0, STOPS_PREMISE, NO_TERM, 0);
    write_plain(printer, !last ? ", " : printer->breaks_lines ? " |-\n" : " |- ");
  }
}

void print_rule(Text *out, Theory *theory, RuleId rule, bool inferred) {
  const Statement statement = *theory_statement(theory, rule);
  const char *const *names = theory->rules.items[rule].phrase.names;
  PrintStyle style = {theory,   theory->kernel.rules.items[rule].language,
                      names,    names ? statement.arity : 0,
                      inferred, .loose = true};
  Printer printer;
  printer_start(&printer, &style, WHOLE_LIMIT);
  write_premises(&printer, &statement);
  if (statement.kind < RULE_EQUATION) {
    // Even a former that starts numerals is written by its name here.
    printer_former(&printer, rule)->part = PLAYS_NONE;
    write_term(&printer, theory_generic(theory, rule), ALL_KNOWN, 0, NO_TERM, 0);
  } else {
    write_term(&printer, statement.left, ALL_KNOWN, 0, NO_TERM, 0);
    write_plain(&printer, " = ");
    write_term(&printer, statement.right, ALL_KNOWN, 0, NO_TERM, 0);
  }
  if (statement.sort) {
    write_plain(&printer, " : ");
    write_term(&printer, statement.sort, 0, 0, NO_TERM, 0);
  }
  flush_text(&printer, out, &printer.text);
  printer_finish(&printer);
}

static Known known_of_program(const Printer *printer, Term sort, const Phrase *expected) {
  if (!expected) return 0;
  Node stated = printer_node(printer, expected->statement.left);
  Known known = stated.head == printer_node(printer, sort).head ? ALL_KNOWN : 0;
  for (uint32_t i = 0; i < stated.arity && i < 32; i++)
    if (printer_node(printer, stated.args[i]).variable_bound) known &= ~(UINT32_C(1) << i);
  return known;
}

static void write_program(Printer *printer, const Statement *program, const Phrase *expected) {
  Term sort = program->sort;
  Known known = sort ? known_of_program(printer, sort, expected) : 0;
  bool ascribed = sort && !printer->style.bare && (!known || !knows_contexts(printer, sort, known));
  write_term(printer, program->left, ascribed ? ALL_KNOWN : known, STOPS_PROGRAM, sort, UINT32_MAX);
  if (!ascribed) return;
  printer->annotated = true;
  write_plain(printer, printer->breaks_lines ? "\n: " : " : ");
  write_term(printer, sort, 0, 0, NO_TERM, 0);
}

// Whether a reader would give the user's names the numbers that they stand for.
static bool numbered_names_read_back(Printer *printer) {
  const UserNames *names = printer->style.user_names;
  if (!names || !names->numbered.names.count || printer->plain_numbered || !printer->numbered.count)
    return true;
  uint32_t count = printer->numbered.count;
  uint32_t *numbers = memory_resize(printer->memory, NULL, count * sizeof *numbers);
  for (uint32_t i = 0; i < count; i++) {
    uint32_t number = printer->numbered.items[i];
    const char *name = numbered_name(&names->numbered, number);
    numbers[i] = name ? number_in_name(name) : number;
  }
  number_the_rest(printer->memory, numbers, count);
  bool same = !memcmp(numbers, printer->numbered.items, count * sizeof *numbers);
  memory_free(printer->memory, numbers);
  return same && !printer->labels.count;
}

// Some choices of names prove wrong only once all is written. Then it is written again without them.
static bool must_write_again(Printer *printer) {
  bool numbered_wrongly = !numbered_names_read_back(printer);
  if (!printer->captured && !numbered_wrongly) return false;
  printer->plain_numbered |= numbered_wrongly;
  printer->captured = false;
  printer->text.length = printer->definitions.length = 0;
  printer->last = ' ';
  sharing_restart(printer);
  return true;
}

bool print_styled_program(Text *out, const PrintStyle *style, const Phrase *program, const Phrase *expected) {
  PrintStyle named = *style;
  named.names = program->names;
  named.sorts = program->statement.premises;
  named.name_count = program->statement.arity;
  Printer printer;
  printer_start(&printer, &named, SIZE_MAX);
  printer.annotates = !style->bare;
  printer.breaks_lines = style->grammar != NULL;
  do write_premises(&printer, &program->statement);
  while (must_write_again(&printer));
  flush_text(&printer, out, &printer.text);
  printer.abbreviates = true;
  Statement shown = program->statement;
  shown.left = name_linear_term(&printer, shown.left, true);
  if (printer.names_linear) shown.sort = printer.linear_sort;
  sharing_survey(&printer, shown.left);
  do write_program(&printer, &shown, expected);
  while (must_write_again(&printer));
  flush_text(&printer, out, &printer.definitions);
  flush_text(&printer, out, &printer.text);
  printer_finish(&printer);
  return printer.annotated;
}

void print_program(Text *out, Theory *theory, LanguageId language, const Phrase *program,
                   const Phrase *expected) {
  print_styled_program(out, &(PrintStyle){.theory = theory, .language = language}, program, expected);
}
