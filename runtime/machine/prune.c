// Which inferred arguments of a left side must be looked at.
//
// The machine only meets well-sorted terms, so most inferred arguments fit as soon as the written ones do. To
// find those that might not, each is replaced by an unknown, and the unknowns are solved by the typing rules.
// The equation depends on types just where it says more than that solution.
#include "machine/system.h"

typedef struct {
  Term unknown, pattern;
  Term residue; // what is to be matched there
  bool opens;   // it is the first to reach some unknown that typing leaves open
} InferredPlace;

typedef struct {
  System *system;
  Terms *terms;
  VECTOR(Term) solutions; // by unknown, counted from FIRST_SPARE_VARIABLE
  VECTOR(InferredPlace) places;
  VECTOR(Term) assumed; // terms whose unknowns are taken as settled
  Map reached;
  Term variable_sorts[MAX_ARITY];
  VariableSet bound, claimed;
  TermList *computed;
  uint32_t arity; // of the rule
  bool depends_on_types, computes, hopeless;
  uint32_t next_place;
} Pruning;

static Term new_unknown(Pruning *pruning) {
  PUSH(pruning->system->memory, pruning->solutions, NO_TERM);
  return term_variable(pruning->terms, FIRST_SPARE_VARIABLE + pruning->solutions.count - 1);
}

static Term *solution_of(const Pruning *pruning, Term term) {
  uint32_t head = term_node(pruning->terms, term).head, first = FIRST_VARIABLE + FIRST_SPARE_VARIABLE;
  return head >= first ? &pruning->solutions.items[head - first] : NULL;
}

static Term solved_form(const Pruning *pruning, Term term) {
  for (const Term *solution = NULL; (solution = solution_of(pruning, term)) && *solution;) term = *solution;
  return term;
}

static bool head_reduces(const Pruning *pruning, Node node) {
  return !node_is_variable(node) && rewrite_can_reduce(pruning->system->rewriter, node.head);
}

static bool holds_unknown(const Pruning *pruning, Term term, Term unknown, uint32_t *budget) {
  term = solved_form(pruning, term);
  Node node = term_node(pruning->terms, term);
  if (term == unknown || !*budget) return true;
  --*budget;
  for (uint32_t i = 0; i < node.arity && node.variable_bound; i++)
    if (holds_unknown(pruning, node.args[i], unknown, budget)) return true;
  return false;
}

static bool solve_unknown(Pruning *pruning, Term unknown, Term term) {
  uint32_t budget = MAX_RULE_DEPTH;
  if (!solution_of(pruning, unknown) || holds_unknown(pruning, term, unknown, &budget)) return false;
  *solution_of(pruning, unknown) = term;
  return true;
}

static bool head_substitutes(const Pruning *pruning, Node node) {
  return !node_is_variable(node) && pruning->system->fates[node.head].substitutes;
}

// Two terms of which one can reduce may be equal in many ways, so they settle nothing. But where types are
// erased, a substitution into a type is taken to keep types apart.
static void equate_sorts(Pruning *pruning, Term left, Term right, uint32_t depth) {
  left = solved_form(pruning, left);
  right = solved_form(pruning, right);
  if (left == right || solve_unknown(pruning, left, right) || solve_unknown(pruning, right, left)) return;
  Node first = term_node(pruning->terms, left), second = term_node(pruning->terms, right);
  if (first.head == second.head && !head_reduces(pruning, first) && depth < MAX_RULE_DEPTH) {
    for (uint32_t i = 0; i < first.arity; i++)
      equate_sorts(pruning, first.args[i], second.args[i], depth + 1);
  } else if (pruning->system->erases_types &&
             (head_substitutes(pruning, first) || head_substitutes(pruning, second))) {
    PUSH(pruning->system->memory, pruning->assumed, left);
    PUSH(pruning->system->memory, pruning->assumed, right);
  }
}

// The written part of the pattern, with an unknown for each inferred argument.
static Term type_skeleton(Pruning *pruning, Term pattern, Term *sort) {
  Theory *theory = pruning->system->theory;
  Node node = theory_node(theory, pattern);
  if (node_is_variable(node)) {
    Term *known = &pruning->variable_sorts[node.head - FIRST_VARIABLE];
    variables_add(&pruning->bound, node.head - FIRST_VARIABLE);
    *sort = *known = *known ? *known : new_unknown(pruning);
    return pattern;
  }
  const Statement *former = theory_statement(theory, node.head);
  *sort = former->sort;
  if (system_numeral(pruning->system, pattern) != NO_ID) return pattern;
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < node.arity; i++) {
    if (theory_is_written(theory, node.head, i)) {
      Term found = NO_TERM;
      args[i] = type_skeleton(pruning, node.args[i], &found);
      equate_sorts(pruning, term_instantiate(pruning->terms, former->premises[i], args), found, 0);
    } else {
      args[i] = new_unknown(pruning);
      PUSH(pruning->system->memory, pruning->places, (InferredPlace){args[i], node.args[i], NO_TERM, false});
    }
  }
  *sort = term_instantiate(pruning->terms, former->sort, args);
  return term_make(pruning->terms, node.head, args, node.arity);
}

static bool first_reach(Pruning *pruning, Term term) {
  if (map_get(&pruning->reached, term)) return false;
  map_put(pruning->system->memory, &pruning->reached, term, 1);
  return true;
}

static void settle_assumed(Pruning *pruning) {
  while (pruning->assumed.count) {
    Term term = solved_form(pruning, pruning->assumed.items[--pruning->assumed.count]);
    Node node = term_node(pruning->terms, term);
    if (!node.variable_bound || !first_reach(pruning, term)) continue;
    for (uint32_t i = 0; i < node.arity; i++) PUSH(pruning->system->memory, pruning->assumed, node.args[i]);
  }
}

