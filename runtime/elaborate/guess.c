// Equations that unification alone leaves open, such as `action d ?A = B`.
#include "elaborate/state.h"
#include "rewrite/engine.h"

enum { PATTERN_FUEL = 200 };

// How many of the last variables a normal substitution keeps as they are, as one does that went under
// binders.
static uint32_t variables_kept(Elaborator *el, uint32_t calculus, Term sub, const Tree *tree) {
  RuleId snoc = el->calculi.items[calculus].snoc;
  Term context = elab_context(el, calculus, elab_sort_of(el, sub));
  uint32_t count = 0, rest = 0, value = 0;
  if (snoc == NO_ID || !elab_operands(el, calculus, snoc, &rest, &value)) return 0;
  for (; elab_head(el, sub) == snoc; count++, sub = elab_node(el, sub).args[rest]) {
    Term variable = elab_variable(el, calculus, context, count, tree);
    if (!variable || elab_normal(el, variable) != elab_node(el, sub).args[value]) break;
  }
  return count;
}

// Undoes a weakening, under the `kept` last variables, with a substitution that sends the lost variables
// anywhere. If the result does not depend on where, it is the only solution.
static Term strengthened(Elaborator *el, uint32_t calculus, Term term, Term base, uint32_t kept,
                         const Tree *tree) {
  Term context = elab_context(el, calculus, elab_sort_of(el, term));
  if (!context || !base) return NO_TERM;
  uint32_t length = elab_extent(el, calculus, context).length,
           shorter = elab_extent(el, calculus, base).length;
  if (length <= shorter) return NO_TERM;
  uint32_t first = el->stack.count;
  for (uint32_t i = 0; i < kept + length - shorter; i++) {
    context = elab_as_extension(el, calculus, context, tree);
    PUSH(el->memory, el->stack, context);
    context = elab_shorter(el, calculus, context);
  }
  Term undo = elab_weakening(el, calculus, base, kept, tree);
  while (el->stack.count > first) {
    uint32_t index = --el->stack.count - first;
    Term target = el->stack.items[el->stack.count], value = NO_TERM;
    undo = elab_snoc(el, calculus, undo, target, &value, tree);
    Term variable = undo && index < kept ? elab_variable(el, calculus, base, index, tree) : NO_TERM;
    if (variable) elab_unknown(el, value)->value = variable;
  }
  term = elab_act(el, calculus, undo, term, tree);
  return term ? elab_normal(el, term) : NO_TERM;
}

bool elab_strengthen(Elaborator *el, Term weakened, Term other, Origin origin) {
  Node node = elab_node(el, weakened);
  if (node_is_variable(node) || elab_has_unknowns(el, other) || !elab_rule(el, node.head)->sort) return false;
  for (uint32_t calculus = 0; calculus < el->calculi.count; calculus++) {
    const Action *action =
        calculus_action(&el->calculi.items[calculus], elab_head(el, elab_rule(el, node.head)->sort));
    uint32_t sub = 0, operand = 0;
    if (!action || action->former != node.head || !elab_operands(el, calculus, node.head, &sub, &operand))
      continue;
    Term unknown = node.args[operand];
    if (!elab_is_unknown(el, unknown) || elab_has_unknowns(el, node.args[sub])) continue;
    Term base = elab_context(el, calculus, elab_sort_of(el, unknown));
    Term solution = strengthened(el, calculus, other, base,
                                 variables_kept(el, calculus, node.args[sub], origin.tree), origin.tree);
    if (!solution || elab_has_unknowns(el, solution)) continue;
    Term again = elab_act(el, calculus, node.args[sub], solution, origin.tree);
    if (!again || elab_normal(el, again) != other) continue;
    PUSH(el->memory, el->pairs, (PendingPair){unknown, solution});
    return true;
  }
  return false;
}

static void unify_arguments(Elaborator *el, Term left, Term right, Origin origin) {
  Node a = elab_node(el, left), b = elab_node(el, right);
  for (uint32_t i = 0; i < a.arity; i++) elab_unify(el, a.args[i], b.args[i], origin);
}

