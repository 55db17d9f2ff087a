// Instances are tried first in the least context that makes them programs. Only one whose sides then end in
// different states is tried in further contexts, for one that shows the difference.
#include "gen/refute/trial.h"

enum {
  MOST_LAYERS = 3,
  FURTHER_CONTEXTS = 24,
  LARGEST_SIZE = 5,
  TRIALS_FOR_EACH_SIZE = 25,
  WORK_FOR_A_TRIAL = 10
};
enum { SMALL_ENOUGH = 14, MOST_RIVALS = 6, WORK_FOR_SMALLER = 30000, SHARE_AFTER_A_DOUBT = 4 };
enum { CHECKING_BUDGET = 20000, PROVING_BUDGET = 2000 };

static bool is_runnable(Experiment *experiment, Term sort) {
  for (uint32_t i = 0; i < experiment->runnables.count; i++) {
    const Runnable *runnable = &experiment->runnables.items[i];
    if (sampler_matches(&experiment->sampler, &runnable->premises, runnable->sort, sort)) return true;
  }
  return !experiment->runnables.count;
}

Term trial_programs(Experiment *experiment, const Trial *trial, Term *programs) {
  Terms *terms = theory_terms(experiment->theory);
  Sampler *sampler = &experiment->sampler;
  sampler->hole_sort = term_instantiate(terms, experiment->goal.sort, trial->values);
  for (int side = 0; side < 2; side++) {
    Term instance =
        term_instantiate(terms, side ? experiment->goal.right : experiment->goal.left, trial->values);
    programs[side] = term_instantiate(terms, trial->context, &instance);
  }
  Term sort = sampler_sort_of(sampler, programs[0]);
  return is_runnable(experiment, sort) ? sort : NO_TERM;
}

Term experiment_translate(Experiment *experiment, Term term) {
  return experiment->translator == NO_ID
             ? term
             : kernel_translate(&experiment->theory->kernel, experiment->translator, term,
                                &experiment->images);
}

Sighting trial_observe(Experiment *experiment, const Trial *trial) {
  Term programs[2], sort = trial_programs(experiment, trial, programs);
  if (!sort) return SEEN_NOTHING;
  for (int side = 0; side < 2; side++) programs[side] = experiment_translate(experiment, programs[side]);
  Sighting seen = observe(&experiment->observer, programs, experiment_translate(experiment, sort));
  const Term *normal = experiment->observer.normal;
  // Terms that were neither translated nor evaluated show no more than the goal does.
  bool untouched = experiment->translator == NO_ID && normal[0] == programs[0] && normal[1] == programs[1];
  return seen == SEEN_UNLIKE && untouched ? SEEN_HIDDEN : seen;
}

static bool has_sort(Experiment *experiment, LanguageId language, Term term, Term sort) {
  Statement claim = {RULE_EQUATION, 0, NULL, term, term, sort};
  return prove_claim(experiment->prover, language, claim, CHECKING_BUDGET).stop == STOP_PROVED;
}

bool trial_is_well_sorted(Experiment *experiment, const Trial *trial) {
  Term programs[2], sort = trial_programs(experiment, trial, programs);
  bool sorted = sort;
  for (uint32_t i = 0; i < experiment->goal.arity && sorted; i++)
    sorted = has_sort(
        experiment, experiment->scope.language, trial->values[i],
        term_instantiate(theory_terms(experiment->theory), experiment->goal.premises[i], trial->values));
  for (int side = 0; side < 2 && sorted; side++)
    sorted =
        has_sort(experiment, experiment->scope.language, programs[side], sort) &&
        has_sort(experiment, experiment->observer.scope.language,
                 experiment_translate(experiment, programs[side]), experiment_translate(experiment, sort));
  return sorted;
}

// Laws that do not agree on a result can part two sides that are equal.
static bool is_provable(Experiment *experiment, const Trial *trial) {
  Term programs[2], sort = trial_programs(experiment, trial, programs);
  Statement claim = {RULE_LEMMA,
                     0,
                     NULL,
                     experiment_translate(experiment, programs[0]),
                     experiment_translate(experiment, programs[1]),
                     experiment_translate(experiment, sort)};
  Budgets budgets = {CHECKING_BUDGET, PROVING_BUDGET, PROVING_BUDGET};
  return prove_with_budgets(experiment->prover, experiment->observer.scope, claim, budgets).stop ==
         STOP_PROVED;
}

static void aim_at_programs(Experiment *experiment) {
  Sampler *sampler = &experiment->sampler;
  sampler_new_round(sampler);
  sampler_aim(sampler, NO_TERM);
  if (!experiment->runnables.count) return;
  Runnable runnable = experiment->runnables.items[0];
  runnable.premises.sort = runnable.sort;
  Term values[MAX_ARITY];
  if (sample_premises(sampler, &runnable.premises, 0, values))
    sampler_aim(sampler, sampler_normal(sampler, term_instantiate(theory_terms(experiment->theory),
                                                                  runnable.sort, values)));
}

