// Finds the redex inside a configuration, for equations like `outer s (plug E redex) = ...`.
//
// A plug is known by its equations, each of which puts its second argument in one place: `plug (frame .. E
// ..) e = shape[plug' E e]`. Read backwards, they give the clauses of a search, which keeps the frames that
// it has passed as a list with the innermost first. When an equation leaves E as it is, the search goes on
// from where it stands, so a step costs the same however deep it lies.
//
// Every functor of a search takes the arguments of `outer`, with the term in focus in the place of the plug;
// then the frames; then whether a step was taken.
#include "machine/system.h"

#include <string.h>

// Metavariables that no rule has, past those of clause_generic.
enum { FOCUS = FIRST_SPARE_VARIABLE + MAX_ARITY, PASSED, STEPPED, CHILD, REBUILT, FIRST_SIDE };

typedef struct {
  Term shape;       // with CHILD in the hole
  Term constructor; // the context that it stands for, around `inner`
  Term inner;       // a metavariable, or NO_TERM if the hole takes no further context
  uint32_t next;    // the plug that fills the hole
} ContextFrame;

// Plug 0 stands for a hole that takes no further context.
typedef struct {
  uint32_t functor, context_at;
  Term hole; // the empty context, or NO_TERM if there is none
  VECTOR(ContextFrame) frames;
} Plug;

typedef struct {
  System *system;
  VECTOR(Plug) plugs;
  Map plug_numbers; // from functors
  // The search in hand:
  Term outer; // generic
  uint32_t position, ascend, reify;
  Clauses effects;
  uint32_t *descents; // for each plug
  VECTOR(uint32_t) unwritten;
} Searches;

static bool plugs_at(const System *system, const Functor *functor, uint32_t context_at) {
  for (uint32_t i = 0; i < functor->clauses.count; i++) {
    const Clause *clause = &functor->clauses.items[i];
    const Term *args = clause_node(system, clause->left).args;
    if (clause->lemma || node_is_variable(clause_node(system, args[context_at]))) continue;
    if (node_is_variable(clause_node(system, args[!context_at])) &&
        clause_occurrences(system, clause->right, args[!context_at]) == 1)
      return true;
  }
  return false;
}

// The number of the plug that this term is a use of, with a metavariable for its context; or 0.
static uint32_t plug_used(Searches *searches, Term term) {
  const System *system = searches->system;
  Node node = clause_node(system, term);
  if (!node_has_functor(node) || node.arity != 2) return 0;
  const Functor *functor = system_functor(system, node.head);
  if (functor->substitutes || functor->sort == NO_ID ||
      functor->parameters[0].sort == functor->parameters[1].sort)
    return 0;
  for (uint32_t at = 0; at < 2; at++) {
    if (!node_is_variable(clause_node(system, node.args[at])) || !plugs_at(system, functor, at)) continue;
    if (!map_get(&searches->plug_numbers, node.head)) {
      map_put(system->memory, &searches->plug_numbers, node.head, searches->plugs.count);
      PUSH(system->memory, searches->plugs, (Plug){node.head, at, .hole = NO_TERM});
    }
    return map_get(&searches->plug_numbers, node.head);
  }
  return 0;
}

static Term parent_in(const System *system, Term term, Term child) {
  Node node = clause_node(system, term);
  for (uint32_t i = 0; i < node.arity; i++) {
    Term parent = node.args[i] == child ? term : parent_in(system, node.args[i], child);
    if (parent) return parent;
  }
  return NO_TERM;
}

static void list_side_variables(System *system, Term term, TermList *sides) {
  Node node = clause_node(system, term);
  for (uint32_t i = 0; i < node.arity; i++) list_side_variables(system, node.args[i], sides);
  if (!node_is_variable(node) || node.head == FIRST_VARIABLE + CHILD) return;
  for (uint32_t i = 0; i < sides->count; i++)
    if (sides->items[i] == term) return;
  PUSH(system->memory, *sides, term);
}

// A frame that asks less of the other arguments comes earlier in the order of evaluation.
static void insert_frame(Searches *searches, uint32_t number, ContextFrame frame) {
  System *system = searches->system;
  Plug *plug = &searches->plugs.items[number];
  PUSH(system->memory, plug->frames, frame);
  uint32_t at = plug->frames.count - 1, size = clause_node(system, frame.shape).size;
  for (; at && clause_node(system, plug->frames.items[at - 1].shape).size > size; at--)
    plug->frames.items[at] = plug->frames.items[at - 1];
  plug->frames.items[at] = frame;
}

