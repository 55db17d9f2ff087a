// Values for the premises that matching leaves unbound: from the premises in force, then by backward
// chaining.
#include "rewrite/engine.h"

// A search gives up past these, unless its goals keep shrinking.
enum { WITNESS_DEPTH = 12, WITNESS_GOALS = 400 };
#define NO_WITNESS UINT32_MAX

static uint32_t premises_in_force(const Rewriter *rewriter) {
  return rewriter->proving ? rewriter->kernel->proof.assumed : rewriter->variables.count;
}

static bool witness_gave_up(const Rewriter *rewriter) {
  return rewriter->witnesses.too_deep || rewriter->exhausted;
}

static bool take_fact(Rewriter *rewriter, Match *match, uint32_t premise, Term fact) {
  Match trial = *match;
  trial.values[premise] = fact;
  if (!match_inferred(rewriter, &trial, match->statement->premises[premise],
                      derive_normal_sort(rewriter, fact)) ||
      !rewriter_spend(rewriter) || !match_sorts(rewriter, &trial, NO_TERM, NO_TERM) ||
      !match_witnesses(rewriter, &trial))
    return false;
  *match = trial;
  return true;
}

// The premise's sort is still partly open, so only a premise in force or a constant can settle it.
static bool take_some_fact(Rewriter *rewriter, Match *match, uint32_t premise) {
  Terms *terms = &rewriter->kernel->terms;
  for (uint32_t i = 0; i < premises_in_force(rewriter) && !witness_gave_up(rewriter); i++)
    if (take_fact(rewriter, match, premise, term_variable(terms, i))) return true;
  RuleList *formers = &rewriter->candidates;
  uint32_t first = formers->count;
  equations_list(&rewriter->equations, rewriter->scope, LIST_PRODUCERS,
                 term_node(terms, match->statement->premises[premise]).head, formers);
  bool found = false;
  for (uint32_t i = first; i < formers->count && !found && !witness_gave_up(rewriter); i++) {
    if (theory_statement(rewriter->theory, formers->items[i])->arity) continue;
    Term constant = term_make(terms, formers->items[i], NULL, 0);
    found = derive_formed(rewriter, constant) && take_fact(rewriter, match, premise, constant);
  }
  formers->count = first;
  return found;
}

static bool premise_mentions(Rewriter *rewriter, const Match *match, uint32_t premise, uint32_t number) {
  Term sort = match->statement->premises[premise];
  return variables_have(subterms_variables(rewriter->theory, &rewriter->equations.subterms, sort), number);
}

bool match_witnesses(Rewriter *rewriter, Match *match) {
  const Statement *rule = match->statement;
  for (uint32_t i = 0; i < rule->arity; i++) {
    if (match->values[i]) continue;
    for (uint32_t later = i + 1; later < rule->arity; later++)
      if (!match->values[later] && premise_mentions(rewriter, match, later, i) &&
          take_some_fact(rewriter, match, later))
        return true;
    Term sort = match_instance(rewriter, match, rule->premises[i]);
    if (!derive_formed(rewriter, sort)) return false;
    match->values[i] = witness_find(rewriter, sort);
    if (!match->values[i]) {
      match->unwitnessed = sort;
      return false;
    }
  }
  return true;
}

static Term witness_by_former(Rewriter *rewriter, RuleId former, Term sort) {
  Match match;
  match_begin(rewriter, &match, former, MATCH_NORMAL);
  if (!match_inferred(rewriter, &match, match.statement->sort, sort)) return NO_TERM;
  match.mode = MATCH_GUESS;
  if (match.inexact) match_inferred(rewriter, &match, match.statement->sort, sort);
  match.mode = MATCH_NORMAL;
  if (!match_sorts(rewriter, &match, NO_TERM, NO_TERM) || !match_witnesses(rewriter, &match)) return NO_TERM;
  Term witness = term_make(&rewriter->kernel->terms, former, match.values, match.statement->arity);
  return derive_formed(rewriter, witness) && derive_normal_sort(rewriter, witness) == sort ? witness
                                                                                           : NO_TERM;
}

