#include "base/unicode.h"

#include "base/unicode_tables.h"

typedef struct {
  uint32_t first, last;
  const char *what, *meant; // `meant` is NULL for what should be deleted
} LookAlike;

static const LookAlike look_alikes[] = {
    {0x00A0, 0x00A0, "a no-break space", "a plain space"},
    {0x00AD, 0x00AD, "an invisible soft hyphen", NULL},
    {0x00B4, 0x00B4, "an acute accent", "a straight '"},
    {0x00D7, 0x00D7, "a multiplication sign", "`*`"},
    {0x037E, 0x037E, "a Greek question mark", "`;`"},
    {0x2000, 0x200A, "a typographic space", "a plain space"},
    {0x200B, 0x200F, "an invisible zero-width character", NULL},
    {0x2010, 0x2015, "a typographic dash", "a plain `-`"},
    {0x2018, 0x201B, "a curly quote", "a straight '"},
    {0x201C, 0x201F, "a curly quote", "a straight \""},
    {0x2028, 0x2029, "a line or paragraph separator", "a plain line end"},
    {0x202A, 0x202E, "an invisible direction mark", NULL},
    {0x202F, 0x202F, "a no-break space", "a plain space"},
    {0x2032, 0x2032, "a typographic prime", "a straight '"},
    {0x2060, 0x2069, "an invisible formatting character", NULL},
    {0x2192, 0x2192, "an arrow", "`->`"},
    {0x21D2, 0x21D2, "a double arrow", "`=>`"},
    {0x2212, 0x2212, "a typographic minus sign", "a plain `-`"},
    {0x2217, 0x2217, "a typographic asterisk", "a plain `*`"},
    {0x2223, 0x2223, "a typographic bar", "a plain `|`"},
    {0x2236, 0x2236, "a ratio sign", "a plain `:`"},
    {0x2254, 0x2254, "a colon-equals sign", "`:=`"},
    {0x22A2, 0x22A2, "a turnstile", "`|-`"},
    {0x2500, 0x2501, "a box-drawing line", "a plain `-`"},
    {0x3000, 0x3000, "a full-width space", "a plain space"},
    {0x3002, 0x3002, "a full-width full stop", "a plain `.`"},
    {0xFEFF, 0xFEFF, "an invisible byte-order mark", NULL},
};

enum { FULL_WIDTH_FIRST = 0xFF01, FULL_WIDTH_LAST = 0xFF5E, LAST_CHARACTER = 0x10FFFF };

static bool runs_hold(const UnicodeRun *runs, size_t count, uint32_t code) {
  size_t low = 0, high = count;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (runs[middle].last < code) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low < count && runs[low].first <= code && (code - runs[low].first) % runs[low].step == 0;
}
#define RUNS_HOLD(runs, code) runs_hold(runs, sizeof(runs) / sizeof *(runs), code)

Character character_at(const char *text) {
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  const unsigned char *bytes = (const unsigned char *)text;
  if (bytes[0] < 0x80) return (Character){bytes[0], 1};
  if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) return (Character){0};
  uint32_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0), code = bytes[0] & (0x7FU >> length);
  for (uint32_t i = 1; i < length; i++) {
    if ((bytes[i] & 0xC0) != 0x80) return (Character){0};
    code = code << 6 | (bytes[i] & 0x3FU);
  }
  if (code < least[length] || code > LAST_CHARACTER || (code >= 0xD800 && code < 0xE000))
    return (Character){0};
  return (Character){code, length};
}

void character_add(Text *out, uint32_t code) {
  static const uint32_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
  uint32_t length = 1U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  char bytes[4];
  for (uint32_t i = length - 1; i > 0; i--, code >>= 6) bytes[i] = (char)(0x80 | (code & 0x3F));
  bytes[0] = (char)(lead[length] | code);
  text_add_bytes(out, bytes, length);
}

bool character_in_names(uint32_t code) {
  if (code >= 0x80) return RUNS_HOLD(unicode_letters, code);
  return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') || (code >= '0' && code <= '9') ||
         code == '_' || code == '\'';
}

uint32_t character_width(uint32_t code) {
  if (code < 0x80) return 1;
  if (RUNS_HOLD(unicode_unseen, code)) return 0;
  return RUNS_HOLD(unicode_wide, code) ? 2 : 1;
}

void character_explain(Text *out, uint32_t code) {
  for (size_t i = 0; i < sizeof look_alikes / sizeof *look_alikes; i++) {
    const LookAlike *entry = &look_alikes[i];
    if (code < entry->first || code > entry->last) continue;
    text_format(out, "this is %s (U+%04X); %s%s", entry->what, (unsigned)code,
                entry->meant ? "write " : "delete it", entry->meant ? entry->meant : "");
    return;
  }
  if (code >= FULL_WIDTH_FIRST && code <= FULL_WIDTH_LAST) {
    text_format(out, "this is a full-width character (U+%04X); write a plain `%c`", (unsigned)code,
                (int)(code - FULL_WIDTH_FIRST) + '!');
  } else if (code < ' ' || (code >= 0x7F && code < 0xA0) || !character_width(code)) {
    text_format(out, "this is an invisible control character (U+%04X); delete it", (unsigned)code);
  } else {
    text_add(out, "unexpected character `");
    character_add(out, code);
    text_add(out, "`");
    if (code >= 0x80) text_format(out, " (U+%04X)", (unsigned)code);
  }
}

uint32_t name_length(const char *text) {
  uint32_t length = 0;
  for (Character next = character_at(text); character_in_names(next.code); next = character_at(text + length))
    length += next.length;
  return length;
}

bool name_is_capital(const char *name) {
  uint32_t code = character_at(name).code;
  return code < 0x80 ? code >= 'A' && code <= 'Z' : RUNS_HOLD(unicode_capitals, code);
}
