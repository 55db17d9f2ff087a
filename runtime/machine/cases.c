#include "machine/cases.h"

#include "machine/code.h"

typedef struct {
  Terms *terms;
  CasePlan plan;
} CasePlanner;

static uint32_t add_case_part(CasePlanner *planner, uint32_t part) {
  PUSH(planner->terms->memory, planner->plan.parts, part);
  return planner->plan.parts.count - 1;
}

// The image of a subterm that needs a step is the number of that step, plus 1.
static Term plan_case_step(void *state, Term term, const Term *steps) {
  CasePlanner *planner = state;
  CasePlan *plan = &planner->plan;
  Node node = term_node(planner->terms, term);
  if (node_is_variable(node) || !node.variable_bound) return term;
  CaseStep step = {add_case_part(planner, node.head), plan->operands.count, node.arity};
  PUSH(planner->terms->memory, plan->steps, step);
  fingerprint_add(&plan->fingerprint, node.arity);
  for (uint32_t i = 0; i < node.arity; i++) {
    Node arg = term_node(planner->terms, node.args[i]);
    CaseOperand operand = {OPERAND_STEP, steps[i] - 1};
    if (node_is_variable(arg)) operand = (CaseOperand){OPERAND_ARGUMENT, arg.head - FIRST_VARIABLE};
    if (!arg.variable_bound) operand = (CaseOperand){OPERAND_PART, add_case_part(planner, node.args[i])};
    PUSH(planner->terms->memory, plan->operands, operand);
    fingerprint_add(&plan->fingerprint, (uint64_t)operand.kind << 32 | operand.number);
  }
  return plan->steps.count;
}

CasePlan case_plan(Terms *terms, Term image) {
  CasePlanner planner = {terms, {.fingerprint = 1}};
  Map steps = {0};
  term_rebuild(terms, image, &steps, plan_case_step, &planner);
  map_clear(terms->memory, &steps);
  return planner.plan;
}

void case_plan_free(Memory *memory, CasePlan *plan) {
  memory_free(memory, plan->parts.items);
  memory_free(memory, plan->steps.items);
  memory_free(memory, plan->operands.items);
}

CaseBuilder *case_builder(const Matchers *matchers, Kernel *kernel, const Case *given, const CasePlan *plan) {
  for (uint32_t i = 0; matchers && i < matchers->case_count; i++) {
    if (matchers->cases[i].fingerprint != plan->fingerprint) continue;
    Term variables[MAX_ARITY];
    for (uint32_t j = 0; j < kernel->rules.items[given->rule].statement.arity; j++)
      variables[j] = term_variable(&kernel->terms, j);
    CaseBuilder *build = matchers->cases[i].build;
    return build(&kernel->terms, plan->parts.items, variables) == given->image ? build : NULL;
  }
  return NULL;
}

typedef struct {
  Term image; // NO_TERM until the former is first met
  CaseBuilder *build;
  const uint32_t *parts;
} PreparedCase;

typedef struct {
  const Matchers *matchers;
  Kernel *kernel;
  CompilerId compiler;
  PreparedCase *cases; // for each rule
} CompiledPass;

static bool prepare_case(const CompiledPass *pass, RuleId former) {
  Kernel *kernel = pass->kernel;
  Memory *memory = kernel->terms.memory;
  uint32_t at = kernel_find_case(kernel, pass->compiler, former);
  if (at == NO_ID) return false;
  const Case *given = &kernel->cases.items[at];
  CasePlan plan = case_plan(&kernel->terms, given->image);
  pass->cases[former] =
      (PreparedCase){given->image, case_builder(pass->matchers, kernel, given, &plan),
                     memory_keep(memory, plan.parts.items, plan.parts.count * sizeof(uint32_t))};
  case_plan_free(memory, &plan);
  return true;
}

static Term apply_case(const CompiledPass *pass, Term term, const Term *images) {
  Terms *terms = &pass->kernel->terms;
  Node node = term_node(terms, term);
  if (node_is_variable(node)) return term;
  const PreparedCase *prepared = &pass->cases[node.head];
  if (!prepared->image && !prepare_case(pass, node.head)) return NO_TERM;
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < node.arity; i++) args[i] = images[node.args[i]];
  return prepared->build ? prepared->build(terms, prepared->parts, args)
                         : term_instantiate(terms, prepared->image, args);
}

// An argument's id is below its parent's, so one sweep down finds the subterms, and one sweep up translates.
Term cases_translate(const Matchers *matchers, Kernel *kernel, CompilerId compiler, Term term,
                     TermList *images) {
  CompiledPass pass = {matchers, kernel, compiler,
                       memory_keep(kernel->terms.memory, NULL, kernel->rules.count * sizeof(PreparedCase))};
  RESERVE(kernel->terms.memory, *images, (size_t)term + 1);
  images->count = term + 1;
  Term *all = images->items;
  all[term] = term;
  for (Term at = term; at; at--) {
    if (!all[at]) continue;
    Node node = term_node(&kernel->terms, at);
    for (uint32_t i = 0; i < node.arity; i++) all[node.args[i]] = node.args[i];
  }
  for (Term at = 1; at <= term; at++) {
    if (!all[at]) continue;
    all[at] = apply_case(&pass, at, all);
    if (!all[at]) return NO_TERM;
  }
  return all[term];
}
