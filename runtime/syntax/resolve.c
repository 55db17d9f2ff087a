// Gives each shape its former and its coercions, from the root down and in place. It goes by the former of
// the sort that is wanted. What does not fit is left as it is, for the elaborator to report.
#include "syntax/contexts.h"
#include "syntax/reader.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  Tree *tree;    // NULL at the end of a binder
  RuleId wanted; // or that binder's word
  bool numbered;
} Pending;

typedef struct {
  SyntaxReader *reader;
  const Grammar *grammar;
  const Theory *theory;
  VECTOR(Pending) pending;
  VECTOR(RuleId) abbreviation_sorts;
  VECTOR(Tree *) numbered; // numerals that hold a word until all are known
} Resolver;

static Word *word_at_tree(const Resolver *resolver, const Tree *tree) {
  return &resolver->reader->words.items[tree->number];
}

static void resolve_later(Resolver *resolver, Tree *tree, RuleId wanted, bool numbered) {
  PUSH(resolver->reader->memory, resolver->pending, (Pending){tree, wanted, numbered});
}

static Tree *copy_of_tree(const Resolver *resolver, const Tree *tree) {
  Tree *copy = memory_keep(resolver->reader->memory, tree, sizeof *tree);
  copy->sibling = NULL;
  return copy;
}

// Makes the tree this former, with a hole for each argument that is NULL.
static void become_former(const Resolver *resolver, Tree *tree, RuleId former, Tree **arguments) {
  Tree **link = &tree->child, hole = {TREE_HOLE, .place = tree->place};
  for (uint32_t i = 0; i < theory_statement(resolver->theory, former)->arity; i++) {
    *link = arguments[i] ? arguments[i] : copy_of_tree(resolver, &hole);
    link = &(*link)->sibling;
  }
  *link = NULL;
  tree->kind = TREE_FORMER;
  tree->number = former;
  tree->name = NULL;
}

// Returns the copy of the tree that now stands inside.
static Tree *wrap_in(const Resolver *resolver, Tree *tree, const Form *coercion) {
  Tree *arguments[MAX_ARITY], *inner = copy_of_tree(resolver, tree);
  memset(arguments, 0, theory_statement(resolver->theory, coercion->former)->arity * sizeof *arguments);
  arguments[coercion->pieces[0].premise] = inner;
  become_former(resolver, tree, coercion->former, arguments);
  return inner;
}

static Tree *coerce(const Resolver *resolver, Tree *tree, RuleId found, RuleId wanted) {
  if (found == wanted || found == NO_ID) return tree;
  Route route = route_between(resolver->grammar, found, wanted);
  for (uint32_t i = 0; i < route.length && route.length <= LONGEST_ROUTE; i++)
    tree = wrap_in(resolver, tree, route.steps[i]);
  return tree;
}

// The former that a name means here, or NO_ID.
static RuleId former_named(const Resolver *resolver, const Tree *tree) {
  const Word *word = tree->kind == TREE_NAME ? word_at_tree(resolver, tree) : NULL;
  return word && !word->binders && !word->is_metavariable ? word->former : NO_ID;
}

static RuleId sort_of_given(const Resolver *resolver, RuleId former, const Tree *given) {
  for (uint32_t i = 0; i < theory_statement(resolver->theory, former)->arity; i++)
    if (!strcmp(resolver->theory->rules.items[former].phrase.names[i], given->name))
      return sort_former_of_premise(resolver->theory, former, i);
  return NO_ID;
}

static RuleId resolve_prefix_former(Resolver *resolver, Tree *tree, RuleId former) {
  const Phrase *phrase = &resolver->theory->rules.items[former].phrase;
  uint32_t count = 0;
  for (Tree *child = tree->child; child; child = child->sibling) {
    if (child->kind == TREE_GIVEN)
      resolve_later(resolver, child->child, sort_of_given(resolver, former, child), false);
    else if (count < phrase->written_count)
      resolve_later(resolver, child,
                    sort_former_of_premise(resolver->theory, former, phrase->written[count++]), false);
  }
  return sort_former_given_by(resolver->theory, former);
}

