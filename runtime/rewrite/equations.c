#include "rewrite/equations.h"

#include <string.h>

enum { LOOP_CHECK_STEPS = 4096 };

static void link_rule(Equations *equations, uint32_t *list, RuleId rule) {
  if (*list && equations->links.items[*list - 1].rule == rule) return;
  PUSH(equations->theory->memory, equations->links, (struct RuleLink){rule, *list});
  *list = equations->links.count;
}

static void file_rule(Equations *equations, ListKind kind, Term under, RuleId rule) {
  Node node = theory_node(equations->theory, under);
  if (under && !node_is_variable(node))
    link_rule(equations, &equations->rules.items[node.head].lists[kind], rule);
}

// Two keys may collide, which only costs a failed match.
static uint32_t argument_key(uint32_t head, uint32_t position, uint32_t argument_head) {
  return ((head * UINT32_C(0x9E3779B1) + position) * UINT32_C(0x85EBCA6B) + argument_head) * 2 + 1;
}

static void file_eager(Equations *equations, RuleId rule, Term left) {
  Theory *theory = equations->theory;
  Node node = theory_node(theory, left);
  file_rule(equations, LIST_EAGER, left, rule);
  for (uint32_t i = node.arity < 64 ? node.arity : 64; i-- > 0;) {
    Node arg = theory_node(theory, node.args[i]);
    if (node_is_variable(arg) || !theory_is_written(theory, node.head, i)) continue;
    uint32_t key = argument_key(node.head, i, arg.head), list = map_get(&equations->keyed, key);
    link_rule(equations, &list, rule);
    map_put(theory->memory, &equations->keyed, key, list);
    equations->rules.items[node.head].keys |= UINT64_C(1) << i;
    return;
  }
  file_rule(equations, LIST_UNKEYED, left, rule);
}

// An inferred argument tells the two apart only where the pattern takes apart what the term leaves open.
static bool is_written_instance(const Theory *theory, Term pattern, Term term, Term *values,
                                uint32_t *steps) {
  Node wanted = theory_node(theory, pattern), found = theory_node(theory, term);
  if (node_is_variable(wanted)) {
    Term *value = &values[wanted.head - FIRST_VARIABLE];
    if (!*value) *value = term;
    return *value == term;
  }
  if (!wanted.variable_bound && pattern == term) return true;
  if (wanted.head != found.head || ++*steps > LOOP_CHECK_STEPS) return false;
  for (uint32_t i = 0; i < wanted.arity; i++) {
    bool fits = theory_is_written(theory, wanted.head, i)
                    ? is_written_instance(theory, wanted.args[i], found.args[i], values, steps)
                    : node_is_variable(theory_node(theory, wanted.args[i])) ||
                          !node_is_variable(theory_node(theory, found.args[i]));
    if (!fits) return false;
  }
  return true;
}

static bool right_holds_left(Equations *equations, const Statement *rule) {
  subterms_list(equations->theory, &equations->subterms, rule->right, true);
  uint32_t steps = 0;
  for (uint32_t i = 0; i < equations->subterms.found.count; i++) {
    Term values[MAX_ARITY];
    memset(values, 0, rule->arity * sizeof *values);
    if (is_written_instance(equations->theory, rule->left, equations->subterms.found.items[i], values,
                            &steps))
      return true;
  }
  return false;
}

// Whether matching gives every wanted metavariable: it is among those given, or in the sort of one.
static bool variables_follow(Equations *equations, const Statement *rule, VariableSet given,
                             VariableSet wanted) {
  bool lacking = false;
  for (uint32_t i = 0; i < rule->arity; i++)
    lacking |= variables_have(wanted, i) && !variables_have(given, i);
  for (uint32_t i = rule->arity; lacking && i-- > 0;) {
    if (variables_have(given, i)) {
      variables_join(&given, subterms_variables(equations->theory, &equations->subterms, rule->premises[i]));
    } else if (variables_have(wanted, i)) {
      return false;
    }
  }
  return true;
}

static void file_bare_side(Equations *equations, RuleId id, Term side, VariableSet other) {
  const Statement *rule = theory_statement(equations->theory, id);
  Node node = theory_node(equations->theory, side);
  if (!node_is_variable(node)) return;
  uint32_t number = node.head - FIRST_VARIABLE;
  VariableSet own = {{0}};
  variables_add(&own, number);
  file_rule(equations, LIST_BARE, rule->premises[number], id);
  if (variables_have(other, number) && rule->left != rule->right &&
      variables_follow(equations, rule, own, other)) {
    file_rule(equations, LIST_ETA, rule->premises[number], id);
    equations->rules.items[id].is_eta = true;
  }
}

