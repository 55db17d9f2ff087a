// From a file's bytes to UTF-8 text with plain line ends.
#include "base/problem.h"
#include "base/unicode.h"

#include <string.h>

typedef enum { ENCODING_UTF8, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG, ENCODING_UTF32 } Encoding;

static bool bytes_start(const char *bytes, size_t length, const char *mark, size_t mark_length) {
  return length >= mark_length && !memcmp(bytes, mark, mark_length);
}

// With no mark, UTF-16 shows itself by the zero half of a first character that is ASCII.
static Encoding encoding_of(const char *bytes, size_t length) {
  if (bytes_start(bytes, length, "\xFF\xFE\0\0", 4) || bytes_start(bytes, length, "\0\0\xFE\xFF", 4))
    return ENCODING_UTF32;
  if (bytes_start(bytes, length, "\xFF\xFE", 2)) return ENCODING_UTF16_LITTLE;
  if (bytes_start(bytes, length, "\xFE\xFF", 2)) return ENCODING_UTF16_BIG;
  if (length < 2 || length % 2 || !bytes[0] == !bytes[1] || (bytes[0] | bytes[1]) & 0x80)
    return ENCODING_UTF8;
  return bytes[0] ? ENCODING_UTF16_LITTLE : ENCODING_UTF16_BIG;
}

static uint32_t utf16_unit(const char *bytes, bool big) {
  return (uint32_t)(unsigned char)bytes[!big] << 8 | (unsigned char)bytes[big];
}

// Half a character is copied as a lone surrogate, which is not UTF-8 and so is reported with its place.
static void add_utf16(Text *out, const char *bytes, size_t length, bool big) {
  for (size_t at = 0; at + 1 < length; at += 2) {
    uint32_t code = utf16_unit(bytes + at, big), low = at + 3 < length ? utf16_unit(bytes + at + 2, big) : 0;
    if ((code & 0xFC00) == 0xD800 && (low & 0xFC00) == 0xDC00) {
      code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
      at += 2;
    }
    character_add(out, code);
  }
  if (length % 2) character_add(out, 0xD800);
}

// Drops the byte-order mark and mends line ends in place, and notes where each line starts.
static const Source *source_of(Text *text, const char *name) {
  VECTOR(uint32_t) starts = {0};
  PUSH(text->memory, starts, 0);
  char *bytes = text->bytes;
  uint32_t length = 0;
  for (size_t at = bytes_start(bytes, text->length, "\xEF\xBB\xBF", 3) ? 3 : 0; at < text->length; at++) {
    char byte = bytes[at];
    if (byte == '\r') {
      at += bytes[at + 1] == '\n';
      byte = '\n';
    }
    bytes[length++] = byte;
    if (byte == '\n') PUSH(text->memory, starts, length);
  }
  bytes[length] = '\0';
  Source source = {.name = text_keep(text->memory, name, strlen(name)),
                   .text = bytes,
                   .length = length,
                   .line_starts = starts.items,
                   .line_count = starts.count};
  return memory_keep(text->memory, &source, sizeof source);
}

static bool check_text(const Source *source, Encoding encoding, Problem *problem) {
  for (uint32_t at = 0; at < source->length;) {
    Character next = character_at(source->text + at);
    Place place = {source, at, 1};
    if (!next.length && encoding != ENCODING_UTF8)
      return problem_report(problem, STATUS_MALFORMED, place,
                            "this is half of a UTF-16 character; the file is damaged or cut short");
    if (!next.length)
      return problem_report(problem, STATUS_MALFORMED, place,
                            "the byte 0x%02X is not valid UTF-8; if the file is in Latin-1 or another "
                            "encoding, save it as UTF-8",
                            (unsigned)(unsigned char)source->text[at]);
    if (!next.code)
      return problem_report(problem, STATUS_MALFORMED, place, "this is a NUL byte, so the file is not text");
    at += next.length;
  }
  return true;
}

const Source *source_decode(const char *name, const char *bytes, size_t length, Problem *problem) {
  if (length > MAX_SOURCE_BYTES) {
    problem_report(problem, STATUS_UNPROVED, (Place){0}, "%s is past the limit of 1 GiB", name);
    return NULL;
  }
  Encoding encoding = encoding_of(bytes, length);
  if (encoding == ENCODING_UTF32) {
    problem_report(problem, STATUS_MALFORMED, (Place){0}, "%s is in UTF-32; save it as UTF-8", name);
    return NULL;
  }
  Text text = {.memory = problem->memory};
  text_add_bytes(&text, bytes, encoding == ENCODING_UTF8 ? length : 0);
  if (encoding != ENCODING_UTF8) add_utf16(&text, bytes, length, encoding == ENCODING_UTF16_BIG);
  const Source *source = source_of(&text, name);
  return check_text(source, encoding, problem) ? source : NULL;
}
