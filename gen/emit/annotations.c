// The rows that only translators read: names, written arguments, notes and the sorts of programs.
#include "gen/emit/sheet.h"

static void write_strings(Sheet *sheet, uint32_t kind, const char *const *strings, uint32_t count) {
  if (!count) return;
  Ids fields = {0};
  Text remark = {.memory = sheet->emitter->memory};
  for (uint32_t i = 0; i < count; i++) {
    PUSH(sheet->emitter->memory, fields, sheet_name(sheet, strings[i]));
    if (!sheet->silent) text_format(&remark, "%s%s", i ? " " : "", strings[i]);
  }
  sheet_row(sheet, kind, &fields, "%s", text_string(&remark));
  text_clear(&remark);
}

static void write_naming(Sheet *sheet, const Phrase *phrase) {
  if (phrase->names) write_strings(sheet, ROW_NAMES, phrase->names, phrase->statement.arity);
  Ids fields = {0};
  for (uint32_t i = 0; i < phrase->written_count; i++)
    PUSH(sheet->emitter->memory, fields, phrase->written[i]);
  if (fields.count) sheet_row(sheet, ROW_WRITTEN, &fields, "the written arguments");
}

static void annotate_language(Sheet *sheet, const Language *language) {
  const Theory *theory = sheet->emitter->theory;
  for (RuleId rule = language->first_rule; rule < language->first_rule + language->rule_count; rule++) {
    const RuleInfo *info = &theory->rules.items[rule];
    write_naming(sheet, &info->phrase);
    Ids fields = {0};
    sheet_add_numbers(sheet, &fields, SPACE_RULE, &rule, 1);
    if (info->generator) PUSH(theory->memory, fields, sheet_name(sheet, info->generator));
    sheet_row(sheet, ROW_ABOUT, &fields, "are those of %s", theory_rule_name(theory, rule));
  }
}

static void write_phrase(Sheet *sheet, const Phrase *phrase) {
  Ids fields = {0};
  PUSH(sheet->emitter->memory, fields, phrase->statement.kind);
  sheet_add_statement(sheet, &fields, &phrase->statement);
  write_naming(sheet, phrase);
  sheet_row(sheet, ROW_PHRASE, &fields, "a phrase");
}

static void write_note(Sheet *sheet, uint32_t kind, const Note *note) {
  for (uint32_t i = 0; i < note->phrase_count; i++) write_phrase(sheet, &note->phrases[i]);
  write_strings(sheet, ROW_WORDS, note->words, note->word_count);
  Ids fields = {0};
  PUSH(sheet->emitter->memory, fields, sheet_name(sheet, note->topic));
  sheet_add_numbers(sheet, &fields, SPACE_LANGUAGE, &note->language, 1);
  sheet_add_numbers(sheet, &fields, SPACE_RULE, note->rules, note->rule_count);
  sheet_row(sheet, kind, &fields, "a note on %s", note->topic);
}

static void annotate_pipeline(Sheet *sheet, const Pipeline *pipeline) {
  write_phrase(sheet, &pipeline->program);
  sheet_row(sheet, ROW_PROGRAM, &(Ids){0}, "is the sort of a program of %s", pipeline->name);
  for (uint32_t i = 0; i < pipeline->notes.count; i++)
    write_note(sheet, ROW_PIPELINE_NOTE, &pipeline->notes.items[i]);
}

void sheet_annotate(Sheet *sheet) {
  const Theory *theory = sheet->emitter->theory;
  for (uint32_t i = 0; i < sheet->module->declarations.count; i++) {
    Declaration declaration = sheet->module->declarations.items[i];
    if (declaration.kind == DECLARED_LANGUAGE)
      annotate_language(sheet, &theory->kernel.languages.items[declaration.id]);
    if (declaration.kind == DECLARED_PIPELINE)
      annotate_pipeline(sheet, &theory->pipelines.items[declaration.id]);
    if (declaration.kind == DECLARED_NOTE) write_note(sheet, ROW_NOTE, &theory->notes.items[declaration.id]);
  }
}