// The other side is a former on a term and a metavariable, which the first side holds only deeper down, if at
// all.
static void file_scrutinizing(Equations *equations, RuleId id, Term side, Term other) {
  const Theory *theory = equations->theory;
  Node eliminator = theory_node(theory, side), action = theory_node(theory, other);
  if (node_is_variable(action) || eliminator.head == action.head) return;
  const Phrase *phrase = &theory->rules.items[action.head].phrase;
  if (phrase->written_count != 2) return;
  Term body = action.args[phrase->written[1]], filling = action.args[phrase->written[0]];
  bool body_last = node_is_variable(theory_node(theory, body));
  if (body_last == node_is_variable(theory_node(theory, filling))) return;
  for (uint32_t i = 0; i < eliminator.arity; i++)
    if (eliminator.args[i] == (body_last ? body : filling)) return;
  file_rule(equations, LIST_SCRUTINIZES, side, id);
}

// Whether the right side keeps a compound part of the left, as a fixed point does when it unfolds.
static bool right_keeps_part(Equations *equations, const Statement *rule) {
  Theory *theory = equations->theory;
  Term parts[MAX_ARITY];
  uint32_t count = 0;
  subterms_list(theory, &equations->subterms, rule->left, true);
  for (uint32_t i = 0; i < equations->subterms.found.count && count < MAX_ARITY; i++) {
    Term part = equations->subterms.found.items[i];
    Node node = theory_node(theory, part);
    if (!node_is_variable(node) && theory->rules.items[node.head].phrase.written_count) parts[count++] = part;
  }
  subterms_list(theory, &equations->subterms, rule->right, true);
  for (uint32_t i = 0; i < count; i++)
    if (parts[i] != rule->right && subterms_has(&equations->subterms, parts[i])) return true;
  return false;
}

static EquationUse judge_use(Equations *equations, const Statement *rule, Equation *equation) {
  Node left = theory_node(equations->theory, rule->left), right = theory_node(equations->theory, rule->right);
  bool determined = variables_follow(equations, rule, equation->left, equation->right);
  if (!node_is_variable(left)) {
    equation->loops = right_holds_left(equations, rule);
    return determined && !equation->loops ? USE_EAGER : USE_ON_DEMAND;
  }
  equation->loops = variables_have(equation->right, left.head - FIRST_VARIABLE);
  if (equation->loops) return USE_ON_DEMAND;
  if (determined) return USE_BY_SORT;
  return node_is_variable(right) ? USE_IRRELEVANCE : USE_ON_DEMAND;
}

static void file_equation(Equations *equations, RuleId id) {
  Theory *theory = equations->theory;
  const Statement *rule = theory_statement(theory, id);
  Equation *equation = &equations->rules.items[id];
  equation->left = subterms_variables(theory, &equations->subterms, rule->left);
  equation->right = subterms_variables(theory, &equations->subterms, rule->right);
  equation->use = judge_use(equations, rule, equation);
  file_rule(equations, LIST_SIDE, rule->left, id);
  file_rule(equations, LIST_SIDE, rule->right, id);
  file_bare_side(equations, id, rule->left, equation->right);
  file_bare_side(equations, id, rule->right, equation->left);
  file_scrutinizing(equations, id, rule->left, rule->right);
  file_scrutinizing(equations, id, rule->right, rule->left);
  if (equation->use == USE_EAGER) {
    file_eager(equations, id, rule->left);
    equation->unfolds = right_keeps_part(equations, rule);
  } else if (equation->use == USE_ON_DEMAND) {
    file_rule(equations, LIST_ON_DEMAND, rule->left, id);
    file_rule(equations, LIST_ON_DEMAND, rule->right, id);
  } else {
    Term sort = rule->premises[theory_node(theory, rule->left).head - FIRST_VARIABLE];
    file_rule(equations, equation->use == USE_BY_SORT ? LIST_BY_SORT : LIST_IRRELEVANCE, sort, id);
    file_rule(equations, LIST_COLLAPSES, rule->right, id);
  }
}

