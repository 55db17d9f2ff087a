// Gives a linear term named variables. Exchanges then need not be written, since a reader finds them again.
//
// The result is only for writing. Its contexts are stale, and each variable is `head` with its index for its
// arguments. In a program, each substitution is carried out as well. That copies nothing, as a variable has
// one use, except into branches, where the substitution stops.
#include "print/printer.h"

#include <string.h>

// What stands for one part of a context: a bound variable, a term over other parts, or the part itself.
typedef struct {
  Term term;
  uint32_t first; // of those other parts; with no term, the variable's level plus 1, or 0
} Supply;

typedef struct {
  Term term;
  uint32_t first;            // its context, in LinearNaming.supplies
  uint32_t depth;            // how many variables are bound around it
  uint32_t next;             // the premise in hand
  uint32_t images, supplies; // the heights of those stacks when it began
  Term original;
  uint32_t bound; // by the argument in hand
  bool held;      // the substitution goes no further
} NamingFrame;

typedef struct {
  Term sub;
  uint32_t at;
} PendingSub;

typedef struct {
  Printer *printer;
  const Calculus *roles;
  bool executes, failed;
  uint64_t fuel;
  Map widths, closed, pushable;
  VECTOR(Supply) supplies;
  VECTOR(Supply) working;
  VECTOR(PendingSub) subs;
  VECTOR(NamingFrame) frames;
  VECTOR(Term) images;
  VECTOR(LinearName) levels;
} LinearNaming;

static Node naming_node(const LinearNaming *n, Term term) { return printer_node(n->printer, term); }

static Term written_operand(const LinearNaming *n, Node node, uint32_t number) {
  return node.args[n->printer->theory->rules.items[node.head].phrase.written[number]];
}

static Term naming_sort(const LinearNaming *n, Term term) {
  Node node = naming_node(n, term);
  if (!node_is_variable(node)) return kernel_sort_of(&n->printer->theory->kernel, term);
  const PrintStyle *style = &n->printer->style;
  return style->sorts && node.head - FIRST_VARIABLE < style->name_count
             ? style->sorts[node.head - FIRST_VARIABLE]
             : NO_TERM;
}

static Term count_parts(void *state, Term term, const Term *images) {
  const LinearNaming *n = state;
  Node node = naming_node(n, term);
  if (node.head != n->roles->concat) return node.head == n->roles->empty ? 1 : 2;
  node.args = images;
  uint64_t sum = (uint64_t)written_operand(n, node, 0) + written_operand(n, node, 1) - 1;
  return sum < UINT16_MAX ? (Term)sum : UINT16_MAX;
}

static uint32_t width_of(LinearNaming *n, Term context) {
  if (!context) return n->failed = true, 0;
  uint32_t known = map_get(&n->widths, context);
  if (!known) known = term_rebuild(theory_terms(n->printer->theory), context, &n->widths, count_parts, n);
  n->failed |= known == UINT16_MAX;
  return known - 1;
}

static uint32_t width_under(LinearNaming *n, Term term) {
  return width_of(n, context_within(n->printer->theory, n->roles, naming_sort(n, term)));
}

static void spend_fuel(LinearNaming *n, uint64_t amount) {
  n->failed |= amount > n->fuel;
  if (!n->failed) n->fuel -= amount;
}

static void copy_supplies(LinearNaming *n, uint32_t first, uint32_t count) {
  RESERVE(n->printer->memory, n->supplies, (size_t)n->supplies.count + count + 1);
  memcpy(n->supplies.items + n->supplies.count, n->supplies.items + first, count * sizeof(Supply));
  n->supplies.count += count;
}

// Moves some of the working list to the supplies, and returns where they start.
static uint32_t keep_working(LinearNaming *n, uint32_t at, uint32_t count) {
  uint32_t first = n->supplies.count;
  for (uint32_t i = 0; i < count; i++) PUSH(n->printer->memory, n->supplies, n->working.items[at + i]);
  return first;
}

