// Matches the variables that a linear term uses, its wires, with those that its place offers, the slots.
#include "elaborate/linear.h"

typedef struct {
  FormerFrame frame;
  const FormerFrame *owner; // the former whose argument this is, or NULL
  Term term, used, offered; // and the two contexts
  uint32_t first_wire, wire_count, first_slot, slot_count;
  uint32_t open_wires, open_slots; // unknowns, which may stand for any number of variables
  bool named;
  bool follows; // an earlier argument has used a part of the same context
} Matching;

static Wire *wire_at(const Elaborator *el, const Matching *m, uint32_t i) {
  return &el->wires.items[m->first_wire + i];
}
static Wire *slot_at(const Elaborator *el, const Matching *m, uint32_t i) {
  return &el->wires.items[m->first_slot + i];
}
static const char *binder_name(const Elaborator *el, uint32_t binder) {
  return el->meanings.items[el->scopes.items[binder].meaning].name;
}

// Copies wires to the end, with the unknowns that were solved since spelt out.
static void refresh_wires(Elaborator *el, WireSpan span, Wire like) {
  for (uint32_t i = 0; i < span.count; i++) {
    Wire wire = el->wires.items[span.first + i];
    like.binder = wire.binder;
    like.use = wire.use;
    elab_add_wires(el, wire.part, like);
  }
}

static bool conclusion_has_part(Elaborator *el, RuleId former, Term part) {
  Term context = elab_context(el, el->linear, elab_rule(el, former)->sort);
  uint32_t base = el->stack.count;
  bool found = false;
  if (context) elab_push_parts(el, context);
  while (el->stack.count > base) found |= el->stack.items[--el->stack.count] == part;
  return found;
}

// A part of the owner's context that an earlier argument has used comes with its names.
static void add_slots(Elaborator *el, Matching *m) {
  if (!m->owner) {
    elab_add_wires(el, m->offered, (Wire){.shared = true});
    return;
  }
  uint32_t base = el->stack.count;
  elab_push_parts(el, elab_context(el, el->linear, m->frame.goal.premise));
  for (uint32_t i = base; i < el->stack.count; i++) {
    Term part = el->stack.items[i];
    uint32_t head = elab_head(el, part);
    Wire like = {0};
    if (head >= FIRST_VARIABLE && conclusion_has_part(el, m->owner->former, part))
      like = (Wire){.shared = true, .premise = head - FIRST_VARIABLE};
    if (like.shared && el->spans.items[m->owner->first + like.premise].known) {
      like.taken = m->follows = true;
      refresh_wires(el, el->spans.items[m->owner->first + like.premise], like);
    } else {
      elab_add_wires(el, term_instantiate(el->terms, part, el->arguments.items + m->owner->first), like);
    }
  }
  el->stack.count = base;
}

static void list_wires_and_slots(Elaborator *el, Matching *m, WireSpan used) {
  m->first_wire = el->wires.count;
  refresh_wires(el, used, (Wire){0});
  m->first_slot = el->wires.count;
  m->wire_count = m->first_slot - m->first_wire;
  add_slots(el, m);
  m->slot_count = el->wires.count - m->first_slot;
  m->open_wires = m->open_slots = 0;
  m->named = m->frame.next != m->frame.goal.scope;
  for (uint32_t i = m->first_wire; i < el->wires.count; i++) {
    *(i < m->first_slot ? &m->open_wires : &m->open_slots) += elab_is_unknown(el, el->wires.items[i].part);
    m->named |= el->wires.items[i].binder != 0;
  }
}

static void connect_wire(Elaborator *el, const Matching *m, uint32_t wire, uint32_t slot) {
  wire_at(el, m, wire)->partner = slot + 1;
  slot_at(el, m, slot)->partner = wire + 1;
}

static void report_second_use(Elaborator *el, const Wire *one, const Wire *other) {
  bool in_order = one->use->place.offset < other->use->place.offset;
  Text first = {.memory = el->memory};
  place_print(&first, (in_order ? one : other)->use->place);
  elab_fail(el, STATUS_UNPROVED, (in_order ? other : one)->use->place,
            "`%s` is used twice, but a linear variable is used exactly once\nIts first use is at %s.",
            binder_name(el, one->binder), text_string(&first));
}