static bool guess_injective(Elaborator *el, Term left, Term right, Origin origin) {
  Node a = elab_node(el, left), b = elab_node(el, right);
  if (a.head != b.head) return false;
  for (uint32_t i = 0; i < a.arity; i++)
    if (!elab_compatible(el, a.args[i], b.args[i])) return false;
  unify_arguments(el, left, right, origin);
  return true;
}

static bool could_match(const Elaborator *el, Term pattern, Term term, uint32_t *fuel) {
  Node a = elab_node(el, pattern), b = elab_node(el, term);
  if (node_is_variable(a) || elab_is_unknown(el, term) || !*fuel) return true;
  --*fuel;
  if (a.head != b.head) return false;
  for (uint32_t i = 0; i < a.arity; i++)
    if (!could_match(el, a.args[i], b.args[i], fuel)) return false;
  return true;
}

// The one axiom that could rewrite `stuck` to `other`, or NO_ID.
static RuleId only_bridge(const Elaborator *el, Term stuck, Term other) {
  const Kernel *kernel = &el->theory->kernel;
  RuleId found = NO_ID;
  for (RuleId rule = 0; rule < kernel->rules.count; rule++) {
    const Statement *equation = elab_rule(el, rule);
    uint32_t fuel = PATTERN_FUEL;
    if (equation->kind != RULE_EQUATION || elab_head(el, equation->left) != elab_head(el, stuck) ||
        !kernel_in_scope(kernel, el->scope, rule) || !could_match(el, equation->left, stuck, &fuel) ||
        !could_match(el, equation->right, other, &fuel))
      continue;
    if (found != NO_ID) return NO_ID;
    found = rule;
  }
  return found;
}

static bool guess_by_narrowing(Elaborator *el, Term stuck, Term other, Origin origin) {
  if (!elab_has_unknowns(el, stuck) || elab_is_unknown(el, stuck) || elab_is_unknown(el, other)) return false;
  RuleId rule = only_bridge(el, stuck, other);
  if (rule == NO_ID) return false;
  const Statement *equation = elab_rule(el, rule);
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < equation->arity; i++)
    args[i] = elab_fresh(el, term_instantiate(el->terms, equation->premises[i], args), origin.tree, NULL);
  unify_arguments(el, stuck, term_instantiate(el->terms, equation->left, args), origin);
  elab_unify(el, other, term_instantiate(el->terms, equation->right, args), origin);
  return true;
}

// The kinds of guess, safest first. Each acts on one piece of delayed work, and says whether it could.
static bool force_goal(Elaborator *el, uint32_t at) {
  if (!el->delayed.items[at].goal.tree) return false;
  el->delayed.items[at].goal.forced = true;
  PUSH(el->memory, el->ready, at);
  return true;
}

static bool force_equation(Elaborator *el, uint32_t at, bool narrow) {
  Delayed equation = el->delayed.items[at];
  if (equation.goal.tree) return false;
  el->delayed.items[at].done = true;
  Term left = elab_normal(el, equation.left), right = elab_normal(el, equation.right);
  bool moved = narrow ? guess_by_narrowing(el, left, right, equation.origin) ||
                            guess_by_narrowing(el, right, left, equation.origin)
                      : guess_injective(el, elab_zonk(el, equation.left), elab_zonk(el, equation.right),
                                        equation.origin) ||
                            guess_injective(el, left, right, equation.origin);
  el->delayed.items[at].done = moved;
  return moved;
}

static bool force_injective(Elaborator *el, uint32_t at) { return force_equation(el, at, false); }
static bool force_narrowing(Elaborator *el, uint32_t at) { return force_equation(el, at, true); }

