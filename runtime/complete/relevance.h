// The equations that could bear on some terms: those of any sort that may stand inside one.
#ifndef COMPLETE_RELEVANCE_H
#define COMPLETE_RELEVANCE_H

#include "rewrite/engine.h"

typedef struct {
  RuleList equations; // in order; the caller frees the items
  bool substitutions; // the contexts of a calculus are among the sorts
} Relevance;

// Within the rewriter's scope.
INTERNAL Relevance relevance_to(Rewriter *rewriter, const Term *terms, uint32_t count);

#endif
