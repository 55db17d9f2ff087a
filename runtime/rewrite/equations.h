// What each equation is good for, judged by its shape alone, and lists that find equations by former.
#ifndef REWRITE_EQUATIONS_H
#define REWRITE_EQUATIONS_H

#include "theory/subterms.h"

// Normalization tries USE_BY_SORT and then USE_EAGER, each in the order of equations_before, on a term whose
// arguments are normal.
typedef enum {
  USE_FORMER,      // no equation
  USE_EAGER,       // read from left to right
  USE_BY_SORT,     // `v = t`, where t lacks v: every term of the sort becomes t
  USE_IRRELEVANCE, // `p = q`: any two terms of the sort are equal
  USE_ON_DEMAND,   // it permutes or unfolds, or its right side has a metavariable that the left does not give
} EquationUse;

// Each list hangs on a former.
typedef enum {
  LIST_EAGER,       // the eager equations whose left side starts with it
  LIST_UNKEYED,     // those of them whose written arguments are all metavariables
  LIST_SIDE,        // the equations with a side that starts with it
  LIST_ON_DEMAND,   // those of them that are used on demand
  LIST_COLLAPSES,   // the equations `v = t` where t starts with it
  LIST_SCRUTINIZES, // the eta laws of which it is the eliminator: `elim v (... e ...) = act g e`
  LIST_BY_SORT,     // on a sort former, like the rest: the equations `v = t`
  LIST_IRRELEVANCE, // the equations `p = q`
  LIST_ETA,         // the equations `C[v] = v`, in either direction, where the sort of v gives the rest of C
  LIST_BARE,        // the equations with a metavariable for a side
  LIST_PRODUCERS,   // the term formers
  LIST_COUNT,
} ListKind;

typedef struct {
  EquationUse use;
  bool loops;              // its right side holds an instance of its left
  bool unfolds;            // it is eager, but its right side keeps a compound part of its left
  bool is_eta;             // it is in LIST_ETA
  VariableSet left, right; // the metavariables of each side
  uint32_t lists[LIST_COUNT];
  uint64_t keys; // the arguments by which eager equations of this former are filed
} Equation;

typedef VECTOR(RuleId) RuleList;

// Starts as all zeros, but for `theory`.
typedef struct {
  Theory *theory;
  VECTOR(Equation) rules; // parallel to the kernel's
  VECTOR(uint32_t) heights;
  VECTOR(struct RuleLink {
    RuleId rule;
    uint32_t next;
  })
  links;
  Map keyed;
  Subterms subterms;
} Equations;

// Takes in the rules that were declared since the last call.
INTERNAL void equations_update(Equations *equations);
// An order that puts a rule after those that it may use, and does not depend on the order in which files were
// loaded. So neither do proofs.
INTERNAL bool equations_before(const Equations *equations, RuleId rule, RuleId other);
INTERNAL void equations_sort(const Equations *equations, RuleId *rules, uint32_t count);

// Whether the list has a rule in scope. The head may be a metavariable's, which has no lists.
INTERNAL bool equations_any(const Equations *equations, Scope scope, ListKind kind, uint32_t head);
// Adds the list's rules that are in scope, in order.
INTERNAL void equations_list(const Equations *equations, Scope scope, ListKind kind, uint32_t head,
                             RuleList *out);
// Adds the eager equations that might apply to the term, in order.
INTERNAL void equations_for(const Equations *equations, Scope scope, Term term, RuleList *out);

#endif
