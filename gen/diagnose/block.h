// A YAML block of TAP in the making. Each value is first written to `value`.
#ifndef GEN_DIAGNOSE_BLOCK_H
#define GEN_DIAGNOSE_BLOCK_H

#include "base/problem.h"

typedef struct {
  Text *out;
  Text value;
  int depth;
} Block;

Block block_begin(Text *out);
void block_end(Block *block);
// Ends the value as `key: "value"`, or as an item of a list.
void block_entry(Block *block, const char *key);
void block_item(Block *block);
void block_say(Block *block, const char *key, const char *format, ...) PRINTF_LIKE(3, 4);
// A list with an item for each line of the text.
void block_lines(Block *block, const char *key, const char *text);
// Starts and ends a list or a mapping, which must not be empty.
void block_open(Block *block, const char *key);
void block_close(Block *block);
// Adds nothing for a place that is nowhere.
void block_place(Block *block, const char *key, Place place);
// Puts a backslash before each special character, and writes control characters and stray bytes in hex.
void text_add_escaped(Text *out, const char *text, const char *special);

#endif
