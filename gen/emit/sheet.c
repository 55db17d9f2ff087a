#include "gen/emit/sheet.h"

#include <string.h>

enum { REMARK_COLUMN = 46 };

#define NAMED(kind) [kind] = #kind
static const char *const KIND_NAMES[] = {
    NAMED(ROW_USE_LANGUAGE), NAMED(ROW_USE_RULE),     NAMED(ROW_USE_COMPILER), NAMED(ROW_VARIABLE),
    NAMED(ROW_APPLY),        NAMED(ROW_LANGUAGE),     NAMED(ROW_SORT),         NAMED(ROW_TERM),
    NAMED(ROW_EQUATION),     NAMED(ROW_LEMMA),        NAMED(ROW_COMPILER),     NAMED(ROW_CASE),
    NAMED(ROW_CLOSE),        NAMED(ROW_PIPELINE),     NAMED(ROW_NAMES),        NAMED(ROW_WRITTEN),
    NAMED(ROW_ABOUT),        NAMED(ROW_PHRASE),       NAMED(ROW_WORDS),        NAMED(ROW_NOTE),
    NAMED(ROW_PROGRAM),      NAMED(ROW_PIPELINE_NOTE)};

static void write_row(Text *out, uint32_t kind, const Ids *fields, const char *remark) {
  size_t start = out->length;
  text_format(out, "    %s, %u,", KIND_NAMES[kind], fields->count);
  for (uint32_t i = 0; i < fields->count; i++) text_format(out, "%s%u,", i ? " " : "  ", fields->items[i]);
  size_t width = out->length - start;
  text_format(out, "%*s // ", width < REMARK_COLUMN ? (int)(REMARK_COLUMN - width) : 0, "");
  emit_remark(out, remark);
}

void sheet_row(Sheet *sheet, uint32_t kind, Ids *fields, const char *format, ...) {
  Memory *memory = sheet->emitter->memory;
  PUSH(memory, sheet->page->words, kind);
  PUSH(memory, sheet->page->words, fields->count);
  for (uint32_t i = 0; i < fields->count; i++) PUSH(memory, sheet->page->words, fields->items[i]);
  if (!sheet->silent) {
    Text remark = {.memory = memory};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&remark, format, arguments);
    va_end(arguments);
    write_row(&sheet->page->text, kind, fields, text_string(&remark));
    text_clear(&remark);
  }
  memory_free(memory, fields->items);
  *fields = (Ids){0};
}

void sheet_heading(Sheet *sheet, Text *heading) {
  text_add(&sheet->page->text, "\n    // ");
  emit_remark(&sheet->page->text, text_string(heading));
  text_clear(heading);
}

uint32_t sheet_name(Sheet *sheet, const char *name) {
  Page *page = sheet->page;
  uint32_t key = 0;
  for (const char *at = name; *at; at++) key = key * 131 + (unsigned char)*at;
  for (key = key << 1 | 1; map_get(&page->name_numbers, key); key += 2) {
    uint32_t known = map_get(&page->name_numbers, key) - 1;
    if (!strcmp(page->names.items[known], name)) return known;
  }
  PUSH(sheet->emitter->memory, page->names, name);
  map_put(sheet->emitter->memory, &page->name_numbers, key, page->names.count);
  return page->names.count - 1;
}

uint32_t sheet_import(Sheet *sheet, const Module *module) {
  for (uint32_t i = 0; i < sheet->imports.count; i++)
    if (sheet->imports.items[i] == module) return i;
  PUSH(sheet->emitter->memory, sheet->imports, module);
  return sheet->imports.count - 1;
}

uint32_t sheet_declare(Sheet *sheet, Space space, uint32_t id) {
  uint32_t number = sheet->numbers[space].count + 1;
  map_put(sheet->emitter->memory, &sheet->numbers[space], id + 1, number);
  return number;
}

static uint32_t use_declaration(Sheet *sheet, Space space, uint32_t id) {
  const Kernel *kernel = &sheet->emitter->theory->kernel;
  const char *name = space == SPACE_LANGUAGE ? kernel->languages.items[id].name
                     : space == SPACE_RULE   ? kernel->rules.items[id].name
                                             : kernel->compilers.items[id].name;
  const Owner *owner = emitter_owner(sheet->emitter, space, id);
  uint32_t number = sheet_declare(sheet, space, id);
  if (!owner || owner->module == sheet->module) {
    sheet->stranger = name;
    return number;
  }
  Ids fields = {0};
  PUSH(sheet->emitter->memory, fields, sheet_import(sheet, owner->module));
  PUSH(sheet->emitter->memory, fields, owner->position);
  sheet_row(sheet, ROW_USE_LANGUAGE + space, &fields, "%c%u = %s, from %s", "lrc"[space], number, name,
            owner -> module -> name);
  return number;
}

static Term define_term(void *state, Term term, const Term *numbers) {
  Sheet *sheet = state;
  Memory *memory = sheet->emitter->memory;
  Node node = theory_node(sheet->emitter->theory, term);
  uint32_t number = sheet->numbers[SPACE_TERM].count + 1;
  Ids fields = {0};
  if (node_is_variable(node)) {
    PUSH(memory, fields, node.head - FIRST_VARIABLE);
    sheet_row(sheet, ROW_VARIABLE, &fields, "t%u = metavariable %u", number, node.head - FIRST_VARIABLE);
    return number;
  }
  Text arguments = {.memory = memory};
  PUSH(memory, fields, sheet_number(sheet, SPACE_RULE, node.head));
  for (uint32_t i = 0; i < node.arity; i++) {
    PUSH(memory, fields, numbers[i]);
    if (!sheet->silent) text_format(&arguments, " t%u", numbers[i]);
  }
  sheet_row(sheet, ROW_APPLY, &fields, "t%u = %s%s", number,
            theory_rule_name(sheet->emitter->theory, node.head), text_string(&arguments));
  text_clear(&arguments);
  return number;
}

uint32_t sheet_number(Sheet *sheet, Space space, uint32_t id) {
  if (id == (space == SPACE_TERM ? NO_TERM : NO_ID)) return 0;
  if (space == SPACE_TERM)
    return term_rebuild(theory_terms(sheet->emitter->theory), id, &sheet->numbers[space], define_term, sheet);
  uint32_t known = map_get(&sheet->numbers[space], id + 1);
  return known ? known : use_declaration(sheet, space, id);
}

void sheet_add_numbers(Sheet *sheet, Ids *fields, Space space, const uint32_t *ids, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    PUSH(sheet->emitter->memory, *fields, sheet_number(sheet, space, ids[i]));
}

void sheet_add_statement(Sheet *sheet, Ids *fields, const Statement *statement) {
  // The premises' rows come first, as a person reads a rule.
  for (uint32_t i = 0; i < statement->arity; i++) sheet_number(sheet, SPACE_TERM, statement->premises[i]);
  sheet_add_numbers(sheet, fields, SPACE_TERM, (Term[]){statement->left, statement->right, statement->sort},
                    3);
  sheet_add_numbers(sheet, fields, SPACE_TERM, statement->premises, statement->arity);
}

static void page_free(Memory *memory, Page *page) {
  memory_free(memory, page->words.items);
  memory_free(memory, page->names.items);
  map_clear(memory, &page->name_numbers);
  text_clear(&page->text);
}

void sheet_free(Sheet *sheet) {
  Memory *memory = sheet->emitter->memory;
  page_free(memory, &sheet->declarations);
  page_free(memory, &sheet->annotations);
  memory_free(memory, sheet->imports.items);
  for (Space space = 0; space < SPACE_COUNT; space++) map_clear(memory, &sheet->numbers[space]);
}
