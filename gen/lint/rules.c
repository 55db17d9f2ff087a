// Warnings about single rules: those that loop, follow from earlier ones, mistake a former for a
// metavariable, or lack a substitution equation.
#include "gen/lint/linter.h"
#include "prove/chain.h"
#include "syntax/grammar.h"

#include <ctype.h>
#include <string.h>

enum { LOOP_STEPS = 5000, REDUNDANCY_SHARE = 200, MOST_NAMED = 6, SHORTEST_WORD = 3 };

static void add_rule_names(const Theory *theory, Text *out, const RuleList *rules) {
  uint32_t shown = rules->count < MOST_NAMED ? rules->count : MOST_NAMED;
  for (uint32_t i = 0; i < shown; i++)
    text_format(out, "%s`%s`",
                !i                      ? ""
                : i + 1 == rules->count ? " and "
                                        : ", ",
                theory_rule_name(theory, rules->items[i]));
  if (shown < rules->count) text_add(out, " and others");
}

static void add_rule_once(Memory *memory, RuleList *rules, RuleId rule) {
  for (uint32_t i = 0; i < rules->count; i++)
    if (rules->items[i] == rule) return;
  PUSH(memory, *rules, rule);
}

// The equations in the second half of the steps, by which time a loop has set in.
static RuleList rules_of_loop(const Theory *theory, Steps steps, bool cycle) {
  RuleList rules = {0};
  for (uint32_t i = cycle ? 0 : steps.count / 2; i < steps.count; i++)
    if (steps.items[i].kind == STEP_AXIOM)
      add_rule_once(theory->memory, &rules, theory_node(theory, steps.items[i].term).head);
  return rules;
}

static void check_loop(Linter *linter, Scope scope, RuleId id) {
  Theory *theory = linter->theory;
  const Phrase *phrase = &theory->rules.items[id].phrase;
  Statement rule = phrase->statement;
  Steps steps = {0};
  rule.kind = RULE_EQUATION;
  Stop typing =
      prover_show_claim(linter->prover, scope, rule, &steps, (Budgets){.rewriting = LOOP_STEPS}).stop;
  const Equation *equation = &linter->rewriter->equations.rules.items[id];
  Text message = {.memory = theory->memory};
  if (equation->loops) {
    text_format(&message, "`%s` loops: its right side holds an instance of its left\n",
                theory_rule_name(theory, id));
    text_add(&message, "normalization leaves it out, and the prover tries it on demand");
    lint_warn(linter, id, &message);
  } else if (typing == STOP_PROVED && equation->use != USE_ON_DEMAND) {
    steps.count = 0;
    rewriter_restart(linter->rewriter, LOOP_STEPS);
    rewrite_normalize(linter->rewriter, rule.left);
    if (rewriter_exhausted(linter->rewriter)) {
      RuleList loop = rules_of_loop(theory, steps, !linter->rewriter->exhausted);
      text_format(&message, "`%s` loops: ", theory_rule_name(theory, id));
      lint_add_term(linter, &message, "rewriting `", scope.language, phrase, rule.left);
      if (linter->rewriter->exhausted) {
        text_format(&message, "` has not ended after %d steps", LOOP_STEPS);
      } else {
        text_add(&message, "` comes back to a term that it has met");
      }
      text_add(&message, "\nit goes on by ");
      add_rule_names(theory, &message, &loop);
      memory_free(theory->memory, loop.items);
      lint_warn(linter, id, &message);
    }
  }
  memory_free(theory->memory, steps.items);
}

static void check_redundancy(Linter *linter, Scope scope, RuleId id) {
  Theory *theory = linter->theory;
  Statement claim = *theory_statement(theory, id);
  claim.kind = RULE_LEMMA;
  uint64_t budget = linter->call->fuel / REDUNDANCY_SHARE + 1;
  Attempt attempt = prove_with_budgets(linter->prover, (Scope){scope.language, id}, claim,
                                       (Budgets){LOOP_STEPS, budget, budget});
  if (attempt.stop != STOP_PROVED) return;
  Chain chain = chain_of(theory, attempt.steps, claim.left, claim.right, false);
  RuleList used = {0};
  for (uint32_t i = 0; i < chain.links.count; i++)
    add_rule_once(theory->memory, &used, chain.links.items[i].rule);
  Text message = {.memory = theory->memory};
  text_format(&message, "`%s` follows from earlier rules, so it could be a lemma",
              theory_rule_name(theory, id));
  if (used.count) text_add(&message, "\nthe proof uses ");
  add_rule_names(theory, &message, &used);
  lint_warn(linter, id, &message);
  memory_free(theory->memory, used.items);
  memory_free(theory->memory, chain.links.items);
}

