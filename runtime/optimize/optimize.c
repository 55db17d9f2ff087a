// Evaluates a program in rounds, within one proof. A round can leave a shared value with one use or none, and
// the next one then puts it in its place.
#include "optimize/optimize.h"

#include "optimize/optimizer.h"

enum {
  OPTIMIZE_FUEL = 200000,
  OPTIMIZE_FUEL_PER_NODE = 100,
  OPTIMIZE_MOST_FUEL = 4000000,
  OPTIMIZE_ROUNDS = 12,
  COPY_LIMIT = 16,
  BOLD_COPY_LIMIT = 128,
  BOLD_FUEL = 50000,
  GROWTH_FACTOR = 2,
  GROWTH_ALLOWANCE = 64,
};

static bool takes_equation(void *state, const Match *match) {
  return choice_of(state, match->rule) != CHOICE_LEFT;
}

static bool is_no_heavier(void *state, Term redex, Term outcome) {
  Optimizer *optimizer = state;
  Node node = theory_node(optimizer->theory, redex);
  if (!node_is_variable(node) && theory_statement(optimizer->theory, node.head)->kind == RULE_SORT)
    return true;
  uint32_t weight = scales_weigh(&optimizer->scales, outcome);
  return weight < MAX_WEIGHT && weight <= scales_weigh(&optimizer->scales, redex);
}

static void report_body(Optimizer *optimizer, Term body, Term image) {
  uint32_t origins[FOLLOWED_VARIABLES];
  for (uint32_t i = 0; i < FOLLOWED_VARIABLES; i++) origins[i] = i;
  while (origins[0] != NO_ID) {
    body = without_type_substitutions(&optimizer->scales, body);
    optimizer->watcher.moved(optimizer->watcher.state, body, image, origins);
    if (!is_action(&optimizer->census, body)) return;
    Halves action = halves_of(&optimizer->scales, body);
    for (uint32_t i = 0; i < FOLLOWED_VARIABLES; i++)
      if (origins[i] != NO_ID) origins[i] = census_origin(&optimizer->census, action.first, origins[i]);
    body = action.last;
  }
}

// The head form with its finished arguments, after any equation that had to wait for them.
static Term finish_term(Optimizer *optimizer, Term form, const Term *args) {
  Node node = theory_node(optimizer->theory, form);
  for (uint32_t i = 0; i < node.arity; i++)
    if (args[i] != node.args[i]) report_body(optimizer, node.args[i], args[i]);
  Term term = derive_with_arguments(optimizer->rewriter, form, args);
  Term outcome = step_at_root(optimizer, term, CHOICE_WEIGHED);
  if (!outcome) return term;
  if (!is_no_heavier(optimizer, term, outcome)) outcome = evaluate_strictly(optimizer->rewriter, outcome);
  return is_no_heavier(optimizer, term, outcome) ? outcome : term;
}

// NO_TERM if the fuel ran out: a term that is half evaluated may be huge.
static Term evaluate_round(Optimizer *optimizer, Term program) {
  Memory *memory = optimizer->theory->memory;
  Map finished = {0};
  TermList waiting = {0};
  PUSH(memory, waiting, program);
  while (waiting.count && !optimizer->rewriter->exhausted) {
    uint32_t height = waiting.count;
    Term term = waiting.items[height - 1];
    if (!map_get(&finished, term)) {
      Term form = evaluate_head(optimizer, term), args[MAX_ARITY];
      Node node = theory_node(optimizer->theory, form);
      for (uint32_t i = 0; i < node.arity; i++) {
        args[i] = is_lazy_argument(optimizer, node, i) ? map_get(&finished, node.args[i]) : node.args[i];
        if (!args[i]) PUSH(memory, waiting, node.args[i]);
      }
      if (waiting.count > height && rewriter_spend(optimizer->rewriter)) continue;
      if (waiting.count == height) map_put(memory, &finished, term, finish_term(optimizer, form, args));
    }
    waiting.count--;
  }
  Term output = optimizer->rewriter->exhausted ? NO_TERM : map_get(&finished, program);
  map_clear(memory, &finished);
  map_clear(memory, &optimizer->head_forms);
  memory_free(memory, waiting.items);
  return output;
}

