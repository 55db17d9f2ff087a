// Evaluation with no certificate, on a garbage-collected heap of its own. It reads two topics of notes, from
// a pipeline or from a language; a stage is a decimal number, or "" in a language's note:
//   "run start"  words {stage}, phrases {the start term; its last metavariable is the program}
//   "run show"   words {stage, template}, phrases {a pattern}
#ifndef MACHINE_MACHINE_H
#define MACHINE_MACHINE_H

#include "rewrite/rewrite.h"

#define DEFAULT_MACHINE_FUEL UINT64_C(2000000000)

// The generated code for the rules of one language.
typedef struct Matchers Matchers;

// A well-typed open term in the language that a pipeline has after `stage` passes.
typedef struct {
  Theory *theory;
  Rewriter *rewriter; // borrowed, and left to forget its normal forms
  const Pipeline *pipeline;
  uint32_t stage;
  Phrase program;
  uint64_t fuel; // in rewrites, or 0 for the default
} MachineJob;

// Adds what is observed, in whole lines. False, with a problem, if the program is stuck or out of fuel.
INTERNAL bool machine_run(const MachineJob *job, Text *out, Problem *problem);
// The normal form that rewrite_normalize gives, which does the work if `matchers` is NULL. False, with a
// problem, if the fuel runs out.
INTERNAL bool machine_normalize(const MachineJob *job, const Matchers *matchers, Term *normal,
                                Problem *problem);

#endif
