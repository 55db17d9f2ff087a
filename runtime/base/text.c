#include "base/text.h"

#include <stdio.h>
#include <string.h>

void text_reserve(Text *text, size_t length) {
  if (text->length + length < text->capacity) return;
  size_t capacity = 2 * (text->length + length) + 64;
  text->bytes = memory_resize(text->memory, text->bytes, capacity);
  text->capacity = capacity;
}

static char *text_extend(Text *text, size_t length) {
  text_reserve(text, length);
  text->length += length;
  text->bytes[text->length] = '\0';
  return text->bytes + text->length - length;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
  char *end = text_extend(text, length);
  if (length) memcpy(end, bytes, length);
}

void text_add(Text *text, const char *string) { text_add_bytes(text, string, strlen(string)); }

void text_format_list(Text *text, const char *format, va_list arguments) {
  va_list measured;
  va_copy(measured, arguments);
  int length = vsnprintf(NULL, 0, format, measured);
  va_end(measured);
  if (length < 0) memory_fail(text->memory, "a message is too long");
  (void)vsnprintf(text_extend(text, (size_t)length), (size_t)length + 1, format, arguments);
}

void text_format(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_format_list(text, format, arguments);
  va_end(arguments);
}

void text_clear(Text *text) {
  memory_free(text->memory, text->bytes);
  *text = (Text){.memory = text->memory};
}

const char *text_keep(Memory *memory, const char *bytes, size_t length) {
  char *kept = memory_keep(memory, NULL, length + 1);
  return length ? memcpy(kept, bytes, length) : kept;
}
