// The shapes of rules, cases and programs.
#include "elaborate/state.h"

#include <string.h>

enum { GUESSES = 1000, STEPS_PER_BYTE = 200 };

Elaborator *elaborator_new(Theory *theory, Rewriter *rewriter) {
  Elaborator el = {
      .theory = theory, .terms = theory_terms(theory), .memory = theory->memory, .rewriter = rewriter};
  return memory_keep(theory->memory, &el, sizeof el);
}

static void forget_last_call(Elaborator *el) {
  Map *maps[] = {&el->solved,          &el->partial,           &el->merged,    &el->seen,
                 &el->meaning_by_hash, &el->context_positions, &el->extent_of, &el->variables};
  for (size_t i = 0; i < sizeof maps / sizeof *maps; i++) map_clear(el->memory, maps[i]);
  el->doubts.count = el->metavariables.count = el->abbreviations.count = el->numerals.count = 0;
  el->unknowns.count = el->pairs.count = el->delayed.count = el->watchers.count = 0;
  el->woken.count = el->ready.count = el->meanings.count = el->scopes.count = el->current_scope = 0;
  el->extents.count = el->known_variables.count = el->frames.count = el->arguments.count = 0;
  el->stack.count = el->walk = 0;
  el->failed = false;
  el->cycle = NULL;
  el->tree = NULL;
  el->mismatch.found = NO_TERM;
  el->open_argument.former = NULL;
}

// Budgets grow with the text, so that no program fails for its size alone.
static void begin_call(Elaborator *el, Subject subject, Scope scope, Place text, Problem *problem) {
  forget_last_call(el);
  el->subject = subject;
  el->scope = scope;
  el->problem = problem;
  uint64_t size = text.source && !text.source->origin ? text.source->length : text.length;
  el->budget = DEFAULT_PROOF_BUDGET + STEPS_PER_BYTE * size;
  el->guesses = GUESSES + size;
  calculi_of(el->theory, scope.language, &el->calculi);
  el->linear = calculi_linear(&el->calculi);
  PUSH(el->memory, el->scopes, (NameScope){.meaning = NO_ID});
  elab_start_rewriter(el);
}

static Term infer_part(Elaborator *el, const Tree *tree, Term sort, bool in_sort) {
  Term term = elab_infer(el, (Goal){.tree = tree, .sort = sort, .in_sort = in_sort});
  elab_run_ready(el);
  return term;
}

static Meaning meaning_of_name(Elaborator *el, const char *name) {
  uint32_t at = elab_meaning(el, name);
  return el->meanings.items[at];
}

static bool tree_is_sort(Elaborator *el, const Tree *tree) {
  RuleId former =
      tree->kind == TREE_FORMER && tree->number < el->theory->kernel.rules.count ? tree->number : NO_ID;
  if (tree->kind == TREE_NAME && !meaning_of_name(el, tree->name).metavariable)
    former = meaning_of_name(el, tree->name).former;
  if (tree->kind == TREE_ABBREVIATION && tree->number < el->abbreviations.count)
    return !elab_sort_of(el, el->abbreviations.items[tree->number]);
  return former != NO_ID && elab_rule(el, former)->kind == RULE_SORT;
}

static Term unknown_sort_of(Elaborator *el, const Tree *tree) {
  return tree_is_sort(el, tree) ? NO_TERM : elab_fresh(el, NO_TERM, tree, NULL);
}

// Every name is declared before any sort is read, so premises may come in any order.
static void read_premises(Elaborator *el, const RuleTree *tree) {
  el->tree = tree;
  for (uint32_t i = 0; i < tree->premises.count && !el->failed; i++) {
    PremiseTree premise = tree->premises.items[i];
    bool anonymous = !strcmp(premise.name, "_");
    if (!anonymous && meaning_of_name(el, premise.name).metavariable)
      elab_fail(el, STATUS_MALFORMED, premise.place, "there are two premises named `%s`", premise.name);
    Tree name = {.kind = TREE_NAME, .name = premise.name, .place = premise.place};
    elab_declare(el, anonymous ? elab_unused_name(el, NULL) : premise.name, premise.place,
                 elab_fresh(el, NO_TERM, memory_keep(el->memory, &name, sizeof name), NULL));
  }
  for (uint32_t i = 0; i < tree->premises.count && !el->failed; i++) {
    const Tree *stated = tree->premises.items[i].sort;
    if (!stated) continue;
    Term sort = infer_part(el, stated, NO_TERM, true), used = el->metavariables.items[i].sort;
    elab_unify(el, used, sort, (Origin){stated, 0, used, sort});
    if (!el->failed) el->metavariables.items[i].sort = sort;
  }
  for (uint32_t i = 0; i < tree->abbreviations.count && !el->failed; i++) {
    const Tree *abbreviated = tree->abbreviations.items[i];
    Term term = infer_part(el, abbreviated, unknown_sort_of(el, abbreviated), false);
    if (!el->failed) PUSH(el->memory, el->abbreviations, elab_tidy(el, term));
  }
}

