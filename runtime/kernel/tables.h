// The generated tables of one spec file, and their loading. docs/formats.md defines them.
#ifndef KERNEL_TABLES_H
#define KERNEL_TABLES_H

#include "kernel/kernel.h"

enum { TABLES_VERSION = 1 };

// A file numbers what it mentions, each kind apart and from 1, in the order of its rows. 0 is "none".
typedef enum { SPACE_LANGUAGE, SPACE_RULE, SPACE_COMPILER, SPACE_TERM, SPACE_COUNT } Space;

typedef enum {
  ROW_USE_LANGUAGE, // import, position among the languages that it declares
  ROW_USE_RULE,     // likewise
  ROW_USE_COMPILER, // likewise
  ROW_VARIABLE,     // premise
  ROW_APPLY,        // rule, arguments...
  ROW_LANGUAGE,     // name, bases...
  ROW_SORT,         // name, left, right, sort, premises...
  ROW_TERM,         // likewise
  ROW_EQUATION,     // likewise
  ROW_LEMMA,        // likewise
  ROW_COMPILER,     // name, source, target, bases...
  ROW_CASE,         // rule, image
  ROW_CLOSE,        // nothing
  ROW_PIPELINE,     // name, passes...
  ROW_KIND_COUNT
} RowKind;

// Rows lie end to end: a kind, a count, and that many fields. A name is an index in `names`.
typedef struct {
  const uint32_t *words;
  uint32_t word_count;
  const char *const *names;
  uint32_t name_count;
} Table;

typedef struct {
  const struct Tables *tables;
  uint64_t digest; // of the tables that the importer was generated against
} Import;

typedef struct Tables {
  uint32_t version;
  const char *name;
  const Import *imports;
  uint32_t import_count;
  Table declarations;
  Table annotations; // for translators; the kernel never reads them
} Tables;

typedef VECTOR(uint32_t) Ids;

// One file's tables, as loaded.
typedef struct {
  const Tables *tables;
  uint64_t digest;
  Ids imports;                                   // positions among the loaded
  Ids ids[SPACE_COUNT];                          // the kernel's id for each of the file's numbers
  uint32_t first[SPACE_TERM], count[SPACE_TERM]; // the kernel's ids of what the file declares
  ObligationId first_obligation;
} Unit;

// Starts as all zeros, but for `kernel`.
typedef struct {
  Kernel *kernel;
  VECTOR(Unit) units; // imports first
  Ids fields;         // of the row just read, as the kernel's ids
} TableLoader;

// Declares to the kernel what the tables import, each once, and then what they hold.
INTERNAL bool tables_load(TableLoader *loader, const Tables *tables);
// Reads a row's fields as the shape says, a letter for each: `l`anguage, `r`ule, `c`ompiler, `t`erm (in
// capitals, these may be 0), `s`tring or `n`umber. The last letter stands for any number of fields.
INTERNAL bool tables_read_row(TableLoader *loader, Unit *unit, const Table *table, uint32_t at,
                              const char *shape);
INTERNAL bool tables_load_row(TableLoader *loader, Unit *unit, const Table *table, uint32_t at);
// Of the declarations and the imports' digests. It catches a stale file, and is no defence against forgery.
INTERNAL uint64_t tables_digest(const Tables *tables);

#endif
