// From a subcommand's operands to loaded specs.
#include "gen/command.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef VECTOR(const char *) Paths;

static int compare_paths(const void *a, const void *b) {
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void read_entries(Memory *memory, DIR *entries, const char *folder, Paths *paths) {
  for (const struct dirent *entry = NULL; (entry = readdir(entries));) {
    if (entry->d_name[0] == '.') continue;
    Text path = {.memory = memory};
    text_format(&path, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", entry->d_name);
    PUSH(memory, *paths, path.bytes);
  }
}

// Adds the paths of all that is in the folder and not hidden.
static bool list_folder(Call *call, const char *folder, Paths *paths) {
  DIR *entries = opendir(folder);
  if (!entries)
    return problem_report(&call->problem, STATUS_MALFORMED, (Place){0}, "cannot read %s: %s", folder,
                          strerror(errno));
  jmp_buf escape, *outer = call->memory->escape;
  call->memory->escape = &escape;
  if (!setjmp(escape)) read_entries(call->memory, entries, folder, paths);
  call->memory->escape = outer;
  closedir(entries);
  if (call->memory->failure) memory_fail(call->memory, call->memory->failure);
  return true;
}

// A link to a folder is not followed, as it might lead in a circle.
static bool add_specs_below(Call *call, const char *folder, Paths *specs) {
  Paths paths = {0};
  uint32_t first = specs->count;
  if (!list_folder(call, folder, &paths)) return false;
  for (uint32_t i = 0; i < paths.count; i++) {
    const char *path = paths.items[i], *ending = strrchr(path, '.');
    struct stat status;
    if (!lstat(path, &status) && S_ISDIR(status.st_mode)) {
      if (!list_folder(call, path, &paths)) return false;
    } else if (ending && !strcmp(ending, ".lua") && (stat(path, &status) || S_ISREG(status.st_mode))) {
      PUSH(call->memory, *specs, path);
    }
  }
  if (specs->count == first)
    return problem_report(&call->problem, STATUS_MALFORMED, (Place){0}, "there is no .lua file in %s",
                          folder);
  qsort(specs->items + first, specs->count - first, sizeof *specs->items, compare_paths);
  return true;
}

bool call_expand_folders(Call *call) {
  Paths specs = {0};
  SpecOptions *options = &call->spec_options;
  const char *bundled = options->folders.items[--options->folders.count];
  for (uint32_t i = 0; i < call->operands.count; i++) {
    const char *operand = call->operands.items[i];
    struct stat status;
    if (stat(operand, &status) || !S_ISDIR(status.st_mode)) {
      PUSH(call->memory, specs, operand);
      continue;
    }
    PUSH(call->memory, options->folders, operand);
    if (!add_specs_below(call, operand, &specs)) return false;
  }
  PUSH(call->memory, options->folders, bundled);
  call->operands.count = 0;
  for (uint32_t i = 0; i < specs.count; i++) PUSH(call->memory, call->operands, specs.items[i]);
  return true;
}

Specs *call_load(Call *call, uint32_t count, const SpecFile **files) {
  Specs *specs = specs_new(call->memory, &call->spec_options);
  for (uint32_t i = 0; i < count; i++)
    if (!specs_load(specs, call->operands.items[i], files ? &files[i] : NULL, &call->problem)) return NULL;
  return specs;
}
