// Spaces, line breaks and indentation.
#include "print/printer.h"

#include <string.h>

// Indentation stops growing, or deep programs would print in quadratic space.
enum { LINE_WIDTH = 80, DEEPEST_INDENT = 40, CROWDED_COLUMN = 56, BLOCK_INDENT = 2, SHORT_TOKEN = 16 };

// A gap's mark is followed by its indent, as a printable byte.
enum { MARK_OPEN = 1, MARK_BLOCK, MARK_CLOSE, MARK_SOFT, MARK_LINE, INDENT_BASE = 'A' };

static bool would_fuse(const Grammar *grammar, char last, char next) {
  if (last == ' ') return false;
  if (grammar->token_kinds[(unsigned char)last] & grammar->token_kinds[(unsigned char)next]) return true;
  if (last == '@' && next >= '0' && next <= '9') return true;
  for (uint32_t i = 0; i < grammar->comments.count; i++)
    if (grammar->comments.items[i].opening[0] == last && grammar->comments.items[i].opening[1] == next)
      return true;
  return false;
}

static inline void write_byte(Text *text, char byte) {
  if (text->length + 1 >= text->capacity) {
    text_add_bytes(text, &byte, 1);
    return;
  }
  text->bytes[text->length++] = byte;
  text->bytes[text->length] = '\0';
}

// Most tokens are too short to be worth a call.
static inline void write_bytes(Text *text, const char *bytes, size_t length) {
  if (length > SHORT_TOKEN || text->length + length >= text->capacity) {
    text_add_bytes(text, bytes, length);
    return;
  }
  char *end = text->bytes + text->length;
  text->length += length;
  for (const char *last = bytes + length; bytes < last;) *end++ = *bytes++;
  *end = '\0';
}

void write_text(Printer *printer, const char *text, size_t length) {
  if (printer->grammar) {
    if (would_fuse(printer->grammar, printer->last, *text)) write_byte(&printer->text, ' ');
    printer->last = text[length - 1];
  }
  write_bytes(&printer->text, text, length);
}

void write_gap(Printer *printer, Gap gap, uint8_t indent) {
  if (gap == GAP_NONE) return;
  printer->last = ' ';
  if (gap == GAP_SPACE || !printer->breaks_lines) {
    write_byte(&printer->text, ' ');
    return;
  }
  write_byte(&printer->text, gap == GAP_SOFT ? MARK_SOFT : MARK_LINE);
  write_byte(&printer->text, (char)(INDENT_BASE + (indent < DEEPEST_INDENT ? indent : DEEPEST_INDENT)));
}

void open_group(Printer *printer, bool is_block) {
  write_byte(&printer->text, is_block ? MARK_BLOCK : MARK_OPEN);
}
void close_group(Printer *printer) { write_byte(&printer->text, MARK_CLOSE); }
static bool opens_group(char byte) { return byte == MARK_OPEN || byte == MARK_BLOCK; }

typedef struct {
  size_t start;    // in columns, while measuring
  uint32_t number; // likewise
  uint32_t indent; // of the line on which it opens
  bool flat;
} Group;

typedef struct {
  Text *out;
  VECTOR(uint8_t) widths; // of each group on one line, or UINT8_MAX if more
  VECTOR(Group) open;
  uint32_t next_group, column, indent;
} Layout;

typedef struct {
  size_t length, columns;
} PlainText;

// Up to the next mark or line end.
static inline PlainText plain_text_at(const char *text) {
  PlainText plain = {0};
  for (unsigned char byte = 0; (byte = (unsigned char)text[plain.length]) > '\n'; plain.length++)
    plain.columns += (byte & 0xC0) != 0x80;
  return plain;
}

static void measure_groups(Layout *layout, const Text *marked) {
  size_t columns = 0;
  for (size_t at = 0; at < marked->length; at++) {
    PlainText plain = plain_text_at(marked->bytes + at);
    columns += plain.columns;
    at += plain.length;
    char byte = marked->bytes[at];
    if (opens_group(byte)) {
      PUSH(marked->memory, layout->open, (Group){.start = columns, .number = layout->widths.count});
      PUSH(marked->memory, layout->widths, 0);
    } else if (byte == MARK_CLOSE && layout->open.count) {
      Group group = layout->open.items[--layout->open.count];
      layout->widths.items[group.number] =
          columns - group.start < UINT8_MAX ? (uint8_t)(columns - group.start) : UINT8_MAX;
    } else {
      columns++;
      at += byte == MARK_SOFT || byte == MARK_LINE;
    }
  }
}

// A term that is too long for any line starts where it is, unless little room is left.
static bool soft_gap_breaks(const Layout *layout, const char *next, uint32_t indent) {
  PlainText plain = plain_text_at(next);
  size_t width = plain.columns;
  if (opens_group(next[plain.length]) && layout->widths.items)
    width += layout->widths.items[layout->next_group];
  if (layout->column + 1 + width <= LINE_WIDTH || layout->column <= indent) return false;
  return indent + width <= LINE_WIDTH || layout->column > CROWDED_COLUMN;
}

static uint32_t indent_after(uint32_t indent, uint32_t more) {
  return indent + more < DEEPEST_INDENT ? indent + more : DEEPEST_INDENT;
}

static void start_line(Layout *layout, uint32_t indent) {
  static const char DEEPEST_LINE[DEEPEST_INDENT + 2] = "\n                                        ";
  text_add_bytes(layout->out, DEEPEST_LINE, 1 + indent);
  layout->column = layout->indent = indent;
}

static void lay_out_group(Layout *layout, bool is_block) {
  Text *out = layout->out;
  Group group = {.indent = layout->indent,
                 .flat = layout->column + layout->widths.items[layout->next_group++] <= LINE_WIDTH};
  if (is_block && !group.flat && layout->column > layout->indent) {
    group.indent = indent_after(layout->indent, BLOCK_INDENT);
    if (out->bytes[out->length - 1] == ' ') {
      out->length--;
      start_line(layout, group.indent);
    }
  }
  PUSH(out->memory, layout->open, group);
}

static void lay_out_gap(Layout *layout, const char *mark) {
  Group group = layout->open.count ? layout->open.items[layout->open.count - 1] : (Group){0};
  uint32_t indent = indent_after(group.indent, (uint32_t)(mark[1] - INDENT_BASE));
  if (group.flat || (*mark == MARK_SOFT && !soft_gap_breaks(layout, mark + 2, indent))) {
    write_byte(layout->out, ' ');
    layout->column++;
  } else {
    start_line(layout, indent);
  }
}

void lay_out(Text *out, const Text *marked) {
  Layout layout = {.out = out};
  measure_groups(&layout, marked);
  for (size_t at = 0; at < marked->length; at++) {
    PlainText plain = plain_text_at(marked->bytes + at);
    if (plain.length) write_bytes(out, marked->bytes + at, plain.length);
    layout.column += (uint32_t)plain.columns;
    at += plain.length;
    char byte = marked->bytes[at];
    if (opens_group(byte) && layout.widths.items) {
      lay_out_group(&layout, byte == MARK_BLOCK);
    } else if (byte == MARK_CLOSE) {
      layout.open.count--;
    } else if (byte == MARK_SOFT || byte == MARK_LINE) {
      lay_out_gap(&layout, marked->bytes + at++);
    } else if (byte == '\n') {
      start_line(&layout, 0);
    }
  }
  memory_free(marked->memory, layout.widths.items);
  memory_free(marked->memory, layout.open.items);
}
