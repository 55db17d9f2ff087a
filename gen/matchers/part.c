// Writes routines as one C function. Slots are variables, a call within the function is a goto, and only the
// slots that are needed after a call go to the machine's stack, so no depth of term uses the C stack.
#include "gen/matchers/matchers.h"

#include <ctype.h>

typedef uint64_t Slots;

typedef struct {
  Slots live;     // needed from here on
  bool allocates; // before the next check
  bool calls;     // goes on to some routine
  bool deepens;   // pushes a frame
  bool reached, labelled;
} Facts;

typedef struct {
  const Code *code;
  Text body, entries, returns;
  Facts *facts;       // for each instruction
  bool *included;     // for each functor
  Slots used, spills; // the variables, and the numbers of arguments that a check may have to save
  bool opens, comes_back, collects;
} PartWriter;

static Slots slot_bit(uint32_t slot) { return (Slots)1 << slot; }

static const uint32_t *operands_of(const Code *code, const Instruction *at) {
  return code->operands.items + at->first;
}

static bool takes_operands(Opcode op) {
  return op == OP_CALL || op == OP_TAIL_CALL || op == OP_NODE || op == OP_PRIMITIVE;
}

static bool makes_value(Opcode op) {
  return op == OP_CONSTANT || op == OP_NODE || op == OP_SUCC || op == OP_PRIMITIVE || op == OP_FIELD ||
         op == OP_PREDECESSOR;
}

static bool falls_through(Opcode op) {
  return op != OP_TAIL_CALL && op != OP_TAIL_FORCE && op != OP_RETURN && op != OP_JUMP && op != OP_SWITCH;
}

static bool reads_slot(Opcode op) {
  return !takes_operands(op) && op != OP_ENTER && op != OP_RESUME && op != OP_SPEND && op != OP_CONSTANT &&
         op != OP_JUMP;
}

static void join_facts(Facts *facts, const Facts *later, Opcode op) {
  facts->live |= later->live;
  facts->allocates |= later->allocates && op != OP_RESUME && op != OP_ENTER;
  facts->calls |= later->calls;
  facts->deepens |= later->deepens;
}

static void find_facts(PartWriter *writer, uint32_t pc) {
  const Instruction *at = &writer->code->instructions.items[pc];
  Facts *all = writer->facts, facts = {0};
  if (falls_through(at->op)) join_facts(&facts, &all[pc + 1], at[1].op);
  if (at->op == OP_FORCE) join_facts(&facts, &all[pc + 2], at[2].op);
  if (at->op >= OP_JUMP) join_facts(&facts, &all[at->target], OP_JUMP);
  for (uint32_t i = 0; i < at->count && at->op == OP_SWITCH; i++)
    join_facts(&facts, &all[operands_of(writer->code, at)[i]], OP_JUMP);
  bool idle = makes_value(at->op) && !(facts.live & slot_bit(at->depth));
  if (makes_value(at->op)) facts.live &= ~slot_bit(at->depth);
  if (at->op == OP_RESUME) facts.live &= ~slot_bit(at->slot);
  if (reads_slot(at->op) && !idle) facts.live |= slot_bit(at->slot);
  for (uint32_t i = 0; i < at->count && takes_operands(at->op) && !idle; i++)
    facts.live |= slot_bit(operands_of(writer->code, at)[i]);
  // A check saves every argument.
  if (at->op == OP_ENTER) facts.live |= slot_bit(at->depth) - 1;
  facts.allocates |= at->op == OP_NODE || at->op == OP_SUCC || at->op == OP_SHARE;
  facts.deepens |= at->op == OP_CALL || at->op == OP_FORCE;
  facts.calls |= facts.deepens || at->op == OP_TAIL_CALL || at->op == OP_TAIL_FORCE;
  writer->used |= facts.live;
  all[pc] = facts;
}

static void write_goto(PartWriter *writer, uint32_t pc) {
  writer->facts[pc].reached = writer->facts[pc].labelled = true;
  text_format(&writer->body, "goto at_%u;\n", pc);
}

