// Brings linear terms to canonical form: substitutions go in, wirings come out, and the language's own
// equations apply to what is left. Each function here that returns a canonical form returns `act wiring
// rest`, even if the wiring is an identity.
#include "prove/wiring.h"

#include <string.h>

static Term canonical_form(Wirer *w, Term term);

static Term wires_of(const Wirer *w, Term form) { return wiring_operand(w, form, 0); }
static Term rest_of(const Wirer *w, Term form) { return wiring_operand(w, form, 1); }

static Term with_no_wiring(Wirer *w, Term rest) {
  return WIRING_CHAIN(w, rest, wiring_act(w, wiring_identity(w, wiring_source(w, rest)), rest));
}

// Equal to `act sub term`, where the term equals the action `form`: one action, of the composite.
static Term merge_actions(Wirer *w, Term sub, Term term, Term form) {
  Term inner = wires_of(w, form), rest = rest_of(w, form);
  return WIRING_CHAIN(w, wiring_act(w, sub, term), wiring_act(w, sub, form),
                      wiring_act(w, wiring_then(w, sub, inner), rest),
                      wiring_act(w, wiring_sequence(w, sub, inner), rest));
}

// Equal to a tensor whose halves have these canonical forms.
static Term merge_halves(Wirer *w, Term tensor, Term left, Term right) {
  Term wires = wiring_beside(w, wires_of(w, left), wires_of(w, right));
  Term rest = wiring_beside(w, rest_of(w, left), rest_of(w, right));
  return WIRING_CHAIN(w, tensor, wiring_beside(w, left, right), wiring_then(w, wires, rest),
                      wiring_then(w, wiring_row(w, wires), wiring_row(w, rest)));
}

// Equal to `compose row tensor`: the tensor of what each half of the row does to each half of that.
static Term compose_by_halves(Wirer *w, Term row, Term tensor) {
  Term left = wiring_operand(w, tensor, 0), right = wiring_operand(w, tensor, 1);
  Term halves = wiring_split(w, row, wiring_parts(w, wiring_source(w, left)).count);
  return WIRING_CHAIN(w, wiring_then(w, row, tensor), wiring_then(w, halves, tensor),
                      wiring_beside(w, wiring_then(w, wiring_operand(w, halves, 0), left),
                                    wiring_then(w, wiring_operand(w, halves, 1), right)));
}

// The canonical form of `compose row wiring`, by naturality.
static Term slide_row(Wirer *w, Term row, Term wiring) {
  Term whole = wiring_then(w, row, wiring);
  if (wiring_is(w, row, w->roles->identity))
    return WIRING_CHAIN(w, whole, wiring,
                        wiring_then(w, wiring, wiring_identity(w, wiring_target(w, wiring))));
  if (wiring_is(w, wiring, w->roles->identity)) return with_no_wiring(w, WIRING_CHAIN(w, whole, row));
  Term first = wiring_operand(w, wiring, 0), second = wiring_operand(w, wiring, 1);
  if (wiring_is(w, wiring, w->roles->compose)) {
    Term slid = slide_row(w, row, first), later = wiring_then(w, rest_of(w, slid), second);
    WIRING_CHAIN(w, whole, wiring_then(w, wiring_then(w, row, first), second), wiring_then(w, slid, second),
                 wiring_then(w, wires_of(w, slid), later));
    return merge_actions(w, wires_of(w, slid), later, slide_row(w, rest_of(w, slid), second));
  }
  if (wiring_is(w, wiring, w->roles->tensor)) {
    Term halves = compose_by_halves(w, row, wiring);
    Term left = slide_row(w, wires_of(w, wiring_operand(w, halves, 0)), first);
    return merge_halves(w, halves, left, slide_row(w, wires_of(w, wiring_operand(w, halves, 1)), second));
  }
  Term halves = wiring_split(w, row, wiring_parts(w, first).count);
  Term left = wiring_operand(w, halves, 0), right = wiring_operand(w, halves, 1),
       swapped = wiring_beside(w, right, left);
  Term exchange = wiring_exchange(w, wiring_source(w, left), wiring_source(w, right));
  return WIRING_CHAIN(w, whole, wiring_then(w, halves, wiring), wiring_then(w, exchange, swapped),
                      wiring_then(w, exchange, wiring_row(w, swapped)));
}

