// `pyrosome explain`: the proof of an obligation, as a chain of equations.
#include "gen/command.h"
#include "gen/show/proof.h"
#include "gen/typeset/relations.h"

#include <string.h>

static bool declares(const Module *module, Declaration wanted) {
  for (uint32_t i = 0; i < module->declarations.count; i++)
    if (module->declarations.items[i].kind == wanted.kind && module->declarations.items[i].id == wanted.id)
      return true;
  return false;
}

// How well the obligation answers to the name; 0 if not at all. That a rule is well sorted is seldom what is
// asked, and the file's own obligations come before those of what it requires.
static uint32_t relevance(const Theory *theory, const Module *module, ObligationId id, const char *name) {
  Obligation owed = theory->kernel.obligations.items[id];
  Text title = {.memory = theory->memory};
  obligation_title(&title, theory, id);
  bool named = !strcmp(title.bytes, name) || !strcmp(theory_rule_name(theory, owed.rule), name);
  memory_free(title.memory, title.bytes);
  if (!named) return 0;
  bool substantial = owed.compiler != NO_ID || theory_statement(theory, owed.rule)->kind == RULE_LEMMA;
  return 1U + 2U * substantial + declares(module, obligation_owner(theory, id));
}

static bool choose(Call *call, const Theory *theory, const SpecFile *file, const char *name, Ids *chosen) {
  uint32_t best = 1, earlier = chosen->count;
  for (ObligationId id = 0; id < theory->obligations.count; id++) {
    uint32_t rank = relevance(theory, &file->module, id, name);
    if (rank > best) best = rank, chosen->count = earlier;
    if (rank == best) PUSH(call->memory, *chosen, id);
  }
  return chosen->count > earlier ||
         problem_report(&call->problem, STATUS_MALFORMED, (Place){0},
                        "no obligation of %s is named `%s`\n`pyrosome check` lists them, as OWNER: RULE",
                        file->source->name, name);
}

static void explain_failure(Typesetter *page, Specs *specs, ObligationId id, const Attempt *attempt) {
  text_add(page->out, "\n");
  typeset_part(page, PART_REMARK, "not proved");
  for (const char *line = failure_lines(specs, id, attempt); *line; line += strspn(line, "\n")) {
    size_t length = strcspn(line, "\n");
    typeset_part(page, PART_REMARK, "%.*s", (int)length, line);
    line += length;
  }
}

static bool explain(Typesetter *page, Call *call, Specs *specs, Prover *prover, ObligationId id) {
  Theory *theory = &specs->theory;
  Attempt attempt = prove_or_refute(specs, prover, id, call->fuel);
  Obligation owed = theory->kernel.obligations.items[id];
  typeset_part(page, PART_HEADING, "%s: %s", declaration_name(theory, obligation_owner(theory, id)),
               theory_rule_name(theory, owed.rule));
  typeset_open(page, PART_RULES);
  typeset_rule(page, owed.rule);
  typeset_close(page, PART_RULES);
  if (owed.proved)
    typeset_proof(page, id, attempt.steps);
  else
    explain_failure(page, specs, id, &attempt);
  return owed.proved;
}

static Status run_explain(Call *call) {
  if (call->operands.count < 2) {
    problem_report(&call->problem, STATUS_MALFORMED, (Place){0}, "name a rule after the file");
    return STATUS_MALFORMED;
  }
  const SpecFile *file;
  Specs *specs = call_load(call, 1, &file);
  if (!specs) return call->problem.status;
  Ids chosen = {0};
  for (uint32_t i = 1; i < call->operands.count; i++)
    if (!choose(call, &specs->theory, file, call->operands.items[i], &chosen)) return STATUS_MALFORMED;

  Text out = {.memory = call->memory};
  Typesetter page = {.out = &out,
                     .markup = call_option(call, "--latex") ? &latex_markup : &text_markup,
                     .theory = &specs->theory,
                     .inferred = call_option(call, "--inferred"),
                     .unfolded = call_option(call, "--unfold")};
  Prover *prover = prover_new(&specs->theory, specs->rewriter);
  bool proved = true;
  typeset_open(&page, PART_PAGE);
  for (uint32_t i = 0; i < chosen.count; i++) {
    if (i) text_add(&out, "\n");
    proved &= explain(&page, call, specs, prover, chosen.items[i]);
  }
  typeset_close(&page, PART_PAGE);
  call_print(call, &out);
  return proved ? STATUS_OK : STATUS_UNPROVED;
}

const Command explain_command = {
    .name = "explain",
    .operands = "FILE RULE...",
    .summary = "print the proof of an obligation as a chain of equations\n"
               "Name it by its rule, or as `pyrosome check` does: 'OWNER: RULE'.",
    .loads_specs = true,
    .options = {{"--unfold", NULL, "print every substitution step"},
                {"--inferred", NULL, "print the inferred arguments, and the steps inside them"},
                {"--latex", NULL, "print a LaTeX document"}},
    .run = run_explain,
};
