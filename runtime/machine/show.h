// Prints the result of a run by the templates of `show`.
#ifndef MACHINE_SHOW_H
#define MACHINE_SHOW_H

#include "machine/evaluation.h"

// A template's text, cut at the metavariables that it shows.
typedef struct {
  VECTOR(const char *) pieces;
  VariableSet named; // those, counted from 0, that show a number by its name
} ShowTemplate;

typedef struct {
  Evaluation *evaluation;
  uint32_t evaluate; // a functor that gives its argument
  uint32_t choose; // a functor that gives a node of a template, with the values to show as its fields; or NO
  VECTOR(ShowTemplate) templates; // those of the functors after `choose`
  VECTOR(const char *) agenda; // what is still to be printed, from the last; NULL takes a value off the stack
  Text text;
  size_t most_bytes; // if not 0, display_result gives up on a longer text, and reports nothing
} Display;

// Templates are added between these two, and before the machine starts.
INTERNAL void display_init(Display *display, Evaluation *evaluation);
INTERNAL void display_finish(Display *display);
// The pattern is a clause term, whose metavariables the phrase names.
INTERNAL void display_add(Display *display, Term pattern, const Phrase *names, const char *text);
// Adds the templates that the notes give for the job's stage.
INTERNAL void display_add_patterns(Display *display);
// The first start that takes a program of this sort former, filled in; or else the program itself.
INTERNAL Term evaluation_starting_term(Evaluation *evaluation);
// Evaluates the value on top of the stack, and adds what is observed of it.
INTERNAL bool display_result(Display *display, Text *out);

#endif
