// Under a binder, a pattern has its metavariables weakened, as `e` is in `new (x. e)`. A normal term has that
// substitution carried out, so it does not match letter for letter. The metavariable is guessed by undoing
// the substitution, outside the proof, and the guess is then checked like any inexact match.
#include "prove/builder.h"
#include "prove/search.h"

enum { FLEXIBLE_PATTERN = 1024, FLEXIBLE_PARTS = 16, FLEXIBLE_VARIABLES = 32, GUESS_BUDGET = 2000 };

// A part of a pattern that is a renaming of variables, applied to something.
typedef struct {
  const Calculus *calculus;
  Term sub, operand;
} Acted;

static bool is_renaming(const Theory *theory, const Calculus *roles, Term term) {
  Node node = theory_node(theory, term);
  if (node.head == roles->identity || node.head == roles->forget || node.head == roles->weaken ||
      node.head == roles->head)
    return true;
  uint32_t sub = 0, other = 0;
  return !node_is_variable(node) && calculus_operands(theory, roles, node.head, &sub, &other) &&
         is_renaming(theory, roles, node.args[sub]) && is_renaming(theory, roles, node.args[other]);
}

static Acted as_acted(Prover *prover, Term pattern) {
  const Theory *theory = prover->theory;
  const Calculi *calculi = prover_calculi(prover);
  Node node = theory_node(theory, pattern);
  for (const Calculus *roles = calculi->items; roles < calculi->items + calculi->count; roles++)
    for (uint32_t i = 0, sub = 0, operand = 0; i < roles->action_count; i++)
      if (roles->actions[i].former == node.head && roles->extend != NO_ID &&
          calculus_operands(theory, roles, node.head, &sub, &operand) &&
          is_renaming(theory, roles, node.args[sub]))
        return (Acted){roles, node.args[sub], node.args[operand]};
  return (Acted){0};
}

static bool has_acted_part(Prover *prover, Term pattern) {
  Node node = theory_node(prover->theory, pattern);
  for (uint32_t i = 0; i < node.arity; i++)
    if (theory_is_written(prover->theory, node.head, i) &&
        (as_acted(prover, node.args[i]).sub || has_acted_part(prover, node.args[i])))
      return true;
  return false;
}

bool flexible_is_needed(Prover *prover, RuleId equation, Term side) {
  return !prover->rewriter->equations.rules.items[equation].is_eta &&
         theory_node(prover->theory, side).size <= FLEXIBLE_PATTERN && has_acted_part(prover, side) &&
         !is_about_substitution(prover->theory, prover_calculi(prover), equation);
}

// The variables that a substitution drops get opaque values, numbered after the goal's metavariables.
typedef struct {
  Builder builder;
  uint32_t known, opaque;
  Term opaque_sorts[FLEXIBLE_VARIABLES];
  Term variables[FLEXIBLE_VARIABLES], images[FLEXIBLE_VARIABLES]; // of the metavariable's context
  uint32_t count;
  Term to_root; // from that context
} Undoing;

static Term sort_while_undoing(void *state, uint32_t number) {
  const Undoing *job = state;
  const Proof *proof = &job->builder.rewriter->kernel->proof;
  if (number < job->known) return proof->goal.premises[number];
  return number - job->known < job->opaque ? job->opaque_sorts[number - job->known] : NO_TERM;
}

// Gives the context's variables, the last first, and the weakening that drops them all.
static uint32_t list_variables(Builder builder, Term context, Term *variables, Term *weakening) {
  const Calculus *roles = builder.calculus;
  *weakening = builder_constant(builder, roles->identity, context);
  uint32_t count = 0;
  for (; builder_before(builder, context) && count < FLEXIBLE_VARIABLES; count++) {
    variables[count] =
        builder_substitute(builder, *weakening, builder_constant(builder, roles->head, context));
    *weakening =
        builder_apply(builder, roles->compose, *weakening, builder_constant(builder, roles->weaken, context));
    context = builder_before(builder, context);
  }
  return count;
}

// Extends the substitution to reach `context`, with a value that nothing is known of.
static Term snoc_opaque(Undoing *job, Term sub, Term context) {
  Rewriter *rewriter = job->builder.rewriter;
  const Calculus *roles = job->builder.calculus;
  uint32_t sub_at = 0, value_at = 0;
  if (!calculus_operands(rewriter->theory, roles, roles->snoc, &sub_at, &value_at)) return NO_TERM;
  Match match;
  match_begin(rewriter, &match, roles->snoc, MATCH_GUESS);
  Node sort = theory_node(rewriter->theory, match.statement->sort);
  for (uint32_t i = 0; i < sort.arity; i++)
    if (theory_node(rewriter->theory, sort.args[i]).head == roles->extend)
      match_inferred(rewriter, &match, sort.args[i], context);
  match.values[sub_at] = sub;
  match.values[value_at] = term_variable(theory_terms(rewriter->theory), job->known + job->opaque);
  if (!match_sorts(rewriter, &match, NO_TERM, NO_TERM) || !match_is_complete(&match)) return NO_TERM;
  job->opaque_sorts[job->opaque++] = match_instance(rewriter, &match, match.statement->premises[value_at]);
  return term_make(theory_terms(rewriter->theory), roles->snoc, match.values, match.statement->arity);
}

