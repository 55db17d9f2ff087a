// Runs instructions, and hands over to generated code where there is some.
#include "machine/code.h"
#include "machine/primitives.h"

uint64_t code_fingerprint(const Code *code) {
  uint64_t hash = 1;
  for (uint32_t pc = 0; pc < code->instructions.count; pc++) {
    const Instruction *at = &code->instructions.items[pc];
    const uint64_t words[] = {at->op, at->slot, at->depth, at->functor, at->target, at->count, at->value};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) fingerprint_add(&hash, words[i]);
  }
  for (uint32_t i = 0; i < code->operands.count; i++) fingerprint_add(&hash, code->operands.items[i]);
  return hash;
}

void code_attach(Code *code, const struct Matchers *matchers) {
  if (!matchers) return;
  uint64_t fingerprint = code_fingerprint(code);
  for (uint32_t i = 0; i < matchers->count; i++)
    if (matchers->items[i].fingerprint == fingerprint) code->native = &matchers->items[i];
  for (uint32_t part = 0; code->native && part < code->native->part_count; part++)
    for (uint32_t point = code->native->parts[part].first; point < code->native->parts[part].end; point++) {
      Instruction *at = &code->instructions.items[code->points.items[point]];
      *at = (Instruction){OP_NATIVE, at->op == OP_RESUME, .functor = part, .target = point};
    }
}

static void check_room(Machine *machine, size_t live) {
  if (machine->used > machine->heap_limit || machine->frame > machine->stack_limit)
    machine_make_room(machine, live);
}

static uint32_t return_value(Machine *machine, Value result) {
  uint32_t point = (uint32_t)value_number(machine->frame[-1]);
  machine->frame[-1] = result;
  return point;
}

// Starts a frame that returns to the next instruction.
static Value *push_frame(Machine *machine, const Instruction *at) {
  machine->frame[at->depth] = value_packed(at[1].target);
  return machine->frame += at->depth + 1;
}

static void gather_operands(const Code *code, const Instruction *at, const Value *frame, Value *out) {
  for (uint32_t i = 0; i < at->count; i++) out[i] = frame[code->operands.items[at->first + i]];
}

static Value compute_primitive(Machine *machine, uint32_t functor, const Value *args) {
  switch (functor) {
  case FUNCTOR_IS_PACKED: return primitive_is_packed(args[0]);
  case FUNCTOR_IS_PENDING: return primitive_is_pending(args[0]);
  case FUNCTOR_SAME: return primitive_same(args[0], args[1]);
  case FUNCTOR_DIFFERENCE: return primitive_difference(args[0], args[1]);
  case FUNCTOR_LEAST: return primitive_least(args[0], args[1]);
  case FUNCTOR_EQUAL: return primitive_equal(machine, args[0], args[1]);
  case FUNCTOR_LESS: return primitive_less(machine, args[0], args[1]);
  case FUNCTOR_SUM: return primitive_sum(machine, args[0], args[1]);
  case FUNCTOR_PRODUCT: return primitive_product(machine, args[0], args[1]);
  case FUNCTOR_UPDATE: return primitive_update(machine, args[0], args[1]);
  case FUNCTOR_RECALL: return primitive_recall(machine, args[0], args[1]);
  default: return primitive_remember(machine, args[0], args[1], args[2]);
  }
}

static uint32_t interpret(Machine *machine, const Code *code, uint32_t point) {
  const uint32_t *points = code->points.items;
  for (uint32_t pc = points[point];;) {
    const Instruction *at = &code->instructions.items[pc++];
    Value *frame = machine->frame, *made = frame + at->depth;
    switch (at->op) {
    case OP_STOP: return at->target;
    case OP_NATIVE: pc = points[code->native->parts[at->functor].run(machine, at->target, at->slot)]; break;
    case OP_ENTER:
      if (machine->fuel < 0) return POINT_OUT_OF_FUEL;
      check_room(machine, at->depth);
      break;
    case OP_CALL:
      gather_operands(code, at, frame, push_frame(machine, at));
      pc = points[machine->routines[at->functor].entry];
      break;
    case OP_FORCE:
      pc = frame[at->slot] & VALUE_PENDING
               ? points[machine_open(machine, frame[at->slot], push_frame(machine, at))]
               : pc + 1;
      break;
    case OP_RESUME:
      machine->frame -= at->depth + 1;
      machine->frame[at->slot] = frame[-1];
      check_room(machine, at->depth + 1);
      break;
    case OP_TAIL_CALL:
      gather_operands(code, at, frame, made);
      for (uint32_t i = 0; i < at->count; i++) frame[i] = made[i];
      pc = points[machine->routines[at->functor].entry];
      break;
    case OP_TAIL_FORCE:
      pc = points[frame[at->slot] & VALUE_PENDING ? machine_open(machine, frame[at->slot], frame)
                                                  : return_value(machine, frame[at->slot])];
      break;
    case OP_RETURN: pc = points[return_value(machine, frame[at->slot])]; break;
    case OP_SPEND: machine->fuel--; break;
    case OP_CONSTANT: *made = at->value; break;
    case OP_NODE:
      gather_operands(code, at, frame, machine->heap + machine->used);
      *made = at->value | value_node(0, machine->used);
      machine->used += at->count;
      break;
    case OP_SUCC: *made = value_succ(machine->heap, &machine->used, frame[at->slot]); break;
    case OP_SHARE: frame[at->slot] = value_shared(machine->heap, &machine->used, frame[at->slot]); break;
    case OP_PRIMITIVE:
      gather_operands(code, at, frame, made);
      *made = compute_primitive(machine, at->functor, made);
      break;
    case OP_FIELD: *made = machine->heap[value_offset(frame[at->slot]) + at->count]; break;
    case OP_PREDECESSOR: *made = value_predecessor(machine->heap, frame[at->slot]); break;
    case OP_JUMP: pc = at->target; break;
    case OP_REQUIRE: pc = frame[at->slot] ? pc : at->target; break;
    case OP_COMPARE: pc = frame[at->slot] == at->value ? pc : at->target; break;
    case OP_SWITCH: {
      uint32_t index = value_head(frame[at->slot]) - at->functor;
      pc = index < at->count ? code->operands.items[at->first + index] : at->target;
      break;
    }
    }
  }
}

void machine_push(Machine *machine, Value value) {
  *machine->frame++ = value;
  check_room(machine, 0);
}

bool machine_call(Machine *machine, const Code *code, uint32_t functor) {
  Value *args = machine->frame - machine->routines[functor].arity;
  for (Value *arg = machine->frame; arg > args; arg--) arg[0] = arg[-1];
  args[0] = value_packed(POINT_DONE);
  machine->frame = args + 1;
  if (interpret(machine, code, machine->routines[functor].pending_entry) != POINT_DONE || machine->fuel < 0)
    return false;
  check_room(machine, 0);
  return true;
}