static void apply_piece(LinearNaming *n, Term sub, uint32_t at) {
  Node node = naming_node(n, sub);
  uint32_t count = width_under(n, sub);
  n->failed |= at + count > n->working.count;
  if (n->failed) return;
  uint32_t first = keep_working(n, at, count);
  RESERVE(n->printer->memory, n->working, (size_t)n->working.count + 1);
  Supply *place = n->working.items + at;
  if (node.head == n->roles->exchange) {
    uint32_t left = width_of(n, written_operand(n, node, 0));
    for (uint32_t i = 0; i < count; i++) place[i] = n->supplies.items[first + (i + left) % count];
    n->supplies.count = first;
    return;
  }
  // A metavariable can be followed only if it supplies one part.
  Node sort = naming_node(n, naming_sort(n, sub));
  n->failed |= node.head != n->roles->supply &&
               (!node_is_variable(node) || width_of(n, sort.args[sort.arity - 1]) != 1);
  memmove(place + 1, place + count, (n->working.count - at - count) * sizeof *place);
  n->working.count = n->working.count + 1 - count;
  *place = (Supply){node.head == n->roles->supply ? written_operand(n, node, 0) : sub, first};
}

// What the substitution makes of the parts from `first` on. Returns where the result starts.
static uint32_t apply_substitution(LinearNaming *n, Term sub, uint32_t first) {
  Memory *memory = n->printer->memory;
  n->working.count = n->subs.count = 0;
  for (uint32_t i = 0, count = width_under(n, sub); i < count; i++)
    PUSH(memory, n->working, n->supplies.items[first + i]);
  PUSH(memory, n->subs, (PendingSub){sub, 0});
  while (n->subs.count && !n->failed) {
    PendingSub next = n->subs.items[--n->subs.count];
    Node node = naming_node(n, next.sub);
    spend_fuel(n, 1);
    if (node.head == n->roles->compose) {
      const Former *compose = printer_former(n->printer, node.head);
      PUSH(memory, n->subs, (PendingSub){node.args[compose->operand_at], next.at});
      PUSH(memory, n->subs, (PendingSub){node.args[compose->sub_at], next.at});
    } else if (node.head == n->roles->tensor) {
      // The right half goes first, so that the left one's place does not move.
      uint32_t right = next.at + width_under(n, written_operand(n, node, 0));
      PUSH(memory, n->subs, (PendingSub){written_operand(n, node, 0), next.at});
      PUSH(memory, n->subs, (PendingSub){written_operand(n, node, 1), right});
    } else if (node.head != n->roles->identity) {
      apply_piece(n, next.sub, next.at);
    }
  }
  return keep_working(n, 0, n->working.count);
}

// Whether the language has an equation that takes a substitution through this former.
static bool is_pushable(LinearNaming *n, RuleId former) {
  Theory *theory = n->printer->theory;
  if (map_get(&n->pushable, former + 1)) return true;
  for (RuleId rule = former; rule < theory->kernel.rules.count; rule++) {
    const Statement *equation = theory_statement(theory, rule);
    if (!equation->left || naming_node(n, equation->right).head != former ||
        !kernel_in_scope(&theory->kernel, (Scope){n->printer->style.language, NO_ID}, rule))
      continue;
    Node left = naming_node(n, equation->left);
    const Former *action = printer_former(n->printer, left.head);
    if (!action || action->part != PLAYS_ACTION ||
        naming_node(n, left.args[action->operand_at]).head != former)
      continue;
    map_put(n->printer->memory, &n->pushable, former + 1, 1);
    return true;
  }
  return false;
}

