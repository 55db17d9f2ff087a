// Compiles clauses. The rows that test the same slot share one switch, and a row that fails goes on to the
// next group, so the code is linear in the clauses.
#include "machine/code.h"

#include <string.h>

enum { TRACKED_SLOTS = 256 };

// Lists that rows share.
typedef struct Placed {
  Term term;
  uint32_t slot;
  const struct Placed *next;
} Placed;

typedef struct {
  const Clause *clause;
  const Placed *tests;   // patterns that are still to be matched, from left to right
  const Placed *known;   // terms that are in slots
  const Placed *repeats; // further occurrences of known metavariables, and numerals, to be compared
} ClauseRow;

// What holds at a point in the code.
typedef struct {
  uint32_t depth;
  uint64_t evaluated[TRACKED_SLOTS / 64];
} SlotState;

typedef struct {
  uint32_t address;
  bool used;
} CodeLabel;

typedef struct {
  Code *code;
  System *system;
  VECTOR(CodeLabel) labels;
  size_t allocated; // by the routine in hand, on all its paths together
} Assembler;

static bool slot_is_evaluated(const Assembler *assembler, const SlotState *state, uint32_t slot) {
  return assembler->system->purpose == PURPOSE_NORMALIZE ||
         (slot < TRACKED_SLOTS && state->evaluated[slot / 64] >> (slot % 64) & 1);
}

static void mark_evaluated(SlotState *state, uint32_t slot) {
  if (slot < TRACKED_SLOTS) state->evaluated[slot / 64] |= UINT64_C(1) << (slot % 64);
}

static void assemble(Assembler *assembler, const SlotState *state, Instruction instruction,
                     const uint32_t *operands) {
  Code *code = assembler->code;
  instruction.depth = state->depth;
  instruction.first = code->operands.count;
  if (instruction.op == OP_STOP || instruction.op == OP_ENTER || instruction.op == OP_RESUME) {
    instruction.target = code->points.count;
    PUSH(code->system->memory, code->points, code->instructions.count);
  }
  for (uint32_t i = 0; operands && i < instruction.count; i++)
    PUSH(code->system->memory, code->operands, operands[i]);
  PUSH(code->system->memory, code->instructions, instruction);
  if (instruction.op == OP_NODE || instruction.op == OP_SUCC || instruction.op == OP_SHARE)
    assembler->allocated += instruction.count + 2;
  // A call puts a point and up to MAX_ARITY arguments past the slots.
  size_t slack = assembler->allocated + state->depth + MAX_ARITY + 2;
  if (slack > code->slack) code->slack = slack;
}

static uint32_t assemble_value(Assembler *assembler, SlotState *state, Instruction instruction,
                               const uint32_t *operands, bool evaluated) {
  assemble(assembler, state, instruction, operands);
  if (evaluated) mark_evaluated(state, state->depth);
  return state->depth++;
}

static uint32_t new_label(Assembler *assembler) {
  PUSH(assembler->system->memory, assembler->labels, (CodeLabel){0, false});
  return assembler->labels.count - 1;
}

static uint32_t use_label(Assembler *assembler, uint32_t label) {
  assembler->labels.items[label].used = true;
  return label;
}

// False if nothing leads there.
static bool place_label(Assembler *assembler, uint32_t label) {
  assembler->labels.items[label].address = assembler->code->instructions.count;
  return assembler->labels.items[label].used;
}

static void force_slot(Assembler *assembler, SlotState *state, uint32_t slot) {
  if (slot_is_evaluated(assembler, state, slot)) return;
  assemble(assembler, state, (Instruction){OP_FORCE, .slot = slot}, NULL);
  assemble(assembler, state, (Instruction){OP_RESUME, .slot = slot}, NULL);
  mark_evaluated(state, slot);
}

static const Placed *placed(Assembler *assembler, Term term, uint32_t slot, const Placed *next) {
  return memory_keep(assembler->system->memory, &(Placed){term, slot, next}, sizeof *next);
}

static const Placed *find_placed(const Placed *list, Term term) {
  while (list && list->term != term) list = list->next;
  return list;
}

// ---- Right sides

static bool is_primitive(uint32_t functor) {
  return functor >= FUNCTOR_IS_PACKED && functor < FIRST_OWN_FUNCTOR;
}

