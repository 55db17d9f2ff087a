#include "machine/primitives.h"

#include "kernel/terms.h"

enum { PAIRS_COMPARED_AS_TREES = 256 };

static int compare_values_by_head(Value left, Value right) {
  if (left & right & VALUE_PACKED) return left < right ? -1 : 1;
  if ((left | right) & VALUE_PACKED) return left & VALUE_PACKED ? -1 : 1;
  return (int)value_functor(left) - (int)value_functor(right);
}

int machine_compare(Machine *machine, Value left, Value right) {
  Memory *memory = machine->memory;
  Map met = {0};
  int order = 0;
  machine->compared.count = 0;
  for (uint64_t pairs = 0;; pairs++) {
    if (left != right && (order = compare_values_by_head(left, right))) break;
    uint32_t first = (uint32_t)value_offset(left), second = (uint32_t)value_offset(right);
    if (first != second && map_get(&met, first) != second) {
      if (pairs > PAIRS_COMPARED_AS_TREES || value_functor(left) == FUNCTOR_CELL)
        map_put(memory, &met, first, second);
      for (uint32_t i = machine->routines[value_functor(left)].arity; i-- > 0;) {
        PUSH(memory, machine->compared, machine->heap[first + i]);
        PUSH(memory, machine->compared, machine->heap[second + i]);
      }
    }
    if (!machine->compared.count) break;
    right = machine->compared.items[--machine->compared.count];
    left = machine->compared.items[--machine->compared.count];
  }
  if (met.count) map_clear(memory, &met);
  return order;
}

void machine_overflow(Machine *machine) {
  memory_fail(machine->memory, "a number is past the limit of 4,000,000,000,000,000,000");
}
