// The one allocator. It tracks every block, so a failure anywhere can jump out and still free everything.
#ifndef KERNEL_MEMORY_H
#define KERNEL_MEMORY_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Marks each function that a header declares. A one-file translator defines it as `static`.
#ifndef INTERNAL
#define INTERNAL
#endif

// Starts as all zeros, but for `escape`.
typedef struct Memory {
  jmp_buf *escape;     // where memory_fail lands
  const char *failure; // why it did
  uint64_t fail_at;    // if not 0, the allocation with this number fails
  uint64_t allocations;
  struct Block *blocks;
  char *arena;
  size_t arena_left;
} Memory;

// Gives up on the work in hand, for want of memory or past a stated limit.
INTERNAL _Noreturn void memory_fail(Memory *memory, const char *reason);
// Like realloc, but never NULL.
INTERNAL void *memory_resize(Memory *memory, void *block, size_t bytes);
INTERNAL void memory_free(Memory *memory, void *block);
// Bytes that never move and last until memory_release: a copy of `from`, or zeros if that is NULL.
INTERNAL void *memory_keep(Memory *memory, const void *from, size_t bytes);
INTERNAL void memory_release(Memory *memory);
// Grows an array to hold `wanted` items. New items are zero.
INTERNAL void *memory_grow(Memory *memory, void *items, uint32_t *capacity, size_t wanted, size_t item_size);

// A growing array, empty when all zeros. The item given to PUSH must not itself push on the same vector.
#define VECTOR(Item)                                                                                         \
  struct {                                                                                                   \
    Item *items;                                                                                             \
    uint32_t count, capacity;                                                                                \
  }
#define RESERVE(memory, vector, wanted)                                                                      \
  ((vector).capacity < (wanted)                                                                              \
       ? (void)((vector).items =                                                                             \
                    memory_grow(memory, (vector).items, &(vector).capacity, wanted, sizeof *(vector).items)) \
       : (void)0)
#define PUSH(memory, vector, ...)                                                                            \
  (RESERVE(memory, vector, (size_t)(vector).count + 1), (vector).items[(vector).count] = __VA_ARGS__,        \
   (void)(vector).count++)

#endif
