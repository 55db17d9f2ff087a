// Partial evaluation. A language chooses its rules with notes:
//   "optimize"  words {"only", "except" or "also"}, rules {equations...}
#ifndef OPTIMIZE_OPTIMIZE_H
#define OPTIMIZE_OPTIMIZE_H

#include "prove/prove.h"

// Is told that the body of a binder has become another term, so that the binder can keep its name.
typedef struct {
  void (*moved)(void *state, Term body, Term image);
  void *state;
} BodyWatcher;

// Replaces a well-typed open term by one that the kernel has found equal to it, and that weighs at most about
// twice as much (see weight.h). If the fuel runs out, it does less; with 0, the fuel grows with the program.
INTERNAL bool optimize_program(Prover *prover, LanguageId language, Phrase *program, uint64_t fuel, BodyWatcher watcher, Problem *problem);

#endif
