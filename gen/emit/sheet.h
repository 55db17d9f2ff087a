// One module's tables while they are being written: both the words, for the digest, and their C text.
#ifndef GEN_EMIT_SHEET_H
#define GEN_EMIT_SHEET_H

#include "gen/emit/emitter.h"
#include "theory/annotations.h"

typedef struct {
  Ids words;
  VECTOR(const char *) names;
  Map name_numbers; // from a name's hash, plus 1
  Text text;        // its rows
} Page;

// Starts as all zeros, but for the first three.
typedef struct {
  Emitter *emitter;
  const Module *module;
  bool silent; // no text is wanted
  Page declarations, annotations, *page;
  Modules imports;
  Map numbers[SPACE_COUNT]; // the file's number for a term, or for any other id plus 1
  const char *stranger;     // the name of a declaration that the module uses and does not require
} Sheet;

// Writes every row. The module must be in the emitter's latest closure.
void sheet_fill(Sheet *sheet);
void sheet_free(Sheet *sheet);
void sheet_annotate(Sheet *sheet);

uint32_t sheet_name(Sheet *sheet, const char *name);
// The file's number for a declaration or a term, after any rows that it needs; 0 for none.
uint32_t sheet_number(Sheet *sheet, Space space, uint32_t id);
void sheet_add_numbers(Sheet *sheet, Ids *fields, Space space, const uint32_t *ids, uint32_t count);
void sheet_add_statement(Sheet *sheet, Ids *fields, const Statement *statement);
// The number of the next declaration of its kind, which has this id.
uint32_t sheet_declare(Sheet *sheet, Space space, uint32_t id);
uint32_t sheet_import(Sheet *sheet, const Module *module);

// Writes a row with a remark beside it, and empties `fields`.
void sheet_row(Sheet *sheet, uint32_t kind, Ids *fields, const char *format, ...) PRINTF_LIKE(4, 5);
// A remark above the rows that follow. The text is emptied.
void sheet_heading(Sheet *sheet, Text *heading);

#endif
