// Unknowns, and terms seen through their solutions.
#include "elaborate/state.h"

enum { TIDY_FUEL = 12 };

Term elab_fresh(Elaborator *el, Term sort, const Tree *tree, const char *name) {
  PUSH(el->memory, el->unknowns, (Unknown){.sort = sort, .tree = tree, .name = name});
  return term_variable(el->terms, FIRST_UNKNOWN + el->unknowns.count - 1);
}

Term elab_resolve(Elaborator *el, Term term) {
  Term end = term;
  while (elab_is_unknown(el, end) && elab_unknown(el, end)->value) end = elab_unknown(el, end)->value;
  while (term != end) {
    Unknown *unknown = elab_unknown(el, term);
    term = unknown->value;
    unknown->value = end;
  }
  return end;
}

static Term zonked_already(const Elaborator *el, Term term) {
  if (!elab_has_unknowns(el, term)) return term;
  Term image = map_get(&el->solved, term);
  return image ? image : map_get(&el->partial, term);
}

// These two give NO_TERM after pushing the terms that must be zonked first.
static Term zonk_unknown(Elaborator *el, Term term) {
  Unknown *unknown = elab_unknown(el, term);
  Term image = unknown->value ? zonked_already(el, unknown->value) : term;
  if (!image && unknown->expanding) {
    el->cycle = unknown->tree;
    image = term;
  }
  unknown->expanding = !image;
  if (!image) PUSH(el->memory, el->stack, unknown->value);
  return image;
}

static Term zonk_former(Elaborator *el, Term term) {
  Node node = elab_node(el, term);
  Term args[MAX_ARITY];
  uint32_t height = el->stack.count;
  for (uint32_t i = 0; i < node.arity; i++) {
    args[i] = zonked_already(el, node.args[i]);
    if (!args[i]) PUSH(el->memory, el->stack, node.args[i]);
  }
  return el->stack.count > height ? NO_TERM : term_make(el->terms, node.head, args, node.arity);
}

Term elab_zonk(Elaborator *el, Term term) {
  uint32_t base = el->stack.count;
  PUSH(el->memory, el->stack, term);
  while (el->stack.count > base) {
    Term top = el->stack.items[el->stack.count - 1];
    if (!zonked_already(el, top)) {
      Term image = elab_is_unknown(el, top) ? zonk_unknown(el, top) : zonk_former(el, top);
      if (!image) continue;
      map_put(el->memory, elab_has_unknowns(el, image) ? &el->partial : &el->solved, top, image);
    }
    el->stack.count--;
  }
  return zonked_already(el, term);
}

static Term tidy_within(Elaborator *el, Term term, uint32_t *fuel) {
  term = elab_resolve(el, term);
  if (!elab_has_unknowns(el, term)) return term;
  if (elab_is_unknown(el, term) || !*fuel) return NO_TERM;
  --*fuel;
  Node node = elab_node(el, term);
  Term args[MAX_ARITY];
  for (uint32_t i = node.arity; i--;) {
    args[i] = tidy_within(el, node.args[i], fuel);
    if (!args[i]) return NO_TERM;
  }
  return term_make(el->terms, node.head, args, node.arity);
}

Term elab_tidy(Elaborator *el, Term term) {
  if (!elab_has_unknowns(el, term)) return term;
  uint32_t fuel = TIDY_FUEL;
  Term tidied = tidy_within(el, term, &fuel);
  return tidied ? tidied : elab_resolve(el, term);
}

static Term sort_for_rewriter(void *state, uint32_t number) {
  Elaborator *el = state;
  if (number >= el->metavariables.count) return NO_TERM;
  Term sort = elab_zonk(el, el->metavariables.items[number].sort);
  return elab_is_unknown(el, sort) ? NO_TERM : sort;
}

void elab_start_rewriter(Elaborator *el) {
  el->rewriter_knows = el->metavariables.count;
  rewriter_compute(el->rewriter, el->scope, (Variables){el->rewriter_knows, sort_for_rewriter, el},
                   el->budget);
}

Term elab_normal(Elaborator *el, Term term) {
  term = elab_zonk(el, term);
  if (el->cycle) return term;
  if (el->rewriter_knows != el->metavariables.count) elab_start_rewriter(el);
  return rewrite_normalize(el->rewriter, term);
}

Term elab_sort_of(Elaborator *el, Term term) {
  term = elab_resolve(el, term);
  if (elab_is_unknown(el, term)) return elab_unknown(el, term)->sort;
  Node node = elab_node(el, term);
  if (node_is_variable(node)) return el->metavariables.items[node.head - FIRST_VARIABLE].sort;
  return kernel_sort_of(&el->theory->kernel, term);
}

void elab_push_unknowns(Elaborator *el, Term term, uint32_t fuel) {
  // The pairs serve as the work list, since the stack holds the results.
  uint32_t base = el->pairs.count;
  el->walk++;
  PUSH(el->memory, el->pairs, (PendingPair){.left = term});
  for (; fuel && el->pairs.count > base; fuel--) {
    Term next = elab_resolve(el, el->pairs.items[--el->pairs.count].left);
    if (!elab_has_unknowns(el, next) || map_get(&el->seen, next) == el->walk) continue;
    map_put(el->memory, &el->seen, next, el->walk);
    if (elab_is_unknown(el, next)) PUSH(el->memory, el->stack, next);
    Node node = elab_node(el, next);
    for (uint32_t i = node.arity; i--;)
      if (elab_has_unknowns(el, node.args[i]))
        PUSH(el->memory, el->pairs, (PendingPair){.left = node.args[i]});
  }
  el->pairs.count = base;
}
