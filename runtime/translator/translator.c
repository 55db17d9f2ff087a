// The stages of a request: read, check, translate, and then print, normalize or run.
#include "translator/translator.h"

#include "machine/cases.h"
#include "optimize/optimize.h"
#include "theory/load.h"
#include "translator/program.h"

#include <string.h>

typedef struct {
  const Matchers *matchers;
  const Request *request;
  const Pipeline *pipeline;
  Workshop workshop;
  uint32_t stage;
  Phrase sort; // of programs at this stage
  Program program;
} Job;

static const char *count_of_passes(const Job *job) {
  Text text = {.memory = job->workshop.theory->memory};
  text_format(&text, "%s has %u %s", job->pipeline->name, (unsigned)job->pipeline->pass_count,
              job->pipeline->pass_count == 1 ? "pass" : "passes");
  return text.bytes;
}

static bool check_stages(const Job *job, uint32_t *last) {
  const Request *request = job->request;
  uint32_t passes = job->pipeline->pass_count;
  *last = request->stop_after == LAST_STAGE ? passes : request->stop_after;
  if (request->from > passes || *last > passes)
    return problem_report(job->workshop.problem, STATUS_MALFORMED, (Place){0}, "there is no stage %u: %s",
                          (unsigned)(request->from > passes ? request->from : *last), count_of_passes(job));
  return request->from <= *last ||
         problem_report(job->workshop.problem, STATUS_MALFORMED, (Place){0},
                        "the input is at stage %u, so translation cannot stop at stage %u",
                        (unsigned)request->from, (unsigned)*last);
}

static LanguageId job_language(const Job *job) {
  return pipeline_language(job->workshop.theory, job->pipeline, job->stage);
}

static bool job_dialect(const Job *job, bool prefix, Dialect *dialect) {
  if (!dialect_of(&job->workshop, job_language(job), job->sort, prefix, dialect)) return false;
  dialect->any_sort = job->request->any_sort;
  return true;
}

static bool report_untranslated(const Job *job) {
  return problem_report(job->workshop.problem, STATUS_MALFORMED, (Place){0}, "the tables of %s lack a case",
                        job->pipeline->name);
}

static bool advance_stage(Job *job) {
  Phrase sort = job->sort;
  return theory_translate(job->workshop.theory, job->pipeline->passes[job->stage++], &sort, &job->sort) ||
         report_untranslated(job);
}

static bool apply_pass(Job *job) {
  Theory *theory = job->workshop.theory;
  CompilerId pass = job->pipeline->passes[job->stage];
  Statement *statement = &job->program.phrase.statement;
  TermList images = {0};
  Term image = cases_translate(job->matchers, &theory->kernel, pass, statement->left, &images);
  statement->left = statement->right = NO_TERM;
  if (!image || !kernel_translate_statement(&theory->kernel, pass, statement))
    return report_untranslated(job);
  statement->left = statement->right = image;
  user_names_translate(&job->program.names, theory, pass, &images);
  memory_free(theory->memory, images.items);
  return advance_stage(job);
}

static const Source *decode_input(const Input *input, Problem *problem) {
  return source_decode(input->file, input->bytes, input->length, problem);
}

static bool apply_fills(Job *job, const Dialect *dialect) {
  const Phrase *open = &job->program.phrase;
  Problem *problem = job->workshop.problem;
  const Source *fills[MAX_ARITY] = {0};
  for (size_t i = 0; i < job->request->fill_count; i++) {
    const Input *fill = &job->request->fills[i];
    uint32_t at = 0;
    while (at < open->statement.arity && strcmp(open->names[at], fill->metavariable) != 0) at++;
    if (at == open->statement.arity)
      return problem_report(problem, STATUS_MALFORMED, (Place){0}, "%s has no metavariable `%s` to fill",
                            job->request->program.file, fill->metavariable);
    if (fills[at])
      return problem_report(problem, STATUS_MALFORMED, (Place){0}, "`%s` is filled twice",
                            fill->metavariable);
    fills[at] = decode_input(fill, problem);
    if (!fills[at]) return false;
  }
  return !job->request->fill_count || program_fill(&job->workshop, dialect, fills, &job->program);
}

// Adds to the problem, and returns false.
static bool suggest_prefix(Workshop *workshop, Dialect dialect, const Source *source) {
  Problem *problem = workshop->problem;
  if (!dialect.grammar || problem->status != STATUS_MALFORMED) return false;
  dialect.grammar = NULL;
  return program_reads(workshop, &dialect, source, &(Program){0}) &&
         problem_report(problem, problem->status, problem->place,
                        "%s\nThe program is in the prefix notation, which `--input prefix` reads.",
                        problem->message);
}

