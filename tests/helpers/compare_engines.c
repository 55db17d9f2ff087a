// compare_engines SEED ROUNDS FOLDER SPEC...
//
// Normalizes random well-sorted terms with the machine and with the rewriter, and prints each difference.
// Alone, it tries the interpreter on every language that no other extends. Linked with a pipeline's generated
// matchers, it tries those, on the languages that they were made for.
#include "gen/spec/spec.h"
#include "machine/code.h"
#include "machine/machine.h"

#include <stdio.h>
#include <stdlib.h>

extern const Matchers generated_matchers __attribute__((weak));

enum {
  GROWTH_ATTEMPTS = 400,
  TRIES_FOR_A_PREMISE = 12,
  LARGEST_TERM = 3000,
  TERMS_A_ROUND = 3,
  STEPS = 100000
};

typedef struct {
  Theory *theory;
  Rewriter *rewriter;
  uint64_t seed;
  LanguageId language;
  RuleList rules, equations;
  Phrase context;
  TermList pool;
  Subterms subterms;
  unsigned compared, rewritten, differences;
} Trial;

static uint32_t below(Trial *trial, uint32_t bound) {
  trial->seed = trial->seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
  return (uint32_t)(trial->seed >> 33) % bound;
}

static Term premise_sort(void *state, uint32_t number) {
  return ((const Statement *)state)->premises[number];
}

static void restart(Trial *trial) {
  Statement *context = &trial->context.statement;
  rewriter_compute(trial->rewriter, (Scope){trial->language, NO_ID},
                   (Variables){context->arity, premise_sort, context}, STEPS);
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

static void compare_on(Trial *trial, Term term) {
  restart(trial);
  Term expected = rewrite_normalize(trial->rewriter, term), found = NO_TERM;
  if (rewriter_exhausted(trial->rewriter)) return;
  MachineJob job = {trial->theory,
                    trial->rewriter,
                    .program = trial->context,
                    .fuel = 100 * STEPS,
                    .matchers = &generated_matchers,
                    .language = trial->language};
  job.program.statement.left = job.program.statement.right = term;
  Problem problem = {.memory = trial->theory->memory};
  trial->compared++;
  trial->rewritten += expected != term;
  if (machine_normalize(&job, &found, &problem) && found == expected) return;
  trial->differences++;
  printf("the engines differ in %s\n", trial->theory->kernel.languages.items[trial->language].name);
  print_labelled(trial, "term", term);
  print_labelled(trial, "rewriter", expected);
  if (found) print_labelled(trial, "machine", found);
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

static const char *engine_for(Trial *trial) {
  System system;
  Code code = {&system, .slack = 0};
  system_build(&system, trial->theory->memory, trial->theory, trial->rewriter, trial->language,
               PURPOSE_NORMALIZE);
  code_compile(&code);
  code_attach(&code, &generated_matchers);
  return !system.complete ? "rewriter" : code.native ? "generated" : "interpreted";
}

static bool is_chosen(Trial *trial) {
  const Theory *theory = trial->theory;
  if (&generated_matchers) {
    for (uint32_t i = 0; i < theory->pipelines.count; i++)
      for (uint32_t stage = 0; stage <= theory->pipelines.items[i].pass_count; stage++)
        if (pipeline_language(theory, &theory->pipelines.items[i], stage) == trial->language) return true;
    return false;
  }
  for (LanguageId other = trial->language + 1; other < theory->languages.count; other++)
    if (set_has(theory->languages.items[other].ancestors, trial->language)) return false;
  return true;
}

static void try_language(Trial *trial, unsigned long rounds) {
  Theory *theory = trial->theory;
  trial->rules.count = trial->equations.count = trial->compared = trial->rewritten = 0;
  for (RuleId rule = 0; rule < theory->rules.count; rule++) {
    const Statement *statement = theory_statement(theory, rule);
    if (!kernel_in_scope(&theory->kernel, (Scope){trial->language, NO_ID}, rule) || !statement->sort)
      continue;
    PUSH(theory->memory, trial->rules, rule);
    if (statement->kind != RULE_TERM) PUSH(theory->memory, trial->equations, rule);
  }
  if (!trial->equations.count) return;
  for (unsigned long round = 0; round < rounds; round++) play_round(trial);
  printf("%s, %s: %u terms, %u of them rewritten\n", engine_for(trial),
         theory->kernel.languages.items[trial->language].name, trial->compared, trial->rewritten);
}

static int compare_all(Memory *memory, int argc, char **argv) {
  SpecOptions options = {{0}, DEFAULT_LUA_INSTRUCTIONS, DEFAULT_LUA_MEGABYTES};
  PUSH(memory, options.folders, argv[3]);
  Specs *specs = specs_new(memory, &options);
  Problem problem = {.memory = memory};
  const SpecFile *file = NULL;
  for (int i = 4; i < argc; i++)
    if (!specs_load(specs, argv[i], &file, &problem)) return puts(problem.message), 2;
  Trial trial = {&specs->theory, specs->rewriter, .seed = strtoull(argv[1], NULL, 10)};
  for (; trial.language < specs->theory.languages.count; trial.language++)
    if (is_chosen(&trial)) try_language(&trial, strtoul(argv[2], NULL, 10));
  return trial.differences != 0;
}

int main(int argc, char **argv) {
  jmp_buf escape;
  Memory *memory = calloc(1, sizeof *memory);
  if (argc < 5 || !memory) return free(memory), 2;
  memory->escape = &escape;
  if (setjmp(escape)) return puts(memory->failure), 2;
  int status = compare_all(memory, argc, argv);
  memory_release(memory);
  free(memory);
  return status;
}
