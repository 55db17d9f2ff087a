#include "kernel/memory.h"

#include <stdlib.h>
#include <string.h>

enum { ARENA_CHUNK = 1 << 16 };

// Precedes each allocation, in a list of all that are live.
typedef struct Block {
  _Alignas(max_align_t) struct Block *next;
  struct Block **link; // the pointer that points here
} Block;

void memory_fail(Memory *memory, const char *reason) {
  memory->failure = reason;
  longjmp(*memory->escape, 1);
}

void *memory_resize(Memory *memory, void *block, size_t bytes) {
  bool refused = ++memory->allocations == memory->fail_at || bytes > SIZE_MAX / 2;
  Block *moved = refused ? NULL : realloc(block ? (Block *)block - 1 : NULL, sizeof(Block) + bytes);
  if (!moved) memory_fail(memory, "out of memory");
  if (!block) *moved = (Block){memory->blocks, &memory->blocks};
  *moved->link = moved;
  if (moved->next) moved->next->link = &moved->next;
  return moved + 1;
}

void memory_free(Memory *memory, void *block) {
  (void)memory;
  if (!block) return;
  Block *header = (Block *)block - 1;
  *header->link = header->next;
  if (header->next) header->next->link = header->link;
  free(header);
}

void *memory_keep(Memory *memory, const void *from, size_t bytes) {
  size_t padded = (bytes + 7) / 8 * 8;
  if (padded > memory->arena_left || !memory->arena) {
    size_t chunk = padded > ARENA_CHUNK ? padded : ARENA_CHUNK;
    memory->arena = memory_resize(memory, NULL, chunk);
    memory->arena_left = chunk;
  }
  char *kept = memory->arena;
  memory->arena += padded;
  memory->arena_left -= padded;
  return from ? memcpy(kept, from, bytes) : memset(kept, 0, bytes);
}

void memory_release(Memory *memory) {
  for (Block *block = memory->blocks, *next = NULL; block; block = next) {
    next = block->next;
    free(block);
  }
  *memory = (Memory){.escape = memory->escape, .failure = memory->failure};
}

void *memory_grow(Memory *memory, void *items, uint32_t *capacity, size_t wanted, size_t item_size) {
  size_t grown = wanted + wanted / 2 + 8;
  if (grown > UINT32_MAX || grown > SIZE_MAX / item_size) memory_fail(memory, "out of memory");
  char *moved = memory_resize(memory, items, grown * item_size);
  memset(moved + *capacity * item_size, 0, (grown - *capacity) * item_size);
  *capacity = (uint32_t)grown;
  return moved;
}