static void match_by_name(Elaborator *el, const Matching *m) {
  NameScope *scopes = el->scopes.items;
  uint32_t at = m->slot_count;
  for (uint32_t binder = m->frame.next; binder != m->frame.goal.scope && at; binder = scopes[binder].parent) {
    Wire *slot = slot_at(el, m, --at);
    slot->hidden = slot->binder;
    slot->binder = binder;
    slot->own = true;
  }
  for (uint32_t i = 0; i < m->wire_count && !el->failed; i++) {
    uint32_t binder = wire_at(el, m, i)->binder;
    if (binder && scopes[binder].wire)
      report_second_use(el, wire_at(el, m, scopes[binder].wire - 1), wire_at(el, m, i));
    if (binder) scopes[binder].wire = i + 1;
  }
  for (uint32_t i = 0; i < m->slot_count; i++) {
    uint32_t wire = scopes[slot_at(el, m, i)->binder].wire;
    if (wire) connect_wire(el, m, wire - 1, i);
  }
  for (uint32_t i = 0; i < m->wire_count; i++) scopes[wire_at(el, m, i)->binder].wire = 0;
}

// From the right, so that an order that is right already is kept.
static void match_by_sort(Elaborator *el, const Matching *m) {
  uint32_t end = m->wire_count;
  for (uint32_t at = m->slot_count; at--;) {
    Wire slot = *slot_at(el, m, at);
    if (slot.partner || elab_is_unknown(el, slot.part)) continue;
    while (end && wire_at(el, m, end - 1)->partner) end--;
    for (uint32_t i = end; i--;) {
      Wire wire = *wire_at(el, m, i);
      if (wire.partner || (wire.binder && (slot.binder || !slot.shared || slot.taken)) ||
          !elab_compatible(el, wire.part, slot.part))
        continue;
      connect_wire(el, m, i, at);
      break;
    }
  }
}

static void report_unused(Elaborator *el, const Matching *m, Wire slot) {
  const Tree *tree = m->frame.goal.tree;
  if (slot.own) {
    for (uint32_t depth = el->scopes.items[slot.binder].depth - el->scopes.items[m->frame.goal.scope].depth;
         --depth;)
      tree = tree->child;
    elab_fail(el, STATUS_UNPROVED, elab_name_place(tree),
              "`%s` is never used, but a linear variable is used exactly once", tree->name);
  } else if (slot.binder) {
    elab_fail(el, STATUS_UNPROVED, tree->place,
              "`%s` is never used here, but this must use the same variables as an earlier argument of `%s`",
              binder_name(el, slot.binder), theory_rule_name(el->theory, m->owner->former));
  } else {
    elab_fail(el, STATUS_UNPROVED, tree->place, "this never uses `%s`, but must use all of its context, `%s`",
              elab_show(el, slot.part), elab_show(el, m->offered));
  }
}

static void report_unoffered(Elaborator *el, const Matching *m, Wire wire) {
  if (wire.binder && m->follows)
    elab_fail(
        el, STATUS_UNPROVED, wire.use->place,
        "`%s` cannot be used here, as an earlier argument of `%s` has fixed which variables this one uses",
        binder_name(el, wire.binder), theory_rule_name(el->theory, m->owner->former));
  else if (wire.binder)
    elab_out_of_reach(el, wire.use);
  else
    elab_fail(el, STATUS_UNPROVED, wire.use->place,
              "this uses `%s`, which is used twice or is not in the context `%s`", elab_show(el, wire.part),
              elab_show(el, m->offered));
}

// The open slot, if there is one, takes the wires that are left. Returns false after reporting any other.
static bool check_all_used(Elaborator *el, const Matching *m) {
  const Wire *unused = NULL, *unoffered = NULL, *open = NULL;
  for (uint32_t i = m->slot_count; i--;) {
    const Wire *slot = slot_at(el, m, i);
    if (!slot->partner) *(elab_is_unknown(el, slot->part) ? &open : &unused) = slot;
  }
  for (uint32_t i = 0; i < m->wire_count; i++) {
    const Wire *wire = wire_at(el, m, i);
    if (!wire->partner && (!open || (wire->binder && (!open->shared || open->taken)))) unoffered = wire;
  }
  if (unoffered && (unoffered->binder || !unused))
    report_unoffered(el, m, *unoffered);
  else if (unused)
    report_unused(el, m, *unused);
  return !el->failed;
}

// Lists the wires in the order of the slots, at the end, each as the enclosing term is to see it.
static void route_wires(Elaborator *el, const Matching *m) {
  for (uint32_t at = 0; at < m->slot_count; at++) {
    Wire slot = *slot_at(el, m, at);
    uint32_t base = el->stack.count;
    for (uint32_t i = slot.partner ? slot.partner - 1 : 0; i < (slot.partner ? slot.partner : m->wire_count);
         i++) {
      Wire wire = *wire_at(el, m, i), routed = slot;
      if (!slot.partner && wire.partner) continue;
      routed.part = elab_tidy(el, wire.part);
      routed.partner = i;
      routed.binder = slot.own ? slot.hidden : slot.binder ? slot.binder : wire.binder;
      if (!slot.use) routed.use = wire.use;
      PUSH(el->memory, el->wires, routed);
      PUSH(el->memory, el->stack, routed.part);
    }
    Term joined = elab_join_parts(el, el->stack.items + base, el->stack.count - base, m->frame.goal.tree);
    el->stack.count = base;
    elab_unify(el, slot.part, joined, (Origin){m->frame.goal.tree, m->frame.goal.scope, slot.part, joined});
  }
}

