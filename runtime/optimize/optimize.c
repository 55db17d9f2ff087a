// Normalizes within a proof, and takes back each step whose outcome is heavier than the redex was. So a large
// value is substituted only as far as it is not copied, and what remains of the substitution names it once.
#include "optimize/optimize.h"

#include "optimize/weight.h"
#include "prove/search.h"

#include <string.h>

enum { OPTIMIZE_FUEL = 1000000, OPTIMIZE_FUEL_PER_NODE = 10 };

typedef enum { CHOICE_OPEN, CHOICE_TAKEN, CHOICE_LEFT } Choice;

typedef struct {
  Rewriter *rewriter;
  Scales scales;
  Map choices;     // from an equation, plus 1
  bool only_named; // a spec has listed the equations to take
} Optimizer;

static Term forget_part(void *state, Term term, const Term *images) {
  Theory *theory = state;
  Node node = theory_node(theory, term);
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < node.arity; i++)
    args[i] =
        theory_is_written(theory, node.head, i) ? images[i] : term_variable(theory_terms(theory), MAX_ARITY);
  return term_make(theory_terms(theory), node.head, args, node.arity);
}

// The metavariables in written places, leaving out those inside `part`.
static VariableSet written_outside(Optimizer *optimizer, Term whole, Term part) {
  Theory *theory = optimizer->rewriter->theory;
  Map images = {0};
  if (part) map_put(theory->memory, &images, part, term_variable(theory_terms(theory), MAX_ARITY));
  Term rest = term_rebuild(theory_terms(theory), whole, &images, forget_part, theory);
  map_clear(theory->memory, &images);
  return subterms_variables(theory, &optimizer->rewriter->equations.subterms, rest);
}

static bool copies_contents(Optimizer *optimizer, const Statement *rule, Term part) {
  VariableSet inside = written_outside(optimizer, part, NO_TERM);
  VariableSet outside = written_outside(optimizer, rule->right, part);
  for (uint32_t i = 0; i < rule->arity; i++)
    if (variables_have(inside, i) && variables_have(outside, i) &&
        scales_bulk(&optimizer->scales, rule->premises[i]) != BULK_TYPE)
      return true;
  return false;
}

// Recursion unfolds by keeping a part of the left side whole, and using what is inside that part besides.
static bool unfolds_recursion(Optimizer *optimizer, const Statement *rule) {
  Theory *theory = optimizer->rewriter->theory;
  Subterms left = {0}, right = {0};
  subterms_list(theory, &left, rule->left, true);
  subterms_list(theory, &right, rule->right, true);
  bool unfolds = false;
  for (uint32_t i = 1; i < left.found.count && !unfolds; i++) {
    Term part = left.found.items[i];
    unfolds = theory_node(theory, part).arity && subterms_has(&right, part) &&
              copies_contents(optimizer, rule, part);
  }
  subterms_free(theory, &left);
  subterms_free(theory, &right);
  return unfolds;
}

static Choice choose_by_shape(Optimizer *optimizer, const Statement *rule) {
  Bulk bulk = scales_bulk(&optimizer->scales, rule->left);
  if (!rule->sort || bulk == BULK_TYPE || bulk == BULK_PLUMBING || bulk == BULK_SNOC) return CHOICE_TAKEN;
  return optimizer->only_named || unfolds_recursion(optimizer, rule) ? CHOICE_LEFT : CHOICE_TAKEN;
}

static bool takes_equation(void *state, const Match *match) {
  Optimizer *optimizer = state;
  Choice choice = (Choice)map_get(&optimizer->choices, match->rule + 1);
  if (choice == CHOICE_OPEN) {
    choice = choose_by_shape(optimizer, match->statement);
    map_put(optimizer->rewriter->theory->memory, &optimizer->choices, match->rule + 1, choice);
  }
  return choice == CHOICE_TAKEN;
}

static bool is_no_heavier(void *state, Term redex, Term outcome) {
  Optimizer *optimizer = state;
  const Theory *theory = optimizer->rewriter->theory;
  Node node = theory_node(theory, redex);
  if (!node_is_variable(node) && theory_statement(theory, node.head)->kind == RULE_SORT) return true;
  uint32_t weight = scales_weigh(&optimizer->scales, outcome);
  return weight < MAX_WEIGHT && weight <= scales_weigh(&optimizer->scales, redex);
}

// A later note overrules an earlier one.
static void read_choices(Optimizer *optimizer, LanguageId language) {
  const Theory *theory = optimizer->rewriter->theory;
  uint32_t cursor = 0;
  for (const Note *note = NULL; (note = theory_next_note(theory, language, "optimize", &cursor));) {
    if (!note->word_count) continue;
    optimizer->only_named |= !strcmp(note->words[0], "only");
    Choice choice = strcmp(note->words[0], "except") ? CHOICE_TAKEN : CHOICE_LEFT;
    for (uint32_t i = 0; i < note->rule_count; i++)
      map_put(theory->memory, &optimizer->choices, note->rules[i] + 1, choice);
  }
}

static Term evaluate_partially(Prover *prover, LanguageId language, Term input, uint64_t fuel) {
  Rewriter *rewriter = prover->rewriter;
  Optimizer optimizer = {.rewriter = rewriter, .scales = scales_new(rewriter->theory, language)};
  read_choices(&optimizer, language);
  if (!fuel) fuel = OPTIMIZE_FUEL + (uint64_t)OPTIMIZE_FUEL_PER_NODE * scales_weigh(&optimizer.scales, input);
  rewriter_restart(rewriter, fuel);
  rewriter->allows = takes_equation;
  rewriter->keeps = is_no_heavier;
  rewriter->hook_state = &optimizer;
  // In a linear calculus, rewriting alone does not see past exchanges.
  Term output = input;
  if (wiring_normalize(prover, &output, 1) == WIRING_ABSENT)
    output = rewrite_normalize(rewriter, input);
  else if (!is_no_heavier(&optimizer, input, output))
    output = input;
  rewriter->allows = NULL;
  rewriter->keeps = NULL;
  rewriter->hook_state = NULL;
  scales_free(&optimizer.scales);
  map_clear(rewriter->theory->memory, &optimizer.choices);
  return output;
}

bool optimize_program(Prover *prover, LanguageId language, Phrase *program, uint64_t fuel, Problem *problem) {
  Kernel *kernel = &prover->theory->kernel;
  Term input = program->statement.left;
  // The program was type-checked before, within the user's own budget.
  Budgets typing = {UINT32_MAX, DEFAULT_PROOF_BUDGET, DEFAULT_PROOF_BUDGET};
  bool typed = prover_show_claim(prover, (Scope){language, NO_ID}, program->statement, NULL, typing).stop ==
               STOP_PROVED;
  Term output = typed ? evaluate_partially(prover, language, input, fuel) : NO_TERM;
  if (!typed || !kernel_equal(kernel, input, output) || !kernel_conclude(kernel))
    return problem_report(problem, STATUS_UNPROVED, (Place){0},
                          "the kernel did not accept the optimized program");
  program->statement.left = program->statement.right = output;
  return true;
}
