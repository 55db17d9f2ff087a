// Certificates, and the checking driver that replays one. docs/formats.md defines them.
#ifndef KERNEL_REPLAY_H
#define KERNEL_REPLAY_H

#include "kernel/tables.h"

#include <stdio.h>

#define CERTIFICATE_HEADER "pyrosome certificate 1"

// Starts as all zeros, but for `kernel` and `file`, which is past its header.
typedef struct {
  Kernel *kernel;
  FILE *file;
  unsigned char buffer[1 << 14];
  size_t buffered, taken;
  uint64_t line; // how many were read
  char word[8];  // the line's first
  uint32_t numbers[MAX_ARITY + 1], count;
  Ids terms; // the kernel's id for each of the certificate's numbers, less 1
} Replay;

// Reads the next proof, which must be of this obligation, and shows it to the kernel.
INTERNAL bool replay_proof(Replay *replay, ObligationId id);
INTERNAL bool replay_end(Replay *replay);

// Prints TAP for the obligations of these tables, not those of their imports. The result is an exit code:
// 0 if all are proved, 1 if the certificate is refused, 2 if its version or the tables are.
INTERNAL int driver_check(Memory *memory, const Tables *tables, FILE *certificate, FILE *tap);
// The whole of a driver, whose one argument is the certificate's path.
INTERNAL int driver_main(const Tables *tables, int argc, char **argv);

#endif
