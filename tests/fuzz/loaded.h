// The bundled pipelines, for fuzzers that run from the project's root. Each input leaves terms behind, so the
// theory is loaded afresh once it has grown.
#ifndef TESTS_FUZZ_LOADED_H
#define TESTS_FUZZ_LOADED_H

#include "gen/spec/spec.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_TERMS_KEPT = 1000000, MOST_INPUTS_KEPT = 10000 };

typedef struct {
  Memory memory;
  Specs *specs;
  unsigned inputs; // before this one, since the theory was loaded
} Loaded;

static inline void report_find(const char *what, const char *text) {
  fprintf(stderr, "%s:\n%s\n", what, text);
  abort();
}

static inline Specs *loaded_specs(Loaded *loaded, jmp_buf *escape) {
  static const char *const PATHS[] = {"specs/stlc/pipeline.lua", "specs/imp/pipeline.lua",
                                      "specs/linear/pipeline.lua", "specs/systemf/pipeline.lua"};
  loaded->memory.escape = escape;
  if (loaded->specs && !loaded->memory.failure && loaded->inputs++ < MOST_INPUTS_KEPT &&
      theory_terms(&loaded->specs->theory)->nodes.count < MOST_TERMS_KEPT)
    return loaded->specs;
  memory_release(&loaded->memory);
  *loaded = (Loaded){.memory.escape = escape};
  SpecOptions options = {.instructions = DEFAULT_LUA_INSTRUCTIONS, .megabytes = DEFAULT_LUA_MEGABYTES};
  PUSH(&loaded->memory, options.folders, "specs");
  Specs *specs = specs_new(&loaded->memory, memory_keep(&loaded->memory, &options, sizeof options));
  Problem *problem = memory_keep(&loaded->memory, &(Problem){.memory = &loaded->memory}, sizeof *problem);
  for (size_t i = 0; i < sizeof PATHS / sizeof *PATHS; i++) {
    const SpecFile *file = NULL;
    if (!specs_load(specs, PATHS[i], &file, problem)) report_find(PATHS[i], problem->message);
  }
  return loaded->specs = specs;
}

// Numerals are unary, and a long one only takes time.
static inline bool has_long_numeral(const uint8_t *bytes, size_t length) {
  for (size_t i = 0, digits = 0; i < length; i++) {
    digits = bytes[i] >= '0' && bytes[i] <= '9' ? digits + 1 : bytes[i] ? 0 : digits;
    if (digits > 3) return true;
  }
  return false;
}

// Showing a problem reads the text around its place.
static inline void show_problem(const Problem *problem) {
  Text shown = {.memory = problem->memory};
  if (problem->status == STATUS_OK || !problem->message) report_find("a failure with no problem", "");
  problem_print(&shown, problem, false);
  text_clear(&shown);
}

#endif
