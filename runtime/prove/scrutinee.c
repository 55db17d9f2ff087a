// An eliminator's eta law, `elim v (... e ...) = e{v}`, fits no first-order match. So v is taken from the
// side that starts with `elim`, and e is guessed: the other side, weakened, with v turned into the head
// variable.
#include "prove/search.h"

enum { BINDERS_CROSSED = 64 };

typedef struct {
  Prover *prover;
  const Calculus *calculus;
  Match match;         // all but e
  uint32_t body;       // e's number
  Term elimination;    // the law's side that starts with `elim`
  Term substitution;   // its other side
  Term context;        // e's
  TermPair occurrence; // v and the head variable, in that context
} Abstraction;

const Calculi *prover_calculi(Prover *prover) {
  if (!prover->calculi_known) calculi_of(prover->theory, prover->rewriter->scope.language, &prover->calculi);
  prover->calculi_known = true;
  return &prover->calculi;
}

static Term finish_former(Prover *prover, Match *match) {
  if (!match_sorts(prover->rewriter, match, NO_TERM, NO_TERM) || !match_is_complete(match)) return NO_TERM;
  Term term = term_make(theory_terms(prover->theory), match->rule, match->values, match->statement->arity);
  return derive_formed(prover->rewriter, term) ? term : NO_TERM;
}

Term prover_apply(Prover *prover, RuleId former, const Term *written, uint32_t count) {
  if (former == NO_ID) return NO_TERM;
  const Phrase *phrase = &prover->theory->rules.items[former].phrase;
  if (phrase->written_count != count) return NO_TERM;
  Match match;
  match_begin(prover->rewriter, &match, former, MATCH_NORMAL);
  for (uint32_t i = 0; i < count; i++) {
    if (!written[i]) return NO_TERM;
    match.values[phrase->written[i]] = written[i];
  }
  return finish_former(prover, &match);
}

// The weakening or the head variable of a context that has a last variable.
static Term former_in_context(const Abstraction *job, RuleId former, Term context) {
  Prover *prover = job->prover;
  if (former == NO_ID) return NO_TERM;
  Match match;
  match_begin(prover->rewriter, &match, former, MATCH_GUESS);
  Node sort = theory_node(prover->theory, match.statement->sort);
  for (uint32_t i = 0; i < sort.arity; i++)
    if (theory_node(prover->theory, sort.args[i]).head == job->calculus->extend)
      match_inferred(prover->rewriter, &match, sort.args[i], context);
  return finish_former(prover, &match);
}

static const Action *action_on(const Abstraction *job, Term sort) {
  return sort ? calculus_action(job->calculus, theory_node(job->prover->theory, sort).head) : NULL;
}

// The context that a sort is in, or NO_TERM.
static Term context_of_sort(const Abstraction *job, Term sort) {
  const Action *action = action_on(job, sort);
  return action ? theory_node(job->prover->theory, sort).args[action->context_at] : NO_TERM;
}

static Term weaken_into(const Abstraction *job, Term context, Term term) {
  Rewriter *rewriter = job->prover->rewriter;
  const Action *action = term ? action_on(job, derive_normal_sort(rewriter, term)) : NULL;
  if (!action) return NO_TERM;
  Term written[] = {former_in_context(job, job->calculus->weaken, context), term};
  return rewrite_normalize(rewriter, prover_apply(job->prover, action->former, written, 2));
}

// How v and the head variable look under further binders; NO_TERM where they are out of reach.
static TermPair occurrence_in(const Abstraction *job, Term context, uint32_t binders) {
  if (context == job->context) return job->occurrence;
  const Theory *theory = job->prover->theory;
  Node node = theory_node(theory, context);
  if (!context || node.head != job->calculus->extend || binders == BINDERS_CROSSED) return (TermPair){0};
  uint32_t rest = 0;
  const Term *premises = theory_statement(theory, node.head)->premises;
  while (rest + 1 < node.arity && theory_node(theory, premises[rest]).head != job->calculus->context) rest++;
  TermPair outer = occurrence_in(job, node.args[rest], binders + 1);
  return (TermPair){weaken_into(job, context, outer.first), weaken_into(job, context, outer.second)};
}

static Term abstract_node(void *state, Term term, const Term *images) {
  const Abstraction *job = state;
  Theory *theory = job->prover->theory;
  Node node = theory_node(theory, term);
  if (node.head == theory_node(theory, job->occurrence.first).head) {
    Term context = context_of_sort(job, derive_normal_sort(job->prover->rewriter, term));
    TermPair occurrence = occurrence_in(job, context, 0);
    if (term == occurrence.first && occurrence.second) return occurrence.second;
  }
  return term_make(theory_terms(theory), node.head, images, node.arity);
}

// The term as an elimination of v, with normal arguments; or NO_TERM.
static Term as_elimination(Abstraction *job, Term term, uint32_t depth) {
  Prover *prover = job->prover;
  Rewriter *rewriter = prover->rewriter;
  Term weakened = weaken_into(job, job->context, term);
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

static Term last_written(const Theory *theory, Term term, uint32_t from_end) {
  Node node = theory_node(theory, term);
  const Phrase *phrase = &theory->rules.items[node.head].phrase;
  return phrase->written_count > from_end ? node.args[phrase->written[phrase->written_count - 1 - from_end]]
                                          : NO_TERM;
}

static bool plan_abstraction(Abstraction *job, RuleId law, Term eliminated) {
  Theory *theory = job->prover->theory;
  Rewriter *rewriter = job->prover->rewriter;
  match_begin(rewriter, &job->match, law, MATCH_NORMAL);
  const Statement *rule = job->match.statement;
  bool on_left = theory_node(theory, rule->left).head == theory_node(theory, eliminated).head;
  job->elimination = on_left ? rule->left : rule->right;
  job->substitution = on_left ? rule->right : rule->left;
  job->body = theory_node(theory, last_written(theory, job->substitution, 0)).head - FIRST_VARIABLE;
  Term filling = last_written(theory, job->substitution, 1);
  const Calculi *calculi = prover_calculi(job->prover);
  for (uint32_t i = 0; i < calculi->count; i++)
    if (calculi->items[i].snoc == theory_node(theory, filling).head) job->calculus = &calculi->items[i];
  if (!job->calculus || !match_scrutinee(job, eliminated)) return false;
  Term scrutinee = last_written(theory, filling, 0);
  if (!scrutinee ||
      variables_have(subterms_variables(theory, &rewriter->equations.subterms, scrutinee), job->body))
    return false;
  scrutinee = match_instance(rewriter, &job->match, scrutinee);
  Term sort = match_instance(rewriter, &job->match, rule->premises[job->body]);
  if (!derive_formed(rewriter, sort) || !derive_formed(rewriter, scrutinee)) return false;
  job->context = context_of_sort(job, rewrite_normalize(rewriter, sort));
  if (!job->context) return false;
  job->occurrence = (TermPair){weaken_into(job, job->context, scrutinee),
                               former_in_context(job, job->calculus->head, job->context)};
  return job->occurrence.first && job->occurrence.second;
}

// The elimination itself is abstracted too if need be, since its branches may mention v.
static bool by_scrutinee_law(Prover *prover, RuleId law, Term eliminated, Term other, uint32_t depth) {
  Abstraction job = {.prover = prover};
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
