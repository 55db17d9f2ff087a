// A sampled program may well overflow a number. That ends its run, and not the check.
#ifndef GEN_REFUTE_LIMITS_H
#define GEN_REFUTE_LIMITS_H

#include "kernel/memory.h"

// False if the work says so, or went past a stated limit. Want of memory is passed on.
bool within_limits(Memory *memory, bool (*work)(void *state), void *state);

#endif
