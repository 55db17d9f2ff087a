// Which equations the partial evaluator takes, and which terms it evaluates lazily. All is judged by shape.
#include "optimize/optimizer.h"

#include <string.h>

static Term forget_part(void *state, Term term, const Term *images) {
  Theory *theory = state;
  Node node = theory_node(theory, term);
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < node.arity; i++)
    args[i] =
        theory_is_written(theory, node.head, i) ? images[i] : term_variable(theory_terms(theory), MAX_ARITY);
  return term_make(theory_terms(theory), node.head, args, node.arity);
}

// The metavariables in written places, leaving out those inside `part`.
static VariableSet written_outside(Optimizer *optimizer, Term whole, Term part) {
  Theory *theory = optimizer->theory;
  Map images = {0};
  if (part) map_put(theory->memory, &images, part, term_variable(theory_terms(theory), MAX_ARITY));
  Term rest = term_rebuild(theory_terms(theory), whole, &images, forget_part, theory);
  map_clear(theory->memory, &images);
  return subterms_variables(theory, &optimizer->rewriter->equations.subterms, rest);
}

static bool share_a_term(const Optimizer *optimizer, const Statement *rule, VariableSet one,
                         VariableSet other) {
  for (uint32_t i = 0; i < rule->arity; i++)
    if (variables_have(one, i) && variables_have(other, i) &&
        scales_bulk(&optimizer->scales, rule->premises[i]) != BULK_TYPE)
      return true;
  return false;
}

// Recursion unfolds by keeping a part of the left side whole, and using what is inside that part besides.
static bool unfolds_recursion(Optimizer *optimizer, const Statement *rule) {
  Theory *theory = optimizer->theory;
  Subterms left = {0}, right = {0};
  subterms_list(theory, &left, rule->left, true);
  subterms_list(theory, &right, rule->right, true);
  bool unfolds = false;
  for (uint32_t i = 1; i < left.found.count && !unfolds; i++) {
    Term part = left.found.items[i];
    unfolds = theory_node(theory, part).arity && subterms_has(&right, part) &&
              share_a_term(optimizer, rule, written_outside(optimizer, part, NO_TERM),
                           written_outside(optimizer, rule->right, part));
  }
  subterms_free(theory, &left);
  subterms_free(theory, &right);
  return unfolds;
}

// Whether a metavariable that is no type stands in two written places of the side.
static bool repeats_a_term(Optimizer *optimizer, const Statement *rule, Term side) {
  Theory *theory = optimizer->theory;
  Subterms parts = {0};
  subterms_list(theory, &parts, side, true);
  bool repeats = false;
  for (uint32_t i = 0; i < parts.found.count && !repeats; i++) {
    Node node = theory_node(theory, parts.found.items[i]);
    VariableSet earlier = {0};
    for (uint32_t j = 0; j < node.arity && !repeats; j++) {
      if (!theory_is_written(theory, node.head, j)) continue;
      VariableSet own = written_outside(optimizer, node.args[j], NO_TERM);
      repeats = share_a_term(optimizer, rule, earlier, own);
      variables_join(&earlier, own);
    }
  }
  subterms_free(theory, &parts);
  return repeats;
}

static bool moves_substitution(const Optimizer *optimizer, const Statement *rule) {
  Bulk bulk = scales_bulk(&optimizer->scales, rule->left);
  return !rule->sort || bulk == BULK_TYPE || bulk == BULK_PLUMBING || bulk == BULK_SNOC;
}

// Such a pattern, like that of eta, can fit only a term whose substitutions have been carried out.
static bool looks_for_substitution(const Optimizer *optimizer, Term side) {
  Subterms parts = {0};
  subterms_list(optimizer->theory, &parts, side, true);
  bool looks = false;
  for (uint32_t i = 0; i < parts.found.count && !looks; i++)
    looks = scales_bulk(&optimizer->scales, parts.found.items[i]) == BULK_PLUMBING;
  subterms_free(optimizer->theory, &parts);
  return looks;
}

static Choice way_to_take(Optimizer *optimizer, RuleId equation) {
  const Statement *rule = theory_statement(optimizer->theory, equation);
  Bulk bulk = scales_bulk(&optimizer->scales, rule->left);
  if (optimizer->rewriter->equations.rules.items[equation].use != USE_EAGER || bulk == BULK_SNOC ||
      repeats_a_term(optimizer, rule, rule->left))
    return CHOICE_WEIGHED;
  if (moves_substitution(optimizer, rule)) return CHOICE_TAKEN;
  return looks_for_substitution(optimizer, rule->left) || repeats_a_term(optimizer, rule, rule->right)
             ? CHOICE_WEIGHED
             : CHOICE_TAKEN;
}

