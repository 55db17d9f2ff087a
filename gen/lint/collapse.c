// A language collapses if it equates values that are meant to differ: numerals, the programs that a pipeline
// declares distinct, or any two terms of a sort that holds numerals.
#include "complete/complete.h"
#include "complete/relevance.h"
#include "gen/lint/linter.h"
#include "gen/show/proof.h"

#include <string.h>

enum { SMALL_NUMERALS = 17, NUMERAL_SHARE = 2, OTHER_SHARE = 8, WRAPPERS_DEEP = 2 };

typedef struct {
  Term terms[MOST_GOAL_TERMS];
  uint32_t count;
} Group;

typedef struct {
  Linter *linter;
  Scope scope;
  Map searched;          // hashes of the searches made for numerals
  LanguageList reported; // what extends one of these collapses for the same reason
} Hunt;

// The first language that has every equation of the derivation.
static LanguageId blame_language(const Hunt *hunt, Chain chain) {
  const Kernel *kernel = &hunt->linter->theory->kernel;
  for (LanguageId language = 0; language < hunt->scope.language && chain.links.count; language++) {
    bool has_all = kernel_first_outside(kernel, language, hunt->scope.language) == NO_ID;
    for (uint32_t i = 0; i < chain.links.count && has_all; i++)
      has_all = kernel_in_scope(kernel, (Scope){language, NO_ID}, chain.links.items[i].rule);
    if (has_all) return language;
  }
  return hunt->scope.language;
}

// The last to be declared, but one that does not simply compute goes before all that do.
static RuleId blame_rule(const Hunt *hunt, Chain chain) {
  RuleId suspects[] = {NO_ID, NO_ID};
  for (uint32_t i = 0; i < chain.links.count; i++) {
    RuleId rule = chain.links.items[i].rule;
    RuleId *suspect = &suspects[hunt->linter->rewriter->equations.rules.items[rule].use == USE_EAGER];
    if (*suspect == NO_ID || rule > *suspect) *suspect = rule;
  }
  return suspects[suspects[0] == NO_ID];
}

// The kernel has accepted the steps as a proof of the claim.
static void report_collapse(Hunt *hunt, const Phrase *claim, Steps steps) {
  Linter *linter = hunt->linter;
  Theory *theory = linter->theory;
  const Statement *equation = &claim->statement;
  Chain chain = chain_of(theory, steps, equation->left, equation->right, false);
  RuleId suspect = blame_rule(hunt, chain);
  LanguageId language = blame_language(hunt, chain);
  Text message = {.memory = theory->memory};
  text_format(&message, "`%s` collapses: ", theory->kernel.languages.items[language].name);
  lint_add_term(linter, &message, "", hunt->scope.language, claim, equation->left);
  lint_add_term(linter, &message, " = ", hunt->scope.language, claim, equation->right);
  if (equation->arity)
    lint_add_term(linter, &message, " for any two terms of ", hunt->scope.language, claim, equation->sort);
  Place place =
      suspect == NO_ID ? theory->languages.items[language].place : theory->rules.items[suspect].place;
  Problem problem = {theory->memory, STATUS_UNPROVED, place, message.bytes};
  if (!linter->collapses++) linter->call->problem = problem;
  text_format(&linter->out, "%s, by this derivation, which the kernel has checked:\n", message.bytes);
  Typesetter page = {.out = &linter->out, .markup = &text_markup, .theory = theory};
  typeset_chain(&page, hunt->scope.language, claim, chain);
  call_print(linter->call, &linter->out);
  PUSH(theory->memory, hunt->reported, language);
}

// Which two would meet was not known when the proof was opened, so the kernel hears the steps again for that
// claim.
static bool confirm_pair(Hunt *hunt, Steps steps, Term left, Term right) {
  Kernel *kernel = &hunt->linter->theory->kernel;
  Phrase claim = {.statement = {RULE_LEMMA, 0, NULL, left, right, kernel_sort_of(kernel, left)}};
  bool accepted = kernel_begin_claim(kernel, hunt->scope.language, claim.statement);
  for (uint32_t i = 0; i < steps.count && accepted; i++) accepted = kernel_step(kernel, steps.items[i]);
  if (!accepted || !kernel_conclude(kernel)) return false;
  report_collapse(hunt, &claim, steps);
  return true;
}

