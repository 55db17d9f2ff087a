// Lays out rules and cases in any markup.
#ifndef GEN_SHOW_TYPESET_H
#define GEN_SHOW_TYPESET_H

#include "gen/show/markup.h"
#include "notation/print.h"

typedef struct {
  Text *out;
  const Markup *markup;
  Theory *theory;
  bool inferred;  // show the arguments that are inferred
  bool generated; // show the rules that metaprograms made, and the cases that nobody wrote
  bool unfolded;  // show every substitution step of a proof
} Typesetter;

void typeset_open(Typesetter *page, Part part);
void typeset_close(Typesetter *page, Part part);
// Writes any text as it is.
void typeset_words(Typesetter *page, const char *text);
// A whole part that holds only words.
void typeset_part(Typesetter *page, Part part, const char *format, ...) PRINTF_LIKE(3, 4);
// A term over the phrase's metavariables.
void typeset_term(Typesetter *page, LanguageId language, const Phrase *phrase, Term term);
void typeset_rule(Typesetter *page, RuleId rule);

// A language's own rules, and a compiler's own cases. Each gives how many it left out as generated.
uint32_t typeset_rules(Typesetter *page, LanguageId language);
uint32_t typeset_cases(Typesetter *page, CompilerId compiler);

#endif
