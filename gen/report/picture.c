#include "gen/report/picture.h"

#include "base/unicode.h"
#include "gen/typeset/markup.h"

#include <stdlib.h>
#include <string.h>

// In pixels. The style sheet sets labels in a fixed-width font that is at most LETTER wide.
enum { LETTER = 7, PADDING = 7, BOX_HEIGHT = 20, ROW = 26, GAP = 56, TITLE_HEIGHT = 28 };
enum { LONGEST_LABEL = 40, SWEEPS = 8 };

typedef struct {
  Box *box;
  double pull; // the sum of the heights of its neighbours, then their mean
  uint32_t neighbours;
} Slot;

typedef struct {
  VECTOR(Slot *) slots; // from the top down
  double x, width;
} Column;

typedef struct {
  Picture *picture;
  Slot *slots; // one for each box
  VECTOR(Column) columns;
  double top, width, height;
} Layout;

// How many of the label's bytes are shown, and the columns that they take.
static size_t shown_length(const char *label, uint32_t *columns) {
  size_t length = 0;
  for (*columns = 0; label[length] && *columns < LONGEST_LABEL;) {
    Character found = character_at(label + length);
    length += found.length ? found.length : 1;
    *columns += character_width(found.code);
  }
  return length;
}

static void widen(Column *column, const char *label) {
  uint32_t columns;
  size_t length = shown_length(label, &columns);
  double width = (columns + (label[length] != 0)) * LETTER + 2 * PADDING;
  if (width > column->width) column->width = width;
}

static void fill_columns(Layout *layout) {
  Picture *picture = layout->picture;
  uint32_t rows = 0;
  for (uint32_t i = 0; i < picture->boxes.count; i++) {
    Box *box = &picture->boxes.items[i];
    while (layout->columns.count <= box->column) PUSH(picture->memory, layout->columns, (Column){0});
    Column *column = &layout->columns.items[box->column];
    layout->slots[i].box = box;
    PUSH(picture->memory, column->slots, &layout->slots[i]);
    widen(column, box->label);
    if (column->slots.count > rows) rows = column->slots.count;
  }
  for (uint32_t i = 0; i < layout->columns.count; i++) {
    Column *column = &layout->columns.items[i];
    if (i < picture->titles.count) widen(column, picture->titles.items[i]);
    column->x = i ? layout->width + GAP : 1;
    layout->width = column->x + column->width;
  }
  layout->top = picture->titles.count ? TITLE_HEIGHT : 0;
  layout->height = rows * ROW;
}

// Spreads the column's boxes over the whole height, in their order.
static void place_column(const Layout *layout, const Column *column) {
  for (uint32_t i = 0; i < column->slots.count; i++) {
    column->slots.items[i]->box->x = column->x;
    column->slots.items[i]->box->y = layout->top + layout->height * (i + 0.5) / column->slots.count;
  }
}

static int compare_pulls(const void *left, const void *right) {
  const Slot *a = *(Slot *const *)left, *b = *(Slot *const *)right;
  if (a->pull != b->pull) return a->pull < b->pull ? -1 : 1;
  return (a > b) - (a < b);
}

// Fewer lines cross when each box is level with its neighbours on one side.
static void sort_column(Layout *layout, uint32_t at, bool by_left) {
  Column *column = &layout->columns.items[at];
  for (uint32_t i = 0; i < layout->picture->lines.count; i++) {
    Line line = layout->picture->lines.items[i];
    Slot *slot = &layout->slots[by_left ? line.to : line.from];
    if (slot->box->column != at) continue;
    slot->pull += layout->slots[by_left ? line.from : line.to].box->y;
    slot->neighbours++;
  }
  for (uint32_t i = 0; i < column->slots.count; i++) {
    Slot *slot = column->slots.items[i];
    slot->pull = slot->neighbours ? slot->pull / slot->neighbours : slot->box->y;
  }
  if (column->slots.count) qsort(column->slots.items, column->slots.count, sizeof(Slot *), compare_pulls);
  for (uint32_t i = 0; i < column->slots.count; i++)
    *column->slots.items[i] = (Slot){.box = column->slots.items[i]->box};
  place_column(layout, column);
}

static void write_label(Text *out, const char *label) {
  uint32_t columns;
  size_t length = shown_length(label, &columns);
  html_markup.words(out, label, length);
  if (label[length]) text_add(out, "&hellip;");
}

static void draw_line(Text *out, const Layout *layout, Line line) {
  const Box *from = layout->slots[line.from].box, *to = layout->slots[line.to].box;
  double start = from->x + layout->columns.items[from->column].width, middle = (start + to->x) / 2;
  text_format(out, "<path data-from=%u data-to=%u d='M%.0f %.0fC%.0f %.0f %.0f %.0f %.0f %.0f'/>\n",
              line.from, line.to, start, from->y, middle, from->y, middle, to->y, to->x, to->y);
}

static void draw_box(Text *out, const Layout *layout, uint32_t number) {
  const Box *box = layout->slots[number].box;
  text_format(out, "<a href=#%s-%u class='%s%s' data-box=%u><title>", box->kind, box->id, box->kind,
              box->failed ? " failed" : "", number);
  html_markup.words(out, box->label, strlen(box->label));
  text_format(out, "%s</title><rect x=%.0f y=%.0f width=%.0f height=%d rx=4 /><text x=%.0f y=%.0f>",
              box->failed ? ": not proved" : "", box->x, box->y - BOX_HEIGHT / 2.0,
              layout->columns.items[box->column].width, BOX_HEIGHT, box->x + PADDING, box->y + 4);
  write_label(out, box->label);
  text_add(out, "</text></a>\n");
}

void picture_draw(Text *out, Picture *picture, const char *description) {
  if (!picture->boxes.count) return;
  Layout layout = {.picture = picture,
                   .slots = memory_keep(picture->memory, NULL, picture->boxes.count * sizeof(Slot))};
  fill_columns(&layout);
  uint32_t columns = layout.columns.count;
  for (uint32_t i = 0; i < columns; i++) place_column(&layout, &layout.columns.items[i]);
  for (uint32_t sweep = 0; sweep < SWEEPS; sweep++)
    for (uint32_t i = 0; i < columns; i++) sort_column(&layout, sweep % 2 ? i : columns - 1 - i, sweep % 2);

  // It shrinks a little to fit the page, and past that it scrolls.
  double width = layout.width + 1;
  text_format(out, "<div class=picture><svg width=%.0f viewBox='0 0 %.0f %.0f' style='min-width: %.0fpx' ",
              width, width, layout.top + layout.height, width * 0.75);
  text_format(out, "role=group aria-label='%s'>\n", description);
  for (uint32_t i = 0; i < picture->titles.count && i < columns; i++) {
    text_format(out, "<text class=title x=%.0f y=14>", layout.columns.items[i].x + PADDING);
    write_label(out, picture->titles.items[i]);
    text_add(out, "</text>\n");
  }
  for (uint32_t i = 0; i < picture->lines.count; i++) draw_line(out, &layout, picture->lines.items[i]);
  for (uint32_t i = 0; i < picture->boxes.count; i++) draw_box(out, &layout, i);
  text_add(out, "</svg></div>\n");
}
