// Sets up a system's functors, and works on the terms of its clauses.
#include "machine/system.h"

#include "theory/calculus.h"

#include <string.h>

uint32_t system_add_functor(System *system, const char *name, uint32_t arity) {
  uint32_t number = system->functors.count;
  if (number == MAX_FUNCTORS || arity > MAX_ARITY)
    memory_fail(system->memory, "past the limits of the machine: 4,000,000 formers, or 255 arguments");
  Parameter *parameters = memory_keep(system->memory, NULL, arity * sizeof *parameters);
  PUSH(system->memory, system->functors, (Functor){name, NO_ID, NO_ID, arity, parameters, .inert = number});
  return number;
}

void system_add_clause(System *system, Clause clause) {
  PUSH(system->memory, system_functor(system, clause_node(system, clause.left).head)->clauses, clause);
}

Term clause_generic(System *system, uint32_t functor) {
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < system_functor(system, functor)->arity; i++)
    args[i] = clause_variable(system, FIRST_SPARE_VARIABLE + i);
  return clause_term(system, functor, args);
}

Term clause_with(System *system, Term term, uint32_t position, Term argument) {
  Node node = clause_node(system, term);
  Term args[MAX_ARITY];
  memcpy(args, node.args, node.arity * sizeof *args);
  args[position] = argument;
  return clause_term(system, node.head, args);
}

Term clause_replace(System *system, Term term, Term from, Term to) {
  if (term == from) return to;
  Node node = clause_node(system, term);
  if (!node.arity) return term;
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < node.arity; i++) args[i] = clause_replace(system, node.args[i], from, to);
  return clause_term(system, node.head, args);
}

uint32_t clause_occurrences(const System *system, Term term, Term part) {
  Node node = clause_node(system, term);
  uint32_t count = term == part;
  for (uint32_t i = 0; i < node.arity; i++) count += clause_occurrences(system, node.args[i], part);
  return count;
}

Term clause_both(System *system, Term first, Term second) {
  if (!first || !second) return first ? first : second;
  return CLAUSE_TERM(system, FUNCTOR_BOTH, first, second);
}

uint32_t system_numeral(const System *system, Term term) {
  for (uint32_t number = 0;; number++) {
    Node node = theory_node(system->theory, term);
    if (node.variable_bound) return NO_ID;
    if (!system->fates[node.head].is_succ) return system->fates[node.head].is_zero ? number : NO_ID;
    term = node.args[0];
  }
}

static bool within_rule_limits(const System *system, Term term, uint32_t depth, uint32_t *nodes) {
  if (depth > MAX_RULE_DEPTH || ++*nodes > MAX_RULE_NODES) return false;
  if (system_numeral(system, term) != NO_ID) return true;
  Node node = theory_node(system->theory, term);
  for (uint32_t i = 0; i < node.arity; i++)
    if (!within_rule_limits(system, node.args[i], depth + 1, nodes)) return false;
  return true;
}

bool system_can_walk(const System *system, Term term) {
  uint32_t nodes = 0;
  return within_rule_limits(system, term, 0, &nodes);
}

Term system_erase(System *system, Term term) {
  Node node = theory_node(system->theory, term);
  if (node_is_variable(node)) return clause_variable(system, node.head - FIRST_VARIABLE);
  uint32_t number = system_numeral(system, term);
  if (number != NO_ID) return clause_literal(system, number);
  const Fate *fate = &system->fates[node.head];
  if (fate->subject) return system_erase(system, node.args[fate->subject - 1]);
  Term args[MAX_ARITY];
  const Functor *functor = system_functor(system, fate->functor);
  for (uint32_t i = 0; i < functor->arity; i++)
    args[i] = system_erase(system, node.args[functor->parameters[i].premise]);
  return clause_term(system, fate->functor, args);
}

