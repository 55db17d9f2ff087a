// The equations that a completion knows, each with its reasons.
#ifndef COMPLETE_LAWS_H
#define COMPLETE_LAWS_H

#include "complete/store.h"

typedef uint32_t LawId;

// With `other`, a congruence. Without, an instance: of one of the theory's equations, or of an earlier law,
// whose variables may be left as NO_EXPR.
typedef struct {
  Expr expr, other;
} Reason;

typedef VECTOR(Reason) Reasons;

// Its variables are numbered from 0. Those from `shown` on appear only in its reasons: any value of the right
// sort will do for them, but there must be one.
typedef struct {
  Expr sides[2], sort;
  uint32_t variable_count, shown;
  uint32_t first_sort; // in Laws.sorts
  uint32_t first_reason, reason_count;
  uint64_t variables[2]; // that matching each side binds
  bool eager;            // the rewriter reads it from sides[0] to sides[1]
  bool oriented;         // so does the run that made it
  bool retired;          // a later law rewrites it
} Law;

// A law in the making, whose variables may have any numbers.
typedef struct {
  Expr sides[2], sort;
  Reasons reasons;
  Expr variable_sorts[STORE_VARIABLES];
} Draft;

typedef struct {
  Store store;
  VECTOR(Law) items;
  Reasons reasons;
  Exprs sorts;
  Draft draft;
} Laws;

// Makes a law of the draft under the store's bindings. NO_ID if it is too large.
INTERNAL LawId laws_add_draft(Laws *laws);
// The law applied to values for its shown variables.
INTERNAL Expr laws_instance(Laws *laws, LawId law, const Expr *values);
// Gives the draft the law's variables, numbered from `offset`, and the law itself as a reason.
INTERNAL void laws_cite(Laws *laws, LawId id, uint32_t offset);

// Adds a law for each equation. One with premises that need a witness gets a law for each witness found, and
// the search for those is aimed at the first two terms of the goal.
INTERNAL void laws_seed(Laws *laws, const RuleList *equations, const Exprs *goal);
// Adds a law for each part of the goal, which equates it with a new constant. They need no reasons, since
// each constant is that very term to the kernel. Consequences about the goal are then light, and so come
// first.
INTERNAL void laws_name_parts(Laws *laws, const Exprs *goal);
// Shows closed reasons to the kernel. False if a variable has no witness, or an instance is not well sorted.
INTERNAL bool laws_transcribe(Laws *laws, const Reasons *reasons);

#endif
