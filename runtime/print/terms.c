// Writes a term piece by piece, with as few parentheses as keep its meaning. Its stack is on the heap.
#include "print/printer.h"

#include <string.h>

enum { NAMES_IN_AN_ABBREVIATION = 4 };

static void write_string(Printer *printer, const char *text) { write_text(printer, text, strlen(text)); }

static void write_number(Printer *printer, char prefix, uint32_t number) {
  char digits[16], *start = digits + sizeof digits;
  do *--start = (char)('0' + number % 10);
  while (number /= 10);
  if (prefix) *--start = prefix;
  write_text(printer, start, (size_t)(digits + sizeof digits - start));
}

static void write_name(Printer *printer, uint32_t id) {
  const Name *name = &printer->names.items[id];
  if (name->is_keyword) write_string(printer, "`");
  write_text(printer, name->text, name->length);
  if (name->is_keyword) write_string(printer, "`");
}

static void write_numbered(Printer *printer, uint32_t number) {
  const UserNames *names = printer->style.user_names;
  if (!map_get(&printer->numbered_seen, number + 1)) {
    map_put(printer->memory, &printer->numbered_seen, number + 1, 1);
    PUSH(printer->memory, printer->numbered, number);
  }
  const char *name = names && !printer->plain_numbered ? numbered_name(&names->numbered, number) : NULL;
  if (name)
    write_name(printer, printer_name(printer, name));
  else
    write_number(printer, 'x', number);
}

static void write_metavariable(Printer *printer, Node node) {
  uint32_t number = node.head - FIRST_VARIABLE;
  const char *name = number < printer->style.name_count ? printer->style.names[number] : NULL;
  write_name(printer, printer_name(printer, name && *name ? name : "_"));
}

static void write_binder(Printer *printer) {
  for (uint32_t i = 0; i < printer->binder.count; i++) {
    write_gap(printer, i ? GAP_SPACE : GAP_NONE, 0);
    write_name(printer, printer->binder.items[i]);
  }
  if (!printer->binder.count) return;
  write_string(printer, ".");
  write_gap(printer, GAP_SPACE, 0);
}

static void push_text(Printer *printer, const char *text) {
  PUSH(printer->memory, printer->tasks, (Task){.kind = TASK_TEXT, .text = text});
}

static void push_term(Printer *printer, Term term, Known known, Slot slot) {
  PUSH(printer->memory, printer->tasks,
       (Task){.kind = TASK_TERM, .term = term, .slot = slot, .number = known});
}

static void push_leave(Printer *printer, uint32_t changes) {
  PUSH(printer->memory, printer->tasks, (Task){.kind = TASK_LEAVE, .number = changes});
}

static bool needs_parentheses(const Printer *printer, const Form *form, Slot slot) {
  if (form->level < slot.level) return true;
  const Grammar *grammar = printer->grammar;
  if (!grammar || !form->piece_count) return false;
  const Piece *last = &form->pieces[form->piece_count - 1];
  if (last->kind == PIECE_ARGUMENT && slot.follow && slot.follow >= last->level) return true;
  if (form->applies) return grammar->states.items[slot.stops].stops_application;
  if (form->is_infix) return grammar_step(grammar, slot.stops, form->symbol);
  return slot.level == LEVEL_ATOM && grammar->symbols.items[form->symbol].infix;
}

static void start_form(Printer *printer, Term term, Former *former, Known known, Slot slot) {
  const Plan *plan = printer_plan(printer, former, known);
  const Form *form = plan->form;
  printer->annotated |= plan->gives;
  if (form != plan->prefix_form && form_is_coercion(form) && !coercion_is_silent(printer, term, form))
    form = plan->prefix_form;
  bool silent = form != plan->prefix_form && form_is_coercion(form);
  bool parenthesized = !silent && needs_parentheses(printer, form, slot);
  bool grouped = printer->breaks_lines && form->piece_count && !silent && (parenthesized || !slot.continues);
  if (grouped) open_group(printer, form->is_block);
  if (parenthesized) write_text(printer, "(", 1);
  if (form == plan->prefix_form) {
    Name *name = &printer->names.items[former->name];
    if (name->binders && !name->reserved) printer->captured = name->reserved = true;
    write_name(printer, former->name);
  }
  if (form->piece_count)
    PUSH(printer->memory, printer->tasks,
         (Task){TASK_FORM, term, parenthesized ? (Slot){.path = slot.path} : slot, 0, parenthesized, grouped,
                printer->written, former, plan, .form = form});
}

