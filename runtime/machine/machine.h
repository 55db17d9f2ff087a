// Evaluation with no certificate, on a garbage-collected heap of its own. docs/running.md is the manual, and
// lua/pyrosome/features/run.lua describes the notes that it reads.
#ifndef MACHINE_MACHINE_H
#define MACHINE_MACHINE_H

#include "rewrite/rewrite.h"
#include "syntax/numbered.h"

#define DEFAULT_MACHINE_FUEL UINT64_C(2000000000)

// The generated code for the languages and the passes of one pipeline.
typedef struct Matchers Matchers;

// A well-typed open term in the language that a pipeline has after `stage` passes, or in a language alone.
typedef struct {
  Theory *theory;
  Rewriter *rewriter; // borrowed, and left to forget its normal forms
  const Pipeline *pipeline;
  uint32_t stage;
  Phrase program;
  uint64_t fuel;                 // in rewrites, or 0 for the default
  const Matchers *matchers;      // if NULL, the answers are the same but come more slowly
  LanguageId language;           // used if there is no pipeline
  const NumberedNames *numbered; // what the program called numbers, or NULL
} MachineJob;

// The machine does not see past the exchanges of a linear calculus. The prover normalizes such a language.
INTERNAL bool machine_serves(Theory *theory, LanguageId language);
// Adds what is observed, in whole lines. False, with a problem, if the program is stuck or out of fuel.
INTERNAL bool machine_run(const MachineJob *job, Text *out, Problem *problem);
// The normal form that rewrite_normalize gives, or an equal one if some equations apply by sort. False, with
// a problem, if the fuel runs out.
INTERNAL bool machine_normalize(const MachineJob *job, Term *normal, Problem *problem);
// The same, but by the prover where the machine does not serve. A closed numeral may be added to `digits`
// instead, which spares a term for each unit. Then `normal` is NO_TERM.
INTERNAL bool machine_normalize_for_print(const MachineJob *job, Term *normal, Text *digits,
                                          Problem *problem);

#endif
