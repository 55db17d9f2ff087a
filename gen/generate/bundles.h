// Which objects a module's driver links.
//
// A linker's time goes by the number of its inputs, so naming every import's object would make a long chain
// of specs quadratic. A module with many inputs therefore also links them into one, its bundle, which the
// modules above it use instead. The choice depends on the imports alone.
#ifndef GEN_GENERATE_BUNDLES_H
#define GEN_GENERATE_BUNDLES_H

#include "gen/emit/emit.h"
#include "gen/generate/index.h"

// Starts as all zeros, but for `memory` and `emitter`.
typedef struct {
  Memory *memory;
  Emitter *emitter;
  Index by_name;
} Bundles;

bool module_has_bundle(Bundles *bundles, const Module *module);
// Paths, one a line, that hold the tables of the module and of all that it requires, each once.
void module_write_objects(Bundles *bundles, const Module *module, Text *out);

#endif
