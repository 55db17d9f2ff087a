// A map from strings to pointers.
#ifndef GEN_GENERATE_INDEX_H
#define GEN_GENERATE_INDEX_H

#include "kernel/memory.h"

// Starts as all zeros.
typedef struct {
  struct IndexSlot *slots;
  uint32_t count, capacity;
} Index;

// NULL if the key has no value.
void *index_get(const Index *index, const char *key);
// The key must last as long as the index.
void index_set(Memory *memory, Index *index, const char *key, void *value);

#endif