// Where a metavariable of a rule starts in a context that the rule states, or NO_ID. `at` moves past the
// context.
static uint32_t find_stated_part(LinearNaming *n, Term context, Term part, const Term *args, uint32_t *at) {
  Node stated = naming_node(n, context);
  if (stated.head == n->roles->concat && stated.size < UINT16_MAX) {
    uint32_t found = find_stated_part(n, written_operand(n, stated, 0), part, args, at);
    return found != NO_ID ? found : find_stated_part(n, written_operand(n, stated, 1), part, args, at);
  }
  if (context == part) return *at;
  *at += width_of(n, node_is_variable(stated) ? args[stated.head - FIRST_VARIABLE] : context);
  return NO_ID;
}

// Adds a variable to the supplies. Its name is not known until its scope has been walked.
static void bind_level(LinearNaming *n, uint32_t level, Term part) {
  Node node = naming_node(n, part);
  RESERVE(n->printer->memory, n->levels, (size_t)level + 1);
  n->levels.items[level] =
      (LinearName){.type = node.head == n->roles->single ? written_operand(n, node, 0) : NO_TERM};
  PUSH(n->printer->memory, n->supplies, (Supply){NO_TERM, level + 1});
}

// Binds a variable for each of the last `count` parts of a context.
static void bind_last_parts(LinearNaming *n, Term context, uint32_t count, uint32_t depth) {
  for (uint32_t i = 0; i < count; i++) bind_level(n, depth + i, context);
  n->subs.count = 0;
  PUSH(n->printer->memory, n->subs, (PendingSub){.sub = context});
  while (count && n->subs.count) {
    Node node = naming_node(n, n->subs.items[--n->subs.count].sub);
    if (node.head == n->roles->single) n->levels.items[depth + --count].type = written_operand(n, node, 0);
    for (uint32_t i = 0; i < 2 && node.head == n->roles->concat; i++)
      PUSH(n->printer->memory, n->subs, (PendingSub){.sub = written_operand(n, node, i)});
  }
}

// The user's names for the last variables of this term's context go to whatever variables stand there now.
static void take_users_names(LinearNaming *n, Term term, uint32_t first) {
  const UserNames *names = n->printer->style.user_names;
  uint32_t place = names ? map_get(&names->by_body, term) : 0, width = place ? width_under(n, term) : 0;
  for (const NameList *list = place ? names->bindings.items[place - 1].names : NULL; list && width;
       list = list->outer) {
    Supply supply = n->supplies.items[first + --width];
    if (!supply.term && supply.first && !n->levels.items[supply.first - 1].name)
      n->levels.items[supply.first - 1].name = list->name;
  }
}

// The last image is the body of a binder of these levels.
static void record_binder(LinearNaming *n, uint32_t depth, uint32_t count) {
  Printer *printer = n->printer;
  if (!count || map_get(&printer->linear_binders, n->images.items[n->images.count - 1])) return;
  map_put(printer->memory, &printer->linear_binders, n->images.items[n->images.count - 1],
          printer->linear_names.count + 1);
  PUSH(printer->memory, printer->linear_names, (LinearName){.type = count});
  while (count--) PUSH(printer->memory, printer->linear_names, n->levels.items[depth + count]);
}

LinearName linear_name(const Printer *printer, Term body, uint32_t index) {
  uint32_t first = map_get(&printer->linear_binders, body);
  return first && index < printer->linear_names.items[first - 1].type
             ? printer->linear_names.items[first + index]
             : (LinearName){0};
}

// An argument's context must be parts of the former's, and then variables of its own, which raise `depth`.
static void supply_argument(LinearNaming *n, const NamingFrame *frame, Term context, uint32_t *depth) {
  Theory *theory = n->printer->theory;
  Node stated = naming_node(n, context), node = naming_node(n, frame->term);
  if (stated.head == n->roles->concat && stated.size < UINT16_MAX) {
    supply_argument(n, frame, written_operand(n, stated, 0), depth);
    supply_argument(n, frame, written_operand(n, stated, 1), depth);
  } else if (stated.head == n->roles->single) {
    bind_level(n, (*depth)++, term_instantiate(theory_terms(theory), context, node.args));
  } else if (stated.head != n->roles->empty) {
    Term outer = context_within(theory, n->roles, theory_statement(theory, node.head)->sort);
    uint32_t at = 0, found = outer && node_is_variable(stated)
                                 ? find_stated_part(n, outer, context, node.args, &at)
                                 : NO_ID;
    n->failed |= found == NO_ID || *depth != frame->depth;
    if (!n->failed)
      copy_supplies(n, frame->first + found, width_of(n, node.args[stated.head - FIRST_VARIABLE]));
  }
}

