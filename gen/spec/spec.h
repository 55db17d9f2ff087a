// Runs spec files, and gathers what they declare in one theory. Loading elaborates, and proves nothing.
#ifndef GEN_SPEC_SPEC_H
#define GEN_SPEC_SPEC_H

#include "elaborate/elaborate.h"

enum { DEFAULT_LUA_INSTRUCTIONS = 200000000, DEFAULT_LUA_MEGABYTES = 512 };

typedef struct {
  VECTOR(const char *) folders; // where `require` looks after the requiring file's own folder, in order
  uint64_t instructions;        // the budgets of all the Lua code together
  uint64_t megabytes;
} SpecOptions;

// Numbered in the order in which files began to run.
typedef uint32_t FileId;

typedef enum { DECLARED_LANGUAGE, DECLARED_COMPILER, DECLARED_PIPELINE } DeclarationKind;

// Declarations never nest, so the obligations and the notes of each are consecutive in the theory.
typedef struct {
  DeclarationKind kind;
  uint32_t id;
  ObligationId first_obligation;
  uint32_t obligation_count;
  uint32_t first_note, note_count; // in Theory.notes; a pipeline holds its own
} Declaration;

// A declaration or an import belongs to the file that was running, whichever file defined the function that
// made it. A declaration refers only to those of its own file and of the files that this imports, directly or
// not. Imports may come between a file's declarations, so a file's ids need not be consecutive.
typedef struct {
  const Source *source;  // its name is the path by which the file was first reached
  const char *real_path; // absolute, with no links; a file is loaded once for each
  // `core.values`: its path below the first of the folders that holds it, or else its base name. It does not
  // depend on how the file was reached. Files in different folders may share one.
  const char *module;
  VECTOR(FileId) imports; // direct, each once, in the order first required; the library is not among them
  VECTOR(Declaration) declarations;
} SpecFile;

typedef struct {
  Theory theory;
  Rewriter *rewriter;
  Elaborator *elaborator;
  VECTOR(SpecFile) files;
  VECTOR(FileId) finished;       // every file, each after all that it imports
  VECTOR(FileId) language_files; // the file of each language
  VECTOR(FileId) compiler_files; // and of each compiler
  struct Loader *loader;
} Specs;

// Everything, the Lua state included, is freed by memory_release.
Specs *specs_new(Memory *memory, const SpecOptions *options);
// Loads the file and all that it requires, unless it is loaded. After a failure, nothing more may be loaded,
// and the last declaration may be unfinished.
bool specs_load(Specs *specs, const char *path, FileId *file, Problem *problem);

#endif
