// Soundness by models. Random theories grow a rule at a time, with dependent and empty sorts, sort equations
// and lemmas, and random compilers grow between them. Whatever the kernel accepts must hold in every model
// whose universe has two elements (three, for every fourth seed). THEORIES=N sets how many seeds are tried.
#include "tests/lib/tap.h"
#include "tests/models/explorer.h"

#include <inttypes.h>
#include <stdlib.h>

enum { RULES_TRIED = 24, CASES_TRIED = 6 };

typedef struct {
  uint64_t checked, false_ones;
} Tally;

typedef struct {
  Explorer explorer;
  uint64_t seed, models;
  Tally facts, equalities, rules, lemmas, cases, preserved;
} Trial;

// Each language has one rule more than the one before it, and the first has none.
typedef struct {
  LanguageId chain[RULES_TRIED + 1];
  uint32_t length;
  Models models;
} Tower;

static void record(const Trial *trial, Tally *tally, bool holds) {
  tally->checked++;
  if (!holds && !tally->false_ones++) fprintf(stderr, "# false with seed %" PRIu64 "\n", trial->seed);
}

static void check_fact(Trial *trial, Models models, Term term) {
  Kernel *kernel = trial->explorer.kernel;
  Term equal = kernel->facts.items[term].parent;
  Statement typing = {.sort = kernel_sort_of(kernel, term)};
  bool typed = true, same = true;
  for (const Model *model = models.items; model < models.items + models.count; model++)
    for (Tuple tuple = {kernel->proof.assumed, 0}; tuple.number < tuple_total(model, tuple.count);
         tuple.number++) {
      if (!satisfies(model, tuple, kernel->proof.goal.premises)) continue;
      Value value = evaluate(model, tuple, term);
      typed = typed && inhabits(model, tuple, value, &typing);
      same = same && (equal == term || value == evaluate(model, tuple, equal));
    }
  record(trial, &trial->facts, typed);
  if (equal != term) record(trial, &trial->equalities, same);
}

// Whether the kernel accepts a random proof, all of whose facts are checked in the models of its language.
static bool attempt(Trial *trial, ObligationId id, Models models, int steps) {
  Kernel *kernel = trial->explorer.kernel;
  if (!kernel_begin(kernel, id)) return false;
  catch_up(&trial->explorer);
  explore(&trial->explorer, steps);
  for (Term term = 1; term < kernel->terms.nodes.count; term++)
    if (kernel_well_formed(kernel, term)) check_fact(trial, models, term);
  return kernel_conclude(kernel);
}

// Explores what follows from these premises, to have terms to choose from.
static void suppose(Explorer *explorer, LanguageId language, Statement statement, int steps) {
  Statement premises = {.arity = statement.arity, .premises = statement.premises};
  explorer->known.count = 0;
  if (!kernel_begin_claim(explorer->kernel, language, premises)) return;
  catch_up(explorer);
  explore(explorer, steps);
}

static Statement invent_rule(Explorer *explorer, LanguageId language, uint32_t position, Term *premises) {
  static const RuleKind KINDS[] = {RULE_SORT,     RULE_TERM,     RULE_TERM,  RULE_TERM,
                                   RULE_EQUATION, RULE_EQUATION, RULE_LEMMA, RULE_LEMMA};
  Statement statement = {.premises = premises};
  explorer->log.count = 0;
  if (!position) return statement;
  statement.kind = KINDS[below(explorer, position < 3 ? 4 : 8)];
  bool former = statement.kind < RULE_EQUATION;
  for (uint32_t count = below(explorer, (former ? MAX_FORMER_ARITY : MAX_PREMISES) + 1); count; count--) {
    suppose(explorer, language, statement, 6);
    premises[statement.arity++] = some_term_of(explorer, NO_TERM);
  }
  suppose(explorer, language, statement, former ? 8 : 40);
  if (statement.kind == RULE_TERM) statement.sort = some_term_of(explorer, NO_TERM);
  if (former) return statement;
  statement.left = some_term(explorer);
  statement.sort = kernel_sort_of(explorer->kernel, rarely(explorer) ? some_term(explorer) : statement.left);
  statement.right = statement.kind == RULE_LEMMA && below(explorer, 4)
                        ? some_equal(explorer, statement.left)
                        : some_term_of(explorer, statement.sort);
  if (statement.sort && !rarely(explorer)) try_step(explorer, (Step){STEP_SORT, statement.left, NO_TERM});
  return statement;
}

// A rule that is not adopted stays in the kernel, where later steps may try to use it.
static void try_rule(Trial *trial, Tower *tower) {
  Kernel *kernel = trial->explorer.kernel;
  LanguageId top = tower->chain[tower->length - 1];
  Term premises[MAX_PREMISES];
  Statement statement = invent_rule(&trial->explorer, top, tower->length - 1, premises);
  char name[16];
  snprintf(name, sizeof name, "r%" PRIu32, kernel->rules.count);
  if (statement.left == statement.right && statement.left) return;
  if (!kernel_open_language(kernel, name, &top, 1) || !kernel_add_rule(kernel, name, statement) ||
      !attempt(trial, kernel->obligations.count - 1, tower->models, 12))
    return;
  bool meaningful = true;
  for (uint32_t i = 0; i < tower->models.count; i++)
    meaningful = meaningful && is_meaningful(&tower->models.items[i], &statement);
  record(trial, &trial->rules, meaningful);
  Models extended = models_with(tower->models, kernel->rules.count - 1);
  if (statement.kind == RULE_LEMMA) record(trial, &trial->lemmas, extended.count == tower->models.count);
  bool adopted = extended.count <= MAX_MODELS;
  memory_free(kernel->terms.memory, adopted ? tower->models.items : extended.items);
  if (!adopted) return;
  tower->models = extended;
  tower->chain[tower->length++] = kernel->languages.count - 1;
}

