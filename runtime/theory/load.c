// The kernel loads the declarations, exactly as it does in a checking driver. This adds what it leaves out.
#include "theory/load.h"

#include <string.h>

// The reading of one file's annotations. The fields after `pipelines_done` wait for the row that takes them.
typedef struct {
  Theory *theory;
  TableLoader *loader;
  Unit *unit;
  uint32_t pipelines_done;
  Phrase phrase;
  uint32_t name_count;
  VECTOR(Phrase) phrases;
  const char *const *words;
  uint32_t word_count;
} Annotator;

static const uint32_t *keep_fields(const Annotator *annotator, uint32_t first) {
  const Ids *fields = &annotator->loader->fields;
  return memory_keep(annotator->theory->memory, fields->items + first,
                     (fields->count - first) * sizeof(uint32_t));
}

static const char *const *keep_strings(const Annotator *annotator, const Table *table) {
  const Ids *fields = &annotator->loader->fields;
  const char **strings = memory_keep(annotator->theory->memory, NULL, fields->count * sizeof *strings);
  for (uint32_t i = 0; i < fields->count; i++) strings[i] = table->names[fields->items[i]];
  return strings;
}

static void restore_language(Theory *theory, const LanguageId *bases, uint32_t count) {
  LanguageId id = theory->languages.count;
  IdSet ancestors = set_new(theory->memory, id);
  set_add(&ancestors, id);
  for (uint32_t i = 0; i < count; i++) set_join(&ancestors, theory->languages.items[bases[i]].ancestors);
  PUSH(theory->memory, theory->languages,
       (LanguageInfo){.bases = bases, .base_count = count, .ancestors = ancestors});
}

static void restore_rule(RuleInfo *info, Phrase phrase, const char *generator) {
  *info = (RuleInfo){.phrase = phrase, .generator = generator};
  IdSet written = {info->written_bits, sizeof info->written_bits / sizeof *info->written_bits};
  for (uint32_t i = 0; i < phrase.written_count; i++) set_add(&written, phrase.written[i]);
}

// Bases and passes come from the rows that the kernel checked.
static void restore_structure(Annotator *annotator) {
  Theory *theory = annotator->theory;
  TableLoader *loader = annotator->loader;
  const Table *table = &annotator->unit->tables->declarations;
  for (uint32_t at = 0; at < table->word_count; at += 2 + table->words[at + 1]) {
    uint32_t kind = table->words[at], count = table->words[at + 1];
    if (kind == ROW_LANGUAGE && tables_read_row(loader, annotator->unit, table, at, "sl"))
      restore_language(theory, keep_fields(annotator, 1), count - 1);
    if (kind == ROW_COMPILER && tables_read_row(loader, annotator->unit, table, at, "sllc"))
      PUSH(theory->memory, theory->compilers,
           (CompilerInfo){.bases = keep_fields(annotator, 3), .base_count = count - 3});
    if (kind == ROW_PIPELINE && tables_read_row(loader, annotator->unit, table, at, "sc"))
      PUSH(theory->memory, theory->pipelines,
           (Pipeline){.name = table->names[loader->fields.items[0]],
                      .passes = keep_fields(annotator, 1),
                      .pass_count = count - 1});
  }
}

static void keep_written(Annotator *annotator) {
  const Ids *fields = &annotator->loader->fields;
  uint8_t *written = memory_keep(annotator->theory->memory, NULL, fields->count);
  for (uint32_t i = 0; i < fields->count; i++) written[i] = (uint8_t)fields->items[i];
  annotator->phrase.written = written;
  annotator->phrase.written_count = fields->count;
}

static bool phrase_fits(const Annotator *annotator, uint32_t arity) {
  for (uint32_t i = 0; i < annotator->phrase.written_count; i++)
    if (annotator->phrase.written[i] >= arity) return false;
  return !annotator->phrase.names || annotator->name_count == arity;
}

static Phrase take_phrase(Annotator *annotator, Statement statement) {
  Phrase phrase = annotator->phrase;
  annotator->phrase = (Phrase){0};
  phrase.statement = statement;
  return phrase;
}