// The other side of an equation that has this very term as a side, and starts like it; or NO_TERM.
static Term through_former(Wirer *w, Term acted) {
  RuleRange rules = prover_take_rules(w->prover, LIST_SIDE, acted);
  uint32_t former = wiring_node(w, rest_of(w, acted)).head;
  Term result = NO_TERM;
  for (uint32_t i = rules.first; i < rules.end && !result; i++) {
    Match match;
    match_begin(w->prover->rewriter, &match, prover_rule_at(w->prover, i), MATCH_RAW);
    Term left = match.statement->left, right = match.statement->right;
    if (wiring_is(w, right, former) && wiring_match(w, &match, left, acted, false) &&
        wiring_instance(w, &match, &left, &right) && left == acted)
      result = right;
  }
  prover_return_rules(w->prover, rules);
  return result;
}

Parts wiring_joined_premises(Wirer *w, RuleId former) {
  Parts parts = wiring_parts(w, wiring_context_in(w, theory_statement(w->prover->theory, former)->sort));
  for (uint32_t i = 0; i < parts.count; i++)
    if (!node_is_variable(wiring_node(w, parts.items[i]))) parts.count = 0;
  return parts;
}

static uint32_t premise_of_part(const Wirer *w, Term part) {
  return wiring_node(w, part).head - FIRST_VARIABLE;
}

// One step of `act row rest` towards the leaves, or NO_TERM.
static Term push_row_once(Wirer *w, Term row, Term rest) {
  Node node = wiring_node(w, rest);
  Term whole = wiring_act(w, row, rest);
  if (node_is_variable(node)) return NO_TERM;
  if (node.head == w->roles->tensor) return compose_by_halves(w, row, rest);
  if (node.head == w->roles->head)
    return wiring_is(w, row, w->roles->supply) ? WIRING_CHAIN(w, whole, wiring_operand(w, row, 0)) : NO_TERM;
  Parts premises = wiring_joined_premises(w, node.head);
  Term pieces = NO_TERM, remaining = row;
  for (uint32_t i = 0; i < premises.count; i++) {
    Term piece = remaining;
    if (i + 1 < premises.count) {
      Term halves =
          wiring_split(w, remaining, wiring_parts(w, node.args[premise_of_part(w, premises.items[i])]).count);
      piece = wiring_operand(w, halves, 0);
      remaining = wiring_operand(w, halves, 1);
    }
    pieces = pieces ? wiring_beside(w, pieces, piece) : piece;
  }
  if (!pieces) return NO_TERM;
  return through_former(w, WIRING_CHAIN(w, whole, wiring_act(w, wiring_regroup(w, row, pieces), rest)));
}

// The canonical form of `act row rest`.
static Term push_row(Wirer *w, Term row, Term rest) {
  Term whole = wiring_act(w, row, rest), shorter = wiring_sequence(w, row, rest);
  if (shorter != whole) return with_no_wiring(w, shorter);
  if (!wiring_is(w, rest, wiring_action(w, rest))) {
    Term pushed = push_row_once(w, row, rest);
    return pushed ? canonical_form(w, pushed) : with_no_wiring(w, whole);
  }
  Term leaf = rest_of(w, rest), composite = wiring_then(w, row, wires_of(w, rest)),
       form = canonical_form(w, composite);
  return WIRING_CHAIN(w, whole, wiring_act(w, composite, leaf), wiring_act(w, form, leaf),
                      wiring_act(w, wires_of(w, form), wiring_act(w, rest_of(w, form), leaf)));
}

// The canonical form of `act sub rest`, given that of the substitution.
static Term act_in_two_steps(Wirer *w, Term sub, Term form, Term rest, Term pushed) {
  Term inner = wiring_act(w, rest_of(w, form), rest);
  WIRING_CHAIN(w, wiring_act(w, sub, rest), wiring_act(w, form, rest),
               wiring_act(w, wires_of(w, form), inner));
  return merge_actions(w, wires_of(w, form), inner, pushed);
}

static Term canonical_action(Wirer *w, Term sub, Term term) {
  Term outer = canonical_form(w, sub), inner = canonical_form(w, term);
  Term row = rest_of(w, outer), rest = rest_of(w, inner), slid = slide_row(w, row, wires_of(w, inner));
  merge_actions(w, row, term, inner);
  Term pushed = push_row(w, rest_of(w, slid), rest);
  return act_in_two_steps(w, sub, outer, term,
                          act_in_two_steps(w, wiring_then(w, row, wires_of(w, inner)), slid, rest, pushed));
}

// The wires from `first` on, as many as the context has, in the order in which the target has them.
static Term wiring_of_stretch(Wirer *w, WireOrder order, uint32_t first, Term context) {
  Parts parts = wiring_parts(w, context);
  WireOrder own = {0};
  for (uint32_t i = 0; i < order.count; i++)
    if (order.from[i] >= first && order.from[i] < first + parts.count)
      own.from[own.count++] = (uint8_t)(order.from[i] - first);
  return wiring_for(w, &parts, own);
}