static Term indexed_variable(LinearNaming *n, uint32_t index) {
  Terms *terms = theory_terms(n->printer->theory);
  Term args[MAX_ARITY];
  uint32_t arity = theory_statement(n->printer->theory, n->roles->head)->arity;
  for (uint32_t i = 0; i < arity; i++) args[i] = term_variable(terms, FIRST_LINEAR_INDEX + index);
  return term_make(terms, n->roles->head, args, arity);
}

// Whether a value would go into two of the former's arguments.
static bool would_copy(LinearNaming *n, const NamingFrame *frame) {
  Theory *theory = n->printer->theory;
  Node node = naming_node(n, frame->term);
  uint32_t base = n->supplies.count, values = 0, uses = 0, width = width_under(n, frame->term);
  for (uint32_t i = 0; i < width; i++) values += n->supplies.items[frame->first + i].term != NO_TERM;
  for (uint32_t i = 0; i < node.arity && values; i++) {
    Term context = context_within(theory, n->roles, theory_statement(theory, node.head)->premises[i]);
    if (context) supply_argument(n, frame, context, &(uint32_t){frame->depth});
  }
  for (; n->supplies.count > base; n->supplies.count--)
    uses += n->supplies.items[n->supplies.count - 1].term != NO_TERM;
  return uses > values;
}

// Goes through actions and replaced variables. Leaves an image, or else a frame for what it has reached.
static void begin_naming(LinearNaming *n, Term term, uint32_t first, uint32_t depth, uint32_t supplies) {
  NamingFrame frame = {term, first, depth, .images = n->images.count, .supplies = supplies, .original = term};
  Term image = map_get(&n->closed, term);
  while (!image && !n->failed) {
    Node node = naming_node(n, frame.term);
    const Former *former = printer_former(n->printer, node.head);
    spend_fuel(n, 1);
    take_users_names(n, frame.term, frame.first);
    if (node.head == n->roles->head) {
      Supply supply = n->supplies.items[frame.first];
      n->failed |= supply.term ? !n->executes : !supply.first;
      if (!supply.term) image = indexed_variable(n, depth - supply.first);
      frame.term = supply.term;
      frame.first = supply.first;
    } else if (former && former->part == PLAYS_ACTION) {
      frame.first = apply_substitution(n, node.args[former->sub_at], frame.first);
      frame.term = node.args[former->operand_at];
    } else {
      n->failed |= former && (former->part == PLAYS_COMPOSE ||
                              (width_under(n, frame.term) && !is_pushable(n, node.head)));
      frame.held = !former || (n->executes && !n->failed && would_copy(n, &frame));
      PUSH(n->printer->memory, n->frames, frame);
      return;
    }
  }
  n->supplies.count = supplies;
  PUSH(n->printer->memory, n->images, image);
}

// A former of the calculus with these written arguments. The others are never shown.
static Term shown_former(LinearNaming *n, RuleId former, Term first, Term second, Term filler) {
  const Phrase *phrase = &n->printer->theory->rules.items[former].phrase;
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < phrase->statement.arity; i++) args[i] = filler;
  if (first) args[phrase->written[0]] = first;
  if (second) args[phrase->written[1]] = second;
  return term_make(theory_terms(n->printer->theory), former, args, phrase->statement.arity);
}

