// What a sampler learns from the rules before it starts, and its small questions about sorts.
#include "gen/refute/sampler.h"

#include "syntax/contexts.h"

#include <string.h>

enum { SORT_BUDGET = 2000, ONE_ENABLED_IN = 4, MOST_VARIABLES = 8 };

uint32_t sampler_below(Sampler *sampler, uint32_t bound) {
  sampler->random = sampler->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
  return (uint32_t)((sampler->random >> 32) * bound >> 32);
}

static Term sort_of_hole(void *state, uint32_t number) {
  return number ? NO_TERM : ((Sampler *)state)->hole_sort;
}

Term sampler_normal(Sampler *sampler, Term sort) {
  if (rewriter_exhausted(sampler->rewriter)) rewriter_restart(sampler->rewriter, SORT_BUDGET);
  sampler->rewriter->budget = SORT_BUDGET;
  sort = rewrite_normalize(sampler->rewriter, sort);
  sampler->work += SORT_BUDGET - sampler->rewriter->budget;
  return sort;
}

Term sampler_sort_of(Sampler *sampler, Term term) {
  return sampler_normal(sampler, derive_sort(sampler->rewriter, term));
}

bool sampler_matches(Sampler *sampler, const Statement *premises, Term pattern, Term sort) {
  Match match = {.rule = NO_ID, .statement = premises, .mode = MATCH_NORMAL};
  return match_inferred(sampler->rewriter, &match, pattern, sort) && !match.inexact;
}

static uint32_t head_of(const Sampler *sampler, Term term) { return theory_node(sampler->theory, term).head; }

static bool substitutes(const Sampler *sampler, RuleId former, Term sort) {
  for (uint32_t i = 0; i < sampler->calculi.count; i++) {
    const Calculus *calculus = &sampler->calculi.items[i];
    const Action *action = calculus_action(calculus, head_of(sampler, sort));
    if (former == calculus->compose || (action && action->former == former)) return true;
  }
  return false;
}

// Whether it takes an evaluation context and gives another sort. Other formers mostly make the same programs
// more plainly.
static bool plugs(const Sampler *sampler, const Statement *rule) {
  const Theory *theory = sampler->theory;
  for (uint32_t i = 0; i < sampler->formers.count; i++) {
    const char *generator = theory->rules.items[sampler->formers.items[i]].generator;
    if (!generator || strcmp(generator, "context") != 0) continue;
    RuleId contexts = head_of(sampler, theory_statement(theory, sampler->formers.items[i])->sort);
    for (uint32_t j = 0; j < rule->arity && head_of(sampler, rule->sort) != contexts; j++)
      if (head_of(sampler, rule->premises[j]) == contexts) return true;
  }
  return false;
}

static Trait read_trait(Sampler *sampler, RuleId former) {
  const Statement *rule = theory_statement(sampler->theory, former);
  Trait trait = {subterms_indexes(sampler->theory, &sampler->subterms, rule),
                 .substitutes = substitutes(sampler, former, rule->sort), .plugs = plugs(sampler, rule)};
  for (uint32_t i = 0; i < rule->arity; i++)
    trait.recursive |= theory_is_written(sampler->theory, former, i) &&
                       head_of(sampler, rule->premises[i]) == head_of(sampler, rule->sort);
  Node sort = theory_node(sampler->theory, rule->sort);
  for (uint32_t i = 0; i < sort.arity; i++)
    trait.specific |= !node_is_variable(theory_node(sampler->theory, sort.args[i]));
  return trait;
}

static bool takes_sort(const Sampler *sampler, RuleId former, RuleId sort) {
  const Statement *rule = theory_statement(sampler->theory, former);
  for (uint32_t i = 0; i < rule->arity; i++)
    if (head_of(sampler, rule->premises[i]) == sort) return true;
  return false;
}

static bool is_outermost(const Sampler *sampler, RuleId sort) {
  for (uint32_t i = 0; i < sampler->formers.count; i++)
    if (!sampler->traits.items[sampler->formers.items[i]].substitutes &&
        takes_sort(sampler, sampler->formers.items[i], sort))
      return false;
  return true;
}

static void favour_types_of(Sampler *sampler, RuleId former) {
  Node sort = theory_node(sampler->theory, theory_statement(sampler->theory, former)->sort);
  for (uint32_t i = 0; i < sort.arity; i++)
    if (!node_is_variable(theory_node(sampler->theory, sort.args[i])))
      sampler->traits.items[head_of(sampler, sort.args[i])].favour++;
}

static bool mentions_former(Sampler *sampler, Term term, RuleId former) {
  subterms_list(sampler->theory, &sampler->subterms, term, true);
  return subterms_have_former(sampler->theory, &sampler->subterms, former);
}

// An effect is a former that is used up by a law about whole states: a law of a sort that no former takes.
static void favour_effects(Sampler *sampler, const Statement *law) {
  if (law->kind != RULE_EQUATION || !law->sort || !is_outermost(sampler, head_of(sampler, law->sort))) return;
  Subterms used = {0};
  subterms_list(sampler->theory, &used, law->left, true);
  for (uint32_t i = 1; i < used.found.count; i++) {
    uint32_t former = head_of(sampler, used.found.items[i]);
    if (former >= FIRST_VARIABLE || sampler->traits.items[former].favour ||
        sampler->traits.items[former].substitutes || mentions_former(sampler, law->right, former))
      continue;
    sampler->traits.items[former].favour = 2;
    favour_types_of(sampler, former);
  }
  subterms_free(sampler->theory, &used);
}

