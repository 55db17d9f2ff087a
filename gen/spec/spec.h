// Runs spec files, and gathers what they declare in one theory. Loading elaborates, and proves nothing.
#ifndef GEN_SPEC_SPEC_H
#define GEN_SPEC_SPEC_H

#include "elaborate/elaborate.h"
#include "gen/emit/module.h"

enum { DEFAULT_LUA_INSTRUCTIONS = 100000000, DEFAULT_LUA_MEGABYTES = 256 };

typedef struct {
  VECTOR(const char *) folders; // where `require` looks after the requiring file's own folder, in order
  uint64_t instructions;        // the budgets of all the Lua code together
  uint64_t megabytes;
} SpecOptions;

// A declaration or an import belongs to the file that was running, whichever file defined the function that
// made it. Imports may come between a file's declarations. The library is no import.
//
// The module's name is the file's path below the first of the folders that holds it (`core.values`), or else
// its base name. It does not depend on how the file was reached, except that a name already taken gets `~2`.
typedef struct {
  Module module;              // first, so that each of its imports is a SpecFile too
  const Source *source;       // its name is the path by which the file was first reached
  const char *real_path;      // absolute, with no links; a file is loaded once for each
  VECTOR(const char *) tried; // every path that its `require`s looked at, absent or found
  bool generated; // made by `py.module`; it has the source and the path of a file that it builds on
} SpecFile;

static inline const SpecFile *spec_file_of(const Module *module) { return (const SpecFile *)module; }

typedef struct {
  Theory theory;
  Rewriter *rewriter;
  Elaborator *elaborator;
  VECTOR(const SpecFile *) files; // each after all that it imports
  struct Loader *loader;
  struct Diagnoser *diagnoser; // made at the first failure
} Specs;

// Everything, the Lua state included, is freed by memory_release.
Specs *specs_new(Memory *memory, const SpecOptions *options);
// Loads the file and all that it requires, unless it is loaded. After a failure, nothing more may be loaded,
// and the last declaration may be unfinished.
bool specs_load(Specs *specs, const char *path, const SpecFile **file, Problem *problem);

typedef struct {
  ObligationId first;
  uint32_t count;
} Obligations;

// What a language or a compiler owes. Other declarations owe nothing.
Obligations specs_obligations(const Specs *specs, Declaration declaration);

#endif
