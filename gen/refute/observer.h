// Compares what two closed programs give.
#ifndef GEN_REFUTE_OBSERVER_H
#define GEN_REFUTE_OBSERVER_H

#include "machine/show.h"

typedef enum {
  SEEN_ALIKE,
  SEEN_HIDDEN,  // they end differently, in a way that only some further context could show
  SEEN_ENDLESS, // one has a result, and the other has none within the fuel
  SEEN_APART,   // they have different results
} Sighting;

// It runs the programs if it has an evaluation, and otherwise normalizes them. Then the only results that it
// takes to be different are those that are the same but for numerals.
typedef struct {
  Rewriter *rewriter; // its own
  Scope scope;
  uint64_t fuel, work;
  Term normal[2];
  Text results[2]; // after a run
  bool endless[2];
  MachineJob *job;
  Evaluation *evaluation;
  Display shown, whole;
  Map starts; // from a sort to the term that starts a program of it, which is metavariable 0
} Observer;

void observer_init(Observer *observer, Rewriter *rewriter, Scope scope);
// Takes over an evaluation of this job that has not started. False if nothing says what a run shows.
bool observer_use_machine(Observer *observer, MachineJob *job, Evaluation *evaluation);
void observer_free(Observer *observer);
Sighting observe(Observer *observer, const Term *programs, Term sort);
// NO_TERM if the fuel runs out.
Term observer_normalize(Observer *observer, Term term);

#endif
