// A copying collector with two generations.
//
// The old nodes lie below `floor`, and new ones are allocated after them. A collection copies what is live
// above the floor to a spare array, and then back down as one block, which makes it old. Only a cell is ever
// changed, so only a cell can lead from an old node to a new one. When the old nodes have doubled, the floor
// is dropped for one collection.
#include "machine/heap.h"

#include <string.h>

// In values. The smallest nursery fits a second-level cache.
enum { SMALLEST_NURSERY = 1 << 15, SMALLEST_STACK = 1 << 10, MOST_LIVE_VALUES = 1 << 27 };
enum { FEWEST_MEMOS = 1 << 10, OLD_VALUES_FOR_EACH_MEMO = 1 << 10, NURSERY_VALUES_FOR_EACH_MEMO = 32 };

static void resize_stack(Machine *machine, size_t capacity) {
  size_t frame = machine->stack ? (size_t)(machine->frame - machine->stack) : 0;
  machine->stack =
      memory_resize(machine->memory, machine->stack, (capacity + machine->slack) * sizeof(Value));
  machine->stack_capacity = capacity;
  machine->stack_limit = machine->stack + capacity;
  machine->frame = machine->stack + frame;
}

static void reserve_values(Memory *memory, Value **values, size_t *capacity, size_t wanted) {
  if (*capacity >= wanted) return;
  *values = memory_resize(memory, *values, (wanted + wanted / 2) * sizeof(Value));
  *capacity = wanted + wanted / 2;
}

// What is allocated before the next collection pays for its walk over the stack and the memos.
static void open_nursery(Machine *machine, size_t roots) {
  size_t size = machine->memo_count * NURSERY_VALUES_FOR_EACH_MEMO;
  machine->floor = machine->used;
  machine->heap_limit = machine->used + roots / 2 + (size > SMALLEST_NURSERY ? size : SMALLEST_NURSERY);
  reserve_values(machine->memory, &machine->heap, &machine->heap_capacity,
                 machine->heap_limit + machine->slack);
}

static void new_memos(Machine *machine, size_t old_values) {
  size_t count = FEWEST_MEMOS;
  while (count * OLD_VALUES_FOR_EACH_MEMO < old_values) count *= 2;
  machine->memos = memory_resize(machine->memory, NULL, count * sizeof *machine->memos);
  machine->memo_count = count;
  memset(machine->memos, 0, count * sizeof *machine->memos);
}

void machine_init(Machine *machine, Memory *memory, const Routine *routines, size_t slack, bool remembers) {
  // Offset 0 is left to the constants.
  *machine = (Machine){.memory = memory, .routines = routines, .slack = slack, .used = 1};
  resize_stack(machine, SMALLEST_STACK);
  if (remembers) new_memos(machine, 0);
  open_nursery(machine, 0);
}

void machine_stop(Machine *machine) {
  memory_free(machine->memory, machine->spare);
  memory_free(machine->memory, machine->stack);
  memory_free(machine->memory, machine->memos);
  *machine = (Machine){machine->memory, machine->routines, machine->heap, .fuel = machine->fuel};
}

static bool is_collected(Value value, size_t floor) {
  return !(value & VALUE_PACKED) && value_offset(value) >= floor;
}

static bool is_forwarding(Value field) { return field % (1 << OFFSET_SHIFT) == value_node(FUNCTOR_MOVED, 0); }

static Value forwarded(Value value, Value forwarding) {
  return value % (1 << OFFSET_SHIFT) | (Value)value_offset(forwarding) << OFFSET_SHIFT;
}

// What a collection reads at each value. A local copy stays in registers, as no store can reach it.
typedef struct {
  Value *heap, *spare;
  const Routine *routines;
  size_t floor, copied;
} Collection;

// Copies the node that the value refers to, and points the value at where that will be.
static inline void evacuate(Collection *collection, Value *place) {
  Value value = *place;
  if (!is_collected(value, collection->floor)) return;
  Value *fields = collection->heap + value_offset(value), first = fields[0];
  if (!is_forwarding(first)) {
    Value *copy = collection->spare + collection->copied;
    uint32_t arity = collection->routines[value_functor(value)].arity;
    copy[0] = first;
    for (uint32_t i = 1; i < arity; i++) copy[i] = fields[i];
    fields[0] = first = value_node(FUNCTOR_MOVED, collection->floor + collection->copied);
    collection->copied += arity;
  }
  *place = forwarded(value, first);
}

// Gives the count of values in the spare array.
static size_t copy_live_nodes(Machine *machine, size_t roots) {
  Collection collection = {machine->heap, machine->spare, machine->routines, machine->floor, 0};
  for (Value *root = machine->stack, *end = root + roots; root < end; root++) evacuate(&collection, root);
  while (machine->updated.count)
    evacuate(&collection, machine->heap + machine->updated.items[--machine->updated.count]);
  for (size_t scanned = 0; scanned < collection.copied; scanned++)
    evacuate(&collection, collection.spare + scanned);
  return collection.copied;
}

static bool survived(const Machine *machine, Value *value) {
  if (!is_collected(*value, machine->floor)) return true;
  Value first = machine->heap[value_offset(*value)];
  *value = forwarded(*value, first);
  return is_forwarding(first);
}

// A memo keeps nothing alive, and lasts no longer than what it mentions.
static void carry_memos(Machine *machine, size_t old_values) {
  struct Memo *old = machine->memos;
  size_t count = machine->memo_count;
  new_memos(machine, old_values);
  for (struct Memo *memo = old; memo < old + count; memo++)
    if (memo->result && survived(machine, &memo->first) && survived(machine, &memo->second) &&
        survived(machine, &memo->result))
      *machine_memo(machine, memo->first, memo->second) = *memo;
  memory_free(machine->memory, old);
}

static void collect_garbage(Machine *machine, size_t roots) {
  bool whole = machine->floor > machine->floor_limit;
  if (whole) {
    machine->floor = 1;
    machine->updated.count = 0;
  }
  reserve_values(machine->memory, &machine->spare, &machine->spare_capacity,
                 machine->used - machine->floor + 1);
  size_t copied = copy_live_nodes(machine, roots);
  machine->used = machine->floor + copied;
  if (machine->memos) carry_memos(machine, machine->used);
  memcpy(machine->heap + machine->floor, machine->spare, copied * sizeof(Value));
  if (whole && copied > MOST_LIVE_VALUES)
    memory_fail(machine->memory, "the term in hand is past the limit of 1 GiB");
  if (whole)
    machine->floor_limit =
        SMALLEST_NURSERY + (copied < MOST_LIVE_VALUES / 2 ? 2 * copied : copied + MOST_LIVE_VALUES / 4);
  open_nursery(machine, roots);
}

void machine_make_room(Machine *machine, size_t live) {
  size_t roots = (size_t)(machine->frame - machine->stack) + live;
  if (roots > machine->stack_capacity) {
    if (roots > MOST_LIVE_VALUES) memory_fail(machine->memory, "the term in hand is past the limit of 1 GiB");
    resize_stack(machine, roots < MOST_LIVE_VALUES / 2 ? 2 * roots : MOST_LIVE_VALUES);
  }
  if (machine->used > machine->heap_limit) collect_garbage(machine, roots);
}
