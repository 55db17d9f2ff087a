// A program on its way from text to text.
#ifndef TRANSLATOR_PROGRAM_H
#define TRANSLATOR_PROGRAM_H

#include "elaborate/elaborate.h"
#include "print/print.h"
#include "prove/prove.h"
#include "theory/subterms.h"

// The tools for one theory.
typedef struct Workshop {
  Theory *theory;
  Problem *problem;
  Rewriter *rewriter;
  Elaborator *elaborator;
  Prover *prover;
  uint64_t budget; // for type checking
} Workshop;

// What a text is to be.
typedef struct {
  LanguageId language;
  const Grammar *grammar; // NULL for the prefix notation
  Phrase sort;            // an open sort
  bool any_sort;          // or else whichever the text gives
} Dialect;

typedef struct {
  Phrase phrase;
  UserNames names;
  bool rewritten; // it stands for all that is equal to it
} Program;

// reading.c
INTERNAL Workshop workshop_open(Theory *theory, Problem *problem);
// The language's own syntax, unless it has none or `prefix` is set.
INTERNAL bool dialect_of(const Workshop *workshop, LanguageId language, Phrase sort, bool prefix,
                         Dialect *dialect);
INTERNAL bool program_parse(const Workshop *workshop, const Dialect *dialect, const Source *source,
                            RuleTree *tree, NumberedNames *numbered);
// Parses and elaborates. The kernel has not seen the result.
INTERNAL bool program_read(Workshop *workshop, const Dialect *dialect, const Source *source,
                           Program *program);
// The same, with no problem reported.
INTERNAL bool program_reads(Workshop *workshop, const Dialect *dialect, const Source *source,
                            Program *program);
// The kernel's verdict.
INTERNAL bool program_check(const Workshop *workshop, LanguageId language, const Program *program,
                            Place place);

// mistakes.c
// Words the elaborator's last failure in the program's own terms.
INTERNAL void reword_failure(const Workshop *workshop, const Grammar *grammar);

// user_names.c
INTERNAL void user_names_collect(UserNames *names, Theory *theory, const RuleTree *tree, Term term);
// Names the image's newest variables after those of the body that they came from. An origin may be NO_ID.
INTERNAL void user_names_follow(UserNames *names, Theory *theory, Term body, Term image,
                                const uint32_t *origins, uint32_t count);
// Gives each name to what its binder's body is compiled to. `images` is from cases_translate.
INTERNAL void user_names_translate(UserNames *names, Theory *theory, CompilerId compiler,
                                   const TermList *images);

// linking.c
// Puts each source, or nothing for NULL, in the place of the metavariable of that number. The metavariables
// of a source join those that are left, by name.
INTERNAL bool program_fill(Workshop *workshop, const Dialect *dialect, const Source *const *fills,
                           Program *program);

// writing.c
// As it is after reading.
INTERNAL void program_normalize_sort(const Workshop *workshop, LanguageId language, Program *program);
INTERNAL void program_write(Text *out, Workshop *workshop, const Dialect *dialect, const Program *program);

#endif
