// The files under lua/, which the build embeds in the tool.
#ifndef GEN_SPEC_LIBRARY_H
#define GEN_SPEC_LIBRARY_H

#include <stddef.h>

typedef struct {
  const char *path; // below lua/, such as `pyrosome/data.lua`
  const unsigned char *bytes;
  size_t length;
} LibraryFile;

// Sorted by path. The last has no path.
extern const LibraryFile library_files[];

#endif
