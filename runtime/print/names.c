// Names for variables. No two variables within reach have one name, so none is captured.
#include "print/printer.h"

#include <stdio.h>
#include <string.h>

// After this many suffixes in a row are taken, the search moves in leaps.
enum { SUFFIXES_IN_A_ROW = 8, LONGEST_STEM = 100 };

uint32_t printer_name(Printer *printer, const char *text) {
  uint32_t hash = 0, length = 0;
  for (; text[length]; length++) hash = hash * 31 + (unsigned char)text[length];
  hash = hash ? hash : 1;
  uint32_t first = map_get(&printer->name_by_hash, hash);
  for (uint32_t id = first; id; id = printer->names.items[id].collision)
    if (!strcmp(printer->names.items[id].text, text)) return id;
  Name name = {text_keep(printer->memory, text, length), length, first,
               .is_former =
                   kernel_find_rule(&printer->theory->kernel, printer->style.language, text) != NO_ID,
               .is_keyword = printer->grammar && grammar_find_symbol(printer->grammar, text, length)};
  if (!printer->names.count) PUSH(printer->memory, printer->names, (Name){0});
  PUSH(printer->memory, printer->names, name);
  map_put(printer->memory, &printer->name_by_hash, hash, printer->names.count - 1);
  return printer->names.count - 1;
}

uint32_t variable_name(Printer *printer, Term term) {
  uint32_t index = variable_index(printer, term);
  if (index == NO_ID) return 0;
  const NamedLevels *levels =
      &printer->variables[printer_former(printer, printer_node(printer, term).head)->calculus];
  return index < levels->length - levels->floor ? levels->names.items[levels->length - 1 - index] : 0;
}

static bool name_is_taken(const Printer *printer, uint32_t id) {
  const Name *name = &printer->names.items[id];
  const NamedLevels *levels = &printer->variables[name->calculus];
  return name->reserved || (name->binders && name->level >= levels->floor && name->level < levels->length &&
                            levels->names.items[name->level] == id);
}

// Only a name of the user's own may be that of a former or a keyword.
static uint32_t fresh_name(Printer *printer, uint32_t stem, bool is_own) {
  uint32_t id = stem, suffix = printer->names.items[stem].derived;
  for (uint32_t tries = 0;; tries++, is_own = false) {
    const Name *name = &printer->names.items[id];
    if (!name_is_taken(printer, id) && (is_own || (!name->is_former && !name->is_keyword))) return id;
    suffix += tries < SUFFIXES_IN_A_ROW ? tries || !suffix : suffix + 1;
    char text[LONGEST_STEM + 16];
    const Name *start = &printer->names.items[stem];
    (void)snprintf(text, sizeof text, "%s%u", start->length <= LONGEST_STEM ? start->text : "x",
                   (unsigned)suffix);
    id = printer_name(printer, text);
  }
}

static void scope_drop(Printer *printer, uint32_t calculus, uint32_t count) {
  NamedLevels *levels = &printer->variables[calculus];
  if (!count || levels->floor == levels->length) return;
  PUSH(printer->memory, printer->changes,
       (ScopeChange){calculus, levels->floor, levels->length, .binds = false});
  if (count >= levels->length - levels->floor)
    levels->floor = levels->length;
  else
    levels->length -= count;
}

static void scope_bind(Printer *printer, uint32_t calculus, uint32_t id, uint32_t stem) {
  NamedLevels *levels = &printer->variables[calculus];
  RESERVE(printer->memory, levels->names, (size_t)levels->length + 1);
  ScopeChange change = {calculus, levels->floor, levels->length, true, levels->names.items[levels->length],
                        id,       .stem = stem};
  if (id) {
    Name *name = &printer->names.items[id];
    change.name_calculus = name->calculus;
    change.name_level = name->level;
    name->calculus = calculus;
    name->level = levels->length;
    name->binders++;
    printer->names.items[stem].derived++;
    PUSH(printer->memory, printer->binder, id);
  }
  levels->names.items[levels->length++] = id;
  PUSH(printer->memory, printer->changes, change);
}

void scope_leave(Printer *printer, uint32_t changes) {
  while (printer->changes.count > changes) {
    const ScopeChange *change = &printer->changes.items[--printer->changes.count];
    NamedLevels *levels = &printer->variables[change->calculus];
    levels->floor = change->floor;
    levels->length = change->length;
    if (change->binds) levels->names.items[levels->length] = change->overwritten;
    if (!change->name) continue;
    Name *name = &printer->names.items[change->name];
    name->calculus = change->name_calculus;
    name->level = change->name_level;
    name->binders--;
    printer->names.items[change->stem].derived--;
  }
}

