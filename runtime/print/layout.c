// Spaces, line breaks and indentation.
#include "print/printer.h"

// Indentation stops growing, or deep programs would print in quadratic space.
enum { LINE_WIDTH = 80, DEEPEST_INDENT = 40, CROWDED_COLUMN = 56, BLOCK_INDENT = 2 };
enum { TOO_WIDE = LINE_WIDTH + 1, MOST_FLAT_BYTES = 2048 };

// A printable byte follows the mark of a gap, for its indent, and the opening of a group, for its width on
// one line.
enum { MARK_OPEN = 1, MARK_BLOCK, MARK_CLOSE, MARK_SOFT, MARK_LINE, OPERAND_BASE = ' ' };

static bool would_fuse(const Grammar *grammar, char last, char next) {
  if (last == ' ') return false;
  if (grammar->token_kinds[(unsigned char)last] & grammar->token_kinds[(unsigned char)next]) return true;
  if (last == '@' && next >= '0' && next <= '9') return true;
  for (uint32_t i = 0; i < grammar->comments.count; i++)
    if (grammar->comments.items[i].opening[0] == last && grammar->comments.items[i].opening[1] == next)
      return true;
  return false;
}

// The end of the text, with room after it for this many bytes and a terminator.
static inline char *room_for(Text *text, size_t bytes) {
  if (text->length + bytes >= text->capacity) text_reserve(text, bytes);
  return text->bytes + text->length;
}

static bool starts_column(char byte) { return ((unsigned char)byte & 0xC0) != 0x80; }

void write_text(Printer *printer, const char *text, size_t length) {
  if (printer->grammar) {
    if (would_fuse(printer->grammar, printer->last, *text)) write_gap(printer, GAP_SPACE, 0);
    printer->last = text[length - 1];
  }
  Text *out = &printer->text;
  char *end = room_for(out, length);
  size_t columns = 0;
  for (size_t i = 0; i < length; i++) columns += starts_column(end[i] = text[i]);
  end[length] = '\0';
  out->length += length;
  printer->columns += columns;
}

static void write_mark(Text *text, char mark, char operand) {
  char *end = room_for(text, 2);
  end[0] = mark;
  end[1] = operand;
  end[2] = '\0';
  text->length += operand ? 2 : 1;
}

static uint32_t indent_after(uint32_t indent, uint32_t more) {
  return indent + more < DEEPEST_INDENT ? indent + more : DEEPEST_INDENT;
}

void write_gap(Printer *printer, Gap gap, uint8_t indent) {
  if (gap == GAP_NONE) return;
  printer->last = ' ';
  printer->columns++;
  if (gap == GAP_SPACE || !printer->breaks_lines)
    write_mark(&printer->text, ' ', 0);
  else
    write_mark(&printer->text, gap == GAP_SOFT ? MARK_SOFT : MARK_LINE,
               (char)(OPERAND_BASE + indent_after(0, indent)));
}

void open_group(Printer *printer, bool is_block) {
  write_mark(&printer->text, is_block ? MARK_BLOCK : MARK_OPEN, OPERAND_BASE + TOO_WIDE);
  PUSH(printer->memory, printer->groups, text_position(printer));
}

void close_group(Printer *printer) {
  TextPosition start = printer->groups.items[--printer->groups.count];
  size_t width = printer->columns - start.columns;
  if (width < TOO_WIDE && printer->text.length - start.length < MOST_FLAT_BYTES)
    printer->text.bytes[start.length - 1] = (char)(OPERAND_BASE + width);
  write_mark(&printer->text, MARK_CLOSE, 0);
}

typedef struct {
  Text *out;
  VECTOR(uint8_t) groups; // the indent of each that is open, and so does not fit on its line
  uint32_t column, indent;
} Layout;

static bool is_plain(char byte) { return (unsigned char)byte > '\n'; }
static bool opens_group(char byte) { return byte == MARK_OPEN || byte == MARK_BLOCK; }
static uint32_t operand_of(const char *mark) { return (uint32_t)(mark[1] - OPERAND_BASE); }

// A term that is too long for any line starts where it is, unless little room is left.
static bool soft_gap_breaks(const Layout *layout, const char *next, uint32_t indent) {
  uint32_t width = 0;
  for (; is_plain(*next); next++) width += starts_column(*next);
  if (opens_group(*next)) width += operand_of(next);
  if (layout->column + 1 + width <= LINE_WIDTH || layout->column <= indent) return false;
  return indent + width <= LINE_WIDTH || layout->column > CROWDED_COLUMN;
}

static void start_line(Layout *layout, uint32_t indent) {
  static const char DEEPEST_LINE[DEEPEST_INDENT + 2] = "\n                                        ";
  text_add_bytes(layout->out, DEEPEST_LINE, 1 + indent);
  layout->column = layout->indent = indent;
}

// These return the end of what they have laid out.
static const char *lay_out_flat_group(Layout *layout, const char *at) {
  Text *out = layout->out;
  char *end = room_for(out, MOST_FLAT_BYTES);
  layout->column += operand_of(at);
  at += 2;
  for (uint32_t depth = 1; depth;) {
    while (is_plain(*at)) *end++ = *at++;
    if (*at == MARK_CLOSE) {
      depth--;
      at++;
      continue;
    }
    if (opens_group(*at))
      depth++;
    else
      *end++ = ' ';
    at += 2;
  }
  *end = '\0';
  out->length = (size_t)(end - out->bytes);
  return at;
}

static const char *lay_out_group(Layout *layout, const char *mark) {
  if (layout->column + operand_of(mark) <= LINE_WIDTH) return lay_out_flat_group(layout, mark);
  Text *out = layout->out;
  uint32_t indent = layout->indent;
  if (*mark == MARK_BLOCK && layout->column > indent) {
    indent = indent_after(indent, BLOCK_INDENT);
    if (out->bytes[out->length - 1] == ' ') {
      out->length--;
      start_line(layout, indent);
    }
  }
  PUSH(out->memory, layout->groups, (uint8_t)indent);
  return mark + 2;
}

static const char *lay_out_gap(Layout *layout, const char *mark) {
  uint32_t indent = indent_after(layout->groups.count ? layout->groups.items[layout->groups.count - 1] : 0,
                                 operand_of(mark));
  if (*mark == MARK_LINE || soft_gap_breaks(layout, mark + 2, indent)) {
    start_line(layout, indent);
  } else {
    write_mark(layout->out, ' ', 0);
    layout->column++;
  }
  return mark + 2;
}

static const char *lay_out_plain(Layout *layout, const char *start) {
  const char *at = start;
  do layout->column += starts_column(*at++);
  while (is_plain(*at));
  text_add_bytes(layout->out, start, (size_t)(at - start));
  return at;
}

void lay_out(Text *out, const Text *marked) {
  Layout layout = {.out = out};
  for (const char *at = text_string(marked), *end = at + marked->length; at < end;) {
    if (opens_group(*at)) {
      at = lay_out_group(&layout, at);
    } else if (*at == MARK_SOFT || *at == MARK_LINE) {
      at = lay_out_gap(&layout, at);
    } else if (*at == MARK_CLOSE || *at == '\n') {
      if (*at++ == '\n')
        start_line(&layout, 0);
      else
        layout.groups.count--;
    } else {
      at = lay_out_plain(&layout, at);
    }
  }
  memory_free(out->memory, layout.groups.items);
}
