#include "machine/show.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_SHOWN_BYTES = 1 << 28, STUCK_BYTES = 400, STUCK_DEPTH = 12 };

// Known by its address.
static const char before_argument[] = " ";

void display_init(Display *display, Evaluation *evaluation) {
  System *system = &evaluation->system;
  *display =
      (Display){evaluation, system_add_functor(system, "evaluate", 1), .text = {.memory = system->memory}};
  display->choose = system_add_functor(system, "show", 1);
}

void display_finish(Display *display) {
  System *system = &display->evaluation->system;
  Term value = clause_variable(system, 0);
  system_add_clause(system, (Clause){CLAUSE_TERM(system, display->evaluate, value), value, .gratis = true});
  system_add_clause(system, (Clause){CLAUSE_TERM(system, display->choose, value),
                                     clause_term(system, FUNCTOR_NO, NULL), .gratis = true});
}

// The metavariable that the text names in braces at its start, or NO_ID.
static uint32_t placeholder_at(const Phrase *names, const char *text) {
  for (uint32_t i = 0; i < names->statement.arity && *text == '{'; i++) {
    size_t length = strlen(names->names[i]);
    if (!strncmp(text + 1, names->names[i], length) &&
        (text[length + 1] == '}' || !strncmp(text + length + 1, ":name}", strlen(":name}"))))
      return i;
  }
  return NO_ID;
}

void display_add(Display *display, Term pattern, const Phrase *names, const char *text) {
  System *system = &display->evaluation->system;
  if (node_is_variable(clause_node(system, pattern))) return;
  ShowTemplate shown = {0};
  TermList fields = {0};
  const char *piece = text;
  while (*text) {
    uint32_t number = placeholder_at(names, text);
    if (number == NO_ID) {
      text++;
      continue;
    }
    Term variable = clause_variable(system, number);
    PUSH(system->memory, shown.pieces, text_keep(system->memory, piece, (size_t)(text - piece)));
    PUSH(system->memory, fields,
         clause_occurrences(system, pattern, variable) ? variable : clause_term(system, FUNCTOR_NO, NULL));
    text += strlen(names->names[number]) + 1;
    if (*text == ':' && fields.count <= MAX_ARITY) variables_add(&shown.named, fields.count - 1);
    piece = text = strchr(text, '}') + 1;
  }
  PUSH(system->memory, shown.pieces, piece);
  PUSH(system->memory, display->templates, shown);
  uint32_t functor = system_add_functor(system, "template", fields.count);
  system_add_clause(system, (Clause){CLAUSE_TERM(system, display->choose, pattern),
                                     clause_term(system, functor, fields.items), .gratis = true});
}

// The field that holds a written argument, or NO_ID if that was erased.
static uint32_t written_field(const Functor *functor, const Phrase *former, uint32_t written) {
  for (uint32_t i = 0; i < functor->arity; i++)
    if (functor->parameters[i].premise == former->written[written]) return i;
  return NO_ID;
}

// Prints a value that has no written arguments, and gives NULL. Otherwise gives its former.
static const Phrase *show_atom(const Display *display, Value value, Text *out) {
  const Evaluation *evaluation = display->evaluation;
  if (value & VALUE_PACKED) {
    text_format(out, "%" PRIu64, value_number(value));
    return NULL;
  }
  const Functor *functor = system_functor(&evaluation->system, value_functor(value));
  const Phrase *program = &evaluation->job->program;
  if (functor->former == NO_ID) {
    uint64_t number = value_functor(value) == FUNCTOR_OPAQUE
                          ? value_number(evaluation->machine.heap[value_offset(value)])
                          : NO_ID;
    text_add(out, number < program->statement.arity ? program->names[number] : "_");
    return NULL;
  }
  const Phrase *former = &evaluation->system.theory->rules.items[functor->former].phrase;
  if (former->written_count) return former;
  text_add(out, functor->name);
  return NULL;
}