static bool is_plain_name(const Tree *tree) { return tree->kind == TREE_NAME && !tree->child; }

// Returns how many there are. `written` gets their numbers as metavariables.
static uint32_t read_written(Elaborator *el, const Tree *conclusion, uint8_t *written) {
  uint32_t count = 0;
  for (const Tree *child = conclusion->child; child && !el->failed; child = child->sibling) {
    if (!is_plain_name(child)) {
      elab_fail(el, STATUS_MALFORMED, child->place,
                "an argument of the new former `%s` must be a metavariable", conclusion->name);
      break;
    }
    Meaning meaning = meaning_of_name(el, child->name);
    if (!meaning.metavariable && meaning.former == NO_ID) {
      elab_unknown_name(el, &(Goal){.tree = child, .sort = elab_fresh(el, NO_TERM, child, NULL)});
      meaning = meaning_of_name(el, child->name);
    }
    if (!meaning.metavariable)
      elab_fail(el, STATUS_MALFORMED, child->place,
                "an argument of the new former `%s` must be a metavariable, and `%s` has no premise",
                conclusion->name, child->name);
    else if (memchr(written, (int)meaning.metavariable - 1, count))
      elab_fail(el, STATUS_MALFORMED, child->place, "`%s` is an argument of `%s` twice", child->name,
                conclusion->name);
    else
      written[count++] = (uint8_t)(meaning.metavariable - 1);
  }
  return count;
}

static bool finish_former_rule(Elaborator *el, const RuleTree *tree, Phrase *rule) {
  bool is_sort = rule->statement.kind == RULE_SORT;
  if (tree->right)
    elab_fail(el, STATUS_MALFORMED, tree->right->place,
              "a new %s has no `=`; an equation is a rule of its own", is_sort ? "sort" : "term");
  if (tree->left->kind != TREE_NAME)
    elab_fail(el, STATUS_MALFORMED, tree->left->place, "expected the new former's name and its arguments");
  if (is_sort && tree->sort)
    elab_fail(el, STATUS_MALFORMED, tree->sort->place,
              "a sort has no sort of its own; if this is a premise, a `|-` and a conclusion must follow");
  if (!is_sort && !tree->sort)
    elab_fail(el, STATUS_MALFORMED, tree->left->place, "a new term needs its sort, as in `term : sort`");
  if (el->failed) return false;
  if (tree->sort) rule->statement.sort = infer_part(el, tree->sort, NO_TERM, true);
  uint8_t written[MAX_ARITY] = {0}, positions[MAX_ARITY];
  rule->written_count = read_written(el, tree->left, written);
  if (!elab_close_phrase(el, rule, positions)) return false;
  for (uint32_t i = 0; i < rule->written_count; i++) written[i] = positions[written[i]];
  rule->written = memory_keep(el->memory, written, rule->written_count);
  return true;
}

bool elaborate_rule(Elaborator *el, LanguageId language, RuleKind kind, const RuleTree *tree, Phrase *rule,
                    Problem *problem) {
  begin_call(el, SUBJECT_RULE, (Scope){language, NO_ID}, tree->place, problem);
  *rule = (Phrase){.statement.kind = kind};
  read_premises(el, tree);
  if (kind <= RULE_TERM) return finish_former_rule(el, tree, rule);
  if (!tree->right)
    elab_fail(el, STATUS_MALFORMED, tree->left->place, "expected an equation, `left = right`");
  if (!tree->right || el->failed) return false;
  Statement *statement = &rule->statement;
  statement->sort = tree->sort ? infer_part(el, tree->sort, NO_TERM, true) : unknown_sort_of(el, tree->left);
  statement->left = infer_part(el, tree->left, statement->sort, !statement->sort);
  statement->right = infer_part(el, tree->right, statement->sort, !statement->sort);
  uint8_t positions[MAX_ARITY];
  return elab_close_phrase(el, rule, positions);
}

// The names that a case's pattern gives, by premise. The others are NULL.
static void read_pattern(Elaborator *el, RuleId rule, const Tree *pattern, const Tree **names) {
  uint32_t arity = elab_rule(el, rule)->arity;
  for (uint32_t i = 0; i < arity; i++) names[i] = NULL;
  elab_place_children(el, rule, pattern, names);
  for (uint32_t i = 0; i < arity && !el->failed; i++) {
    if (names[i] && names[i]->kind == TREE_HOLE) names[i] = NULL;
    if (!names[i]) continue;
    if (!is_plain_name(names[i]))
      elab_fail(el, STATUS_MALFORMED, names[i]->place,
                "a case is for one former, so each argument before `=>` must be a name");
    for (uint32_t j = 0; j < i && !el->failed; j++)
      if (names[j] && !strcmp(names[i]->name, names[j]->name))
        elab_fail(el, STATUS_MALFORMED, names[i]->place, "two arguments are named `%s`", names[i]->name);
  }
}