static void share_arguments(Assembler *assembler, const SlotState *state, const Functor *functor,
                            const uint32_t *slots) {
  for (uint32_t i = 0; i < functor->arity; i++)
    if (functor->parameters[i].passing == PASS_SHARED && !slot_is_evaluated(assembler, state, slots[i]) &&
        !assembler->system->fates[functor->parameters[i].sort].is_code)
      assemble(assembler, state, (Instruction){OP_SHARE, .slot = slots[i]}, NULL);
}

static uint32_t build_node(Assembler *assembler, SlotState *state, uint32_t number, const uint32_t *slots,
                           bool pending) {
  const Functor *functor = system_functor(assembler->system, number);
  Instruction make = {functor->arity ? OP_NODE : OP_CONSTANT, .count = functor->arity,
                      .value =
                          pending ? value_node(number, 0) | VALUE_PENDING : value_node(functor->inert, 0)};
  if (!pending) share_arguments(assembler, state, functor, slots);
  if (!pending && number == FUNCTOR_SUCC)
    return assemble_value(assembler, state, (Instruction){OP_SUCC, .slot = slots[0]}, NULL, true);
  return assemble_value(assembler, state, make, slots, !pending);
}

static uint32_t build_call(Assembler *assembler, SlotState *state, uint32_t number, const uint32_t *slots) {
  const Functor *functor = system_functor(assembler->system, number);
  if (number == FUNCTOR_FORCED) return slots[0];
  if (is_primitive(number))
    return assemble_value(assembler, state,
                          (Instruction){OP_PRIMITIVE, .functor = number, .count = functor->arity}, slots,
                          true);
  if (!functor->clauses.count) return build_node(assembler, state, number, slots, false);
  assemble(assembler, state, (Instruction){OP_CALL, .functor = number, .count = functor->arity}, slots);
  return assemble_value(assembler, state, (Instruction){OP_RESUME, .slot = state->depth}, NULL, true);
}

static uint32_t build_term(Assembler *assembler, SlotState *state, ClauseRow *row, Term term, bool now);

// True if every strict argument is evaluated.
static bool build_arguments(Assembler *assembler, SlotState *state, ClauseRow *row, Node node, bool now,
                            uint32_t *slots) {
  const Functor *functor = system_functor(assembler->system, node.head);
  bool ready = true;
  for (uint32_t i = 0; i < node.arity; i++) {
    bool strict = functor->parameters[i].passing == PASS_STRICT;
    slots[i] = build_term(assembler, state, row, node.args[i], now && strict);
    ready &= !strict || slot_is_evaluated(assembler, state, slots[i]);
  }
  return ready;
}

// Gives a slot that holds the term: evaluated if that is wanted `now`, or if it costs nothing.
static uint32_t build_term(Assembler *assembler, SlotState *state, ClauseRow *row, Term term, bool now) {
  const Placed *known = find_placed(row->known, term);
  if (known) {
    if (now) force_slot(assembler, state, known->slot);
    return known->slot;
  }
  Node node = clause_node(assembler->system, term);
  uint32_t slots[MAX_ARITY], slot = 0;
  if (!node_has_functor(node)) {
    Instruction literal = {OP_CONSTANT, .value = value_packed(node.head - FIRST_LITERAL)};
    slot = assemble_value(assembler, state, literal, NULL, true);
  } else {
    now |= node.head == FUNCTOR_FORCED || is_primitive(node.head);
    bool ready = build_arguments(assembler, state, row, node, now, slots);
    bool waits = !now && (!ready || system_functor(assembler->system, node.head)->clauses.count);
    slot = waits ? build_node(assembler, state, node.head, slots, true)
                 : build_call(assembler, state, node.head, slots);
  }
  row->known = placed(assembler, term, slot, row->known);
  return slot;
}

static void build_result(Assembler *assembler, SlotState *state, ClauseRow *row, Term term) {
  Node node = clause_node(assembler->system, term);
  const Placed *known = find_placed(row->known, term);
  if (!known && node_has_functor(node) && system_functor(assembler->system, node.head)->clauses.count) {
    uint32_t slots[MAX_ARITY];
    build_arguments(assembler, state, row, node, true, slots);
    assemble(assembler, state, (Instruction){OP_TAIL_CALL, .functor = node.head, .count = node.arity}, slots);
    return;
  }
  uint32_t slot = known ? known->slot : build_term(assembler, state, row, term, true);
  bool evaluated = !known || slot_is_evaluated(assembler, state, slot);
  assemble(assembler, state, (Instruction){evaluated ? OP_RETURN : OP_TAIL_FORCE, .slot = slot}, NULL);
}

