// Critical pairs: a term that two equations rewrite, to results that the prover's cheap rungs do not join.
#include "complete/store.h"
#include "gen/lint/linter.h"

#include <string.h>

enum { JOIN_STEPS = 5000, JOIN_SEARCH = 1500, LARGEST_SIDE = 200 };

// The inner equation's variables follow the outer's.
typedef struct {
  Linter *linter;
  Scope scope;
  Store *store;
  RuleId outer, inner;
  uint32_t offset;
  Calculi calculi;
  bool wired; // one of them is linear
  bool warned;
  Term premises[MAX_ARITY];
  const char *names[MAX_ARITY];
  uint32_t premise_count;
  Map exported;
} Pairing;

static Expr inner_part(const Pairing *pairing, Term part) {
  return expr_shift(pairing->store, expr_import_pattern(pairing->store, part), pairing->offset);
}

static const char *unused_name(Pairing *pairing, const char *name) {
  for (uint32_t i = 0; i < pairing->premise_count; i++) {
    if (strcmp(pairing->names[i], name) != 0) continue;
    Text primed = {.memory = pairing->store->memory};
    text_format(&primed, "%s'", name);
    return unused_name(pairing, primed.bytes);
  }
  return name;
}

static bool close_variables(Pairing *pairing, Expr expr, uint32_t depth);

// Makes a premise of the variable, after those that its sort mentions.
static bool close_variable(Pairing *pairing, uint32_t number, uint32_t depth) {
  Store *store = pairing->store;
  bool inner = number >= pairing->offset;
  const Phrase *rule = &store->theory->rules.items[inner ? pairing->inner : pairing->outer].phrase;
  uint32_t own = inner ? number - pairing->offset : number;
  Expr sort = inner ? inner_part(pairing, rule->statement.premises[own])
                    : expr_import_pattern(store, rule->statement.premises[own]);
  if (depth > MAX_ARITY || !close_variables(pairing, expr_resolve(store, sort), depth + 1)) return false;
  uint32_t at = pairing->premise_count;
  pairing->premises[at] = expr_export(store, expr_resolve(store, sort), &pairing->exported);
  pairing->names[at] = unused_name(pairing, rule->names[own]);
  pairing->premise_count++;
  return expr_unify(store, expr_variable(store, number),
                    expr_import(store, term_variable(theory_terms(store->theory), at)));
}

static bool close_variables(Pairing *pairing, Expr expr, uint32_t depth) {
  Store *store = pairing->store;
  if (!expr) return false;
  ExprNode node = *expr_node(store, expr);
  if (node.head >= FIRST_VARIABLE)
    return store->bindings[node.head - FIRST_VARIABLE] ||
           close_variable(pairing, node.head - FIRST_VARIABLE, depth);
  for (uint32_t i = 0; node.open_size && i < node.arity; i++)
    if (!close_variables(pairing, expr_arg(store, expr, i), depth)) return false;
  return true;
}

static Term closed_term(Pairing *pairing, Expr expr) {
  expr = expr_resolve(pairing->store, expr);
  return expr ? expr_export(pairing->store, expr, &pairing->exported) : NO_TERM;
}

// A pair of such an equation may have no instance at all.
static bool needs_evidence(const Pairing *pairing, RuleId rule) {
  const Equation *equation = &pairing->linter->rewriter->equations.rules.items[rule];
  Theory *theory = pairing->store->theory;
  VariableSet shown = equation->left;
  for (uint32_t i = theory_statement(theory, rule)->arity; i-- > 0;) {
    if (!variables_have(shown, i)) return true;
    variables_join(&shown, subterms_variables(theory, &pairing->linter->rewriter->equations.subterms,
                                              theory_statement(theory, rule)->premises[i]));
  }
  return false;
}

static void warn_of_pair(Pairing *pairing, const Phrase *claim, Term peak, const Attempt *attempt) {
  Linter *linter = pairing->linter;
  const Theory *theory = linter->theory;
  LanguageId language = pairing->scope.language;
  const char *outer = theory_rule_name(theory, pairing->outer),
             *inner = theory_rule_name(theory, pairing->inner);
  Text message = {.memory = theory->memory};
  text_format(&message, "a critical pair of `%s` and `%s` does not join", outer, inner);
  lint_add_term(linter, &message, "\nboth rewrite: ", language, claim, peak);
  text_format(&message, "\nafter `%s`", outer);
  lint_add_term(linter, &message, ": ", language, claim, attempt->left);
  text_format(&message, "\nafter `%s`", inner);
  lint_add_term(linter, &message, ": ", language, claim, attempt->right);
  bool outer_later = equations_before(&linter->rewriter->equations, pairing->inner, pairing->outer);
  lint_warn(linter, outer_later ? pairing->outer : pairing->inner, &message);
  pairing->warned = true;
}

