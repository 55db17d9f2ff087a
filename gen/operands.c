// From a subcommand's operands to loaded specs.
#include "gen/command.h"

#include "gen/disk.h"

#include <string.h>
#include <sys/stat.h>

// Adds the paths of all that is in the folder and not hidden.
static bool list_folder(Call *call, const char *folder, Names *paths) {
  Names names = {0};
  if (!disk_list(call->memory, folder, &names)) return disk_report(&call->problem, "read", folder);
  for (uint32_t i = 0; i < names.count; i++)
    PUSH(call->memory, *paths, disk_join(call->memory, folder, names.items[i]));
  return true;
}

// A link to a folder is not followed, as it might lead in a circle.
static bool add_specs_below(Call *call, const char *folder, Names *specs) {
  Names paths = {0};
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
  names_sort(specs->items + first, specs->count - first);
  return true;
}

bool call_expand_folders(Call *call) {
  Names specs = {0};
  SpecOptions *options = &call->spec_options;
  const char *bundled = options->folders.items[--options->folders.count];
  for (uint32_t i = 0; i < call->operands.count; i++) {
    const char *operand = call->operands.items[i];
    if (!disk_is_folder(operand)) {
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
