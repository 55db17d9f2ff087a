// The rows that the kernel reads, each rule and case under its text.
#include "gen/emit/sheet.h"
#include "print/print.h"

#include <stdlib.h>
#include <string.h>

static Ids named_fields(Sheet *sheet, const char *name) {
  Ids fields = {0};
  PUSH(sheet->emitter->memory, fields, sheet_name(sheet, name));
  return fields;
}

static void write_title(Sheet *sheet, const char *kind, const char *name) {
  Text heading = {.memory = sheet->emitter->memory};
  text_format(&heading, "======== %s %s", kind, name);
  sheet_heading(sheet, &heading);
}

static void write_rule(Sheet *sheet, RuleId rule) {
  static const char *const KINDS[] = {"sort", "term", "equation", "lemma"};
  Theory *theory = sheet->emitter->theory;
  const Statement *statement = theory_statement(theory, rule);
  const char *name = theory_rule_name(theory, rule), *generator = theory->rules.items[rule].generator;
  if (!sheet->silent) {
    Text heading = {.memory = theory->memory};
    text_format(&heading, "%s %s", KINDS[statement->kind], name);
    if (generator) text_format(&heading, " (made by %s)", generator);
    text_add(&heading, ":  ");
    print_rule(&heading, theory, rule, false);
    sheet_heading(sheet, &heading);
  }
  Ids fields = named_fields(sheet, name);
  sheet_add_statement(sheet, &fields, statement);
  sheet_row(sheet, ROW_SORT + statement->kind, &fields, "r%u = %s", sheet_declare(sheet, SPACE_RULE, rule),
            name);
}

static void write_language(Sheet *sheet, LanguageId id) {
  const Theory *theory = sheet->emitter->theory;
  const Language *language = &theory->kernel.languages.items[id];
  const LanguageInfo *info = &theory->languages.items[id];
  write_title(sheet, "language", language->name);
  Ids fields = named_fields(sheet, language->name);
  sheet_add_numbers(sheet, &fields, SPACE_LANGUAGE, info->bases, info->base_count);
  sheet_row(sheet, ROW_LANGUAGE, &fields, "l%u = %s", sheet_declare(sheet, SPACE_LANGUAGE, id),
            language->name);
  for (uint32_t i = 0; i < language->rule_count; i++) write_rule(sheet, language->first_rule + i);
}

static void write_case(Sheet *sheet, const Case *written) {
  Theory *theory = sheet->emitter->theory;
  if (!sheet->silent) {
    const Compiler *compiler = &theory->kernel.compilers.items[written->compiler];
    const Phrase *phrase = &theory->rules.items[written->rule].phrase;
    PrintStyle style = {.theory = theory,
                        .language = compiler->source,
                        .names = phrase->names,
                        .name_count = phrase->statement.arity};
    Text heading = {.memory = theory->memory};
    text_add(&heading, "case ");
    print_term(&heading, &style, theory_generic(theory, written->rule));
    text_add(&heading, " => ");
    style.language = compiler->target;
    print_term(&heading, &style, written->image);
    sheet_heading(sheet, &heading);
  }
  Ids fields = {0};
  sheet_add_numbers(sheet, &fields, SPACE_RULE, &written->rule, 1);
  sheet_add_numbers(sheet, &fields, SPACE_TERM, &written->image, 1);
  sheet_row(sheet, ROW_CASE, &fields, "%s", theory_rule_name(theory, written->rule));
}

typedef struct {
  const char *module;
  uint32_t position;
  Case written;
} PlacedCase;

static int compare_cases(const void *left, const void *right) {
  const PlacedCase *a = left, *b = right;
  int by_module = strcmp(a->module, b->module);
  return by_module ? by_module : (a->position > b->position) - (a->position < b->position);
}

// The kernel's order of cases may depend on how files were loaded, so they go by the place of their rules.
static void write_cases(Sheet *sheet, CompilerId compiler) {
  const Emitter *emitter = sheet->emitter;
  const Kernel *kernel = &emitter->theory->kernel;
  VECTOR(PlacedCase) cases = {0};
  for (uint32_t at = emitter->first_cases.items[compiler] - 1;
       at < kernel->cases.count && kernel->cases.items[at].compiler == compiler; at++) {
    const Owner *owner = emitter_owner(emitter, SPACE_RULE, kernel->cases.items[at].rule);
    PUSH(
        emitter->memory, cases,
        (PlacedCase){owner ? owner->module->name : "", owner ? owner->position : 0, kernel->cases.items[at]});
  }
  if (cases.count) qsort(cases.items, cases.count, sizeof *cases.items, compare_cases);
  for (uint32_t i = 0; i < cases.count; i++) write_case(sheet, &cases.items[i].written);
  memory_free(emitter->memory, cases.items);
}

static void write_compiler(Sheet *sheet, CompilerId id) {
  const Theory *theory = sheet->emitter->theory;
  const Compiler *compiler = &theory->kernel.compilers.items[id];
  const CompilerInfo *info = &theory->compilers.items[id];
  write_title(sheet, "compiler", compiler->name);
  Ids fields = named_fields(sheet, compiler->name);
  sheet_add_numbers(sheet, &fields, SPACE_LANGUAGE, (LanguageId[]){compiler->source, compiler->target}, 2);
  sheet_add_numbers(sheet, &fields, SPACE_COMPILER, info->bases, info->base_count);
  sheet_row(sheet, ROW_COMPILER, &fields, "c%u = %s", sheet_declare(sheet, SPACE_COMPILER, id),
            compiler->name);
  write_cases(sheet, id);
  sheet_row(sheet, ROW_CLOSE, &fields, "the end of %s", compiler->name);
}

static void write_pipeline(Sheet *sheet, const Pipeline *pipeline) {
  write_title(sheet, "pipeline", pipeline->name);
  Ids fields = named_fields(sheet, pipeline->name);
  sheet_add_numbers(sheet, &fields, SPACE_COMPILER, pipeline->passes, pipeline->pass_count);
  sheet_row(sheet, ROW_PIPELINE, &fields, "%s", pipeline->name);
}

void sheet_fill(Sheet *sheet) {
  const Module *module = sheet->module;
  sheet->declarations.text.memory = sheet->annotations.text.memory = sheet->emitter->memory;
  for (uint32_t i = 0; i < module->imports.count; i++) sheet_import(sheet, module->imports.items[i]);
  sheet->page = &sheet->declarations;
  for (uint32_t i = 0; i < module->declarations.count; i++) {
    Declaration declaration = module->declarations.items[i];
    if (declaration.kind == DECLARED_LANGUAGE) write_language(sheet, declaration.id);
    if (declaration.kind == DECLARED_COMPILER) write_compiler(sheet, declaration.id);
    if (declaration.kind == DECLARED_PIPELINE)
      write_pipeline(sheet, &sheet->emitter->theory->pipelines.items[declaration.id]);
  }
  sheet->page = &sheet->annotations;
  sheet_annotate(sheet);
}
