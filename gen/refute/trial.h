// One search for a counterexample, in one language.
#ifndef GEN_REFUTE_TRIAL_H
#define GEN_REFUTE_TRIAL_H

#include "gen/refute/observer.h"
#include "gen/refute/refute.h"
#include "gen/refute/sampler.h"

// An instance of the goal, in the hole of a context. The hole is metavariable 0.
typedef struct {
  Term values[MAX_ARITY];
  Term context;
} Trial;

// The open sort `sort`, under the premises of a statement.
typedef struct {
  Statement premises;
  Term sort;
} Runnable;

typedef struct {
  Theory *theory;
  Prover *prover;
  Scope scope;
  Statement goal;
  CompilerId translator;      // or NO_ID
  VECTOR(Runnable) runnables; // the sorts of programs; if there is none, any term is one
  uint64_t budget;
  Sampler sampler;
  Observer observer;
  Map images;
  Map compared; // from the left side of an instance to its right
  uint32_t repeats;
  Tally tally;
} Experiment;

static inline uint64_t experiment_work(const Experiment *experiment) {
  return experiment->sampler.work + experiment->observer.work;
}

// The two programs. Gives their normal sort, or NO_TERM if it is no sort of programs.
Term trial_programs(Experiment *experiment, const Trial *trial, Term *programs);
Term experiment_translate(Experiment *experiment, Term term);
Sighting trial_observe(Experiment *experiment, const Trial *trial);
// Whether the kernel finds the values and the programs well sorted, before translation and after.
bool trial_is_well_sorted(Experiment *experiment, const Trial *trial);
// How many formers its values and its context have in writing.
uint32_t trial_weight(const Experiment *experiment, const Trial *trial);
// Makes it smaller, for as long as the same is seen.
void trial_shrink(Experiment *experiment, Trial *trial, Sighting seen);
// Leaves the observer with the results of what it found.
Finding experiment_search(Experiment *experiment, Trial *found);

#endif
