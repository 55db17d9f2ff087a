// Coherence, with a proof. The wiring for a permutation arranges all the wires but the last, and then moves
// that one to its place. Any wiring is a sequence of swaps of neighbours, and that form takes them in one at
// a time.
#include "prove/wiring.h"

#include <string.h>

bool wiring_is_pure(Wirer *w, Term sub) {
  if (wiring_is(w, sub, w->roles->identity) || wiring_is(w, sub, w->roles->exchange)) return true;
  return (wiring_is(w, sub, w->roles->compose) || wiring_is(w, sub, w->roles->tensor)) &&
         wiring_node(w, sub).size < UINT16_MAX && wiring_is_pure(w, wiring_operand(w, sub, 1)) &&
         wiring_is_pure(w, wiring_operand(w, sub, 0));
}

static uint32_t context_width(Wirer *w, Term context) { return wiring_parts(w, context).count; }

static WireOrder unchanged_order(uint32_t count) {
  WireOrder order = {.count = count};
  for (uint32_t i = 0; i < count; i++) order.from[i] = (uint8_t)i;
  return order;
}

static void trace_wires(Wirer *w, Term wiring, uint8_t *wires) {
  if (wiring_is(w, wiring, w->roles->identity)) return;
  Term first = wiring_operand(w, wiring, 0), second = wiring_operand(w, wiring, 1);
  if (wiring_is(w, wiring, w->roles->exchange)) {
    uint32_t left = context_width(w, first), right = context_width(w, second);
    uint8_t moved[MAX_WIRES];
    memcpy(moved, wires, left);
    memmove(wires, wires + left, right);
    memcpy(wires + right, moved, left);
  } else {
    trace_wires(w, first, wires);
    trace_wires(w, second,
                wires +
                    (wiring_is(w, wiring, w->roles->tensor) ? context_width(w, wiring_source(w, first)) : 0));
  }
}

WireOrder wiring_order(Wirer *w, Term wiring) {
  WireOrder order = unchanged_order(context_width(w, wiring_source(w, wiring)));
  trace_wires(w, wiring, order.from);
  return order;
}

WireOrder wiring_inverse(WireOrder order) {
  WireOrder inverse = {.count = order.count};
  for (uint32_t i = 0; i < order.count; i++) inverse.from[order.from[i]] = (uint8_t)i;
  return inverse;
}

static Parts arranged_parts(const Parts *source, WireOrder order) {
  Parts target = {.whole = source->whole, .count = order.count};
  for (uint32_t i = 0; i < order.count; i++) target.items[i] = source->items[order.from[i]];
  return target;
}

static Term straight_wires(Wirer *w, const Parts *parts, uint32_t from, uint32_t to) {
  return wiring_identity(w, wiring_joined(w, parts, from, to));
}

// The wiring, applied to the parts from `at` on, with an identity on each side.
static Term padded_wiring(Wirer *w, const Parts *parts, uint32_t from, uint32_t at, uint32_t to,
                          Term wiring) {
  uint32_t end = at + context_width(w, wiring_source(w, wiring));
  return wiring_beside(w, straight_wires(w, parts, from, at),
                       wiring_beside(w, wiring, straight_wires(w, parts, end, to)));
}

static Term neighbour_swap(Wirer *w, const Parts *parts, uint32_t from, uint32_t at, uint32_t to) {
  return padded_wiring(w, parts, from, at, to, wiring_exchange(w, parts->items[at], parts->items[at + 1]));
}

// whole = compose others move
typedef struct {
  WireOrder rest; // without the last wire of the source
  uint32_t place; // of that wire in the target
  Parts target;
  Term others, move, whole;
} LastWire;

