// Linear contexts as lists, whatever way they are bracketed.
#include "elaborate/linear.h"

#include <string.h>

void elab_push_parts(Elaborator *el, Term context) {
  const Calculus *roles = elab_linear(el);
  const uint8_t *written = el->theory->rules.items[roles->concat].phrase.written;
  uint32_t base = el->pairs.count, first = el->stack.count;
  PUSH(el->memory, el->pairs, (PendingPair){.left = context});
  for (uint32_t steps = 0; el->pairs.count > base; steps++) {
    // Empty contexts are no parts, but there could be exponentially many.
    if (el->stack.count - first > MAX_LINEAR_WIDTH || steps > 256 * MAX_LINEAR_WIDTH)
      memory_fail(el->memory, "past the limit of 4,096 variables in one linear context");
    Term next = elab_resolve(el, el->pairs.items[--el->pairs.count].left);
    Node node = elab_node(el, next);
    if (node.head == roles->concat) {
      PUSH(el->memory, el->pairs, (PendingPair){.left = node.args[written[1]]});
      PUSH(el->memory, el->pairs, (PendingPair){.left = node.args[written[0]]});
    } else if (node.head != roles->empty) {
      PUSH(el->memory, el->stack, next);
    }
  }
}

Term elab_apply(Elaborator *el, RuleId former, Term first, Term second, const Tree *tree) {
  const Phrase *phrase = &el->theory->rules.items[former].phrase;
  Term args[MAX_ARITY];
  memset(args, 0, phrase->statement.arity * sizeof *args);
  if (phrase->written_count > 0) args[phrase->written[0]] = first;
  if (phrase->written_count > 1) args[phrase->written[1]] = second;
  return elab_complete(el, former, args, tree);
}

Term elab_join_parts(Elaborator *el, const Term *parts, uint32_t count, const Tree *tree) {
  if (!count) return elab_apply(el, elab_linear(el)->empty, NO_TERM, NO_TERM, tree);
  Term whole = parts[0];
  for (uint32_t i = 1; i < count; i++) whole = elab_apply(el, elab_linear(el)->concat, whole, parts[i], tree);
  return whole;
}

// Two parts at the same end of their lists must be equal, unless one may stand for several.
static bool pair_off(Elaborator *el, Term left, Term right) {
  if (left == right) return true;
  if (elab_is_unknown(el, left) || elab_is_unknown(el, right)) return false;
  PUSH(el->memory, el->pairs, (PendingPair){left, right});
  return true;
}

static bool solve_rest(Elaborator *el, const Term *few, uint32_t few_count, const Term *many,
                       uint32_t count) {
  const Tree *tree = el->root;
  if (!few_count) {
    for (uint32_t i = 0; i < count; i++) {
      Term empty = elab_join_parts(el, NULL, 0, tree);
      PUSH(el->memory, el->pairs, (PendingPair){many[i], empty});
    }
    return true;
  }
  if (few_count > 1 || !elab_is_unknown(el, few[0])) return false;
  for (uint32_t i = 0; i < count; i++)
    if (many[i] == few[0]) return false;
  Term joined = elab_join_parts(el, many, count, tree);
  PUSH(el->memory, el->pairs, (PendingPair){few[0], joined});
  return true;
}

bool elab_unify_parts(Elaborator *el, Term left, Term right) {
  RuleId concat = elab_linear(el)->concat;
  // An unknown that is not solved by now occurs on the other side.
  if ((elab_head(el, left) != concat && elab_head(el, right) != concat) || elab_is_unknown(el, left) ||
      elab_is_unknown(el, right))
    return false;
  uint32_t base = el->stack.count, pending = el->pairs.count;
  elab_push_parts(el, left);
  uint32_t m = el->stack.count - base;
  elab_push_parts(el, right);
  uint32_t n = el->stack.count - base - m;
  if (!m && !n) return true;
  const Term *a = el->stack.items + base, *b = a + m;
  while (m && n && pair_off(el, a[m - 1], b[n - 1])) m--, n--;
  while (m && n && pair_off(el, *a, *b)) a++, b++, m--, n--;
  bool reduced = solve_rest(el, a, m, b, n) || solve_rest(el, b, n, a, m);
  el->stack.count = base;
  if (!reduced) el->pairs.count = pending;
  return reduced;
}

static Term identity_on(Elaborator *el, const Term *parts, uint32_t count, const Tree *tree) {
  return elab_constant(el, el->linear, elab_linear(el)->identity, elab_join_parts(el, parts, count, tree),
                       tree);
}

static void reverse_words(uint32_t *words, uint32_t from, uint32_t to) {
  for (; from + 1 < to; from++, to--) {
    uint32_t word = words[from];
    words[from] = words[to - 1];
    words[to - 1] = word;
  }
}

static void exchange_words(uint32_t *words, uint32_t from, uint32_t middle, uint32_t to) {
  reverse_words(words, from, middle);
  reverse_words(words, middle, to);
  reverse_words(words, from, to);
}

// Fills the target from its end. Each exchange moves the longest run that is already in order.
Term elab_permutation(Elaborator *el, const Term *parts, const uint32_t *order, uint32_t count,
                      const Tree *tree) {
  const Calculus *roles = elab_linear(el);
  Term *now = memory_resize(el->memory, NULL, 2 * (size_t)count * sizeof *now), whole = NO_TERM;
  uint32_t *origins = now + count;
  for (uint32_t i = 0; i < count; i++) now[i] = parts[i], origins[i] = i;
  for (uint32_t end = count; end; end--) {
    if (origins[end - 1] == order[end - 1]) continue;
    uint32_t middle = end - 1, from = 0;
    while (origins[middle - 1] != order[end - 1]) middle--;
    for (from = middle - 1; from && origins[from - 1] == order[end - 1 - (middle - from)];) from--;
    Term run = elab_join_parts(el, now + from, middle - from, tree);
    Term move =
        elab_apply(el, roles->exchange, run, elab_join_parts(el, now + middle, end - middle, tree), tree);
    if (from) move = elab_apply(el, roles->tensor, identity_on(el, now, from, tree), move, tree);
    if (end < count)
      move = elab_apply(el, roles->tensor, move, identity_on(el, now + end, count - end, tree), tree);
    whole = whole ? elab_act(el, el->linear, whole, move, tree) : move;
    exchange_words(now, from, middle, end);
    exchange_words(origins, from, middle, end);
  }
  memory_free(el->memory, now);
  return whole;
}
