// The size of a program as its author would count it: a variable is 1 however it is weakened, and so is a
// small numeral. Types and contexts count for nothing.
#ifndef OPTIMIZE_WEIGHT_H
#define OPTIMIZE_WEIGHT_H

#include "theory/calculus.h"

// Anything heavier weighs this much.
enum { MAX_WEIGHT = (1 << 21) - 1 };

typedef enum {
  PART_PLAIN,
  PART_TYPE,     // it builds a context, a type or a substitution of types, or is the sort of such
  PART_PLUMBING, // it builds or applies a substitution
  PART_SNOC,
  PART_ZERO,
  PART_SUCC,
} Part;

typedef struct {
  Theory *theory;
  VECTOR(uint8_t) parts; // the Part of each former
  Map weights;
} Scales;

INTERNAL Scales scales_new(Theory *theory, LanguageId language);
INTERNAL void scales_free(Scales *scales);
INTERNAL Part scales_part(const Scales *scales, Term term);
INTERNAL uint32_t scales_weigh(Scales *scales, Term term);

#endif
