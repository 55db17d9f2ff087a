// An eliminator's eta law, `elim v (... e ...) = e{v}`, fits no first-order match. So v is taken from the
// side that starts with `elim`, and e is guessed: the other side, weakened, with v turned into the head
// variable.
#include "prove/builder.h"
#include "prove/search.h"

enum { BINDERS_CROSSED = 64 };

typedef struct {
  Prover *prover;
  Builder builder;
  Match match;         // all but e
  uint32_t body;       // e's number
  Term elimination;    // the law's side that starts with `elim`
  Term substitution;   // its other side
  Term context;        // e's
  Term widening;       // the substitution that takes a term there
  TermPair occurrence; // v and the head variable, in that context
} Abstraction;

const Calculi *prover_calculi(Prover *prover) {
  if (!prover->calculi_known) calculi_of(prover->theory, prover->rewriter->scope.language, &prover->calculi);
  prover->calculi_known = true;
  return &prover->calculi;
}

// Where v is a variable of `context`, a metavariable may use it unseen. So this changes a substitution from
// that context to send v to the head variable. NO_TERM if v is no variable.
static Term redirected(const Abstraction *job, Term sub, Term context, uint32_t binders) {
  Term before = builder_before(job->builder, context);
  if (!sub || !before || binders == BINDERS_CROSSED) return NO_TERM;
  const Calculus *roles = job->builder.calculus;
  Term last = builder_substitute(job->builder, sub, builder_constant(job->builder, roles->head, context));
  Term rest = builder_apply(job->builder, roles->compose, sub,
                            builder_constant(job->builder, roles->weaken, context));
  if (last == job->occurrence.first)
    return builder_apply(job->builder, roles->snoc, rest, job->occurrence.second);
  return builder_apply(job->builder, roles->snoc, redirected(job, rest, before, binders + 1), last);
}

// How v and the head variable look under further binders; NO_TERM where they are out of reach.
static TermPair occurrence_in(const Abstraction *job, Term context, uint32_t binders) {
  if (context == job->context) return job->occurrence;
  Term before = builder_before(job->builder, context);
  if (!before || binders == BINDERS_CROSSED) return (TermPair){0};
  TermPair outer = occurrence_in(job, before, binders + 1);
  return (TermPair){builder_weaken(job->builder, context, outer.first),
                    builder_weaken(job->builder, context, outer.second)};
}

static Term abstract_node(void *state, Term term, const Term *images) {
  const Abstraction *job = state;
  Theory *theory = job->prover->theory;
  Node node = theory_node(theory, term);
  if (node.head == theory_node(theory, job->occurrence.first).head) {
    Term context = builder_context(job->builder, term);
    TermPair occurrence = occurrence_in(job, context, 0);
    if (term == occurrence.first && occurrence.second) return occurrence.second;
  }
  return term_make(theory_terms(theory), node.head, images, node.arity);
}

// The term as an elimination of v, with normal arguments; or NO_TERM.
static Term as_elimination(Abstraction *job, Term term, uint32_t depth) {
  Prover *prover = job->prover;
  Rewriter *rewriter = prover->rewriter;
  Term weakened = builder_substitute(job->builder, job->widening, term);
  if (!weakened || !rewriter_spend(rewriter)) return NO_TERM;
  Map images = {0};
  job->match.values[job->body] =
      term_rebuild(theory_terms(prover->theory), weakened, &images, abstract_node, job);
  map_clear(prover->theory->memory, &images);
  if (!derive_axiom(rewriter, &job->match)) return NO_TERM;
  Term filled = rewrite_normalize(rewriter, match_instance(rewriter, &job->match, job->substitution));
  if (!ladder_equate(prover, filled, term, depth)) return NO_TERM;
  return rewrite_arguments(rewriter, match_instance(rewriter, &job->match, job->elimination));
}