// Only a constant of the very sort keeps its meaning where a name may stand for a number.
static bool stands_for_number(const Resolver *resolver, const Tree *tree, RuleId wanted) {
  const Word *word = word_at_tree(resolver, tree);
  if (tree->child || word->binders || word->is_metavariable) return false;
  return word->former == NO_ID || resolver->theory->rules.items[word->former].phrase.written_count ||
         sort_former_given_by(resolver->theory, word->former) != wanted ||
         numerals_of(resolver->theory, resolver->grammar->language, wanted).zero == word->former;
}

static void become_numbered(Resolver *resolver, Tree *tree) {
  Word *word = word_at_tree(resolver, tree);
  if (!word->numbered_at || tree->place.offset < word->numbered_at)
    word->numbered_at = tree->place.offset + 1;
  tree->kind = TREE_NUMERAL;
  PUSH(resolver->reader->memory, resolver->numbered, tree);
}

// These give the former of the tree's own sort, or NO_ID if it needs no coercion.
static RuleId resolve_name(Resolver *resolver, Pending next) {
  Tree *tree = next.tree;
  const Word *word = word_at_tree(resolver, tree);
  if (word->binders) return choose_variable_sort(resolver->grammar, next.wanted);
  for (Tree *value = tree->child; value && tree->kind == TREE_SUBSTITUTION; value = value->sibling)
    resolve_later(resolver, value, choose_variable_sort(resolver->grammar, word->sort), false);
  if (word->is_metavariable) return word->sort;
  const Form *numbered = next.numbered ? NULL : choose_numbered(resolver->grammar, next.wanted);
  if ((!next.numbered && !numbered) || !stands_for_number(resolver, tree, next.wanted))
    return word->former == NO_ID ? NO_ID : resolve_prefix_former(resolver, tree, word->former);
  if (numbered)
    tree =
        wrap_in(resolver,
                coerce(resolver, tree, sort_former_given_by(resolver->theory, numbered->former), next.wanted),
                numbered);
  become_numbered(resolver, tree);
  return NO_ID;
}

static bool resolve_form(Resolver *resolver, Tree *tree, const Form *form) {
  Tree *arguments[MAX_ARITY], *parts[MOST_PIECES], *part = tree->child;
  memset(arguments, 0, theory_statement(resolver->theory, form->former)->arity * sizeof *arguments);
  for (uint32_t i = 0; i < form->piece_count; i++) {
    parts[i] = part;
    if (form->pieces[i].kind == PIECE_TOKEN) continue;
    part = part->sibling;
    parts[i]->sibling = NULL;
    if (form->pieces[i].kind == PIECE_NAME && (parts[i]->kind != TREE_NAME || parts[i]->child))
      return problem_report(resolver->reader->problem, STATUS_MALFORMED, parts[i]->place,
                            "expected a name here");
  }
  for (uint32_t i = form->piece_count; i--;) {
    const Piece *piece = &form->pieces[i];
    if (piece->kind != PIECE_ARGUMENT) continue;
    Tree *argument = parts[i];
    for (uint32_t left = piece->names, at = 0; left; at = (at + 1) % form->piece_count) {
      const Piece *name = &form->pieces[at];
      if (name->kind != PIECE_NAME || name->premise != piece->premise || name->names != left - 1) continue;
      parts[at]->kind = TREE_BINDER;
      parts[at]->child = argument;
      argument = parts[at];
      left--;
    }
    arguments[piece->premise] = argument;
    resolve_later(resolver, argument, sort_former_of_premise(resolver->theory, form->former, piece->premise),
                  piece->numbered);
  }
  become_former(resolver, tree, form->former, arguments);
  return true;
}

static Place place_spanning(const Tree *first, const Tree *last) {
  return (Place){first->place.source, first->place.offset,
                 last->place.offset + last->place.length - first->place.offset};
}

