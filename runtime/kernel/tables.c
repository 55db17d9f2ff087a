// Every row reaches the kernel through the calls that check it, so tables need not be trusted to be lawful.
#include "kernel/tables.h"

#include <stdio.h>
#include <string.h>

enum { MAX_IMPORT_DEPTH = 10000 };

// A final `-` allows no more fields.
static const char *const ROW_SHAPES[ROW_KIND_COUNT] = {
    [ROW_USE_LANGUAGE] = "nn-", [ROW_USE_RULE] = "nn-", [ROW_USE_COMPILER] = "nn-", [ROW_VARIABLE] = "n-",
    [ROW_APPLY] = "rt",         [ROW_LANGUAGE] = "sl",  [ROW_SORT] = "sTTTt",       [ROW_TERM] = "sTTTt",
    [ROW_EQUATION] = "sTTTt",   [ROW_LEMMA] = "sTTTt",  [ROW_COMPILER] = "sllc",    [ROW_CASE] = "rt-",
    [ROW_CLOSE] = "-",          [ROW_PIPELINE] = "scc",
};

static uint64_t digest_word(uint64_t digest, uint64_t word) {
  digest = (digest ^ word) * UINT64_C(0x9E3779B97F4A7C15);
  return digest ^ (digest >> 32);
}

uint64_t tables_digest(const Tables *tables) {
  const Table *table = &tables->declarations;
  uint64_t digest = 1;
  for (uint32_t i = 0; i < tables->import_count; i++) digest = digest_word(digest, tables->imports[i].digest);
  for (uint32_t i = 0; i < table->word_count; i++) digest = digest_word(digest, table->words[i]);
  for (uint32_t i = 0; i < table->name_count; i++)
    for (size_t at = 0, length = strlen(table->names[i]); at <= length; at++)
      digest = digest_word(digest, (unsigned char)table->names[i][at]);
  return digest;
}

bool tables_read_row(TableLoader *loader, Unit *unit, const Table *table, uint32_t at, const char *shape) {
  static const char LETTERS[] = "lrctLRCT";
  Kernel *kernel = loader->kernel;
  uint32_t left = table->word_count - at;
  REQUIRE(left >= 2 && table->words[at + 1] <= left - 2, "a row runs past the end of its table");
  loader->fields.count = 0;
  for (uint32_t i = 0; i < table->words[at + 1]; i++, shape += shape[1] != '\0') {
    uint32_t field = table->words[at + 2 + i];
    REQUIRE(*shape != '-', "a row has too many fields");
    REQUIRE(*shape != 's' || field < table->name_count, "a row's name is not in its table");
    const char *letter = strchr(LETTERS, *shape);
    if (letter) {
      const Ids *ids = &unit->ids[(letter - LETTERS) % SPACE_COUNT];
      REQUIRE(field < ids->count && (field || *shape < 'a'), "a row uses a number that is not yet defined");
      field = ids->items[field];
    }
    PUSH(kernel->terms.memory, loader->fields, field);
  }
  REQUIRE(!shape[1], "a row has too few fields");
  return true;
}

static bool number_next(Kernel *kernel, Unit *unit, Space space, uint32_t id) {
  PUSH(kernel->terms.memory, unit->ids[space], id);
  return true;
}

static bool number_own(Kernel *kernel, Unit *unit, Space space, bool declared) {
  if (!declared) return false;
  return number_next(kernel, unit, space, unit->first[space] + unit->count[space]++);
}

static bool load_use(TableLoader *loader, Unit *unit, Space space, uint32_t import, uint32_t position) {
  Kernel *kernel = loader->kernel;
  REQUIRE(import < unit->imports.count, "a row names an import that the file does not have");
  const Unit *owner = &loader->units.items[unit->imports.items[import]];
  REQUIRE(position < owner->count[space], "a row names a declaration that its import does not have");
  return number_next(kernel, unit, space, owner->first[space] + position);
}

