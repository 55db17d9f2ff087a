// Puts a term of the theory on the machine's heap.
#include "machine/code.h"

// The value of each distinct subterm stays on the stack, where the collector finds it. Its image for
// term_rebuild is its place there, plus 1.
typedef struct {
  Machine *machine;
  const Code *code;
} MachineLoader;

static bool push_node(const MachineLoader *loader, uint32_t number, const Term *places) {
  Machine *machine = loader->machine;
  const System *system = loader->code->system;
  const Functor *functor = system_functor(system, number);
  Value *fields = machine->frame;
  bool pending = functor->clauses.count;
  for (uint32_t i = 0; i < functor->arity; i++) {
    fields[i] = machine->stack[places[functor->parameters[i].premise] - 1];
    pending |= fields[i] & VALUE_PENDING && functor->parameters[i].passing != PASS_LAZY;
  }
  if (pending && system->purpose == PURPOSE_NORMALIZE) {
    machine->frame += functor->arity;
    return machine_call(machine, loader->code, number);
  }
  machine_push(machine, number == FUNCTOR_SUCC && !pending
                            ? value_succ(machine->heap, &machine->used, fields[0])
                            : machine_node(machine, number, fields) | (pending ? VALUE_PENDING : 0));
  return true;
}

static Term load_subterm(void *state, Term term, const Term *places) {
  const MachineLoader *loader = state;
  Machine *machine = loader->machine;
  const System *system = loader->code->system;
  Node node = theory_node(system->theory, term);
  if (node_is_variable(node)) {
    uint32_t number = node.head - FIRST_VARIABLE;
    machine_push(machine, machine_node(machine, FUNCTOR_OPAQUE, &(Value){value_packed(number)}));
  } else if (system->fates[node.head].subject) {
    return places[system->fates[node.head].subject - 1];
  } else if (system->fates[node.head].is_zero) {
    machine_push(machine, value_packed(0));
  } else if (!push_node(loader, system->fates[node.head].functor, places)) {
    return NO_TERM;
  }
  return (Term)(machine->frame - machine->stack);
}

bool machine_load(Machine *machine, const Code *code, Term term) {
  Theory *theory = code->system->theory;
  size_t height = (size_t)(machine->frame - machine->stack);
  Map places = {0};
  Term place =
      term_rebuild(theory_terms(theory), term, &places, load_subterm, &(MachineLoader){machine, code});
  map_clear(theory->memory, &places);
  if (!place) return false;
  machine->frame = machine->stack + height;
  machine_push(machine, machine->stack[place - 1]);
  return true;
}
