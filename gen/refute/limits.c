#include "gen/refute/limits.h"

#include <string.h>

bool within_limits(Memory *memory, bool (*work)(void *state), void *state) {
  jmp_buf here, *outer = memory->escape;
  memory->escape = &here;
  if (setjmp(here)) {
    memory->escape = outer;
    if (!strstr(memory->failure, "past the limit")) memory_fail(memory, memory->failure);
    memory->failure = NULL;
    return false;
  }
  bool done = work(state);
  memory->escape = outer;
  return done;
}
