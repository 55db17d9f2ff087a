// When each argument is evaluated in a run.
//
// Data is evaluated at once, so that no chain of postponed work builds up. A sort counts as data if
// evaluating any term of it must end. All else waits until a pattern demands it.
//
// A substitution evaluates the substitution first, and takes its subject apart as it stands. So what is
// pushed under a binder stays unevaluated until the binder is opened, and there it cancels against the new
// value. An evaluated substitution is then a list of values that is shared and never copied: an environment.
#include "machine/system.h"

typedef struct {
  Term left, call;
} SelfCall;

typedef struct {
  System *system;
  bool *lazy; // for each sort
  uint32_t *visits, visit;
  VECTOR(uint32_t) waiting;
  VECTOR(SelfCall) calls;
  bool *matched; // for each functor, whether it stands inside a pattern
} Strategy;

static void await_callees(Strategy *strategy, Term term) {
  Node node = clause_node(strategy->system, term);
  if (!node_has_functor(node)) return;
  if (strategy->visits[node.head] != strategy->visit)
    PUSH(strategy->system->memory, strategy->waiting, node.head);
  strategy->visits[node.head] = strategy->visit;
  for (uint32_t i = 0; i < node.arity; i++) await_callees(strategy, node.args[i]);
}

static bool leads_back(Strategy *strategy, uint32_t from, uint32_t to) {
  strategy->visit++;
  strategy->waiting.count = 0;
  PUSH(strategy->system->memory, strategy->waiting, from);
  while (strategy->waiting.count && strategy->visits[to] != strategy->visit) {
    const Clauses *clauses =
        &system_functor(strategy->system, strategy->waiting.items[--strategy->waiting.count])->clauses;
    for (uint32_t i = 0; i < clauses->count; i++)
      if (!clauses->items[i].lemma) await_callees(strategy, clauses->items[i].right);
  }
  return strategy->visits[to] == strategy->visit;
}

// Lists the calls of the functor to itself. False if it might be reached again in another way. Every cycle
// has a call to a later functor, so only those are followed.
static bool gather_self_calls(Strategy *strategy, Term left, Term term) {
  const System *system = strategy->system;
  Node node = clause_node(system, term);
  uint32_t own = clause_node(system, left).head;
  if (!node_has_functor(node)) return true;
  if (system_functor(system, node.head)->substitutes ||
      (node.head > own && leads_back(strategy, node.head, own)))
    return false;
  if (node.head == own) PUSH(system->memory, strategy->calls, (SelfCall){left, term});
  for (uint32_t i = 0; i < node.arity; i++)
    if (!gather_self_calls(strategy, left, node.args[i])) return false;
  return true;
}

// If no call makes this argument larger, drops the calls that make it smaller.
static bool drop_shrinking_calls(Strategy *strategy, uint32_t position) {
  const System *system = strategy->system;
  uint32_t count = strategy->calls.count;
  for (uint32_t i = 0; i < count; i++) {
    SelfCall call = strategy->calls.items[i];
    if (!clause_occurrences(system, clause_node(system, call.left).args[position],
                            clause_node(system, call.call).args[position]))
      return false;
  }
  strategy->calls.count = 0;
  for (uint32_t i = 0; i < count; i++) {
    SelfCall call = strategy->calls.items[i];
    if (clause_node(system, call.left).args[position] == clause_node(system, call.call).args[position])
      strategy->calls.items[strategy->calls.count++] = call;
  }
  return strategy->calls.count < count;
}

static bool recursion_ends(Strategy *strategy, const Functor *functor) {
  strategy->calls.count = 0;
  for (uint32_t i = 0; i < functor->clauses.count; i++) {
    const Clause *clause = &functor->clauses.items[i];
    if (!clause->lemma && !clause->permutes && !gather_self_calls(strategy, clause->left, clause->right))
      return false;
  }
  for (uint32_t position = 0; position < functor->arity && strategy->calls.count;)
    position = drop_shrinking_calls(strategy, position) ? 0 : position + 1;
  return !strategy->calls.count;
}

static bool is_inspected(const System *system, Term left, Term pattern) {
  Node node = clause_node(system, pattern);
  return !node_is_variable(node) ||
         (node.head != FIRST_VARIABLE + WILDCARD && clause_occurrences(system, left, pattern) > 1);
}

static bool inspects_lazy_sort(Strategy *strategy, Term left, Term pattern) {
  const System *system = strategy->system;
  Node node = clause_node(system, pattern);
  for (uint32_t i = 0; i < node.arity; i++) {
    Node arg = clause_node(system, node.args[i]);
    if (node_has_functor(arg)) strategy->matched[arg.head] = true;
    if (inspects_lazy_sort(strategy, left, node.args[i]) ||
        (strategy->lazy[system_functor(system, node.head)->parameters[i].sort] &&
         is_inspected(system, left, node.args[i])))
      return true;
  }
  return false;
}

