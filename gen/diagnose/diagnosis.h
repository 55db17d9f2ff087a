// The parts of the block that explains a failure. docs/failures.md describes what they print.
#ifndef GEN_DIAGNOSE_DIAGNOSIS_H
#define GEN_DIAGNOSE_DIAGNOSIS_H

#include "gen/diagnose/block.h"
#include "gen/model/model.h"
#include "gen/refute/refute.h"
#include "print/print.h"
#include "rewrite/engine.h"

// What speaks against an obligation.
typedef struct {
  ObligationId id;
  Counterexample counterexample;
  Model model;
  bool has_model;
  bool has_link_model; // the model refutes only the link of the written proof that failed
} Evidence;

// What the failures of one run share.
typedef struct Diagnoser {
  Refuter refuter;
  Map probed; // from an obligation plus 1, to 1 more than whether a short search proves it
  uint32_t fruitless_models;
  Evidence evidence; // about the latest
} Diagnoser;

typedef struct {
  Theory *theory;
  Diagnoser *diagnoser;
  Block block;
  ObligationId id;
  Obligation owed;
  const Attempt *attempt;
  Scope scope;
  Phrase goal;     // as the prover had it
  Calculi calculi; // of the scope
  PrintStyle style;
  Term differing[2]; // the smallest parts of the normal forms that hold all their differences
  Evidence *evidence;
} Diagnosis;

// A lemma may well say that two numerals are equal, so only a model refutes one.
static inline bool diagnosis_is_false(const Diagnosis *diagnosis) {
  return diagnosis->evidence->has_model ||
         (diagnosis->owed.compiler != NO_ID && diagnosis->evidence->counterexample.finding == FOUND_APART);
}

// A rewriter that computes under the goal's premises, and has forgotten all else.
Rewriter *diagnosis_rewriter(Diagnosis *diagnosis, Scope scope, uint64_t budget);

// Writes `x y. term`, with names for the variables that the term's context adds. Those that it shares with
// `whole` are named after their types.
void print_with_binder(Text *out, const PrintStyle *style, Term term, Term whole);
// Two entries. Terms that differ only in inferred arguments are shown with them.
void diagnosis_add_pair(Diagnosis *diagnosis, const char *const *keys, const Term *terms, Term whole);

void find_difference(Diagnosis *diagnosis);
// What has been found so far. It lasts until another obligation is asked about.
Evidence *evidence_about(Diagnoser *diagnoser, ObligationId id);
// Gives whether the obligation is false.
bool find_evidence_briefly(Diagnosis *diagnosis);
void find_evidence(Diagnosis *diagnosis);

void add_cases(Diagnosis *diagnosis);
void add_normal_forms(Diagnosis *diagnosis);
void add_search(Diagnosis *diagnosis);
void add_almost(Diagnosis *diagnosis);
void add_evidence(Diagnosis *diagnosis);

#endif
