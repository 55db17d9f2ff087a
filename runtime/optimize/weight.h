// The size of a program as its author would count it: a variable is 1 however it is weakened, and so is a
// small numeral. Types and contexts count for nothing.
#ifndef OPTIMIZE_WEIGHT_H
#define OPTIMIZE_WEIGHT_H

#include "theory/calculus.h"

// Anything heavier weighs this much.
enum { MAX_WEIGHT = (1 << 21) - 1 };

typedef enum {
  BULK_PLAIN,
  BULK_TYPE,     // it builds a context, a type or a substitution of types, or is the sort of such
  BULK_PLUMBING, // it builds or applies a substitution
  BULK_SNOC,
  BULK_ZERO,
  BULK_SUCC,
} Bulk;

typedef struct {
  Theory *theory;
  VECTOR(uint8_t) bulks; // the Bulk of each former
  Map operands;          // from a former that has halves, plus 1, to their two places
  Map weights;
} Scales;

// The substitution that a former applies, composes or extends, and its other written argument, with their
// places. All zeros for any other former.
typedef struct {
  Term first, last;
  uint32_t first_at, last_at;
} Halves;

INTERNAL Scales scales_new(Theory *theory, LanguageId language);
INTERNAL void scales_free(Scales *scales);
INTERNAL Bulk scales_bulk(const Scales *scales, Term term);
INTERNAL Halves halves_of(const Scales *scales, Term term);
INTERNAL uint32_t scales_weigh(Scales *scales, Term term);

#endif
