// Partial evaluation. A language chooses its rules with notes:
//   "optimize"  words {"only", "except" or "also"}, rules {equations...}
#ifndef OPTIMIZE_OPTIMIZE_H
#define OPTIMIZE_OPTIMIZE_H

#include "prove/prove.h"

enum { FOLLOWED_VARIABLES = 4 };

// Is told that the body of a binder has become another term, so that variables can keep their names. The
// image's variable i, counted from the newest, was the body's `origins[i]`, unless that is NO_ID.
typedef struct {
  void (*moved)(void *state, Term body, Term image, const uint32_t origins[FOLLOWED_VARIABLES]);
  void *state;
} BodyWatcher;

// Replaces a well-typed open term by one that the kernel has found equal to it, and that weighs at most about
// twice as much (see weight.h). If the fuel runs out, it does less; with 0, the fuel grows with the program.
INTERNAL bool optimize_program(Prover *prover, LanguageId language, Phrase *program, uint64_t fuel,
                               BodyWatcher watcher, Problem *problem);

#endif
