// Shows the kernel random steps. Most are plausible, and some are wrong in one respect.
#ifndef TESTS_MODELS_EXPLORER_H
#define TESTS_MODELS_EXPLORER_H

#include "tests/models/semantics.h"

enum { MAX_SIZE = 9 };

typedef struct {
  Kernel *kernel;
  uint64_t random;
  VECTOR(Term) known; // in the proof in hand
  VECTOR(Step) log;   // accepted steps, which later proofs try again
  uint64_t accepted, refused;
} Explorer;

static inline uint32_t below(Explorer *explorer, uint32_t bound) {
  explorer->random = explorer->random * UINT64_C(6364136223846793005) + 1442695040888963407;
  return (uint32_t)((explorer->random >> 32) * bound >> 32);
}

static inline bool rarely(Explorer *explorer) { return below(explorer, 16) == 0; }

static inline bool is_small(const Explorer *explorer, Term term) {
  return term_node(&explorer->kernel->terms, term).size <= MAX_SIZE;
}

static inline void list_known(Explorer *explorer) {
  Kernel *kernel = explorer->kernel;
  explorer->known.count = 0;
  for (Term term = 1; term < kernel->terms.nodes.count; term++)
    if (kernel_well_formed(kernel, term) && is_small(explorer, term))
      PUSH(kernel->terms.memory, explorer->known, term);
}

// Rarely one that is ill formed, or was known only in an earlier proof.
static inline Term some_term(Explorer *explorer) {
  if (explorer->known.count && !rarely(explorer))
    return explorer->known.items[below(explorer, explorer->known.count)];
  Term term = 1 + below(explorer, explorer->kernel->terms.nodes.count - 1);
  return is_small(explorer, term) ? term : 1;
}

// With NO_TERM, a sort.
static inline Term some_term_of(Explorer *explorer, Term sort) {
  Term term = some_term(explorer);
  for (int tries = rarely(explorer) ? 0 : 20; tries; tries--, term = some_term(explorer))
    if (kernel_equal(explorer->kernel, kernel_sort_of(explorer->kernel, term), sort)) break;
  return term;
}

static inline Term some_equal(Explorer *explorer, Term term) {
  for (int tries = 0; tries < 12; tries++) {
    Term other = some_term(explorer);
    if (other != term && kernel_equal(explorer->kernel, term, other)) return other;
  }
  return rarely(explorer) ? some_term(explorer) : term;
}

static inline Step some_instance(Explorer *explorer) {
  Kernel *kernel = explorer->kernel;
  RuleId rule = below(explorer, kernel->rules.count);
  for (int tries = rarely(explorer) ? 0 : 20; tries && !kernel_in_scope(kernel, kernel->proof.scope, rule);
       tries--)
    rule = below(explorer, kernel->rules.count);
  if (rarely(explorer)) rule = kernel->rules.count - 1;
  Statement statement = kernel->rules.items[rule].statement;
  Term args[MAX_PREMISES] = {0};
  for (uint32_t i = 0; i < statement.arity; i++)
    args[i] = some_term_of(explorer, term_instantiate(&kernel->terms, statement.premises[i], args));
  bool as_former = (statement.kind < RULE_EQUATION) != rarely(explorer);
  return (Step){as_former ? STEP_FORM : STEP_AXIOM, term_make(&kernel->terms, rule, args, statement.arity),
                0};
}

static inline Step some_congruence(Explorer *explorer) {
  Terms *terms = &explorer->kernel->terms;
  Term term = some_term(explorer), args[MAX_PREMISES];
  Node node = term_node(terms, term);
  for (uint32_t i = 0; i < node.arity; i++) args[i] = some_equal(explorer, node.args[i]);
  Term other = rarely(explorer) ? some_term(explorer) : term_make(terms, node.head, args, node.arity);
  return (Step){STEP_CONGRUENCE, term, other};
}

static inline void try_step(Explorer *explorer, Step step) {
  bool accepted = kernel_step(explorer->kernel, step);
  *(accepted ? &explorer->accepted : &explorer->refused) += 1;
  if (accepted) PUSH(explorer->kernel->terms.memory, explorer->log, step);
}

static inline void explore(Explorer *explorer, int steps) {
  for (int i = 0; i < steps && explorer->kernel->rules.count; i++) {
    if (i % 4 == 0) list_known(explorer);
    uint32_t choice = below(explorer, 10);
    try_step(explorer, choice < 6   ? some_instance(explorer)
                       : choice < 9 ? some_congruence(explorer)
                                    : (Step){STEP_SORT, some_term(explorer), NO_TERM});
  }
  list_known(explorer);
}

static inline void form_from_leaves(Kernel *kernel, Term term) {
  Node node = term_node(&kernel->terms, term);
  for (uint32_t i = 0; i < node.arity; i++) form_from_leaves(kernel, node.args[i]);
  kernel_step(kernel, (Step){STEP_FORM, term, NO_TERM});
}

// Tries the logged steps in the proof that has just begun, and then to assume the premises that remain.
static inline void catch_up(Explorer *explorer) {
  Kernel *kernel = explorer->kernel;
  for (uint32_t i = 0; i < explorer->log.count; i++) kernel_step(kernel, explorer->log.items[i]);
  for (uint32_t i = kernel->proof.assumed; i < kernel->proof.goal.arity; i++) {
    form_from_leaves(kernel, kernel->proof.goal.premises[i]);
    try_step(explorer, (Step){STEP_ASSUME, NO_TERM, NO_TERM});
  }
}

#endif
