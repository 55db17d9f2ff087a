// For a helper whose last arguments are a folder to search, and the specs to load.
#ifndef TESTS_LIB_WITH_SPECS_H
#define TESTS_LIB_WITH_SPECS_H

#include "gen/spec/spec.h"

#include <stdio.h>
#include <stdlib.h>

// Gives the exit code.
typedef int SpecWork(Specs *specs, char **argv);

static int load_and_work(Memory *memory, int argc, char **argv, int folder_at, SpecWork *work) {
  SpecOptions options = {{0}, DEFAULT_LUA_INSTRUCTIONS, DEFAULT_LUA_MEGABYTES};
  PUSH(memory, options.folders, argv[folder_at]);
  Specs *specs = specs_new(memory, &options);
  Problem problem = {.memory = memory};
  const SpecFile *file = NULL;
  for (int i = folder_at + 1; i < argc; i++)
    if (!specs_load(specs, argv[i], &file, &problem)) return puts(problem.message), 2;
  return work(specs, argv);
}

static int work_or_escape(Memory *memory, int argc, char **argv, int folder_at, SpecWork *work) {
  if (setjmp(*memory->escape)) return puts(memory->failure), 2;
  return load_and_work(memory, argc, argv, folder_at, work);
}

static int with_specs(int argc, char **argv, int folder_at, SpecWork *work) {
  if (argc <= folder_at + 1) return 2;
  jmp_buf escape;
  Memory memory = {.escape = &escape};
  int status = work_or_escape(&memory, argc, argv, folder_at, work);
  memory_release(&memory);
  return status;
}

#endif