static bool holds_reducible(const Pruning *pruning, Term pattern) {
  Node node = term_node(pruning->terms, pattern);
  if (system_numeral(pruning->system, pattern) != NO_ID) return false;
  for (uint32_t i = 0; i < node.arity; i++)
    if (holds_reducible(pruning, node.args[i])) return true;
  return head_reduces(pruning, node);
}

static void judge_place(Pruning *pruning, InferredPlace *place, Term solution, Term pattern) {
  solution = solved_form(pruning, solution);
  Node general = term_node(pruning->terms, solution), particular = term_node(pruning->terms, pattern);
  if (!solution_of(pruning, solution)) {
    if (general.head != particular.head || !general.variable_bound || head_reduces(pruning, general)) return;
    for (uint32_t i = 0; i < general.arity; i++)
      judge_place(pruning, place, general.args[i], particular.args[i]);
  } else if (first_reach(pruning, solution)) {
    place->opens = true;
    if (node_is_variable(particular) && !variables_have(pruning->claimed, particular.head - FIRST_VARIABLE)) {
      variables_add(&pruning->claimed, particular.head - FIRST_VARIABLE);
    } else {
      pruning->depends_on_types = true;
      pruning->computes |= holds_reducible(pruning, pattern);
    }
  }
}

static Term stand_in(Pruning *pruning, Term term) {
  uint32_t number = pruning->arity + pruning->computed->count;
  pruning->hopeless |= number >= WILDCARD || pruning->system->erases_types;
  PUSH(pruning->system->memory, *pruning->computed, term);
  return term_variable(pruning->terms, number < WILDCARD ? number : WILDCARD);
}

// With `whole`, all that can be matched. Otherwise just the ways to wanted metavariables that are unbound.
static Term pattern_residue(Pruning *pruning, Term pattern, VariableSet wanted, bool whole) {
  Term wildcard = term_variable(pruning->terms, WILDCARD), args[MAX_ARITY];
  Node node = term_node(pruning->terms, pattern);
  if (node_is_variable(node)) {
    uint32_t number = node.head - FIRST_VARIABLE;
    if (!whole && (!variables_have(wanted, number) || variables_have(pruning->bound, number)))
      return wildcard;
    variables_add(&pruning->bound, number);
    return pattern;
  }
  if (head_reduces(pruning, node)) return whole && pruning->computes ? stand_in(pruning, pattern) : wildcard;
  if (system_numeral(pruning->system, pattern) != NO_ID) return whole ? pattern : wildcard;
  bool needed = whole;
  for (uint32_t i = 0; i < node.arity; i++)
    needed |= (args[i] = pattern_residue(pruning, node.args[i], wanted, whole)) != wildcard;
  return needed ? term_make(pruning->terms, node.head, args, node.arity) : wildcard;
}

static void choose_residues(Pruning *pruning, VariableSet *wanted) {
  enum { CONSTRAINTS, BARE_VARIABLES, NESTED_VARIABLES, ROUNDS };
  uint32_t counted = 0;
  for (int round = CONSTRAINTS; round < ROUNDS; round++)
    for (uint32_t i = 0; i < pruning->places.count; i++) {
      InferredPlace *place = &pruning->places.items[i];
      bool due = round == CONSTRAINTS      ? pruning->depends_on_types && place->opens
                 : round == BARE_VARIABLES ? node_is_variable(term_node(pruning->terms, place->pattern))
                                           : true;
      if (due && !place->residue)
        place->residue = pattern_residue(pruning, place->pattern, *wanted, round == CONSTRAINTS);
      for (; counted < pruning->computed->count; counted++)
        system_add_kept_variables(pruning->system, wanted, pruning->computed->items[counted]);
    }
}

// Meets the places in the order in which type_skeleton did.
static Term with_residues(Pruning *pruning, Term pattern) {
  Node node = term_node(pruning->terms, pattern);
  if (node_is_variable(node) || system_numeral(pruning->system, pattern) != NO_ID) return pattern;
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < node.arity; i++)
    args[i] = theory_is_written(pruning->system->theory, node.head, i)
                  ? with_residues(pruning, node.args[i])
                  : pruning->places.items[pruning->next_place++].residue;
  return term_make(pruning->terms, node.head, args, node.arity);
}

Term system_prune(System *system, const Statement *rule, VariableSet wanted, TermList *computed) {
  Pruning pruning = {system, theory_terms(system->theory), .computed = computed, .arity = rule->arity};
  computed->count = 0;
  Term sort = NO_TERM;
  type_skeleton(&pruning, rule->left, &sort);
  settle_assumed(&pruning);
  pruning.claimed = pruning.bound;
  for (uint32_t i = 0; i < pruning.places.count; i++) {
    InferredPlace *place = &pruning.places.items[i];
    judge_place(&pruning, place, place->unknown, place->pattern);
  }
  choose_residues(&pruning, &wanted);
  for (uint32_t i = 0; i < rule->arity; i++)
    pruning.hopeless |= variables_have(wanted, i) && !variables_have(pruning.bound, i);
  Term left = pruning.hopeless ? NO_TERM : with_residues(&pruning, rule->left);
  memory_free(system->memory, pruning.solutions.items);
  memory_free(system->memory, pruning.places.items);
  memory_free(system->memory, pruning.assumed.items);
  map_clear(system->memory, &pruning.reached);
  return left;
}