// The left sides are unified. `rewritten` is the outer one, after the inner equation's step.
static void join_pair(Pairing *pairing, Expr rewritten) {
  Store *store = pairing->store;
  const Statement *outer = theory_statement(store->theory, pairing->outer);
  pairing->premise_count = 0;
  for (uint32_t i = 0; i < pairing->offset + theory_statement(store->theory, pairing->inner)->arity; i++)
    if (!close_variables(pairing, expr_resolve(store, expr_variable(store, i)), 0)) return;
  Term peak = closed_term(pairing, expr_import_pattern(store, outer->left));
  Phrase claim = {.statement = {RULE_LEMMA, pairing->premise_count, pairing->premises,
                                closed_term(pairing, expr_import_pattern(store, outer->right)),
                                closed_term(pairing, rewritten),
                                closed_term(pairing, expr_import_pattern(store, outer->sort))},
                  .names = pairing->names};
  Attempt attempt = prove_with_budgets(pairing->linter->prover, pairing->scope, claim.statement,
                                       (Budgets){JOIN_STEPS, JOIN_SEARCH, 0});
  // If rewriting does not end, that has a warning of its own.
  if ((attempt.stop == STOP_STUCK || attempt.stop == STOP_BUDGET) && attempt.spent < JOIN_STEPS)
    warn_of_pair(pairing, &claim, peak, &attempt);
}

// The way from the root of the outer left side down to a part of it.
typedef struct Descent {
  const struct Descent *above;
  Expr parent;
  uint32_t at;
} Descent;

static void pair_within(Pairing *pairing, Expr part, const Descent *descent) {
  Store *store = pairing->store;
  const Statement *inner = theory_statement(store->theory, pairing->inner);
  // At the root, a pair is met from both of its equations.
  bool once = descent || pairing->inner < pairing->outer;
  if (once && !pairing->warned && expr_head(store, part) == theory_node(store->theory, inner->left).head &&
      expr_unify(store, part, inner_part(pairing, inner->left))) {
    Expr rewritten = inner_part(pairing, inner->right);
    for (const Descent *step = descent; step; step = step->above)
      rewritten = expr_with_arg(store, step->parent, step->at, rewritten);
    join_pair(pairing, rewritten);
  }
  store_unbind(store, 0);
  for (uint32_t i = 0; i < expr_node(store, part)->written; i++)
    pair_within(pairing, expr_arg(store, part, i), &(Descent){descent, part, i});
}

// A pair belongs to the first language that has both equations.
static bool is_new_pair(const Pairing *pairing) {
  const Theory *theory = pairing->store->theory;
  const LanguageInfo *language = &theory->languages.items[pairing->scope.language];
  for (uint32_t i = 0; i < language->base_count; i++) {
    Scope base = {language->bases[i], NO_ID};
    if (kernel_in_scope(&theory->kernel, base, pairing->outer) &&
        kernel_in_scope(&theory->kernel, base, pairing->inner))
      return false;
  }
  return true;
}

// Wirings have a rung of their own, since no reading from left to right can make their laws join.
static bool is_paired(const Pairing *pairing, RuleId rule) {
  const Linter *linter = pairing->linter;
  return linter->rewriter->equations.rules.items[rule].use == USE_EAGER &&
         !map_get(&linter->allowed, rule + 1) &&
         !(pairing->wired && is_about_substitution(linter->theory, &pairing->calculi, rule)) &&
         !needs_evidence(pairing, rule);
}

static void pair_with_outer(Pairing *pairing) {
  Linter *linter = pairing->linter;
  Theory *theory = linter->theory;
  Equations *index = &linter->rewriter->equations;
  const Statement *outer = theory_statement(theory, pairing->outer);
  RuleList inners = {0};
  Map met = {0};
  subterms_list(theory, &index->subterms, outer->left, true);
  for (uint32_t i = 0; i < index->subterms.found.count; i++) {
    uint32_t head = theory_node(theory, index->subterms.found.items[i]).head;
    if (!map_get(&met, head + 1)) equations_list(index, pairing->scope, LIST_EAGER, head, &inners);
    map_put(theory->memory, &met, head + 1, 1);
  }
  pairing->offset = outer->arity;
  for (uint32_t i = 0; i < inners.count; i++) {
    pairing->inner = inners.items[i];
    pairing->warned = false;
    if (!is_new_pair(pairing) || !is_paired(pairing, pairing->inner) ||
        outer->arity + theory_statement(theory, pairing->inner)->arity > MAX_ARITY)
      continue;
    Expr left = expr_import_pattern(pairing->store, outer->left);
    if (left && expr_node(pairing->store, left)->weight <= LARGEST_SIDE) pair_within(pairing, left, NULL);
  }
  memory_free(theory->memory, inners.items);
  map_clear(theory->memory, &met);
}

void lint_critical_pairs(Linter *linter, LanguageId language) {
  Theory *theory = linter->theory;
  Store store;
  store_init(&store, linter->rewriter);
  Pairing pairing = {.linter = linter, .scope = lint_scope(linter, language), .store = &store};
  calculi_of(theory, language, &pairing.calculi);
  for (uint32_t i = 0; i < pairing.calculi.count; i++)
    pairing.wired |= pairing.calculi.items[i].exchange != NO_ID;
  equations_update(&linter->rewriter->equations);
  for (pairing.outer = 0; pairing.outer < theory->rules.count; pairing.outer++)
    if (kernel_in_scope(&theory->kernel, pairing.scope, pairing.outer) && is_paired(&pairing, pairing.outer))
      pair_with_outer(&pairing);
  map_clear(theory->memory, &pairing.exported);
  store_free(&store);
}
