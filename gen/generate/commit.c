// Brings the build folder in line with a plan.
//
// What was built from a file goes before the file changes. So no clock, however coarse or wrong, and no kill
// can leave a translator or a passed check beside tables that it was not made from.
#include "gen/generate/generate.h"

#include <string.h>

static const char *generated_path(const Generation *generation, const char *path) {
  return disk_join(generation->memory, generation->records.folder, path);
}

static bool remove_translator(const Generation *generation, const char *name, Problem *problem) {
  static const char *const FILES[][2] = {{"bin", ""}, {"dist", ".c"}, {"dist", ".h"}};
  for (size_t i = 0; i < sizeof FILES / sizeof *FILES; i++) {
    Text path = {.memory = generation->memory};
    text_format(&path, "%s/%s/%s%s", generation->build, FILES[i][0], name, FILES[i][1]);
    if (!disk_is_folder(path.bytes) && !disk_remove(path.bytes, problem)) return false;
    text_clear(&path);
  }
  return true;
}

// Only a run that is complete, and is for every spec, knows what is no longer needed.
static bool is_unneeded(const Generation *generation, const Record *record) {
  return !generation->wanted && !generation->problem->status && (!record || !record->live);
}

bool generation_retract(Generation *generation, Problem *problem) {
  Memory *memory = generation->memory;
  Index owners = {0};
  for (uint32_t i = 0; i < generation->records.all.count; i++) {
    Record *record = generation->records.all.items[i];
    if (record->state != CURRENT || is_unneeded(generation, record)) continue;
    for (uint32_t at = 0; at < record->entries.count; at++)
      if (record->entries.items[at].kind == ENTRY_PIPELINE)
        index_set(memory, &owners, record->entries.items[at].subject, record);
  }
  Names names = {0};
  const char *folder = generated_path(generation, "translators");
  disk_list(memory, folder, &names);
  for (uint32_t i = 0; i < names.count; i++) {
    const Record *owner = index_get(&owners, names.items[i]);
    if (owner && !(owner->module && (owner->changed || generation->problem->status))) continue;
    if (!remove_translator(generation, names.items[i], problem)) return false;
    if (is_unneeded(generation, owner) && !disk_remove(disk_join(memory, folder, names.items[i]), problem))
      return false;
  }
  return true;
}

static bool remove_object_of(const char *path, Problem *problem) {
  size_t length = strlen(path);
  if (strcmp(path + length - 2, ".c") != 0) return true;
  char *object = memory_keep(problem->memory, path, length + 1);
  object[length - 1] = 'o';
  return disk_remove(object, problem);
}

static bool remove_outdated(Generation *generation, Record *record) {
  Memory *memory = generation->memory;
  for (uint32_t i = 0; i < record->entries.count; i++)
    if (record->entries.items[i].kind == ENTRY_IMPORT) {
      const Record *import = index_get(&generation->records.by_stem, record->entries.items[i].subject);
      record->changed |= import->changed;
    }
  for (uint32_t i = 0; i < record->outputs.count; i++) {
    const char *path = generated_path(generation, record->outputs.items[i].path);
    if (disk_holds(path, &record->outputs.items[i].text)) continue;
    record->changed = true;
    if (!remove_object_of(path, generation->problem)) return false;
  }
  const char *folder = generated_path(generation, module_path(memory, record->stem, ""));
  return !record->changed || (disk_remove(disk_join(memory, folder, "checked.tap"), generation->problem) &&
                              disk_remove(disk_join(memory, folder, "driver"), generation->problem));
}

bool generation_commit(Generation *generation) {
  for (uint32_t i = 0; i < generation->fresh.count; i++)
    if (!remove_outdated(generation, generation->fresh.items[i])) return false;
  if (!generation_retract(generation, generation->problem)) return false;
  for (uint32_t i = 0; i < generation->records.all.count; i++) {
    const Record *record = generation->records.all.items[i];
    if (is_unneeded(generation, record) &&
        !disk_remove(generated_path(generation, module_path(generation->memory, record->stem, "")),
                     generation->problem))
      return false;
  }
  for (uint32_t i = 0; i < generation->fresh.count; i++)
    if (!record_write(&generation->records, generation->fresh.items[i], generation->problem)) return false;
  return true;
}
