// Builds the substitutions of a calculus. Each function gives NO_TERM if it is given NO_TERM, or if the
// calculus lacks a former that it needs. Within a proof, what it builds is well formed.
#ifndef PROVE_BUILDER_H
#define PROVE_BUILDER_H

#include "rewrite/engine.h"
#include "theory/calculus.h"

typedef struct {
  Rewriter *rewriter;
  const Calculus *calculus;
} Builder;

// The context that this one extends.
INTERNAL Term builder_before(Builder builder, Term context);
// The context that a term is in.
INTERNAL Term builder_context(Builder builder, Term term);
// The identity, the weakening or the head variable of a context.
INTERNAL Term builder_constant(Builder builder, RuleId former, Term context);
// An action, `compose` or `snoc`, with its other arguments taken from the sorts of these.
INTERNAL Term builder_apply(Builder builder, RuleId former, Term sub, Term other);
// The normal form of a term under a substitution.
INTERNAL Term builder_substitute(Builder builder, Term sub, Term term);
// The same under a weakening, into this context.
INTERNAL Term builder_weaken(Builder builder, Term context, Term term);
// The former of a match, with the premises that are still unbound taken from the sorts of the others.
INTERNAL Term builder_finish(Rewriter *rewriter, Match *match);

#endif
