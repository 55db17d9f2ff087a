// Keeps track of which variables each part of a linear term uses.
#include "elaborate/linear.h"

#include <string.h>

bool elab_needs_wiring(Elaborator *el, const Goal *goal) {
  return el->linear != NO_ID && !goal->wired && goal->tree->kind != TREE_HOLE &&
         elab_context(el, el->linear, goal->sort);
}

void elab_add_wires(Elaborator *el, Term context, Wire like) {
  uint32_t base = el->stack.count;
  elab_push_parts(el, context);
  for (uint32_t i = base; i < el->stack.count; i++) {
    like.part = el->stack.items[i];
    PUSH(el->memory, el->wires, like);
  }
  el->stack.count = base;
}

void elab_keep_wires(Elaborator *el, uint32_t first, uint32_t base, Term term) {
  uint32_t count = el->wires.count - first;
  if (count) memmove(el->wires.items + base, el->wires.items + first, count * sizeof(Wire));
  el->wires.count = base + count;
  el->wired = term;
}

static void copy_wires(Elaborator *el, WireSpan span) {
  RESERVE(el->memory, el->wires, (size_t)el->wires.count + span.count);
  for (uint32_t i = 0; i < span.count; i++)
    el->wires.items[el->wires.count++] = el->wires.items[span.first + i];
}

// Pushes the parts of a context, of which the last `count` are single variables. An unknown is made to end
// so.
static bool push_with_variables(Elaborator *el, Term context, uint32_t count, const Tree *tree) {
  const Calculus *roles = elab_linear(el);
  for (uint32_t base = el->stack.count; !el->failed && roles->single != NO_ID; el->stack.count = base) {
    elab_push_parts(el, context);
    uint32_t end = el->stack.count, found = 0;
    while (found < count && end > base && elab_head(el, el->stack.items[end - 1]) == roles->single)
      found++, end--;
    if (found == count) return true;
    Term open = end > base ? el->stack.items[end - 1] : NO_TERM;
    if (!open || !elab_is_unknown(el, open)) break;
    Term last = elab_apply(el, roles->single, NO_TERM, NO_TERM, tree);
    Term longer = elab_apply(el, roles->concat, NO_TERM, last, tree);
    elab_unify(el, open, longer, (Origin){tree, 0, open, longer});
  }
  return false;
}

Goal elab_start_wiring(Elaborator *el, Goal goal) {
  uint32_t names = 0, base = el->stack.count;
  for (const Tree *tree = goal.tree; tree->kind == TREE_BINDER; tree = tree->child) names++;
  Term context = elab_context(el, el->linear, goal.sort), args[MAX_ARITY];
  if (names && !push_with_variables(el, context, names, goal.tree)) {
    elab_fail(el, STATUS_UNPROVED, goal.tree->place, "this context does not end with %u %s to name", names,
              names == 1 ? "variable" : "variables");
    return (Goal){0};
  }
  elab_push_frame(el, &goal, FRAME_WIRING, NO_ID, 0);
  for (uint32_t i = el->stack.count - names; i < el->stack.count; i++, goal.tree = goal.tree->child) {
    uint32_t meaning = elab_meaning(el, goal.tree->name);
    goal.scope = elab_new_scope(el, goal.scope);
    NameScope *scope = &el->scopes.items[goal.scope];
    scope->meaning = meaning;
    scope->calculus = el->linear;
    scope->context = el->stack.items[i];
    scope->named = true;
  }
  el->stack.count = base;
  el->frames.items[el->frames.count - 1].next = goal.scope;
  el->wired = NO_TERM;
  Node sort = elab_node(el, elab_resolve(el, goal.sort));
  memcpy(args, sort.args, sort.arity * sizeof *args);
  args[elab_context_at(el, el->linear, sort.head)] =
      elab_fresh(el, elab_sort_of(el, context), goal.tree, NULL);
  goal.sort = term_make(el->terms, sort.head, args, sort.arity);
  goal.wired = true;
  return goal;
}

Term elab_linear_variable(Elaborator *el, const Goal *goal, uint32_t binder) {
  Term part = el->scopes.items[binder].context;
  Term variable = elab_constant(el, el->linear, elab_linear(el)->head, part, goal->tree);
  if (!variable)
    return elab_fail(el, STATUS_MALFORMED, goal->tree->place,
                     "to use `%s` here, the calculus must declare `head`", goal->tree->name);
  if (!goal->wired && goal->sort && elab_is_unknown(el, elab_resolve(el, goal->sort)))
    return elab_out_of_reach(el, goal->tree);
  PUSH(el->memory, el->wires, (Wire){.part = part, .binder = binder, .use = goal->tree});
  el->wired = variable;
  return elab_conform(el, goal, variable);
}