static void require_slot(Assembler *assembler, const SlotState *state, uint32_t slot, uint32_t failure) {
  assemble(assembler, state, (Instruction){OP_REQUIRE, .slot = slot, .target = use_label(assembler, failure)},
           NULL);
}

static void check_guard(Assembler *assembler, SlotState *state, ClauseRow *row, Term guard,
                        uint32_t failure) {
  Node node = clause_node(assembler->system, guard);
  if (node.head != FUNCTOR_BOTH) {
    require_slot(assembler, state, build_term(assembler, state, row, guard, true), failure);
    return;
  }
  check_guard(assembler, state, row, node.args[0], failure);
  check_guard(assembler, state, row, node.args[1], failure);
}

static void compile_leaf(Assembler *assembler, SlotState state, ClauseRow row, uint32_t failure) {
  for (const Placed *repeat = row.repeats; repeat; repeat = repeat->next) {
    uint32_t slots[] = {build_term(assembler, &state, &row, repeat->term, false), repeat->slot};
    for (uint32_t i = 0; i < 2 && !row.clause->as_is; i++) {
      force_slot(assembler, &state, slots[i]);
      if (row.clause->compares_deeply)
        slots[i] = build_call(assembler, &state, assembler->system->deep, &slots[i]);
    }
    require_slot(assembler, &state, build_call(assembler, &state, FUNCTOR_EQUAL, slots), failure);
  }
  if (row.clause->guard) check_guard(assembler, &state, &row, row.clause->guard, failure);
  if (!row.clause->gratis) assemble(assembler, &state, (Instruction){OP_SPEND, .slot = 0}, NULL);
  build_result(assembler, &state, &row, row.clause->right);
}

// ---- Left sides

// The row must match the arguments of the pattern with these slots, before its other tests.
static void expect_arguments(Assembler *assembler, ClauseRow *row, Node pattern, const uint32_t *slots) {
  for (uint32_t i = pattern.arity; i-- > 0;) {
    Term term = pattern.args[i];
    Node node = clause_node(assembler->system, term);
    if (node.head == FIRST_VARIABLE + WILDCARD) continue;
    if (node_is_variable(node) && !find_placed(row->known, term)) {
      row->known = placed(assembler, term, slots[i], row->known);
    } else if (node_is_variable(node) || (node.head > FIRST_LITERAL && row->clause->compares_deeply)) {
      row->repeats = placed(assembler, term, slots[i], row->repeats);
    } else {
      row->tests = placed(assembler, term, slots[i], row->tests);
    }
  }
}

static Term pattern_at(const ClauseRow *row, uint32_t slot) {
  for (const Placed *test = row->tests; test; test = test->next)
    if (test->slot == slot) return test->term;
  return NO_TERM;
}

static const Placed *without_slot(Assembler *assembler, const Placed *tests, uint32_t slot) {
  if (tests->slot == slot) return tests->next;
  return placed(assembler, tests->term, tests->slot, without_slot(assembler, tests->next, slot));
}

static uint32_t head_at(const Assembler *assembler, const ClauseRow *row, uint32_t slot) {
  return clause_node(assembler->system, pattern_at(row, slot)).head;
}

static bool is_numeral_head(uint32_t head) { return head == FUNCTOR_SUCC || head >= FIRST_LITERAL; }

// How many rows, from the first, one test of this slot can serve.
static uint32_t group_length(const Assembler *assembler, const ClauseRow *rows, uint32_t count, uint32_t slot,
                             const SlotState *state) {
  uint32_t length = 1, head = head_at(assembler, rows, slot);
  for (; length < count && pattern_at(&rows[length], slot); length++) {
    uint32_t other = head_at(assembler, &rows[length], slot);
    if (other != head && (is_numeral_head(head) || is_numeral_head(other))) break;
    if (rows[length].clause->as_is != rows->clause->as_is && !slot_is_evaluated(assembler, state, slot))
      break;
  }
  return length;
}

static bool compile_rows(Assembler *assembler, const ClauseRow *rows, uint32_t count, SlotState *state,
                         uint32_t failure);