// A capital needs no declaration, so `Int` for `int` silently stands for any type.
static void check_capitals(Linter *linter, LanguageId language, RuleId id) {
  Theory *theory = linter->theory;
  const Phrase *phrase = &theory->rules.items[id].phrase;
  for (uint32_t i = 0; i < phrase->statement.arity; i++) {
    const char *name = phrase->names[i];
    if (strlen(name) < SHORTEST_WORD || !isupper((unsigned char)*name)) continue;
    Text text = {.memory = theory->memory};
    text_format(&text, "%c%s", tolower((unsigned char)*name), name + 1);
    RuleId former = kernel_find_rule(&theory->kernel, language, text_string(&text));
    memory_free(theory->memory, text.bytes);
    if (former >= id || theory_statement(theory, former)->kind != RULE_TERM ||
        sort_former_given_by(theory, former) != sort_former_of_premise(theory, id, i))
      continue;
    Text message = {.memory = theory->memory};
    text_format(&message, "`%s` in `%s` is a metavariable, and stands for any `%s`; did you mean `%s`?", name,
                theory_rule_name(theory, id), theory_rule_name(theory, sort_former_given_by(theory, former)),
                theory_rule_name(theory, former));
    lint_warn(linter, id, &message);
  }
}

// An axiom that a metaprogram made is not the user's to turn into a lemma.
void lint_own_rules(Linter *linter, LanguageId language) {
  const Theory *theory = linter->theory;
  Language own = theory->kernel.languages.items[language];
  Scope scope = lint_scope(linter, language);
  for (RuleId id = own.first_rule; id < own.first_rule + own.rule_count && id < scope.limit; id++) {
    RuleKind kind = theory_statement(theory, id)->kind;
    if (!theory->rules.items[id].generator) check_capitals(linter, language, id);
    if (kind >= RULE_EQUATION) check_loop(linter, scope, id);
    if (kind == RULE_EQUATION && !theory->rules.items[id].generator) check_redundancy(linter, scope, id);
  }
}

static bool acts_on_former(const Theory *theory, Term side, RuleId action, RuleId former) {
  Node node = theory_node(theory, side);
  for (uint32_t i = 0; node.head == action && i < node.arity; i++)
    if (theory_is_written(theory, action, i) && theory_node(theory, node.args[i]).head == former) return true;
  return false;
}

// Actions commute by one equation, which may have either on the outside.
static bool is_pushed_through(Linter *linter, Scope scope, RuleId action, RuleId former) {
  const Theory *theory = linter->theory;
  RuleList equations = {0};
  equations_list(&linter->rewriter->equations, scope, LIST_SIDE, action, &equations);
  bool pushed = false;
  for (uint32_t i = 0; i < equations.count && !pushed; i++) {
    const Statement *rule = theory_statement(theory, equations.items[i]);
    pushed = acts_on_former(theory, rule->left, action, former) ||
             acts_on_former(theory, rule->right, action, former) ||
             acts_on_former(theory, rule->left, former, action);
  }
  memory_free(theory->memory, equations.items);
  return pushed;
}

static void check_action(Linter *linter, Scope scope, const Calculus *calculus, Action action, Map *pending) {
  const Theory *theory = linter->theory;
  RuleList formers = {0};
  equations_list(&linter->rewriter->equations, scope, LIST_PRODUCERS, action.sort, &formers);
  for (uint32_t i = 0; i < formers.count; i++) {
    RuleId former = formers.items[i];
    Term context = theory_node(theory, theory_statement(theory, former)->sort).args[action.context_at];
    if (theory_node(theory, context).head == calculus->empty || former == action.former ||
        former == calculus->head || !map_get(pending, former + 1) ||
        is_pushed_through(linter, scope, action.former, former))
      continue;
    map_put(theory->memory, pending, former + 1, 0);
    Text message = {.memory = theory->memory};
    text_format(&message, "`%s` has no substitution equation: `%s` gets stuck on it\n",
                theory_rule_name(theory, former), theory_rule_name(theory, action.former));
    text_add(&message, "write one, or give its language `substitution = true`");
    lint_warn(linter, former, &message);
  }
  memory_free(theory->memory, formers.items);
}

// A later extension may bring the equation, so only the largest languages are asked.
void lint_substitution(Linter *linter) {
  Theory *theory = linter->theory;
  Map pending = {0};
  for (uint32_t i = 0; i < linter->languages.count; i++) {
    Language own = theory->kernel.languages.items[linter->languages.items[i]];
    for (uint32_t j = 0; j < own.rule_count; j++)
      map_put(theory->memory, &pending, own.first_rule + j + 1, 1);
  }
  for (uint32_t i = 0; i < linter->largest.count; i++) {
    Scope scope = {linter->largest.items[i], NO_ID};
    Calculi calculi;
    calculi_of(theory, scope.language, &calculi);
    for (const Calculus *calculus = calculi.items; calculus < calculi.items + calculi.count; calculus++)
      for (uint32_t j = 0; j < calculus->action_count; j++)
        check_action(linter, scope, calculus, calculus->actions[j], &pending);
  }
}
