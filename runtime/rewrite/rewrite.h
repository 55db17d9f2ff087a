// Normalizes with a language's equations, read from left to right.
//
// A rewriter works in one of two ways. Within a proof it shows every step to the kernel, so that afterwards
// kernel_equal holds of a term and its normal form. Outside one it only computes.
#ifndef REWRITE_REWRITE_H
#define REWRITE_REWRITE_H

#include "theory/theory.h"

typedef struct Rewriter Rewriter;

// The metavariables in force. Those from `count` on are opaque, and are never used as witnesses.
typedef struct {
  uint32_t count;
  Term (*sort_of)(void *state, uint32_t number); // NO_TERM if not known
  void *state;
} Variables;

// Its premises. It must last as long as they are in force.
INTERNAL Variables variables_of(const Statement *statement);

typedef VECTOR(Step) Steps;

INTERNAL Rewriter *rewriter_new(Theory *theory);

// Forgets all normal forms, and starts to compute with no proof.
INTERNAL void rewriter_compute(Rewriter *rewriter, Scope scope, Variables variables, uint64_t budget);
// Forgets all normal forms, and joins the proof that the kernel has just begun. If `steps` is not NULL, it
// gets each step that the kernel accepts.
INTERNAL void rewriter_prove(Rewriter *rewriter, Steps *steps, uint64_t budget);

// Equal to the term in any case, and normal unless the budget ran out. Works at any depth.
INTERNAL Term rewrite_normalize(Rewriter *rewriter, Term term);
INTERNAL bool rewriter_exhausted(const Rewriter *rewriter);
// Whether rewrite_normalize has a rule in scope that starts with this former.
INTERNAL bool rewrite_can_reduce(Rewriter *rewriter, RuleId former);
// Whether any equation in scope might change the head of a term that starts with this former, in either
// direction.
INTERNAL bool rewrite_can_equate(Rewriter *rewriter, RuleId former);

#endif