// A variable that is hidden by an inner `x` is told apart as `x/2`, and so on outwards.
static uint32_t distinct_name(Printer *printer, Map *uses, const char *text) {
  uint32_t id = printer_name(printer, text), count = map_get(uses, id) + 1;
  map_put(printer->memory, uses, id, count);
  if (count == 1) return id;
  Text hidden = {.memory = printer->memory};
  text_format(&hidden, "%s/%u", text, (unsigned)count);
  id = printer_name(printer, hidden.bytes);
  text_clear(&hidden);
  return id;
}

void scope_bind_given(Printer *printer, uint32_t calculus, const NameList *names) {
  uint32_t base = printer->links.count;
  Map uses = {0};
  for (; names; names = names->outer)
    PUSH(printer->memory, printer->links, names->name ? distinct_name(printer, &uses, names->name) : 0);
  map_clear(printer->memory, &uses);
  while (printer->links.count > base) {
    uint32_t id = printer->links.items[--printer->links.count];
    scope_bind(printer, calculus, id, id);
  }
}

// What there is to go by in naming the variables of one binder. Arrays run from the innermost.
typedef struct {
  Term body, sort; // the sort is NO_TERM until it is needed
  uint32_t left;   // how many variables are still to name
  const Form *form;
  uint32_t premise, path;
  const uint32_t *passed; // the names of the variables that a substitution puts in their places
} Naming;

static const char *users_name(const Printer *printer, const Naming *naming, uint32_t index) {
  const UserNames *names = printer->style.user_names;
  if (!names || index >= MOST_VALUES) return NULL;
  if (printer->names_linear) return linear_name(printer, naming->body, index).name;
  Term body = naming->body;
  uint32_t place = map_get(&names->by_path, naming->path + 1);
  if (!place || names->bindings.items[place - 1].body != body) place = map_get(&names->by_body, body);
  const NameList *list = place ? names->bindings.items[place - 1].names : NULL;
  for (; list && index; index--) list = list->outer;
  return list ? list->name : NULL;
}

static Term type_of_bound(Printer *printer, Naming *naming, const Calculus *calculus, uint32_t index) {
  if (printer->names_linear) return linear_name(printer, naming->body, index).type;
  if (node_is_variable(printer_node(printer, naming->body))) return NO_TERM;
  if (!naming->sort) naming->sort = kernel_sort_of(&printer->theory->kernel, naming->body);
  Term context = naming->sort;
  for (uint32_t i = 0; i <= index; i++) {
    context = context_within(printer->theory, calculus, context);
    if (!context || printer_node(printer, context).head != calculus->extend) return NO_TERM;
  }
  Node extension = printer_node(printer, context);
  return extension.args[extension.arity - 1];
}

static const char *stem_of_type(Printer *printer, Naming *naming, const Calculus *calculus, uint32_t index) {
  if (!printer->grammar || !printer->grammar->stems.count || index >= MOST_VALUES) return NULL;
  Term type = type_of_bound(printer, naming, calculus, index);
  for (uint32_t i = type ? printer->grammar->stems.count : 0; i--;)
    if (printer->grammar->stems.items[i]->rules[0] == printer_node(printer, type).head)
      return printer->grammar->stems.items[i]->words[0];
  return NULL;
}

static const char *stem_of_form(const Printer *printer, const Naming *naming) {
  for (uint32_t i = 0; naming->form && i < naming->form->piece_count; i++) {
    const Piece *piece = &naming->form->pieces[i];
    if (piece->kind == PIECE_NAME && piece->premise == naming->premise &&
        piece->names == printer->binder.count)
      return piece->text;
  }
  return NULL;
}

// Of several calculi, one whose variables have no other context is taken to be that of types.
static const char *stem_of_calculus(const Printer *printer, const Calculus *calculus) {
  uint32_t found[MAX_CALCULI];
  Term sort = calculus->head == NO_ID ? NO_TERM : theory_statement(printer->theory, calculus->head)->sort;
  return sort && printer->calculi.count > 1 &&
                 calculi_of_sort(printer->theory, &printer->calculi, sort, found) == 1
             ? "a"
             : "x";
}

