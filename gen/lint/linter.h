// What the parts of `pyrosome lint` share. A language silences the warnings about a rule with a note:
//   "lint allow"  rules {the rules}
#ifndef GEN_LINT_LINTER_H
#define GEN_LINT_LINTER_H

#include "gen/command.h"
#include "prove/search.h"

typedef VECTOR(LanguageId) LanguageList;

typedef struct {
  Call *call;
  Theory *theory;
  Prover *prover;
  Rewriter *rewriter;
  LanguageList languages; // those of the files named, and what their compilers compile from and to
  LanguageList largest;   // those of them that lie within no other
  RuleList unproved;      // no scope reaches past one of these
  Map allowed;            // rules, plus 1
  Text out;
  uint32_t warnings, collapses;
} Linter;

// As much of the language as is proved.
Scope lint_scope(const Linter *linter, LanguageId language);
// Does nothing if the rule is allowed. Takes the message, and frees it.
void lint_warn(Linter *linter, RuleId rule, Text *message);
// `text`, and then the term over the phrase's metavariables.
void lint_add_term(Linter *linter, Text *out, const char *text, LanguageId language, const Phrase *phrase,
                   Term term);

void lint_collapses(Linter *linter);
void lint_own_rules(Linter *linter, LanguageId language);
void lint_substitution(Linter *linter);
void lint_contexts(Linter *linter);
void lint_critical_pairs(Linter *linter, LanguageId language);

#endif
