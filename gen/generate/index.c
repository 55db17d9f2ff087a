#include "gen/generate/index.h"

#include "gen/disk.h"

#include <string.h>

typedef struct IndexSlot {
  const char *key;
  void *value;
} IndexSlot;

static IndexSlot *find_slot(const Index *index, const char *key) {
  uint32_t mask = index->capacity - 1, at = (uint32_t)hash_string(0, key) & mask;
  while (index->slots[at].key && strcmp(index->slots[at].key, key) != 0) at = (at + 1) & mask;
  return &index->slots[at];
}

void *index_get(const Index *index, const char *key) {
  return index->capacity ? find_slot(index, key)->value : NULL;
}

void index_set(Memory *memory, Index *index, const char *key, void *value) {
  if (index->count >= index->capacity / 2) {
    Index larger = {.count = index->count, .capacity = index->capacity ? index->capacity * 2 : 16};
    larger.slots = memory_keep(memory, NULL, larger.capacity * sizeof(IndexSlot));
    for (uint32_t i = 0; i < index->capacity; i++)
      if (index->slots[i].key) *find_slot(&larger, index->slots[i].key) = index->slots[i];
    *index = larger;
  }
  IndexSlot *slot = find_slot(index, key);
  index->count += !slot->key;
  *slot = (IndexSlot){key, value};
}
