#include "gen/spec/literals.h"

#include "base/unicode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// A string's key is odd and a field's even, and the rest of it is a hash of the value.
typedef struct Literal {
  uint64_t key;
  uint32_t offset;
} Literal;

// A string's value, with the offset in the file of each byte and of the end.
typedef struct {
  Text text;
  VECTOR(uint32_t) offsets;
} Value;

static uint64_t key_of(const char *bytes, size_t length, bool string) {
  uint64_t hash = length;
  for (size_t i = 0; i < length; i++) hash = (hash ^ (unsigned char)bytes[i]) * UINT64_C(0x100000001B3);
  return hash << 1 | string;
}

static void mark(Value *value, uint32_t offset) {
  while (value->offsets.count < value->text.length) PUSH(value->text.memory, value->offsets, offset);
}

static void add_span(Value *value, const char *text, uint32_t from, uint32_t to) {
  text_add_bytes(&value->text, text + from, to - from);
  while (from < to) PUSH(value->text.memory, value->offsets, from++);
}

// The length of the `[==[` or `]==]` that starts here, or 0.
static uint32_t long_bracket(const char *text, char bracket) {
  if (*text != bracket) return 0;
  uint32_t level = (uint32_t)strspn(text + 1, "=");
  return text[level + 1] == bracket ? level + 2 : 0;
}

// Each reader takes the offset at which something starts, and returns the one after it.
static uint32_t read_long(Value *value, const char *text, uint32_t at) {
  uint32_t width = long_bracket(text + at, '['), start = at + width + (text[at + width] == '\n'), end = start;
  while (text[end] && long_bracket(text + end, ']') != width) end++;
  add_span(value, text, start, end);
  PUSH(value->text.memory, value->offsets, end);
  return text[end] ? end + width : end;
}

static uint32_t read_digits(const char *text, uint32_t at, uint32_t most, uint32_t base, uint32_t *number) {
  for (*number = 0; most-- && (base == 16 ? isxdigit : isdigit)((unsigned char)text[at]); at++)
    *number = *number * base + (uint32_t)(text[at] <= '9' ? text[at] - '0' : (text[at] | 0x20) - 'a' + 10);
  return at;
}

static uint32_t read_escape(Value *value, const char *text, uint32_t at) {
  static const char letters[] = "abfnrtv", meanings[] = "\a\b\f\n\r\t\v";
  char kind = text[at + 1];
  uint32_t code = (unsigned char)kind, end = at + 2;
  if (kind == 'z') return end + (uint32_t)strspn(text + end, " \t\n\v\f");
  if (kind == 'u') {
    end = read_digits(text, at + 3, UINT32_MAX, 16, &code) + 1;
    character_add(&value->text, code);
  } else {
    if (kind == 'x') end = read_digits(text, at + 2, 2, 16, &code);
    if (isdigit((unsigned char)kind)) end = read_digits(text, at + 1, 3, 10, &code);
    if (strchr(letters, kind)) code = (unsigned char)meanings[strchr(letters, kind) - letters];
    text_add_bytes(&value->text, &(char){(char)code}, 1);
  }
  mark(value, at);
  return end;
}

static uint32_t read_string(Value *value, const char *text, uint32_t at) {
  text_clear(&value->text);
  value->offsets.count = 0;
  if (text[at] == '[') return read_long(value, text, at);
  const char stops[] = {text[at++], '\\', '\0'};
  for (;;) {
    uint32_t end = at + (uint32_t)strcspn(text + at, stops);
    add_span(value, text, at, end);
    if (text[end] != '\\') {
      PUSH(value->text.memory, value->offsets, end);
      return end + (text[end] != '\0');
    }
    at = read_escape(value, text, end);
  }
}

static uint32_t word_length(const char *text) {
  uint32_t length = 0;
  while (isalnum((unsigned char)text[length]) || text[length] == '_') length++;
  return length;
}

static void value_free(Value *value) {
  memory_free(value->text.memory, value->text.bytes);
  memory_free(value->text.memory, value->offsets.items);
}

static int compare_literals(const void *first, const void *second) {
  const Literal *a = first, *b = second;
  return a->key != b->key ? (a->key < b->key ? -1 : 1) : (a->offset > b->offset) - (a->offset < b->offset);
}

static void scan(Memory *memory, Literals *literals) {
  const char *text = literals->source->text;
  Value value = {.text.memory = memory};
  for (uint32_t at = text[0] == '#' ? (uint32_t)strcspn(text, "\n") : 0; text[at];) {
    uint32_t start = at, word = word_length(text + at);
    if (word) {
      at += word;
      const char *next = text + at + strspn(text + at, " \t");
      if (next[0] == '=' && next[1] != '=')
        PUSH(memory, literals->sorted, (Literal){key_of(text + start, word, false), start});
    } else if (text[at] == '-' && text[at + 1] == '-') {
      at += 2;
      at = long_bracket(text + at, '[') ? read_string(&value, text, at)
                                        : at + (uint32_t)strcspn(text + at, "\n");
    } else if (text[at] == '"' || text[at] == '\'' || long_bracket(text + at, '[')) {
      at = read_string(&value, text, at);
      PUSH(memory, literals->sorted, (Literal){key_of(value.text.bytes, value.text.length, true), start});
    } else {
      at++;
    }
  }
  value_free(&value);
  if (literals->sorted.count)
    qsort(literals->sorted.items, literals->sorted.count, sizeof(Literal), compare_literals);
  literals->scanned = true;
}

static const Literal *find_literal(Memory *memory, Literals *literals, Literal wanted) {
  if (!literals->scanned) scan(memory, literals);
  const Literal *items = literals->sorted.items;
  uint32_t low = 0;
  for (uint32_t high = literals->sorted.count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (compare_literals(&items[middle], &wanted) < 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  if (low < literals->sorted.count && items[low].key == wanted.key) return &items[low];
  return low && items[low - 1].key == wanted.key ? &items[low - 1] : NULL;
}

const Source *literals_find_string(Memory *memory, Literals *literals, const char *text, uint32_t offset) {
  const Literal *found = find_literal(memory, literals, (Literal){key_of(text, strlen(text), true), offset});
  if (!found) return NULL;
  Value value = {.text.memory = memory};
  read_string(&value, literals->source->text, found->offset);
  Source cut = {.name = literals->source->name,
                .text = text,
                .length = value.offsets.count - 1,
                .origin = literals->source,
                .origin_offsets =
                    memory_keep(memory, value.offsets.items, value.offsets.count * sizeof(uint32_t))};
  bool same = value.text.length == strlen(text) && !strcmp(text_string(&value.text), text);
  value_free(&value);
  return same ? memory_keep(memory, &cut, sizeof cut) : NULL;
}

Place literals_find_field(Memory *memory, Literals *literals, const char *name, uint32_t offset) {
  const Literal *found = find_literal(memory, literals, (Literal){key_of(name, strlen(name), false), offset});
  if (!found || found->offset < offset) return (Place){0};
  return (Place){literals->source, found->offset, word_length(literals->source->text + found->offset)};
}
