#include "gen/refute/observer.h"

#include "gen/refute/limits.h"
#include "prove/search.h"

#include <string.h>

enum { LONGEST_OUTPUT = 1000, BYTES_IN_A_REWRITE = 4, WORK_FOR_A_PROOF_STEP = 4 };
enum { SHORT_RUN = 2000, CANONICAL_FUEL = 20000, LARGEST_RESULT = 60, REWRITES_IN_A_RUN = 40 };

void observer_init(Observer *observer, Rewriter *rewriter, Prover *prover, Scope scope) {
  Memory *memory = rewriter->theory->memory;
  *observer =
      (Observer){rewriter, prover, scope, SHORT_RUN, .results = {{.memory = memory}, {.memory = memory}}};
  rewriter_compute(rewriter, scope, (Variables){0}, SHORT_RUN);
  calculi_of(rewriter->theory, scope.language, &observer->calculi);
}

void observer_declare_distinct(Observer *observer, Term first, Term second) {
  TermPair pair = {observer_normalize(observer, first), observer_normalize(observer, second)};
  PUSH(observer->rewriter->theory->memory, observer->distinct, pair);
}

bool observer_use_machine(Observer *observer, MachineJob *job, Evaluation *evaluation) {
  if (evaluation->system.oversized != NO_ID) return false;
  display_init(&observer->whole, evaluation);
  display_finish(&observer->whole);
  display_init(&observer->shown, evaluation);
  display_add_patterns(&observer->shown);
  display_finish(&observer->shown);
  if (!observer->shown.templates.count) return false;
  observer->whole.most_bytes = observer->shown.most_bytes = LONGEST_OUTPUT;
  evaluation_start(evaluation);
  observer->job = job;
  observer->evaluation = evaluation;
  return true;
}

void observer_free(Observer *observer) {
  Memory *memory = observer->rewriter->theory->memory;
  for (int side = 0; side < 2; side++) memory_free(memory, observer->results[side].bytes);
  map_clear(memory, &observer->starts);
  memory_free(memory, observer->distinct.items);
}

static Term started(Observer *observer, Term program, Term sort) {
  Theory *theory = observer->rewriter->theory;
  Term start = map_get(&observer->starts, sort);
  if (!start) {
    Term hole = term_variable(theory_terms(theory), 0);
    observer->job->program.statement = (Statement){RULE_EQUATION, 1, &sort, hole, hole, sort};
    start = evaluation_starting_term(observer->evaluation);
    observer->job->program.statement = (Statement){0};
    map_put(theory->memory, &observer->starts, sort, start);
  }
  return theory_node(theory, start).variable_bound > 1
             ? NO_TERM
             : term_instantiate(theory_terms(theory), start, &program);
}

typedef enum { RUN_RESULT, RUN_STUCK, RUN_ENDLESS } RunEnd;

typedef struct {
  Display *display;
  Term start;
  Text *result;
} Run;

static bool perform_run(void *state) {
  Run *run = state;
  Evaluation *evaluation = run->display->evaluation;
  return machine_load(&evaluation->machine, &evaluation->code, run->start) &&
         display_result(run->display, run->result);
}

static RunEnd run_once(Observer *observer, Display *display, Term start, Text *result) {
  Evaluation *evaluation = observer->evaluation;
  Machine *machine = &evaluation->machine;
  machine->frame = machine->stack;
  machine->fuel = (int64_t)observer->fuel;
  display->agenda.count = 0;
  text_clear(&display->text);
  text_clear(result);
  bool ended = within_limits(&evaluation->memory, perform_run, &(Run){display, start, result});
  observer->work += display->text.length / BYTES_IN_A_REWRITE;
  observer->work += REWRITES_IN_A_RUN +
                    (machine->fuel < 0 ? observer->fuel : observer->fuel - (uint64_t)machine->fuel) / 16;
  return ended ? RUN_RESULT : machine->fuel < 0 ? RUN_ENDLESS : RUN_STUCK;
}

static bool same_results(const Observer *observer) {
  return !strcmp(text_string(&observer->results[0]), text_string(&observer->results[1]));
}

// Code is shown as `<former>`, and equal code may start with different formers.
static bool shows_code(const Text *result) {
  const char *open = strchr(text_string(result), '<');
  return open && strchr(open, '>');
}

