// A system as instructions: decision trees on the left sides, and straight code for the right sides. They are
// interpreted, except where the generator has turned the very same instructions into C.
#ifndef MACHINE_CODE_H
#define MACHINE_CODE_H

#include "machine/system.h"

// An instruction works on the slots of its frame, of which the first `depth` hold values. It puts what it
// makes from there on. Every jump goes forward. Where an instruction is a point, `target` is its number.
typedef enum {
  OP_STOP,
  OP_ENTER,      // where a routine starts
  OP_CALL,       // `functor` on the operands; returns to the next instruction
  OP_FORCE,      // if `slot` is pending, evaluates it and returns to the next instruction; if not, skips that
  OP_RESUME,     // takes the result into `slot`
  OP_TAIL_CALL,  // `functor` on the operands, in place of this frame
  OP_TAIL_FORCE, // returns `slot`, evaluated
  OP_RETURN,     // `slot`
  OP_SPEND,      // a unit of fuel
  OP_CONSTANT,   // `value`
  OP_NODE,       // `value`, with the operands as its fields
  OP_SUCC,       // of `slot`
  OP_SHARE,      // puts `slot` in a cell, if it is pending
  OP_PRIMITIVE,  // `functor` on the operands
  OP_FIELD,      // number `count` of `slot`
  OP_PREDECESSOR, // of `slot`, or NO
  OP_JUMP,        // to `target`
  OP_REQUIRE,     // goes to `target` if `slot` is NO
  OP_COMPARE,     // goes to `target` unless `slot` is `value`
  OP_SWITCH, // on the head of `slot`: the operands are targets, from that for `functor` on; else `target`
  OP_NATIVE, // generated code takes over here, in its part number `functor`; `slot` is 1 if it resumes
} Opcode;

typedef struct {
  Opcode op;
  uint32_t slot, depth, functor, target;
  uint32_t first, count; // of its operands
  Value value;
} Instruction;

// Runs from a point until it comes to one that it lacks, and gives that.
typedef uint32_t NativePart(Machine *machine, uint32_t point, bool resuming);

typedef struct {
  uint64_t fingerprint; // of the code that it was made from
  uint32_t part_count;
  const struct NativeRange {
    NativePart *run;
    uint32_t first, end; // points
  } * parts;
} NativeCode;

struct Matchers {
  uint32_t count;
  const NativeCode *items;
  uint32_t case_count;
  const struct NativeCase *cases;
};

static inline void fingerprint_add(uint64_t *hash, uint64_t word) {
  *hash = (*hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
  *hash ^= *hash >> 32;
}

// Starts as all zeros, but for `system`.
typedef struct {
  System *system;
  VECTOR(Instruction) instructions;
  VECTOR(uint32_t) operands;
  VECTOR(uint32_t) points; // their instructions
  VECTOR(Routine) routines;
  size_t slack; // as much as any routine adds to the heap or the stack
  const NativeCode *native;
} Code;

// Compiles the functors that were added since the last call.
INTERNAL void code_compile(Code *code);
INTERNAL uint64_t code_fingerprint(const Code *code);
// Hands over to the generated code, if any was made from this.
INTERNAL void code_attach(Code *code, const struct Matchers *matchers);

// Between evaluations the stack holds the caller's values, up to `frame`.
INTERNAL void machine_push(Machine *machine, Value value);
static inline Value machine_pop(Machine *machine) { return *--machine->frame; }
// Replaces the functor's arguments, on top of the stack, by its result. False if the fuel runs out.
INTERNAL bool machine_call(Machine *machine, const Code *code, uint32_t functor);
// Pushes a term of the theory: in normal form, or still to be evaluated, as the system's purpose has it.
// Its metavariables are opaque. False if the fuel runs out.
INTERNAL bool machine_load(Machine *machine, const Code *code, Term term);

#endif