// `e{a, b}`, or a bare `e` that is only weakened past names.
static bool start_substituted(Printer *printer, const Former *former, Node node) {
  Node operand = printer_node(printer, node.args[former->operand_at]);
  if (!node_is_variable(operand) || operand.head - FIRST_VARIABLE >= printer->style.name_count) return false;
  Substitution parts;
  if (printer->names_linear) {
    if (!split_linear_substitution(printer, former, node.args[former->sub_at], &parts)) return false;
  } else {
    split_substitution(printer, node.args[former->sub_at], &parts);
    const Former *rest = printer_former(printer, printer_node(printer, parts.rest).head);
    uint32_t length = weakening_length(printer, parts.rest);
    const NamedLevels *levels = &printer->variables[former->calculus];
    bool past_names =
        length && length <= levels->length - levels->floor && levels->names.items[levels->length - 1];
    if (!rest || !(parts.count ? rest->part == PLAYS_FORGET || length != NO_ID : past_names)) return false;
  }
  write_metavariable(printer, operand);
  if (parts.count) write_string(printer, "{");
  for (uint32_t i = 0; i < parts.count; i++) {
    push_text(printer, i ? ", " : "}");
    push_term(printer, parts.values[i], ALL_KNOWN, (Slot){.stops = STOPS_BRACES});
  }
  return true;
}

// Writes the definition in place. end_definition then moves it to the front.
static void start_definition(Printer *printer, Term term, Former *former) {
  Term sort = kernel_sort_of(&printer->theory->kernel, term);
  bool ascribed = printer->grammar || printer_node(printer, sort).arity;
  PUSH(printer->memory, printer->tasks,
       (Task){.kind = TASK_DEFINE, .term = term, .number = (unsigned char)printer->last});
  PUSH(printer->memory, printer->groups, text_position(printer));
  printer->last = ' ';
  push_leave(printer, printer->changes.count);
  scope_forget(printer);
  if (ascribed) {
    write_string(printer, "(");
    push_text(printer, ")");
    push_term(printer, sort, 0, (Slot){0});
    push_text(printer, " : ");
    push_leave(printer, printer->changes.count);
    scope_enter_alone(printer, term, sort, term, NAMES_IN_AN_ABBREVIATION);
    write_binder(printer);
  }
  start_form(printer, term, former, ALL_KNOWN, (Slot){.path = term});
}

static void end_definition(Printer *printer, const Task *task) {
  uint32_t label = printer->labels.count + 1;
  TextPosition start = printer->groups.items[--printer->groups.count];
  map_put(printer->memory, &printer->labels, task->term, label);
  text_format(&printer->definitions, "@%u := ", (unsigned)label);
  text_add_bytes(&printer->definitions, printer->text.bytes + start.length,
                 printer->text.length - start.length);
  text_add(&printer->definitions, ";\n");
  printer->text.length = start.length;
  printer->columns = start.columns;
  printer->last = (char)task->number;
  write_number(printer, '@', label);
}

// False if the term is no single word.
static bool write_word(Printer *printer, Term term, const Former *former) {
  if (former->part == PLAYS_ZERO || former->part == PLAYS_SUCCESSOR) {
    uint32_t value = numeral_value(printer, term);
    if (value != NO_ID) write_number(printer, 0, value);
    return value != NO_ID;
  }
  bool may_be_variable =
      (former->part == PLAYS_HEAD || former->part == PLAYS_ACTION) && !printer->style.inferred;
  uint32_t name = may_be_variable ? variable_name(printer, term) : 0;
  if (name) write_name(printer, name);
  return name;
}

static void start_term(Printer *printer, Term term, Known known, Slot slot) {
  Node node = printer_node(printer, term);
  if (printer->written++ >= printer->limit || !term) {
    write_string(printer, term ? "..." : "_");
    return;
  }
  Former *former = printer_former(printer, node.head);
  if (!former) {
    write_metavariable(printer, node);
    return;
  }
  if (write_word(printer, term, former)) return;
  if (former->part == PLAYS_ACTION && printer->style.loose && !printer->abbreviates &&
      !printer->style.inferred && start_substituted(printer, former, node))
    return;
  const Sharing *sharing = printer->abbreviates ? sharing_of(printer, term) : NULL;
  if (!sharing || !sharing->shared || !theory_statement(printer->theory, node.head)->sort ||
      uses_linear_names(printer, term))
    start_form(printer, term, former, known, slot);
  else if (map_get(&printer->labels, term))
    write_number(printer, '@', map_get(&printer->labels, term));
  else
    start_definition(printer, term, former);
}

