// Chooses the equations that the machine uses and the arguments that it keeps, and makes clauses of them.
#include "machine/system.h"

#include <string.h>

// An equation, or the rule that a former gives its sort a term, in the terms of the theory.
typedef struct {
  RuleId rule;
  VariableSet witnesses; // the premises that need a term found
  Term left;             // pruned, or NO_TERM if it cannot be used
  TermList computed;     // as system_prune gives it
} Reading;

typedef struct {
  System *system;
  VECTOR(Reading) readings;
  Subterms subterms;
  bool *sought; // for each sort, whether a witness of it is ever needed
  bool changed, inspects_types;
} EquationReader;

static bool sort_is_erased(const System *system, Term sort) {
  return system->erases_types && system->fates[theory_node(system->theory, sort).head].is_type;
}

static void set_kept_premises(System *system, RuleId former) {
  const Statement *rule = theory_statement(system->theory, former);
  Fate *fate = &system->fates[former];
  fate->kept = (VariableSet){{0}};
  fate->subject = 0;
  uint32_t count = 0, last = 0;
  for (uint32_t i = 0; i < rule->arity; i++) {
    bool wanted = system->purpose == PURPOSE_NORMALIZE || rule->kind == RULE_SORT ||
                  theory_is_written(system->theory, former, i);
    if (!wanted || sort_is_erased(system, rule->premises[i])) continue;
    variables_add(&fate->kept, last = i);
    count++;
  }
  // With types erased, substituting for type variables changes nothing.
  if (fate->substitutes && count == 1 &&
      theory_node(system->theory, rule->premises[last]).head == theory_node(system->theory, rule->sort).head)
    fate->subject = last + 1;
}

// Counts the written occurrences of a term, and notes whether a substitution is written in the pattern.
static uint32_t written_occurrences(const System *system, Term pattern, Term part, bool *substitutes) {
  Node node = theory_node(system->theory, pattern);
  uint32_t count = pattern == part;
  if (node_is_variable(node) || system_numeral(system, pattern) != NO_ID) return count;
  *substitutes |= system->fates[node.head].substitutes;
  for (uint32_t i = 0; i < node.arity; i++)
    if (theory_is_written(system->theory, node.head, i))
      count += written_occurrences(system, node.args[i], part, substitutes);
  return count;
}

// An eta law never helps a program along. It is known by a substitution in its left side, which says that a
// variable does not occur, or by putting together again what it took apart.
static bool is_eta_law(const System *system, const Statement *rule) {
  Node left = theory_node(system->theory, rule->left);
  if (system->fates[left.head].builds_substitution) return true;
  if (system->fates[left.head].substitutes) return false;
  bool substitutes = false, nested = true;
  for (uint32_t i = 0; i < left.arity; i++) nested &= left.args[i] != rule->right;
  uint32_t copies = written_occurrences(system, rule->left, rule->right, &substitutes);
  const Phrase *former = &system->theory->rules.items[left.head].phrase;
  for (uint32_t i = 0; i < former->written_count; i++)
    nested &= written_occurrences(system, left.args[former->written[i]], rule->right, &substitutes) > 0;
  return substitutes || (nested && copies > 1);
}

static bool serves_purpose(System *system, RuleId id) {
  const Statement *rule = theory_statement(system->theory, id);
  Node left = theory_node(system->theory, rule->left);
  bool walkable = system_can_walk(system, rule->left) && system_can_walk(system, rule->right);
  if (system->purpose == PURPOSE_NORMALIZE) {
    EquationUse use = system->rewriter->equations.rules.items[id].use;
    bool usable = use == USE_EAGER && rule->sort && walkable;
    system->complete &= usable || use != USE_EAGER;
    system->leaves_sorts |= use == USE_BY_SORT;
    return usable;
  }
  if (!rule->sort || node_is_variable(left) || sort_is_erased(system, rule->sort) ||
      system->fates[left.head].subject)
    return false;
  if (!walkable) system->oversized = id;
  return walkable && !is_eta_law(system, rule);
}

static void add_mentions(EquationReader *reader, VariableSet *set, Term term) {
  VariableSet more = subterms_variables(reader->system->theory, &reader->subterms, term);
  for (size_t i = 0; i < sizeof more.words / sizeof *more.words; i++) set->words[i] |= more.words[i];
}