Choice choice_of(Optimizer *optimizer, RuleId equation) {
  Choice choice = (Choice)map_get(&optimizer->choices, equation + 1);
  if (choice != CHOICE_OPEN) return choice;
  const Statement *rule = theory_statement(optimizer->theory, equation);
  bool left =
      !moves_substitution(optimizer, rule) && (optimizer->only_named || unfolds_recursion(optimizer, rule));
  choice = left ? CHOICE_LEFT : way_to_take(optimizer, equation);
  map_put(optimizer->theory->memory, &optimizer->choices, equation + 1, choice);
  return choice;
}

// A later note overrules an earlier one.
static void read_choices(Optimizer *optimizer, LanguageId language) {
  const Theory *theory = optimizer->theory;
  uint32_t cursor = 0;
  for (const Note *note = NULL; (note = theory_next_note(theory, language, "optimize", &cursor));) {
    if (!note->word_count) continue;
    optimizer->only_named |= !strcmp(note->words[0], "only");
    for (uint32_t i = 0; i < note->rule_count; i++)
      map_put(theory->memory, &optimizer->choices, note->rules[i] + 1,
              strcmp(note->words[0], "except") ? way_to_take(optimizer, note->rules[i]) : CHOICE_LEFT);
  }
}

static bool is_lazy_sort(const Optimizer *optimizer, Term sort) {
  return sort && map_get(&optimizer->lazy_sorts, theory_node(optimizer->theory, sort).head + 1);
}

bool is_lazy_argument(const Optimizer *optimizer, Node node, uint32_t at) {
  return theory_is_written(optimizer->theory, node.head, at) &&
         is_lazy_sort(optimizer, theory_statement(optimizer->theory, node.head)->premises[at]);
}

bool is_lazy_term(const Optimizer *optimizer, Term term) {
  return is_lazy_sort(optimizer, kernel_sort_of(&optimizer->theory->kernel, term));
}

static bool mark_lazy(Optimizer *optimizer, RuleId sort) {
  if (optimizer->scales.bulks.items[sort] == BULK_TYPE || map_get(&optimizer->lazy_sorts, sort + 1))
    return false;
  map_put(optimizer->theory->memory, &optimizer->lazy_sorts, sort + 1, true);
  return true;
}

// The sorts that the calculus acts on, and those whose terms can hold such.
static void find_sorts_of_code(Optimizer *optimizer) {
  const Theory *theory = optimizer->theory;
  const Calculus *calculus = optimizer->calculus;
  mark_lazy(optimizer, calculus->sub);
  for (uint32_t i = 0; i < calculus->action_count; i++) mark_lazy(optimizer, calculus->actions[i].sort);
  for (bool grew = true; grew;) {
    grew = false;
    for (RuleId id = 0; id < theory->rules.count; id++) {
      const Statement *rule = theory_statement(theory, id);
      for (uint32_t i = 0; rule->kind == RULE_TERM && i < rule->arity; i++)
        if (is_lazy_argument(optimizer, (Node){.head = id}, i))
          grew |= mark_lazy(optimizer, theory_node(theory, rule->sort).head);
    }
  }
}

static void find_projected_formers(Optimizer *optimizer) {
  const Theory *theory = optimizer->theory;
  for (RuleId id = 0; id < theory->rules.count; id++) {
    const Statement *rule = theory_statement(theory, id);
    if (!rule->right || !node_is_variable(theory_node(theory, rule->right)) ||
        moves_substitution(optimizer, rule))
      continue;
    Node left = theory_node(theory, rule->left);
    for (uint32_t i = 0; i < left.arity; i++) {
      Node inner = theory_node(theory, left.args[i]);
      for (uint32_t j = 0; j < inner.arity; j++) {
        if (inner.args[j] != rule->right || repeats_a_term(optimizer, rule, rule->left)) continue;
        map_put(theory->memory, &optimizer->projecting, left.head + 1, PROJECTS);
        map_put(theory->memory, &optimizer->projecting, inner.head + 1, PROJECTED);
      }
    }
  }
}

static const Calculus *calculus_of_values(const Optimizer *optimizer) {
  const Calculi *calculi = prover_calculi(optimizer->prover);
  for (const Calculus *calculus = calculi->items; calculus < calculi->items + calculi->count; calculus++)
    if (calculus->snoc != NO_ID && optimizer->scales.bulks.items[calculus->snoc] == BULK_SNOC)
      return calculus;
  return NULL;
}

void choices_prepare(Optimizer *optimizer, LanguageId language) {
  read_choices(optimizer, language);
  optimizer->calculus = calculus_of_values(optimizer);
  if (!optimizer->calculus) return;
  find_sorts_of_code(optimizer);
  find_projected_formers(optimizer);
}
