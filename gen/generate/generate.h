// One run of `pyrosome gen`: it plans which modules to make again, proves those, and commits their files.
#ifndef GEN_GENERATE_GENERATE_H
#define GEN_GENERATE_GENERATE_H

#include "gen/command.h"
#include "gen/generate/bundles.h"
#include "gen/generate/record.h"

typedef struct {
  const char *path, *real_path;
} Root;

typedef struct {
  Call *call;
  Memory *memory;
  Problem *problem;
  const char *build;  // the folder of bin/, dist/ and pyrosome-gen/
  const char *wanted; // the only pipeline to make, or NULL
  VECTOR(Root) roots; // the spec files that the build is asked for
  Records records;
  Specs *specs; // NULL if nothing had to be loaded
  Emitter *emitter;
  Bundles bundles;
  VECTOR(Record *) fresh; // to be made, imports first
} Generation;

// Loads what has changed, fills `fresh` with its tables, and marks what is live. It writes nothing.
bool generation_plan(Generation *generation);
// Changes when a template of the translators does.
uint64_t translator_templates_signature(Memory *memory);
// Adds a pipeline's files to those of the module that declares it.
bool translator_add_files(Generation *generation, Record *record, const Pipeline *pipeline);
// Adds all the other files of a fresh module, once it is proved.
bool module_add_files(Generation *generation, Record *record);
// Removes each translator that the files on the disk will not stand behind after this run.
bool generation_retract(Generation *generation, Problem *problem);
// Removes what is out of date, and only then writes, so that it can be killed at any point.
bool generation_commit(Generation *generation);

#endif
