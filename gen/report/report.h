// The parts of the HTML report.
#ifndef GEN_REPORT_REPORT_H
#define GEN_REPORT_REPORT_H

#include "gen/typeset/relations.h"
#include "gen/typeset/typeset.h"

// The obligations of one language or compiler.
typedef struct {
  Ids obligations;
  uint32_t failures;
} Account;

typedef struct {
  Typesetter page;
  Account *accounts[DECLARED_PIPELINE]; // for each language, and each compiler
  const char **proofs;                  // for each obligation, its proof or its failure in HTML
  Ids failures;
  const char **collapses; // for each pipeline, why its `distinct` programs do not stay apart; or NULL
  const char *stop;       // the error at which loading stopped, or NULL
} Report;

extern const char report_style[], report_script[];

// Each stage's extensions, and between them the extensions of each pass.
void report_draw_passes(Report *report, const CompilerId *passes, uint32_t count);
// Every language, or every compiler, to the right of those that it extends.
void report_draw_extensions(Report *report, DeclarationKind kind);
// Once every obligation has been tried.
void report_write(Report *report, const char *title);

#endif
