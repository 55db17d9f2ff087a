// What one spec file declared. Every declaration in a theory belongs to exactly one module.
#ifndef GEN_EMIT_MODULE_H
#define GEN_EMIT_MODULE_H

#include "theory/theory.h"

typedef enum { DECLARED_LANGUAGE, DECLARED_COMPILER, DECLARED_PIPELINE, DECLARED_NOTE } DeclarationKind;

// `id` is an index in the theory's array of that kind. A language brings its rules, a compiler its cases,
// and a pipeline its own notes.
typedef struct {
  DeclarationKind kind;
  uint32_t id;
} Declaration;

typedef struct Module {
  const char *name; // any text that is unique in a build and the same in any folder, like `core.values`
  VECTOR(const struct Module *) imports; // what the file itself requires, in that order; repeats are harmless
  VECTOR(Declaration) declarations;      // in the order made
} Module;

#endif
