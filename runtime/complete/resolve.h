// Finds witnesses by resolution: backward chaining with unification, so that a sort may be partly unknown.
#ifndef COMPLETE_RESOLVE_H
#define COMPLETE_RESOLVE_H

#include "complete/store.h"

// A variable that needs a value.
typedef struct Need {
  uint32_t variable;
  uint32_t depth; // how many formers deep its value may be
  const struct Need *next;
} Need;

typedef struct {
  Store *store;
  Expr *sorts;    // of the variables; it has room for STORE_VARIABLES
  uint32_t fresh; // the first variable not in use
  bool closed;    // values may have no variables left, even as indices
  uint32_t
      open_depth; // the most that a need gets while its sort is partly unknown, since it has many solutions
  Map failures;   // from a closed sort, to 1 more than the depth at which it failed; the caller frees it
  uint64_t most_work;
  bool cut_short; // more depth might find more
  // Gets each solution, in the store's bindings, and says whether to stop there.
  bool (*accept)(void *state);
  void *state;
} Resolution;

// True if a solution was accepted. Only then do its bindings stay.
INTERNAL bool resolution_solve(Resolution *resolution, const Need *needs);
// The premises of a rule that are conditions: they are not among `shown`, and no later premise mentions them.
INTERNAL VariableSet resolution_conditions(Store *store, const Statement *rule, VariableSet shown);

#endif