static void write_entry(PartWriter *writer, const Instruction *at, const Facts *facts) {
  Text *out = &writer->body;
  text_format(&writer->entries, "  case %u:", at->target);
  for (uint32_t i = 0; i < at->depth; i++) text_format(&writer->entries, " s%u = frame[%u];", i, i);
  text_format(&writer->entries, " goto point_%u;\n", at->target);
  text_format(out, "point_%u:\n", at->target);
  if (!facts->calls && !facts->allocates) return;
  text_format(out, "  if (%s%s%s%s) { point = %u; live = %u; goto save_%u; }\n",
              facts->calls ? "fuel < 0" : "", facts->deepens ? " || frame > machine->stack_limit" : "",
              facts->calls && facts->allocates ? " || " : "",
              facts->allocates ? "used > machine->heap_limit" : "", at->target, at->depth, at->depth);
  writer->spills |= slot_bit(at->depth);
}

// Saves what is live after the resumption at `pc`, or else takes it back.
static void write_saved_slots(PartWriter *writer, uint32_t pc, bool saving) {
  Text *out = &writer->body;
  Slots live = writer->facts[pc].live;
  int count = 0, all = 0;
  for (uint32_t slot = 0; slot < MAX_NATIVE_SLOTS; slot++) all += (int)(live >> slot & 1);
  text_add(out, " ");
  if (!saving) text_format(out, " frame -= %d;", all + 1);
  for (uint32_t slot = 0; slot < MAX_NATIVE_SLOTS; slot++) {
    if (live & slot_bit(slot) && saving) text_format(out, " frame[%d] = s%u;", count++, slot);
    if (live & slot_bit(slot) && !saving) text_format(out, " s%u = frame[%d];", slot, count++);
  }
  if (saving)
    text_format(out, " frame[%d] = %llu; frame += %d;", all,
                (unsigned long long)value_packed(writer->code->instructions.items[pc].target), all + 1);
  text_add(out, "\n");
}

static void write_resumption(PartWriter *writer, uint32_t pc) {
  const Instruction *at = &writer->code->instructions.items[pc];
  Text *out = &writer->body;
  text_format(&writer->returns, "  case %u: goto point_%u;\n", at->target, at->target);
  text_format(out, "point_%u:\n", at->target);
  if (writer->facts[pc].allocates)
    text_format(out, "  if (used > machine->heap_limit) { point = %u; goto save_result; }\n", at->target);
  writer->collects |= writer->facts[pc].allocates;
  write_saved_slots(writer, pc, false);
  if (writer->facts[pc + 1].live & slot_bit(at->slot)) text_format(out, "  s%u = result;\n", at->slot);
  if (at[-1].op == OP_FORCE) text_add(out, "  }\n");
}

static void write_transfer(PartWriter *writer, const Instruction *at) {
  Text *out = &writer->body;
  const uint32_t *args = operands_of(writer->code, at);
  uint32_t entry = writer->code->routines.items[at->functor].entry;
  if (!writer->included[at->functor]) {
    text_add(out, " ");
    for (uint32_t i = 0; i < at->count; i++) text_format(out, " frame[%u] = s%u;", i, args[i]);
    text_format(out, " point = %u; goto leave;\n", entry);
    return;
  }
  text_add(out, "  {");
  for (uint32_t i = 0; i < at->count; i++)
    if (args[i] < i) text_format(out, " Value t%u = s%u;", i, args[i]);
  for (uint32_t i = 0; i < at->count; i++) {
    if (args[i] < i) text_format(out, " s%u = t%u;", i, i);
    if (args[i] > i) text_format(out, " s%u = s%u;", i, args[i]);
  }
  text_format(out, " goto point_%u; }\n", entry);
}

void matchers_write_name(Text *out, const char *name) {
  for (const char *at = name; *at; at++)
    text_add_bytes(out, isalnum((unsigned char)*at) || *at == ' ' || *at == '\'' ? at : "_", 1);
}

static void write_name(Text *out, const Code *code, uint32_t functor) {
  matchers_write_name(out, system_functor(code->system, functor)->name);
}