static void read_frame(Searches *searches, uint32_t number, Clause clause) {
  System *system = searches->system;
  uint32_t at = searches->plugs.items[number].context_at;
  Term context = clause_node(system, clause.left).args[at],
       filling = clause_node(system, clause.left).args[!at];
  if (clause.lemma || clause.guard || node_is_variable(clause_node(system, context)) ||
      !node_is_variable(clause_node(system, filling)) ||
      clause_occurrences(system, clause.right, filling) != 1)
    return;
  if (clause.right == filling) {
    if (!clause_node(system, context).variable_bound) searches->plugs.items[number].hole = context;
    return;
  }
  Term hole = parent_in(system, clause.right, filling);
  ContextFrame frame = {NO_TERM, context, NO_TERM, plug_used(searches, hole)};
  if (frame.next) frame.inner = clause_node(system, hole).args[searches->plugs.items[frame.next].context_at];
  frame.shape =
      clause_replace(system, clause.right, frame.next ? hole : filling, clause_variable(system, CHILD));
  // Its metavariables may have to stand beside those of another rule.
  TermList sides = {0};
  list_side_variables(system, frame.constructor, &sides);
  for (uint32_t i = 0; i < sides.count; i++) {
    if (sides.items[i] == frame.inner) continue;
    bool shown = clause_occurrences(system, frame.shape, sides.items[i]);
    Term side = shown ? clause_variable(system, FIRST_SIDE + i) : clause_term(system, FUNCTOR_NO, NULL);
    frame.shape = clause_replace(system, frame.shape, sides.items[i], side);
    frame.constructor = clause_replace(system, frame.constructor, sides.items[i], side);
  }
  insert_frame(searches, number, frame);
}

// The argument at which the clause has a plug around a pattern, or NO_ID.
static uint32_t plugged_argument(Searches *searches, const Clause *clause) {
  const System *system = searches->system;
  Node left = clause_node(system, clause->left);
  if (system_functor(system, left.head)->substitutes) return NO_ID;
  for (uint32_t i = 0; i < left.arity; i++) {
    Node arg = clause_node(system, left.args[i]);
    if (arg.arity != 2 || arg.head == left.head ||
        node_is_variable(clause_node(system, arg.args[0])) ==
            node_is_variable(clause_node(system, arg.args[1])))
      continue;
    if (plug_used(searches, left.args[i])) return i;
  }
  return NO_ID;
}

// The plug of a clause `plug E pattern = right` that drops E, or 0.
static uint32_t plug_escaped(Searches *searches, const Clause *clause) {
  const System *system = searches->system;
  Node left = clause_node(system, clause->left);
  if (left.arity != 2 || clause->lemma) return 0;
  for (uint32_t at = 0; at < 2; at++) {
    const Functor *functor = system_functor(system, left.head);
    if (node_has_functor(clause_node(system, left.args[!at])) &&
        functor->parameters[!at].sort == functor->sort &&
        node_is_variable(clause_node(system, left.args[at])) &&
        !clause_occurrences(system, clause->right, left.args[at]))
      return plug_used(searches, clause->left);
  }
  return 0;
}

static uint32_t add_search_functor(Searches *searches, const char *name, uint32_t more) {
  System *system = searches->system;
  Node outer = clause_node(system, searches->outer);
  uint32_t number = system_add_functor(system, name, outer.arity + more);
  for (uint32_t i = 0; i < outer.arity; i++)
    if (i != searches->position && system_functor(system, outer.head)->parameters[i].passing != PASS_STRICT)
      system_functor(system, number)->parameters[i].passing = PASS_LAZY;
  return number;
}

// Takes the other arguments from `outer`. NO_TERM passes on the frames or the flag as they came.
static Term search_call(Searches *searches, uint32_t functor, Term outer, Term focus, Term passed,
                        Term stepped) {
  System *system = searches->system;
  Node node = clause_node(system, outer);
  Term args[MAX_ARITY + 3];
  memcpy(args, node.args, node.arity * sizeof *args);
  args[searches->position] = focus;
  args[node.arity] = passed ? passed : clause_variable(system, PASSED);
  args[node.arity + 1] = stepped ? stepped : clause_variable(system, STEPPED);
  args[node.arity + 2] = clause_variable(system, REBUILT);
  return clause_term(system, functor, args);
}

