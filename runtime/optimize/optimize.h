// Partial evaluation. A language chooses its rules with notes:
//   "optimize"  words {"only", "except" or "also"}, rules {equations...}
#ifndef OPTIMIZE_OPTIMIZE_H
#define OPTIMIZE_OPTIMIZE_H

#include "prove/prove.h"

// Replaces a well-typed open term by one that is no larger, and that the kernel has found equal to it. If the
// fuel runs out, the rest is left as it is; with 0, the fuel grows with the program.
INTERNAL bool optimize_program(Prover *prover, LanguageId language, Phrase *program, uint64_t fuel,
                               Problem *problem);

#endif