void system_add_kept_variables(const System *system, VariableSet *set, Term term) {
  Node node = theory_node(system->theory, term);
  if (node_is_variable(node)) variables_add(set, node.head - FIRST_VARIABLE);
  for (uint32_t i = 0; i < node.arity && node.variable_bound; i++)
    if (variables_have(system->fates[node.head].kept, i))
      system_add_kept_variables(system, set, node.args[i]);
}

static void add_reading(EquationReader *reader, RuleId id, Term left);

static void seek_sort(EquationReader *reader, RuleId sort) {
  System *system = reader->system;
  if (reader->sought[sort]) return;
  reader->sought[sort] = true;
  const Statement *indices = theory_statement(system->theory, sort);
  for (uint32_t i = 0; i < indices->arity; i++)
    reader->inspects_types |= sort_is_erased(system, indices->premises[i]);
  for (uint32_t i = 0; i < system->rules.count; i++) {
    const Statement *rule = theory_statement(system->theory, system->rules.items[i]);
    if (rule->kind == RULE_TERM && theory_node(system->theory, rule->sort).head == sort)
      add_reading(reader, system->rules.items[i], rule->sort);
  }
}

// A premise needs a witness unless the left side has it, in itself or in a sort. The machine does not guess,
// so the sort of a witness may mention nothing else.
static void add_reading(EquationReader *reader, RuleId id, Term left) {
  System *system = reader->system;
  const Statement *rule = theory_statement(system->theory, id);
  Reading reading = {id, {{0}}, left, {0}};
  VariableSet given = {{0}}, needed = {{0}};
  add_mentions(reader, &given, left);
  bool usable = system_can_walk(system, left);
  for (uint32_t i = rule->arity; i-- > 0;) {
    if (variables_have(given, i)) {
      add_mentions(reader, &given, rule->premises[i]);
    } else if (!sort_is_erased(system, rule->premises[i])) {
      usable &= !variables_have(needed, i) && system_can_walk(system, rule->premises[i]);
      variables_add(&reading.witnesses, i);
      add_mentions(reader, &needed, rule->premises[i]);
    }
  }
  system->complete &= usable;
  if (!usable) return;
  PUSH(system->memory, reader->readings, reading);
  for (uint32_t i = 0; i < rule->arity; i++)
    if (variables_have(reading.witnesses, i))
      seek_sort(reader, theory_node(system->theory, rule->premises[i]).head);
}

// Keeps every argument that the pattern looks at.
static void keep_inspected(EquationReader *reader, Term pattern, VariableSet *seen) {
  System *system = reader->system;
  Node node = theory_node(system->theory, pattern);
  if (!node.arity || system_numeral(system, pattern) != NO_ID) return;
  Fate *fate = &system->fates[node.head];
  for (uint32_t i = 0; i < node.arity; i++) {
    Node arg = theory_node(system->theory, node.args[i]);
    uint32_t number = arg.head - FIRST_VARIABLE;
    if (node_is_variable(arg) && number == WILDCARD) continue;
    if (sort_is_erased(system, theory_statement(system->theory, node.head)->premises[i])) {
      reader->inspects_types |= !node_is_variable(arg) || variables_have(*seen, number);
      if (node_is_variable(arg)) variables_add(seen, number);
      continue;
    }
    reader->changed |= !variables_have(fate->kept, i);
    variables_add(&fate->kept, i);
    keep_inspected(reader, node.args[i], seen);
  }
}

static void prune_reading(EquationReader *reader, Reading *reading) {
  System *system = reader->system;
  const Statement *rule = theory_statement(system->theory, reading->rule);
  VariableSet wanted = {{0}}, seen = {{0}};
  for (uint32_t i = 0; i < rule->arity; i++)
    if (variables_have(reading->witnesses, i)) system_add_kept_variables(system, &wanted, rule->premises[i]);
  if (rule->kind == RULE_TERM) {
    VariableSet bound = {{0}};
    system_add_kept_variables(system, &bound, rule->sort);
    for (uint32_t i = 0; i < rule->arity; i++)
      if (variables_have(wanted, i) && !variables_have(bound, i)) reading->left = NO_TERM;
    return;
  }
  system_add_kept_variables(system, &wanted, rule->right);
  reading->left = system_prune(system, rule, wanted, &reading->computed);
  if (reading->left) keep_inspected(reader, reading->left, &seen);
}