// Whether the term is a substitution into a longer context. A weakening loses nothing, so to undo it is no
// guess.
static bool lengthens_context(Elaborator *el, Term term) {
  Node node = elab_node(el, elab_normal(el, term));
  for (uint32_t calculus = 0; calculus < el->calculi.count && !node_is_variable(node); calculus++) {
    uint32_t sub = 0, operand = 0;
    if (calculus == el->linear || !elab_rule(el, node.head)->sort ||
        !elab_operands(el, calculus, node.head, &sub, &operand))
      continue;
    Term here = elab_context(el, calculus, elab_sort_of(el, node.args[sub]));
    Term there = elab_context(el, calculus, elab_sort_of(el, node.args[operand]));
    if (here && there && elab_extent(el, calculus, here).length > elab_extent(el, calculus, there).length)
      return true;
  }
  return false;
}

static bool force_weakened(Elaborator *el, uint32_t at) {
  Delayed equation = el->delayed.items[at];
  return !equation.goal.tree &&
         (lengthens_context(el, equation.left) || lengthens_context(el, equation.right)) &&
         force_narrowing(el, at);
}

// Work that changes is delayed anew, so a cursor never needs to go back.
static bool force_next(Elaborator *el, uint32_t *cursor, bool (*force)(Elaborator *, uint32_t)) {
  while (*cursor < el->delayed.count) {
    uint32_t at = (*cursor)++;
    if (!el->delayed.items[at].done && force(el, at)) return true;
  }
  return false;
}

// A solution has the sort of its unknown. That is seldom news, so it is left until last.
static bool unify_sort_of_solution(Elaborator *el, uint32_t number) {
  Unknown unknown = el->unknowns.items[number];
  if (!unknown.value || !unknown.sort || !elab_node(el, unknown.sort).variable_bound) return false;
  Term found = elab_sort_of(el, unknown.value);
  if (!found || (!elab_has_unknowns(el, unknown.sort) && !elab_has_unknowns(el, found))) return false;
  elab_unify(el, unknown.sort, found, (Origin){unknown.tree, 0, unknown.sort, found});
  return true;
}

// Evidence is a sort with indices and no context. Any other sort has many members, and none is implied.
static Term derived_evidence(Elaborator *el, Term sort) {
  uint32_t calculi[MAX_CALCULI];
  sort = elab_normal(el, sort);
  if (elab_has_unknowns(el, sort) || !elab_node(el, sort).arity || elab_calculi_of_sort(el, sort, calculi))
    return NO_TERM;
  return witness_find(el->rewriter, sort);
}

// An argument that no sort mentions is the one metavariable of its sort, or with none, evidence that the
// rules give.
static bool find_witness(Elaborator *el, uint32_t number) {
  Unknown unknown = el->unknowns.items[number];
  if (unknown.value || !unknown.witness) return false;
  uint32_t found = 0, count = 0;
  for (uint32_t i = 0; i < el->metavariables.count; i++)
    if (elab_compatible(el, el->metavariables.items[i].sort, unknown.sort)) found = i, count++;
  if (count > 1) return false;
  Term witness = count ? term_variable(el->terms, found) : derived_evidence(el, unknown.sort);
  if (!witness) return false;
  Term sort = elab_sort_of(el, witness);
  Origin origin = {unknown.tree, 0, unknown.sort, sort};
  elab_unify(el, term_variable(el->terms, FIRST_UNKNOWN + number), witness, origin);
  elab_unify(el, unknown.sort, sort, origin);
  return true;
}

static bool next_unknown(Elaborator *el, uint32_t *cursor, bool (*solve)(Elaborator *, uint32_t)) {
  while (*cursor < el->unknowns.count)
    if (solve(el, (*cursor)++)) return true;
  return false;
}

void elab_settle(Elaborator *el) {
  uint32_t goals = 0, injective = 0, weakened = 0, narrowed = 0, sorts = 0, witnesses = 0;
  for (bool moved = true; moved && !el->failed && !el->cycle;) {
    elab_run_ready(el);
    if (el->failed) return;
    moved = force_next(el, &goals, force_goal) || force_next(el, &injective, force_injective);
    if (!moved && el->guesses) {
      moved = force_next(el, &weakened, force_weakened) || force_next(el, &narrowed, force_narrowing);
      el->guesses -= moved;
    }
    moved = moved || next_unknown(el, &sorts, unify_sort_of_solution) ||
            next_unknown(el, &witnesses, find_witness);
  }
}
