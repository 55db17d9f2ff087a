// Replaces one subterm at a time by a smaller one: one of its own parts, bare or wrapped, or a fresh one of
// its sort.
#include "gen/refute/trial.h"

enum { FRESH_TERMS = 8, WRAPPINGS = 3, MOST_TRIES = 600, LONGEST_PATH = 40 };

typedef struct {
  Experiment *experiment;
  Trial *trial;
  Sighting seen;
  uint32_t tries;
  Term *root; // within the trial
  uint32_t path[LONGEST_PATH], depth;
} Shrinker;

static uint32_t weight(const Theory *theory, Term term) { return written_size(theory, term, UINT32_MAX); }

uint32_t trial_weight(const Experiment *experiment, const Trial *trial) {
  uint32_t total = weight(experiment->theory, trial->context);
  for (uint32_t i = 0; i < experiment->goal.arity; i++)
    total += weight(experiment->theory, trial->values[i]) - 1;
  return total;
}

static Term replaced(const Shrinker *shrinker, Term term, uint32_t depth, Term part) {
  if (depth == shrinker->depth) return part;
  Node node = theory_node(shrinker->experiment->theory, term);
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < node.arity; i++)
    args[i] = i == shrinker->path[depth] ? replaced(shrinker, node.args[i], depth + 1, part) : node.args[i];
  return term_make(theory_terms(shrinker->experiment->theory), node.head, args, node.arity);
}

static bool try_part(Shrinker *shrinker, Term old, Term part) {
  Experiment *experiment = shrinker->experiment;
  if (!part || weight(experiment->theory, part) >= weight(experiment->theory, old) ||
      ++shrinker->tries > MOST_TRIES)
    return false;
  Term before = *shrinker->root;
  *shrinker->root = replaced(shrinker, before, 0, part);
  if (trial_observe(experiment, shrinker->trial) == shrinker->seen &&
      trial_is_well_sorted(experiment, shrinker->trial))
    return true;
  *shrinker->root = before;
  return false;
}

// The root of a context may change its sort, to any other of programs.
static bool try_own_parts(Shrinker *shrinker, Term term, Term sort) {
  Sampler *sampler = &shrinker->experiment->sampler;
  bool any_sort = shrinker->root == &shrinker->trial->context && !shrinker->depth, shrunk = false;
  Subterms parts = {0};
  subterms_list(sampler->theory, &parts, term, true);
  for (uint32_t i = parts.found.count; i-- > 1 && !shrunk;) {
    Term part = parts.found.items[i];
    if (theory_node(sampler->theory, part).variable_bound ==
            theory_node(sampler->theory, term).variable_bound &&
        (any_sort || sampler_sort_of(sampler, part) == sort))
      shrunk = try_part(shrinker, term, part);
  }
  subterms_free(sampler->theory, &parts);
  return shrunk;
}

// A part of another sort may do, under one former.
static bool try_wrapped_parts(Shrinker *shrinker, Term term, Term sort) {
  Sampler *sampler = &shrinker->experiment->sampler;
  Subterms parts = {0};
  subterms_list(sampler->theory, &parts, term, true);
  sampler_aim(sampler, sort);
  bool shrunk = false;
  for (uint32_t i = parts.found.count; i-- > 1 && !shrunk;) {
    Term part = parts.found.items[i];
    if (theory_node(sampler->theory, sampler_sort_of(sampler, part)).head !=
            theory_node(sampler->theory, sort).head ||
        weight(sampler->theory, part) + 2 >= weight(sampler->theory, term))
      continue;
    for (uint32_t tries = 0; tries < WRAPPINGS && !shrunk; tries++) {
      Term wrapped = sample_around(sampler, part, 0);
      shrunk = wrapped && sampler_sort_of(sampler, wrapped) == sort && try_part(shrinker, term, wrapped);
    }
  }
  subterms_free(sampler->theory, &parts);
  return shrunk;
}

static bool shrink_within(Shrinker *shrinker, Term term) {
  Sampler *sampler = &shrinker->experiment->sampler;
  Node node = theory_node(sampler->theory, term);
  if (weight(sampler->theory, term) == 1 || shrinker->depth == LONGEST_PATH || shrinker->tries > MOST_TRIES)
    return false;
  Term sort = sampler_sort_of(sampler, term);
  if (try_own_parts(shrinker, term, sort)) return true;
  for (uint32_t i = 0; i < FRESH_TERMS && !node.variable_bound; i++)
    if (try_part(shrinker, term, sample_term(sampler, sort, i % 3))) return true;
  bool shrunk = false;
  for (uint32_t i = 0; i < node.arity && !shrunk; i++) {
    if (!theory_is_written(sampler->theory, node.head, i) ||
        variables_have(sampler->traits.items[node.head].indexes, i))
      continue;
    shrinker->path[shrinker->depth++] = i;
    shrunk = shrink_within(shrinker, node.args[i]);
    shrinker->depth--;
  }
  return shrunk || try_wrapped_parts(shrinker, term, sort);
}

void trial_shrink(Experiment *experiment, Trial *trial, Sighting seen) {
  Shrinker shrinker = {experiment, trial, seen, .tries = 0};
  VariableSet indexes =
      subterms_indexes(experiment->theory, &experiment->sampler.subterms, &experiment->goal);
  for (bool shrunk = true; shrunk;) {
    shrunk = false;
    for (uint32_t i = experiment->goal.arity + 1; i-- > 0;) {
      if (i < experiment->goal.arity && variables_have(indexes, i)) continue;
      shrinker.root = i < experiment->goal.arity ? &trial->values[i] : &trial->context;
      while (shrink_within(&shrinker, *shrinker.root)) shrunk = true;
    }
  }
}