void sampler_init(Sampler *sampler, Rewriter *rewriter, Scope scope) {
  Theory *theory = rewriter->theory;
  *sampler = (Sampler){theory, rewriter, scope, .random = 1};
  rewriter_compute(rewriter, scope, (Variables){0, sort_of_hole, sampler}, SORT_BUDGET);
  calculi_of(theory, scope.language, &sampler->calculi);
  RESERVE(theory->memory, sampler->traits, theory->kernel.rules.count);
  for (RuleId id = 0; id < theory->kernel.rules.count; id++) {
    if (!kernel_in_scope(&theory->kernel, scope, id) || theory_statement(theory, id)->kind != RULE_TERM)
      continue;
    PUSH(theory->memory, sampler->formers, id);
  }
  for (uint32_t i = 0; i < sampler->formers.count; i++)
    sampler->traits.items[sampler->formers.items[i]] = read_trait(sampler, sampler->formers.items[i]);
  equations_sort(&rewriter->equations, sampler->formers.items, sampler->formers.count);
  for (RuleId id = 0; id < theory->kernel.rules.count; id++)
    if (kernel_in_scope(&theory->kernel, scope, id)) favour_effects(sampler, theory_statement(theory, id));
  RuleId zero = numerals_of(theory, scope.language, NO_ID).zero;
  for (uint32_t i = 0; i < sampler->formers.count && zero != NO_ID; i++) {
    RuleId former = sampler->formers.items[i];
    if (theory->rules.items[former].phrase.written_count &&
        takes_sort(sampler, former, head_of(sampler, theory_statement(theory, zero)->sort)))
      favour_types_of(sampler, former);
  }
}

void sampler_free(Sampler *sampler) {
  memory_free(sampler->theory->memory, sampler->formers.items);
  memory_free(sampler->theory->memory, sampler->traits.items);
  memory_free(sampler->theory->memory, sampler->pool.items);
  subterms_free(sampler->theory, &sampler->subterms);
  map_clear(sampler->theory->memory, &sampler->least);
  map_clear(sampler->theory->memory, &sampler->failures);
}

void sampler_new_round(Sampler *sampler) {
  for (uint32_t i = 0; i < sampler->formers.count; i++) {
    Trait *trait = &sampler->traits.items[sampler->formers.items[i]];
    trait->enabled =
        !trait->plugs && (trait->favour || !trait->recursive || !sampler_below(sampler, ONE_ENABLED_IN));
  }
}

void sampler_aim(Sampler *sampler, Term sort) {
  sampler->aim = sort;
  sampler->pool.count = 0;
  subterms_list(sampler->theory, &sampler->subterms, sort, false);
  for (uint32_t i = 1; i < sampler->subterms.found.count; i++)
    PUSH(sampler->theory->memory, sampler->pool, sampler->subterms.found.items[i]);
}

// The head variable or the weakening, in a context that has been extended.
static Term in_context(Sampler *sampler, const Calculus *calculus, RuleId former, Term context) {
  Match match;
  match_begin(sampler->rewriter, &match, former, MATCH_NORMAL);
  Node sort = theory_node(sampler->theory, match.statement->sort);
  for (uint32_t i = 0; i < sort.arity; i++)
    if (head_of(sampler, sort.args[i]) == calculus->extend &&
        match_inferred(sampler->rewriter, &match, sort.args[i], context) && match_is_complete(&match))
      return term_make(theory_terms(sampler->theory), former, match.values, match.statement->arity);
  return NO_TERM;
}

static Term acted_on(Sampler *sampler, RuleId action, Term substitution, Term operand) {
  Match match;
  match_begin(sampler->rewriter, &match, action, MATCH_NORMAL);
  const Phrase *phrase = &sampler->theory->rules.items[action].phrase;
  for (uint32_t i = 0; i < phrase->written_count; i++) {
    bool is_operand = head_of(sampler, phrase->statement.premises[phrase->written[i]]) ==
                      head_of(sampler, phrase->statement.sort);
    match.values[phrase->written[i]] = is_operand ? operand : substitution;
  }
  return match_sorts(sampler->rewriter, &match, NO_TERM, NO_TERM) && match_is_complete(&match)
             ? term_make(theory_terms(sampler->theory), action, match.values, phrase->statement.arity)
             : NO_TERM;
}

static void add_variables(Sampler *sampler, const Calculus *calculus, const Action *action, Term sort,
                          TermList *found) {
  Term weakenings[MOST_VARIABLES], context = theory_node(sampler->theory, sort).args[action->context_at];
  for (uint32_t depth = 0; depth < MOST_VARIABLES && context && head_of(sampler, context) == calculus->extend;
       depth++) {
    Term variable = in_context(sampler, calculus, calculus->head, context);
    for (uint32_t i = depth; i-- > 0 && variable;)
      variable = acted_on(sampler, action->former, weakenings[i], variable);
    if (variable && sampler_sort_of(sampler, variable) == sort)
      PUSH(sampler->theory->memory, *found, variable);
    weakenings[depth] = in_context(sampler, calculus, calculus->weaken, context);
    if (!weakenings[depth]) return;
    context = context_within(sampler->theory, calculus, context);
  }
}

void sampler_variables(Sampler *sampler, Term sort, TermList *found) {
  for (uint32_t i = 0; i < sampler->calculi.count; i++) {
    const Calculus *calculus = &sampler->calculi.items[i];
    const Action *action = calculus_action(calculus, head_of(sampler, sort));
    if (action && calculus->extend != NO_ID && calculus->head != NO_ID && calculus->weaken != NO_ID &&
        head_of(sampler, theory_statement(sampler->theory, calculus->head)->sort) == action->sort)
      add_variables(sampler, calculus, action, sort, found);
  }
}
