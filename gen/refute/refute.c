// Chooses where to look. A small extension often has no program that could show its fault, so instances come
// from the largest loaded compiler that extends it. What that compiler makes of them is an instance of the
// obligation.
#include "gen/refute/limits.h"
#include "gen/refute/trial.h"

#include <stdlib.h>
#include <string.h>

enum { SHARE_AFTER_A_FIND = 4, FRUITLESS_TO_HALVE = 4, MOST_FRUITLESS = 64 };
enum { RESERVE_OF_WORK = 4000000, SHARE_OF_RESERVE = 3, LEAST_WORK = 60000, SHARE_WITHOUT_RUNS = 8 };

typedef struct {
  Refuter *refuter;
  Effort effort;
  Experiment experiment;
  Counterexample *found;
  MachineJob job;
  Pipeline alone; // for a compiler that is in none
  Problem problem;
  Tally tally; // of the first experiment that compared any
} Search;

static uint32_t rule_count(const Kernel *kernel, LanguageId language) {
  uint32_t count = 0;
  for (RuleId id = 0; id < kernel->rules.count; id++)
    count += kernel_in_scope(kernel, (Scope){language, NO_ID}, id);
  return count;
}

static CompilerId widest_compiler(const Kernel *kernel, CompilerId part) {
  CompilerId widest = part;
  uint32_t most = 0;
  for (CompilerId id = part; id < kernel->compilers.count; id++) {
    const Compiler *compiler = &kernel->compilers.items[id];
    uint32_t count =
        compiler->closed && set_has(compiler->parts, part) ? rule_count(kernel, compiler->source) : 0;
    if (count > most) widest = id, most = count;
  }
  return widest;
}

// Sets the job's pipeline, and the stage that follows the pass.
static void choose_pass(Search *search, CompilerId part) {
  const Theory *theory = search->job.theory;
  for (const Pipeline *pipeline = theory->pipelines.items;
       pipeline < theory->pipelines.items + theory->pipelines.count; pipeline++)
    for (uint32_t i = 0; i < pipeline->pass_count; i++) {
      if (!set_has(theory->kernel.compilers.items[pipeline->passes[i]].parts, part)) continue;
      search->job.pipeline = pipeline;
      search->job.stage = i + 1;
      return;
    }
  CompilerId widest = widest_compiler(&theory->kernel, part);
  search->alone = (Pipeline){.passes = memory_keep(theory->memory, &widest, sizeof widest), .pass_count = 1};
  search->job.pipeline = &search->alone;
  search->job.stage = 1;
}

// Brings a phrase from its stage to that of the instances.
static Statement at_source(Search *search, Phrase phrase, uint32_t stage) {
  for (; stage + 1 < search->job.stage; stage++) {
    Phrase earlier = phrase;
    theory_translate(search->job.theory, search->job.pipeline->passes[stage], &earlier, &phrase);
  }
  return phrase.statement;
}

static void add_start(Search *search, const Note *note, uint32_t stage) {
  if (note->phrase_count != 1 || !note->phrases[0].statement.arity) return;
  Statement start = at_source(search, note->phrases[0], stage);
  start.arity--;
  PUSH(search->job.theory->memory, search->experiment.runnables,
       (Runnable){start, start.premises[start.arity]});
  PUSH(search->job.theory->memory, search->experiment.runnables, (Runnable){start, start.sort});
}

// The pipeline's programs, those that a start takes, and the states that it gives.
static void find_runnables(Search *search) {
  Theory *theory = search->job.theory;
  const Pipeline *pipeline = search->job.pipeline;
  if (pipeline->program.statement.left) {
    Statement program = at_source(search, pipeline->program, 0);
    PUSH(theory->memory, search->experiment.runnables, (Runnable){program, program.left});
  }
  for (uint32_t stage = 0; stage < search->job.stage; stage++) {
    uint32_t cursor = 0;
    LanguageId language = pipeline_language(theory, pipeline, stage);
    for (const Note *note = NULL; (note = theory_next_note(theory, language, "run start", &cursor));)
      add_start(search, note, stage);
    for (const Note *note = pipeline->notes.items; note < pipeline->notes.items + pipeline->notes.count;
         note++)
      if (!strcmp(note->topic, "run start") && note->word_count && strtoul(note->words[0], NULL, 10) == stage)
        add_start(search, note, stage);
  }
}

