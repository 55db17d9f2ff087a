// Starts a program and shows its result, as the notes of its stage say. A stage that has none takes those of
// the latest stage before it that has, through the passes in between.
#include "machine/show.h"

#include <stdio.h>
#include <string.h>

enum { SHOWN_PATTERN_FUEL = 1000000 };

typedef struct {
  Phrase phrase; // at the job's stage
  const Note *note;
} StagedNote;

typedef VECTOR(StagedNote) StagedNotes;

static void add_staged(Evaluation *evaluation, StagedNotes *notes, const Note *note, uint32_t stage) {
  const MachineJob *job = evaluation->job;
  if (note->phrase_count != 1 || !note->phrases[0].statement.sort) return;
  StagedNote staged = {note->phrases[0], note};
  for (; stage < job->stage; stage++) {
    Phrase earlier = staged.phrase;
    if (!theory_translate(job->theory, job->pipeline->passes[stage], &earlier, &staged.phrase)) return;
  }
  PUSH(&evaluation->memory, *notes, staged);
}

static uint32_t ancestor_count(const Theory *theory, LanguageId language) {
  IdSet ancestors = theory->languages.items[language].ancestors;
  uint32_t count = 0;
  for (uint32_t id = 0; (id = set_next(ancestors, (IdSet){0}, id)) != NO_ID; id++) count++;
  return count;
}

// The pipeline's come first, and an extension's come before those of what it extends.
static void gather_stage(Evaluation *evaluation, const char *topic, uint32_t stage, StagedNotes *notes) {
  const MachineJob *job = evaluation->job;
  char number[sizeof "4294967295"];
  snprintf(number, sizeof number, "%u", (unsigned)stage);
  for (uint32_t i = 0; job->pipeline && i < job->pipeline->notes.count; i++) {
    const Note *note = &job->pipeline->notes.items[i];
    if (!strcmp(note->topic, topic) && note->word_count && !strcmp(note->words[0], number))
      add_staged(evaluation, notes, note, stage);
  }
  LanguageId language = job->pipeline ? pipeline_language(job->theory, job->pipeline, stage) : job->language;
  uint32_t cursor = 0, first = notes->count;
  for (const Note *note = NULL; (note = theory_next_note(job->theory, language, topic, &cursor));)
    add_staged(evaluation, notes, note, stage);
  for (uint32_t i = first + 1; i < notes->count; i++) {
    StagedNote staged = notes->items[i];
    uint32_t at = i, rank = ancestor_count(job->theory, staged.note->language);
    for (; at > first && ancestor_count(job->theory, notes->items[at - 1].note->language) < rank; at--)
      notes->items[at] = notes->items[at - 1];
    notes->items[at] = staged;
  }
}

static StagedNotes gather_notes(Evaluation *evaluation, const char *topic) {
  StagedNotes notes = {0};
  for (uint32_t stage = evaluation->job->stage + 1; stage-- > 0 && !notes.count;)
    gather_stage(evaluation, topic, stage, &notes);
  return notes;
}

// After a pass, a metavariable of a pattern may stand under a substitution. It takes all that is there.
static Term without_substitutions(System *system, Term pattern) {
  Node node = clause_node(system, pattern);
  if (!node.arity) return pattern;
  const Functor *functor = system_functor(system, node.head);
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < node.arity; i++) {
    args[i] = without_substitutions(system, node.args[i]);
    if (functor->substitutes && functor->parameters[i].sort == functor->sort &&
        node_is_variable(clause_node(system, args[i])))
      return args[i];
  }
  return clause_term(system, node.head, args);
}

void display_add_patterns(Display *display) {
  Evaluation *evaluation = display->evaluation;
  System *system = &evaluation->system;
  StagedNotes notes = gather_notes(evaluation, "run show");
  for (uint32_t i = 0; i < notes.count; i++) {
    const StagedNote *staged = &notes.items[i];
    if (staged->note->word_count != 2) continue;
    evaluation_use_rewriter(evaluation, &staged->phrase.statement, SHOWN_PATTERN_FUEL);
    Term pattern = rewrite_normalize(evaluation->job->rewriter, staged->phrase.statement.left);
    if (!system_can_walk(system, pattern))
      memory_fail(system->memory,
                  "a pattern of `show` is past the limit for running: 200 deep, or 20,000 nodes");
    display_add(display, without_substitutions(system, system_erase(system, pattern)), &staged->phrase,
                staged->note->words[1]);
  }
}

// Gives values to the metavariables of `wanted` that stand where `found` has the same formers around them.
static void match_start_sort(const Theory *theory, Term wanted, Term found, Term *values, uint32_t depth) {
  Node pattern = theory_node(theory, wanted), node = theory_node(theory, found);
  if (node_is_variable(pattern)) values[pattern.head - FIRST_VARIABLE] = found;
  for (uint32_t i = 0; i < pattern.arity && pattern.head == node.head && depth < MAX_RULE_DEPTH; i++)
    match_start_sort(theory, pattern.args[i], node.args[i], values, depth + 1);
}

Term evaluation_starting_term(Evaluation *evaluation) {
  Theory *theory = evaluation->job->theory;
  const Statement *program = &evaluation->job->program.statement;
  StagedNotes starts = gather_notes(evaluation, "run start");
  for (uint32_t i = 0; i < starts.count && program->sort; i++) {
    const Statement *start = &starts.items[i].phrase.statement;
    if (!start->arity) continue;
    Term wanted = start->premises[start->arity - 1], values[MAX_ARITY];
    if (theory_node(theory, wanted).head != theory_node(theory, program->sort).head) continue;
    for (uint32_t j = 0; j < start->arity; j++)
      values[j] = term_variable(theory_terms(theory), program->arity + j);
    match_start_sort(theory, wanted, program->sort, values, 0);
    values[start->arity - 1] = program->left;
    return term_instantiate(theory_terms(theory), start->left, values);
  }
  return program->left;
}

static bool run_program(Evaluation *evaluation, void *out) {
  const Theory *theory = evaluation->job->theory;
  RuleId oversized = evaluation->system.oversized;
  if (oversized != NO_ID)
    return problem_report(evaluation->problem, STATUS_UNPROVED, (Place){0},
                          "the equation `%s` is past the limit for running: %d deep, or %d nodes",
                          theory_rule_name(theory, oversized), MAX_RULE_DEPTH, MAX_RULE_NODES);
  Display display;
  display_init(&display, evaluation);
  display_add_patterns(&display);
  display_finish(&display);
  evaluation_start(evaluation);
  machine_load(&evaluation->machine, &evaluation->code, evaluation_starting_term(evaluation));
  return display_result(&display, out);
}

bool machine_run(const MachineJob *job, Text *out, Problem *problem) {
  return evaluation_perform(job, PURPOSE_RUN, problem, run_program, out);
}