static Term chain_backward(Rewriter *rewriter, Term sort) {
  for (uint32_t i = 0; i < premises_in_force(rewriter); i++) {
    Term variable = term_variable(&rewriter->kernel->terms, i);
    if (derive_normal_sort(rewriter, variable) == sort) return variable;
  }
  RuleList *formers = &rewriter->candidates;
  uint32_t first = formers->count;
  equations_list(&rewriter->equations, rewriter->scope, LIST_PRODUCERS,
                 theory_node(rewriter->theory, sort).head, formers);
  Term witness = NO_TERM;
  // Those with the fewest premises go first, since they end soonest.
  for (uint32_t arity = 0, tried = first; tried < formers->count && !witness; arity++)
    for (uint32_t i = first; i < formers->count && !witness; i++) {
      if (theory_statement(rewriter->theory, formers->items[i])->arity != arity) continue;
      tried++;
      if (!witness_gave_up(rewriter)) witness = witness_by_former(rewriter, formers->items[i], sort);
    }
  formers->count = first;
  return witness;
}

static Term newest_argument(Node node) {
  Term newest = NO_TERM;
  for (uint32_t i = 0; i < node.arity; i++)
    if (node.args[i] > newest) newest = node.args[i];
  return newest;
}

// Where sizes are too large to be recorded, a subterm still has the smaller id.
static bool goal_shrinks(const Theory *theory, Term sort, Term root) {
  Node now = theory_node(theory, sort), before = theory_node(theory, root);
  return before.size < UINT16_MAX ? now.size < before.size : newest_argument(now) < newest_argument(before);
}

static Term solve_goal(Rewriter *rewriter, Term sort) {
  Memory *memory = rewriter->theory->memory;
  Term witness = map_get(&rewriter->witnesses.known, sort);
  if (witness) return witness == NO_WITNESS ? NO_TERM : witness;
  if (rewriter->witnesses.depth == WITNESS_DEPTH) {
    if (goal_shrinks(rewriter->theory, sort, rewriter->witnesses.root)) rewriter->witnesses.too_deep = sort;
    return NO_TERM;
  }
  if (++rewriter->witnesses.goals > WITNESS_GOALS || !rewriter_spend(rewriter)) return NO_TERM;
  map_put(memory, &rewriter->witnesses.known, sort, NO_WITNESS);
  rewriter->witnesses.depth++;
  witness = chain_backward(rewriter, sort);
  rewriter->witnesses.depth--;
  if (witness) {
    map_put(memory, &rewriter->witnesses.known, sort, witness);
  } else {
    PUSH(memory, rewriter->witnesses.failed, sort);
  }
  return witness;
}

// A goal may have failed only because it led back to one that was still open. So failures stand only when the
// whole search has failed.
static Term solve_root(Rewriter *rewriter, Term sort) {
  rewriter->witnesses.root = sort;
  rewriter->witnesses.too_deep = NO_TERM;
  rewriter->witnesses.goals = rewriter->witnesses.failed.count = 0;
  Term witness = solve_goal(rewriter, sort);
  if (witness || rewriter->witnesses.too_deep)
    for (uint32_t i = 0; i < rewriter->witnesses.failed.count; i++)
      map_put(rewriter->theory->memory, &rewriter->witnesses.known, rewriter->witnesses.failed.items[i], 0);
  return witness;
}

// A shrinking goal at the depth limit is solved on its own first, so chains of any length need little stack.
Term witness_find(Rewriter *rewriter, Term sort) {
  sort = rewrite_normalize(rewriter, sort);
  if (rewriter->witnesses.depth) return solve_goal(rewriter, sort);
  TermList waiting = {0};
  Term witness = NO_TERM;
  for (;;) {
    witness = solve_root(rewriter, sort);
    if (rewriter->exhausted) break;
    if (!witness && rewriter->witnesses.too_deep) {
      PUSH(rewriter->theory->memory, waiting, sort);
      sort = rewriter->witnesses.too_deep;
    } else if (waiting.count) {
      sort = waiting.items[--waiting.count];
    } else {
      break;
    }
  }
  if (waiting.count) witness = NO_TERM;
  rewriter->witnesses.too_deep = NO_TERM;
  memory_free(rewriter->theory->memory, waiting.items);
  return witness;
}
