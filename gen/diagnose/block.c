#include "gen/diagnose/block.h"

#include "base/unicode.h"

#include <string.h>

// YAML forbids these in a string, or takes them to end a line.
static bool is_unprintable(uint32_t code) {
  return (code >= 0x80 && code < 0xA0) || code == 0x2028 || code == 0x2029 || code == 0xFEFF ||
         code == 0xFFFE || code == 0xFFFF;
}

void text_add_escaped(Text *out, const char *text, const char *special) {
  while (*text) {
    Character next = character_at(text);
    if (!next.length || next.code < ' ' || next.code == 0x7F) {
      text_format(out, "\\x%02x", (unsigned)(unsigned char)*text++);
      continue;
    }
    if (strchr(special, *text)) text_add(out, "\\");
    if (is_unprintable(next.code))
      text_format(out, "\\u%04x", (unsigned)next.code);
    else
      text_add_bytes(out, text, next.length);
    text += next.length;
  }
}

Block block_begin(Text *out) {
  text_add(out, "  ---\n");
  return (Block){out, {.memory = out->memory}, 1};
}

void block_end(Block *block) {
  text_add(block->out, "  ...\n");
  memory_free(block->value.memory, block->value.bytes);
}

static void end_value(Block *block, const char *key, const char *mark) {
  text_format(block->out, "%*s%s%s \"", 2 * block->depth, "", key, mark);
  text_add_escaped(block->out, text_string(&block->value), "\"\\");
  text_add(block->out, "\"\n");
  text_clear(&block->value);
}

void block_entry(Block *block, const char *key) { end_value(block, key, ":"); }

void block_item(Block *block) { end_value(block, "", "-"); }

void block_say(Block *block, const char *key, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_format_list(&block->value, format, arguments);
  va_end(arguments);
  block_entry(block, key);
}

void block_open(Block *block, const char *key) {
  text_format(block->out, "%*s%s:\n", 2 * block->depth++, "", key);
}

void block_close(Block *block) { block->depth--; }

void block_lines(Block *block, const char *key, const char *text) {
  block_open(block, key);
  for (; *text; text += strspn(text, "\n")) {
    size_t length = strcspn(text, "\n");
    text_add_bytes(&block->value, text, length);
    block_item(block);
    text += length;
  }
  block_close(block);
}

void block_place(Block *block, const char *key, Place place) {
  if (!place.source) return;
  place_print(&block->value, place);
  block_entry(block, key);
}