bool tables_load_row(TableLoader *loader, Unit *unit, const Table *table, uint32_t at) {
  Kernel *kernel = loader->kernel;
  uint32_t kind = table->words[at];
  REQUIRE(kind < ROW_KIND_COUNT, "a row is of no known kind");
  if (!tables_read_row(loader, unit, table, at, ROW_SHAPES[kind])) return false;
  const uint32_t *field = loader->fields.items, count = loader->fields.count;
  switch (kind) {
  case ROW_USE_LANGUAGE: return load_use(loader, unit, SPACE_LANGUAGE, field[0], field[1]);
  case ROW_USE_RULE: return load_use(loader, unit, SPACE_RULE, field[0], field[1]);
  case ROW_USE_COMPILER: return load_use(loader, unit, SPACE_COMPILER, field[0], field[1]);
  case ROW_VARIABLE:
    REQUIRE(field[0] < MAX_ARITY, "a metavariable's number is past the limit");
    return number_next(kernel, unit, SPACE_TERM, term_variable(&kernel->terms, field[0]));
  case ROW_APPLY:
    return number_next(kernel, unit, SPACE_TERM, term_make(&kernel->terms, field[0], field + 1, count - 1));
  case ROW_LANGUAGE:
    return number_own(kernel, unit, SPACE_LANGUAGE,
                      kernel_open_language(kernel, table->names[field[0]], field + 1, count - 1));
  case ROW_COMPILER:
    return number_own(
        kernel, unit, SPACE_COMPILER,
        kernel_open_compiler(kernel, table->names[field[0]], field[1], field[2], field + 3, count - 3));
  case ROW_CASE: return kernel_add_case(kernel, field[0], field[1]);
  case ROW_CLOSE: return kernel_close_compiler(kernel);
  case ROW_PIPELINE: return kernel_compose(kernel, field + 1, count - 1);
  default: {
    Statement statement = {(RuleKind)(kind - ROW_SORT), count - 4, field + 4, field[1], field[2], field[3]};
    return number_own(kernel, unit, SPACE_RULE, kernel_add_rule(kernel, table->names[field[0]], statement));
  }
  }
}

static bool load_declarations(TableLoader *loader, Unit *unit) {
  Kernel *kernel = loader->kernel;
  const Table *table = &unit->tables->declarations;
  unit->first[SPACE_LANGUAGE] = kernel->languages.count;
  unit->first[SPACE_RULE] = kernel->rules.count;
  unit->first[SPACE_COMPILER] = kernel->compilers.count;
  unit->first_obligation = kernel->obligations.count;
  for (Space space = 0; space < SPACE_COUNT; space++)
    number_next(kernel, unit, space, space == SPACE_TERM ? NO_TERM : NO_ID);
  for (uint32_t at = 0; at < table->word_count; at += 2 + table->words[at + 1])
    if (!tables_load_row(loader, unit, table, at)) return false;
  // An unfinished compiler owes nothing yet, and no other file may add to what this one declared.
  kernel->open_language = NO_ID;
  for (uint32_t i = 0; i < unit->count[SPACE_COMPILER]; i++)
    REQUIRE(kernel->compilers.items[unit->first[SPACE_COMPILER] + i].closed, "a compiler is left unfinished");
  return true;
}

static const char *name_version(Memory *memory, unsigned long version) {
  char text[96];
  snprintf(text, sizeof text, "tables of version %lu are unknown; this kernel reads version %d", version,
           TABLES_VERSION);
  return memory_keep(memory, text, strlen(text) + 1);
}

static bool load_unit(TableLoader *loader, const Tables *tables, uint32_t depth) {
  Kernel *kernel = loader->kernel;
  REQUIRE(tables->version == TABLES_VERSION, name_version(kernel->terms.memory, tables->version));
  REQUIRE(depth < MAX_IMPORT_DEPTH, "imports form a cycle, or are past the limit of 10,000 deep");
  Unit unit = {.tables = tables, .digest = tables_digest(tables)};
  for (uint32_t i = 0; i < tables->import_count; i++) {
    Import import = tables->imports[i];
    uint32_t at = 0;
    while (at < loader->units.count && loader->units.items[at].tables != import.tables) at++;
    if (at == loader->units.count) {
      if (!load_unit(loader, import.tables, depth + 1)) return false;
      at = loader->units.count - 1;
    }
    REQUIRE(loader->units.items[at].digest == import.digest,
            "an import has changed since these tables were generated");
    PUSH(kernel->terms.memory, unit.imports, at);
  }
  if (!load_declarations(loader, &unit)) return false;
  PUSH(kernel->terms.memory, loader->units, unit);
  return true;
}

bool tables_load(TableLoader *loader, const Tables *tables) { return load_unit(loader, tables, 0); }