static Term search_at(Searches *searches, uint32_t functor, Term focus, Term passed) {
  return search_call(searches, functor, searches->outer, focus, passed, NO_TERM);
}

static uint32_t descent_for(Searches *searches, uint32_t plug) {
  if (!searches->descents[plug]) {
    searches->descents[plug] = add_search_functor(searches, "descend", 2);
    PUSH(searches->system->memory, searches->unwritten, plug);
  }
  return searches->descents[plug];
}

static bool heads_may_agree(const System *system, Term first, Term second) {
  Node left = clause_node(system, first), right = clause_node(system, second);
  return !node_has_functor(left) || !node_has_functor(right) || left.head == right.head;
}

static void add_effect(Searches *searches, uint32_t functor, uint32_t plug, Clause effect, Term known) {
  System *system = searches->system;
  Node plugged = clause_node(system, clause_node(system, effect.left).args[searches->position]);
  uint32_t at = searches->plugs.items[map_get(&searches->plug_numbers, plugged.head)].context_at;
  Term context = plugged.args[at], redex = plugged.args[!at];
  if (!heads_may_agree(system, redex, known)) return;
  Node right = clause_node(system, effect.right);
  Node after = right.head == clause_node(system, effect.left).head
                   ? clause_node(system, right.args[searches->position])
                   : right;
  if (after.head == plugged.head && after.args != right.args && after.args[at] == context &&
      clause_occurrences(system, effect.right, context) == 1) {
    effect.right = search_call(searches, descent_for(searches, plug), effect.right, after.args[!at], NO_TERM,
                               clause_term(system, FUNCTOR_YES, NULL));
  } else {
    Term whole = CLAUSE_TERM(system, searches->reify, clause_variable(system, PASSED),
                             searches->plugs.items[plug].hole);
    effect.right = clause_replace(system, effect.right, context, whole);
  }
  effect.left = search_call(searches, functor, effect.left, redex, NO_TERM, NO_TERM);
  system_add_clause(system, effect);
}

// The clauses that try the equations and then the frames from `first` on, for a term that fits `known`.
static void add_attempts(Searches *searches, uint32_t functor, uint32_t number, const Term *records,
                         uint32_t first, Term known) {
  System *system = searches->system;
  const Plug *plug = &searches->plugs.items[number];
  for (uint32_t i = 0; i < searches->effects.count && plug->hole; i++)
    add_effect(searches, functor, number, searches->effects.items[i], known);
  for (uint32_t i = first; i < plug->frames.count; i++) {
    const ContextFrame *frame = &plug->frames.items[i];
    if (!heads_may_agree(system, frame->shape, known)) continue;
    Term inward =
        search_at(searches, descent_for(searches, frame->next), clause_variable(system, CHILD), records[i]);
    system_add_clause(system,
                      (Clause){search_at(searches, functor, frame->shape, NO_TERM), inward, .gratis = false});
  }
  Term focus = clause_variable(system, FOCUS);
  system_add_clause(system, (Clause){search_at(searches, functor, focus, NO_TERM),
                                     search_at(searches, searches->ascend, focus, NO_TERM), .gratis = true});
}

// The frame as an entry of the list: the rest of the list, then the other arguments of the shape.
static Term frame_record(System *system, const ContextFrame *frame) {
  TermList fields = {0};
  PUSH(system->memory, fields, clause_variable(system, PASSED));
  list_side_variables(system, frame->shape, &fields);
  uint32_t functor = system_add_functor(system, "frame", fields.count);
  for (uint32_t i = 1; i < fields.count; i++)
    system_functor(system, functor)->parameters[i].passing = PASS_LAZY;
  return clause_term(system, functor, fields.items);
}