// Most languages share the equations that bear on their numerals.
static bool searched_before(Hunt *hunt, const Group *group) {
  Relevance relevance = relevance_to(hunt->linter->rewriter, group->terms, group->count);
  uint64_t hash = group->terms[group->count - 1];
  for (uint32_t i = 0; i < relevance.equations.count; i++)
    hash = (hash + relevance.equations.items[i] + 1) * UINT64_C(0x9E3779B97F4A7C15);
  Memory *memory = hunt->linter->theory->memory;
  memory_free(memory, relevance.equations.items);
  uint32_t key = (uint32_t)(hash >> 32) | 1, earlier = map_get(&hunt->searched, key);
  map_put(memory, &hunt->searched, key, 1);
  return earlier;
}

static bool group_collapses(Hunt *hunt, const Group *group, uint64_t budget) {
  Linter *linter = hunt->linter;
  Rewriter *rewriter = linter->rewriter;
  Steps steps = {0};
  Term first = group->terms[0];
  Statement opening = {RULE_EQUATION, 0, NULL, first, first, kernel_sort_of(rewriter->kernel, first)};
  Budgets budgets = {.rewriting = linter->call->fuel};
  bool formed = group->count > 1 &&
                prover_show_claim(linter->prover, hunt->scope, opening, &steps, budgets).stop == STOP_PROVED;
  for (uint32_t i = 0; i < group->count && formed; i++)
    formed = derive_formed(rewriter, group->terms[i]) && derive_normal_sort(rewriter, group->terms[i]);
  Completion found = {0};
  if (formed && !searched_before(hunt, group))
    found = complete_equate(rewriter, group->terms, group->count, budget);
  bool collapses =
      found.proved && confirm_pair(hunt, steps, group->terms[found.pair[1]], group->terms[found.pair[0]]);
  memory_free(linter->theory->memory, steps.items);
  return collapses;
}

// The small ones, and those that the equations mention.
static Group numerals_to_watch(Hunt *hunt, Numerals numerals) {
  Theory *theory = hunt->linter->theory;
  Group group = {{term_make(theory_terms(theory), numerals.zero, NULL, 0)}, 1};
  for (; group.count < SMALL_NUMERALS; group.count++)
    group.terms[group.count] =
        term_make(theory_terms(theory), numerals.succ, &group.terms[group.count - 1], 1);
  Subterms *subterms = &hunt->linter->rewriter->equations.subterms;
  for (RuleId id = 0; id < theory->rules.count; id++) {
    const Statement *rule = theory_statement(theory, id);
    for (int side = 0;
         rule->kind >= RULE_EQUATION && kernel_in_scope(&theory->kernel, hunt->scope, id) && side < 2;
         side++) {
      subterms_list(theory, subterms, side ? rule->right : rule->left, true);
      uint32_t count = 0;
      for (uint32_t i = 0; i < subterms->found.count; i++)
        count += theory_node(theory, subterms->found.items[i]).head == numerals.succ;
      Term numeral = group.terms[0];
      for (uint32_t i = 0; i < count; i++)
        numeral = term_make(theory_terms(theory), numerals.succ, &numeral, 1);
      bool known = false;
      for (uint32_t i = 0; i < group.count; i++) known |= group.terms[i] == numeral;
      if (!known && group.count < MOST_GOAL_TERMS) group.terms[group.count++] = numeral;
    }
  }
  return group;
}

// `x y : S |- x = y`, under the premises of the former that its sort S mentions.
static bool sort_collapses(Hunt *hunt, RuleId former) {
  Linter *linter = hunt->linter;
  Theory *theory = linter->theory;
  const Phrase *rule = &theory->rules.items[former].phrase;
  uint32_t arity = theory_node(theory, rule->statement.sort).variable_bound;
  if (arity + 2 > MAX_ARITY) return false;
  Term premises[MAX_ARITY];
  const char *names[MAX_ARITY];
  for (uint32_t i = 0; i < arity + 2; i++) {
    premises[i] = i < arity ? rule->statement.premises[i] : rule->statement.sort;
    names[i] = i < arity ? rule->names[i] : i == arity ? "x" : "y";
  }
  Phrase claim = {.statement = {RULE_LEMMA, arity + 2, premises, term_variable(theory_terms(theory), arity),
                                term_variable(theory_terms(theory), arity + 1), rule->statement.sort},
                  .names = names};
  uint64_t budget = linter->call->fuel / OTHER_SHARE;
  Attempt attempt = prove_with_budgets(linter->prover, hunt->scope, claim.statement,
                                       (Budgets){linter->call->fuel, budget / OTHER_SHARE, budget});
  if (attempt.stop == STOP_PROVED) report_collapse(hunt, &claim, attempt.steps);
  return attempt.stop == STOP_PROVED;
}

