// Makes small well-sorted terms from a language's rules, by a fixed pseudo-random sequence.
#ifndef GEN_REFUTE_SAMPLER_H
#define GEN_REFUTE_SAMPLER_H

#include "rewrite/engine.h"
#include "theory/calculus.h"

// What the sampler makes of a term former.
typedef struct {
  VariableSet indexes; // the premises that a sort mentions
  uint32_t favour;     // it is an effect, or a type that effects or numerals have
  bool recursive;      // a written premise has its own sort former
  bool specific;       // its sort fixes some argument
  bool substitutes;    // it is an action or a composition
  bool plugs;          // it fills the hole of an evaluation context
  bool enabled;        // in this round
} Trait;

typedef struct {
  Theory *theory;
  Rewriter *rewriter; // its own, for sorts
  Scope scope;
  Calculi calculi;
  RuleList formers;
  VECTOR(Trait) traits; // for each rule of the theory
  Subterms subterms;
  TermList pool;  // the subterms of the sort that programs are aimed at
  Term aim;       // that sort, or NO_TERM
  Term hole_sort; // metavariable 0 is the hole of a context
  Map least;      // from a sort to the smallest term made of it
  Map failures;   // from a sort that has none, to how often one was sought
  uint64_t random;
  uint64_t work, most_work;
  uint32_t depth;
  bool wide;  // numerals need not be tiny
  bool plain; // types are as small as can be
} Sampler;

void sampler_init(Sampler *sampler, Rewriter *rewriter, Scope scope);
void sampler_free(Sampler *sampler);
uint32_t sampler_below(Sampler *sampler, uint32_t bound);
// Each round uses only some of the formers, which makes their rare combinations likelier.
void sampler_new_round(Sampler *sampler);
void sampler_aim(Sampler *sampler, Term sort);
Term sampler_normal(Sampler *sampler, Term sort);
Term sampler_sort_of(Sampler *sampler, Term term);
// Whether a normal sort is an instance of the open sort `pattern`.
bool sampler_matches(Sampler *sampler, const Statement *premises, Term pattern, Term sort);

// These give NO_TERM, or false, if they find nothing soon. Sorts are normal. `size` is roughly how many
// formers a term has beyond the fewest possible.
Term sample_term(Sampler *sampler, Term sort, uint32_t size);
bool sample_premises(Sampler *sampler, const Statement *statement, uint32_t size, Term *values);
// The term under one more former.
Term sample_around(Sampler *sampler, Term term, uint32_t size);

// The variables of the sort's context that have that sort. Adds them to `found`.
void sampler_variables(Sampler *sampler, Term sort, TermList *found);

#endif