static bool read_input(Job *job) {
  const Request *request = job->request;
  Workshop *workshop = &job->workshop;
  const Source *source = decode_input(&request->program, workshop->problem);
  Dialect dialect;
  RuleTree tree;
  if (!source || !job_dialect(job, request->prefix_input, &dialect)) return false;
  if (request->work == WORK_PARSE)
    return program_parse(workshop, &dialect, source, &tree, &job->program.names.numbered);
  if (!program_read(workshop, &dialect, source, &job->program))
    return suggest_prefix(workshop, dialect, source);
  if (!apply_fills(job, &dialect)) return false;
  if (request->fuel > workshop->budget) workshop->budget = request->fuel;
  return program_check(workshop, dialect.language, &job->program, (Place){source, 0, 0});
}

static void keep_names(void *state, Term body, Term image, const uint32_t origins[FOLLOWED_VARIABLES]) {
  Job *job = state;
  user_names_follow(&job->program.names, job->workshop.theory, body, image, origins, FOLLOWED_VARIABLES);
}

static bool apply_optimizer(Job *job) {
  job->program.rewritten = true;
  return optimize_program(job->workshop.prover, job_language(job), &job->program.phrase, job->request->fuel,
                          (BodyWatcher){keep_names, job}, job->workshop.problem);
}

static bool write_sort(Job *job, Text *answer) {
  Dialect dialect;
  if (!job_dialect(job, job->request->prefix_output, &dialect)) return false;
  Phrase sort = job->program.phrase;
  sort.statement.left = sort.statement.right = sort.statement.sort;
  sort.statement.sort = NO_TERM;
  PrintStyle style = {job->workshop.theory, dialect.language, .grammar = dialect.grammar, .loose = true};
  print_styled_program(answer, &style, &sort, NULL);
  text_add(answer, "\n");
  return true;
}

static bool write_result(Job *job, Text *answer) {
  Workshop *workshop = &job->workshop;
  Statement *statement = &job->program.phrase.statement;
  MachineJob machine = {.theory = workshop->theory,
                        .rewriter = workshop->rewriter,
                        .pipeline = job->pipeline,
                        .stage = job->stage,
                        .program = job->program.phrase,
                        .fuel = job->request->fuel,
                        .matchers = job->matchers,
                        .numbered = &job->program.names.numbered};
  // What the machine cannot run is normalized.
  bool runs = job->request->work == WORK_RUN;
  if (runs && machine_serves(workshop->theory, job_language(job)))
    return machine_run(&machine, answer, workshop->problem);
  Dialect dialect;
  if (!job_dialect(job, job->request->prefix_output, &dialect)) return false;
  if (runs || job->request->work == WORK_NORMALIZE) {
    Text *digits = dialect.grammar || dialect.any_sort ? NULL : answer;
    if (!machine_normalize_for_print(&machine, &statement->left, digits, workshop->problem)) return false;
    if (!statement->left) return text_add(answer, "\n"), true;
    statement->right = statement->left;
    job->program.rewritten = true;
  }
  if (job->stage > job->request->from) program_normalize_sort(workshop, dialect.language, &job->program);
  program_write(answer, workshop, &dialect, &job->program);
  return true;
}

bool pipeline_work(const Workshop *workshop, const Pipeline *pipeline, const Matchers *matchers,
                   const Request *request, Text *answer) {
  Job job = {matchers, request, pipeline, *workshop, .sort = pipeline->program};
  uint32_t last = 0;
  if (!check_stages(&job, &last)) return false;
  while (job.stage < request->from)
    if (!advance_stage(&job)) return false;
  if (!read_input(&job)) return false;
  if (request->work == WORK_PARSE) return true;
  if (request->work == WORK_CHECK) return write_sort(&job, answer);
  if (request->optimize && job.stage == last && !apply_optimizer(&job)) return false;
  while (job.stage < last)
    if (!apply_pass(&job) || (request->optimize && !apply_optimizer(&job))) return false;
  return write_result(&job, answer);
}

bool translator_work(const Translator *translator, const Request *request, Text *answer, Problem *problem) {
  Theory theory;
  theory_init(&theory, problem->memory);
  if (!theory_load(&theory, translator->tables, problem)) return false;
  const Pipeline *pipeline = theory_find_pipeline(&theory, translator->name);
  Workshop workshop = workshop_open(&theory, problem);
  if (pipeline) return pipeline_work(&workshop, pipeline, translator->matchers, request, answer);
  return problem_report(problem, STATUS_MALFORMED, (Place){0}, "the tables lack the pipeline %s",
                        translator->name);
}
