// A growing string. It is always terminated, once anything was added.
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "kernel/memory.h"

#include <stdarg.h>

#ifdef __GNUC__
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#else
#define PRINTF_LIKE(format_at, first_at)
#endif

// Starts as all zeros, but for `memory`.
typedef struct {
  Memory *memory;
  char *bytes;
  size_t length, capacity;
} Text;

// Makes room for this many more bytes, and a terminator.
INTERNAL void text_reserve(Text *text, size_t length);
INTERNAL void text_add_bytes(Text *text, const char *bytes, size_t length);
INTERNAL void text_add(Text *text, const char *string);
INTERNAL void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
INTERNAL void text_format_list(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
static inline const char *text_string(const Text *text) { return text->bytes ? text->bytes : ""; }
INTERNAL void text_clear(Text *text);
// A terminated copy that lasts as long as `memory`.
INTERNAL const char *text_keep(Memory *memory, const char *bytes, size_t length);

#endif
