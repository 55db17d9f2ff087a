// The prover's last rung: unfailing completion.
#ifndef COMPLETE_COMPLETE_H
#define COMPLETE_COMPLETE_H

#include "rewrite/rewrite.h"

enum { MOST_GOAL_TERMS = 48 };

typedef struct {
  bool proved;        // the kernel has been shown that two of the terms are equal
  uint32_t pair[2];   // which, the earlier first
  bool out_of_budget; // if neither, the laws have no further consequence that it can find
  uint64_t spent;
} Completion;

// Tries to equate any two of these well-formed terms of the open proof. Showing what was found to the kernel
// costs the rewriter's budget.
INTERNAL Completion complete_equate(Rewriter *rewriter, const Term *terms, uint32_t count, uint64_t budget);

#endif
