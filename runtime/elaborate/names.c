// What names mean: bound variables, then metavariables, then formers.
#include "elaborate/state.h"

#include "base/unicode.h"

#include <string.h>

enum { LONGEST_SUGGESTION = 64 };

static uint32_t spelling_hash(const char *name) {
  uint32_t hash = 5381;
  for (; *name; name++) hash = hash * 131 + (unsigned char)*name;
  return hash * 2 + 1;
}

uint32_t elab_meaning(Elaborator *el, const char *name) {
  uint32_t hash = spelling_hash(name), first = map_get(&el->meaning_by_hash, hash);
  for (uint32_t at = first; at; at = el->meanings.items[at - 1].collision)
    if (!strcmp(el->meanings.items[at - 1].name, name)) return at - 1;
  RuleId former = kernel_find_rule(&el->theory->kernel, el->scope.language, name);
  if (former >= el->scope.limit || elab_rule(el, former)->kind > RULE_TERM) former = NO_ID;
  PUSH(el->memory, el->meanings, (Meaning){.name = name, .collision = first, .former = former});
  map_put(el->memory, &el->meaning_by_hash, hash, el->meanings.count);
  return el->meanings.count - 1;
}

uint32_t elab_new_scope(Elaborator *el, uint32_t parent) {
  NameScope scope = el->scopes.items[parent];
  scope.parent = parent;
  scope.depth++;
  scope.meaning = NO_ID;
  PUSH(el->memory, el->scopes, scope);
  return el->scopes.count - 1;
}

// Unbinds up to the common ancestor and binds down from it, so a walk of the tree pays once for each scope.
static void move_to_scope(Elaborator *el, uint32_t target) {
  NameScope *scopes = el->scopes.items;
  uint32_t base = el->stack.count, from = el->current_scope, to = target;
  while (from != to) {
    if (scopes[to].depth > scopes[from].depth) {
      PUSH(el->memory, el->stack, to);
      to = scopes[to].parent;
      continue;
    }
    if (scopes[from].meaning != NO_ID)
      el->meanings.items[scopes[from].meaning].binders[scopes[from].calculus] = scopes[from].shadowed;
    from = scopes[from].parent;
  }
  while (el->stack.count > base) {
    uint32_t entered = el->stack.items[--el->stack.count];
    if (scopes[entered].meaning == NO_ID) continue;
    uint32_t *binder = &el->meanings.items[scopes[entered].meaning].binders[scopes[entered].calculus];
    scopes[entered].shadowed = *binder;
    *binder = entered;
  }
  el->current_scope = target;
}

// Each calculus has its own variables, so the sort that is wanted chooses among namesakes.
uint32_t elab_find_binder(Elaborator *el, const Goal *goal, uint32_t meaning) {
  move_to_scope(el, goal->scope);
  uint32_t innermost = 0, wanted = goal->sort ? elab_head(el, elab_resolve(el, goal->sort)) : NO_ID;
  for (uint32_t calculus = 0; calculus < el->calculi.count; calculus++) {
    uint32_t binder = el->meanings.items[meaning].binders[calculus];
    RuleId head = el->calculi.items[calculus].head;
    if (binder && head != NO_ID && elab_head(el, elab_rule(el, head)->sort) == wanted) return binder;
    if (binder > innermost) innermost = binder;
  }
  return innermost;
}

Term elab_declare(Elaborator *el, const char *name, Place place, Term sort) {
  if (el->metavariables.count == MAX_ARITY)
    return elab_fail(el, STATUS_UNPROVED, place, "past the limit of %d metavariables in one rule", MAX_ARITY);
  uint32_t meaning = elab_meaning(el, name);
  PUSH(el->memory, el->metavariables, (Metavariable){name, place, sort});
  el->meanings.items[meaning].metavariable = el->metavariables.count;
  return term_variable(el->terms, el->metavariables.count - 1);
}

// Insertions, deletions, replacements and swaps of neighbours.
static size_t spelling_distance(const char *a, const char *b) {
  size_t rows = strlen(a), columns = strlen(b);
  uint8_t cost[LONGEST_SUGGESTION + 1][LONGEST_SUGGESTION + 1];
  if (rows > LONGEST_SUGGESTION || columns > LONGEST_SUGGESTION) return SIZE_MAX;
  for (size_t i = 0; i <= rows; i++)
    for (size_t j = 0; j <= columns; j++) {
      size_t best = i && j ? cost[i - 1][j - 1] + (size_t)(a[i - 1] != b[j - 1]) : i + j;
      if (i && cost[i - 1][j] < best) best = cost[i - 1][j] + 1U;
      if (j && cost[i][j - 1] < best) best = cost[i][j - 1] + 1U;
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] && cost[i - 2][j - 2] < best)
        best = cost[i - 2][j - 2] + 1U;
      cost[i][j] = (uint8_t)best;
    }
  return cost[rows][columns];
}

