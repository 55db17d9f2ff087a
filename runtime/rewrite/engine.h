// The parts of a rewriter, for the code that searches with them. Where a function speaks of showing something
// to the kernel, it does so only within a proof, and there the terms that it is given must be well formed.
#ifndef REWRITE_ENGINE_H
#define REWRITE_ENGINE_H

#include "rewrite/equations.h"
#include "rewrite/rewrite.h"

// Matching normalizes sorts, and normalizing matches. Past this many turns of that, a rule does not apply.
enum { REWRITE_NESTING = 64 };

typedef struct {
  Term first, second;
} TermPair;

typedef enum {
  MATCH_NORMAL, // the term's arguments are normal, so a difference that no equation can mend is final
  MATCH_RAW,    // they need not be, so only written arguments can differ for good
  MATCH_GUESS,  // takes every former to be injective, and binds what it can
} MatchMode;

// An instance of a rule in the making.
typedef struct {
  RuleId rule;
  const Statement *statement;
  MatchMode mode;
  bool inexact;           // some part is left to be compared by normal forms
  bool loose;             // a written part is
  Term unwitnessed;       // the sort of the premise that had no witness, if that is why it failed
  Term values[MAX_ARITY]; // NO_TERM while unbound
} Match;

// `term` has the sort `found` where `wanted` is needed.
typedef struct {
  Term term, found, wanted;
} Mismatch;

struct Rewriter {
  Theory *theory;
  Kernel *kernel;
  Equations equations;
  Scope scope;
  Variables variables;
  bool proving;
  Steps *steps;
  uint64_t budget; // what is left
  bool exhausted;  // something was left undone for want of budget
  bool looped;     // a term turned up again while it was being rewritten
  uint32_t nesting;

  // If set, decides whether normalization may take this instance of an equation.
  bool (*allows)(void *state, const Match *match);
  // If set, decides whether a term that was rewritten at its root takes the normal form reached, or stays.
  bool (*keeps)(void *state, Term term, Term normal);
  // If set, is asked to equate two normal sorts that differ.
  bool (*mends)(void *state, Term found, Term wanted);
  void *hook_state;
  Mismatch mismatch; // why derive_formed or derive_conversion last failed

  uint32_t stamp;
  VECTOR(struct NormalForm {
    uint32_t stamp;
    Term normal;
  })
  normal_forms;
  VECTOR(TermPair) frames;
  VECTOR(TermPair) written, inferred;
  TermList unformed;
  RuleList candidates;
  struct {
    Map known; // from a normal sort
    TermList failed;
    uint32_t depth, goals;
    Term root, too_deep;
  } witnesses;
};

// Takes a step from the budget. False if there is none left.
INTERNAL bool rewriter_spend(Rewriter *rewriter);
// Forgets the normal forms, but not what the kernel knows, and sets the budget.
INTERNAL void rewriter_restart(Rewriter *rewriter, uint64_t budget);
// The term with normal arguments, shown equal to it.
INTERNAL Term rewrite_arguments(Rewriter *rewriter, Term term);

// Patterns are parts of the match's rule. A match that failed is of no further use.
INTERNAL void match_begin(Rewriter *rewriter, Match *match, RuleId rule, MatchMode mode);
INTERNAL bool match_term(Rewriter *rewriter, Match *match, Term pattern, Term term);
// Compares as in an inferred argument.
INTERNAL bool match_inferred(Rewriter *rewriter, Match *match, Term pattern, Term term);
// Binds what the sorts of the values give, and what a guess gives at the pattern that was matched, if any.
INTERNAL bool match_sorts(Rewriter *rewriter, Match *match, Term pattern, Term term);
// Finds a value for every premise still unbound.
INTERNAL bool match_witnesses(Rewriter *rewriter, Match *match);
// All of the above for one side of an equation, whose own metavariables must come from the term.
INTERNAL bool match_side(Rewriter *rewriter, Match *match, bool right, Term term);
INTERNAL bool match_is_complete(const Match *match);
static inline Term match_instance(Rewriter *rewriter, const Match *match, Term pattern) {
  return term_instantiate(&rewriter->kernel->terms, pattern, match->values);
}

// A term of this sort, from the premises in force or by backward chaining; or NO_TERM.
INTERNAL Term witness_find(Rewriter *rewriter, Term sort);

// Each shows something to the kernel, and says whether it now knows.
INTERNAL bool derive_step(Rewriter *rewriter, StepKind kind, Term term, Term other);
// That any term is well formed, at any depth.
INTERNAL bool derive_formed(Rewriter *rewriter, Term term);
// That the term has a sort, which need not be known to be well formed.
INTERNAL bool derive_conversion(Rewriter *rewriter, Term term, Term sort);
// The instance of an equation, as a match or as a term with the equation at its head.
INTERNAL bool derive_instance(Rewriter *rewriter, Term instance);
INTERNAL bool derive_axiom(Rewriter *rewriter, const Match *match);
// That the term equals itself with these equal arguments. That term, or the first one if it cannot be shown.
INTERNAL Term derive_with_arguments(Rewriter *rewriter, Term term, const Term *args);
// That two terms are equal, by congruence along their written arguments and by normal forms elsewhere. It
// rewrites neither at the root.
INTERNAL bool derive_bridge(Rewriter *rewriter, Term term, Term other);
// Shows the term equal to the other side of an equation that match_side has matched. That side, or NO_TERM.
INTERNAL Term derive_rewrite(Rewriter *rewriter, const Match *match, bool from_right, Term term);
// The term's sort, well formed; NO_TERM for a sort.
INTERNAL Term derive_sort(Rewriter *rewriter, Term term);
INTERNAL Term derive_normal_sort(Rewriter *rewriter, Term term);

#endif
