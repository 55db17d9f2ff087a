// The parts that formers play in a language, read from its notes:
//   "numerals"  rules {zero, succ}
//   "calculus"  words {role}, rules {context sort, former}; a role is a key of `calculus` in a spec
//   "action"    rules {context sort, sort acted on, the action}
#ifndef THEORY_CALCULUS_H
#define THEORY_CALCULUS_H

#include "theory/theory.h"

enum { MAX_CALCULI = 4, MAX_ACTIONS = 32 };

typedef struct {
  RuleId sort, former;
  uint32_t context_at; // which of the sort's arguments is the context
} Action;

// A part that no former plays is NO_ID.
typedef struct {
  RuleId context, sub, identity, compose, empty, forget, extend, snoc, weaken, head;
  RuleId concat, single, tensor, exchange, supply; // in a linear calculus
  Action actions[MAX_ACTIONS];
  uint32_t action_count;
} Calculus;

typedef struct {
  Calculus items[MAX_CALCULI];
  uint32_t count;
} Calculi;

typedef struct {
  RuleId zero, succ;
} Numerals;

// Every substitution calculus of the language, one for each sort of contexts.
INTERNAL void calculi_of(const Theory *theory, LanguageId language, Calculi *calculi);
// The first calculus that has all it takes to split and rearrange contexts, or NO_ID.
INTERNAL uint32_t calculi_linear(const Calculi *calculi);
// The former that the language gives this role in the calculus of this context sort, or NO_ID.
INTERNAL RuleId calculus_role(const Theory *theory, LanguageId language, RuleId context, const char *role);
// How the calculus acts on terms of this sort former, or NULL.
INTERNAL const Action *calculus_action(const Calculus *calculus, RuleId sort);
// Which argument of a sort former, or of a former that builds contexts, is the context that it is in; or
// NO_ID. That of a substitution is where an action takes a term to, whichever way round its sort is written.
INTERNAL uint32_t context_position(const Theory *theory, const Calculus *calculus, RuleId former);
// The context of a sort, or the one that an extended context extends. NO_TERM if there is none.
INTERNAL Term context_within(const Theory *theory, const Calculus *calculus, Term term);
// The premises of an action, `compose` or `snoc` that are its substitution and its other written argument.
// False if it has no such shape.
INTERNAL bool calculus_operands(const Theory *theory, const Calculus *calculus, RuleId former, uint32_t *sub,
                                uint32_t *other);
// Whether the equation only moves a substitution about: it pushes one into a term, or relates two of them.
INTERNAL bool is_about_substitution(const Theory *theory, const Calculi *calculi, RuleId rule);
// The latest numerals of this sort former, or of any if that is NO_ID. Both are NO_ID if there are none.
INTERNAL Numerals numerals_of(const Theory *theory, LanguageId language, RuleId sort);

#endif
