// Writes the cases of compilers as C functions, one for all the cases that have the same steps.
#include "machine/cases.h"
#include "gen/matchers/matchers.h"

// In steps. What these leave out is instantiated from the tables.
enum { LONGEST_CASE = 400, CASES_BUDGET = 4000 };

static void write_case_step(Text *out, const CasePlan *plan, uint32_t number) {
  static const char *const forms[][2] = {
      [OPERAND_ARGUMENT] = {"args[", "]"}, [OPERAND_PART] = {"parts[", "]"}, [OPERAND_STEP] = {"t", ""}};
  CaseStep step = plan->steps.items[number];
  for (uint32_t i = 0; i < step.count; i++) {
    CaseOperand operand = plan->operands.items[step.first + i];
    text_format(out, "%sat[%u] = %s%u%s;", i ? " " : "  ", i, forms[operand.kind][0], operand.number,
                forms[operand.kind][1]);
  }
  if (number + 1 < plan->steps.count) text_format(out, " Term t%u =", number);
  if (number + 1 == plan->steps.count) text_add(out, " return");
  text_format(out, " term_make(terms, parts[%u], at, %u);\n", step.head, step.count);
}

static void write_case(Text *out, const CasePlan *plan, const char *former, uint32_t number) {
  uint32_t widest = 0;
  for (uint32_t i = 0; i < plan->steps.count; i++)
    if (plan->steps.items[i].count > widest) widest = plan->steps.items[i].count;
  text_add(out, "\n// ---- the case for ");
  matchers_write_name(out, former);
  text_format(out, "\nstatic Term native_case_%u(Terms *terms, const uint32_t *parts, const Term *args) {\n",
              number);
  text_format(out, "  Term at[%u];\n", widest);
  for (uint32_t i = 0; i < plan->steps.count; i++) write_case_step(out, plan, i);
  text_add(out, "}\n");
}

uint32_t matchers_write_cases(Text *out, Theory *theory, Rewriter *rewriter, const MatcherScope *scope) {
  Kernel *kernel = &theory->kernel;
  Fingerprints written = {0};
  Text table = {.memory = out->memory};
  uint32_t budget = CASES_BUDGET;
  for (uint32_t pass = 0; pass < scope->compiler_count; pass++) {
    CompilerId compiler = scope->compilers[pass];
    RuleList rules = rules_in_order(out->memory, theory, rewriter, kernel->compilers.items[compiler].source);
    for (uint32_t i = 0; i < rules.count; i++) {
      uint32_t at = kernel_find_case(kernel, compiler, rules.items[i]);
      if (at == NO_ID) continue;
      CasePlan plan = case_plan(&kernel->terms, kernel->cases.items[at].image);
      uint32_t steps = plan.steps.count;
      if (steps && steps <= LONGEST_CASE && steps <= budget &&
          !fingerprints_have(&written, plan.fingerprint)) {
        budget -= steps;
        write_case(out, &plan, theory_rule_name(theory, rules.items[i]), written.count);
        text_format(&table, "    {UINT64_C(0x%016llx), native_case_%u},\n",
                    (unsigned long long)plan.fingerprint, written.count);
        PUSH(out->memory, written, plan.fingerprint);
      }
      case_plan_free(theory->memory, &plan);
    }
  }
  if (written.count)
    text_format(out, "\nstatic const struct NativeCase native_cases[] = {\n%s};\n", table.bytes);
  text_clear(&table);
  return written.count;
}