static Term with_exchanges(Elaborator *el, const Matching *m, uint32_t first) {
  const Tree *tree = m->frame.goal.tree;
  uint32_t count = m->wire_count, base = el->stack.count;
  bool in_order = true;
  for (uint32_t i = 0; i < count; i++) in_order &= el->wires.items[first + i].partner == i;
  if (in_order) return m->term;
  RESERVE(el->memory, el->stack, (size_t)base + 2 * (size_t)count);
  Term *parts = el->stack.items + base;
  for (uint32_t i = 0; i < count; i++) {
    parts[i] = el->wires.items[first + i].part;
    parts[count + el->wires.items[first + i].partner] = i;
  }
  Term term =
      elab_act(el, el->linear, elab_permutation(el, parts, parts + count, count, tree), m->term, tree);
  if (term) return term;
  return elab_fail(
      el, STATUS_UNPROVED, tree->place,
      "this uses its variables in another order, and the calculus declares no action on its sort");
}

// Keeps the wires that come from outside, and tells the owner which of them each part of its context has.
static void hand_over(Elaborator *el, const Matching *m, uint32_t first, Term term) {
  uint32_t base = m->frame.wire_base, count = 0;
  for (uint32_t i = first; i < el->wires.count; i++) {
    Wire wire = el->wires.items[i];
    if (!wire.shared || wire.taken) continue;
    if (!wire.use) wire.use = m->frame.goal.tree;
    el->wires.items[base + count] = wire;
    WireSpan *span = m->owner ? &el->spans.items[m->owner->first + wire.premise] : NULL;
    if (span && !span->known) *span = (WireSpan){base + count, 0, true};
    if (span && span->first + span->count == base + count) span->count++;
    count++;
  }
  el->wires.count = base + count;
  el->wired = term;
  if (!m->owner) return;
  uint32_t height = el->stack.count;
  elab_push_parts(el, elab_context(el, el->linear, m->frame.goal.premise));
  while (el->stack.count > height) {
    Term part = el->stack.items[--el->stack.count];
    uint32_t head = elab_head(el, part);
    if (head >= FIRST_VARIABLE && conclusion_has_part(el, m->owner->former, part))
      el->spans.items[m->owner->first + head - FIRST_VARIABLE].known = true;
  }
}

Term elab_finish_wiring(Elaborator *el, Term term) {
  Matching m = {.frame = el->frames.items[--el->frames.count], .term = term};
  const Goal *goal = &m.frame.goal;
  if (goal->premise && el->frames.count) m.owner = &el->frames.items[el->frames.count - 1];
  Term sort = elab_sort_of(el, term);
  m.used = elab_context(el, el->linear, sort);
  m.offered = elab_context(el, el->linear, goal->sort);
  if (!m.used) return term;
  if (el->wired != term) {
    el->wires.count = m.frame.wire_base;
    elab_add_wires(el, m.used, (Wire){.use = goal->tree});
  }
  WireSpan used = {m.frame.wire_base, el->wires.count - m.frame.wire_base, true};
  list_wires_and_slots(el, &m, used);

  // A substitution with no names is taken as it is written. So is a term whose wires cannot be counted.
  bool as_written = !m.named && elab_head(el, elab_resolve(el, sort)) == elab_linear(el)->sub;
  if (as_written || m.open_wires || m.open_slots > 1) {
    elab_unify(el, m.offered, m.used, elab_origin(goal, sort));
    list_wires_and_slots(el, &m, used);
    if (!m.named) {
      hand_over(el, &m, m.first_slot, term);
      return term;
    }
    if (m.open_wires || m.open_slots > 1)
      return elab_fail(el, STATUS_UNPROVED, goal->tree->place,
                       "cannot tell how the context is split here; give the context of each identity in it");
  }
  match_by_name(el, &m);
  match_by_sort(el, &m);
  if (!check_all_used(el, &m)) return NO_TERM;
  uint32_t first = el->wires.count;
  route_wires(el, &m);
  term = with_exchanges(el, &m, first);
  hand_over(el, &m, first, term);
  return term;
}
