// Finds where a Lua file wrote a string, or a field's name. Lua itself keeps only lines.
#ifndef GEN_SPEC_LITERALS_H
#define GEN_SPEC_LITERALS_H

#include "base/problem.h"

// Starts as all zeros, but for `source`, which is valid Lua. The file is scanned on first use.
typedef struct {
  const Source *source;
  VECTOR(struct Literal) sorted;
  bool scanned;
} Literals;

// The first string with this value from `offset` on, or else the last before it, cut out of the file; or
// NULL.
const Source *literals_find_string(Memory *memory, Literals *literals, const char *text, uint32_t offset);
// The first `name =` from `offset` on, or nowhere.
Place literals_find_field(Memory *memory, Literals *literals, const char *name, uint32_t offset);

#endif
