// The left side of an eliminator's eta law, `split v (x y. e{pair x y})`, fits no first-order match. So e is
// guessed: the body, with one new variable where `pair x y` was. Nothing here shows an equation to the
// kernel.
#include "prove/wiring.h"

#include <string.h>

typedef struct {
  Wirer *w;
  Term filling;   // `pair x y`
  uint32_t width; // of its context
  Term part;      // the context of the new variable
} Hollowing;

// Takes the filling's wires, which start at `first`, out of the parts, and puts the new variable at the end.
static Parts hollowed_parts(const Hollowing *job, Term context, uint32_t first) {
  Parts parts = wiring_parts(job->w, context);
  parts.count -= job->width;
  memmove(parts.items + first, parts.items + first + job->width, (parts.count - first) * sizeof(Term));
  parts.items[parts.count++] = job->part;
  return parts;
}

// The term, whose wire number `inner` comes from number `outer` of the result's context.
static Term with_wire_moved(Wirer *w, Term term, uint32_t outer, uint32_t inner) {
  Parts target = wiring_parts(w, wiring_source(w, term)), source = target;
  WireOrder order = {.count = target.count};
  for (uint32_t i = 0; i < order.count; i++) {
    uint32_t others = i - (i > inner);
    order.from[i] = (uint8_t)(i == inner ? outer : others + (others >= outer));
    source.items[order.from[i]] = target.items[i];
  }
  return wiring_act(w, wiring_for(w, &source, order), term);
}

static Term hollowed(const Hollowing *job, Term term, uint32_t first);

static Term hollowed_under_wiring(const Hollowing *job, Term wiring, Term rest, uint32_t first) {
  Wirer *w = job->w;
  WireOrder order = wiring_order(w, wiring), shorter = {0};
  uint32_t start = job->width ? wiring_inverse(order).from[first] : 0;
  for (uint32_t i = 0; i < order.count; i++) {
    bool is_taken = order.from[i] >= first && order.from[i] < first + job->width;
    if (is_taken && i != start + order.from[i] - first) return NO_TERM;
    if (!is_taken)
      shorter.from[shorter.count++] = (uint8_t)(order.from[i] - (order.from[i] < first ? 0 : job->width));
  }
  rest = hollowed(job, rest, start);
  if (!rest) return NO_TERM;
  shorter.from[shorter.count] = (uint8_t)shorter.count;
  shorter.count++;
  Parts source = hollowed_parts(job, wiring_source(w, wiring), first);
  return wiring_act(w, wiring_for(w, &source, shorter), rest);
}

// The former with the new variable last in one of the contexts that it joins, where the filling is at
// `first`.
static Term hollowed_within(const Hollowing *job, Node node, Term joined, uint32_t first) {
  Wirer *w = job->w;
  Theory *theory = w->prover->theory;
  uint32_t premise = wiring_node(w, joined).head - FIRST_VARIABLE, changed = 0;
  Parts own = hollowed_parts(job, node.args[premise], first);
  Term args[MAX_ARITY];
  memcpy(args, node.args, node.arity * sizeof *args);
  for (uint32_t i = 0; i < node.arity; i++) {
    if (wiring_action(w, node.args[i]) == NO_ID) continue;
    Parts stated = wiring_parts(w, wiring_context_in(w, theory_statement(theory, node.head)->premises[i]));
    uint32_t at = 0, offset = 0;
    for (; at < stated.count && stated.items[at] != joined; at++)
      offset += wiring_parts(w, term_instantiate(theory_terms(theory), stated.items[at], node.args)).count;
    if (at == stated.count) continue;
    Term inner = hollowed(job, node.args[i], offset + first);
    if (!inner) return NO_TERM;
    args[i] =
        with_wire_moved(w, inner, offset + own.count - 1, wiring_parts(w, wiring_source(w, inner)).count - 1);
    changed++;
  }
  if (!changed) return NO_TERM;
  args[premise] = wiring_joined(w, &own, 0, own.count);
  Term term = term_make(theory_terms(theory), node.head, args, node.arity);
  return derive_formed(w->prover->rewriter, term) ? term : NO_TERM;
}