// Goes on until a round changes nothing. False if one ran out of fuel or grew too much, and so was dropped.
static bool evaluate_in_rounds(Optimizer *optimizer, Term *program, uint32_t copy_limit, uint64_t fuel) {
  uint64_t allowed = (uint64_t)GROWTH_FACTOR * scales_weigh(&optimizer->scales, *program) + GROWTH_ALLOWANCE;
  optimizer->copy_limit = copy_limit;
  rewriter_restart(optimizer->rewriter, fuel);
  for (uint32_t round = 0; round < OPTIMIZE_ROUNDS; round++) {
    Term next = evaluate_round(optimizer, *program);
    if (next == *program) break;
    uint32_t weight = next ? scales_weigh(&optimizer->scales, next) : MAX_WEIGHT;
    if (weight == MAX_WEIGHT || weight > allowed) return false;
    *program = next;
  }
  return true;
}

// If copying small values goes wrong, only single nodes are copied. If it goes well, larger ones get a short
// try, in case the copies then reduce away.
static Term evaluate_code(Optimizer *optimizer, Term input, uint64_t fuel) {
  Term program = input;
  if (!evaluate_in_rounds(optimizer, &program, COPY_LIMIT, fuel)) {
    if (program == input) evaluate_in_rounds(optimizer, &program, 1, fuel / 4);
    return program;
  }
  Term bold = program;
  evaluate_in_rounds(optimizer, &bold, BOLD_COPY_LIMIT, fuel < BOLD_FUEL ? fuel : BOLD_FUEL);
  return scales_weigh(&optimizer->scales, bold) < scales_weigh(&optimizer->scales, program) ? bold : program;
}

static Term evaluate_partially(Optimizer *optimizer, Term input, uint64_t fuel) {
  if (!fuel) {
    fuel = OPTIMIZE_FUEL + (uint64_t)OPTIMIZE_FUEL_PER_NODE * scales_weigh(&optimizer->scales, input);
    if (fuel > OPTIMIZE_MOST_FUEL) fuel = OPTIMIZE_MOST_FUEL;
  }
  rewriter_restart(optimizer->rewriter, fuel);
  // In a linear calculus, rewriting alone does not see past exchanges.
  Term output = input;
  if (wiring_normalize(optimizer->prover, &output, 1) != WIRING_ABSENT)
    return is_no_heavier(optimizer, input, output) ? output : input;
  return is_lazy_term(optimizer, input) ? evaluate_code(optimizer, input, fuel)
                                        : rewrite_normalize(optimizer->rewriter, input);
}

static Term run_optimizer(Prover *prover, LanguageId language, Term input, uint64_t fuel,
                          BodyWatcher watcher) {
  Theory *theory = prover->theory;
  Rewriter *rewriter = prover->rewriter;
  Optimizer optimizer = {.prover = prover,
                         .theory = theory,
                         .rewriter = rewriter,
                         .watcher = watcher,
                         .scales = scales_new(theory, language)};
  choices_prepare(&optimizer, language);
  optimizer.census = (Census){.scales = &optimizer.scales, .calculus = optimizer.calculus};
  rewriter->allows = takes_equation;
  rewriter->keeps = is_no_heavier;
  rewriter->hook_state = &optimizer;
  Term output = evaluate_partially(&optimizer, input, fuel);
  rewriter->allows = NULL;
  rewriter->keeps = NULL;
  rewriter->hook_state = NULL;
  census_free(&optimizer.census);
  scales_free(&optimizer.scales);
  map_clear(theory->memory, &optimizer.choices);
  map_clear(theory->memory, &optimizer.lazy_sorts);
  map_clear(theory->memory, &optimizer.projecting);
  memory_free(theory->memory, optimizer.frames.items);
  return output;
}

bool optimize_program(Prover *prover, LanguageId language, Phrase *program, uint64_t fuel,
                      BodyWatcher watcher, Problem *problem) {
  Kernel *kernel = &prover->theory->kernel;
  Term input = program->statement.left;
  // The program was type-checked before, within the user's own budget.
  Budgets typing = {UINT32_MAX, DEFAULT_PROOF_BUDGET, DEFAULT_PROOF_BUDGET};
  bool typed = prover_show_claim(prover, (Scope){language, NO_ID}, program->statement, NULL, typing).stop ==
               STOP_PROVED;
  Term output = typed ? run_optimizer(prover, language, input, fuel, watcher) : NO_TERM;
  if (!typed || !kernel_equal(kernel, input, output) || !kernel_conclude(kernel))
    return problem_report(problem, STATUS_UNPROVED, (Place){0},
                          "the kernel did not accept the optimized program");
  program->statement.left = program->statement.right = output;
  return true;
}
