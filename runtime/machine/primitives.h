// The functors that are computed in C, each named as its functor is. None allocates on the machine's heap.
#ifndef MACHINE_PRIMITIVES_H
#define MACHINE_PRIMITIVES_H

#include "machine/heap.h"

// Negative, zero or positive. Takes time in proportion to the values as graphs.
INTERNAL int machine_compare(Machine *machine, Value left, Value right);
INTERNAL _Noreturn void machine_overflow(Machine *machine);

static inline Value value_truth(bool holds) { return value_node(holds ? FUNCTOR_YES : FUNCTOR_NO, 0); }

static inline Value primitive_is_packed(Value value) { return value_truth(value & VALUE_PACKED); }
static inline Value primitive_is_pending(Value value) { return value_truth(value & VALUE_PENDING); }
static inline Value primitive_same(Value left, Value right) { return value_truth(left == right); }

static inline Value primitive_equal(Machine *machine, Value left, Value right) {
  if (left == right || (left | right) & VALUE_PACKED) return value_truth(left == right);
  return value_truth(value_functor(left) == value_functor(right) && !machine_compare(machine, left, right));
}

static inline Value primitive_less(Machine *machine, Value left, Value right) {
  return value_truth(left & right & VALUE_PACKED ? left < right : machine_compare(machine, left, right) < 0);
}

// These four take packed numerals.
static inline Value primitive_least(Value left, Value right) { return left < right ? left : right; }
static inline Value primitive_difference(Value larger, Value smaller) {
  return larger - smaller + VALUE_PACKED;
}

static inline Value primitive_sum(Machine *machine, Value left, Value right) {
  if (value_number(left) + value_number(right) > MAX_PACKED) machine_overflow(machine);
  return left + right - VALUE_PACKED;
}

static inline Value primitive_product(Machine *machine, Value left, Value right) {
  if (value_number(right) && value_number(left) > MAX_PACKED / value_number(right)) machine_overflow(machine);
  return value_packed(value_number(left) * value_number(right));
}

static inline Value primitive_update(Machine *machine, Value cell, Value value) {
  size_t field = value_offset(cell) + 1;
  if (field < machine->floor && machine->heap[field] & VALUE_PENDING)
    PUSH(machine->memory, machine->updated, field);
  return machine->heap[field] = value;
}

static inline Value primitive_recall(const Machine *machine, Value first, Value second) {
  const struct Memo *memo = machine_memo(machine, first, second);
  return memo->first == first && memo->second == second ? memo->result : 0;
}

static inline Value primitive_remember(Machine *machine, Value first, Value second, Value result) {
  *machine_memo(machine, first, second) = (struct Memo){first, second, result};
  return result;
}

#endif