static void write_switch(PartWriter *writer, const Instruction *at) {
  Text *out = &writer->body;
  if (at->count == 1) {
    text_format(out, "  if (!value_has_head(s%u, %u /* ", at->slot, at->functor);
    write_name(out, writer->code, at->functor);
    text_add(out, " */)) ");
    write_goto(writer, at->target);
    text_add(out, "  ");
    write_goto(writer, operands_of(writer->code, at)[0]);
    return;
  }
  text_format(out, "  switch (value_head(s%u)) {\n", at->slot);
  for (uint32_t i = 0; i < at->count; i++) {
    uint32_t target = operands_of(writer->code, at)[i];
    if (target == at->target) continue;
    text_format(out, "  case %u: /* ", at->functor + i);
    write_name(out, writer->code, at->functor + i);
    text_add(out, " */ ");
    write_goto(writer, target);
  }
  text_add(out, "  default: ");
  write_goto(writer, at->target);
  text_add(out, "  }\n");
}

static void write_value(PartWriter *writer, const Instruction *at) {
  Text *out = &writer->body;
  const uint32_t *args = operands_of(writer->code, at);
  text_format(out, "  s%u = ", at->depth);
  switch (at->op) {
  case OP_CONSTANT: text_format(out, "%lluu;", (unsigned long long)at->value); break;
  case OP_SUCC: text_format(out, "value_succ(heap, &used, s%u);", at->slot); break;
  case OP_FIELD: text_format(out, "heap[(s%u >> OFFSET_SHIFT) + %u];", at->slot, at->count); break;
  case OP_PREDECESSOR: text_format(out, "value_predecessor(heap, s%u);", at->slot); break;
  case OP_NODE:
    text_format(out, "(Value)used << OFFSET_SHIFT | %llu;", (unsigned long long)at->value);
    for (uint32_t i = 0; i < at->count; i++) text_format(out, " heap[used + %u] = s%u;", i, args[i]);
    text_format(out, " used += %u; // ", at->count);
    write_name(out, writer->code, value_functor(at->value));
    break;
  default:
    text_add(out, "primitive_");
    for (const char *name = system_functor(writer->code->system, at->functor)->name; *name; name++)
      text_add_bytes(out, *name == ' ' ? "_" : name, 1);
    text_add(out, at->functor >= FUNCTOR_EQUAL ? "(machine, " : "(");
    for (uint32_t i = 0; i < at->count; i++) text_format(out, "%ss%u", i ? ", " : "", args[i]);
    text_add(out, ");");
  }
  text_add(out, "\n");
}

static void write_instruction(PartWriter *writer, uint32_t pc) {
  const Instruction *at = &writer->code->instructions.items[pc];
  Text *out = &writer->body;
  switch (at->op) {
  case OP_ENTER: write_entry(writer, at, &writer->facts[pc]); break;
  case OP_CALL:
    write_saved_slots(writer, pc + 1, true);
    write_transfer(writer, at);
    break;
  case OP_FORCE:
    text_format(out, "  if (s%u & VALUE_PENDING) {\n", at->slot);
    write_saved_slots(writer, pc + 1, true);
    text_format(out, "  result = s%u; goto open;\n", at->slot);
    writer->opens = true;
    break;
  case OP_RESUME: write_resumption(writer, pc); break;
  case OP_TAIL_CALL: write_transfer(writer, at); break;
  case OP_TAIL_FORCE:
    text_format(out, "  result = s%u; if (result & VALUE_PENDING) goto open;\n  goto back;\n", at->slot);
    writer->opens = writer->comes_back = true;
    break;
  case OP_RETURN:
    text_format(out, "  result = s%u; goto back;\n", at->slot);
    writer->comes_back = true;
    break;
  case OP_SPEND: text_add(out, "  fuel--;\n"); break;
  case OP_SHARE: text_format(out, "  s%u = value_shared(heap, &used, s%u);\n", at->slot, at->slot); break;
  case OP_SWITCH: write_switch(writer, at); break;
  case OP_JUMP:
  case OP_REQUIRE:
  case OP_COMPARE:
    text_add(out, "  ");
    if (at->op == OP_REQUIRE) text_format(out, "if (!s%u) ", at->slot);
    if (at->op == OP_COMPARE) text_format(out, "if (s%u != %lluu) ", at->slot, (unsigned long long)at->value);
    write_goto(writer, at->target);
    break;
  default:
    if (writer->facts[pc + 1].live & slot_bit(at->depth)) write_value(writer, at);
  }
}