void elab_gather_wires(Elaborator *el, const FormerFrame *frame, Term term) {
  Term stated = elab_context(el, el->linear, elab_rule(el, frame->former)->sort);
  uint32_t base = el->stack.count, first = el->wires.count;
  if (stated) elab_push_parts(el, stated);
  for (uint32_t i = base; i < el->stack.count; i++) {
    Term part = el->stack.items[i];
    uint32_t head = elab_head(el, part);
    if (head >= FIRST_VARIABLE && el->spans.items[frame->first + head - FIRST_VARIABLE].known)
      copy_wires(el, el->spans.items[frame->first + head - FIRST_VARIABLE]);
    else
      elab_add_wires(el, term_instantiate(el->terms, part, elab_node(el, term).args),
                     (Wire){.use = frame->goal.tree});
  }
  el->stack.count = base;
  elab_keep_wires(el, first, frame->wire_base, stated ? term : NO_TERM);
}

// The frame's arguments are the metavariable, the substitution so far, and then the parts to replace.
enum { REPLACED_TERM, REPLACED_SO_FAR, REPLACED_PARTS };

void elab_start_replacing(Elaborator *el, const Goal *goal, Term variable) {
  const Calculus *roles = elab_linear(el);
  const Tree *tree = goal->tree;
  uint32_t count = 0, base = el->stack.count;
  for (const Tree *child = tree->child; child; child = child->sibling) count++;
  if (!push_with_variables(el, elab_context(el, el->linear, elab_sort_of(el, variable)), count, tree)) {
    elab_fail(el, STATUS_UNPROVED, tree->place, "`%s` does not have %u %s to replace", tree->name, count,
              count == 1 ? "variable" : "variables");
    return;
  }
  if (roles->supply == NO_ID) {
    elab_fail(el, STATUS_MALFORMED, tree->place, "to replace a variable, the calculus must declare `supply`");
    return;
  }
  uint32_t first = elab_push_frame(el, goal, FRAME_REPLACING, NO_ID, REPLACED_PARTS + count);
  uint32_t kept = el->stack.count - base - count, at = first + REPLACED_PARTS;
  el->arguments.items[first + REPLACED_TERM] = variable;
  for (const Tree *child = tree->child; child; child = child->sibling, at++) {
    el->arguments.items[at] = el->stack.items[base + kept + at - first - REPLACED_PARTS];
    el->children.items[at] = child;
  }
  FormerFrame *frame = &el->frames.items[el->frames.count - 1];
  frame->next = REPLACED_PARTS;
  frame->fits = true;
  if (kept) {
    Term rest = elab_join_parts(el, el->stack.items + base, kept, tree);
    el->arguments.items[first + REPLACED_SO_FAR] = elab_constant(el, el->linear, roles->identity, rest, tree);
    elab_add_wires(el, rest, (Wire){.use = tree});
  }
  el->stack.count = base;
}

// Each replacement leaves its wires after those before it. `fits` says that all so far are variables.
Goal elab_continue_replacing(Elaborator *el, Term *result) {
  const Calculus *roles = elab_linear(el);
  FormerFrame *frame = &el->frames.items[el->frames.count - 1];
  const Tree *tree = frame->goal.tree;
  Term *args = el->arguments.items + frame->first;
  if (*result) {
    bool variable = elab_head(el, *result) == roles->head;
    if (el->wired != *result)
      elab_add_wires(el, elab_context(el, el->linear, elab_sort_of(el, *result)), (Wire){.use = tree});
    Term piece = variable ? elab_constant(el, el->linear, roles->identity, args[frame->next], tree)
                          : elab_apply(el, roles->supply, *result, NO_TERM, tree);
    Term before = args[REPLACED_SO_FAR];
    args[REPLACED_SO_FAR] = before ? elab_apply(el, roles->tensor, before, piece, tree) : piece;
    frame->fits &= variable;
    frame->next++;
  }
  if (frame->first + frame->next < el->arguments.count) {
    Term like = elab_constant(el, el->linear, roles->head, args[frame->next], tree), sort_args[MAX_ARITY];
    Node sort = elab_node(el, elab_sort_of(el, like));
    memcpy(sort_args, sort.args, sort.arity * sizeof *sort_args);
    sort_args[elab_context_at(el, el->linear, sort.head)] =
        elab_fresh(el, elab_sort_of(el, args[frame->next]), tree, NULL);
    el->wired = NO_TERM;
    return (Goal){el->children.items[frame->first + frame->next],
                  term_make(el->terms, sort.head, sort_args, sort.arity), .scope = frame->goal.scope,
                  .in_sort = frame->goal.in_sort};
  }
  Goal goal = frame->goal;
  Term term = frame->fits ? args[REPLACED_TERM]
                          : elab_act(el, el->linear, args[REPLACED_SO_FAR], args[REPLACED_TERM], tree);
  el->arguments.count = frame->first;
  el->frames.count--;
  el->wired = term;
  *result = term ? elab_conform(el, &goal, term)
                 : elab_fail(el, STATUS_UNPROVED, tree->place,
                             "the calculus declares no action on the sort of `%s`", tree->name);
  return (Goal){0};
}
