// Counts how often a term uses each variable of its context, once its substitutions are carried out. A count
// may be too high. It only guides the partial evaluator, so no proof rests on it.
#ifndef OPTIMIZE_USES_H
#define OPTIMIZE_USES_H

#include "optimize/weight.h"

enum { LISTED_USES = 12 };

typedef enum { USED_NEVER, USED_ONCE, USED_OFTEN } UseCount;

// Variables are numbered from the newest.
typedef struct {
  uint32_t variables[LISTED_USES]; // rising, and below `rest_from`
  uint8_t counts[LISTED_USES];
  uint8_t listed;
  uint8_t rest;       // the count of each variable from `rest_from` on
  bool plain;         // the term is a variable, or the substitution only weakens
  uint32_t rest_from; // or, for a plain substitution, how many variables it drops
} Uses;

typedef struct {
  const Scales *scales;
  const Calculus *calculus;
  VECTOR(Uses) uses;
  Map numbers; // from a term, to 1 more than its place in `uses`
} Census;

INTERNAL void census_free(Census *census);
// A value that an explicit substitution spells out counts once at most, since it is shared if it is large.
INTERNAL UseCount census_count(Census *census, Term term, uint32_t variable);

// The variable that the substitution visibly replaces by this one, or NO_ID.
INTERNAL uint32_t census_origin(const Census *census, Term substitution, uint32_t variable);
// Whether the term applies a substitution of the census's calculus.
INTERNAL bool is_action(const Census *census, Term term);
// The term without the substitutions of types around it, which leave the variables of values alone.
INTERNAL Term without_type_substitutions(const Scales *scales, Term term);

#endif
