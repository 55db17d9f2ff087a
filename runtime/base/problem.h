// Places in users' files, and errors as values.
#ifndef BASE_PROBLEM_H
#define BASE_PROBLEM_H

#include "base/text.h"

// Valid UTF-8 with \n line ends, terminated. Text that was cut out of a file, like a rule in a Lua string,
// names that file as its origin, and gives for each of its offsets (its length included) the offset there.
typedef struct Source {
  const char *name;
  const char *text;
  uint32_t length;
  const struct Source *origin;
  const uint32_t *origin_offsets;
  const uint32_t *line_starts; // optional; it spares a search for each position
  uint32_t line_count;
} Source;

// Nowhere, if `source` is NULL.
typedef struct {
  const Source *source;
  uint32_t offset, length;
} Place;

// These are the exit codes.
typedef enum { STATUS_OK, STATUS_UNPROVED, STATUS_MALFORMED } Status;

// Starts as all zeros, but for `memory`.
typedef struct {
  Memory *memory;
  Status status;
  Place place;
  const char *message; // further lines, if any, are printed under the caret
} Problem;

// Records the problem, and returns false.
INTERNAL bool problem_report(Problem *problem, Status status, Place place, const char *format, ...)
    PRINTF_LIKE(4, 5);
// `file:line:column: error: ...`, the source line, and a caret. With STATUS_OK, it is a warning.
INTERNAL void problem_print(Text *out, const Problem *problem, bool colour);

// Lines and columns count from 1, and columns count characters.
typedef struct {
  const char *file;
  uint32_t line, column;
} Position;

INTERNAL Position place_position(Place place);
// `file:line:column`
INTERNAL void place_print(Text *out, Place place);

enum { MAX_SOURCE_BYTES = 1 << 30 };

// Turns a file's bytes into a source: drops a byte-order mark, reads UTF-16, and mends CRLF and CR.
// NULL, with a problem, for bytes that are no text or too many.
INTERNAL const Source *source_decode(const char *name, const char *bytes, size_t length, Problem *problem);

#endif