static bool choose_context(Experiment *experiment, Trial *trial, uint32_t least_layers) {
  Sampler *sampler = &experiment->sampler;
  Terms *terms = theory_terms(experiment->theory);
  sampler->hole_sort = sampler_normal(sampler, term_instantiate(terms, experiment->goal.sort, trial->values));
  trial->context = term_variable(terms, 0);
  for (uint32_t layers = 0; trial->context; layers++) {
    Term sort = layers ? sampler_sort_of(sampler, trial->context) : sampler->hole_sort;
    if (layers >= least_layers && is_runnable(experiment, sort)) return true;
    if (layers == MOST_LAYERS) break;
    trial->context = sample_around(sampler, trial->context, sampler_below(sampler, 3));
  }
  return false;
}

static void count_instance(Experiment *experiment, const Trial *trial, Sighting seen) {
  Terms *terms = theory_terms(experiment->theory);
  Term sides[] = {term_instantiate(terms, experiment->goal.left, trial->values),
                  term_instantiate(terms, experiment->goal.right, trial->values)};
  bool repeated = map_get(&experiment->compared, sides[0]) == sides[1];
  experiment->repeats += repeated;
  if (seen == SEEN_NOTHING || repeated) return;
  map_put(experiment->theory->memory, &experiment->compared, sides[0], sides[1]);
  experiment->tally.compared++;
  experiment->tally.alike += seen == SEEN_ALIKE;
}

static Sighting try_instance(Experiment *experiment, Trial *trial, uint32_t size) {
  experiment->sampler.work += WORK_FOR_A_TRIAL;
  experiment->sampler.plain = size < LARGEST_SIZE;
  aim_at_programs(experiment);
  if (!sample_premises(&experiment->sampler, &experiment->goal, size, trial->values) ||
      !choose_context(experiment, trial, 0))
    return SEEN_NOTHING;
  Sighting seen = trial_observe(experiment, trial);
  count_instance(experiment, trial, seen);
  uint32_t tries = experiment->observer.evaluation ? FURTHER_CONTEXTS : 1;
  for (; seen == SEEN_HIDDEN && tries; tries--) {
    aim_at_programs(experiment);
    if (!choose_context(experiment, trial, 1 + !sampler_below(&experiment->sampler, 4))) continue;
    if (trial_observe(experiment, trial) == SEEN_APART) return SEEN_APART;
  }
  return seen;
}

static bool confirm(Experiment *experiment, Trial *trial, Sighting seen) {
  if (!trial_is_well_sorted(experiment, trial)) return false;
  trial_shrink(experiment, trial, seen);
  uint64_t fuel = experiment->observer.fuel, work = experiment->observer.work;
  if (seen == SEEN_ENDLESS) experiment->observer.fuel = ENDLESS_FUEL;
  bool confirmed = !is_provable(experiment, trial) && trial_observe(experiment, trial) == seen;
  experiment->observer.fuel = fuel;
  experiment->observer.work = work + PROVING_BUDGET;
  return confirmed;
}

// A smaller instance that has other types is found by searching on, and not by shrinking.
static void seek_smaller(Experiment *experiment, Trial *found, Sighting seen) {
  uint64_t limit = experiment_work(experiment) + WORK_FOR_SMALLER;
  for (uint32_t count = 0, rivals = 0; rivals < MOST_RIVALS && experiment_work(experiment) < limit &&
                                       trial_weight(experiment, found) > SMALL_ENOUGH;
       count++) {
    Trial rival;
    if (try_instance(experiment, &rival, count % (LARGEST_SIZE + 1)) != seen ||
        !trial_is_well_sorted(experiment, &rival))
      continue;
    rivals++;
    trial_shrink(experiment, &rival, seen);
    if (trial_weight(experiment, &rival) < trial_weight(experiment, found) &&
        !is_provable(experiment, &rival))
      *found = rival;
  }
  trial_observe(experiment, found);
}

Finding experiment_search(Experiment *experiment, Trial *found) {
  Trial doubtful = {.context = NO_TERM};
  Sighting doubt = SEEN_HIDDEN;
  for (uint32_t count = 0; experiment_work(experiment) < experiment->budget; count++) {
    uint32_t size = count / TRIALS_FOR_EACH_SIZE;
    // Where most instances are repeats, the small ones have all been seen.
    experiment->sampler.wide = size >= LARGEST_SIZE && experiment->repeats > count / 2;
    Sighting seen = try_instance(experiment, found, size < LARGEST_SIZE ? size : LARGEST_SIZE);
    if (seen == SEEN_APART && confirm(experiment, found, seen)) {
      seek_smaller(experiment, found, seen);
      return FOUND_APART;
    }
    if (seen == SEEN_APART || seen <= doubt) continue;
    if (doubt == SEEN_HIDDEN)
      experiment->budget = experiment_work(experiment) + experiment->budget / SHARE_AFTER_A_DOUBT;
    doubtful = *found;
    doubt = seen;
  }
  *found = doubtful;
  if (doubt == SEEN_HIDDEN || !confirm(experiment, found, doubt)) return FOUND_NOTHING;
  return doubt == SEEN_ENDLESS ? FOUND_ENDLESS : FOUND_UNLIKE;
}
