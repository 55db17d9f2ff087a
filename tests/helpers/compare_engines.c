// compare_engines SEED ROUNDS FOLDER SPEC...
//
// Tries random well-sorted terms of every language that has equations, and prints each difference between:
//   the machine's normal form and the rewriter's;
//   a run on generated code and a run on the interpreter;
//   a translation by generated cases and the kernel's.
// Alone, it has no generated code. Linked with a file of matchers, it leaves out what that has no code for.
#include "machine/cases.h"
#include "machine/code.h"
#include "prove/prove.h"
#include "tests/lib/with_specs.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern const Matchers generated_matchers __attribute__((weak));

enum {
  GROWTH_ATTEMPTS = 200,
  TRIES_FOR_A_PREMISE = 12,
  LARGEST_TERM = 3000,
  TERMS_A_ROUND = 3,
  STEPS = 100000,
  RUN_STEPS = 5000,
  FEW_STEPS = 40
};

typedef struct {
  Theory *theory;
  Rewriter *rewriter;
  Prover *prover;
  uint64_t seed;
  LanguageId language;
  RuleList rules, equations;
  Phrase context;
  TermList pool;
  Subterms subterms;
  bool generated[PURPOSE_COUNT], leaves_sorts;
  unsigned compared, rewritten, runs, translations, differences;
} Trial;

static uint32_t below(Trial *trial, uint32_t bound) {
  trial->seed = trial->seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
  return (uint32_t)(trial->seed >> 33) % bound;
}

static void restart(Trial *trial) {
  rewriter_compute(trial->rewriter, (Scope){trial->language, NO_ID}, variables_of(&trial->context.statement),
                   STEPS);
}

static bool choose_value(Trial *trial, Match *match, uint32_t premise) {
  Term wanted = match->statement->premises[premise];
  uint32_t start = below(trial, trial->pool.count), tries = 0;
  for (uint32_t i = 0; i < trial->pool.count && tries < TRIES_FOR_A_PREMISE; i++) {
    Term term = trial->pool.items[(start + i) % trial->pool.count],
         sort = derive_normal_sort(trial->rewriter, term);
    if (!sort || theory_node(trial->theory, sort).head != theory_node(trial->theory, wanted).head) continue;
    Match attempt = *match;
    attempt.values[premise] = term;
    tries++;
    if (!match_inferred(trial->rewriter, &attempt, wanted, sort)) continue;
    *match = attempt;
    return true;
  }
  return false;
}

// A former, or the left side of an equation, on terms from the pool. NO_TERM if those chosen do not fit.
static Term random_instance(Trial *trial, RuleId rule) {
  Match match;
  match_begin(trial->rewriter, &match, rule, MATCH_NORMAL);
  const Statement *statement = match.statement;
  for (uint32_t i = statement->arity; i-- > 0;)
    if (!match.values[i] && !choose_value(trial, &match, i)) return NO_TERM;
  Terms *terms = theory_terms(trial->theory);
  for (uint32_t i = 0; i < statement->arity; i++)
    if (derive_normal_sort(trial->rewriter, match.values[i]) !=
        rewrite_normalize(trial->rewriter, term_instantiate(terms, statement->premises[i], match.values)))
      return NO_TERM;
  return statement->kind == RULE_TERM ? term_make(terms, rule, match.values, statement->arity)
                                      : term_instantiate(terms, statement->left, match.values);
}

static void add_subterms(Trial *trial, Term term) {
  subterms_list(trial->theory, &trial->subterms, term, false);
  for (uint32_t i = 0; i < trial->subterms.found.count; i++)
    PUSH(trial->theory->memory, trial->pool, trial->subterms.found.items[i]);
}

static void print_labelled(const Trial *trial, const char *label, Term term) {
  Text text = {.memory = trial->theory->memory};
  PrintStyle style = {trial->theory, trial->language, trial->context.names, trial->context.statement.arity,
                      .inferred = false};
  print_term(&text, &style, term);
  printf("  %s: %s\n", label, text_string(&text));
}