// A former in the prefix notation takes its own arguments, or all if nothing else could. Returns the rest.
static Tree *take_arguments(const Resolver *resolver, Tree *head) {
  RuleId former = former_named(resolver, head);
  uint32_t wanted = former == NO_ID ? 0 : resolver->theory->rules.items[former].phrase.written_count;
  if (head->kind == TREE_NAME && !resolver->grammar->states.items[STATE_APPLICATION].complete)
    wanted = UINT32_MAX;
  Tree *rest = head->sibling, **link = &head->child;
  head->sibling = NULL;
  while (wanted && *link) link = &(*link)->sibling;
  for (; wanted && rest; wanted--) {
    Tree *argument = rest;
    rest = rest->sibling;
    argument->sibling = NULL;
    head->place = place_spanning(head, argument);
    *link = argument;
    link = &argument->sibling;
  }
  return rest;
}

// Makes terms side by side into a former with its arguments, or into pairs that nest to the left.
static void split_application(const Resolver *resolver, Tree *tree) {
  Tree *head = tree->child, *rest = take_arguments(resolver, head);
  if (!rest) {
    *tree = (Tree){head->kind, head->number, head->name, head->child, tree->sibling, tree->place};
    return;
  }

  while (rest->sibling) {
    Tree *argument = rest;
    rest = rest->sibling;
    argument->sibling = NULL;
    head->sibling = argument;
    head = copy_of_tree(resolver, &(Tree){TREE_SHAPE, STATE_APPLICATION, .child = head,
                                          .place = place_spanning(head, argument)});
  }
  head->sibling = rest;
  tree->child = head;
}

// The former that a tree starts with, or NO_ID.
static RuleId first_former(const Resolver *resolver, const Tree *sort) {
  if (sort->kind == TREE_FORMER) return sort->number;
  if (sort->kind == TREE_SHAPE && sort->number != STATE_APPLICATION)
    return choose_form(resolver->grammar, sort->number, NO_ID)->former;
  return former_named(resolver, sort->kind == TREE_SHAPE ? sort->child : sort);
}

// A type may stand for the wanted sort with that type.
static RuleId resolve_ascription(Resolver *resolver, Tree *term, Tree *sort, RuleId wanted) {
  RuleId found = first_former(resolver, sort);
  bool is_sort = found != NO_ID && theory_statement(resolver->theory, found)->kind == RULE_SORT;
  uint32_t at = is_sort || wanted == NO_ID
                    ? NO_ID
                    : type_position(resolver->theory, &resolver->grammar->calculi, wanted);
  if (at == NO_ID) {
    resolve_later(resolver, term, found, false);
    resolve_later(resolver, sort, NO_ID, false);
    return found;
  }
  Tree *arguments[MAX_ARITY] = {0};
  arguments[at] = copy_of_tree(resolver, sort);
  become_former(resolver, sort, wanted, arguments);
  resolve_later(resolver, term, wanted, false);
  resolve_later(resolver, arguments[at], sort_former_of_premise(resolver->theory, wanted, at), false);
  return wanted;
}

static bool resolve_one(Resolver *resolver, Pending next, RuleId *found) {
  Tree *tree = next.tree;
  if (tree->kind == TREE_SHAPE && tree->number == STATE_APPLICATION) split_application(resolver, tree);
  switch (tree->kind) {
  case TREE_BINDER:
    word_at_tree(resolver, tree)->binders++;
    resolve_later(resolver, NULL, tree->number, false);
    resolve_later(resolver, tree->child, next.wanted, false);
    return true;
  case TREE_SHAPE: {
    const Form *form = choose_form(resolver->grammar, tree->number, next.wanted);
    *found = sort_former_given_by(resolver->theory, form->former);
    return resolve_form(resolver, tree, form);
  }
  case TREE_NAME:
  case TREE_SUBSTITUTION: *found = resolve_name(resolver, next); return true;
  case TREE_NUMERAL: *found = choose_numeral_sort(resolver->grammar, next.wanted); return true;
  case TREE_ASCRIPTION:
    *found = resolve_ascription(resolver, tree->child, tree->child->sibling, next.wanted);
    return true;
  case TREE_ABBREVIATION: *found = resolver->abbreviation_sorts.items[tree->number]; return true;
  default: return true;
  }
}