// Binds every metavariable but e.
static bool match_scrutinee(Abstraction *job, Term eliminated) {
  Theory *theory = job->prover->theory;
  Rewriter *rewriter = job->prover->rewriter;
  Node pattern = theory_node(theory, job->elimination), node = theory_node(theory, eliminated);
  for (uint32_t i = 0; i < pattern.arity; i++) {
    VariableSet variables = subterms_variables(theory, &rewriter->equations.subterms, pattern.args[i]);
    if (!variables_have(variables, job->body) &&
        !match_term(rewriter, &job->match, pattern.args[i], node.args[i]))
      return false;
  }
  if (!match_sorts(rewriter, &job->match, NO_TERM, eliminated)) return false;
  for (uint32_t i = 0; i < job->match.statement->arity; i++)
    if (i != job->body && !job->match.values[i]) return false;
  return true;
}

// Reads `act (snoc _ v) e` in the calculus at hand, and gives v; or NO_TERM.
static Term read_filling(Abstraction *job) {
  const Theory *theory = job->prover->theory;
  Node acted = theory_node(theory, job->substitution);
  uint32_t sub = 0, other = 0;
  if (!calculus_operands(theory, job->builder.calculus, acted.head, &sub, &other)) return NO_TERM;
  Node filling = theory_node(theory, acted.args[sub]), body = theory_node(theory, acted.args[other]);
  if (filling.head != job->builder.calculus->snoc || !node_is_variable(body) ||
      !calculus_operands(theory, job->builder.calculus, filling.head, &sub, &other))
    return NO_TERM;
  job->body = body.head - FIRST_VARIABLE;
  return filling.args[other];
}

static bool plan_abstraction(Abstraction *job, RuleId law, Term eliminated) {
  Theory *theory = job->prover->theory;
  Rewriter *rewriter = job->prover->rewriter;
  match_begin(rewriter, &job->match, law, MATCH_NORMAL);
  const Statement *rule = job->match.statement;
  bool on_left = theory_node(theory, rule->left).head == theory_node(theory, eliminated).head;
  job->elimination = on_left ? rule->left : rule->right;
  job->substitution = on_left ? rule->right : rule->left;
  const Calculi *calculi = prover_calculi(job->prover);
  Term scrutinee = NO_TERM;
  for (uint32_t i = 0; i < calculi->count && !scrutinee; i++) {
    job->builder.calculus = &calculi->items[i];
    scrutinee = read_filling(job);
  }
  if (!scrutinee || !match_scrutinee(job, eliminated) ||
      variables_have(subterms_variables(theory, &rewriter->equations.subterms, scrutinee), job->body))
    return false;
  scrutinee = match_instance(rewriter, &job->match, scrutinee);
  Term sort = match_instance(rewriter, &job->match, rule->premises[job->body]);
  if (!derive_formed(rewriter, sort) || !derive_formed(rewriter, scrutinee)) return false;
  job->context = context_within(theory, job->builder.calculus, rewrite_normalize(rewriter, sort));
  if (!job->context) return false;
  job->occurrence = (TermPair){builder_weaken(job->builder, job->context, scrutinee),
                               builder_constant(job->builder, job->builder.calculus->head, job->context)};
  if (!job->occurrence.first || !job->occurrence.second) return false;
  Term weakening = builder_constant(job->builder, job->builder.calculus->weaken, job->context);
  job->widening = redirected(job, weakening, builder_before(job->builder, job->context), 0);
  if (!job->widening) job->widening = weakening;
  return true;
}

// The elimination itself is abstracted too if need be, since its branches may mention v.
static bool by_scrutinee_law(Prover *prover, RuleId law, Term eliminated, Term other, uint32_t depth) {
  Abstraction job = {.prover = prover, .builder.rewriter = prover->rewriter};
  if (!plan_abstraction(&job, law, eliminated)) return false;
  Term wide_other = as_elimination(&job, other, depth);
  if (!wide_other) return false;
  if (ladder_congruence(prover, eliminated, wide_other, depth)) return true;
  Term wide = as_elimination(&job, eliminated, depth);
  return wide && ladder_congruence(prover, wide, wide_other, depth);
}

bool scrutinee_equate(Prover *prover, Term eliminated, Term other, uint32_t depth) {
  RuleRange laws = prover_take_rules(prover, LIST_SCRUTINIZES, eliminated);
  bool equal = false;
  for (uint32_t i = laws.first; i < laws.end && !equal; i++)
    equal = by_scrutinee_law(prover, prover_rule_at(prover, i), eliminated, other, depth);
  prover_return_rules(prover, laws);
  return equal;
}
