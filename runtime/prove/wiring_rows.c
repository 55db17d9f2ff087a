// Substitutions side by side: tensor is associative, has a unit, and commutes with composition.
#include "prove/wiring.h"

static bool is_identity_wiring(const Wirer *w, Term sub) { return wiring_is(w, sub, w->roles->identity); }

static bool is_empty_identity(Wirer *w, Term sub) {
  return is_identity_wiring(w, sub) && wiring_is(w, wiring_source(w, sub), w->roles->empty);
}

Term wiring_sequence(Wirer *w, Term sub, Term term) {
  Term whole = wiring_act(w, sub, term);
  return WIRING_CHAIN(w, whole,
                      is_identity_wiring(w, sub)    ? term
                      : is_identity_wiring(w, term) ? sub
                                                    : whole);
}

// A row is nested to the left. It has no empty identity among its pieces, and no two identities together.
static Term append_to_row(Wirer *w, Term row, Term sub) {
  Term whole = wiring_beside(w, row, sub);
  if (wiring_is(w, sub, w->roles->tensor)) {
    Term left = wiring_operand(w, sub, 0), right = wiring_operand(w, sub, 1);
    Term longer = append_to_row(w, row, left);
    WIRING_CHAIN(w, whole, wiring_beside(w, wiring_beside(w, row, left), right),
                 wiring_beside(w, longer, right));
    return append_to_row(w, longer, right);
  }
  if (is_empty_identity(w, row)) return WIRING_CHAIN(w, whole, sub);
  if (!is_identity_wiring(w, sub)) return whole;
  if (is_empty_identity(w, sub)) return WIRING_CHAIN(w, whole, row);
  if (is_identity_wiring(w, row)) return WIRING_CHAIN(w, whole, wiring_identity(w, wiring_source(w, whole)));
  if (!wiring_is(w, row, w->roles->tensor) || !is_identity_wiring(w, wiring_operand(w, row, 1))) return whole;
  Term start = wiring_operand(w, row, 0), last = wiring_operand(w, row, 1);
  return WIRING_CHAIN(w, whole, wiring_beside(w, start, wiring_beside(w, last, sub)),
                      wiring_beside(w, start, append_to_row(w, last, sub)));
}

Term wiring_row(Wirer *w, Term sub) {
  if (!wiring_is(w, sub, w->roles->tensor)) return sub;
  Term known = map_get(&w->rows, sub);
  if (known) return known;
  Term left = wiring_row(w, wiring_operand(w, sub, 0)), right = wiring_operand(w, sub, 1);
  WIRING_CHAIN(w, sub, wiring_beside(w, left, right));
  return wiring_remember(w, &w->rows, sub, append_to_row(w, left, right));
}

Term wiring_regroup(Wirer *w, Term sub, Term other) {
  if (!kernel_equal(&w->prover->theory->kernel, sub, other))
    WIRING_CHAIN(w, wiring_row(w, sub), wiring_row(w, other));
  return other;
}

Term wiring_fuse(Wirer *w, Term first, Term second) {
  Term a = wiring_operand(w, first, 0), b = wiring_operand(w, first, 1);
  Term c = wiring_operand(w, second, 0), d = wiring_operand(w, second, 1);
  return WIRING_CHAIN(w, wiring_then(w, first, second),
                      wiring_beside(w, wiring_then(w, a, c), wiring_then(w, b, d)),
                      wiring_beside(w, wiring_sequence(w, a, c), wiring_sequence(w, b, d)));
}

// Adds each piece of the row to one half. An identity may be cut in two, and nothing else.
static void deal_pieces(Wirer *w, Term row, uint32_t *width, Term *halves) {
  if (wiring_is(w, row, w->roles->tensor)) {
    deal_pieces(w, wiring_operand(w, row, 0), width, halves);
    deal_pieces(w, wiring_operand(w, row, 1), width, halves);
    return;
  }
  Parts supplied = wiring_parts(w, wiring_target(w, row));
  if (!*width) {
    halves[1] = append_to_row(w, halves[1], row);
  } else if (supplied.count <= *width) {
    halves[0] = append_to_row(w, halves[0], row);
    *width -= supplied.count;
  } else {
    if (!is_identity_wiring(w, row)) wiring_give_up(w);
    halves[0] = append_to_row(w, halves[0], wiring_identity(w, wiring_joined(w, &supplied, 0, *width)));
    halves[1] = wiring_identity(w, wiring_joined(w, &supplied, *width, supplied.count));
    *width = 0;
  }
}

Term wiring_split(Wirer *w, Term row, uint32_t width) {
  Term nothing = wiring_identity(w, wiring_empty_like(w, wiring_source(w, row))),
       halves[] = {nothing, nothing};
  deal_pieces(w, row, &width, halves);
  return wiring_regroup(w, row, wiring_beside(w, halves[0], halves[1]));
}
