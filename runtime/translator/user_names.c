// The names that a user gave to variables, kept beside the term so that the printer can give them back.
#include "syntax/contexts.h"
#include "translator/program.h"

#include <string.h>

typedef struct {
  const Tree *tree;
  Term term;
  uint32_t path;
} Counterpart;

typedef struct {
  UserNames *names;
  Theory *theory;
  VECTOR(Counterpart) pending;
} NameCollector;

static void add_binding(UserNames *names, Memory *memory, Binding binding) {
  PUSH(memory, names->bindings, binding);
  if (!map_get(&names->by_body, binding.body))
    map_put(memory, &names->by_body, binding.body, names->bindings.count);
}

static const Tree *collect_binder(NameCollector *collector, Counterpart binder) {
  Memory *memory = collector->theory->memory;
  const NameList *list = NULL;
  for (; binder.tree->kind == TREE_BINDER; binder.tree = binder.tree->child)
    list = memory_keep(memory, &(NameList){binder.tree->name, list}, sizeof *list);
  add_binding(collector->names, memory, (Binding){binder.term, list});
  map_put(memory, &collector->names->by_path, binder.path + 1, collector->names->bindings.count);
  return binder.tree;
}

// In a linear calculus, the term may have an action around it that the tree does not.
static Term without_exchanges(const NameCollector *collector, Counterpart pair) {
  Node node = theory_node(collector->theory, pair.term);
  const Phrase *phrase = node_is_variable(node) ? NULL : &collector->theory->rules.items[node.head].phrase;
  if (!phrase || phrase->written_count != 2 || !pair.tree->child) return pair.term;
  bool same =
      pair.tree->kind == TREE_FORMER
          ? pair.tree->number == node.head
          : pair.tree->name && !strcmp(pair.tree->name, theory_rule_name(collector->theory, node.head));
  return same ? pair.term : node.args[phrase->written[1]];
}

// Only formers are followed. A variable or a metavariable has become something else.
static void collect_arguments(NameCollector *collector, Counterpart parent) {
  parent.term = without_exchanges(collector, parent);
  Node node = theory_node(collector->theory, parent.term);
  bool all = parent.tree->kind == TREE_FORMER;
  if (node_is_variable(node) || (!all && parent.tree->kind != TREE_NAME)) return;
  const Phrase *phrase = &collector->theory->rules.items[node.head].phrase;
  uint32_t count = 0, most = all ? node.arity : phrase->written_count;
  for (const Tree *child = parent.tree->child; child && count < most; child = child->sibling) {
    if (child->kind == TREE_GIVEN) continue;
    uint32_t premise = all ? count++ : phrase->written[count++];
    if (child->child || child->kind == TREE_ABBREVIATION)
      PUSH(collector->theory->memory, collector->pending,
           (Counterpart){child, node.args[premise], path_into(parent.path, premise)});
  }
}

void user_names_collect(UserNames *names, Theory *theory, const RuleTree *tree, Term term) {
  NameCollector collector = {.names = names, .theory = theory};
  Map expanded = {0};
  PUSH(theory->memory, collector.pending, (Counterpart){tree->left, term, 0});
  while (collector.pending.count) {
    Counterpart next = collector.pending.items[--collector.pending.count];
    if (next.tree->kind == TREE_BINDER) {
      next.tree = collect_binder(&collector, next);
    } else if (next.tree->kind == TREE_ASCRIPTION) {
      next.tree = next.tree->child;
    } else if (next.tree->kind == TREE_ABBREVIATION && !map_get(&expanded, next.tree->number + 1)) {
      map_put(theory->memory, &expanded, next.tree->number + 1, 1);
      next = (Counterpart){tree->abbreviations.items[next.tree->number], next.term, next.term};
    } else {
      collect_arguments(&collector, next);
      continue;
    }
    PUSH(theory->memory, collector.pending, next);
  }
  map_clear(theory->memory, &expanded);
  memory_free(theory->memory, collector.pending.items);
}

static const char *name_at(const NameList *list, uint32_t variable) {
  for (; list && variable; variable--) list = list->outer;
  return list ? list->name : NULL;
}

void user_names_follow(UserNames *names, Theory *theory, Term body, Term image, const uint32_t *origins,
                       uint32_t count) {
  uint32_t place = map_get(&names->by_body, body);
  if (!place || map_get(&names->by_body, image)) return;
  const NameList *list = NULL;
  while (count--) {
    const char *name = name_at(names->bindings.items[place - 1].names, origins[count]);
    if (name || list) list = memory_keep(theory->memory, &(NameList){name, list}, sizeof *list);
  }
  if (list) add_binding(names, theory->memory, (Binding){image, list});
}

// How many variables the compiler adds to the context of this sort former, or NO_ID if it makes a new one.
static uint32_t variables_added(Theory *theory, CompilerId compiler, RuleId sort) {
  Calculi calculi;
  calculi_of(theory, theory->kernel.compilers.items[compiler].target, &calculi);
  Term image = theory->kernel.cases.items[kernel_find_case(&theory->kernel, compiler, sort)].image;
  uint32_t found[MAX_CALCULI], count = calculi_of_sort(theory, &calculi, image, found), added = 0;
  if (!count) return NO_ID;
  const Calculus *calculus = &calculi.items[found[count - 1]];
  Term context = context_within(theory, calculus, image);
  if (context && calculus->concat != NO_ID) return trailing_variables(theory, calculus, context);
  for (; context && theory_node(theory, context).head == calculus->extend; added++)
    context = context_within(theory, calculus, context);
  return context && node_is_variable(theory_node(theory, context)) ? added : NO_ID;
}

void user_names_translate(UserNames *names, Theory *theory, CompilerId compiler, const TermList *images) {
  UserNames old = *names;
  *names = (UserNames){.numbered = old.numbered};
  Map added_by_sort = {0};
  for (uint32_t i = 0; i < old.bindings.count; i++) {
    Binding binding = old.bindings.items[i];
    uint32_t head = theory_node(theory, binding.body).head;
    RuleId sort = head < FIRST_VARIABLE ? sort_former_given_by(theory, head) : NO_ID;
    if (sort == NO_ID) continue;
    if (!map_get(&added_by_sort, sort + 1))
      map_put(theory->memory, &added_by_sort, sort + 1, variables_added(theory, compiler, sort) + 2);
    uint32_t added = map_get(&added_by_sort, sort + 1) - 2;
    binding.body = added == NO_ID || binding.body >= images->count ? NO_TERM : images->items[binding.body];
    if (!binding.body) continue;
    while (added--)
      binding.names = memory_keep(theory->memory, &(NameList){NULL, binding.names}, sizeof(NameList));
    add_binding(names, theory->memory, binding);
  }
  map_clear(theory->memory, &added_by_sort);
  map_clear(theory->memory, &old.by_body);
  map_clear(theory->memory, &old.by_path);
  memory_free(theory->memory, old.bindings.items);
}