bool elaborate_case_rule(Elaborator *el, CompilerId compiler, const CaseTree *tree, RuleId *rule,
                         Problem *problem) {
  const Tree *pattern = tree->pattern, *names[MAX_ARITY];
  LanguageId source = el->theory->kernel.compilers.items[compiler].source;
  begin_call(el, SUBJECT_CASE, (Scope){source, NO_ID}, pattern->place, problem);
  if (pattern->kind != TREE_NAME)
    return elab_fail(el, STATUS_MALFORMED, pattern->place, "expected a former and names for its arguments");
  *rule = meaning_of_name(el, pattern->name).former;
  if (*rule == NO_ID)
    return elab_fail(el, STATUS_MALFORMED, elab_name_place(pattern), "the source has no former named `%s`%s",
                     pattern->name, elab_suggest(el, 0, pattern->name));
  read_pattern(el, *rule, pattern, names);
  return !el->failed;
}

// A name from `given` hides an inferred argument of that name.
static void declare_context(Elaborator *el, const Phrase *context, const Tree *const *given, Place place) {
  for (uint32_t i = 0; i < context->statement.arity; i++)
    elab_declare(el, given && given[i] ? given[i]->name : context->names[i], place,
                 context->statement.premises[i]);
  for (uint32_t i = 0; given && i < context->statement.arity; i++) {
    if (!given[i]) continue;
    uint32_t meaning = elab_meaning(el, given[i]->name);
    el->meanings.items[meaning].metavariable = i + 1;
  }
}

bool elaborate_case(Elaborator *el, CompilerId compiler, RuleId rule, const CaseTree *tree, Term *image,
                    Problem *problem) {
  LanguageId target = el->theory->kernel.compilers.items[compiler].target;
  begin_call(el, SUBJECT_CASE, (Scope){target, NO_ID}, tree->image->place, problem);
  Phrase compiled;
  if (!theory_translate(el->theory, compiler, &el->theory->rules.items[rule].phrase, &compiled))
    return elab_fail(el, STATUS_MALFORMED, tree->pattern->place,
                     "the rule of `%s` uses a former that has no case", theory_rule_name(el->theory, rule));
  const Tree *names[MAX_ARITY];
  read_pattern(el, rule, tree->pattern, names);
  if (el->failed) return false;
  declare_context(el, &compiled, names, tree->pattern->place);
  *image = infer_part(el, tree->image, compiled.statement.sort, false);
  return elab_close_term(el, compiled.statement, image);
}

bool elaborate_term(Elaborator *el, Scope scope, const Phrase *context, const Tree *tree, Term *term,
                    Problem *problem) {
  begin_call(el, SUBJECT_CASE, scope, tree->place, problem);
  declare_context(el, context, NULL, tree->place);
  *term = infer_part(el, tree, context->statement.sort, false);
  return elab_close_term(el, context->statement, term);
}

static Term instance_of_sort(Elaborator *el, const Phrase *open, const Tree *tree) {
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < open->statement.arity; i++)
    args[i] = elab_fresh(el, term_instantiate(el->terms, open->statement.premises[i], args), tree, NULL);
  return term_instantiate(el->terms, open->statement.left, args);
}

bool elaborate_phrase(Elaborator *el, LanguageId language, const RuleTree *tree, const Phrase *expected,
                      Phrase *phrase, Problem *problem) {
  begin_call(el, expected ? SUBJECT_PROGRAM : SUBJECT_RULE, (Scope){language, NO_ID}, tree->place, problem);
  *phrase = (Phrase){.statement.kind = RULE_EQUATION};
  if (tree->right)
    return elab_fail(el, STATUS_MALFORMED, tree->right->place, "expected a term, not an equation");
  read_premises(el, tree);
  Term sort = tree->sort ? infer_part(el, tree->sort, NO_TERM, !expected) : NO_TERM;
  if (el->failed) return false;
  Term wanted = expected ? instance_of_sort(el, expected, tree->left) : NO_TERM;
  if (sort && wanted) elab_unify(el, wanted, sort, (Origin){tree->sort, 0, wanted, sort});
  if (!sort) sort = wanted ? wanted : unknown_sort_of(el, tree->left);
  phrase->statement.left = phrase->statement.right = infer_part(el, tree->left, sort, !sort);
  elab_settle(el);
  phrase->statement.sort = expected && !el->failed ? elab_normal(el, sort) : sort;
  uint8_t positions[MAX_ARITY];
  return elab_close_phrase(el, phrase, positions);
}
