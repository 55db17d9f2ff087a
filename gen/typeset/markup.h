// The three ways to write a page: as plain text, LaTeX or HTML.
#ifndef GEN_TYPESET_MARKUP_H
#define GEN_TYPESET_MARKUP_H

#include "base/text.h"

// What a page is made of. The indentation shows what holds what.
typedef enum {
  PART_PLAIN, // has no brackets
  PART_PAGE,
  PART_HEADING,
  PART_REMARK,
  PART_FAILURE, // keeps its lines
  PART_RULES,
  PART_RULE,       //   in RULES
  PART_LABEL,      //     in RULE
  PART_INFERENCE,  //     in RULE
  PART_PREMISES,   //       in INFERENCE
  PART_PREMISE,    //         in PREMISES
  PART_CONCLUSION, //       in INFERENCE
  PART_CASES,
  PART_PATTERN, //   in CASES, before each IMAGE
  PART_IMAGE,   //   in CASES
  PART_CHAIN,
  PART_START,  //   in CHAIN, first
  PART_REASON, //   in CHAIN, before each STEP
  PART_STEP,   //   in CHAIN
  PART_LONG,   // around a formula that may not fit on a line
  PART_FORMER,
  PART_VARIABLE,
  PART_COUNT,
} Part;

// NULL is nothing.
typedef struct {
  const char *open, *close;
} Brackets;

typedef struct {
  Brackets parts[PART_COUNT];
  const char *between_premises;
  bool draws_bar; // the line under the premises is made of dashes
  // Each writes a user's text so that it stays text: any text, or a piece of a printed term.
  void (*words)(Text *out, const char *text, size_t length);
  void (*formula)(Text *out, const char *text, size_t length);
} Markup;

extern const Markup text_markup, latex_markup, html_markup;

#endif
