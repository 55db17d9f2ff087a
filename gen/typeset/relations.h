// How languages and compilers stand to one another, as people would say it. Each list is in order of
// declaration.
#ifndef GEN_TYPESET_RELATIONS_H
#define GEN_TYPESET_RELATIONS_H

#include "gen/emit/module.h"
#include "kernel/tables.h"

Ids ids_of_set(Memory *memory, IdSet set, IdSet except);
// Whether the loader made this language to join the list in a compiler's `from` or `to`.
bool language_is_join(const Theory *theory, LanguageId language);
// The extensions whose rules this compiler itself answers for.
Ids compiler_own_sources(const Theory *theory, CompilerId compiler);
// The extensions of its target that no compiler which it extends has.
Ids compiler_own_targets(const Theory *theory, CompilerId compiler);
// Those of the languages that no other one of them extends.
Ids languages_outermost(const Theory *theory, Ids languages);

static inline const char *language_name(const Theory *theory, LanguageId language) {
  return theory->kernel.languages.items[language].name;
}
static inline const char *compiler_name(const Theory *theory, CompilerId compiler) {
  return theory->kernel.compilers.items[compiler].name;
}

// The compiler that owes it, or else the language of its rule.
Declaration obligation_owner(const Theory *theory, ObligationId obligation);
// For a language, a compiler or a pipeline.
const char *declaration_name(const Theory *theory, Declaration declaration);
const char *declaration_word(DeclarationKind kind);
Place declaration_place(const Theory *theory, Declaration declaration);

// One line of what is said under a declaration's heading, like "extends a, b".
typedef struct {
  const char *verb;
  DeclarationKind kind;
  Ids ids;
} Relation;

typedef struct {
  Relation items[3]; // none is empty
  uint32_t count;
} Relations;

Relations relations_of(const Theory *theory, Declaration declaration);

#endif