static Slot slot_of(const Task *task, const Piece *piece) {
  const Form *form = task->form;
  if (form != task->plan->prefix_form && form_is_coercion(form)) return task->slot;
  if (piece == &form->pieces[form->piece_count - 1])
    return (Slot){piece->level, task->slot.follow, .stops = task->slot.stops};
  if (piece == form->pieces && (form->is_infix || form->applies))
    return (Slot){piece->level, form->level, .stops = task->slot.stops};
  return (Slot){piece->level, .stops = piece->stops};
}

// Sorts that are equal by a sort equation need not have their arguments in the same places.
static Known known_of_argument(Printer *printer, const Task *task, const Piece *piece, Term argument) {
  const Former *former = printer_former(printer, printer_node(printer, argument).head);
  bool alike = !former || former->sort == task->former->passages[piece->premise].sort;
  return alike ? task->plan->known_of[piece->premise] : 0;
}

// The task may move once this starts to push.
static void start_argument(Printer *printer, const Task *task, const Piece *piece) {
  Term argument = printer_node(printer, task->term).args[piece->premise];
  Slot slot = slot_of(task, piece);
  slot.path = path_into(task->slot.path, piece->premise);
  slot.continues = task->form->is_block && task->number == task->form->piece_count && !piece->indent &&
                   printer_node(printer, argument).head == task->former->rule;
  Known known = printer->annotates ? known_of_argument(printer, task, piece, argument) : ALL_KNOWN;
  if (piece->numbered && numeral_value(printer, argument) != NO_ID) {
    write_numbered(printer, numeral_value(printer, argument));
    return;
  }
  if (task->former->passages[piece->premise].moves ||
      (printer->names_linear && task->former->part == PLAYS_ACTION)) {
    uint32_t changes = printer->changes.count;
    scope_enter_argument(printer, task, piece);
    push_leave(printer, changes);
    if (!piece->names && printer->binder.count) {
      write_text(printer, "(", 1);
      write_binder(printer);
      push_text(printer, ")");
      slot = (Slot){.path = slot.path};
    }
  }
  start_term(printer, argument, known, slot);
}

// Entering an argument gives the same names each time.
static void write_bound_name(Printer *printer, const Task *task, const Piece *name) {
  const Piece *argument = task->form->pieces;
  while (argument->kind != PIECE_ARGUMENT || argument->premise != name->premise) argument++;
  uint32_t changes = printer->changes.count;
  scope_enter_argument(printer, task, argument);
  if (name->names < printer->binder.count)
    write_name(printer, printer->binder.items[name->names]);
  else
    write_string(printer, "_");
  scope_leave(printer, changes);
}

static void continue_form(Printer *printer, Task *task) {
  while (task->number < task->form->piece_count) {
    const Piece *piece = &task->form->pieces[task->number++];
    // After a name, a brace would start its inferred arguments.
    bool detach = piece->kind == PIECE_TOKEN && *piece->text == '{' &&
                  task->form != task->plan->prefix_form && task->number > 1;
    write_gap(printer, detach && !piece->gap ? GAP_SPACE : piece->gap, piece->indent);
    if (piece->kind == PIECE_ARGUMENT) {
      start_argument(printer, task, piece);
      return;
    }
    if (piece->kind == PIECE_TOKEN)
      write_text(printer, piece->text, piece->length);
    else
      write_bound_name(printer, task, piece);
  }
  if (task->parenthesized) write_text(printer, ")", 1);
  if (task->grouped) close_group(printer);
  if (printer->abbreviates) sharing_charge(printer, task->term, printer->written - task->start);
  printer->tasks.count--;
}

void write_term(Printer *printer, Term term, Known known, StateId stops, Term sort, uint32_t most) {
  push_leave(printer, printer->changes.count);
  if (sort) {
    scope_enter_alone(printer, term, sort, 0, most);
    write_binder(printer);
  }
  push_term(printer, term, known, (Slot){.stops = stops});
  while (printer->tasks.count) {
    Task *top = &printer->tasks.items[printer->tasks.count - 1];
    if (top->kind == TASK_FORM) {
      continue_form(printer, top);
      continue;
    }
    printer->tasks.count--;
    switch (top->kind) {
    case TASK_TERM: start_term(printer, top->term, top->number, top->slot); break;
    case TASK_TEXT: write_string(printer, top->text); break;
    case TASK_LEAVE: scope_leave(printer, top->number); break;
    default: end_definition(printer, top);
    }
  }
}