// A wrapper has one written argument, which its sort does not mention, and no equation computes with it.
static bool wraps_sort(Hunt *hunt, RuleId former, RuleId sort) {
  Theory *theory = hunt->linter->theory;
  Equations *index = &hunt->linter->rewriter->equations;
  const Phrase *rule = &theory->rules.items[former].phrase;
  return rule->statement.kind == RULE_TERM && rule->written_count == 1 &&
         kernel_in_scope(&theory->kernel, hunt->scope, former) &&
         theory_node(theory, rule->statement.premises[rule->written[0]]).head == sort &&
         theory_node(theory, rule->statement.sort).head != sort &&
         !equations_any(index, hunt->scope, LIST_EAGER, former) &&
         !variables_have(subterms_variables(theory, &index->subterms, rule->statement.sort),
                         rule->written[0]);
}

static bool wrapper_collapses(Hunt *hunt, RuleId sort, uint32_t depth) {
  Theory *theory = hunt->linter->theory;
  for (RuleId former = 0; depth && former < theory->rules.count; former++)
    if (wraps_sort(hunt, former, sort) &&
        (sort_collapses(hunt, former) ||
         wrapper_collapses(hunt, theory_node(theory, theory_statement(theory, former)->sort).head,
                           depth - 1)))
      return true;
  return false;
}

static bool numerals_collapse(Hunt *hunt) {
  Theory *theory = hunt->linter->theory;
  uint32_t cursor = 0;
  for (const Note *note = NULL;
       (note = theory_next_note(theory, hunt->scope.language, "numerals", &cursor));) {
    Numerals numerals = {note->rules[0], note->rules[1]};
    if (note->rule_count != 2 || theory_statement(theory, numerals.zero)->arity ||
        theory_statement(theory, numerals.succ)->arity != 1)
      continue;
    Group group = numerals_to_watch(hunt, numerals);
    if (group_collapses(hunt, &group, hunt->linter->call->fuel / NUMERAL_SHARE) ||
        wrapper_collapses(hunt, theory_node(theory, theory_statement(theory, numerals.zero)->sort).head,
                          WRAPPERS_DEEP))
      return true;
  }
  return false;
}

static bool observables_collapse(Hunt *hunt, const Pipeline *pipeline, const Note *note) {
  Theory *theory = hunt->linter->theory;
  Group group = {.count = 0};
  for (uint32_t i = 0; i < note->phrase_count && group.count < MOST_GOAL_TERMS; i++)
    if (!note->phrases[i].statement.arity) group.terms[group.count++] = note->phrases[i].statement.left;
  for (uint32_t stage = 0; stage <= pipeline->pass_count; stage++) {
    Map images = {0};
    for (uint32_t i = 0; stage && i < group.count; i++)
      group.terms[i] =
          kernel_translate(&theory->kernel, pipeline->passes[stage - 1], group.terms[i], &images);
    map_clear(theory->memory, &images);
    if (kernel_first_outside(&theory->kernel, pipeline_language(theory, pipeline, stage),
                             hunt->scope.language) == NO_ID &&
        group_collapses(hunt, &group, hunt->linter->call->fuel / OTHER_SHARE))
      return true;
  }
  return false;
}

static void hunt_in_language(Hunt *hunt) {
  const Theory *theory = hunt->linter->theory;
  for (uint32_t i = 0; i < hunt->reported.count; i++)
    if (kernel_first_outside(&theory->kernel, hunt->reported.items[i], hunt->scope.language) == NO_ID) return;
  if (numerals_collapse(hunt)) return;
  for (const Pipeline *pipeline = theory->pipelines.items;
       pipeline < theory->pipelines.items + theory->pipelines.count; pipeline++)
    for (uint32_t i = 0; i < pipeline->notes.count; i++)
      if (!strcmp(pipeline->notes.items[i].topic, "distinct") &&
          observables_collapse(hunt, pipeline, &pipeline->notes.items[i]))
        return;
}

void lint_collapses(Linter *linter) {
  Hunt hunt = {.linter = linter};
  for (uint32_t i = 0; i < linter->largest.count; i++) {
    hunt.scope = lint_scope(linter, linter->largest.items[i]);
    hunt_in_language(&hunt);
  }
}