static const char *keep_output(Memory *memory, const Text *output) {
  size_t length = output->length;
  while (length && output->bytes[length - 1] == '\n') length--;
  return text_keep(memory, text_string(output), length);
}

static void conduct(Search *search, uint64_t share) {
  Experiment *experiment = &search->experiment;
  Counterexample *found = search->found;
  uint64_t spent = search->refuter->spent, left = spent < RESERVE_OF_WORK ? RESERVE_OF_WORK - spent : 0;
  if (search->refuter->has_found) left /= SHARE_AFTER_A_FIND;
  if (search->effort == EFFORT_BRIEF) left = 0;
  experiment->budget = (LEAST_WORK + left / SHARE_OF_RESERVE) / share;
  experiment->observer.work = 0;
  experiment->budget /= 1 + search->refuter->fruitless / FRUITLESS_TO_HALVE;
  sampler_init(&experiment->sampler, search->refuter->rewriters[1], experiment->scope);
  Trial trial;
  Finding finding = experiment_search(experiment, &trial);
  if (search->effort == EFFORT_FULL) search->refuter->spent += experiment_work(experiment);
  if (finding > found->finding) {
    *found = (Counterexample){finding, .language = experiment->scope.language, experiment->translator};
    memcpy(found->values, trial.values, experiment->goal.arity * sizeof(Term));
    trial_programs(experiment, &trial, found->programs);
    const Observer *observer = &experiment->observer;
    for (int side = 0; side < 2; side++) {
      found->normal[side] = observer->normal[side];
      if (observer->evaluation && !observer->endless[side])
        found->outputs[side] = keep_output(experiment->theory->memory, &observer->results[side]);
    }
  }
  sampler_free(&experiment->sampler);
}

static bool search_by_running(Evaluation *evaluation, void *state) {
  Search *search = state;
  bool runs = observer_use_machine(&search->experiment.observer, &search->job, evaluation);
  if (runs) conduct(search, 1);
  return runs;
}

static bool run_source(void *state) {
  Search *search = state;
  Counterexample *found = search->found;
  MachineJob job = search->job;
  job.stage--;
  job.fuel = ENDLESS_FUEL;
  Term sort = kernel_sort_of(&job.theory->kernel, found->programs[1]);
  job.program.statement = (Statement){RULE_EQUATION, 0, NULL, found->programs[1], found->programs[1], sort};
  Text output = {.memory = job.theory->memory};
  if (!machine_run(&job, &output, &search->problem)) return false;
  const char *given = keep_output(output.memory, &output);
  for (int side = 0; side < 2; side++) {
    found->faithful[side] = found->outputs[side] && !strcmp(found->outputs[side], given);
    if (found->faithful[side]) found->source_output = given;
  }
  return true;
}

static bool start_machine(void *state) {
  Search *search = state;
  return evaluation_perform(&search->job, PURPOSE_RUN, &search->problem, search_by_running, search);
}

static void normalize_source(Search *search) {
  Experiment *experiment = &search->experiment;
  Counterexample *found = search->found;
  Observer source;
  observer_init(&source, search->refuter->rewriters[1], experiment->prover, experiment->scope);
  Term normal = observer_normalize(&source, found->programs[0]);
  if (!normal || normal == found->programs[1] || normal != observer_normalize(&source, found->programs[1]))
    return;
  normal = observer_normalize(&experiment->observer, experiment_translate(experiment, normal));
  for (int side = 0; side < 2; side++) found->faithful[side] = normal == found->normal[side];
}

static void open_experiment(Search *search, Scope scope, Statement goal, CompilerId translator,
                            Scope observed) {
  search->experiment =
      (Experiment){search->job.theory, search->refuter->prover, scope, goal, translator, .budget = 0};
  observer_init(&search->experiment.observer, search->refuter->rewriters[2], search->refuter->prover,
                observed);
}