static void find_lazy_sorts(Strategy *strategy) {
  const System *system = strategy->system;
  for (uint32_t i = FIRST_OWN_FUNCTOR; i < system->functors.count; i++) {
    const Functor *functor = system_functor(system, i);
    if (functor->sort != NO_ID && !functor->substitutes && !strategy->lazy[functor->sort])
      strategy->lazy[functor->sort] = !recursion_ends(strategy, functor);
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (uint32_t i = FIRST_OWN_FUNCTOR; i < system->functors.count; i++) {
      const Functor *functor = system_functor(system, i);
      for (uint32_t j = 0; j < functor->clauses.count && functor->sort != NO_ID; j++) {
        Term left = functor->clauses.items[j].left;
        if (!functor->substitutes && inspects_lazy_sort(strategy, left, left) &&
            !strategy->lazy[functor->sort])
          changed = strategy->lazy[functor->sort] = true;
      }
    }
  }
}

typedef struct {
  uint32_t inspections;
  bool copied, dropped;
} ArgumentUse;

static ArgumentUse argument_use(const System *system, const Functor *functor, uint32_t position) {
  ArgumentUse use = {0};
  for (uint32_t i = 0; i < functor->clauses.count; i++) {
    const Clause *clause = &functor->clauses.items[i];
    Term pattern = clause_node(system, clause->left).args[position];
    uint32_t copies = clause_occurrences(system, clause->right, pattern);
    if (is_inspected(system, clause->left, pattern) ||
        (clause->guard && clause_occurrences(system, clause->guard, pattern))) {
      use.inspections++;
    } else {
      use.copied |= copies > 1;
      use.dropped |= !copies && !clause->lemma;
    }
  }
  return use;
}

static void choose_passing(const Strategy *strategy, uint32_t number) {
  const System *system = strategy->system;
  Functor *functor = system_functor(system, number);
  bool holds_data = !functor->clauses.count || strategy->matched[number];
  for (uint32_t i = 0; i < functor->arity; i++) {
    Parameter *parameter = &functor->parameters[i];
    ArgumentUse use = argument_use(system, functor, i);
    if (strategy->lazy[parameter->sort]) {
      // Code is not shared: it would hold on to every step that was ever taken from it.
      parameter->passing =
          (holds_data || use.copied) && !system->fates[parameter->sort].is_code ? PASS_SHARED : PASS_LAZY;
    } else if (!holds_data && !functor->substitutes && use.dropped && !use.copied && !use.inspections) {
      parameter->passing = PASS_LAZY;
    }
  }
}

// The argument that the substitution is applied to is the one that has most cases.
static void order_substitution(System *system, uint32_t number) {
  Functor *functor = system_functor(system, number);
  uint32_t subject = NO_ID, most = 0;
  for (uint32_t i = 0; i < functor->arity; i++) {
    uint32_t cases = argument_use(system, functor, i).inspections;
    if (functor->parameters[i].sort != functor->sort || cases < most) continue;
    subject = i;
    most = cases;
  }
  if (subject == NO_ID) return;
  functor->parameters[subject].passing = PASS_LAZY;
  Clauses declared = functor->clauses;
  functor->clauses = (Clauses){0};
  // What holds of any subject goes first, so that an identity returns its subject and does not copy it.
  for (int general = 1; general >= 0; general--)
    for (uint32_t i = 0; i < declared.count; i++) {
      Clause clause = declared.items[i];
      clause.as_is = true;
      if (node_is_variable(clause_node(system, clause_node(system, clause.left).args[subject])) == general)
        system_add_clause(system, clause);
    }
  Term call = clause_generic(system, number), pending = clause_node(system, call).args[subject];
  system_add_clause(
      system, (Clause){call, clause_with(system, call, subject, CLAUSE_TERM(system, FUNCTOR_FORCED, pending)),
                       CLAUSE_TERM(system, FUNCTOR_IS_PENDING, pending), .gratis = true});
}