// Writes a substitution with one piece for each part of the term's context. Under it stands a metavariable,
// or a former in which those parts are new variables.
static Term continue_held(LinearNaming *n, NamingFrame *frame) {
  Memory *memory = n->printer->memory;
  Term term = frame->term, sort = naming_sort(n, term), whole = NO_TERM;
  Term context = context_within(n->printer->theory, n->roles, sort);
  uint32_t count = width_of(n, context), changed = 0, first = n->supplies.count;
  while (frame->next < count) {
    Supply supply = n->supplies.items[frame->first + frame->next++];
    // A program must read back, and only for a variable or a value is it known how.
    n->failed |=
        n->executes && !n->printer->style.substituted &&
        (supply.term ? naming_node(n, naming_sort(n, supply.term)).head == n->roles->sub : !supply.first);
    if (supply.term) return begin_naming(n, supply.term, supply.first, frame->depth, first), NO_TERM;
    Term piece = supply.first ? indexed_variable(n, frame->depth - supply.first)
                              : shown_former(n, n->roles->identity, NO_TERM, NO_TERM, context);
    PUSH(memory, n->images, piece);
  }
  bool binds = !node_is_variable(naming_node(n, term));
  if (binds && frame->next++ == count) {
    bind_last_parts(n, context, count, frame->depth);
    return begin_naming(n, term, first, frame->depth + count, first), NO_TERM;
  }
  if (binds) record_binder(n, frame->depth, count);
  if (binds) term = n->images.items[frame->images + count];
  for (uint32_t i = 0; i < count; i++) {
    Supply supply = n->supplies.items[frame->first + i];
    Term piece = n->images.items[frame->images + i];
    bool is_value =
        supply.term ? naming_node(n, naming_sort(n, supply.term)).head != n->roles->sub : supply.first;
    changed += supply.term || supply.first;
    if (is_value) piece = shown_former(n, n->roles->supply, piece, NO_TERM, context);
    whole = whole ? shown_former(n, n->roles->tensor, whole, piece, context) : piece;
  }
  const Action *action = calculus_action(n->roles, naming_node(n, sort).head);
  if (!changed || (!action && naming_node(n, sort).head != n->roles->sub)) return term;
  return shown_former(n, action ? action->former : n->roles->compose, whole, term, context);
}

static Term continue_named_former(LinearNaming *n, NamingFrame *frame) {
  Theory *theory = n->printer->theory;
  Node node = naming_node(n, frame->term);
  record_binder(n, frame->depth, frame->bound);
  while (frame->next < node.arity) {
    Term argument = node.args[frame->next];
    Term context =
        context_within(theory, n->roles, theory_statement(theory, node.head)->premises[frame->next++]);
    uint32_t first = n->supplies.count, depth = frame->depth;
    if (context) {
      supply_argument(n, frame, context, &depth);
      frame->bound = depth - frame->depth;
      if (!n->failed) begin_naming(n, argument, first, depth, first);
      return NO_TERM;
    }
    PUSH(theory->memory, n->images, argument);
  }
  return term_make(theory_terms(theory), node.head, node.arity ? n->images.items + frame->images : NULL,
                   node.arity);
}

static Term name_from_root(LinearNaming *n, Term term, Term context) {
  Memory *memory = n->printer->memory;
  uint32_t width = width_of(n, context), names = trailing_variables(n->printer->theory, n->roles, context);
  RESERVE(memory, n->supplies, (size_t)width + 1);
  for (uint32_t i = names; i < width; i++) PUSH(memory, n->supplies, (Supply){0});
  bind_last_parts(n, context, names, 0);
  begin_naming(n, term, 0, names, width);
  while (n->frames.count && !n->failed) {
    NamingFrame *top = &n->frames.items[n->frames.count - 1];
    Term image = top->held ? continue_held(n, top) : continue_named_former(n, top);
    if (!image) continue;
    NamingFrame frame = n->frames.items[--n->frames.count];
    n->images.count = frame.images;
    n->supplies.count = frame.supplies;
    PUSH(memory, n->images, image);
    if (!width_under(n, frame.original)) map_put(memory, &n->closed, frame.original, image);
  }
  if (n->failed) return NO_TERM;
  record_binder(n, 0, names);
  return n->images.items[0];
}