static void write_routine(PartWriter *writer, RoutineSpan span) {
  for (uint32_t pc = span.end; pc-- > span.first;) find_facts(writer, pc);
  text_add(&writer->body, "\n  // ---- ");
  write_name(&writer->body, writer->code, span.functor);
  text_add(&writer->body, "\n");
  writer->facts[span.first].reached = true;
  for (uint32_t pc = span.first; pc < span.end; pc++) {
    if (!writer->facts[pc].reached) continue;
    if (writer->facts[pc].labelled) text_format(&writer->body, "at_%u:\n", pc);
    write_instruction(writer, pc);
    if (falls_through(writer->code->instructions.items[pc].op)) writer->facts[pc + 1].reached = true;
  }
}

// Where a check fails: the arguments or the result go to the stack, and the point is entered afresh.
static void write_recovery(const PartWriter *writer, Text *out) {
  if (writer->collects) text_add(out, "save_result:\n  frame[-1] = result; live = 0; goto save_0;\n");
  Slots spills = writer->spills | writer->collects;
  if (!spills) return;
  for (uint32_t count = MAX_NATIVE_SLOTS; count-- > 0;) {
    if (spills & slot_bit(count)) text_format(out, "save_%u:\n", count);
    if (count && spills >> count) text_format(out, "  frame[%u] = s%u;\n", count - 1, count - 1);
  }
  text_add(out, "  machine->frame = frame; machine->used = used; machine->fuel = fuel;\n"
                "  if (fuel < 0) return POINT_OUT_OF_FUEL;\n"
                "  machine_make_room(machine, live);\n"
                "  return point;\n");
}

void matchers_write_part(Text *out, const Code *code, const char *name, const RoutineSpan *spans,
                         uint32_t count) {
  Memory *memory = code->system->memory;
  PartWriter writer = {code,
                       {.memory = memory},
                       {.memory = memory},
                       {.memory = memory},
                       memory_keep(memory, NULL, code->instructions.count * sizeof(Facts)),
                       .included = memory_keep(memory, NULL, code->routines.count * sizeof(bool))};
  for (uint32_t i = 0; i < count; i++) writer.included[spans[i].functor] = true;
  for (uint32_t i = 0; i < count; i++) write_routine(&writer, spans[i]);
  text_format(out, "\nstatic uint32_t %s(Machine *machine, uint32_t point, bool resuming) {\n", name);
  text_add(out, "  Value *frame = machine->frame, *heap = machine->heap, result = frame[-1]");
  for (uint32_t slot = 0; slot < MAX_NATIVE_SLOTS; slot++)
    if (writer.used & slot_bit(slot)) text_format(out, ", s%u = 0", slot);
  text_add(out, ";\n  size_t used = machine->used, live = 0;\n  int64_t fuel = machine->fuel;\n"
                "  (void)heap, (void)live;\n"
                "  if (resuming) goto resume;\n");
  if (writer.opens) text_add(out, "enter:\n");
  text_format(out, "  switch (point) {\n%s  default: goto leave;\n  }\n", text_string(&writer.entries));
  if (writer.opens) text_add(out, "open:\n  point = machine_open(machine, result, frame);\n  goto enter;\n");
  if (writer.comes_back) text_add(out, "back:\n  point = (uint32_t)value_number(frame[-1]);\n");
  text_format(out, "resume:\n  switch (point) {\n%s  default: frame[-1] = result;\n  }\n",
              text_string(&writer.returns));
  text_add(
      out,
      "leave:\n  machine->frame = frame; machine->used = used; machine->fuel = fuel;\n  return point;\n");
  write_recovery(&writer, out);
  text_format(out, "%s}\n", text_string(&writer.body));
  text_clear(&writer.body);
  text_clear(&writer.entries);
  text_clear(&writer.returns);
}
