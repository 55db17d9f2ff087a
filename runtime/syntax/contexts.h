// How a former's rule changes the context on the way to each of its arguments.
#ifndef SYNTAX_CONTEXTS_H
#define SYNTAX_CONTEXTS_H

#include "theory/calculus.h"

// The context loses its last `dropped` variables, or all of them, and then gains `added`.
typedef struct {
  uint32_t calculus, dropped, added;
} Passage;

#define ALL_VARIABLES UINT32_MAX

// How many single variables a linear context ends with.
INTERNAL uint32_t trailing_variables(const Theory *theory, const Calculus *calculus, Term context);
// The one argument of a sort former that is no context, if it has contexts besides. Otherwise NO_ID.
INTERNAL uint32_t type_position(const Theory *theory, const Calculi *calculi, RuleId sort);
// The calculi in which a sort has a context, outermost first. Returns how many.
INTERNAL uint32_t calculi_of_sort(const Theory *theory, const Calculi *calculi, Term sort, uint32_t *found);
// One passage for each of those, in that order. Returns how many.
INTERNAL uint32_t passages_to(const Theory *theory, const Calculi *calculi, RuleId former, uint32_t premise,
                              Passage *passages);

#endif
