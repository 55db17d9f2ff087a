// A copying collector.
#include "machine/heap.h"

#include <string.h>

// In values. The smallest heap fits a second-level cache.
enum { SMALLEST_HEAP = 1 << 15, SMALLEST_STACK = 1 << 10, MOST_LIVE_VALUES = 1 << 27 };
enum { HEAP_VALUES_FOR_EACH_MEMO = 16 };

static void resize_stack(Machine *machine, size_t capacity) {
  size_t frame = machine->stack ? (size_t)(machine->frame - machine->stack) : 0;
  machine->stack =
      memory_resize(machine->memory, machine->stack, (capacity + machine->slack) * sizeof(Value));
  machine->stack_capacity = capacity;
  machine->stack_limit = machine->stack + capacity;
  machine->frame = machine->stack + frame;
}

static void limit_heap(Machine *machine, size_t limit) {
  machine->heap_limit = limit;
  if (machine->heap_capacity >= limit + machine->slack) return;
  machine->heap = memory_resize(machine->memory, machine->heap, (limit + machine->slack) * sizeof(Value));
  machine->heap_capacity = limit + machine->slack;
}

static void new_memos(Machine *machine) {
  size_t count = 1;
  while (count * HEAP_VALUES_FOR_EACH_MEMO < machine->heap_limit) count *= 2;
  machine->memos = memory_resize(machine->memory, NULL, count * sizeof *machine->memos);
  machine->memo_count = count;
  memset(machine->memos, 0, count * sizeof *machine->memos);
}

void machine_init(Machine *machine, Memory *memory, const Routine *routines, size_t slack, bool remembers) {
  // Offset 0 is left to the constants.
  *machine = (Machine){.memory = memory, .routines = routines, .slack = slack, .used = 1};
  resize_stack(machine, SMALLEST_STACK);
  limit_heap(machine, SMALLEST_HEAP);
  if (remembers) new_memos(machine);
}

static bool has_fields(Value value) { return !(value & VALUE_PACKED) && value_offset(value); }

static bool is_forwarding(Value field) { return field % (1 << OFFSET_SHIFT) == value_node(FUNCTOR_MOVED, 0); }

static Value forwarded(Value value, Value forwarding) {
  return value % (1 << OFFSET_SHIFT) | (Value)value_offset(forwarding) << OFFSET_SHIFT;
}

// Moves the nodes that these values refer to. Gives the new end of `to`.
static size_t evacuate(const Machine *machine, Value *values, const Value *end, Value *to, size_t used) {
  Value *from = machine->heap;
  const Routine *routines = machine->routines;
  for (; values < end; values++) {
    Value value = *values;
    if (!has_fields(value)) continue;
    Value *fields = from + value_offset(value);
    if (!is_forwarding(fields[0])) {
      uint32_t arity = routines[value_functor(value)].arity;
      for (uint32_t i = 0; i < arity; i++) to[used + i] = fields[i];
      fields[0] = value_node(FUNCTOR_MOVED, used);
      used += arity;
    }
    *values = forwarded(value, fields[0]);
  }
  return used;
}

static bool survived(const Value *from, Value *value) {
  if (!has_fields(*value)) return true;
  Value first = from[value_offset(*value)];
  *value = forwarded(*value, first);
  return is_forwarding(first);
}

// A memo keeps nothing alive, and lasts as long as all that it mentions.
static void carry_memos(Machine *machine) {
  struct Memo *old = machine->memos;
  size_t count = machine->memo_count;
  new_memos(machine);
  for (struct Memo *memo = old; memo < old + count; memo++)
    if (memo->result && survived(machine->spare, &memo->second) && survived(machine->spare, &memo->first) &&
        survived(machine->spare, &memo->result))
      *machine_memo(machine, memo->first, memo->second) = *memo;
  memory_free(machine->memory, old);
}

static void collect_garbage(Machine *machine, size_t roots) {
  if (machine->spare_capacity < machine->heap_capacity) {
    machine->spare = memory_resize(machine->memory, machine->spare, machine->heap_capacity * sizeof(Value));
    machine->spare_capacity = machine->heap_capacity;
  }
  Value *to = machine->spare;
  size_t capacity = machine->spare_capacity;
  size_t used = evacuate(machine, machine->stack, machine->stack + roots, to, 1);
  for (size_t scanned = 1; scanned < used;) {
    size_t end = used;
    used = evacuate(machine, to + scanned, to + end, to, used);
    scanned = end;
  }
  machine->spare = machine->heap;
  machine->spare_capacity = machine->heap_capacity;
  machine->heap = to;
  machine->heap_capacity = capacity;
  machine->used = used;
  if (used > MOST_LIVE_VALUES) memory_fail(machine->memory, "the term in hand is past the limit of 1 GiB");
  // What is allocated before the next collection pays for this one.
  size_t room = used < MOST_LIVE_VALUES / 4 ? 3 * used + roots : used / 2 + roots;
  limit_heap(machine, used + (room > SMALLEST_HEAP ? room : SMALLEST_HEAP));
  if (machine->memos) carry_memos(machine);
}

void machine_make_room(Machine *machine, size_t live) {
  size_t roots = (size_t)(machine->frame - machine->stack) + live;
  if (roots > machine->stack_capacity) {
    if (roots > MOST_LIVE_VALUES) memory_fail(machine->memory, "the term in hand is past the limit of 1 GiB");
    resize_stack(machine, roots < MOST_LIVE_VALUES / 2 ? 2 * roots : MOST_LIVE_VALUES);
  }
  if (machine->used > machine->heap_limit) collect_garbage(machine, roots);
}
