// Names that stand for numbers, as the variables of an imperative language stand for locations.
#ifndef SYNTAX_NUMBERED_H
#define SYNTAX_NUMBERED_H

#include "kernel/kernel.h"

// Empty when all zeros.
typedef struct {
  Map places; // from a number plus 1 to its place in `names`, plus 1
  VECTOR(const char *) names;
} NumberedNames;

INTERNAL void numbered_add(Memory *memory, NumberedNames *names, uint32_t number, const char *name);
// NULL if the number has no name.
INTERNAL const char *numbered_name(const NumberedNames *names, uint32_t number);

// `x7` is 7. NO_ID for a name of any other form.
INTERNAL uint32_t number_in_name(const char *name);
// Replaces each NO_ID, in order, by the least number that is not yet among them.
INTERNAL void number_the_rest(Memory *memory, uint32_t *numbers, uint32_t count);

#endif
