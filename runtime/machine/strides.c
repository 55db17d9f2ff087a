// Takes many steps of a recursion on packed numerals at once.
//
// A clause that counts some arguments down, perhaps counts others up, and adds the same amount to the result
// each time, is applied k times in one step, where k is the least of those that count down.
#include "machine/system.h"

// The clause is `f(args) = amount + f(args')`.
typedef struct {
  Term call;     // f(args')
  uint32_t ones; // the amount is this many,
  Term addend;   // and this metavariable, if there is one
  uint32_t falling, rising;
} Stride;

static bool is_successor_of(const System *system, Term term, Term part) {
  Node node = clause_node(system, term);
  return node.head == FUNCTOR_SUCC && node.args[0] == part && node_is_variable(clause_node(system, part));
}

static bool read_stride(const System *system, const bool *adds, const Clause *clause, Stride *stride) {
  Node left = clause_node(system, clause->left), call = clause_node(system, clause->right);
  *stride = (Stride){clause->right, .addend = NO_TERM};
  while (call.head != left.head) {
    if (call.head == FUNCTOR_SUCC) {
      stride->ones++;
      stride->call = call.args[0];
    } else if (node_has_functor(call) && adds[call.head] && !stride->addend) {
      bool second = node_is_variable(clause_node(system, call.args[1]));
      stride->addend = call.args[second];
      stride->call = call.args[!second];
    } else {
      return false;
    }
    call = clause_node(system, stride->call);
  }
  bool steady = !stride->addend;
  for (uint32_t i = 0; i < left.arity; i++) {
    bool falls = is_successor_of(system, left.args[i], call.args[i]);
    bool rises = is_successor_of(system, call.args[i], left.args[i]);
    bool stays = left.args[i] == call.args[i] && node_is_variable(clause_node(system, left.args[i]));
    if (!(falls || rises || stays) ||
        clause_occurrences(system, clause->left, falls ? call.args[i] : left.args[i]) > 1)
      return false;
    stride->falling += falls;
    stride->rising += rises;
    steady |= stays && left.args[i] == stride->addend;
  }
  return stride->falling && steady && !clause->guard;
}

// Whether the functor is addition: it moves one at a time from an argument to the other or to the result, and
// gives the other when that one is 0.
static bool is_addition(const System *system, const bool *adds, const Functor *functor,
                        const Clause *clause) {
  Stride stride;
  if (functor->arity != 2 || !read_stride(system, adds, clause, &stride) || stride.addend ||
      stride.falling != 1 || stride.ones + stride.rising != 1)
    return false;
  bool falling = clause_node(system, clause_node(system, clause->left).args[1]).head == FUNCTOR_SUCC;
  for (uint32_t i = 0; i < functor->clauses.count; i++) {
    const Clause *base = &functor->clauses.items[i];
    const Term *args = clause_node(system, base->left).args;
    if (clause_node(system, args[falling]).head == FIRST_LITERAL && args[!falling] == base->right &&
        node_is_variable(clause_node(system, base->right)) && !base->guard)
      return true;
  }
  return false;
}

// (k, n) is n under k successors, whatever n is.
static uint32_t add_shift(System *system) {
  uint32_t shift = system_add_functor(system, "successors", 2);
  Term count = clause_variable(system, 0), base = clause_variable(system, 1);
  Term call = CLAUSE_TERM(system, shift, count, base);
  system_add_clause(system, (Clause){call, CLAUSE_TERM(system, FUNCTOR_SUM, count, base),
                                     CLAUSE_TERM(system, FUNCTOR_IS_PACKED, base), .gratis = true});
  system_add_clause(system,
                    (Clause){CLAUSE_TERM(system, shift, CLAUSE_TERM(system, FUNCTOR_SUCC, count), base),
                             CLAUSE_TERM(system, shift, count, CLAUSE_TERM(system, FUNCTOR_SUCC, base)),
                             .gratis = false});
  system_add_clause(system, (Clause){call, base, .gratis = true});
  return shift;
}

static Clause stride_clause(System *system, Clause clause, const Stride *stride, uint32_t shift) {
  Node left = clause_node(system, clause.left), call = clause_node(system, stride->call);
  Term times = NO_TERM, next = clause.left;
  for (uint32_t i = 0; i < left.arity; i++) {
    Term arg = left.args[i];
    if (arg != call.args[i] || arg == stride->addend)
      clause.guard = clause_both(system, clause.guard, CLAUSE_TERM(system, FUNCTOR_IS_PACKED, arg));
    if (is_successor_of(system, arg, call.args[i]))
      times = times ? CLAUSE_TERM(system, FUNCTOR_LEAST, times, arg) : arg;
  }
  for (uint32_t i = 0; i < left.arity; i++) {
    uint32_t change = is_successor_of(system, left.args[i], call.args[i]) ? FUNCTOR_DIFFERENCE : FUNCTOR_SUM;
    if (left.args[i] != call.args[i])
      next = clause_with(system, next, i, CLAUSE_TERM(system, change, left.args[i], times));
  }
  Term amount = clause_literal(system, stride->ones);
  if (stride->addend) amount = CLAUSE_TERM(system, FUNCTOR_SUM, amount, stride->addend);
  Term total =
      stride->ones == 1 && !stride->addend ? times : CLAUSE_TERM(system, FUNCTOR_PRODUCT, times, amount);
  clause.right = stride->ones || stride->addend ? CLAUSE_TERM(system, shift, total, next) : next;
  return clause;
}

void system_add_strides(System *system) {
  uint32_t count = system->functors.count, shift = add_shift(system);
  bool *adds = memory_keep(system->memory, NULL, system->functors.count * sizeof *adds);
  for (uint32_t i = FIRST_OWN_FUNCTOR; i < count; i++) {
    const Functor *functor = system_functor(system, i);
    for (uint32_t j = 0; j < functor->clauses.count && !adds[i]; j++)
      adds[i] = is_addition(system, adds, functor, &functor->clauses.items[j]);
  }
  for (uint32_t i = FIRST_OWN_FUNCTOR; i < count; i++) {
    Clauses single = system_functor(system, i)->clauses;
    system_functor(system, i)->clauses = (Clauses){0};
    for (uint32_t j = 0; j < single.count; j++) {
      Stride stride;
      if (read_stride(system, adds, &single.items[j], &stride))
        system_add_clause(system, stride_clause(system, single.items[j], &stride, shift));
      system_add_clause(system, single.items[j]);
    }
  }
}