// Lets each joined premise of the argument's context be in the order in which the argument uses it, unless an
// earlier argument has chosen. `outer` has the wirings that do so, by premise. Returns the argument that is
// left.
static Term factor_argument(Wirer *w, Node node, uint32_t at, const Parts *joined, Term *outer) {
  Theory *theory = w->prover->theory;
  Term form = canonical_form(w, node.args[at]), rest = rest_of(w, form), lifted = NO_TERM;
  WireOrder order = wiring_order(w, wires_of(w, form));
  Parts stated = wiring_parts(w, wiring_context_in(w, theory_statement(theory, node.head)->premises[at]));
  for (uint32_t i = 0, first = 0; i < stated.count; i++) {
    Term context = wiring_tidy(w, term_instantiate(theory_terms(theory), stated.items[i], node.args));
    Term piece = wiring_identity(w, context);
    for (uint32_t j = 0; j < joined->count; j++) {
      if (joined->items[j] != stated.items[i]) continue;
      Term *chosen = &outer[premise_of_part(w, stated.items[i])];
      piece = *chosen = *chosen ? *chosen : wiring_of_stretch(w, order, first, context);
    }
    lifted = lifted ? wiring_beside(w, lifted, piece) : piece;
    first += wiring_parts(w, context).count;
  }
  if (!lifted) lifted = wiring_identity(w, wiring_source(w, form));
  WireOrder undo = wiring_inverse(wiring_order(w, lifted));
  for (uint32_t i = 0; i < order.count; i++) order.from[i] = undo.from[order.from[i]];
  Parts between = wiring_parts(w, wiring_target(w, lifted));
  Term inner = wiring_for(w, &between, order), argument = wiring_sequence(w, inner, rest),
       row = wiring_row(w, lifted);
  Term composite = wiring_sequence(w, row, inner);
  if (!kernel_equal(&theory->kernel, composite, wires_of(w, form))) {
    wiring_sort(w, composite);
    wiring_sort(w, wires_of(w, form));
  }
  WIRING_CHAIN(w, wiring_act(w, lifted, argument), wiring_act(w, row, argument),
               merge_actions(w, row, argument, wiring_act(w, inner, rest)), form);
  wiring_sequence(w, row, argument);
  return argument;
}

// The canonical form of a former, but for equations at its root.
static Term pull_wirings(Wirer *w, Term term) {
  Node node = wiring_node(w, term);
  Parts joined = wiring_joined_premises(w, node.head);
  Term args[MAX_ARITY], outer[MAX_ARITY], whole = NO_TERM;
  memset(outer, 0, node.arity * sizeof *outer);
  for (uint32_t i = 0; i < node.arity; i++)
    args[i] =
        wiring_action(w, node.args[i]) == NO_ID ? node.args[i] : factor_argument(w, node, i, &joined, outer);
  for (uint32_t i = 0; i < joined.count; i++) {
    uint32_t at = premise_of_part(w, joined.items[i]);
    Term piece = outer[at] ? outer[at] : wiring_identity(w, args[at]);
    args[at] = wiring_target(w, piece);
    whole = whole ? wiring_beside(w, whole, piece) : piece;
  }
  Term rest = wiring_make(w, node.head, args);
  if (!whole || wiring_is(w, wiring_row(w, whole), w->roles->identity))
    return with_no_wiring(w, WIRING_CHAIN(w, term, rest));
  Term acted = wiring_act(w, whole, rest), pushed = through_former(w, acted);
  if (!pushed) wiring_give_up(w);
  return WIRING_CHAIN(w, term, pushed, acted, wiring_act(w, wiring_row(w, whole), rest));
}

// What the equation makes of a former with canonical arguments, or NO_TERM. Its left side need only be the
// same up to wirings.
static Term rewrite_up_to_wiring(Wirer *w, RuleId equation, Term rest) {
  Match match;
  match_begin(w->prover->rewriter, &match, equation, MATCH_RAW);
  Term left = NO_TERM, right = NO_TERM;
  const Rewriter *rewriter = w->prover->rewriter;
  if (rewriter->allows && !rewriter->allows(rewriter->hook_state, &match)) return NO_TERM;
  if (!wiring_match(w, &match, match.statement->left, rest, true)) {
    match_begin(w->prover->rewriter, &match, equation, MATCH_RAW);
    if (!wiring_match_eta(w, &match, rest)) return NO_TERM;
  }
  if (!wiring_instance(w, &match, &left, &right)) return NO_TERM;
  if (left == rest) return right;
  Term form = pull_wirings(w, left);
  if (rest_of(w, form) != rest) return NO_TERM;
  Parts source = wiring_parts(w, wiring_source(w, rest));
  Term undo = wiring_for(w, &source, wiring_inverse(wiring_order(w, wires_of(w, form))));
  Term merged = merge_actions(w, undo, right, form);
  WIRING_CHAIN(w, merged, wiring_act(w, wiring_sort(w, wires_of(w, merged)), rest), rest);
  return wiring_act(w, undo, right);
}