static Tower grow_tower(Trial *trial) {
  Kernel *kernel = trial->explorer.kernel;
  kernel_open_language(kernel, "empty", NULL, 0);
  Tower tower = {.chain = {kernel->open_language}, .length = 1};
  PUSH(kernel->terms.memory, tower.models, (Model){.kernel = kernel, .universe = trial->seed % 4 ? 2 : 3});
  for (int i = 0; i < RULES_TRIED; i++) try_rule(trial, &tower);
  trial->models += tower.models.count;
  return tower;
}

// Extends the base, if there is one, to the last rule of the source. Whether the kernel accepts all it owes.
static bool try_case(Trial *trial, LanguageId source, const Tower *target, CompilerId base, Term *image) {
  Explorer *explorer = &trial->explorer;
  Kernel *kernel = explorer->kernel;
  LanguageId language = target->chain[target->length - 1];
  RuleId rule = kernel->languages.items[source].first_rule;
  Statement goal = kernel->rules.items[rule].statement;
  ObligationId id = kernel->obligations.count;
  explorer->log.count = 0;
  if (!kernel_open_compiler(kernel, "pass", source, language, &base, base != NO_ID)) return false;
  if (goal.kind < RULE_EQUATION) {
    if (!kernel_translate_statement(kernel, kernel->open_compiler, &goal)) return false;
    suppose(explorer, language, goal, 20);
    *image = some_term_of(explorer, goal.sort);
    kernel_add_case(kernel, rule, *image);
  }
  bool proved = kernel_close_compiler(kernel);
  for (; proved && id < kernel->obligations.count; id++)
    proved = attempt(trial, id, target->models, goal.kind < RULE_EQUATION ? 4 : 60);
  return proved;
}

// A compiler that preserves its source turns each model of the target into a model of the source.
static void grow_compiler(Trial *trial, const Tower *source, const Tower *target) {
  Kernel *kernel = trial->explorer.kernel;
  Model *induced = memory_keep(kernel->terms.memory, NULL, target->models.count * sizeof(Model));
  CompilerId base = NO_ID;
  for (uint32_t at = 1; at < source->length; at++, base = kernel->compilers.count - 1) {
    Term image = NO_TERM;
    for (int tries = 1; !try_case(trial, source->chain[at], target, base, &image); tries++)
      if (tries == CASES_TRIED) return;
    RuleId rule = kernel->languages.items[source->chain[at]].first_rule;
    bool holds = true;
    for (uint32_t i = 0; i < target->models.count; i++) {
      induced[i].kernel = kernel;
      induced[i].universe = target->models.items[i].universe;
      holds = holds && (image ? interpret_by_image(&induced[i], rule, &target->models.items[i], image)
                              : sides_agree(&induced[i], &kernel->rules.items[rule].statement));
    }
    record(trial, image ? &trial->cases : &trial->preserved, holds);
  }
}

static void report(Tap *tap, Tally tally, const char *title) {
  tap_ok(tap, tally.checked >= 20 && !tally.false_ones, title);
  printf("# %" PRIu64 " checked, %" PRIu64 " false\n", tally.checked, tally.false_ones);
}

int main(void) {
  const char *wanted = getenv("THEORIES");
  uint64_t seeds = wanted ? strtoull(wanted, NULL, 10) : 80;
  Trial trial = {0};
  for (trial.seed = 1; trial.seed <= seeds; trial.seed++) {
    Memory memory = {0};
    Kernel kernel;
    kernel_init(&kernel, &memory);
    term_variable(&kernel.terms, 0);
    trial.explorer = (Explorer){&kernel, trial.seed, .accepted = trial.explorer.accepted,
                                .refused = trial.explorer.refused};
    Tower first = grow_tower(&trial), second = grow_tower(&trial);
    grow_compiler(&trial, &first, &second);
    grow_compiler(&trial, &second, &first);
    grow_compiler(&trial, &first, &first);
    memory_release(&memory);
  }
  Tap tap = {0};
  printf("# %" PRIu64 " theories with %" PRIu64 " models; %" PRIu64 " steps accepted, %" PRIu64 " refused\n",
         2 * seeds, trial.models, trial.explorer.accepted, trial.explorer.refused);
  report(&tap, trial.facts, "a well-formed term has a value, which lies in its sort");
  report(&tap, trial.equalities, "equal terms have one value");
  report(&tap, trial.rules, "a well-formed rule has a meaning");
  report(&tap, trial.lemmas, "a proved lemma is true");
  report(&tap, trial.cases, "an accepted case gives its former a meaning of the right sort");
  report(&tap, trial.preserved, "a source equation is true under an accepted compiler");
  return tap_finish(&tap);
}
