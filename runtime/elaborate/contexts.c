// Reads the contexts of a substitution calculus. Its formers may take any further arguments, such as the
// context of another calculus, so their parts are found by sort and never by position.
#include "elaborate/state.h"

uint32_t elab_context_at(Elaborator *el, uint32_t calculus, uint32_t head) {
  if (head >= FIRST_VARIABLE) return NO_ID;
  uint32_t key = head * MAX_CALCULI + calculus + 1, known = map_get(&el->context_positions, key);
  if (known) return known - 2;
  uint32_t at = context_position(el->theory, &el->calculi.items[calculus], head);
  map_put(el->memory, &el->context_positions, key, at + 2);
  return at;
}

Term elab_context(Elaborator *el, uint32_t calculus, Term sort) {
  if (!sort) return NO_TERM;
  Node node = elab_node(el, elab_resolve(el, sort));
  uint32_t at = elab_context_at(el, calculus, node.head);
  return at == NO_ID ? NO_TERM : elab_resolve(el, node.args[at]);
}

Term elab_shorter(Elaborator *el, uint32_t calculus, Term context) {
  if (!context || elab_head(el, context) != el->calculi.items[calculus].extend) return NO_TERM;
  return elab_context(el, calculus, context);
}

// The operand, if another calculus acts on this context. That keeps its length.
static Term acted_on_context(Elaborator *el, uint32_t calculus, Term context) {
  uint32_t head = elab_head(el, context);
  for (uint32_t other = 0; other < el->calculi.count; other++) {
    const Action *action = calculus_action(&el->calculi.items[other], el->calculi.items[calculus].context);
    if (action && action->former == head) return elab_context(el, calculus, context);
  }
  return NO_TERM;
}

Term elab_as_extension(Elaborator *el, uint32_t calculus, Term context, const Tree *tree) {
  RuleId extend = el->calculi.items[calculus].extend;
  if (!context || extend == NO_ID) return NO_TERM;
  context = elab_resolve(el, context);
  if (!elab_is_injective(el, elab_head(el, context)) && elab_head(el, context) != extend)
    context = elab_normal(el, context);
  if (elab_is_unknown(el, context)) {
    Term args[MAX_ARITY] = {0}, extension = elab_complete(el, extend, args, tree);
    Goal goal = {.tree = tree, .sort = elab_sort_of(el, context)};
    elab_unify(el, context, elab_conform(el, &goal, extension), (Origin){tree, 0, context, extension});
    context = extension;
  }
  return elab_shorter(el, calculus, context) ? context : NO_TERM;
}

Term elab_drop(Elaborator *el, uint32_t calculus, Term context, uint32_t count, const Tree *tree) {
  for (; count && context; count--)
    context = elab_shorter(el, calculus, elab_as_extension(el, calculus, context, tree));
  return context;
}

Extent elab_stated_extent(Elaborator *el, uint32_t calculus, Term context, bool through_actions) {
  Extent extent = {context, 0};
  while (extent.root) {
    Term next = elab_shorter(el, calculus, extent.root);
    extent.length += next != NO_TERM;
    if (!next && through_actions) next = acted_on_context(el, calculus, extent.root);
    if (!next) break;
    extent.root = next;
  }
  return extent;
}

// One step towards the root: a context that this one extends by `length`, or itself.
static Extent step_to_root(Elaborator *el, uint32_t calculus, Term context) {
  uint32_t known = map_get(&el->extent_of, context);
  if (known) return el->extents.items[known - 1];
  Term next = elab_shorter(el, calculus, context);
  if (next) return (Extent){next, 1};
  next = acted_on_context(el, calculus, context);
  if (next) return (Extent){next, 0};
  return (Extent){elab_is_injective(el, elab_head(el, context)) ? context : elab_normal(el, context), 0};
}

Extent elab_extent(Elaborator *el, uint32_t calculus, Term context) {
  uint32_t base = el->stack.count;
  Extent whole = {elab_resolve(el, context), 0};
  // A longer path than this has met a cycle, which is reported in the end.
  while ((el->stack.count - base) / 2 <= el->terms->nodes.count) {
    Extent step = step_to_root(el, calculus, whole.root);
    step.root = elab_resolve(el, step.root);
    if (step.root == whole.root) break;
    PUSH(el->memory, el->stack, whole.root);
    PUSH(el->memory, el->stack, whole.length);
    whole = (Extent){step.root, whole.length + step.length};
  }
  for (; el->stack.count > base; el->stack.count -= 2) {
    Term passed = el->stack.items[el->stack.count - 2];
    Extent extent = {whole.root, whole.length - el->stack.items[el->stack.count - 1]};
    uint32_t known = map_get(&el->extent_of, passed);
    if (known) {
      el->extents.items[known - 1] = extent;
    } else {
      PUSH(el->memory, el->extents, extent);
      map_put(el->memory, &el->extent_of, passed, el->extents.count);
    }
  }
  return whole;
}