// Keeping an argument can make a right side want more, so this goes on until nothing changes.
static void choose_readings(EquationReader *reader) {
  System *system = reader->system;
  reader->readings.count = 0;
  reader->sought = memory_keep(system->memory, NULL, system->theory->rules.count * sizeof *reader->sought);
  for (uint32_t i = 0; i < system->rules.count; i++)
    if (theory_statement(system->theory, system->rules.items[i])->kind <= RULE_TERM)
      set_kept_premises(system, system->rules.items[i]);
  for (uint32_t i = 0; i < system->rules.count; i++) {
    const Statement *rule = theory_statement(system->theory, system->rules.items[i]);
    if (rule->kind >= RULE_EQUATION && serves_purpose(system, system->rules.items[i]))
      add_reading(reader, system->rules.items[i], rule->left);
  }
  do {
    reader->changed = false;
    for (uint32_t i = 0; i < reader->readings.count; i++) prune_reading(reader, &reader->readings.items[i]);
  } while (reader->changed);
}

// Whether the sort has an extended context that the former's own sort lacks.
static bool sort_binds(const System *system, Term sort, Term own) {
  Node node = theory_node(system->theory, sort), outer = theory_node(system->theory, own);
  for (uint32_t i = 0; i < node.arity; i++) {
    Node index = theory_node(system->theory, node.args[i]);
    bool inherited = false;
    for (uint32_t j = 0; j < outer.arity; j++) inherited |= outer.args[j] == node.args[i];
    if (!node_is_variable(index) && system->fates[index.head].extends_context && !inherited) return true;
  }
  return false;
}

static void add_former_functor(System *system, RuleId former) {
  const Theory *theory = system->theory;
  const Statement *rule = theory_statement(theory, former);
  Fate *fate = &system->fates[former];
  uint32_t arity = 0;
  for (uint32_t i = 0; i < rule->arity; i++) arity += variables_have(fate->kept, i);
  fate->functor = fate->is_succ ? FUNCTOR_SUCC : system_add_functor(system, "", arity);
  Functor *functor = system_functor(system, fate->functor);
  functor->name = theory_rule_name(theory, former);
  functor->former = former;
  functor->sort = rule->sort ? theory_node(theory, rule->sort).head : NO_ID;
  functor->substitutes = fate->substitutes;
  for (uint32_t i = 0, at = 0; i < rule->arity; i++)
    if (variables_have(fate->kept, i))
      functor->parameters[at++] =
          (Parameter){PASS_STRICT, i, theory_node(theory, rule->premises[i]).head,
                      rule->sort && sort_binds(system, rule->premises[i], rule->sort)};
}

// Whether the sides differ only by a renaming. `smaller` gets a guard under which the right one is smaller.
static bool sides_permute(System *system, Term left, Term right, Term *renamed, Term *smaller) {
  Node from = clause_node(system, left), to = clause_node(system, right);
  if (node_is_variable(from) && node_is_variable(to)) {
    Term *image = &renamed[from.head - FIRST_VARIABLE];
    if (!*image) *image = right;
    if (left != right && !*smaller) *smaller = CLAUSE_TERM(system, FUNCTOR_LESS, right, left);
    return *image == right;
  }
  if (from.head != to.head) return false;
  for (uint32_t i = 0; i < from.arity; i++)
    if (!sides_permute(system, from.args[i], to.args[i], renamed, smaller)) return false;
  return true;
}

static void add_reading_clause(System *system, const Reading *reading) {
  const Statement *rule = theory_statement(system->theory, reading->rule);
  Clause clause = {system_erase(system, reading->left), .rule = reading->rule,
                   .lemma = rule->kind == RULE_LEMMA};
  clause.right =
      rule->kind == RULE_TERM ? clause_term(system, FUNCTOR_YES, NULL) : system_erase(system, rule->right);
  if (system->purpose == PURPOSE_RUN) {
    Term renamed[FIRST_SPARE_VARIABLE] = {0}, smaller = NO_TERM;
    if (clause.left == clause.right) return;
    clause.permutes = sides_permute(system, clause.left, clause.right, renamed, &smaller);
    if (clause.permutes) clause.guard = smaller;
  }
  for (uint32_t i = 0; i < reading->computed.count; i++)
    clause.guard = clause_both(system, clause.guard,
                               CLAUSE_TERM(system, FUNCTOR_EQUAL, clause_variable(system, rule->arity + i),
                                           system_erase(system, reading->computed.items[i])));
  for (uint32_t i = 0; i < rule->arity; i++)
    if (variables_have(reading->witnesses, i))
      clause.guard = clause_both(system, clause.guard, system_erase(system, rule->premises[i]));
  system_add_clause(system, clause);
}

