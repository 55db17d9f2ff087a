// A language's equations as a functional program: functors, each with clauses that are tried in order.
//
// To normalize, every argument is kept and is evaluated before the call. To run, what only typing needs is
// erased, and an argument is evaluated early only where that is sure to end.
#ifndef MACHINE_SYSTEM_H
#define MACHINE_SYSTEM_H

#include "machine/heap.h"
#include "rewrite/engine.h"

typedef enum { PURPOSE_NORMALIZE, PURPOSE_RUN, PURPOSE_COUNT } Purpose;

// Clauses are written in terms of their own, whose heads are functors, metavariables, or numerals counted
// from FIRST_LITERAL. A rule's metavariables keep their numbers.
#define FIRST_LITERAL UINT32_C(0x40000000)
enum { WILDCARD = MAX_ARITY, FIRST_SPARE_VARIABLE };
// Rules are walked by recursion, so they must be within these. A numeral counts as one node.
enum { MAX_RULE_DEPTH = 200, MAX_RULE_NODES = 20000 };

typedef enum {
  PASS_STRICT, // evaluated before the call
  PASS_LAZY,   // evaluated where a pattern demands it
  PASS_SHARED, // likewise, but only once for all its copies
} Passing;

typedef struct {
  Passing passing;
  uint32_t premise; // of the former
  RuleId sort;
  bool binds; // it stands under a binder
} Parameter;

typedef struct {
  Term left, right;
  Term guard;           // if there is one, the clause applies only where this is not NO
  RuleId rule;          // the equation or former that it was read from, if it was
  bool as_is;           // matches the arguments as they stand, and evaluates none
  bool gratis;          // stands for no equation, and takes no fuel
  bool compares_deeply; // what it compares may not be evaluated all through
  bool lemma, permutes;
} Clause;

typedef VECTOR(Clause) Clauses;

typedef struct {
  const char *name;
  RuleId former, sort; // NO_ID for a functor of the machine's own
  uint32_t arity;
  Parameter *parameters;
  uint32_t inert;   // the functor of the node that is left when no clause applies
  bool substitutes; // it is an action of a calculus, or its composition
  Clauses clauses;
} Functor;

// What becomes of a former. A sort's functor finds out whether the sort has a term.
typedef struct {
  uint32_t functor; // NO if it is erased
  VariableSet kept; // premises
  uint32_t subject; // for an action that is erased, the premise that takes its place, plus 1
  bool is_type;     // it is a sort that only serves to index others
  bool is_zero, is_succ, substitutes, builds_substitution, extends_context;
  bool is_code;       // a sort that substitutions or evaluation contexts work on
  bool holds_pending; // a sort whose evaluated terms may have parts that are not
} Fate;

typedef struct {
  Memory *memory;
  Theory *theory;
  Rewriter *rewriter;
  LanguageId language;
  Purpose purpose;
  RuleList rules; // as rules_in_order gives them
  Fate *fates;    // for each rule of the theory
  bool erases_types;
  bool complete;     // it has a clause for each equation that the rewriter reads from left to right
  bool leaves_sorts; // it leaves to the rewriter the equations that apply to every term of a sort
  bool remembers;
  RuleId oversized;  // an equation that a run needs and that is too large, or NO_ID
  RuleId zero, succ; // of the packed numerals
  Terms terms;
  VECTOR(Functor) functors;
  uint32_t deep; // the functor that evaluates all through a value, or NO
} System;

// In an order that does not depend on how files were loaded. Leaves the rewriter computing in the language.
INTERNAL RuleList rules_in_order(Memory *memory, const Theory *theory, Rewriter *rewriter,
                                 LanguageId language);
// All that it allocates is in `memory`.
INTERNAL void system_build(System *system, Memory *memory, Theory *theory, Rewriter *rewriter,
                           LanguageId language, Purpose purpose);
// Every argument is strict. It may move the functors.
INTERNAL uint32_t system_add_functor(System *system, const char *name, uint32_t arity);
INTERNAL void system_add_clause(System *system, Clause clause);
// The term with what is not kept left out.
INTERNAL Term system_erase(System *system, Term term);
INTERNAL void system_add_kept_variables(const System *system, VariableSet *set, Term term);
INTERNAL bool system_can_walk(const System *system, Term term);
// The number that a term of the theory is a packed numeral for, or NO_ID.
INTERNAL uint32_t system_numeral(const System *system, Term term);
// The left side with a wildcard for each inferred argument that typing already settles, unless it gives a
// metavariable that is wanted. NO_TERM if no pattern can stand for it.
// An inferred argument that can reduce is no pattern. If it matters, it is added to `computed`, and stands
// as a metavariable numbered after the rule's own.
INTERNAL Term system_prune(System *system, const Statement *rule, VariableSet wanted, TermList *computed);

// The further passes of system_build.
INTERNAL void system_read_equations(System *system);
INTERNAL void system_choose_strategy(System *system);
INTERNAL void system_add_searches(System *system);
INTERNAL void system_add_strides(System *system);

// Clause terms.
static inline Node clause_node(const System *system, Term term) { return term_node(&system->terms, term); }
static inline bool node_has_functor(Node node) { return node.head < FIRST_LITERAL; }
static inline Functor *system_functor(const System *system, uint32_t functor) {
  return &system->functors.items[functor];
}
static inline Term clause_variable(System *system, uint32_t number) {
  return term_variable(&system->terms, number);
}
static inline Term clause_literal(System *system, uint32_t number) {
  return term_make(&system->terms, FIRST_LITERAL + number, NULL, 0);
}
static inline Term clause_term(System *system, uint32_t functor, const Term *args) {
  return term_make(&system->terms, functor, args, system_functor(system, functor)->arity);
}
#define CLAUSE_TERM(system, functor, ...) clause_term(system, functor, (const Term[]){__VA_ARGS__})
// The functor on metavariables from FIRST_SPARE_VARIABLE on.
INTERNAL Term clause_generic(System *system, uint32_t functor);
INTERNAL Term clause_with(System *system, Term term, uint32_t position, Term argument);
INTERNAL Term clause_replace(System *system, Term term, Term from, Term to);
INTERNAL uint32_t clause_occurrences(const System *system, Term term, Term part);
// Both guards, of which either may be missing.
INTERNAL Term clause_both(System *system, Term first, Term second);

#endif
