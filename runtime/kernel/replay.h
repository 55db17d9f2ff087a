// Certificates, and the checking driver that replays one. docs/formats.md defines them.
#ifndef KERNEL_REPLAY_H
#define KERNEL_REPLAY_H

#include "kernel/tables.h"

#include <stdio.h>

#define CERTIFICATE_HEADER "pyrosome certificate 1"

// Prints TAP for the obligations of these tables, not those of their imports. The result is an exit code:
// 0 if all are proved, 1 if one is not, 2 if the tables or the certificate's version are refused.
INTERNAL int replay_certificate(Memory *memory, const Tables *tables, FILE *certificate, FILE *tap);
// The whole of a driver, whose one argument is the certificate's path.
INTERNAL int driver_main(const Tables *tables, int argc, char **argv);

#endif