static LastWire set_last_wire_apart(Wirer *w, const Parts *source, WireOrder order) {
  LastWire last = {.target = arranged_parts(source, order)};
  for (uint32_t i = 0; i < order.count; i++)
    if (order.from[i] == order.count - 1)
      last.place = i;
    else
      last.rest.from[last.rest.count++] = order.from[i];
  Term wire = source->items[order.count - 1], straight = wiring_identity(w, wire);
  Term turn = last.place + 1 == order.count
                  ? straight
                  : wiring_exchange(w, wiring_joined(w, &last.target, last.place + 1, order.count), wire);
  last.others = wiring_beside(w, wiring_for(w, source, last.rest), straight);
  last.move = wiring_beside(w, straight_wires(w, &last.target, 0, last.place), turn);
  Term others = wiring_row(w, last.others), move = wiring_row(w, last.move);
  last.whole = WIRING_CHAIN(w, wiring_then(w, last.others, last.move), wiring_then(w, others, move),
                            wiring_sequence(w, others, move));
  return last;
}

Term wiring_for(Wirer *w, const Parts *source, WireOrder order) {
  uint32_t fixed = 0;
  while (fixed < order.count && order.from[fixed] == fixed) fixed++;
  return fixed == order.count ? straight_wires(w, source, 0, fixed)
                              : set_last_wire_apart(w, source, order).whole;
}

// The last wire passes one more on its left: compose near.move swap = far.move, by the hexagon.
static void move_further(Wirer *w, const LastWire *near, const LastWire *far) {
  const Parts *parts = &near->target;
  Term swap = neighbour_swap(w, parts, 0, far->place, parts->count), both = wiring_then(w, near->move, swap);
  Term turn = wiring_operand(w, near->move, 1);
  if (wiring_is(w, turn, w->roles->identity)) {
    wiring_regroup(w, WIRING_CHAIN(w, both, wiring_then(w, wiring_row(w, near->move), swap), swap),
                   far->move);
    return;
  }
  Term passed = wiring_identity(w, parts->items[far->place]);
  Term move = wiring_regroup(w, near->move,
                             wiring_beside(w, wiring_operand(w, swap, 0), wiring_beside(w, passed, turn)));
  WIRING_CHAIN(w, both, wiring_then(w, move, swap), wiring_fuse(w, move, swap), far->move);
}

// It goes back past one: compose far.move swap = near.move, since an exchange undoes another.
static void move_back(Wirer *w, const LastWire *near, const LastWire *far) {
  uint32_t count = near->target.count;
  Term there = neighbour_swap(w, &near->target, 0, far->place, count);
  Term back = neighbour_swap(w, &far->target, 0, far->place, count);
  Term outer = wiring_fuse(w, there, back), straight = straight_wires(w, &near->target, 0, count);
  Term inner = wiring_fuse(w, wiring_operand(w, there, 1), wiring_operand(w, back, 1));
  Term undone = padded_wiring(w, &near->target, 0, far->place, count,
                              straight_wires(w, &near->target, far->place, far->place + 2));
  WIRING_CHAIN(w, outer, wiring_beside(w, wiring_operand(w, outer, 0), inner), undone);
  wiring_regroup(w, undone, straight);
  move_further(w, near, far);
  WIRING_CHAIN(w, wiring_then(w, far->move, back), wiring_then(w, wiring_then(w, near->move, there), back),
               wiring_then(w, near->move, wiring_then(w, there, back)), wiring_then(w, near->move, straight),
               near->move);
}

// A swap of two other wires may come before the move: on its left by interchange, on its right by naturality.
static void swap_before_move(Wirer *w, const LastWire *old, const LastWire *next, uint32_t at, Term earlier) {
  const Parts *parts = &old->target;
  uint32_t place = old->place, count = parts->count;
  Term wire = wiring_identity(w, parts->items[place]), swap = neighbour_swap(w, parts, 0, at, count);
  Term left = at < place ? neighbour_swap(w, parts, 0, at, place) : straight_wires(w, parts, 0, place);
  Term right = at < place ? straight_wires(w, parts, place + 1, count)
                          : neighbour_swap(w, parts, place + 1, at, count);
  Term after = wiring_beside(w, wire, right), before = wiring_beside(w, right, wire);
  after = wiring_regroup(w, swap, wiring_beside(w, left, at < place ? wiring_row(w, after) : after));
  before = wiring_regroup(w, earlier, wiring_beside(w, left, at < place ? wiring_row(w, before) : before));
  WIRING_CHAIN(w, wiring_then(w, old->move, swap), wiring_then(w, old->move, after),
               wiring_fuse(w, old->move, after), wiring_fuse(w, before, next->move),
               wiring_then(w, before, next->move), wiring_then(w, earlier, next->move));
}