static void add_machine_functors(System *system) {
  static const struct {
    const char *name;
    uint32_t arity;
    bool lazy; // in its first argument
  } own[FIRST_OWN_FUNCTOR] = {
      [FUNCTOR_NO] = {"no", 0, false},
      [FUNCTOR_YES] = {"yes", 0, false},
      [FUNCTOR_MOVED] = {"moved", 0, false},
      [FUNCTOR_SUCC] = {"successor", 1, false},
      [FUNCTOR_OPAQUE] = {"metavariable", 1, false},
      [FUNCTOR_CELL] = {"cell", 2, true},
      [FUNCTOR_BOTH] = {"both", 2, false},
      [FUNCTOR_FORCED] = {"forced", 1, false},
      [FUNCTOR_IS_PACKED] = {"is packed", 1, true},
      [FUNCTOR_IS_PENDING] = {"is pending", 1, true},
      [FUNCTOR_SAME] = {"same", 2, false},
      [FUNCTOR_EQUAL] = {"equal", 2, false},
      [FUNCTOR_LESS] = {"less", 2, false},
      [FUNCTOR_SUM] = {"sum", 2, false},
      [FUNCTOR_DIFFERENCE] = {"difference", 2, false},
      [FUNCTOR_PRODUCT] = {"product", 2, false},
      [FUNCTOR_LEAST] = {"least", 2, false},
      [FUNCTOR_UPDATE] = {"update", 2, true},
      [FUNCTOR_RECALL] = {"recall", 2, false},
      [FUNCTOR_REMEMBER] = {"remember", 3, false},
  };
  for (uint32_t i = 0; i < FIRST_OWN_FUNCTOR; i++) {
    system_add_functor(system, own[i].name, own[i].arity);
    if (own[i].lazy) system_functor(system, i)->parameters[0].passing = PASS_LAZY;
  }
  if (system->purpose != PURPOSE_RUN) return;
  Term cell = clause_generic(system, FUNCTOR_CELL);
  system_add_clause(
      system,
      (Clause){cell, clause_term(system, FUNCTOR_UPDATE, clause_node(system, cell).args), .gratis = true});
}

RuleList rules_in_order(Memory *memory, const Theory *theory, Rewriter *rewriter, LanguageId language) {
  rewriter_compute(rewriter, (Scope){language, NO_ID}, (Variables){0}, 0);
  const Kernel *kernel = &theory->kernel;
  const Equations *equations = &rewriter->equations;
  IdSet parts = kernel->languages.items[language].parts;
  RuleList firsts = {0}, rules = {0};
  for (LanguageId part = 0; (part = set_next(parts, (IdSet){0}, part)) != NO_ID; part++) {
    if (!kernel->languages.items[part].rule_count) continue;
    RuleId first = kernel->languages.items[part].first_rule;
    PUSH(memory, firsts, first);
    uint32_t at = firsts.count - 1;
    for (; at && equations_before(equations, first, firsts.items[at - 1]); at--)
      firsts.items[at] = firsts.items[at - 1];
    firsts.items[at] = first;
  }
  for (uint32_t i = 0; i < firsts.count; i++) {
    const Language *part = &kernel->languages.items[kernel->rules.items[firsts.items[i]].language];
    for (uint32_t j = 0; j < part->rule_count; j++) PUSH(memory, rules, part->first_rule + j);
  }
  return rules;
}

static RuleId result_sort_former(const Theory *theory, RuleId former) {
  return theory_node(theory, theory_statement(theory, former)->sort).head;
}

static bool starts_an_equation(const System *system, RuleId former) {
  for (uint32_t i = 0; i < system->rules.count; i++) {
    const Statement *rule = theory_statement(system->theory, system->rules.items[i]);
    if (rule->kind >= RULE_EQUATION && theory_node(system->theory, rule->left).head == former) return true;
  }
  return false;
}

// A packed numeral does not say which sort it has, so only one sort is packed if terms are to be read back.
static void mark_numerals(System *system) {
  const Theory *theory = system->theory;
  for (uint32_t i = 0; i < system->rules.count; i++) {
    RuleId sort = system->rules.items[i];
    if (theory_statement(theory, sort)->kind != RULE_SORT) continue;
    Numerals numerals = numerals_of(theory, system->language, sort);
    if (numerals.zero == NO_ID || theory_statement(theory, numerals.zero)->arity ||
        theory_statement(theory, numerals.succ)->arity != 1 || starts_an_equation(system, numerals.zero) ||
        starts_an_equation(system, numerals.succ))
      continue;
    system->fates[numerals.zero].is_zero = system->fates[numerals.succ].is_succ = true;
    system->zero = numerals.zero;
    system->succ = numerals.succ;
    if (system->purpose == PURPOSE_NORMALIZE) return;
  }
}

