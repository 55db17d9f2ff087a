// The machine's values, heap and stack. The interpreter and the generated code share them.
#ifndef MACHINE_HEAP_H
#define MACHINE_HEAP_H

#include "kernel/memory.h"

// A value is a packed numeral, or a functor with the offset of its fields in the heap. So a node has no
// header, a constant has no node, and a head is tested without a load.
//   numeral   62 bits of number, then 01
//   node      40 bits of offset, 22 of functor, then 10 if it is still to be evaluated and 00 if not
typedef uint64_t Value;
enum { VALUE_PACKED = 1, VALUE_PENDING = 2, FUNCTOR_SHIFT = 2, OFFSET_SHIFT = 24, MAX_FUNCTORS = 1 << 22 };
#define MAX_PACKED UINT64_C(4000000000000000000)

// The functors of every language. Its own follow.
enum {
  FUNCTOR_NO,        // what a guard gives when it fails; as a value, it is 0
  FUNCTOR_YES,       //
  FUNCTOR_MOVED,     // left behind by the collector
  FUNCTOR_SUCC,      // the successor of something that is not a packed numeral
  FUNCTOR_OPAQUE,    // a metavariable of the program, by its number
  FUNCTOR_CELL,      // (itself, a value): evaluates the value once, however often it is copied
  FUNCTOR_BOTH,      // (guard, guard)
  FUNCTOR_FORCED,    // its argument, evaluated
  FUNCTOR_IS_PACKED, // From here on, see primitives.h.
  FUNCTOR_IS_PENDING,
  FUNCTOR_SAME, // in the same place, and not merely equal
  FUNCTOR_DIFFERENCE,
  FUNCTOR_LEAST,
  FUNCTOR_EQUAL, // From here on, they take the machine too.
  FUNCTOR_LESS,  // in a total order that puts smaller numerals first
  FUNCTOR_SUM,
  FUNCTOR_PRODUCT,
  FUNCTOR_UPDATE,   // (cell, value)
  FUNCTOR_RECALL,   // (key, key), or NO
  FUNCTOR_REMEMBER, // (key, key, value)
  FIRST_OWN_FUNCTOR
};

// What the machine needs to know of a functor as it runs.
typedef struct {
  uint32_t arity;
  uint32_t entry;         // the point that evaluates it, once its strict arguments are evaluated
  uint32_t pending_entry; // the point that sees to those first
} Routine;

// Code is entered and resumed only at points, which are numbered from these two.
enum { POINT_DONE, POINT_OUT_OF_FUEL };

// A routine finds its arguments at frame[0...], and at frame[-1] the packed point to return to, which it
// replaces by its result. All of the stack below the live part of the frame holds values.
typedef struct {
  Memory *memory;
  const Routine *routines;
  Value *heap, *spare, *stack, *frame;
  size_t used, floor, floor_limit;
  VECTOR(size_t) updated; // the fields below the floor that were changed since the last collection
  // Code checks these only where it is entered or resumed. Past each there is room for `slack` more.
  size_t heap_limit;
  Value *stack_limit;
  size_t slack, heap_capacity, spare_capacity, stack_capacity;
  int64_t fuel; // below 0 once it has run out
  struct Memo {
    Value first, second, result;
  } * memos;
  size_t memo_count; // 0 or a power of two
  VECTOR(Value) compared;
} Machine;

static inline Value value_packed(uint64_t number) { return number << FUNCTOR_SHIFT | VALUE_PACKED; }
static inline uint64_t value_number(Value value) { return value >> FUNCTOR_SHIFT; }
static inline Value value_node(uint32_t functor, size_t offset) {
  return (Value)offset << OFFSET_SHIFT | (Value)functor << FUNCTOR_SHIFT;
}
static inline size_t value_offset(Value value) { return (size_t)(value >> OFFSET_SHIFT); }
static inline uint32_t value_functor(Value node) { return (uint32_t)(node >> FUNCTOR_SHIFT) % MAX_FUNCTORS; }
// The functor, or one that no pattern has if the value is packed.
static inline uint32_t value_head(Value value) {
  return value & VALUE_PACKED ? FUNCTOR_MOVED : value_functor(value);
}

static inline bool value_has_head(Value value, uint32_t functor) {
  return (value % (1 << OFFSET_SHIFT) | VALUE_PENDING) == (value_node(functor, 0) | VALUE_PENDING);
}

// These three may allocate, and leave it to the caller to have made room.
static inline Value value_succ(Value *heap, size_t *used, Value value) {
  if (value & VALUE_PACKED) return value + (1 << FUNCTOR_SHIFT);
  heap[*used] = value;
  return value_node(FUNCTOR_SUCC, (*used)++);
}
static inline Value value_shared(Value *heap, size_t *used, Value value) {
  if (!(value & VALUE_PENDING) || value_functor(value) == FUNCTOR_CELL) return value;
  Value cell = value_node(FUNCTOR_CELL, *used) | VALUE_PENDING;
  heap[(*used)++] = cell;
  heap[(*used)++] = value;
  return cell;
}
static inline Value machine_node(Machine *machine, uint32_t functor, const Value *fields) {
  uint32_t arity = machine->routines[functor].arity;
  Value node = value_node(functor, arity ? machine->used : 0);
  for (uint32_t i = 0; i < arity; i++) machine->heap[machine->used++] = fields[i];
  return node;
}

// What the value is the successor of, or NO.
static inline Value value_predecessor(const Value *heap, Value value) {
  if (value & VALUE_PACKED) return value == value_packed(0) ? 0 : value - (1 << FUNCTOR_SHIFT);
  return value_functor(value) == FUNCTOR_SUCC ? heap[value_offset(value)] : 0;
}

// Makes a frame of the fields of a pending node, and gives the point that evaluates it.
static inline uint32_t machine_open(const Machine *machine, Value node, Value *frame) {
  const Routine *routine = &machine->routines[value_functor(node)];
  const Value *fields = machine->heap + value_offset(node);
  for (uint32_t i = 0; i < routine->arity; i++) frame[i] = fields[i];
  return routine->pending_entry;
}

// With `remembers`, it has a table for RECALL and REMEMBER.
INTERNAL void machine_init(Machine *machine, Memory *memory, const Routine *routines, size_t slack,
                           bool remembers);
// Frees all but the heap, which can still be read.
INTERNAL void machine_stop(Machine *machine);
// Brings the heap and the stack within their limits, and may move either. The frame has `live` values.
INTERNAL void machine_make_room(Machine *machine, size_t live);
static inline struct Memo *machine_memo(const Machine *machine, Value first, Value second) {
  uint64_t hash = (first * UINT64_C(0x9E3779B97F4A7C15) >> OFFSET_SHIFT) + value_offset(second) / 2;
  return &machine->memos[hash & (machine->memo_count - 1)];
}

#endif
