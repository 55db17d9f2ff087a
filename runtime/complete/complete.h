// The prover's last rung: unfailing completion.
#ifndef COMPLETE_COMPLETE_H
#define COMPLETE_COMPLETE_H

#include "rewrite/rewrite.h"

typedef struct {
  bool proved;        // the kernel has been shown that the two are equal
  bool out_of_budget; // if neither, the laws have no further consequence that it can find
  uint64_t spent;
} Completion;

// Between two well-formed terms of the open proof. Showing what was found to the kernel costs the rewriter's
// budget.
INTERNAL Completion complete_equate(Rewriter *rewriter, Term left, Term right, uint64_t budget);

#endif