// Sends each of the last `count` variables of `context` back to the one whose image it is.
static Term inverse_substitution(Undoing *job, Term context, const Term *variables, uint32_t count) {
  if (!count) return job->to_root;
  Builder builder = job->builder;
  Term rest = inverse_substitution(job, builder_before(builder, context), variables + 1, count - 1);
  if (!rest || builder.calculus->snoc == NO_ID) return NO_TERM;
  for (uint32_t i = 0; i < job->count; i++)
    if (job->images[i] == *variables)
      return builder_apply(builder, builder.calculus->snoc, rest, job->variables[i]);
  return snoc_opaque(job, rest, context);
}

// What the substitution, from the context `own`, would have to act on to give the term; or NO_TERM.
static Term undo_substitution(Prover *prover, const Calculus *calculus, Term sub, Term own, Term term) {
  if (!prover->guesser) prover->guesser = rewriter_new(prover->theory);
  Undoing job = {.builder = {prover->guesser, calculus}, .known = prover->theory->kernel.proof.assumed};
  rewriter_compute(prover->guesser, prover->rewriter->scope, (Variables){job.known, sort_while_undoing, &job},
                   GUESS_BUDGET);
  job.count =
      list_variables(job.builder, rewrite_normalize(prover->guesser, own), job.variables, &job.to_root);
  for (uint32_t i = 0; i < job.count; i++)
    job.images[i] = builder_substitute(job.builder, sub, job.variables[i]);
  Term context = builder_context(job.builder, term), variables[FLEXIBLE_VARIABLES], weakening = NO_TERM;
  uint32_t count = list_variables(job.builder, context, variables, &weakening);
  Term guess = builder_substitute(job.builder, inverse_substitution(&job, context, variables, count), term);
  uint64_t spent = GUESS_BUDGET - prover->guesser->budget;
  prover->rewriter->budget -= spent < prover->rewriter->budget ? spent : prover->rewriter->budget;
  return guess && theory_node(prover->theory, guess).variable_bound <= job.known ? guess : NO_TERM;
}

typedef struct {
  TermPair items[FLEXIBLE_PARTS];
  uint32_t count;
} ActedParts;

static bool match_rigid_parts(Prover *prover, Match *match, Term pattern, Term term, ActedParts *parts) {
  if (as_acted(prover, pattern).sub) {
    if (parts->count == FLEXIBLE_PARTS) return false;
    parts->items[parts->count++] = (TermPair){pattern, term};
    return true;
  }
  if (!has_acted_part(prover, pattern)) return match_term(prover->rewriter, match, pattern, term);
  Node stated = theory_node(prover->theory, pattern), node = theory_node(prover->theory, term);
  bool matches = stated.head == node.head;
  for (uint32_t i = 0; i < stated.arity && matches; i++)
    matches = theory_is_written(prover->theory, stated.head, i)
                  ? match_rigid_parts(prover, match, stated.args[i], node.args[i], parts)
                  : match_inferred(prover->rewriter, match, stated.args[i], node.args[i]);
  return matches;
}

static bool is_bound_by(Prover *prover, const Match *match, Term pattern) {
  VariableSet variables = subterms_variables(prover->theory, &prover->rewriter->equations.subterms, pattern);
  for (uint32_t i = 0; i < match->statement->arity; i++)
    if (variables_have(variables, i) && !match->values[i]) return false;
  return true;
}

static bool guess_operand(Prover *prover, Match *match, TermPair part) {
  Acted acted = as_acted(prover, part.first);
  Node operand = theory_node(prover->theory, acted.operand);
  if (!node_is_variable(operand) || match->values[operand.head - FIRST_VARIABLE]) return true;
  uint32_t number = operand.head - FIRST_VARIABLE;
  Term own = context_within(prover->theory, acted.calculus, match->statement->premises[number]);
  if (!own || !is_bound_by(prover, match, acted.sub) || !is_bound_by(prover, match, own)) return false;
  Rewriter *rewriter = prover->rewriter;
  Term guess = undo_substitution(prover, acted.calculus, match_instance(rewriter, match, acted.sub),
                                 match_instance(rewriter, match, own), part.second);
  match->values[number] = guess;
  return guess && derive_formed(rewriter, guess);
}

bool flexible_match(Prover *prover, Match *match, Term side, Term term) {
  ActedParts parts = {0};
  if (as_acted(prover, side).sub || !match_rigid_parts(prover, match, side, term, &parts)) return false;
  match->inexact = true;
  for (uint32_t i = 0; i < parts.count; i++)
    if (!guess_operand(prover, match, parts.items[i])) return false;
  return match_sorts(prover->rewriter, match, NO_TERM, term) && match_witnesses(prover->rewriter, match);
}
