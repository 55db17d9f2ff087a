// Named variables in a linear calculus. A term is elaborated in the context that it uses, in the order in
// which it uses it. Where its place asks for another order, exchanges are put before it.
#ifndef ELABORATE_LINEAR_H
#define ELABORATE_LINEAR_H

#include "elaborate/state.h"

// The work at each node grows with its context.
enum { MAX_LINEAR_WIDTH = 4096 };

// linear_contexts.c
// Pushes on the stack what a context joins: single variables, metavariables and unknowns.
INTERNAL void elab_push_parts(Elaborator *el, Term context);
INTERNAL Term elab_join_parts(Elaborator *el, const Term *parts, uint32_t count, const Tree *tree);
// The former with one or two written arguments, and the others worked out.
INTERNAL Term elab_apply(Elaborator *el, RuleId former, Term first, Term second, const Tree *tree);
// Reduces an equation between joined contexts to simpler ones. False if it cannot yet.
INTERNAL bool elab_unify_parts(Elaborator *el, Term left, Term right);
// The substitution whose target has the part `order[i]` of the source in place i.
INTERNAL Term elab_permutation(Elaborator *el, const Term *parts, const uint32_t *order, uint32_t count,
                               const Tree *tree);

// linear_names.c. A function that returns a goal with a tree asks for that to be elaborated next.
INTERNAL bool elab_needs_wiring(Elaborator *el, const Goal *goal);
// Pushes a frame, and returns the goal in a context yet unknown, under its binders.
INTERNAL Goal elab_start_wiring(Elaborator *el, Goal goal);
INTERNAL Term elab_linear_variable(Elaborator *el, const Goal *goal, uint32_t binder);
// Records the wires of a former's result.
INTERNAL void elab_gather_wires(Elaborator *el, const FormerFrame *frame, Term term);
// `e{a, b}`: pushes a frame, which the second function runs until it has a result.
INTERNAL void elab_start_replacing(Elaborator *el, const Goal *goal, Term variable);
INTERNAL Goal elab_continue_replacing(Elaborator *el, Term *result);
// Adds the parts of a context to the wires, with no names.
INTERNAL void elab_add_wires(Elaborator *el, Term context, Wire like);
// Those from `first` on are the term's.
INTERNAL void elab_keep_wires(Elaborator *el, uint32_t first, uint32_t base, Term term);

// linear_match.c
// Pops the frame of elab_start_wiring, and returns the term with the exchanges that fit it to its place.
INTERNAL Term elab_finish_wiring(Elaborator *el, Term term);

static inline const Calculus *elab_linear(const Elaborator *el) { return &el->calculi.items[el->linear]; }

#endif
