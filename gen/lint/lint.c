// `pyrosome lint`: looks for a collapse, and for rules that are likely mistakes.
#include "gen/lint/linter.h"
#include "print/print.h"

#include <unistd.h>

Scope lint_scope(const Linter *linter, LanguageId language) {
  Scope scope = {language, NO_ID};
  for (uint32_t i = 0; i < linter->unproved.count; i++)
    if (kernel_in_scope(&linter->theory->kernel, scope, linter->unproved.items[i]))
      scope.limit = linter->unproved.items[i];
  return scope;
}

void lint_warn(Linter *linter, RuleId rule, Text *message) {
  if (!map_get(&linter->allowed, rule + 1)) {
    Problem warning = {linter->call->memory, STATUS_OK, linter->theory->rules.items[rule].place,
                       text_string(message)};
    problem_print(&linter->out, &warning, wants_colour(STDOUT_FILENO));
    call_print(linter->call, &linter->out);
    linter->warnings++;
  }
  memory_free(message->memory, message->bytes);
}

void lint_add_term(Linter *linter, Text *out, const char *text, LanguageId language, const Phrase *phrase,
                   Term term) {
  PrintStyle style = {.theory = linter->theory,
                      .language = language,
                      .names = phrase->names,
                      .name_count = phrase->statement.arity,
                      .sorts = phrase->statement.premises};
  text_add(out, text);
  print_term(out, &style, term);
}

// A lemma that is not proved would let anything be derived.
static void prove_rules(Linter *linter) {
  Kernel *kernel = &linter->theory->kernel;
  for (ObligationId id = 0; id < kernel->obligations.count; id++) {
    RuleId rule = kernel->obligations.items[id].rule;
    if (kernel->obligations.items[id].compiler != NO_ID) continue;
    prove_obligation(linter->prover, id, linter->call->fuel);
    if (kernel->obligations.items[id].proved) continue;
    PUSH(linter->call->memory, linter->unproved, rule);
    Text message = {.memory = linter->call->memory};
    text_format(&message,
                "`%s` is not proved, so it and the rules after it are left out\n`pyrosome check` says why",
                theory_rule_name(linter->theory, rule));
    lint_warn(linter, rule, &message);
  }
}

static void choose_language(Linter *linter, Map *chosen, LanguageId language) {
  if (map_get(chosen, language + 1)) return;
  map_put(linter->call->memory, chosen, language + 1, 1);
  PUSH(linter->call->memory, linter->languages, language);
}

static void choose_languages(Linter *linter, const Module *module, Map *chosen) {
  const Theory *theory = linter->theory;
  for (uint32_t i = 0; i < module->declarations.count; i++) {
    Declaration declaration = module->declarations.items[i];
    if (declaration.kind == DECLARED_LANGUAGE) choose_language(linter, chosen, declaration.id);
    if (declaration.kind == DECLARED_COMPILER) {
      choose_language(linter, chosen, theory->kernel.compilers.items[declaration.id].source);
      choose_language(linter, chosen, theory->kernel.compilers.items[declaration.id].target);
    }
    const Pipeline *pipeline =
        declaration.kind == DECLARED_PIPELINE ? &theory->pipelines.items[declaration.id] : NULL;
    for (uint32_t stage = 0; pipeline && stage <= pipeline->pass_count; stage++)
      choose_language(linter, chosen, pipeline_language(theory, pipeline, stage));
  }
}

// Of two with the same rules, the later stays, since it has the more notes.
static void find_largest(Linter *linter) {
  const Kernel *kernel = &linter->theory->kernel;
  for (uint32_t i = 0; i < linter->languages.count; i++) {
    LanguageId language = linter->languages.items[i];
    bool largest = true;
    for (uint32_t j = linter->languages.count; largest && j-- > 0;) {
      LanguageId other = linter->languages.items[j];
      largest = other == language || lint_scope(linter, other).limit != NO_ID ||
                kernel_first_outside(kernel, language, other) != NO_ID ||
                (other < language && kernel_first_outside(kernel, other, language) == NO_ID);
    }
    if (largest) PUSH(linter->call->memory, linter->largest, language);
  }
}

static void read_allowances(Linter *linter) {
  const Theory *theory = linter->theory;
  for (uint32_t i = 0; i < linter->languages.count; i++) {
    uint32_t cursor = 0;
    for (const Note *note = NULL;
         (note = theory_next_note(theory, linter->languages.items[i], "lint allow", &cursor));)
      for (uint32_t j = 0; j < note->rule_count; j++)
        map_put(theory->memory, &linter->allowed, note->rules[j] + 1, 1);
  }
}

static Status run_lint(Call *call) {
  if (!call_expand_folders(call)) return call->problem.status;
  const SpecFile **files = memory_keep(call->memory, NULL, call->operands.count * sizeof *files);
  Specs *specs = call_load(call, call->operands.count, files);
  if (!specs) return call->problem.status;
  Linter linter = {.call = call,
                   .theory = &specs->theory,
                   .prover = prover_new(&specs->theory, specs->rewriter),
                   .rewriter = specs->rewriter,
                   .out.memory = call->memory};
  Map chosen = {0};
  for (uint32_t i = 0; i < call->operands.count; i++) choose_languages(&linter, &files[i]->module, &chosen);
  prove_rules(&linter);
  read_allowances(&linter);
  find_largest(&linter);
  for (uint32_t i = 0; i < linter.languages.count; i++) {
    lint_own_rules(&linter, linter.languages.items[i]);
    lint_critical_pairs(&linter, linter.languages.items[i]);
  }
  lint_substitution(&linter);
  lint_contexts(&linter);
  lint_collapses(&linter);
  text_format(&linter.out, "%u language%s, %u warning%s, ", linter.languages.count,
              linter.languages.count == 1 ? "" : "s", linter.warnings, linter.warnings == 1 ? "" : "s");
  if (linter.collapses) {
    text_format(&linter.out, "%u collapse%s\n", linter.collapses, linter.collapses == 1 ? "" : "s");
  } else {
    text_add(&linter.out, "no collapse found\n");
  }
  call_print(call, &linter.out);
  return linter.collapses ? STATUS_UNPROVED : STATUS_OK;
}

const Command lint_command = {
    .name = "lint",
    .operands = "FILE...",
    .summary = "look for a language that collapses, and warn of doubtful rules\n"
               "It exits 1 only for a collapse. A folder stands for the specs below it.",
    .loads_specs = true,
    .run = run_lint,
};