// Going up through a frame evaluates its shape around the focus. If that leaves the focus in its hole, the
// frames after this one are tried. Otherwise it is a new term, and all are.
static void add_ascent(Searches *searches, uint32_t plug, const Term *records, uint32_t index) {
  System *system = searches->system;
  ContextFrame frame = searches->plugs.items[plug].frames.items[index];
  uint32_t after = add_search_functor(searches, "rebuilt", 3),
           onward = add_search_functor(searches, "next frame", 2);
  Term child = clause_variable(system, CHILD), rebuilt = clause_variable(system, REBUILT);
  Term focus = clause_variable(system, FOCUS), parent = clause_replace(system, frame.shape, child, rebuilt);
  system_add_clause(system, (Clause){search_at(searches, searches->ascend, rebuilt, records[index]),
                                     search_at(searches, after, parent, NO_TERM), .gratis = true});
  system_add_clause(system, (Clause){search_at(searches, after, frame.shape, NO_TERM),
                                     search_at(searches, onward, frame.shape, NO_TERM),
                                     CLAUSE_TERM(system, FUNCTOR_SAME, child, rebuilt), .gratis = true});
  system_add_clause(system, (Clause){search_at(searches, after, focus, NO_TERM),
                                     search_at(searches, descent_for(searches, plug), focus, NO_TERM),
                                     .gratis = true});
  add_attempts(searches, onward, plug, records, index + 1, frame.shape);
  Term context =
      frame.inner ? clause_replace(system, frame.constructor, frame.inner, focus) : frame.constructor;
  system_add_clause(system,
                    (Clause){CLAUSE_TERM(system, searches->reify, records[index], focus),
                             CLAUSE_TERM(system, searches->reify, clause_variable(system, PASSED), context),
                             .gratis = true});
}

static void write_descents(Searches *searches) {
  System *system = searches->system;
  while (searches->unwritten.count) {
    uint32_t number = searches->unwritten.items[--searches->unwritten.count];
    const Plug *plug = &searches->plugs.items[number];
    Term *records = memory_keep(system->memory, NULL, plug->frames.count * sizeof *records);
    for (uint32_t i = 0; i < plug->frames.count; i++)
      records[i] = frame_record(system, &plug->frames.items[i]);
    add_attempts(searches, searches->descents[number], number, records, 0, clause_variable(system, FOCUS));
    for (uint32_t i = 0; i < plug->frames.count; i++) add_ascent(searches, number, records, i);
  }
}

// Moves the functor's clauses that have this one's plug in the same place to `effects`.
static void take_effects(Searches *searches, uint32_t functor, Clause model) {
  const System *system = searches->system;
  Clauses *clauses = &system_functor(system, functor)->clauses;
  uint32_t position = searches->position = plugged_argument(searches, &model), count = clauses->count;
  uint32_t plug = clause_node(system, clause_node(system, model.left).args[position]).head;
  searches->effects.count = clauses->count = 0;
  for (uint32_t i = 0; i < count; i++) {
    Clause clause = clauses->items[i];
    if (plugged_argument(searches, &clause) == position &&
        clause_node(system, clause_node(system, clause.left).args[position]).head == plug) {
      PUSH(system->memory, searches->effects, clause);
    } else {
      clauses->items[clauses->count++] = clause;
    }
  }
}

// Gives the functor that starts the search. Where it takes no step, it hands the arguments to `otherwise`.
static uint32_t add_search(Searches *searches, uint32_t functor, uint32_t otherwise) {
  System *system = searches->system;
  Term outer = searches->outer = clause_generic(system, functor);
  const Term *args = clause_node(system, outer).args;
  Term whole = args[searches->position], focus = clause_variable(system, FOCUS);
  Term no = clause_term(system, FUNCTOR_NO, NULL);
  searches->descents = memory_keep(system->memory, NULL, searches->plugs.count * sizeof *searches->descents);
  searches->ascend = add_search_functor(searches, "ascend", 2);
  searches->reify = system_add_functor(system, "context", 2);
  uint32_t start = add_search_functor(searches, "search", 0),
           outermost = system_add_functor(system, "top", 1);
  Term top = CLAUSE_TERM(system, outermost, whole);
  uint32_t plug =
      plug_used(searches, clause_node(system, searches->effects.items[0].left).args[searches->position]);
  system_add_clause(system,
                    (Clause){clause_term(system, start, args),
                             search_call(searches, descent_for(searches, plug), outer, whole, top, no),
                             .gratis = true});
  write_descents(searches);
  system_add_clause(system, (Clause){search_call(searches, searches->ascend, outer, focus, top, no),
                                     clause_term(system, otherwise, args), .gratis = true});
  system_add_clause(system, (Clause){search_at(searches, searches->ascend, focus, top),
                                     clause_with(system, outer, searches->position, focus), .gratis = true});
  system_add_clause(system,
                    (Clause){CLAUSE_TERM(system, searches->reify, top, focus), focus, .gratis = true});
  return start;
}

