// The rows of generated tables that only translators read.
#ifndef THEORY_ANNOTATIONS_H
#define THEORY_ANNOTATIONS_H

#include "kernel/tables.h"

// The rows of a file's annotations, besides those that name an import's declaration or make a term. A note's
// words and phrases come before it, and a pipeline's notes after it.
typedef enum {
  ROW_NAMES = ROW_KIND_COUNT, // metavariable names..., for the next ROW_ABOUT or ROW_PHRASE
  ROW_WRITTEN,                // the premises that are written..., likewise
  ROW_ABOUT,                  // rule, and the name of its generator if it has one
  ROW_PHRASE,                 // kind, left, right, sort, premises...
  ROW_WORDS,                  // names...
  ROW_NOTE,                   // topic, language, rules...
  ROW_PROGRAM,                // nothing; gives the file's next pipeline the phrase before it
  ROW_PIPELINE_NOTE,          // topic, 0, rules...
} AnnotationKind;

#endif