// The length of the longest chain of bases below each language.
static void update_heights(Equations *equations) {
  const Theory *theory = equations->theory;
  while (equations->heights.count < theory->languages.count) {
    const LanguageInfo *language = &theory->languages.items[equations->heights.count];
    uint32_t height = 0;
    for (uint32_t i = 0; i < language->base_count; i++)
      if (equations->heights.items[language->bases[i]] >= height)
        height = equations->heights.items[language->bases[i]] + 1;
    PUSH(theory->memory, equations->heights, height);
  }
}

void equations_update(Equations *equations) {
  Theory *theory = equations->theory;
  update_heights(equations);
  for (RuleId id = equations->rules.count; id < theory->rules.count; id++) {
    PUSH(theory->memory, equations->rules, (Equation){.use = USE_FORMER});
    const Statement *rule = theory_statement(theory, id);
    if (rule->kind == RULE_TERM) file_rule(equations, LIST_PRODUCERS, rule->sort, id);
    if (rule->kind >= RULE_EQUATION) file_equation(equations, id);
  }
}

bool equations_before(const Equations *equations, RuleId rule, RuleId other) {
  const Kernel *kernel = &equations->theory->kernel;
  LanguageId first = kernel->rules.items[rule].language, second = kernel->rules.items[other].language;
  if (first == second) return rule < other;
  if (equations->heights.items[first] != equations->heights.items[second])
    return equations->heights.items[first] < equations->heights.items[second];
  int order = strcmp(kernel->languages.items[first].name, kernel->languages.items[second].name);
  return order ? order < 0 : rule < other;
}

static uint32_t list_start(const Equations *equations, ListKind kind, uint32_t head) {
  return head < equations->rules.count ? equations->rules.items[head].lists[kind] : 0;
}

bool equations_any(const Equations *equations, Scope scope, ListKind kind, uint32_t head) {
  for (uint32_t at = list_start(equations, kind, head); at; at = equations->links.items[at - 1].next)
    if (kernel_in_scope(&equations->theory->kernel, scope, equations->links.items[at - 1].rule)) return true;
  return false;
}

static void append_in_scope(const Equations *equations, Scope scope, uint32_t list, RuleList *out) {
  for (uint32_t at = list; at; at = equations->links.items[at - 1].next) {
    RuleId rule = equations->links.items[at - 1].rule;
    if (kernel_in_scope(&equations->theory->kernel, scope, rule)) PUSH(equations->theory->memory, *out, rule);
  }
}

// Lists run from the newest rule back, so turning one round nearly sorts it.
void equations_sort(const Equations *equations, RuleId *rules, uint32_t count) {
  for (uint32_t i = 0; i < count / 2; i++) {
    RuleId rule = rules[i];
    rules[i] = rules[count - 1 - i];
    rules[count - 1 - i] = rule;
  }
  for (uint32_t i = 1; i < count; i++) {
    RuleId rule = rules[i];
    uint32_t at = i;
    for (; at && equations_before(equations, rule, rules[at - 1]); at--) rules[at] = rules[at - 1];
    rules[at] = rule;
  }
}

void equations_list(const Equations *equations, Scope scope, ListKind kind, uint32_t head, RuleList *out) {
  uint32_t first = out->count;
  append_in_scope(equations, scope, list_start(equations, kind, head), out);
  if (out->count > first + 1) equations_sort(equations, out->items + first, out->count - first);
}

void equations_for(const Equations *equations, Scope scope, Term term, RuleList *out) {
  Node node = theory_node(equations->theory, term);
  if (!list_start(equations, LIST_EAGER, node.head)) return;
  uint32_t first = out->count;
  append_in_scope(equations, scope, list_start(equations, LIST_UNKEYED, node.head), out);
  uint64_t keys = equations->rules.items[node.head].keys;
  for (uint32_t i = 0; keys; i++, keys >>= 1) {
    if (!(keys & 1)) continue;
    uint32_t head = theory_node(equations->theory, node.args[i]).head;
    // Any pattern of its sort may stand for a collapsed argument.
    if (equations_any(equations, scope, LIST_COLLAPSES, head)) {
      out->count = first;
      append_in_scope(equations, scope, list_start(equations, LIST_EAGER, node.head), out);
      break;
    }
    append_in_scope(equations, scope, map_get(&equations->keyed, argument_key(node.head, i, head)), out);
  }
  if (out->count > first + 1) equations_sort(equations, out->items + first, out->count - first);
}