// As it stands, and cut short.
static void show_stuck(const Display *display, Value value, uint32_t depth, Text *out) {
  const Value *heap = display->evaluation->machine.heap;
  while (value_head(value) == FUNCTOR_CELL) value = heap[value_offset(value) + 1];
  const Phrase *former = show_atom(display, value, out);
  if (!former) return;
  const Functor *functor = system_functor(&display->evaluation->system, value_functor(value));
  if (depth > STUCK_DEPTH || out->length > STUCK_BYTES || (functor->substitutes && value & VALUE_PENDING)) {
    text_add(out, "...");
    return;
  }
  text_format(out, "%s%s", depth ? "(" : "", functor->name);
  for (uint32_t i = 0; i < former->written_count; i++) {
    uint32_t field = written_field(functor, former, i);
    text_add(out, " ");
    show_stuck(display, field == NO_ID ? 0 : heap[value_offset(value) + field], depth + 1, out);
  }
  text_add(out, depth ? ")" : "");
}

static void schedule_text(Display *display, const char *text) {
  PUSH(display->text.memory, display->agenda, text);
}

// Puts the value on the stack, where there is room for the fields of one node.
static void schedule_value(Display *display, Value value) {
  *display->evaluation->machine.frame++ = value;
  schedule_text(display, NULL);
}

static void schedule_template(Display *display, Value node) {
  const ShowTemplate *shown = &display->templates.items[value_functor(node) - display->choose - 1];
  for (uint32_t i = shown->pieces.count; i-- > 0;) {
    schedule_text(display, shown->pieces.items[i]);
    if (!i) break;
    Value value = display->evaluation->machine.heap[value_offset(node) + i - 1];
    const NumberedNames *names = display->evaluation->job->numbered;
    bool named =
        names && variables_have(shown->named, i - 1) && value & VALUE_PACKED && value_number(value) < NO_ID;
    const char *name = named ? numbered_name(names, (uint32_t)value_number(value)) : NULL;
    if (name) {
      schedule_text(display, name);
    } else {
      schedule_value(display, value);
    }
  }
}

// In the prefix notation. What binds a variable holds code, and shows only its former.
static void schedule_term(Display *display, Value value, bool argument) {
  const Phrase *former = show_atom(display, value, &display->text);
  if (!former) return;
  const Functor *functor = system_functor(&display->evaluation->system, value_functor(value));
  for (uint32_t i = 0; i < functor->arity; i++)
    if (functor->parameters[i].binds) {
      text_format(&display->text, "<%s>", functor->name);
      return;
    }
  text_format(&display->text, "%s%s", argument ? "(" : "", functor->name);
  if (argument) schedule_text(display, ")");
  for (uint32_t i = former->written_count; i-- > 0;) {
    uint32_t field = written_field(functor, former, i);
    schedule_value(display,
                   field == NO_ID ? 0 : display->evaluation->machine.heap[value_offset(value) + field]);
    schedule_text(display, before_argument);
  }
}

// Evaluates the top of the stack. `chosen` gets the node of its template, or NO.
static bool choose_template(const Display *display, Value *chosen) {
  Machine *machine = &display->evaluation->machine;
  if (!machine_call(machine, &display->evaluation->code, display->evaluate)) return false;
  machine_push(machine, machine->frame[-1]);
  if (!machine_call(machine, &display->evaluation->code, display->choose)) return false;
  *chosen = machine_pop(machine);
  return true;
}

static bool report_stuck(const Display *display, Value value) {
  Text term = {.memory = display->text.memory};
  show_stuck(display, value, 0, &term);
  return problem_report(display->evaluation->problem, STATUS_UNPROVED, (Place){0},
                        "the program is stuck: no equation takes it further, and it is not a result\n%s",
                        text_string(&term));
}

bool display_result(Display *display, Text *out) {
  Machine *machine = &display->evaluation->machine;
  Text *text = &display->text;
  bool root = true, argument = false;
  for (schedule_text(display, NULL); display->agenda.count; root = false) {
    const char *piece = display->agenda.items[--display->agenda.count];
    if (display->most_bytes && text->length > display->most_bytes) return false;
    if (text->length > MOST_SHOWN_BYTES) memory_fail(text->memory, "the result is past the limit of 256 MiB");
    if (piece) {
      text_add(text, piece);
      argument = piece == before_argument;
      continue;
    }
    Value chosen = 0;
    if (!choose_template(display, &chosen)) return evaluation_out_of_fuel(display->evaluation);
    Value value = machine_pop(machine);
    if (chosen) {
      schedule_template(display, chosen);
    } else if (root && display->templates.count) {
      return report_stuck(display, value);
    } else {
      schedule_term(display, value, argument);
    }
  }
  if (text->length && text->bytes[text->length - 1] != '\n') text_add(text, "\n");
  text_add_bytes(out, text_string(text), text->length);
  return true;
}
