// Looks for an instance of an obligation, and a program around it, on which its two sides give different
// results.
#ifndef GEN_REFUTE_REFUTE_H
#define GEN_REFUTE_REFUTE_H

#include "prove/prove.h"

typedef enum {
  FOUND_NOTHING,
  FOUND_UNLIKE,  // the normal forms hold different constants, which some unseen consequence may yet equate
  FOUND_ENDLESS, // one side has a result, and the other has none within ENDLESS_FUEL; this proves nothing
  FOUND_APART,
} Finding;

enum { ENDLESS_FUEL = 1000000 };

// Of different instances. Those that are not alike may yet give the same results.
typedef struct {
  uint32_t compared, alike;
} Tally;

typedef struct {
  Finding finding;
  Tally tally;
  bool lacks_programs;   // no pipeline that is loaded uses the compiler
  LanguageId language;   // of the values and the programs
  CompilerId translator; // what was applied to them, or NO_ID
  Term values[MAX_ARITY];
  Term programs[2];
  // What each translated side gives: a run's output, which is NULL if it did not end, or else a normal form.
  const char *outputs[2];
  Term normal[2];
  const char *source_output; // what both give before translation, or NULL
  bool faithful[2];          // that side gives what the source does
} Counterexample;

// Starts as all zeros, but for these tools, which it uses as it likes.
typedef struct {
  Prover *prover;
  Rewriter *rewriters[3]; // the prover's, and two more
  uint64_t spent;         // by all searches so far; each gets less than the one before
  bool has_found;         // the user has a counterexample to start with, so others matter less
  uint32_t fruitless; // full searches; many mean that the prover is short of budget, and the specs are right
} Refuter;

typedef enum { EFFORT_BRIEF, EFFORT_FULL } Effort;

void refute(Refuter *refuter, ObligationId obligation, Effort effort, Counterexample *found);

#endif