// Nothing is evaluated under a binder. A pattern for an argument that could itself be rewritten is tried
// before that happens as well.
static void order_clauses(System *system, uint32_t number) {
  Functor *functor = system_functor(system, number);
  Clauses declared = functor->clauses, ordered = {0};
  enum { EARLY, DEMANDING, UNDER_BINDER, ROUNDS };
  for (int round = EARLY; round < ROUNDS; round++)
    for (uint32_t i = 0; i < declared.count; i++) {
      Clause clause = declared.items[i];
      bool early = false, under_binder = false;
      for (uint32_t j = 0; j < functor->arity; j++) {
        Node arg = clause_node(system, clause_node(system, clause.left).args[j]);
        if (!node_has_functor(arg) || functor->parameters[j].passing == PASS_STRICT) continue;
        early |= arg.head == number;
        under_binder |= functor->parameters[j].binds;
      }
      bool due = round == EARLY ? early && !clause.permutes : under_binder == (round == UNDER_BINDER);
      clause.as_is |= round != DEMANDING;
      if (due) PUSH(system->memory, ordered, clause);
    }
  functor->clauses = ordered;
}

// Values are compared all through, so all that is not under a binder must be evaluated first.
static void add_deep_evaluation(System *system, uint32_t end) {
  system->deep = system_add_functor(system, "deep", 1);
  for (uint32_t number = FUNCTOR_SUCC; number < end; number++) {
    const Functor *functor = system_functor(system, number);
    if (functor->sort == NO_ID || !functor->arity) continue;
    Term node = clause_generic(system, number), right = node;
    for (uint32_t i = 0; i < functor->arity; i++) {
      Term field = clause_node(system, node).args[i];
      if (!functor->parameters[i].binds)
        right = clause_with(system, right, i,
                            CLAUSE_TERM(system, FUNCTOR_FORCED, CLAUSE_TERM(system, system->deep, field)));
    }
    if (number == FUNCTOR_SUCC)
      system_add_clause(system, (Clause){CLAUSE_TERM(system, system->deep, node), node,
                                         CLAUSE_TERM(system, FUNCTOR_IS_PACKED, node), .gratis = true});
    system_add_clause(system, (Clause){CLAUSE_TERM(system, system->deep, node), right, .gratis = false});
  }
  Term call = clause_generic(system, system->deep);
  system_add_clause(system, (Clause){call, clause_node(system, call).args[0], .gratis = true});
}

static void mark_comparable_sorts(Strategy *strategy) {
  const System *system = strategy->system;
  for (uint32_t i = 0; i < system->rules.count; i++)
    system->fates[system->rules.items[i]].holds_pending = strategy->lazy[system->rules.items[i]];
  for (bool changed = true; changed;) {
    changed = false;
    for (uint32_t i = FIRST_OWN_FUNCTOR; i < system->functors.count; i++) {
      const Functor *functor = system_functor(system, i);
      for (uint32_t j = 0; j < functor->arity && functor->sort != NO_ID; j++)
        if (!functor->parameters[j].binds && system->fates[functor->parameters[j].sort].holds_pending &&
            !system->fates[functor->sort].holds_pending)
          changed = system->fates[functor->sort].holds_pending = true;
    }
  }
}

static bool compares_pending(const System *system, Term left, Term pattern) {
  Node node = clause_node(system, pattern);
  for (uint32_t i = 0; i < node.arity; i++) {
    Node arg = clause_node(system, node.args[i]);
    bool compared =
        !node_has_functor(arg) && arg.head != FIRST_LITERAL && is_inspected(system, left, node.args[i]);
    if ((compared && system->fates[system_functor(system, node.head)->parameters[i].sort].holds_pending) ||
        compares_pending(system, left, node.args[i]))
      return true;
  }
  return false;
}

void system_choose_strategy(System *system) {
  uint32_t count = system->functors.count;
  Strategy strategy = {system, memory_keep(system->memory, NULL, system->theory->rules.count * sizeof(bool)),
                       memory_keep(system->memory, NULL, count * sizeof(uint32_t)),
                       .matched = memory_keep(system->memory, NULL, count * sizeof(bool))};
  find_lazy_sorts(&strategy);
  mark_comparable_sorts(&strategy);
  bool needs_deep = false;
  for (uint32_t i = FUNCTOR_SUCC; i < count; i++) {
    Functor *functor = system_functor(system, i);
    if (functor->former == NO_ID) continue;
    if (functor->sort != NO_ID) choose_passing(&strategy, i);
    for (uint32_t j = 0; j < functor->clauses.count; j++) {
      Clause *clause = &functor->clauses.items[j];
      needs_deep |= clause->compares_deeply = compares_pending(system, clause->left, clause->left);
    }
    if (functor->substitutes) order_substitution(system, i);
  }
  if (needs_deep) add_deep_evaluation(system, count);
  system_add_searches(system);
  for (uint32_t i = FIRST_OWN_FUNCTOR; i < count; i++)
    if (!system_functor(system, i)->substitutes) order_clauses(system, i);
}