// compose (wiring_for order) (the swap at `at`) = wiring_for the order returned
static WireOrder take_in_swap(Wirer *w, const Parts *source, WireOrder order, uint32_t at) {
  WireOrder swapped = order;
  swapped.from[at] = order.from[at + 1];
  swapped.from[at + 1] = order.from[at];
  LastWire old = set_last_wire_apart(w, source, order), next = set_last_wire_apart(w, source, swapped);
  Term swap = neighbour_swap(w, &old.target, 0, at, order.count), goal = wiring_then(w, old.whole, swap);
  if (kernel_equal(&w->prover->theory->kernel, goal, next.whole)) return swapped;
  Term nested = WIRING_CHAIN(w, goal, wiring_then(w, wiring_then(w, old.others, old.move), swap),
                             wiring_then(w, old.others, wiring_then(w, old.move, swap)));
  if (next.place < old.place) move_further(w, &old, &next);
  if (next.place > old.place) move_back(w, &next, &old);
  if (next.place == old.place) {
    uint32_t inner_at = at < old.place ? at : at - 1;
    Parts rest = arranged_parts(source, old.rest);
    Term earlier =
        wiring_beside(w, neighbour_swap(w, &rest, 0, inner_at, rest.count), wiring_operand(w, old.others, 1));
    swap_before_move(w, &old, &next, at, earlier);
    take_in_swap(w, source, old.rest, inner_at);
    WIRING_CHAIN(w, wiring_fuse(w, old.others, earlier), next.others);
    nested = WIRING_CHAIN(w, nested, wiring_then(w, old.others, wiring_then(w, earlier, next.move)),
                          wiring_then(w, wiring_then(w, old.others, earlier), next.move));
  }
  WIRING_CHAIN(w, nested, wiring_then(w, next.others, next.move));
  return swapped;
}

// An exchange of anything but two single wires, as smaller ones. Only one hexagon is assumed: the other, and
// the laws for the empty context, follow because an exchange has an inverse.
static Term expand_exchange(Wirer *w, Term exchange) {
  Term first = wiring_operand(w, exchange, 0), second = wiring_operand(w, exchange, 1);
  Term inverse = wiring_exchange(w, second, first), straight = wiring_identity(w, wiring_source(w, exchange));
  Parts left = wiring_parts(w, first), right = wiring_parts(w, second);
  if (left.count != 1) {
    uint32_t half = left.count / 2;
    Term near = wiring_joined(w, &left, half, left.count), far = wiring_joined(w, &left, 0, half);
    Term one = wiring_beside(w, wiring_identity(w, far), wiring_exchange(w, near, second));
    Term other = wiring_beside(w, wiring_exchange(w, far, second), wiring_identity(w, near));
    Term hexagon = WIRING_CHAIN(w, exchange, wiring_then(w, one, other));
    if (left.count) return hexagon;
    Term twice = WIRING_CHAIN(w, hexagon, wiring_then(w, exchange, exchange)),
         undone = wiring_then(w, exchange, inverse);
    return WIRING_CHAIN(w, exchange, wiring_then(w, exchange, straight), wiring_then(w, exchange, undone),
                        wiring_then(w, twice, inverse), undone, straight);
  }
  Term guess = straight;
  if (right.count) {
    Term near = wiring_joined(w, &right, 0, right.count - 1), far = right.items[right.count - 1];
    guess = wiring_then(w, wiring_beside(w, wiring_exchange(w, first, near), wiring_identity(w, far)),
                        wiring_beside(w, wiring_identity(w, near), wiring_exchange(w, first, far)));
  }
  Term undone = wiring_then(w, guess, inverse);
  wiring_sort(w, undone);
  return WIRING_CHAIN(w, exchange, wiring_then(w, straight, exchange), wiring_then(w, undone, exchange),
                      wiring_then(w, guess, wiring_then(w, inverse, exchange)),
                      wiring_then(w, guess, wiring_identity(w, wiring_target(w, guess))), guess);
}

