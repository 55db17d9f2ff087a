// Lua's string patterns, matched under the budget of instructions. Lua's own matcher cannot be interrupted,
// and a short pattern can keep it busy for years.
#ifndef GEN_SPEC_PATTERNS_H
#define GEN_SPEC_PATTERNS_H

#include <lua.h>
#include <stdbool.h>
#include <stddef.h>

enum { MAX_CAPTURES = 32 };

typedef struct {
  const char *start, *end; // `end` is NULL while it is open
  bool position;           // it is `()`
} Capture;

typedef struct {
  lua_State *lua;
  const char *subject, *subject_end;
  const char *pattern, *pattern_end; // both strings are terminated, but may hold zeros
  size_t work;                       // not yet charged
  int depth, capture_count;
  Capture captures[MAX_CAPTURES];
} Matcher;

// The end of the match that starts just here, or NULL. Raises a Lua error if the pattern is malformed.
const char *matcher_match(Matcher *matcher, const char *at);
void matcher_charge(Matcher *matcher, size_t work);

#endif
