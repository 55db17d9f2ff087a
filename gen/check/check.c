#include "gen/check/check.h"

#include "gen/check/distinct.h"
#include "gen/check/failure.h"

#include <string.h>

struct Checker {
  Call *call;
  Specs *specs;
  Emitter *emitter;
  Prover *prover;
  bool quiet;
  uint32_t count, failures;
  Text out, title;
};

Checker *checker_new(Call *call, Specs *specs, Emitter *emitter, bool quiet) {
  Checker checker = {call,
                     specs,
                     emitter,
                     prover_new(&specs->theory, specs->rewriter),
                     quiet,
                     .out.memory = call->memory,
                     .title.memory = call->memory};
  return memory_keep(call->memory, &checker, sizeof checker);
}

static void add_verdict(Checker *checker, bool passed) {
  checker->count++;
  checker->failures += !passed;
  if (!passed || !checker->quiet) {
    text_format(&checker->out, "%sok %u - ", passed ? "" : "not ", checker->count);
    tap_add_text(&checker->out, text_string(&checker->title));
    text_add(&checker->out, "\n");
  }
  text_clear(&checker->title);
}

static void check_obligation(Checker *checker, ObligationId id) {
  Theory *theory = &checker->specs->theory;
  Attempt attempt = prove_or_refute(checker->specs, checker->prover, id, checker->call->fuel);
  bool proved = theory->kernel.obligations.items[id].proved;
  obligation_title(&checker->title, theory, id);
  add_verdict(checker, proved);
  if (proved && checker->emitter) emitter_keep_proof(checker->emitter, id, attempt.steps);
  if (proved) return;
  failure_print(&checker->out, checker->specs, id, &attempt);
  call_print(checker->call, &checker->out);
}

static void check_distinct(Checker *checker, const Pipeline *pipeline) {
  uint32_t at = 0;
  while (at < pipeline->notes.count && strcmp(pipeline->notes.items[at].topic, "distinct") != 0) at++;
  if (at == pipeline->notes.count) return;
  Problem problem = {.memory = checker->call->memory};
  bool apart = prove_distinct(checker->prover, pipeline, &problem);
  text_format(&checker->title, "%s: distinct", pipeline->name);
  add_verdict(checker, apart);
  if (!apart) failure_print_problem(&checker->out, &problem);
}

bool check_module(Checker *checker, const Module *module) {
  uint32_t earlier = checker->failures;
  for (uint32_t i = 0; i < module->declarations.count; i++) {
    Declaration declaration = module->declarations.items[i];
    Obligations owed = specs_obligations(checker->specs, declaration);
    for (ObligationId id = owed.first; id < owed.first + owed.count; id++) check_obligation(checker, id);
    if (declaration.kind == DECLARED_PIPELINE)
      check_distinct(checker, &checker->specs->theory.pipelines.items[declaration.id]);
  }
  call_print(checker->call, &checker->out);
  return checker->failures == earlier;
}

static Status run_check(Call *call) {
  Specs *specs = call_expand_folders(call) ? call_load(call, call->operands.count, NULL) : NULL;
  if (!specs) return call->problem.status;
  Checker *checker = checker_new(call, specs, NULL, call_option(call, "--quiet"));
  for (uint32_t i = 0; i < specs->files.count; i++) check_module(checker, &specs->files.items[i]->module);
  if (!checker->quiet) text_format(&checker->out, "1..%u\n", checker->count);
  if (checker->failures) {
    text_format(&checker->out, "# %u of %u obligations not proved\n", checker->failures, checker->count);
  } else {
    text_format(&checker->out, "# %u of %u obligations proved\n", checker->count, checker->count);
  }
  call_print(call, &checker->out);
  return checker->failures ? STATUS_UNPROVED : STATUS_OK;
}

const Command check_command = {
    .name = "check",
    .operands = "FILE...",
    .summary = "prove what the specs owe, and print TAP\n"
               "That includes all that they require. A folder stands for the specs below it.",
    .loads_specs = true,
    .options = {{"--quiet", NULL, "print only failures and a summary"}},
    .run = run_check,
};