// compose (wiring_for order) (the wiring, padded to start at `at`) = wiring_for the order returned
static WireOrder take_in_wiring(Wirer *w, const Parts *source, WireOrder order, uint32_t at, Term wiring) {
  Parts parts = arranged_parts(source, order);
  Term so_far = wiring_for(w, source, order), padded = padded_wiring(w, &parts, 0, at, parts.count, wiring);
  Term goal = wiring_then(w, so_far, padded);
  if (wiring_is(w, wiring, w->roles->identity)) {
    WIRING_CHAIN(w, goal, wiring_then(w, so_far, wiring_row(w, padded)), so_far);
    return order;
  }
  Term first = wiring_operand(w, wiring, 0), second = wiring_operand(w, wiring, 1);
  if (wiring_is(w, wiring, w->roles->compose)) {
    WireOrder middle = take_in_wiring(w, source, order, at, first);
    Parts between = arranged_parts(source, middle);
    Term one = padded_wiring(w, &parts, 0, at, parts.count, first);
    Term other = padded_wiring(w, &between, 0, at, parts.count, second), outer = wiring_fuse(w, one, other);
    Term inner = wiring_fuse(w, wiring_operand(w, one, 1), wiring_operand(w, other, 1));
    WIRING_CHAIN(w, outer, wiring_beside(w, wiring_operand(w, outer, 0), inner), padded);
    WIRING_CHAIN(w, goal, wiring_then(w, so_far, wiring_then(w, one, other)),
                 wiring_then(w, wiring_then(w, so_far, one), other),
                 wiring_then(w, wiring_for(w, source, middle), other));
    return take_in_wiring(w, source, middle, at, second);
  }
  Term simpler = NO_TERM;
  if (wiring_is(w, wiring, w->roles->exchange)) {
    if (context_width(w, first) == 1 && context_width(w, second) == 1)
      return take_in_swap(w, source, order, at);
    simpler = expand_exchange(w, wiring);
  } else if (wiring_is(w, first, w->roles->identity) || wiring_is(w, second, w->roles->identity)) {
    bool on_left = wiring_is(w, second, w->roles->identity);
    simpler = on_left ? first : second;
    if (!on_left) at += context_width(w, wiring_source(w, first));
    wiring_regroup(w, padded, padded_wiring(w, &parts, 0, at, parts.count, simpler));
  } else {
    Term one = wiring_beside(w, first, wiring_identity(w, wiring_source(w, second)));
    Term other = wiring_beside(w, wiring_identity(w, wiring_target(w, first)), second);
    wiring_fuse(w, one, other);
    simpler = wiring_then(w, one, other);
  }
  WIRING_CHAIN(w, goal, wiring_then(w, so_far, padded_wiring(w, &parts, 0, at, parts.count, simpler)));
  return take_in_wiring(w, source, order, at, simpler);
}

Term wiring_sort(Wirer *w, Term wiring) {
  Term known = map_get(&w->sorted, wiring);
  if (known) return known;
  Parts source = wiring_parts(w, wiring_source(w, wiring));
  Term sorted = wiring_for(w, &source, wiring_order(w, wiring));
  if (!kernel_equal(&w->prover->theory->kernel, wiring, sorted)) {
    Term padded = wiring_regroup(w, wiring, padded_wiring(w, &source, 0, 0, source.count, wiring));
    wiring_sequence(w, straight_wires(w, &source, 0, source.count), padded);
    take_in_wiring(w, &source, unchanged_order(source.count), 0, wiring);
  }
  return wiring_remember(w, &w->sorted, wiring, sorted);
}
