// A user's text stays text in C: in a name, a string and a comment.
#include "gen/emit/emitter.h"

#include <string.h>

static bool is_plain(unsigned char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9');
}

void emit_symbol(Text *out, const Module *module) {
  text_add(out, "pyrosome_tables_");
  for (const unsigned char *at = (const unsigned char *)module->name; *at; at++)
    text_format(out, is_plain(*at) ? "%c" : "_%02x", *at);
}

// `?` could start a trigraph.
void emit_string(Text *out, const char *text) {
  text_add(out, "\"");
  for (const unsigned char *at = (const unsigned char *)text; *at; at++)
    text_format(out, *at < ' ' || *at > '~' || strchr("\"\\?", *at) ? "\\%03o" : "%c", *at);
  text_add(out, "\"");
}

// U+2028 to U+202E and U+2066 to U+2069 break or reorder a line on the screen.
static bool starts_layout_control(const unsigned char *at) {
  return at[0] == 0xe2 && ((at[1] == 0x80 && at[2] >= 0xa8 && at[2] <= 0xae) ||
                           (at[1] == 0x81 && at[2] >= 0xa6 && at[2] <= 0xa9));
}

void emit_remark(Text *out, const char *text) {
  for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
    if (starts_layout_control(at)) {
      text_format(out, "<%02x%02x%02x>", at[0], at[1], at[2]);
      at += 2;
    } else if (*at < ' ' || *at == 0x7f || *at == '\\' || (*at == '?' && at[1] == '?')) {
      text_format(out, "<%02x>", *at);
    } else {
      text_add_bytes(out, (const char *)at, 1);
    }
  }
  text_add(out, "\n");
}
