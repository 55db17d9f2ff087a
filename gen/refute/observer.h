// Compares what two closed programs give.
#ifndef GEN_REFUTE_OBSERVER_H
#define GEN_REFUTE_OBSERVER_H

#include "machine/show.h"
#include "prove/prove.h"
#include "rewrite/engine.h"
#include "theory/calculus.h"

typedef enum {
  SEEN_NOTHING, // they could not be compared
  SEEN_ALIKE,
  SEEN_HIDDEN,  // they end differently, in a way that only some further context could show
  SEEN_UNLIKE,  // their normal forms hold different constants, which nothing declares to be distinct
  SEEN_ENDLESS, // one has a result, and the other has none within the fuel
  SEEN_APART,   // they have different results
} Sighting;

// It runs the programs if it has an evaluation, and otherwise normalizes them. Two normal forms are apart if
// they are the same but for numerals, or are those of programs that are declared distinct.
typedef struct {
  Rewriter *rewriter; // its own
  Prover *prover;     // borrowed, for the canonical forms of a linear calculus
  Scope scope;
  uint64_t fuel, work;
  Term normal[2];
  Text results[2]; // after a run
  bool endless[2];
  Calculi calculi;
  VECTOR(TermPair) distinct; // normal forms
  MachineJob *job;
  Evaluation *evaluation;
  Display shown, whole;
  Map starts; // from a sort to the term that starts a program of it, which is metavariable 0
} Observer;

void observer_init(Observer *observer, Rewriter *rewriter, Prover *prover, Scope scope);
void observer_declare_distinct(Observer *observer, Term first, Term second);
// Takes over an evaluation of this job that has not started. False if nothing says what a run shows.
bool observer_use_machine(Observer *observer, MachineJob *job, Evaluation *evaluation);
void observer_free(Observer *observer);
Sighting observe(Observer *observer, const Term *programs, Term sort);
// NO_TERM if the fuel runs out.
Term observer_normalize(Observer *observer, Term term);
// How many formers and variables a term has in writing. The count stops soon after `most`.
uint32_t written_size(const Theory *theory, Term term, uint32_t most);

#endif