static void report_difference(Trial *trial, const char *what, Term term) {
  trial->differences++;
  printf("%s differ in %s\n", what, trial->theory->kernel.languages.items[trial->language].name);
  print_labelled(trial, "term", term);
}

// The machine applies last the equations that hold of every term of a sort, and the rewriter first. So where
// they are not confluent with the others, the two may end at different normal forms, which must be equal.
static bool is_another_normal_form(Trial *trial, Statement claim, Term expected, Term found) {
  restart(trial);
  if (!trial->leaves_sorts || rewrite_normalize(trial->rewriter, found) != found) return false;
  claim = (Statement){RULE_LEMMA, claim.arity, claim.premises, expected, found, claim.sort};
  return prove_claim(trial->prover, trial->language, claim, STEPS).stop == STOP_PROVED;
}

static void compare_normal_forms(Trial *trial, const MachineJob *job) {
  restart(trial);
  Term term = job->program.statement.left, expected = rewrite_normalize(trial->rewriter, term),
       found = NO_TERM;
  if (rewriter_exhausted(trial->rewriter)) return;
  Problem problem = {.memory = trial->theory->memory};
  trial->compared++;
  trial->rewritten += expected != term;
  if (machine_normalize(job, &found, &problem) &&
      (found == expected || is_another_normal_form(trial, job->program.statement, expected, found)))
    return;
  report_difference(trial, "normal forms", term);
  print_labelled(trial, "rewriter", expected);
  if (problem.message) printf("  machine: %s\n", problem.message);
  if (!problem.message) print_labelled(trial, "machine", found);
}

// The result, or why there is none.
static const char *outcome_of(const MachineJob *job) {
  Text out = {.memory = job->theory->memory};
  Problem problem = {.memory = job->theory->memory};
  return machine_run(job, &out, &problem) ? text_string(&out) : problem.message;
}

// With little fuel, the two must also agree on how many steps they take.
static void compare_runs(Trial *trial, MachineJob job) {
  job.fuel = below(trial, 4) ? RUN_STEPS : 1 + below(trial, FEW_STEPS);
  const char *found = outcome_of(&job);
  job.matchers = NULL;
  const char *expected = outcome_of(&job);
  trial->runs++;
  if (!strcmp(found, expected)) return;
  report_difference(trial, "runs", job.program.statement.left);
  printf("  interpreted: %s\n  generated: %s\n", expected, found);
}

static void compare_translations(Trial *trial, Term term) {
  Kernel *kernel = &trial->theory->kernel;
  for (CompilerId compiler = 0; compiler < kernel->compilers.count; compiler++) {
    if (kernel->compilers.items[compiler].source != trial->language) continue;
    TermList ours = {0};
    Map kernels = {0};
    trial->translations++;
    if (cases_translate(&generated_matchers, kernel, compiler, term, &ours) !=
        kernel_translate(kernel, compiler, term, &kernels))
      report_difference(trial, "translations", term);
    memory_free(trial->theory->memory, ours.items);
    map_clear(trial->theory->memory, &kernels);
  }
}

static void compare_on(Trial *trial, Term term) {
  MachineJob job = {trial->theory,
                    trial->rewriter,
                    .program = trial->context,
                    .fuel = UINT64_C(100) * STEPS,
                    .matchers = &generated_matchers,
                    .language = trial->language};
  job.program.statement.left = job.program.statement.right = term;
  restart(trial);
  job.program.statement.sort = derive_normal_sort(trial->rewriter, term);
  compare_normal_forms(trial, &job);
  if (trial->generated[PURPOSE_RUN]) compare_runs(trial, job);
  compare_translations(trial, term);
}

