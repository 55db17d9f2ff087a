// usage: fail_allocations STRIDE ARGUMENT...
// Runs the tool again and again, and fails its first allocation, then the one STRIDE later, and so on until a
// run needs no more. Each failure must give exit code 1. Prints how many there were, to standard error.
#include "gen/command.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  uint64_t stride = argc > 1 ? strtoull(argv[1], NULL, 10) : 0, failures = 0;
  for (; stride; failures++) {
    Memory memory = {.fail_at = 1 + failures * stride};
    int status = command_main(&memory, argc - 1, argv + 1);
    bool failed = memory.allocations >= memory.fail_at;
    memory_release(&memory);
    if (!failed) return fprintf(stderr, "%" PRIu64 " failures\n", failures), status;
    if (status != STATUS_UNPROVED)
      return fprintf(stderr, "failure %" PRIu64 " gave exit %d\n", failures, status), 3;
  }
  return 3;
}