// Contexts are types, and so is what they are extended by, unless that has variables of the same calculus.
static void mark_context_sorts(System *system, const Calculus *calculus) {
  const Theory *theory = system->theory;
  system->fates[calculus->context].is_type = true;
  if (calculus->extend == NO_ID) return;
  system->fates[calculus->extend].extends_context = true;
  const Statement *extend = theory_statement(theory, calculus->extend);
  for (uint32_t i = 0; i < extend->arity; i++)
    system->fates[theory_node(theory, extend->premises[i]).head].is_type = true;
}

static void mark_calculi(System *system) {
  Calculi *calculi = memory_keep(system->memory, NULL, sizeof *calculi);
  calculi_of(system->theory, system->language, calculi);
  for (uint32_t i = 0; i < calculi->count; i++) mark_context_sorts(system, &calculi->items[i]);
  for (uint32_t i = 0; i < calculi->count; i++) {
    const Calculus *calculus = &calculi->items[i];
    const RuleId builders[] = {calculus->identity, calculus->forget, calculus->snoc, calculus->weaken};
    for (size_t j = 0; j < sizeof builders / sizeof *builders; j++)
      if (builders[j] != NO_ID) system->fates[builders[j]].builds_substitution = true;
    if (calculus->compose != NO_ID) system->fates[calculus->compose].substitutes = true;
    for (uint32_t j = 0; j < calculus->action_count; j++)
      system->fates[calculus->actions[j].former].substitutes =
          system->fates[calculus->actions[j].sort].is_code = true;
    // A substitution of types for type variables is no more than a type.
    if (calculus->sub != NO_ID && calculus->head != NO_ID)
      system->fates[calculus->sub].is_type =
          system->fates[result_sort_former(system->theory, calculus->head)].is_type;
  }
}

// A shared subterm would otherwise be substituted into once for each path to it.
static void remember_substitutions(System *system) {
  for (uint32_t number = FIRST_OWN_FUNCTOR, end = system->functors.count; number < end; number++) {
    Functor outer = *system_functor(system, number);
    if (!outer.substitutes || system->theory->rules.items[outer.former].phrase.written_count != 2) continue;
    uint32_t inner = system_add_functor(system, outer.name, outer.arity);
    system_functor(system, inner)->inert = number;
    system_functor(system, number)->clauses = (Clauses){0};
    for (uint32_t i = 0; i < outer.clauses.count; i++) {
      Clause clause = outer.clauses.items[i];
      clause.left = clause_term(system, inner, clause_node(system, clause.left).args);
      system_add_clause(system, clause);
    }
    const uint8_t *written = system->theory->rules.items[outer.former].phrase.written;
    Term call = clause_generic(system, number);
    const Term *args = clause_node(system, call).args;
    Term known = CLAUSE_TERM(system, FUNCTOR_RECALL, args[written[0]], args[written[1]]);
    Term result = CLAUSE_TERM(system, FUNCTOR_REMEMBER, args[written[0]], args[written[1]],
                              clause_term(system, inner, args));
    system_add_clause(system, (Clause){call, known, known, .gratis = true});
    system_add_clause(system, (Clause){call, result, .gratis = true});
    system->remembers = true;
  }
}

void system_build(System *system, Memory *memory, Theory *theory, Rewriter *rewriter, LanguageId language,
                  Purpose purpose) {
  *system = (System){memory,
                     theory,
                     rewriter,
                     language,
                     purpose,
                     .complete = true,
                     .oversized = NO_ID,
                     .zero = NO_ID,
                     .succ = NO_ID,
                     .terms = {memory, .slots = NULL}};
  system->rules = rules_in_order(memory, theory, rewriter, language);
  system->fates = memory_keep(memory, NULL, theory->rules.count * sizeof *system->fates);
  mark_numerals(system);
  mark_calculi(system);
  add_machine_functors(system);
  system_read_equations(system);
  if (purpose == PURPOSE_NORMALIZE) {
    remember_substitutions(system);
  } else {
    system_choose_strategy(system);
    system_add_strides(system);
  }
}
