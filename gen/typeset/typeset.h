// Lays out rules and cases in any markup.
#ifndef GEN_TYPESET_TYPESET_H
#define GEN_TYPESET_TYPESET_H

#include "gen/typeset/formula.h"
#include "gen/typeset/markup.h"
#include "rewrite/rewrite.h"

typedef struct {
  Text *out;
  const Markup *markup;
  Theory *theory;
  bool inferred;    // show the arguments that are inferred
  bool generated;   // show the rules that metaprograms made, and the cases that nobody wrote
  bool unfolded;    // show every substitution step of a proof
  Rewriter *folder; // carries out the substitutions in a folded proof; made when it is first needed
} Typesetter;

void typeset_open(Typesetter *page, Part part);
void typeset_close(Typesetter *page, Part part);
// Writes any text as it is.
void typeset_words(Typesetter *page, const char *text);
// A whole part that holds only words.
void typeset_part(Typesetter *page, Part part, const char *format, ...) PRINTF_LIKE(3, 4);
// A whole part that holds the formula's text, which this clears.
void typeset_formula(Typesetter *page, Part part, Formula *formula);
void typeset_rule(Typesetter *page, RuleId rule);

// Whether a metaprogram added it to its language. Where one made the whole language, its rules do not count.
bool rule_is_generated(const Theory *theory, RuleId rule);
// A language's own rules, and a compiler's own cases. Each gives how many it left out as generated.
uint32_t typeset_rules(Typesetter *page, LanguageId language);
uint32_t typeset_cases(Typesetter *page, CompilerId compiler);

#endif
