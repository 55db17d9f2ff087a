// From trees to terms: resolves names, expands named variables, and infers arguments. It is untrusted.
// It asks the prover about sorts whose normal forms differ, so no proof may be open during a call.
#ifndef ELABORATE_ELABORATE_H
#define ELABORATE_ELABORATE_H

#include "notation/tree.h"
#include "print/print.h"
#include "rewrite/rewrite.h"

typedef struct Elaborator Elaborator;

// Results last as long as the theory. The rewriter is borrowed during each call.
INTERNAL Elaborator *elaborator_new(Theory *theory, Rewriter *rewriter);

// A rule for the open language. A former's name is that of `tree->left`.
INTERNAL bool elaborate_rule(Elaborator *el, LanguageId language, RuleKind kind, const RuleTree *tree,
                             Phrase *rule, Problem *problem);
// The former in the open compiler's source that a case's pattern names. Checks the pattern.
INTERNAL bool elaborate_case_rule(Elaborator *el, CompilerId compiler, const CaseTree *tree, RuleId *rule,
                                  Problem *problem);
// The case's image. Every earlier former must have its case by now.
INTERNAL bool elaborate_case(Elaborator *el, CompilerId compiler, RuleId rule, const CaseTree *tree,
                             Term *image, Problem *problem);
// A term over the metavariables of `context`, of its sort (a sort, if it has none): a stepping stone, say.
INTERNAL bool elaborate_term(Elaborator *el, Scope scope, const Phrase *context, const Tree *tree, Term *term,
                             Problem *problem);
// `premises |- term [: sort]` as an open term or sort. With `expected`, an open sort, it is a program: a term
// of some instance of that sort.
INTERNAL bool elaborate_phrase(Elaborator *el, LanguageId language, const RuleTree *tree,
                               const Phrase *expected, Phrase *phrase, Problem *problem);

// Two sorts, in normal form, that should have been equal.
typedef struct {
  Term expected, found;
  PrintStyle style; // has the metavariables, and the variables in scope there
} SortMismatch;

// Why the last call failed, or NULL if that was no mismatch of sorts. It lasts until the next call.
INTERNAL const SortMismatch *elaborator_mismatch(const Elaborator *el);

// A part of a term that nothing in the text determines.
typedef struct {
  const Tree *former;
  const char *argument; // its name in the former's rule, or NULL for a part of the sort
} OpenArgument;

// Likewise, with no former if the failure was another.
INTERNAL OpenArgument elaborator_open_argument(const Elaborator *el);

#endif
