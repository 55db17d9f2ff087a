// `pyrosome report`: tries every obligation, and writes one HTML page about the specs.
#include "gen/report/report.h"

#include "gen/command.h"
#include "gen/failure.h"
#include "gen/disk.h"
#include "gen/show/proof.h"

static void write_failure(Typesetter *page, Specs *specs, ObligationId id, const Attempt *attempt) {
  Text failure = {.memory = page->theory->memory};
  failure_print(&failure, specs, id, attempt);
  text_add(page->out, "<pre>");
  typeset_words(page, failure.bytes);
  text_add(page->out, "</pre>");
}

static void try_obligation(Report *report, Call *call, Specs *specs, Prover *prover, ObligationId id) {
  Theory *theory = &specs->theory;
  Attempt attempt = prove_obligation(prover, id, call->fuel);
  Obligation owed = theory->kernel.obligations.items[id];
  Declaration owner = obligation_owner(theory, id);
  Account *account = &report->accounts[owner.kind][owner.id];
  PUSH(call->memory, account->obligations, id);

  Text proof = {.memory = call->memory};
  Typesetter page = report->page;
  page.out = &proof;
  // A language's rules stand just above its obligations.
  if (owed.compiler != NO_ID) typeset_rule(&page, owed.rule);
  if (owed.proved) {
    typeset_proof(&page, id, attempt.steps);
  } else {
    write_failure(&page, specs, id, &attempt);
    account->failures++;
    PUSH(call->memory, report->failures, id);
  }
  report->proofs[id] = proof.bytes;
}

static Status run_report(Call *call) {
  Memory *memory = call->memory;
  Text title = {.memory = memory}, out = {.memory = memory};
  for (uint32_t i = 0; i < call->operands.count; i++)
    text_format(&title, "%s%s", i ? ", " : "Pyrosome report on ", call->operands.items[i]);
  Specs *specs = call_expand_folders(call) ? call_load(call, call->operands.count, NULL) : NULL;
  if (!specs) return call->problem.status;

  Theory *theory = &specs->theory;
  Report report = {.page = {.out = &out,
                            .markup = &html_markup,
                            .theory = theory,
                            .generated = true,
                            .inferred = call_option(call, "--inferred"),
                            .unfolded = call_option(call, "--unfold")},
                   .accounts = {memory_keep(memory, NULL, theory->languages.count * sizeof(Account)),
                                memory_keep(memory, NULL, theory->compilers.count * sizeof(Account))},
                   .proofs = memory_keep(memory, NULL, theory->obligations.count * sizeof(char *))};
  Prover *prover = prover_new(theory, specs->rewriter);
  for (ObligationId id = 0; id < theory->obligations.count; id++) try_obligation(&report, call, specs, prover, id);
  report_write(&report, call_option(call, "--title") ? call_option(call, "--title") : title.bytes);

  const char *path = call_option(call, "-o");
  if (!path) {
    call_print(call, &out);
  } else {
    if (!disk_make_parents(path, &call->problem) || !disk_write(path, &out, &call->problem))
      return call->problem.status;
    text_clear(&out);
    text_format(&out, "%s: %u of %u obligations proved\n", path, theory->obligations.count - report.failures.count,
                theory->obligations.count);
    call_print(call, &out);
  }
  return report.failures.count ? STATUS_UNPROVED : STATUS_OK;
}

const Command report_command = {
    .name = "report",
    .operands = "FILE...",
    .summary = "write an HTML page of the specs' rules, cases, verdicts and proofs\n"
               "A folder stands for the specs below it. The page is written even if obligations fail.",
    .loads_specs = true,
    .options = {{"-o", "FILE", "write there, whole or not at all"},
                {"--title", "TEXT", "the page's heading"},
                {"--unfold", NULL, "print every substitution step"},
                {"--inferred", NULL, "print the inferred arguments"}},
    .run = run_report,
};