typedef struct {
  const char *written, *best;
  size_t distance; // a candidate must be nearer than this
} Suggestion;

static void consider_spelling(Suggestion *suggestion, const char *name) {
  size_t distance = spelling_distance(suggestion->written, name);
  if (distance < suggestion->distance && distance < strlen(name))
    *suggestion = (Suggestion){suggestion->written, name, distance};
}

const char *elab_suggest(Elaborator *el, uint32_t scope, const char *name) {
  size_t length = strlen(name);
  Suggestion suggestion = {name, NULL, length < 2 ? 0 : length < 6 ? 2 : 3};
  for (; scope; scope = el->scopes.items[scope].parent)
    if (el->scopes.items[scope].meaning != NO_ID)
      consider_spelling(&suggestion, el->meanings.items[el->scopes.items[scope].meaning].name);
  for (uint32_t i = 0; i < el->metavariables.count; i++)
    consider_spelling(&suggestion, el->metavariables.items[i].name);
  for (RuleId rule = 0; rule < el->theory->kernel.rules.count; rule++)
    if (kernel_in_scope(&el->theory->kernel, el->scope, rule) && elab_rule(el, rule)->kind <= RULE_TERM)
      consider_spelling(&suggestion, theory_rule_name(el->theory, rule));
  Text text = {.memory = el->memory};
  if (suggestion.best) text_format(&text, "; did you mean `%s`?", suggestion.best);
  return text_string(&text);
}

typedef struct {
  const Tree *tree;
  bool in_sort;
} Occurrence;

// The sort may not have been elaborated yet.
static bool stands_in_a_sort(Elaborator *el, const char *name) {
  VECTOR(Occurrence) pending = {0};
  for (uint32_t i = 0; i < el->tree->premises.count; i++)
    PUSH(el->memory, pending, (Occurrence){el->tree->premises.items[i].sort, true});
  PUSH(el->memory, pending, (Occurrence){el->tree->sort, true});
  PUSH(el->memory, pending, (Occurrence){el->tree->left, false});
  PUSH(el->memory, pending, (Occurrence){el->tree->right, false});
  bool found = false;
  while (pending.count && !found) {
    Occurrence next = pending.items[--pending.count];
    if (!next.tree) continue;
    found = next.in_sort && (next.tree->kind == TREE_NAME || next.tree->kind == TREE_SUBSTITUTION) &&
            !strcmp(next.tree->name, name);
    for (const Tree *child = next.tree->child; child; child = child->sibling)
      PUSH(el->memory, pending,
           (Occurrence){child, next.in_sort || (next.tree->kind == TREE_ASCRIPTION && !child->sibling)});
  }
  memory_free(el->memory, pending.items);
  return found;
}

void elab_unknown_name(Elaborator *el, const Goal *goal) {
  const Tree *tree = goal->tree;
  bool bare = tree->kind == TREE_NAME && !tree->child;
  bool capital = goal->sort && (bare || tree->kind == TREE_SUBSTITUTION) && name_is_capital(tree->name);
  if (capital && (goal->in_sort || (el->subject == SUBJECT_RULE && stands_in_a_sort(el, tree->name)))) {
    elab_declare(el, tree->name, tree->place, bare ? goal->sort : elab_fresh(el, NO_TERM, tree, NULL));
    return;
  }
  Place place = elab_name_place(tree);
  RuleId rule = kernel_find_rule(&el->theory->kernel, el->scope.language, tree->name);
  if (rule != NO_ID)
    elab_fail(el, elab_misuse(el), place, "`%s` is %s", tree->name,
              elab_rule(el, rule)->kind > RULE_TERM ? "an equation, not a former" : "declared only later");
  else
    elab_fail(el, elab_misuse(el), place, "unknown name `%s`%s%s", tree->name,
              elab_suggest(el, goal->scope, tree->name),
              capital && el->subject == SUBJECT_RULE
                  ? "\nA capital needs no premise only if it stands in a sort."
                  : "");
}
