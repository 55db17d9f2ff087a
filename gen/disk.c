#include "gen/disk.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

const char *disk_join(Memory *memory, const char *folder, const char *name) {
  size_t length = strlen(folder), size = length + strlen(name) + 2;
  char *path = memory_keep(memory, NULL, size);
  snprintf(path, size, "%s%s%s", folder, length && folder[length - 1] == '/' ? "" : "/", name);
  return path;
}

const char *disk_real_path(Memory *memory, const char *path) {
  char real[PATH_MAX];
  return realpath(path, real) ? text_keep(memory, real, strlen(real)) : NULL;
}

bool disk_is_folder(const char *path) {
  struct stat status;
  return !stat(path, &status) && S_ISDIR(status.st_mode);
}

uint64_t hash_bytes(uint64_t seed, const void *bytes, size_t length) {
  uint64_t hash = seed ^ UINT64_C(0xcbf29ce484222325);
  for (size_t i = 0; i < length; i++) {
    hash = (hash ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x9e3779b97f4a7c15);
    hash ^= hash >> 32;
  }
  return hash;
}

uint64_t hash_string(uint64_t seed, const char *text) { return hash_bytes(seed, text, strlen(text) + 1); }

uint64_t disk_signature(const char *path) {
  struct stat status;
  if (stat(path, &status)) return 0;
  const int64_t parts[] = {(int64_t)status.st_ino, status.st_size, status.st_mtim.tv_sec,
                           status.st_mtim.tv_nsec};
  return hash_bytes(0, parts, sizeof parts) | 1;
}

bool disk_report(Problem *problem, const char *verb, const char *path) {
  return problem_report(problem, STATUS_MALFORMED, (Place){0}, "cannot %s %s: %s", verb, path,
                        strerror(errno));
}

static int compare_names(const void *left, const void *right) {
  return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void names_sort(const char **names, uint32_t count) {
  if (count) qsort(names, count, sizeof *names, compare_names);
}

bool disk_list(Memory *memory, const char *folder, Names *names) {
  DIR *listing = opendir(folder);
  if (!listing) return false;
  jmp_buf escape, *outer = memory->escape;
  memory->escape = &escape;
  if (setjmp(escape)) {
    closedir(listing);
    memory->escape = outer;
    memory_fail(memory, memory->failure);
  }
  const struct dirent *entry;
  while (errno = 0, entry = readdir(listing))
    if (entry->d_name[0] != '.')
      PUSH(memory, *names, text_keep(memory, entry->d_name, strlen(entry->d_name)));
  int cause = errno;
  memory->escape = outer;
  closedir(listing);
  names_sort(names->items, names->count);
  errno = cause;
  return !cause;
}

// The room is made before the file is opened, so that running out of memory leaves nothing open.
bool disk_read(const char *path, Text *text) {
  struct stat status;
  if (stat(path, &status)) return false;
  if (!S_ISREG(status.st_mode) || status.st_size > INT_MAX) {
    errno = S_ISREG(status.st_mode) ? EFBIG : EINVAL;
    return false;
  }
  size_t size = (size_t)status.st_size;
  text->bytes = memory_resize(text->memory, text->bytes, size + 1);
  text->capacity = size + 1;
  FILE *file = fopen(path, "rb");
  text->length = file ? fread(text->bytes, 1, size, file) : 0;
  text->bytes[text->length] = '\0';
  return file && !fclose(file) && text->length == size;
}

bool disk_holds(const char *path, const Text *text) {
  Text held = {.memory = text->memory};
  bool same = disk_read(path, &held) && held.length == text->length &&
              !memcmp(held.bytes, text_string(text), held.length);
  text_clear(&held);
  return same;
}

bool disk_make_parents(const char *path, Problem *problem) {
  const char *slash = strrchr(path, '/');
  if (!slash || slash == path) return true;
  const char *parent = text_keep(problem->memory, path, (size_t)(slash - path));
  if (disk_is_folder(parent)) return true;
  return disk_make_parents(parent, problem) &&
         (!mkdir(parent, 0777) || disk_is_folder(parent) || disk_report(problem, "make the folder", parent));
}

bool disk_write(const char *path, const Text *text, Problem *problem) {
  if (disk_holds(path, text)) return true;
  if (!disk_make_parents(path, problem)) return false;
  Text draft = {.memory = text->memory};
  text_format(&draft, "%s.new", path);
  FILE *file = fopen(draft.bytes, "wb");
  bool whole = file && fwrite(text_string(text), 1, text->length, file) == text->length;
  whole = file && !fclose(file) && whole && !rename(draft.bytes, path);
  int cause = errno;
  if (!whole && file) remove(draft.bytes);
  text_clear(&draft);
  errno = cause;
  return whole || disk_report(problem, "write", path);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
  (void)status, (void)kind, (void)walk;
  return remove(path);
}

bool disk_remove(const char *path, Problem *problem) {
  return !nftw(path, remove_entry, 8, FTW_DEPTH | FTW_PHYS) || errno == ENOENT || errno == ENOTDIR ||
         disk_report(problem, "remove", path);
}