static Term canonical_former(Wirer *w, Term term) {
  Term form = pull_wirings(w, term), rest = rest_of(w, form), result = NO_TERM;
  if (wiring_is(w, rest, w->roles->supply) && wiring_is(w, wiring_operand(w, rest, 0), w->roles->head))
    result = WIRING_CHAIN(w, rest, wiring_identity(w, wiring_source(w, rest)));
  RuleRange rules = prover_take_rules(w->prover, LIST_EAGER, rest);
  for (uint32_t i = rules.first; i < rules.end && !result; i++)
    result = rewrite_up_to_wiring(w, prover_rule_at(w->prover, i), rest);
  prover_return_rules(w->prover, rules);
  return result ? merge_actions(w, wires_of(w, form), rest, canonical_form(w, result)) : form;
}

static Term canonical_form(Wirer *w, Term term) {
  Term form = map_get(&w->canonical, term);
  if (form) return form;
  if (++w->nesting > WIRING_NESTING) wiring_give_up(w);
  if (node_is_variable(wiring_node(w, term))) {
    form = with_no_wiring(w, term);
  } else if (wiring_is_pure(w, term)) {
    form = WIRING_CHAIN(w, term, wiring_then(w, term, wiring_identity(w, wiring_target(w, term))));
  } else if (wiring_is(w, term, w->roles->tensor)) {
    Term left = canonical_form(w, wiring_operand(w, term, 0));
    form = merge_halves(w, term, left, canonical_form(w, wiring_operand(w, term, 1)));
  } else if (wiring_is(w, term, wiring_action(w, term))) {
    form = canonical_action(w, wires_of(w, term), rest_of(w, term));
  } else {
    form = canonical_former(w, term);
  }
  w->nesting--;
  return wiring_remember(w, &w->canonical, term, form);
}

// The canonical form with its wiring sorted, and without it if it is an identity. A term of a sort with no
// action gets that in its arguments.
static Term finished_form(Wirer *w, Term term) {
  if (wiring_action(w, term) != NO_ID) {
    Term form = canonical_form(w, wiring_tidy(w, term)), sorted = wiring_sort(w, wires_of(w, form));
    WIRING_CHAIN(w, form, wiring_act(w, sorted, rest_of(w, form)));
    return wiring_sequence(w, sorted, rest_of(w, form));
  }
  Node node = wiring_node(w, term);
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < node.arity; i++)
    args[i] = wiring_action(w, node.args[i]) == NO_ID ? wiring_tidy(w, node.args[i])
                                                      : finished_form(w, node.args[i]);
  Term rebuilt = term_make(theory_terms(w->prover->theory), node.head, args, node.arity);
  if (rebuilt != term && !derive_step(w->prover->rewriter, STEP_CONGRUENCE, term, rebuilt)) wiring_give_up(w);
  return rebuilt;
}

static WiringOutcome finish_or_give_up(Wirer *w, Term *terms, uint32_t count) {
  if (setjmp(w->escape)) return WIRING_UNFINISHED;
  for (uint32_t i = 0; i < count; i++) terms[i] = finished_form(w, terms[i]);
  return WIRING_DONE;
}

WiringOutcome wiring_normalize(Prover *prover, Term *terms, uint32_t count) {
  const Calculi *calculi = prover_calculi(prover);
  uint32_t linear = calculi_linear(calculi), candidates = prover->rewriter->candidates.count;
  if (linear == NO_ID) return WIRING_ABSENT;
  Wirer w = {.prover = prover, .roles = &calculi->items[linear]};
  WiringOutcome outcome = finish_or_give_up(&w, terms, count);
  prover->rewriter->candidates.count = candidates;
  Map *results[] = {&w.tidied, &w.rows, &w.sorted, &w.canonical};
  for (size_t i = 0; i < sizeof results / sizeof *results; i++) map_clear(prover->theory->memory, results[i]);
  return outcome;
}
