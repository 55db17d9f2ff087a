// Draws boxes in columns, joined by lines that run to the right, as SVG.
#ifndef GEN_REPORT_PICTURE_H
#define GEN_REPORT_PICTURE_H

#include "base/text.h"

typedef struct {
  const char *label;
  const char *kind; // its CSS class; with `id`, the anchor that it links to
  uint32_t id;
  bool failed;
  uint32_t column;
  double x, y; // set by picture_draw
} Box;

typedef struct {
  uint32_t from, to; // boxes, the first in an earlier column
} Line;

// Starts as all zeros, but for `memory`.
typedef struct {
  Memory *memory;
  VECTOR(Box) boxes;
  VECTOR(Line) lines;
  VECTOR(const char *) titles; // of the first columns
} Picture;

// Draws nothing if there is no box. `description` is for readers who cannot see it.
void picture_draw(Text *out, Picture *picture, const char *description);

#endif
