// One completion under one order. Several share their laws and their store, and take turns.
#ifndef COMPLETE_RUN_H
#define COMPLETE_RUN_H

#include "complete/laws.h"
#include "complete/order.h"

enum { INDEX_DEPTH = 14, LAW_WEIGHT = 120 };

// One side of a law: twice its id, plus the side.
typedef uint32_t Facet;

// A discrimination tree. A path spells the start of the written parts of a side, with all variables alike.
typedef struct {
  uint32_t head;
  uint32_t child, sibling, any; // `any` is the child for a variable
  uint32_t entries;             // in Run.entries
} Branch;

// A consequence to be looked at: `outer` with `inner` applied at a place in it, or just `outer` if there is
// none.
typedef struct {
  uint32_t score, age;
  Facet outer, inner;
  uint32_t place; // counts the written subterms of the outer side, root first
} Overlap;

typedef enum { RUN_SEARCHING, RUN_PROVED, RUN_SATURATED } RunState;

typedef struct {
  Laws *laws;
  OrderKind order;
  bool as_written; // an eager equation keeps its direction, whatever the order says
  RunState state;
  bool dropped; // a consequence was too large to keep
  uint64_t work;

  Exprs goal;       // the aim is to equate any two
  uint32_t pair[2]; // which, once it is proved
  Reasons proof;    // how they came to be what they are

  VECTOR(LawId) active;
  VECTOR(Branch) branches; // 1 is the root for oriented laws, 2 for the others
  VECTOR(struct Entry {
    Facet facet;
    uint32_t next;
  })
  entries;
  Map symmetries; // from a former, plus 1: its SYMMETRY_ bits

  VECTOR(Overlap) passive; // a heap
  uint32_t ages;

  Reasons *record; // if set, gets the reason for each step of rewriting
  uint32_t leash;  // the steps left for the term in hand
} Run;

static inline Law *run_law(const Run *run, LawId law) { return &run->laws->items.items[law]; }

INTERNAL void run_start(Run *run, uint32_t seed_count, const Exprs *goal);
// Takes in the lightest consequence.
INTERNAL void run_advance(Run *run);
INTERNAL void run_free(Run *run);

// Rewriting, in reduce.c.
INTERNAL void reduce_index(Run *run, LawId id);
// Equal to the expression, and normal unless the leash ran out.
INTERNAL Expr reduce_expr(Run *run, Expr expr);
// Whether the law rewrites a written part of the expression, leaving out the root unless `at_root`.
INTERNAL bool reduce_applies(Run *run, LawId law, Expr expr, bool at_root);
// Whether an instance of one law that is not oriented makes the two equal. Their sort is needed only if both
// are variables.
INTERNAL bool reduce_subsumed(Run *run, Expr left, Expr right, Expr sort);

// Redundancy, in joinable.c.
INTERNAL void joinable_note_law(Run *run, const Law *law);
// Whether every closed instance of two normal expressions has one normal form already.
INTERNAL bool joinable(Run *run, Expr left, Expr right);

// Consequences, in overlap.c.
INTERNAL void overlap_queue(Run *run, Overlap overlap);
INTERNAL void overlap_queue_all(Run *run, LawId law);
INTERNAL Overlap overlap_take(Run *run);
// Puts the consequence in the draft. False if it is too large.
INTERNAL bool overlap_draft(Run *run, Overlap overlap);
INTERNAL uint32_t overlap_score(const Run *run, Expr left, Expr right);

#endif