static void bind_named(Printer *printer, Naming *naming, uint32_t calculus, uint32_t count) {
  const Calculus *roles = &printer->calculi.items[calculus];
  while (count--) {
    const char *own = users_name(printer, naming, --naming->left), *text = own;
    if (own && !strcmp(own, "_")) {
      scope_bind(printer, calculus, 0, 0);
      PUSH(printer->memory, printer->binder, printer_name(printer, own));
      continue;
    }
    uint32_t stem = !own && naming->passed ? naming->passed[count] : 0;
    if (stem && name_is_taken(printer, stem)) stem = 0;
    if (!stem) {
      text = text ? text : stem_of_type(printer, naming, roles, count);
      text = text ? text : stem_of_form(printer, naming);
      stem = printer_name(printer, text ? text : stem_of_calculus(printer, roles));
    }
    scope_bind(printer, calculus, fresh_name(printer, stem, own != NULL), stem);
  }
}

static bool is_worth_names(Printer *printer, Term body) {
  Node node = printer_node(printer, body);
  return !node_is_variable(node) && printer->theory->rules.items[node.head].phrase.written_count;
}

// Under a weakening and some values, the variables that the weakening keeps are the same as outside.
static void enter_substitution(Printer *printer, const Task *task, Naming *naming, bool may_name) {
  uint32_t calculus = task->former->calculus, passed[MOST_VALUES];
  Substitution parts;
  split_substitution(printer, printer_node(printer, task->term).args[task->former->sub_at], &parts);
  may_name = may_name && is_worth_names(printer, naming->body);
  for (uint32_t i = 0; may_name && i < parts.count; i++) passed[i] = variable_name(printer, parts.values[i]);
  uint32_t length = weakening_length(printer, parts.rest);
  scope_drop(printer, calculus, length == NO_ID ? ALL_VARIABLES : length);
  naming->left = parts.count;
  naming->passed = passed;
  if (may_name) bind_named(printer, naming, calculus, parts.count);
  for (uint32_t i = 0; !may_name && i < parts.count; i++) scope_bind(printer, calculus, 0, 0);
  naming->passed = NULL;
}

void scope_enter_argument(Printer *printer, const Task *task, const Piece *argument) {
  const Former *former = task->former;
  const Passages *passages = &former->passages[argument->premise];
  Naming naming = {printer_node(printer, task->term).args[argument->premise], .form = task->form,
                   .premise = argument->premise, .path = path_into(task->slot.path, argument->premise)};
  bool substitutes = (former->part == PLAYS_ACTION || former->part == PLAYS_COMPOSE) &&
                     argument->premise == former->operand_at;
  // A bare metavariable under names would be weakened, which is only safe if its context is plain to see.
  bool unnamed = !argument->names && node_is_variable(printer_node(printer, naming.body));
  printer->binder.count = 0;
  for (uint32_t i = 0; i < passages->count; i++) naming.left += passages->items[i].added;
  for (uint32_t i = 0; i < passages->count; i++) {
    Passage passage = passages->items[i];
    if (printer->calculi.items[passage.calculus].concat != NO_ID && !printer->names_linear) continue;
    if (substitutes && printer->names_linear) {
      Term sub = printer_node(printer, task->term).args[former->sub_at];
      naming.left = unnamed ? 0 : count_linear_pieces(printer, former, sub);
      bind_named(printer, &naming, passage.calculus, naming.left);
      continue;
    }
    if (substitutes && passage.calculus == former->calculus && !passage.added && !naming.left) {
      enter_substitution(printer, task, &naming, i + 1 == passages->count);
      continue;
    }
    scope_drop(printer, passage.calculus, passage.dropped);
    if (!unnamed) bind_named(printer, &naming, passage.calculus, passage.added);
    for (uint32_t j = 0; unnamed && j < passage.added; j++) scope_bind(printer, passage.calculus, 0, 0);
  }
}

void scope_forget(Printer *printer) {
  for (uint32_t i = 0; i < printer->calculi.count; i++) scope_drop(printer, i, ALL_VARIABLES);
}

void scope_enter_alone(Printer *printer, Term term, Term sort, uint32_t path, uint32_t most) {
  printer->binder.count = 0;
  uint32_t found[MAX_CALCULI], count = calculi_of_sort(printer->theory, &printer->calculi, sort, found);
  if (!count || (!is_worth_names(printer, term) && !printer->names_linear)) return;
  const Calculus *calculus = &printer->calculi.items[found[count - 1]];
  Naming naming = {.body = term, .sort = sort, .path = path};
  for (Term context = context_within(printer->theory, calculus, sort);
       context && naming.left < most && printer_node(printer, context).head == calculus->extend;
       context = context_within(printer->theory, calculus, context))
    naming.left++;
  if (printer->names_linear)
    naming.left =
        trailing_variables(printer->theory, calculus, context_within(printer->theory, calculus, sort));
  bind_named(printer, &naming, found[count - 1], naming.left);
}