static void add_searches_under(Searches *searches, uint32_t functor) {
  System *system = searches->system;
  uint32_t start = FUNCTOR_NO;
  for (uint32_t i = 0; i < system_functor(system, functor)->clauses.count;) {
    Clause clause = system_functor(system, functor)->clauses.items[i];
    if (plugged_argument(searches, &clause) == NO_ID) {
      i++;
      continue;
    }
    take_effects(searches, functor, clause);
    if (!start) {
      searches->outer = clause_generic(system, functor);
      start = add_search_functor(searches, "stuck", 0);
      system_functor(system, start)->inert = functor;
    }
    start = add_search(searches, functor, start);
  }
  if (!start) return;
  system_add_clause(system, (Clause){searches->outer,
                                     clause_term(system, start, clause_node(system, searches->outer).args),
                                     .gratis = true});
}

// Makes code of the sorts between the root of the shape and its hole.
static void mark_code_sorts(System *system, Term shape) {
  Node node = clause_node(system, shape);
  for (uint32_t i = 0; i < node.arity; i++) {
    if (!clause_occurrences(system, node.args[i], clause_variable(system, CHILD))) continue;
    const Functor *functor = system_functor(system, node.head);
    system->fates[functor->sort].is_code = system->fates[functor->parameters[i].sort].is_code = true;
    mark_code_sorts(system, node.args[i]);
  }
}

// A term that is stuck in a frame has its hole evaluated, by a pattern that never fits. An equation that only
// drops another argument, like a right unit, does not get to evaluate that one out of turn.
static void follow_frame(Searches *searches, const ContextFrame *frame) {
  System *system = searches->system;
  Node shape = clause_node(system, frame->shape);
  if (!node_has_functor(shape)) return;
  Term child = clause_variable(system, CHILD), no = clause_term(system, FUNCTOR_NO, NULL);
  Clauses *clauses = &system_functor(system, shape.head)->clauses;
  for (uint32_t i = 0; i < clauses->count; i++)
    for (uint32_t j = 0; j < shape.arity; j++)
      clauses->items[i].as_is |=
          clause_node(system, clauses->items[i].left).args[j] == clauses->items[i].right &&
          clause_occurrences(system, shape.args[j], child) &&
          clause_node(system, frame->shape).size == shape.arity + 1;
  system_add_clause(system, (Clause){clause_replace(system, frame->shape, child, no), no, .gratis = true});
  mark_code_sorts(system, frame->shape);
}

// `plug E pattern = right` holds of each single frame, and so lifts the pattern out one frame at a time.
static void add_escape(Searches *searches, Clause clause, uint32_t number) {
  System *system = searches->system;
  const Plug *plug = &searches->plugs.items[number];
  Term pattern = clause_node(system, clause.left).args[!plug->context_at];
  for (uint32_t i = 0; i < plug->frames.count; i++) {
    const ContextFrame *frame = &plug->frames.items[i];
    if (!searches->plugs.items[frame->next].hole || !node_has_functor(clause_node(system, frame->shape)))
      continue;
    clause.left = clause_replace(system, frame->shape, clause_variable(system, CHILD), pattern);
    system_add_clause(system, clause);
  }
}

void system_add_searches(System *system) {
  Searches searches = {system, .outer = NO_TERM};
  uint32_t count = system->functors.count;
  Clauses escapes = {0};
  PUSH(system->memory, searches.plugs, (Plug){.hole = clause_term(system, FUNCTOR_NO, NULL)});
  for (uint32_t i = FIRST_OWN_FUNCTOR; i < count; i++) {
    const Functor *functor = system_functor(system, i);
    for (uint32_t j = 0; j < functor->clauses.count && functor->sort != NO_ID; j++) {
      plugged_argument(&searches, &functor->clauses.items[j]);
      if (plug_escaped(&searches, &functor->clauses.items[j]))
        PUSH(system->memory, escapes, functor->clauses.items[j]);
    }
  }
  for (uint32_t i = 1; i < searches.plugs.count; i++) {
    const Clauses *clauses = &system_functor(system, searches.plugs.items[i].functor)->clauses;
    for (uint32_t j = 0; j < clauses->count; j++) read_frame(&searches, i, clauses->items[j]);
  }
  for (uint32_t i = 0; i < escapes.count; i++)
    add_escape(&searches, escapes.items[i], plug_escaped(&searches, &escapes.items[i]));
  for (uint32_t i = 1; i < searches.plugs.count; i++)
    for (uint32_t j = 0; j < searches.plugs.items[i].frames.count; j++)
      follow_frame(&searches, &searches.plugs.items[i].frames.items[j]);
  for (uint32_t i = FIRST_OWN_FUNCTOR; i < count; i++)
    if (system_functor(system, i)->sort != NO_ID) add_searches_under(&searches, i);
}