// Goes on with the rows that have this head in the slot.
static void compile_branch(Assembler *assembler, const ClauseRow *rows, uint32_t count, uint32_t slot,
                           uint32_t head, SlotState state, uint32_t failure) {
  System *system = assembler->system;
  const Functor *functor = head < FIRST_LITERAL ? system_functor(system, head) : NULL;
  uint32_t fields[MAX_ARITY], kept = 0;
  for (uint32_t i = 0; functor && i < functor->arity; i++) {
    bool used = head == FUNCTOR_SUCC;
    for (uint32_t j = 0; j < count && !used; j++) {
      Node pattern = clause_node(system, pattern_at(&rows[j], slot));
      used = pattern.head == head && clause_node(system, pattern.args[i]).head != FIRST_VARIABLE + WILDCARD;
    }
    bool evaluated =
        functor->parameters[i].passing == PASS_STRICT && slot_is_evaluated(assembler, &state, slot);
    Instruction take = {head == FUNCTOR_SUCC ? OP_PREDECESSOR : OP_FIELD, .slot = slot, .count = i};
    fields[i] = used ? assemble_value(assembler, &state, take, NULL, evaluated) : 0;
    if (head == FUNCTOR_SUCC) require_slot(assembler, &state, fields[0], failure);
  }
  ClauseRow *inner = memory_resize(system->memory, NULL, count * sizeof *inner);
  for (uint32_t i = 0; i < count; i++) {
    Term pattern = pattern_at(&rows[i], slot);
    if (clause_node(system, pattern).head != head) continue;
    ClauseRow *row = &inner[kept++];
    *row = rows[i];
    row->tests = without_slot(assembler, row->tests, slot);
    row->known = placed(assembler, pattern, slot, row->known);
    expect_arguments(assembler, row, clause_node(system, pattern), fields);
  }
  compile_rows(assembler, inner, kept, &state, failure);
  memory_free(system->memory, inner);
}

static void compile_switch(Assembler *assembler, const ClauseRow *rows, uint32_t count, uint32_t slot,
                           const SlotState *state, uint32_t failure) {
  uint32_t least = UINT32_MAX, most = 0;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t head = head_at(assembler, &rows[i], slot);
    least = head < least ? head : least;
    most = head > most ? head : most;
  }
  uint32_t span = most - least + 1,
           *targets = memory_resize(assembler->system->memory, NULL, span * sizeof *targets);
  for (uint32_t i = 0; i < span; i++) targets[i] = failure;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t *target = &targets[head_at(assembler, &rows[i], slot) - least];
    if (*target == failure) *target = new_label(assembler);
  }
  assemble(assembler, state,
           (Instruction){OP_SWITCH, slot, .functor = least, .target = use_label(assembler, failure),
                         .count = span},
           targets);
  for (uint32_t i = 0; i < span; i++) {
    if (targets[i] == failure) continue;
    place_label(assembler, targets[i]);
    compile_branch(assembler, rows, count, slot, least + i, *state, failure);
  }
  memory_free(assembler->system->memory, targets);
}

// Compiles the rows that the first test serves, and gives their number.
static uint32_t compile_group(Assembler *assembler, const ClauseRow *rows, uint32_t count, SlotState *state,
                              uint32_t failure) {
  if (!rows->tests) {
    compile_leaf(assembler, *state, *rows, failure);
    return 1;
  }
  uint32_t slot = 0, length = 0;
  for (const Placed *test = rows->tests; test; test = test->next) {
    // An argument is not evaluated before those to its left have matched.
    if (test != rows->tests && !rows->clause->as_is && !slot_is_evaluated(assembler, state, test->slot))
      continue;
    uint32_t served = group_length(assembler, rows, count, test->slot, state);
    if (served <= length) continue;
    slot = test->slot;
    length = served;
  }
  if (!rows->clause->as_is) force_slot(assembler, state, slot);
  uint32_t head = head_at(assembler, rows, slot);
  if (head >= FIRST_LITERAL)
    assemble(assembler, state,
             (Instruction){OP_COMPARE, slot, .target = use_label(assembler, failure),
                           .value = value_packed(head - FIRST_LITERAL)},
             NULL);
  if (is_numeral_head(head)) {
    compile_branch(assembler, rows, length, slot, head, *state, failure);
  } else {
    compile_switch(assembler, rows, length, slot, state, failure);
  }
  return length;
}

