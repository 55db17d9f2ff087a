// `pyrosome report`: tries every obligation, and writes one HTML page about the specs.
#include "gen/report/report.h"

#include "gen/check/distinct.h"
#include "gen/command.h"
#include "gen/disk.h"
#include "gen/show/proof.h"

#include <string.h>

// Sets the YAML of a failure in two columns: each key, and its value without the quotation marks.
static void write_failure(Typesetter *page, const char *lines) {
  Text value = {.memory = page->theory->memory};
  text_add(page->out, "<div class=failure>");
  for (const char *at = lines; *at; at += strspn(at, "\"\n")) {
    size_t key = strcspn(at, ":-\n");
    text_add(page->out, "<span>");
    page->markup->words(page->out, at, key);
    text_add(page->out, "</span><code>");
    at += strcspn(at, "\"\n");
    for (at += *at == '"'; *at && *at != '"' && *at != '\n'; at++) {
      at += at[0] == '\\' && (at[1] == '"' || at[1] == '\\');
      text_add_bytes(&value, at, 1);
    }
    typeset_words(page, text_string(&value));
    text_clear(&value);
    text_add(page->out, "</code>\n");
  }
  text_add(page->out, "</div>\n");
  memory_free(value.memory, value.bytes);
}

static void try_obligation(Report *report, Call *call, Specs *specs, Prover *prover, ObligationId id) {
  Theory *theory = &specs->theory;
  Attempt attempt = prove_or_refute(specs, prover, id, call->fuel);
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
    write_failure(&page, failure_lines(specs, id, &attempt));
    account->failures++;
    PUSH(call->memory, report->failures, id);
  }
  report->page.folder = page.folder;
  report->proofs[id] = proof.bytes;
}

static const char *problem_text(const Problem *problem) {
  Text text = {.memory = problem->memory};
  problem_print(&text, problem, false);
  return text.bytes;
}

// Gives whether all is well.
static bool try_all(Report *report, Call *call, Specs *specs) {
  const Theory *theory = &specs->theory;
  Prover *prover = prover_new(&specs->theory, specs->rewriter);
  for (ObligationId id = 0; id < theory->obligations.count; id++)
    try_obligation(report, call, specs, prover, id);
  bool well = !report->failures.count;
  for (uint32_t id = 0; id < theory->pipelines.count; id++) {
    Problem problem = {.memory = call->memory};
    if (prove_distinct(prover, &theory->pipelines.items[id], &problem)) continue;
    report->collapses[id] = problem_text(&problem);
    well = false;
  }
  return well;
}

// An ill-sorted rule or case is a failed obligation too, so what was loaded before it is still reported.
static Specs *load_what_loads(Call *call) {
  if (!call_expand_folders(call)) return NULL;
  Specs *specs = specs_new(call->memory, &call->spec_options);
  for (uint32_t i = 0; i < call->operands.count; i++)
    if (!specs_load(specs, call->operands.items[i], NULL, &call->problem))
      return call->problem.status == STATUS_UNPROVED ? specs : NULL;
  return specs;
}

static bool deliver(Call *call, const Report *report) {
  const char *path = call_option(call, "-o");
  Text *out = report->page.out;
  if (path) {
    if (!disk_make_parents(path, &call->problem) || !disk_write(path, out, &call->problem)) return false;
    uint32_t count = report->page.theory->obligations.count;
    text_clear(out);
    text_format(out, "%s: %u of %u obligations proved\n", path, count - report->failures.count, count);
    for (uint32_t id = 0; id < report->page.theory->pipelines.count; id++)
      if (report->collapses[id])
        text_format(out, "%s: the pipeline %s does not keep its `distinct` programs apart\n", path,
                    report->page.theory->pipelines.items[id].name);
  }
  call_print(call, out);
  return true;
}

static Status run_report(Call *call) {
  Memory *memory = call->memory;
  Text title = {.memory = memory}, out = {.memory = memory};
  for (uint32_t i = 0; i < call->operands.count; i++)
    text_format(&title, "%s%s", i ? ", " : "Pyrosome report on ", call->operands.items[i]);
  Specs *specs = load_what_loads(call);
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
                   .proofs = memory_keep(memory, NULL, theory->obligations.count * sizeof(char *)),
                   .collapses = memory_keep(memory, NULL, theory->pipelines.count * sizeof(char *)),
                   .stop = call->problem.status ? problem_text(&call->problem) : NULL};
  bool well = try_all(&report, call, specs) && !report.stop;
  report_write(&report, call_option(call, "--title") ? call_option(call, "--title") : title.bytes);
  if (!deliver(call, &report)) return call->problem.status;
  return well ? STATUS_OK : STATUS_UNPROVED;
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