// A compiler that adds variables to the empty context leaves it joined to them, and so does a closed
// argument.
static Term without_empty_side(LinearNaming *n, Term sort) {
  Node node = naming_node(n, sort);
  uint32_t at = context_position(n->printer->theory, n->roles, node.head);
  Node context = naming_node(n, node.args[at]);
  if (context.head != n->roles->concat) return sort;
  Term first = written_operand(n, context, 0), second = written_operand(n, context, 1);
  if (width_of(n, first) && width_of(n, second)) return sort;
  Term args[MAX_ARITY];
  memcpy(args, node.args, node.arity * sizeof *args);
  args[at] = width_of(n, first) ? first : second;
  return term_make(theory_terms(n->printer->theory), node.head, args, node.arity);
}

Term name_linear_term(Printer *printer, Term term, bool executes) {
  uint32_t linear = calculi_linear(&printer->calculi);
  if (linear == NO_ID || printer->style.inferred || !term) return term;
  LinearNaming n = {printer, &printer->calculi.items[linear], executes,
                    .fuel = 64 * (uint64_t)theory_terms(printer->theory)->nodes.count};
  Term sort = naming_sort(&n, term), context = context_within(printer->theory, n.roles, sort);
  if (!context || naming_node(&n, sort).head == n.roles->sub || n.roles->head == NO_ID ||
      n.roles->supply == NO_ID)
    return term;
  Term named = name_from_root(&n, term, context);
  printer->linear_sort = without_empty_side(&n, sort);
  void *blocks[] = {n.supplies.items, n.working.items, n.subs.items,
                    n.frames.items,   n.images.items,  n.levels.items};
  Map *maps[] = {&n.widths, &n.closed, &n.pushable};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) memory_free(printer->memory, blocks[i]);
  for (size_t i = 0; i < sizeof maps / sizeof *maps; i++) map_clear(printer->memory, maps[i]);
  printer->names_linear = named != NO_TERM;
  return named ? named : term;
}

bool uses_linear_names(Printer *printer, Term term) {
  if (!printer->names_linear) return false;
  const Calculus *roles = &printer->calculi.items[calculi_linear(&printer->calculi)];
  Term context = context_within(printer->theory, roles, kernel_sort_of(&printer->theory->kernel, term));
  return context && trailing_variables(printer->theory, roles, context);
}

uint32_t count_linear_pieces(Printer *printer, const Former *action, Term sub) {
  RuleId tensor = printer->calculi.items[action->calculus].tensor;
  uint32_t count = 1;
  for (; printer_node(printer, sub).head == tensor; count++)
    sub = printer_node(printer, sub).args[printer->theory->rules.items[tensor].phrase.written[0]];
  return count;
}

// `e{a, b}`, from the pieces that continue_held has put side by side.
bool split_linear_substitution(Printer *printer, const Former *action, Term sub, Substitution *parts) {
  const Calculus *roles = &printer->calculi.items[action->calculus];
  bool in_values = true;
  for (parts->count = 0; sub && parts->count < MOST_VALUES;) {
    Node node = printer_node(printer, sub);
    sub = NO_TERM;
    if (node.head == roles->tensor) {
      const uint8_t *written = printer->theory->rules.items[node.head].phrase.written;
      sub = node.args[written[0]];
      node = printer_node(printer, node.args[written[1]]);
    }
    in_values &= node.head == roles->supply;
    if (in_values)
      parts->values[parts->count++] = node.args[printer->theory->rules.items[node.head].phrase.written[0]];
    else if (node.head != roles->identity)
      return false;
  }
  return !sub && parts->count;
}
