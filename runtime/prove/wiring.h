// The rung for a linear calculus, whose substitutions are the arrows of a strict symmetric monoidal category.
//
// A wiring is a substitution made of identities and exchanges alone. A row is a substitution with no exchange
// at its top: pieces side by side. A term's canonical form is `act wiring rest`, where the rest uses its
// variables from left to right, has a wiring only right under a binder or in a later branch, and has a
// substitution only on a metavariable.
//
// Every term here is well formed and has its contexts and types in normal form. A function that is given a
// term and returns another has shown the kernel that they are equal. One that cannot go on calls
// wiring_give_up.
#ifndef PROVE_WIRING_H
#define PROVE_WIRING_H

#include "prove/search.h"

enum { MAX_WIRES = 64, WIRING_NESTING = 600, WIRING_FUEL = 1000000 };

typedef struct {
  Prover *prover;
  const Calculus *roles;
  jmp_buf escape;
  uint32_t nesting;
  Map tidied, rows, sorted, canonical; // results, by the term given
} Wirer;

typedef struct {
  Term whole; // in some order
  uint32_t count;
  Term items[MAX_WIRES];
} Parts;

// For each wire of a wiring's target, its place in the source.
typedef struct {
  uint32_t count;
  uint8_t from[MAX_WIRES];
} WireOrder;

static inline Node wiring_node(const Wirer *w, Term term) { return theory_node(w->prover->theory, term); }
static inline bool wiring_is(const Wirer *w, Term term, RuleId former) {
  return wiring_node(w, term).head == former;
}

// wiring_steps.c
INTERNAL _Noreturn void wiring_give_up(Wirer *w);
INTERNAL Term wiring_remember(Wirer *w, Map *results, Term term, Term result);
// The former that applies a substitution to terms of this sort former, or NO_ID.
INTERNAL RuleId wiring_action_on(const Wirer *w, uint32_t sort);
// The same for a term's sort. For a substitution, it is composition.
INTERNAL RuleId wiring_action(const Wirer *w, Term term);
// Its written argument with this number. An action's first is its substitution.
INTERNAL Term wiring_operand(const Wirer *w, Term term, uint32_t number);
// The context of a sort, stated or actual.
INTERNAL Term wiring_context_in(const Wirer *w, Term sort);
INTERNAL Term wiring_source(Wirer *w, Term term);
INTERNAL Term wiring_target(Wirer *w, Term sub);
INTERNAL Parts wiring_parts(Wirer *w, Term context);
// The context of the parts from `from` up to `to`.
INTERNAL Term wiring_joined(Wirer *w, const Parts *parts, uint32_t from, uint32_t to);
INTERNAL Term wiring_make(Wirer *w, RuleId former, const Term *args);
// A former and its one or two written arguments.
INTERNAL Term wiring_apply(Wirer *w, RuleId former, Term first, Term second);
// Contexts may have a parameter, and then each value of it has its own empty one.
INTERNAL Term wiring_empty_like(Wirer *w, Term context);
// The identity or the head variable of a context.
INTERNAL Term wiring_constant(Wirer *w, RuleId former, Term context);
INTERNAL Term wiring_act(Wirer *w, Term sub, Term term);
// Brings the contexts and types of any well-formed term to normal form.
INTERNAL Term wiring_tidy(Wirer *w, Term term);
// Binds the pattern's metavariables. With `loosely`, wirings on either side are passed over.
INTERNAL bool wiring_match(Wirer *w, Match *match, Term pattern, Term term, bool loosely);
// Shows the instance to the kernel, and gives its two sides.
INTERNAL bool wiring_instance(Wirer *w, const Match *match, Term *left, Term *right);
// Each term is to equal the next by congruence, with at most one equation at each place where they differ.
// Returns the last.
INTERNAL Term wiring_chain(Wirer *w, const Term *terms, size_t count);
#define WIRING_CHAIN(w, ...)                                                                                 \
  wiring_chain(w, (Term[]){__VA_ARGS__}, sizeof((Term[]){__VA_ARGS__}) / sizeof(Term))

static inline Term wiring_identity(Wirer *w, Term context) {
  return wiring_constant(w, w->roles->identity, context);
}
static inline Term wiring_then(Wirer *w, Term first, Term second) {
  return wiring_apply(w, w->roles->compose, first, second);
}
static inline Term wiring_beside(Wirer *w, Term left, Term right) {
  return wiring_apply(w, w->roles->tensor, left, right);
}
static inline Term wiring_exchange(Wirer *w, Term left, Term right) {
  return wiring_apply(w, w->roles->exchange, left, right);
}

// wiring_rows.c: the laws that need no exchange.
// Equal to wiring_act, without an identity.
INTERNAL Term wiring_sequence(Wirer *w, Term sub, Term term);
// The one way to write the pieces that `tensor` joins in this substitution.
INTERNAL Term wiring_row(Wirer *w, Term sub);
// For two substitutions with the same row. Returns the second.
INTERNAL Term wiring_regroup(Wirer *w, Term sub, Term other);
// Equal to the composite of two tensors: the tensor of the composites.
INTERNAL Term wiring_fuse(Wirer *w, Term first, Term second);
// Writes a row as a tensor whose left half supplies the first `width` wires.
INTERNAL Term wiring_split(Wirer *w, Term row, uint32_t width);

// wiring_order.c: wirings are equal if they are the same permutation.
INTERNAL bool wiring_is_pure(Wirer *w, Term sub);
INTERNAL WireOrder wiring_order(Wirer *w, Term wiring);
INTERNAL WireOrder wiring_inverse(WireOrder order);
// The one wiring that stands for a permutation. Its source is the first `order.count` parts.
INTERNAL Term wiring_for(Wirer *w, const Parts *source, WireOrder order);
// Brings a wiring to that form.
INTERNAL Term wiring_sort(Wirer *w, Term wiring);

// wiring.c
// The metavariables whose contexts a former joins. It has none if its context spells out a variable.
INTERNAL Parts wiring_joined_premises(Wirer *w, RuleId former);

// wiring_eta.c
// Guesses the instance of an eliminator's eta law whose left side is this canonical term, with the same
// former.
INTERNAL bool wiring_match_eta(Wirer *w, Match *match, Term term);

#endif
