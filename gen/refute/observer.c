#include "gen/refute/observer.h"

#include "theory/calculus.h"

#include <string.h>

enum { SHORT_RUN = 2000, LARGEST_RESULT = 60, REWRITES_IN_A_RUN = 40 };

void observer_init(Observer *observer, Rewriter *rewriter, Scope scope) {
  Memory *memory = rewriter->theory->memory;
  *observer = (Observer){rewriter, scope, SHORT_RUN, .results = {{.memory = memory}, {.memory = memory}}};
  rewriter_compute(rewriter, scope, (Variables){0}, SHORT_RUN);
}

bool observer_use_machine(Observer *observer, MachineJob *job, Evaluation *evaluation) {
  if (evaluation->system.oversized != NO_ID) return false;
  display_init(&observer->whole, evaluation);
  display_finish(&observer->whole);
  display_init(&observer->shown, evaluation);
  display_add_patterns(&observer->shown);
  display_finish(&observer->shown);
  if (!observer->shown.templates.count) return false;
  evaluation_start(evaluation);
  observer->job = job;
  observer->evaluation = evaluation;
  return true;
}

void observer_free(Observer *observer) {
  Memory *memory = observer->rewriter->theory->memory;
  for (int side = 0; side < 2; side++) memory_free(memory, observer->results[side].bytes);
  map_clear(memory, &observer->starts);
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

static RunEnd run_once(Observer *observer, Display *display, Term start, Text *result) {
  Evaluation *evaluation = observer->evaluation;
  Machine *machine = &evaluation->machine;
  machine->frame = machine->stack;
  machine->fuel = (int64_t)observer->fuel;
  display->agenda.count = 0;
  text_clear(&display->text);
  text_clear(result);
  bool ended = machine_load(machine, &evaluation->code, start) && display_result(display, result);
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
  if (!starts[0]) return SEEN_ALIKE;
  RunEnd ends[2];
  for (int side = 0; side < 2; side++)
    ends[side] = run_once(observer, &observer->whole, starts[side], &observer->results[side]);
  if (ends[0] == ends[1] && same_results(observer)) return SEEN_ALIKE;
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

Term observer_normalize(Observer *observer, Term term) {
  Rewriter *rewriter = observer->rewriter;
  if (rewriter_exhausted(rewriter)) rewriter_restart(rewriter, observer->fuel);
  rewriter->budget = observer->fuel;
  term = rewrite_normalize(rewriter, term);
  observer->work += 1 + observer->fuel - rewriter->budget;
  return rewriter_exhausted(rewriter) ? NO_TERM : term;
}

static bool is_numeral(const Observer *observer, Term term) {
  Theory *theory = observer->rewriter->theory;
  Term sort = kernel_sort_of(&theory->kernel, term);
  if (!sort) return false;
  Numerals numerals = numerals_of(theory, observer->scope.language, theory_node(theory, sort).head);
  Node node = theory_node(theory, term);
  while (node.head == numerals.succ) node = theory_node(theory, node.args[node.arity - 1]);
  return node.head == numerals.zero;
}

// Whether an equation that normalization leaves alone, or one that lacks only a witness, might change the
// root.
static bool might_change(Observer *observer, Term term) {
  Rewriter *rewriter = observer->rewriter;
  RuleList rules = {0};
  equations_list(&rewriter->equations, observer->scope, LIST_SIDE, theory_node(rewriter->theory, term).head,
                 &rules);
  bool matches = false;
  for (uint32_t i = 0; i < rules.count && !matches; i++)
    for (int right = 0; right <= (rewriter->equations.rules.items[rules.items[i]].use == USE_ON_DEMAND);
         right++) {
      Match match;
      match_begin(rewriter, &match, rules.items[i], MATCH_NORMAL);
      matches |= match_term(rewriter, &match, right ? match.statement->right : match.statement->left, term);
    }
  memory_free(rewriter->theory->memory, rules.items);
  return matches;
}

// An argument whose sort builds a context of its own may be code that never runs.
static bool binds(const Observer *observer, RuleId former, uint32_t premise) {
  const Theory *theory = observer->rewriter->theory;
  Calculi calculi;
  calculi_of(theory, observer->scope.language, &calculi);
  Node sort = theory_node(theory, theory_statement(theory, former)->premises[premise]);
  for (uint32_t i = 0; i < calculi.count; i++) {
    const Action *action = calculus_action(&calculi.items[i], sort.head);
    if (action && !node_is_variable(theory_node(theory, sort.args[action->context_at]))) return true;
  }
  return false;
}

static bool differ_in_numerals(Observer *observer, Term left, Term right) {
  if (is_numeral(observer, left) && is_numeral(observer, right)) return true;
  const Theory *theory = observer->rewriter->theory;
  Node first = theory_node(theory, left), second = theory_node(theory, right);
  if (first.head != second.head || might_change(observer, left) || might_change(observer, right))
    return false;
  for (uint32_t i = 0; i < first.arity; i++)
    if (first.args[i] != second.args[i] &&
        (binds(observer, first.head, i) || !differ_in_numerals(observer, first.args[i], second.args[i])))
      return false;
  return true;
}

static uint32_t written_size(const Theory *theory, Term term, uint32_t most) {
  Node node = theory_node(theory, term);
  uint32_t size = 1;
  for (uint32_t i = 0; i < node.arity && size <= most; i++)
    if (theory_is_written(theory, node.head, i)) size += written_size(theory, node.args[i], most - size);
  return size;
}

static Sighting compare_normal_forms(Observer *observer, const Term *programs) {
  for (int side = 0; side < 2; side++)
    if (!(observer->normal[side] = observer_normalize(observer, programs[side]))) return SEEN_ALIKE;
  if (observer->normal[0] == observer->normal[1]) return SEEN_ALIKE;
  for (int side = 0; side < 2; side++)
    if (written_size(observer->rewriter->theory, observer->normal[side], LARGEST_RESULT) > LARGEST_RESULT)
      return SEEN_HIDDEN;
  return differ_in_numerals(observer, observer->normal[0], observer->normal[1]) ? SEEN_APART : SEEN_HIDDEN;
}

Sighting observe(Observer *observer, const Term *programs, Term sort) {
  if (programs[0] == programs[1]) return SEEN_ALIKE;
  return observer->evaluation ? compare_runs(observer, programs, sort)
                              : compare_normal_forms(observer, programs);
}