// `own` gets the former of the first tree's own sort.
static bool resolve_pending(Resolver *resolver, RuleId *own) {
  for (bool first = true; resolver->pending.count; first = false) {
    Pending next = resolver->pending.items[--resolver->pending.count];
    RuleId found = NO_ID;
    if (!next.tree) {
      resolver->reader->words.items[next.wanted].binders--;
      continue;
    }
    if (!resolve_one(resolver, next, &found)) return false;
    coerce(resolver, next.tree, found, next.wanted);
    if (first && own) *own = found;
  }
  return true;
}

static int by_first_appearance(const void *left, const void *right) {
  uint32_t a = (*(const Word *const *)left)->numbered_at, b = (*(const Word *const *)right)->numbered_at;
  return (a > b) - (a < b);
}

static void assign_numbers(const Resolver *resolver, NumberedNames *names) {
  SyntaxReader *reader = resolver->reader;
  VECTOR(Word *) words = {0};
  for (uint32_t i = 0; i < reader->words.count; i++)
    if (reader->words.items[i].numbered_at) PUSH(reader->memory, words, &reader->words.items[i]);
  if (!words.count) return;
  qsort(words.items, words.count, sizeof *words.items, by_first_appearance);
  uint32_t *numbers = memory_keep(reader->memory, NULL, words.count * sizeof *numbers);
  for (uint32_t i = 0; i < words.count; i++) numbers[i] = number_in_name(words.items[i]->text);
  number_the_rest(reader->memory, numbers, words.count);
  for (uint32_t i = 0; i < words.count; i++) {
    words.items[i]->numbered_at = numbers[i];
    numbered_add(reader->memory, names, numbers[i], words.items[i]->text);
  }
  for (uint32_t i = 0; i < resolver->numbered.count; i++)
    resolver->numbered.items[i]->number = word_at_tree(resolver, resolver->numbered.items[i])->numbered_at;
  memory_free(reader->memory, words.items);
}

// The trees were made by read_shapes, and are this reader's own to change.
static bool resolve_program(Resolver *resolver, RuleTree *program, RuleId wanted) {
  SyntaxReader *reader = resolver->reader;
  for (uint32_t i = 0; i < program->premises.count; i++) {
    PremiseTree premise = program->premises.items[i];
    if (!premise.sort) continue;
    uint32_t word = word_of(reader, (Lexeme){LEXEME_NAME, 0, premise.place.offset, premise.place.length});
    reader->words.items[word].sort = first_former(resolver, premise.sort);
    if (!i || premise.sort != program->premises.items[i - 1].sort)
      resolve_later(resolver, (Tree *)premise.sort, NO_ID, false);
  }
  if (!resolve_pending(resolver, NULL)) return false;
  for (uint32_t i = 0; i < program->abbreviations.count; i++) {
    PUSH(reader->memory, resolver->abbreviation_sorts, NO_ID);
    resolve_later(resolver, (Tree *)program->abbreviations.items[i], NO_ID, false);
    if (!resolve_pending(resolver, &resolver->abbreviation_sorts.items[i])) return false;
  }
  if (program->sort)
    resolve_ascription(resolver, (Tree *)program->left, (Tree *)program->sort, wanted);
  else
    resolve_later(resolver, (Tree *)program->left, wanted, false);
  return resolve_pending(resolver, NULL);
}

bool resolve_shapes(SyntaxReader *reader, RuleTree *program, RuleId wanted, NumberedNames *numbered) {
  Resolver resolver = {.reader = reader, .grammar = reader->grammar, .theory = reader->grammar->theory};
  bool resolved = resolve_program(&resolver, program, wanted);
  if (resolved) assign_numbers(&resolver, numbered);
  memory_free(reader->memory, resolver.pending.items);
  memory_free(reader->memory, resolver.abbreviation_sorts.items);
  memory_free(reader->memory, resolver.numbered.items);
  return resolved;
}