// Grows a pool of terms under the premises of some equation, and compares on the last that were made.
static void play_round(Trial *trial) {
  trial->context =
      trial->theory->rules.items[trial->equations.items[below(trial, trial->equations.count)]].phrase;
  trial->pool.count = 0;
  add_subterms(trial, trial->context.statement.left);
  add_subterms(trial, trial->context.statement.right);
  restart(trial);
  for (uint32_t i = 0; i < GROWTH_ATTEMPTS && !rewriter_exhausted(trial->rewriter); i++) {
    Term term = random_instance(trial, trial->rules.items[below(trial, trial->rules.count)]);
    if (term && theory_node(trial->theory, term).size < LARGEST_TERM)
      PUSH(trial->theory->memory, trial->pool, term);
  }
  for (uint32_t i = 0; i < TERMS_A_ROUND && i < trial->pool.count; i++) {
    uint32_t largest = 0;
    for (uint32_t j = 0; j < trial->pool.count; j++)
      if (theory_node(trial->theory, trial->pool.items[j]).size >=
          theory_node(trial->theory, trial->pool.items[largest]).size)
        largest = j;
    compare_on(trial, trial->pool.items[largest]);
    trial->pool.items[largest] = trial->pool.items[--trial->pool.count];
  }
}

// Gives the engine that normalizes.
static const char *find_engines(Trial *trial) {
  bool complete = true;
  for (Purpose purpose = 0; purpose < PURPOSE_COUNT; purpose++) {
    Memory memory = {.escape = trial->theory->memory->escape};
    System system;
    Code code = {&system, .slack = 0};
    system_build(&system, &memory, trial->theory, trial->rewriter, trial->language, purpose);
    code_compile(&code);
    code_attach(&code, &generated_matchers);
    trial->generated[purpose] = code.native;
    if (purpose == PURPOSE_NORMALIZE) complete = system.complete;
    if (purpose == PURPOSE_NORMALIZE) trial->leaves_sorts = system.leaves_sorts;
    memory_release(&memory);
  }
  return !complete ? "rewriter" : trial->generated[PURPOSE_NORMALIZE] ? "generated" : "interpreted";
}

static void count_generated_cases(Kernel *kernel) {
  unsigned generated = 0, all = 0;
  for (uint32_t i = 0; i < kernel->cases.count; i++) {
    CasePlan plan = case_plan(&kernel->terms, kernel->cases.items[i].image);
    all += plan.steps.count > 0;
    generated += case_builder(&generated_matchers, kernel, &kernel->cases.items[i], &plan) != NULL;
    case_plan_free(kernel->terms.memory, &plan);
  }
  printf("%u of %u cases are generated\n", generated, all);
}

static void try_language(Trial *trial, unsigned long rounds) {
  Theory *theory = trial->theory;
  trial->rules.count = trial->equations.count = 0;
  trial->compared = trial->rewritten = trial->runs = trial->translations = 0;
  for (RuleId rule = 0; rule < theory->rules.count; rule++) {
    const Statement *statement = theory_statement(theory, rule);
    if (!kernel_in_scope(&theory->kernel, (Scope){trial->language, NO_ID}, rule) || !statement->sort)
      continue;
    PUSH(theory->memory, trial->rules, rule);
    if (statement->kind != RULE_TERM) PUSH(theory->memory, trial->equations, rule);
  }
  if (!trial->equations.count) return;
  const char *engine = find_engines(trial);
  if (&generated_matchers && !trial->generated[PURPOSE_NORMALIZE] && !trial->generated[PURPOSE_RUN]) return;
  for (unsigned long round = 0; round < rounds; round++) play_round(trial);
  printf("%s, %s: %u terms, %u rewritten, %u runs, %u translations\n", engine,
         theory->kernel.languages.items[trial->language].name, trial->compared, trial->rewritten, trial->runs,
         trial->translations);
}

static int compare_all(Specs *specs, char **argv) {
  Trial trial = {&specs->theory, specs->rewriter, prover_new(&specs->theory, specs->rewriter),
                 .seed = strtoull(argv[1], NULL, 10)};
  for (; trial.language < specs->theory.languages.count; trial.language++)
    try_language(&trial, strtoul(argv[2], NULL, 10));
  count_generated_cases(&specs->theory.kernel);
  return trial.differences != 0;
}

int main(int argc, char **argv) { return with_specs(argc, argv, 3, compare_all); }