static void close_experiment(Search *search) {
  if (!search->tally.compared) search->tally = search->experiment.tally;
  map_clear(search->job.theory->memory, &search->experiment.compared);
  observer_free(&search->experiment.observer);
  memory_free(search->job.theory->memory, search->experiment.runnables.items);
  map_clear(search->job.theory->memory, &search->experiment.images);
}

static void search_untranslated(Search *search, Scope scope, Statement goal) {
  open_experiment(search, scope, goal, NO_ID, scope);
  conduct(search, SHARE_WITHOUT_RUNS);
  close_experiment(search);
}

static void declare_distinct(Search *search, const Note *note) {
  Experiment *experiment = &search->experiment;
  for (uint32_t i = 0; i < note->phrase_count; i++)
    for (uint32_t j = 0; j < i; j++) {
      Statement first = at_source(search, note->phrases[i], 0),
                second = at_source(search, note->phrases[j], 0);
      if (!first.arity && !second.arity)
        observer_declare_distinct(&experiment->observer, experiment_translate(experiment, first.left),
                                  experiment_translate(experiment, second.left));
    }
}

// Among whole programs first, and then among terms of any sort.
static void search_by_normalizing(Search *search) {
  const Pipeline *pipeline = search->job.pipeline;
  for (uint32_t i = 0; i < pipeline->notes.count; i++)
    if (!strcmp(pipeline->notes.items[i].topic, "distinct"))
      declare_distinct(search, &pipeline->notes.items[i]);
  if (search->experiment.runnables.count) conduct(search, SHARE_WITHOUT_RUNS);
  search->experiment.runnables.count = 0;
  if (search->found->finding != FOUND_APART) conduct(search, SHARE_WITHOUT_RUNS);
  if (search->found->finding) normalize_source(search);
}

static void search_source(Search *search, Statement goal) {
  Theory *theory = search->job.theory;
  CompilerId pass = search->job.pipeline->passes[search->job.stage - 1];
  Compiler compiler = theory->kernel.compilers.items[pass];
  Scope target = {compiler.target, NO_ID};
  open_experiment(search, (Scope){compiler.source, NO_ID}, goal, pass, target);
  find_runnables(search);
  if (search->experiment.runnables.count && machine_serves(theory, compiler.target) &&
      within_limits(theory->memory, start_machine, search)) {
    if (search->found->finding) within_limits(theory->memory, run_source, search);
  } else {
    search->experiment.observer.evaluation = NULL;
    search_by_normalizing(search);
  }
  close_experiment(search);
}

static void search_for_compiler(Search *search, CompilerId compiler, Statement goal) {
  Theory *theory = search->job.theory;
  choose_pass(search, compiler);
  search_source(search, goal);
  // The obligation speaks of all terms of the target, and some do what no compiled one does.
  Scope target = {pipeline_language(theory, search->job.pipeline, search->job.stage), NO_ID};
  if (search->found->finding || !kernel_translate_statement(&theory->kernel, compiler, &goal)) return;
  search_untranslated(search, target, goal);
  // Nor need such terms mean anything, so it says little that they are unlike.
  if (search->found->finding == FOUND_UNLIKE) *search->found = (Counterexample){.finding = FOUND_NOTHING};
}

void refute(Refuter *refuter, ObligationId obligation, Effort effort, Counterexample *found) {
  Theory *theory = refuter->rewriters[0]->theory;
  Obligation owed = theory->kernel.obligations.items[obligation];
  Statement goal = *theory_statement(theory, owed.rule);
  *found = (Counterexample){.finding = FOUND_NOTHING};
  if (goal.kind < RULE_EQUATION || !goal.sort || refuter->fruitless >= MOST_FRUITLESS) return;
  Search search = {refuter, effort, .found = found, .job = {theory, refuter->rewriters[0], .stage = 0},
                   .problem.memory = theory->memory};
  if (owed.compiler == NO_ID)
    search_untranslated(&search, (Scope){theory->kernel.rules.items[owed.rule].language, owed.rule}, goal);
  else
    search_for_compiler(&search, owed.compiler, goal);
  refuter->has_found |= found->finding == FOUND_APART;
  refuter->fruitless += effort == EFFORT_FULL && !found->finding;
  found->tally = search.tally;
  found->lacks_programs = search.job.pipeline == &search.alone;
}