// Goes to `failure` if no row applies; or, if that is NO_ID, says whether the next instruction is reached.
static bool compile_rows(Assembler *assembler, const ClauseRow *rows, uint32_t count, SlotState *state,
                         uint32_t failure) {
  for (uint32_t done = 0; done < count;) {
    uint32_t next = new_label(assembler);
    done += compile_group(assembler, rows + done, count - done, state, next);
    if (!place_label(assembler, next)) return false;
  }
  if (failure != NO_ID)
    assemble(assembler, state, (Instruction){OP_JUMP, .target = use_label(assembler, failure)}, NULL);
  return true;
}

// ---- Routines

static void compile_routine(Assembler *assembler, uint32_t number) {
  Code *code = assembler->code;
  const Functor *functor = system_functor(assembler->system, number);
  Routine routine = {functor->arity, .pending_entry = code->points.count};
  SlotState state = {.depth = functor->arity};
  uint32_t slots[MAX_ARITY];
  bool strict = false;
  for (uint32_t i = 0; i < functor->arity; i++)
    strict |= functor->parameters[slots[i] = i].passing == PASS_STRICT;
  if (strict && assembler->system->purpose == PURPOSE_RUN)
    assemble(assembler, &state, (Instruction){OP_ENTER, .functor = number}, NULL);
  for (uint32_t i = 0; i < functor->arity; i++)
    if (functor->parameters[i].passing == PASS_STRICT) force_slot(assembler, &state, i);
  routine.entry = code->points.count;
  PUSH(assembler->system->memory, code->routines, routine);
  assemble(assembler, &state, (Instruction){OP_ENTER, .functor = number}, NULL);
  if (functor->clauses.count) share_arguments(assembler, &state, functor, slots);
  ClauseRow *rows = memory_resize(assembler->system->memory, NULL, functor->clauses.count * sizeof *rows);
  for (uint32_t i = 0; i < functor->clauses.count; i++) {
    rows[i] = (ClauseRow){&functor->clauses.items[i], NULL, NULL, NULL};
    expect_arguments(assembler, &rows[i], clause_node(assembler->system, rows[i].clause->left), slots);
  }
  if (compile_rows(assembler, rows, functor->clauses.count, &state, NO_ID)) {
    uint32_t inert = build_node(assembler, &state, number, slots, false);
    assemble(assembler, &state, (Instruction){OP_RETURN, .slot = inert}, NULL);
  }
  memory_free(assembler->system->memory, rows);
}

static uint32_t label_address(const Assembler *assembler, uint32_t label) {
  uint32_t address = assembler->labels.items[label].address;
  const Instruction *there = &assembler->code->instructions.items[address];
  return there->op == OP_JUMP ? there->target : address;
}

// From the last instruction back, so that a jump to a jump finds that one resolved.
static void resolve_labels(Assembler *assembler, uint32_t first) {
  Code *code = assembler->code;
  for (uint32_t pc = code->instructions.count; pc-- > first;) {
    Instruction *instruction = &code->instructions.items[pc];
    if (instruction->op >= OP_JUMP) instruction->target = label_address(assembler, instruction->target);
    for (uint32_t i = 0; i < instruction->count && instruction->op == OP_SWITCH; i++) {
      uint32_t *target = &code->operands.items[instruction->first + i];
      *target = label_address(assembler, *target);
    }
  }
}

// A node that no clause rewrites needs code only if it can be pending.
static bool needs_routine(const System *system, uint32_t number) {
  const Functor *functor = system_functor(system, number);
  return functor->clauses.count ||
         (system->purpose == PURPOSE_RUN && functor->arity && functor->former != NO_ID);
}

void code_compile(Code *code) {
  Assembler assembler = {code, code->system, .allocated = 0};
  while (code->instructions.count <= POINT_OUT_OF_FUEL)
    assemble(&assembler, &(SlotState){0}, (Instruction){OP_STOP, .slot = 0}, NULL);
  for (uint32_t number = code->routines.count; number < code->system->functors.count; number++) {
    uint32_t first = code->instructions.count;
    assembler.allocated = assembler.labels.count = 0;
    if (needs_routine(code->system, number)) {
      compile_routine(&assembler, number);
      resolve_labels(&assembler, first);
    } else {
      PUSH(code->system->memory, code->routines,
           (Routine){system_functor(code->system, number)->arity, 0, 0});
    }
  }
}
