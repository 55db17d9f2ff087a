// Files and folders. What can fail reports a problem that names the path and the cause.
#ifndef GEN_DISK_H
#define GEN_DISK_H

#include "base/problem.h"

typedef VECTOR(const char *) Names;

void names_sort(const char **names, uint32_t count);

// `folder/name`, kept as long as the memory.
const char *disk_join(Memory *memory, const char *folder, const char *name);
// Absolute, with no links; NULL if there is no such file.
const char *disk_real_path(Memory *memory, const char *path);
bool disk_is_folder(const char *path);
// Changes when the file is written or replaced, and is 0 if there is none.
uint64_t disk_signature(const char *path);
uint64_t hash_bytes(uint64_t seed, const void *bytes, size_t length);
uint64_t hash_string(uint64_t seed, const char *text);

// Reports `errno`, as in "cannot write PATH: No space left on device". Returns false.
bool disk_report(Problem *problem, const char *verb, const char *path);
// The names in a folder, sorted, without the hidden ones. False leaves the cause in `errno`.
bool disk_list(Memory *memory, const char *folder, Names *names);
// Replaces the text with a regular file's bytes. False leaves the cause in `errno`.
bool disk_read(const char *path, Text *text);
bool disk_holds(const char *path, const Text *text);

// Makes the folders above the path.
bool disk_make_parents(const char *path, Problem *problem);
// Whole or not at all, and only if the file holds something else.
bool disk_write(const char *path, const Text *text, Problem *problem);
// A file, or a folder with all that is in it. It is no fault if there is none.
bool disk_remove(const char *path, Problem *problem);

#endif