static bool patterns_clash(const System *system, Term first, Term second) {
  Node left = clause_node(system, first), right = clause_node(system, second);
  if (node_is_variable(left) || node_is_variable(right)) return false;
  if (left.head != right.head)
    return !(left.head == FUNCTOR_SUCC && right.head > FIRST_LITERAL) &&
           !(right.head == FUNCTOR_SUCC && left.head > FIRST_LITERAL);
  for (uint32_t i = 0; i < left.arity; i++)
    if (patterns_clash(system, left.args[i], right.args[i])) return true;
  return false;
}

static bool pattern_computes(const System *system, Term pattern) {
  Node node = clause_node(system, pattern);
  for (uint32_t i = 0; i < node.arity; i++) {
    Node arg = clause_node(system, node.args[i]);
    if ((node_has_functor(arg) && system_functor(system, arg.head)->clauses.count) ||
        pattern_computes(system, node.args[i]))
      return true;
  }
  return false;
}

// Whether each sort in the guard has an index that is a proper part of one in the goal, and none larger.
static bool guard_descends(const System *system, Term goal, Term guard) {
  Node node = clause_node(system, guard), outer = clause_node(system, goal);
  if (node.head == FUNCTOR_BOTH)
    return guard_descends(system, goal, node.args[0]) && guard_descends(system, goal, node.args[1]);
  for (uint32_t i = 0; i < node.arity; i++)
    if (!clause_occurrences(system, goal, node.args[i])) return false;
  return node.head == outer.head ? node.size < outer.size : node.head < outer.head;
}

// Formers that need no witness of their own go first. One that is the only way to its goal hands over to its
// premise. One whose premises are no nearer an end is left out.
static void finish_search(System *system, uint32_t functor) {
  Clauses found = system_functor(system, functor)->clauses;
  system_functor(system, functor)->clauses = (Clauses){0};
  for (int guarded = 0; guarded < 2; guarded++)
    for (uint32_t i = 0; i < found.count; i++) {
      Clause clause = found.items[i];
      if ((clause.guard != NO_TERM) != guarded) continue;
      bool ends = !guarded || guard_descends(system, clause.left, clause.guard);
      system->complete &= ends && !pattern_computes(system, clause.left);
      bool alone = guarded && clause_node(system, clause.guard).head != FUNCTOR_BOTH;
      for (uint32_t j = 0; j < found.count && alone; j++)
        alone = i == j || patterns_clash(system, clause.left, found.items[j].left);
      if (ends)
        system_add_clause(system, alone ? (Clause){clause.left, clause.guard, .rule = clause.rule} : clause);
    }
  system_add_clause(system, (Clause){clause_generic(system, functor), clause_term(system, FUNCTOR_NO, NULL),
                                     .gratis = true});
}

void system_read_equations(System *system) {
  EquationReader reader = {system, .changed = false};
  system->erases_types = system->purpose == PURPOSE_RUN;
  choose_readings(&reader);
  if (reader.inspects_types) {
    system->erases_types = false;
    choose_readings(&reader);
  }
  for (uint32_t i = 0; i < system->rules.count; i++) {
    RuleId id = system->rules.items[i];
    const Statement *rule = theory_statement(system->theory, id);
    if (rule->kind == RULE_TERM ? !sort_is_erased(system, rule->sort) && !system->fates[id].subject
                                : reader.sought[id])
      add_former_functor(system, id);
  }
  for (uint32_t i = 0; i < reader.readings.count; i++) {
    system->complete &= reader.readings.items[i].left != NO_TERM;
    if (reader.readings.items[i].left) add_reading_clause(system, &reader.readings.items[i]);
  }
  for (uint32_t i = 0; i < system->rules.count; i++)
    if (reader.sought[system->rules.items[i]])
      finish_search(system, system->fates[system->rules.items[i]].functor);
  memory_free(system->theory->memory, reader.subterms.found.items);
  memory_free(system->theory->memory, reader.subterms.seen.items);
}