static Sighting compare_runs(Observer *observer, const Term *programs, Term sort) {
  Term starts[] = {started(observer, programs[0], sort), started(observer, programs[1], sort)};
  if (!starts[0]) return SEEN_NOTHING;
  RunEnd ends[2];
  for (int side = 0; side < 2; side++)
    ends[side] = run_once(observer, &observer->whole, starts[side], &observer->results[side]);
  if (ends[0] == ends[1] && same_results(observer)) return ends[0] == RUN_RESULT ? SEEN_ALIKE : SEEN_NOTHING;
  for (int side = 0; side < 2; side++)
    if (ends[side] == RUN_RESULT)
      ends[side] = run_once(observer, &observer->shown, starts[side], &observer->results[side]);
  for (int side = 0; side < 2; side++) observer->endless[side] = ends[side] == RUN_ENDLESS;
  if (ends[0] == RUN_STUCK || ends[1] == RUN_STUCK) return SEEN_HIDDEN;
  if (ends[0] != ends[1]) return SEEN_ENDLESS;
  return same_results(observer) || shows_code(&observer->results[0]) || shows_code(&observer->results[1])
             ? SEEN_HIDDEN
             : SEEN_APART;
}

static Term canonical_form(Observer *observer, Term term) {
  Prover *prover = observer->prover;
  Statement typed = {RULE_EQUATION, 0, NULL, term, term, kernel_sort_of(&prover->theory->kernel, term)};
  Budgets budgets = {CANONICAL_FUEL, 0, 0};
  bool done = prover_show_claim(prover, observer->scope, typed, NULL, budgets).stop == STOP_PROVED &&
              wiring_normalize(prover, &term, 1) == WIRING_DONE;
  observer->work += WORK_FOR_A_PROOF_STEP * (1 + CANONICAL_FUEL - prover->rewriter->budget);
  return done ? term : NO_TERM;
}

Term observer_normalize(Observer *observer, Term term) {
  if (calculi_linear(&observer->calculi) != NO_ID) return canonical_form(observer, term);
  Rewriter *rewriter = observer->rewriter;
  if (rewriter_exhausted(rewriter)) rewriter_restart(rewriter, observer->fuel);
  rewriter->budget = observer->fuel;
  term = rewrite_normalize(rewriter, term);
  observer->work += 1 + observer->fuel - rewriter->budget;
  return rewriter_exhausted(rewriter) ? NO_TERM : term;
}

static bool side_matches(Rewriter *rewriter, RuleId rule, bool right, Term term) {
  Match match;
  match_begin(rewriter, &match, rule, MATCH_NORMAL);
  return match_term(rewriter, &match, right ? match.statement->right : match.statement->left, term);
}

// Whether an equation that normalization leaves alone, or one that lacks only a witness, might change the
// root.
static bool might_change(Observer *observer, Term term) {
  Rewriter *rewriter = observer->rewriter;
  Theory *theory = rewriter->theory;
  RuleList rules = {0};
  Term sort = kernel_sort_of(&theory->kernel, term);
  if (sort)
    equations_list(&rewriter->equations, observer->scope, LIST_IRRELEVANCE, theory_node(theory, sort).head,
                   &rules);
  bool matches = rules.count;
  equations_list(&rewriter->equations, observer->scope, LIST_SIDE, theory_node(theory, term).head, &rules);
  for (uint32_t i = 0; i < rules.count && !matches; i++)
    matches = side_matches(rewriter, rules.items[i], false, term) ||
              (rewriter->equations.rules.items[rules.items[i]].use == USE_ON_DEMAND &&
               side_matches(rewriter, rules.items[i], true, term));
  memory_free(theory->memory, rules.items);
  return matches;
}

static bool is_numeral(Observer *observer, Term term) {
  Theory *theory = observer->rewriter->theory;
  Term sort = kernel_sort_of(&theory->kernel, term);
  if (!sort) return false;
  Numerals numerals = numerals_of(theory, observer->scope.language, theory_node(theory, sort).head);
  for (; !might_change(observer, term);
       term = theory_node(theory, term).args[theory_node(theory, term).arity - 1])
    if (theory_node(theory, term).head != numerals.succ)
      return theory_node(theory, term).head == numerals.zero;
  return false;
}