static Term hollowed_former(const Hollowing *job, Node node, uint32_t first) {
  Wirer *w = job->w;
  Parts joined = wiring_joined_premises(w, node.head);
  for (uint32_t i = 0, offset = 0; i < joined.count; i++) {
    uint32_t end =
        offset + wiring_parts(w, node.args[wiring_node(w, joined.items[i]).head - FIRST_VARIABLE]).count;
    Term term = !job->width || (offset <= first && first + job->width <= end)
                    ? hollowed_within(job, node, joined.items[i], job->width ? first - offset : 0)
                    : NO_TERM;
    if (term)
      return with_wire_moved(w, term, wiring_parts(w, wiring_source(w, term)).count - 1, end - job->width);
    offset = end;
  }
  return NO_TERM;
}

// The term with the new variable for the filling, in the context that hollowed_parts gives; or NO_TERM.
static Term hollowed(const Hollowing *job, Term term, uint32_t first) {
  Wirer *w = job->w;
  Node node = wiring_node(w, term);
  if (term == job->filling) return wiring_constant(w, w->roles->head, job->part);
  if (node_is_variable(node) || wiring_parts(w, wiring_source(w, term)).count == MAX_WIRES) return NO_TERM;
  if (++w->nesting > WIRING_NESTING || !rewriter_spend(w->prover->rewriter)) wiring_give_up(w);
  bool is_wired = node.head == wiring_action(w, term) && wiring_is_pure(w, wiring_operand(w, term, 0));
  term = is_wired ? hollowed_under_wiring(job, wiring_operand(w, term, 0), wiring_operand(w, term, 1), first)
                  : hollowed_former(job, node, first);
  w->nesting--;
  return term;
}

// The `supply` in a pattern `e{...}` that replaces one variable; or NO_TERM.
static Term supplied_in(Wirer *w, Term pattern) {
  Node node = wiring_node(w, pattern);
  if (node_is_variable(node) || node.head != wiring_action(w, pattern) ||
      !node_is_variable(wiring_node(w, wiring_operand(w, pattern, 1))))
    return NO_TERM;
  Term sub = wiring_operand(w, pattern, 0);
  if (!wiring_is(w, sub, w->roles->tensor) || !wiring_is(w, wiring_operand(w, sub, 0), w->roles->identity))
    return NO_TERM;
  sub = wiring_operand(w, sub, 1);
  return wiring_is(w, sub, w->roles->supply) ? sub : NO_TERM;
}

bool wiring_match_eta(Wirer *w, Match *match, Term term) {
  Rewriter *rewriter = w->prover->rewriter;
  Node stated = wiring_node(w, match->statement->left), node = wiring_node(w, term);
  uint32_t at = NO_ID;
  for (uint32_t i = 0; i < stated.arity; i++)
    if (supplied_in(w, stated.args[i]))
      at = i;
    else if (!wiring_match(w, match, stated.args[i], node.args[i], true))
      return false;
  if (at == NO_ID || w->roles->head == NO_ID) return false;
  uint32_t body = wiring_node(w, wiring_operand(w, stated.args[at], 1)).head - FIRST_VARIABLE;
  for (uint32_t i = 0; i < match->statement->arity; i++)
    if (!match->values[i] != (i == body)) return false;
  // The filling may not mention e, and the kernel refuses it if it does.
  match->values[body] = term;
  Term supply = match_instance(rewriter, match, supplied_in(w, stated.args[at]));
  if (!derive_formed(rewriter, supply)) return false;
  Hollowing job = {w, wiring_tidy(w, wiring_operand(w, supply, 0)),
                   wiring_parts(w, wiring_source(w, supply)).count, wiring_target(w, supply)};
  uint32_t width = wiring_parts(w, wiring_source(w, node.args[at])).count;
  match->values[body] = width < job.width ? NO_TERM : hollowed(&job, node.args[at], width - job.width);
  return match->values[body];
}
