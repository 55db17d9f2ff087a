// `pyrosome export`: a language in another tool's notation.
#include "gen/command.h"
#include "gen/disk.h"
#include "gen/export/maude.h"
#include "notation/parse.h"

#include <string.h>

// The one with this name; or, with none, the source of the file's last pipeline or else its last language.
static bool choose_language(Call *call, const Theory *theory, const SpecFile *file, LanguageId *language,
                            const char **name) {
  const char *wanted = call->operands.count > 1 ? call->operands.items[1] : NULL;
  *language = NO_ID;
  for (uint32_t i = 0; i < file->module.declarations.count && !wanted; i++) {
    Declaration declaration = file->module.declarations.items[i];
    if (declaration.kind == DECLARED_LANGUAGE)
      *name = theory->kernel.languages.items[*language = declaration.id].name;
    if (declaration.kind != DECLARED_PIPELINE) continue;
    *language = pipeline_language(theory, &theory->pipelines.items[declaration.id], 0);
    *name = theory->pipelines.items[declaration.id].name;
  }
  for (LanguageId id = 0; id < theory->languages.count && wanted; id++)
    if (!strcmp(theory->kernel.languages.items[id].name, *name = wanted)) *language = id;
  if (*language != NO_ID) return true;
  if (wanted)
    return problem_report(&call->problem, STATUS_MALFORMED, (Place){0},
                          "no language is named `%s` in %s or what it requires", wanted, file->source->name);
  return problem_report(&call->problem, STATUS_MALFORMED, (Place){0},
                        "%s declares no language itself: name one after it", file->source->name);
}

static bool read_closed_term(Call *call, Specs *specs, LanguageId language, const char *path, Term *term) {
  Text text = {.memory = call->memory};
  if (!disk_read(path, &text)) return disk_report(&call->problem, "read", path);
  const Source *source = source_decode(path, text_string(&text), text.length, &call->problem);
  RuleTree tree;
  Phrase phrase;
  if (!source || !parse_rule(source, &tree, &call->problem) ||
      !elaborate_phrase(specs->elaborator, language, &tree, NULL, &phrase, &call->problem))
    return false;
  *term = phrase.statement.left;
  return (phrase.statement.sort && !phrase.statement.arity && *term == phrase.statement.right) ||
         problem_report(&call->problem, STATUS_MALFORMED, (Place){source, 0, 0},
                        "--reduce needs a term with no metavariables");
}

static bool export_language(Call *call) {
  if (!call_option(call, "--maude"))
    return problem_report(&call->problem, STATUS_MALFORMED, (Place){0}, "export needs a format: --maude");
  if (call->operands.count > 2)
    return problem_report(&call->problem, STATUS_MALFORMED, (Place){0},
                          "export takes one file and at most one language");
  const SpecFile *file = NULL;
  Specs *specs = call_load(call, 1, &file);
  LanguageId language = NO_ID;
  const char *name = NULL, *path = call_option(call, "--reduce");
  Term term = NO_TERM;
  if (!specs || !choose_language(call, &specs->theory, file, &language, &name) ||
      (path && !read_closed_term(call, specs, language, path, &term)))
    return false;
  System system;
  system_build(&system, call->memory, &specs->theory, specs->rewriter, language, PURPOSE_NORMALIZE);
  Text out = {.memory = call->memory};
  maude_module(&out, &system, name);
  if (term) maude_reduce(&out, &system, term);
  call_print(call, &out);
  return true;
}

static Status run_export(Call *call) { return export_language(call) ? STATUS_OK : call->problem.status; }

const Command export_command = {
    .name = "export",
    .operands = "FILE [LANGUAGE]",
    .summary = "write a language's formers and equations for another tool",
    .loads_specs = true,
    .options = {{"--maude", NULL, "as a functional module of Maude"},
                {"--reduce", "FILE",
                 "add a command that reduces this term, which is in the prefix notation"}},
    .run = run_export,
};