// An argument whose sort builds a context of its own may be code that never runs.
static bool binds(const Observer *observer, RuleId former, uint32_t premise) {
  const Theory *theory = observer->rewriter->theory;
  Node sort = theory_node(theory, theory_statement(theory, former)->premises[premise]);
  for (uint32_t i = 0; i < observer->calculi.count; i++) {
    const Action *action = calculus_action(&observer->calculi.items[i], sort.head);
    if (action && !node_is_variable(theory_node(theory, sort.args[action->context_at]))) return true;
  }
  return false;
}

// A former that could reduce is stuck, and no result, unless it waits for a variable such as a continuation.
static bool is_stuck(Observer *observer, Node node) {
  const Theory *theory = observer->rewriter->theory;
  for (uint32_t i = 0; i < node.arity; i++)
    for (uint32_t j = 0; j < observer->calculi.count; j++)
      if (theory_node(theory, node.args[i]).head == observer->calculi.items[j].head) return false;
  return rewrite_can_reduce(observer->rewriter, node.head);
}

// An eta law may equate a term that has a variable in it with one that looks quite different.
static bool has_variable(const Observer *observer, Term term) {
  Theory *theory = observer->rewriter->theory;
  Subterms parts = {0};
  subterms_list(theory, &parts, term, true);
  bool found = false;
  for (uint32_t i = 0; i < observer->calculi.count; i++)
    found |= subterms_have_former(theory, &parts, observer->calculi.items[i].head) ||
             subterms_have_former(theory, &parts, observer->calculi.items[i].weaken);
  subterms_free(theory, &parts);
  return found;
}

// The least that any of the places where two normal forms differ shows.
static Sighting compare_data(Observer *observer, Term left, Term right) {
  if (is_numeral(observer, left) && is_numeral(observer, right)) return SEEN_APART;
  if (might_change(observer, left) || might_change(observer, right)) return SEEN_HIDDEN;
  const Theory *theory = observer->rewriter->theory;
  Node first = theory_node(theory, left), second = theory_node(theory, right);
  if (first.head != second.head)
    return has_variable(observer, left) || has_variable(observer, right) ? SEEN_HIDDEN : SEEN_UNLIKE;
  Sighting least = is_stuck(observer, first) ? SEEN_UNLIKE : SEEN_APART;
  for (uint32_t i = 0; i < first.arity && least > SEEN_HIDDEN; i++) {
    if (first.args[i] == second.args[i]) continue;
    Sighting seen =
        binds(observer, first.head, i) ? SEEN_HIDDEN : compare_data(observer, first.args[i], second.args[i]);
    if (seen < least) least = seen;
  }
  return least;
}

static bool are_declared_distinct(const Observer *observer, Term left, Term right) {
  for (uint32_t i = 0; i < observer->distinct.count; i++) {
    TermPair pair = observer->distinct.items[i];
    if ((pair.first == left && pair.second == right) || (pair.first == right && pair.second == left))
      return true;
  }
  return false;
}

uint32_t written_size(const Theory *theory, Term term, uint32_t most) {
  Node node = theory_node(theory, term);
  uint32_t size = 1;
  for (uint32_t i = 0; i < node.arity && size <= most; i++)
    if (theory_is_written(theory, node.head, i)) size += written_size(theory, node.args[i], most - size);
  return size;
}

static Sighting compare_normal_forms(Observer *observer, const Term *programs) {
  for (int side = 0; side < 2; side++)
    if (!(observer->normal[side] = observer_normalize(observer, programs[side]))) return SEEN_NOTHING;
  if (observer->normal[0] == observer->normal[1]) return SEEN_ALIKE;
  if (are_declared_distinct(observer, observer->normal[0], observer->normal[1])) return SEEN_APART;
  for (int side = 0; side < 2; side++)
    if (written_size(observer->rewriter->theory, observer->normal[side], LARGEST_RESULT) > LARGEST_RESULT)
      return SEEN_HIDDEN;
  return compare_data(observer, observer->normal[0], observer->normal[1]);
}

Sighting observe(Observer *observer, const Term *programs, Term sort) {
  if (programs[0] == programs[1]) return SEEN_ALIKE;
  return observer->evaluation ? compare_runs(observer, programs, sort)
                              : compare_normal_forms(observer, programs);
}