static Note take_note(Annotator *annotator, const Table *table) {
  const Ids *fields = &annotator->loader->fields;
  Note note = {.topic = table->names[fields->items[0]],
               .language = fields->items[1],
               .words = annotator->words,
               .word_count = annotator->word_count,
               .rules = keep_fields(annotator, 2),
               .rule_count = fields->count - 2,
               .phrases = memory_keep(annotator->theory->memory, annotator->phrases.items,
                                      annotator->phrases.count * sizeof(Phrase)),
               .phrase_count = annotator->phrases.count};
  annotator->word_count = annotator->phrases.count = 0;
  return note;
}

static bool load_annotation(Annotator *annotator, const Table *table, uint32_t at) {
  static const char *const SHAPES[] = {"s", "n", "rs", "nTTTT", "s", "slR", "-", "sLR"}; // from ROW_NAMES on
  Theory *theory = annotator->theory;
  uint32_t kind = table->words[at];
  if (kind <= ROW_APPLY) return tables_load_row(annotator->loader, annotator->unit, table, at);
  if (kind < ROW_NAMES || kind > ROW_PIPELINE_NOTE ||
      !tables_read_row(annotator->loader, annotator->unit, table, at, SHAPES[kind - ROW_NAMES]))
    return false;
  const uint32_t *field = annotator->loader->fields.items, count = annotator->loader->fields.count;
  switch (kind) {
  case ROW_NAMES:
    annotator->phrase.names = keep_strings(annotator, table);
    annotator->name_count = count;
    return true;
  case ROW_WRITTEN: keep_written(annotator); return true;
  case ROW_ABOUT:
    if (!phrase_fits(annotator, theory_statement(theory, field[0])->arity)) return false;
    restore_rule(&theory->rules.items[field[0]], take_phrase(annotator, *theory_statement(theory, field[0])),
                 count > 1 ? table->names[field[1]] : NULL);
    return true;
  case ROW_PHRASE: {
    if (!phrase_fits(annotator, count - 4)) return false;
    Statement statement = {(RuleKind)field[0], count - 4, keep_fields(annotator, 4),
                           field[1],           field[2],  field[3]};
    PUSH(theory->memory, annotator->phrases, take_phrase(annotator, statement));
    return true;
  }
  case ROW_WORDS:
    annotator->words = keep_strings(annotator, table);
    annotator->word_count = count;
    return true;
  case ROW_NOTE: theory_add_note(theory, take_note(annotator, table)); return true;
  case ROW_PROGRAM:
    if (annotator->pipelines_done == theory->pipelines.count || !annotator->phrases.count) return false;
    theory->pipelines.items[annotator->pipelines_done++].program =
        annotator->phrases.items[--annotator->phrases.count];
    return true;
  default:
    if (!annotator->pipelines_done) return false;
    PUSH(theory->memory, theory->pipelines.items[annotator->pipelines_done - 1].notes,
         take_note(annotator, table));
    return true;
  }
}

// Every item of an array that has only grown is zero: a rule with no names, a place that is nowhere.
#define FILL_TO_MATCH(theory, array)                                                                         \
  (RESERVE((theory)->memory, (theory)->array, (theory)->kernel.array.count),                                 \
   (theory)->array.count = (theory)->kernel.array.count)

bool theory_load(Theory *theory, const Tables *tables, Problem *problem) {
  TableLoader loader = {.kernel = &theory->kernel};
  if (!tables_load(&loader, tables))
    return problem_report(problem, STATUS_MALFORMED, (Place){0}, "the tables of %s are refused: %s",
                          tables->name, theory->kernel.refusal);
  FILL_TO_MATCH(theory, rules);
  FILL_TO_MATCH(theory, cases);
  FILL_TO_MATCH(theory, obligations);
  for (uint32_t i = 0; i < loader.units.count; i++) {
    Unit *unit = &loader.units.items[i];
    Annotator annotator = {theory, &loader, unit, .pipelines_done = theory->pipelines.count};
    restore_structure(&annotator);
    const Table *table = &unit->tables->annotations;
    for (uint32_t at = 0; at < table->word_count; at += 2 + table->words[at + 1])
      if (!load_annotation(&annotator, table, at))
        return problem_report(problem, STATUS_MALFORMED, (Place){0}, "the annotations of %s are damaged",
                              unit->tables->name);
  }
  return true;
}

const Pipeline *theory_find_pipeline(const Theory *theory, const char *name) {
  for (uint32_t i = theory->pipelines.count; i--;)
    if (!strcmp(theory->pipelines.items[i].name, name)) return &theory->pipelines.items[i];
  return NULL;
}
