// The rule that came nearest to applying to a normal form.
#include "gen/diagnose/diagnosis.h"

enum { ALMOST_BUDGET = 20000, MOST_PLACES = 200, MOST_COMPARED = 200 };

// From the least telling.
typedef enum { MISS_NONE, MISS_ARGUMENT, MISS_WITNESS, MISS_LATER } MissKind;

typedef struct {
  MissKind kind;
  RuleId rule;
  Term place;
  uint32_t premise;   // that had no witness
  Term wanted, found; // that premise's sort; or the rule's pattern, and what stands there
} Miss;

// Counts the written places where the term has another former than the pattern, and keeps the last.
static uint32_t count_clashes(const Theory *theory, Term pattern, Term term, Miss *miss) {
  Node wanted = theory_node(theory, pattern), found = theory_node(theory, term);
  if (node_is_variable(wanted)) return 0;
  if (wanted.head != found.head) return miss->wanted = pattern, miss->found = term, 1;
  uint32_t count = 0;
  for (uint32_t i = 0; i < wanted.arity; i++)
    if (theory_is_written(theory, wanted.head, i))
      count += count_clashes(theory, wanted.args[i], found.args[i], miss);
  return count;
}

static bool belongs_to_calculus(const Calculi *calculi, uint32_t head) {
  for (const Calculus *calculus = calculi->items; calculus < calculi->items + calculi->count; calculus++) {
    if (head == calculus->compose || head == calculus->snoc || head == calculus->tensor ||
        head == calculus->head)
      return true;
    for (uint32_t i = 0; i < calculus->action_count; i++)
      if (head == calculus->actions[i].former) return true;
  }
  return false;
}

// The laws of a calculus, and those that speak of variables, nearly match everywhere.
static bool is_routine(Theory *theory, RuleId rule, const Calculi *calculi) {
  Subterms parts = {0};
  subterms_list(theory, &parts, theory_statement(theory, rule)->left, true);
  bool routine = false;
  for (uint32_t i = 0; i < parts.found.count; i++)
    routine |= belongs_to_calculus(calculi, theory_node(theory, parts.found.items[i]).head);
  subterms_free(theory, &parts);
  return routine;
}

static Miss try_rule(Diagnosis *diagnosis, Rewriter *rewriter, RuleId rule, bool from_right, Term place) {
  const Theory *theory = diagnosis->theory;
  Miss miss = {MISS_NONE, rule, place, .premise = 0};
  Match match;
  match_begin(rewriter, &match, rule, MATCH_NORMAL);
  Term side = from_right ? match.statement->right : match.statement->left;
  bool in_scope = kernel_in_scope(&theory->kernel, diagnosis->scope, rule);
  if (match_side(rewriter, &match, from_right, place)) {
    if (!in_scope) miss.kind = MISS_LATER;
  } else if (in_scope && match.unwitnessed) {
    while (match.values[miss.premise]) miss.premise++;
    miss.kind = MISS_WITNESS;
    miss.wanted = match.unwitnessed;
  } else if (in_scope && !from_right && theory_node(theory, side).size <= MOST_COMPARED &&
             count_clashes(theory, side, place, &miss) == 1 &&
             !node_is_variable(theory_node(theory, miss.found))) {
    miss.kind = MISS_ARGUMENT;
  }
  return miss;
}

// A mere clash is told only where the two sides differ.
static void try_place(Diagnosis *diagnosis, Rewriter *rewriter, Term place, bool differs, Miss *best) {
  Theory *theory = diagnosis->theory;
  RuleList rules = {0};
  Term sort = derive_normal_sort(rewriter, place);
  equations_list(&rewriter->equations, rewriter->scope, LIST_SIDE, theory_node(theory, place).head, &rules);
  if (sort && differs)
    equations_list(&rewriter->equations, rewriter->scope, LIST_BARE, theory_node(theory, sort).head, &rules);
  for (uint32_t i = 0; i < rules.count; i++) {
    RuleId rule = rules.items[i];
    bool both_ways = rewriter->equations.rules.items[rule].use == USE_ON_DEMAND;
    for (int from_right = 0; from_right <= both_ways && rule != diagnosis->scope.limit; from_right++) {
      const Statement *law = theory_statement(theory, rule);
      uint32_t head = theory_node(theory, from_right ? law->right : law->left).head;
      if (head < FIRST_VARIABLE && head != theory_node(theory, place).head) continue;
      Miss miss = try_rule(diagnosis, rewriter, rule, from_right, place);
      if (miss.kind == MISS_ARGUMENT && (!differs || is_routine(theory, rule, &diagnosis->calculi))) continue;
      if (miss.kind > best->kind) *best = miss;
    }
  }
  memory_free(theory->memory, rules.items);
}

static Miss nearest_miss(Diagnosis *diagnosis) {
  const Attempt *attempt = diagnosis->attempt;
  Rewriter *rewriter =
      diagnosis_rewriter(diagnosis, (Scope){diagnosis->scope.language, NO_ID}, ALMOST_BUDGET);
  const Term roots[] = {diagnosis->differing[0], diagnosis->differing[1], attempt->left, attempt->right};
  Miss best = {.kind = MISS_NONE};
  Subterms places = {0};
  for (int i = 0; i < 4; i++) {
    subterms_list(diagnosis->theory, &places, roots[i], true);
    for (uint32_t j = 0; j < places.found.count && j < MOST_PLACES; j++)
      try_place(diagnosis, rewriter, places.found.items[j], i < 2 && !j, &best);
  }
  subterms_free(diagnosis->theory, &places);
  return best;
}

static void explain_miss(Diagnosis *diagnosis, const Miss *miss) {
  Text *out = &diagnosis->block.value;
  const Phrase *rule = &diagnosis->theory->rules.items[miss->rule].phrase;
  PrintStyle own = {diagnosis->theory, diagnosis->scope.language, rule->names, rule->statement.arity,
                    .loose = true};
  if (miss->kind == MISS_LATER) {
    text_add(out, "it comes later, and a rule may rely only on the rules before it");
  } else if (miss->kind == MISS_WITNESS) {
    text_format(out, "its premise `%s : ", rule->names[miss->premise]);
    print_term(out, &diagnosis->style, miss->wanted);
    text_add(out, "` has no witness");
  } else {
    text_add(out, "it needs `");
    print_term(out, &own, miss->wanted);
    text_add(out, "` in place of `");
    print_with_binder(out, &diagnosis->style, miss->found, diagnosis->attempt->left);
    text_add(out, "`");
  }
}

void add_almost(Diagnosis *diagnosis) {
  if (!diagnosis->attempt->left || !diagnosis->attempt->right) return;
  Miss miss = nearest_miss(diagnosis);
  if (!miss.kind ||
      (miss.kind == MISS_ARGUMENT && diagnosis->evidence->counterexample.finding > FOUND_UNLIKE))
    return;
  Block *block = &diagnosis->block;
  block_open(block, "almost");
  text_format(&block->value, "%s: ", theory_rule_name(diagnosis->theory, miss.rule));
  print_rule(&block->value, diagnosis->theory, miss.rule, false);
  block_entry(block, "rule");
  block_place(block, "declared", diagnosis->theory->rules.items[miss.rule].place);
  print_with_binder(&block->value, &diagnosis->style, miss.place, diagnosis->attempt->left);
  block_entry(block, "at");
  explain_miss(diagnosis, &miss);
  block_entry(block, "but");
  block_close(block);
}
