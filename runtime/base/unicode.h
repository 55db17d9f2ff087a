// Characters of any script, with no help from the locale.
#ifndef BASE_UNICODE_H
#define BASE_UNICODE_H

#include "base/text.h"

typedef struct {
  uint32_t code;
  uint32_t length; // in bytes; 0 if the bytes are not UTF-8
} Character;

// The character that starts `text`, which is terminated.
INTERNAL Character character_at(const char *text);
INTERNAL void character_add(Text *out, uint32_t code);
// A letter, a digit, an accent, `_` or `'`.
INTERNAL bool character_in_names(uint32_t code);
// The columns that it takes on a terminal.
INTERNAL uint32_t character_width(uint32_t code);
// Says why this character is out of place, and what was probably meant if it looks like another.
INTERNAL void character_explain(Text *out, uint32_t code);

// The number of bytes in the run of name characters that starts `text`.
INTERNAL uint32_t name_length(const char *text);
INTERNAL bool name_is_capital(const char *name);

#endif
