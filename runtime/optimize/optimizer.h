// What the parts of the partial evaluator share. Every term here is well formed in the kernel's open proof,
// and a term that is given back for another has been shown equal to it.
//
// Code is evaluated from the outside in, and a substitution stays in one piece until it meets a variable. So
// each part of a program is visited once. Types, numerals and other terms that hold no code are strict: the
// rewriter normalizes them, and takes back each step whose outcome is heavier than the redex was.
#ifndef OPTIMIZE_OPTIMIZER_H
#define OPTIMIZE_OPTIMIZER_H

#include "optimize/optimize.h"
#include "optimize/uses.h"
#include "optimize/weight.h"
#include "prove/search.h"

typedef enum {
  CHOICE_OPEN,
  CHOICE_LEFT,
  CHOICE_TAKEN,
  CHOICE_WEIGHED, // it copies or compares parts of its redex, so it waits until they are finished
} Choice;

// The parts of an equation such as `first (both a b) = a`.
typedef enum { NOT_PROJECTING, PROJECTS, PROJECTED } Projecting;

// A term, and then the term whose head form it waits for.
typedef struct {
  Term term, next;
  bool by_reduction; // `next` came from an equation that is not about substitution
} HeadFrame;

typedef struct {
  Prover *prover;
  Theory *theory;
  Rewriter *rewriter;
  const Calculus *calculus; // the one whose variables stand for values, or NULL
  BodyWatcher watcher;
  Scales scales;
  Census census;
  Map choices;         // from an equation, plus 1
  bool only_named;     // a spec has listed the equations to take
  Map lazy_sorts;      // from a sort former, plus 1
  Map projecting;      // from a former, plus 1
  uint32_t copy_limit; // a value with more nodes is never copied
  Map head_forms;
  VECTOR(HeadFrame) frames;
} Optimizer;

// Reads the spec's notes, and works out which sorts are lazy and which formers are projected.
INTERNAL void choices_prepare(Optimizer *optimizer, LanguageId language);
INTERNAL Choice choice_of(Optimizer *optimizer, RuleId equation);
// Whether the term's argument is evaluated from the outside in.
INTERNAL bool is_lazy_argument(const Optimizer *optimizer, Node node, uint32_t at);
INTERNAL bool is_lazy_term(const Optimizer *optimizer, Term term);

// A head form is a term that no equation rewrites at its root, or one that names a shared value. If the
// term's is not yet known, this asks for it and gives NO_TERM. The caller then gives up, and is called again
// later.
INTERNAL Term head_form(Optimizer *optimizer, Term term);
// Works the head form out.
INTERNAL Term evaluate_head(Optimizer *optimizer, Term term);
// Normalizes on a part of the fuel, so that one long calculation does not use up that of the whole program.
INTERNAL Term evaluate_strictly(Rewriter *rewriter, Term term);
// One step at the root, by an equation with this choice; or NO_TERM.
INTERNAL Term step_at_root(Optimizer *optimizer, Term term, Choice choice);

// For `act g e`, where the substitution would copy a large value v: the head form `act (snoc id v) e'`, which
// names v once. NO_TERM if it would not, or if a head form had to be asked for.
INTERNAL Term share_large_value(Optimizer *optimizer, Term term);

#endif
