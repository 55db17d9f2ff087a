#include "base/problem.h"

#include "base/unicode.h"

#include <string.h>

// A long line is shown only this many bytes to each side of the place.
enum { EXCERPT_BEFORE = 100, EXCERPT_AFTER = 100, TAB_STOP = 8 };

bool problem_report(Problem *problem, Status status, Place place, const char *format, ...) {
  Text message = {.memory = problem->memory};
  va_list arguments;
  va_start(arguments, format);
  text_format_list(&message, format, arguments);
  va_end(arguments);
  problem->status = status;
  problem->place = place;
  problem->message = text_string(&message);
  return false;
}

// The same place in the file that holds the text.
static Place place_in_file(Place place) {
  for (;;) {
    const Source *source = place.source;
    if (place.offset > source->length) place.offset = source->length;
    if (place.length > source->length - place.offset) place.length = source->length - place.offset;
    if (!source->origin) return place;
    uint32_t start = source->origin_offsets[place.offset];
    uint32_t end = source->origin_offsets[place.offset + place.length];
    place = (Place){source->origin, start, end > start ? end - start : 0};
  }
}

typedef struct {
  uint32_t number, start;
} SourceLine;

static SourceLine line_of(Place place) {
  const Source *source = place.source;
  SourceLine line = {1, 0};
  if (source->line_starts) {
    for (uint32_t high = source->line_count; line.number < high;) {
      uint32_t middle = (line.number + high) / 2;
      if (source->line_starts[middle] <= place.offset) {
        line = (SourceLine){middle + 1, source->line_starts[middle]};
      } else {
        high = middle;
      }
    }
    return line;
  }
  for (uint32_t at = 0; at < place.offset; at++)
    if (source->text[at] == '\n') line = (SourceLine){line.number + 1, at + 1};
  return line;
}

static bool continues_character(char byte) { return ((unsigned char)byte & 0xC0) == 0x80; }

Position place_position(Place place) {
  if (!place.source) return (Position){"", 0, 0};
  place = place_in_file(place);
  SourceLine line = line_of(place);
  Position position = {place.source->name, line.number, 1};
  for (uint32_t at = line.start; at < place.offset; at++)
    position.column += !continues_character(place.source->text[at]);
  return position;
}

void place_print(Text *out, Place place) {
  if (!place.source) {
    text_add(out, "(no file)");
    return;
  }
  Position position = place_position(place);
  text_format(out, "%s:%u:%u", position.file, (unsigned)position.line, (unsigned)position.column);
}

// Copies part of a line as a terminal should show it, and returns the column that this reaches.
static uint32_t show_columns(Text *out, const char *text, uint32_t from, uint32_t to, uint32_t column) {
  while (from < to) {
    Character next = character_at(text + from);
    from += next.length ? next.length : 1;
    if (next.code == '\t') {
      uint32_t width = TAB_STOP - column % TAB_STOP;
      text_format(out, "%*s", (int)width, "");
      column += width;
    } else {
      uint32_t shown = next.code < ' ' || (next.code >= 0x7F && next.code < 0xA0) ? 0xFFFD : next.code;
      character_add(out, shown);
      column += character_width(shown);
    }
  }
  return column;
}

static void show_excerpt(Text *out, Place place, bool colour) {
  const char *text = place.source->text;
  uint32_t start = place.offset, end = place.offset;
  while (start && text[start - 1] != '\n' &&
         (place.offset - start < EXCERPT_BEFORE || continues_character(text[start])))
    start--;
  while (end < place.source->length && text[end] != '\n' &&
         (end - place.offset < EXCERPT_AFTER || continues_character(text[end])))
    end++;
  uint32_t marked_end = place.offset + place.length < end ? place.offset + place.length : end;
  bool cut_before = start && text[start - 1] != '\n';
  text_add(out, cut_before ? "  ..." : "  ");
  uint32_t first = show_columns(out, text, start, place.offset, cut_before ? 3 : 0);
  uint32_t last = show_columns(out, text, place.offset, marked_end, first);
  show_columns(out, text, marked_end, end, last);
  if (end < place.source->length && text[end] != '\n') text_add(out, "...");
  text_format(out, "\n  %*s%s^", (int)first, "", colour ? "\033[1;32m" : "");
  for (uint32_t column = first + 1; column < last; column++) text_add(out, "~");
  text_add(out, colour ? "\033[0m\n" : "\n");
}

void problem_print(Text *out, const Problem *problem, bool colour) {
  bool warning = problem->status == STATUS_OK;
  const char *message = problem->message ? problem->message : "";
  size_t headline = strcspn(message, "\n");
  if (colour) text_add(out, "\033[1m");
  if (problem->place.source) {
    place_print(out, problem->place);
    text_add(out, ": ");
  }
  if (colour) text_add(out, warning ? "\033[35m" : "\033[31m");
  text_add(out, warning ? "warning:" : "error:");
  text_add(out, colour ? "\033[0m " : " ");
  text_add_bytes(out, message, headline);
  text_add(out, "\n");
  if (problem->place.source) show_excerpt(out, place_in_file(problem->place), colour);
  if (!message[headline] || !message[headline + 1]) return;
  text_add(out, message + headline + 1);
  if (out->bytes[out->length - 1] != '\n') text_add(out, "\n");
}
