// Walks a tree from the root, with the sort that each part must have. Its frames are on the heap.
#include "elaborate/linear.h"

#include <string.h>

// A larger conclusion is left to unification, which does not recurse.
enum { MATCHED_SIZE = 1000 };

// Binds a former's metavariables to the parts of the expected sort that they must equal, which spares most
// unknowns. True if the pattern then is that very sort.
static bool match_conclusion(Elaborator *el, Term pattern, Term term, Term *args) {
  Node stated = elab_node(el, pattern);
  term = elab_resolve(el, term);
  if (!stated.variable_bound) return pattern == term;
  if (node_is_variable(stated)) {
    Term *arg = &args[stated.head - FIRST_VARIABLE];
    if (!*arg) *arg = term;
    return *arg == term;
  }
  if (stated.size > MATCHED_SIZE || !elab_is_injective(el, stated.head)) return false;
  uint32_t head = elab_head(el, term);
  if (head != stated.head && head < FIRST_VARIABLE && rewrite_can_reduce(el->rewriter, head))
    term = elab_normal(el, term);
  Node node = elab_node(el, term);
  if (node.head != stated.head) return false;
  bool same = true;
  for (uint32_t i = 0; i < node.arity; i++) same &= match_conclusion(el, stated.args[i], node.args[i], args);
  return same;
}

uint32_t elab_push_frame(Elaborator *el, const Goal *goal, FormerFrameKind kind, RuleId former,
                         uint32_t arity) {
  uint32_t first = el->arguments.count;
  // The spare slot keeps the arrays from being NULL.
  RESERVE(el->memory, el->arguments, (size_t)first + arity + 1);
  RESERVE(el->memory, el->children, (size_t)first + arity + 1);
  RESERVE(el->memory, el->spans, (size_t)first + arity + 1);
  for (uint32_t i = first; i < first + arity; i++) {
    el->spans.items[i] = (WireSpan){0};
    el->arguments.items[i] = NO_TERM;
    el->children.items[i] = NULL;
  }
  el->arguments.count += arity;
  PUSH(el->memory, el->frames,
       (FormerFrame){
           .kind = kind, .wire_base = el->wires.count, .goal = *goal, .former = former, .first = first});
  return first;
}

static void place_given(Elaborator *el, RuleId former, const Tree *given, const Tree **children) {
  const Phrase *phrase = &el->theory->rules.items[former].phrase;
  uint32_t arity = elab_rule(el, former)->arity, at = 0;
  while (at < arity &&
         (theory_is_written(el->theory, former, at) || strcmp(phrase->names[at], given->name) != 0))
    at++;
  if (at == arity)
    elab_fail(el, elab_misuse(el), given->place, "`%s` has no inferred argument named `%s`",
              theory_rule_name(el->theory, former), given->name);
  else if (children[at])
    elab_fail(el, elab_misuse(el), given->place, "`%s` is given twice", given->name);
  else
    children[at] = given->child;
}

void elab_place_children(Elaborator *el, RuleId former, const Tree *tree, const Tree **children) {
  const Phrase *phrase = &el->theory->rules.items[former].phrase;
  bool all = tree->kind == TREE_FORMER;
  uint32_t wanted = all ? elab_rule(el, former)->arity : phrase->written_count, count = 0;
  for (const Tree *child = tree->child; child; child = child->sibling) {
    if (child->kind == TREE_GIVEN) {
      place_given(el, former, child, children);
      continue;
    }
    if (count < wanted && !(all && child->kind == TREE_HOLE))
      children[all ? count : phrase->written[count]] = child;
    count++;
  }
  if (count != wanted)
    elab_fail(el, elab_misuse(el), tree->place, "`%s` takes %u %s, but is given %u",
              theory_rule_name(el->theory, former), wanted, wanted == 1 ? "argument" : "arguments", count);
}

static Term start_former(Elaborator *el, const Goal *goal, RuleId former) {
  const Statement *rule = elab_rule(el, former);
  const char *name = theory_rule_name(el->theory, former);
  if (rule->kind == RULE_SORT && goal->sort)
    return elab_fail(el, elab_misuse(el), goal->tree->place, "expected a term, but `%s` is a sort", name);
  if (rule->kind == RULE_TERM && !goal->sort)
    return elab_fail(el, elab_misuse(el), goal->tree->place, "expected a sort, but `%s` is a term", name);
  uint32_t first = elab_push_frame(el, goal, FRAME_FORMER, former, rule->arity);
  elab_place_children(el, former, goal->tree, el->children.items + first);
  el->frames.items[el->frames.count - 1].fits =
      !goal->sort || match_conclusion(el, rule->sort, goal->sort, el->arguments.items + first);
  return NO_TERM;
}

static Term start_name(Elaborator *el, const Goal *goal) {
  const Tree *tree = goal->tree;
  uint32_t at = elab_meaning(el, tree->name), binder = elab_find_binder(el, goal, at);
  Meaning meaning = el->meanings.items[at];
  bool applied = tree->kind == TREE_NAME && tree->child;
  // No variable is a sort, so `env : env` means what it says.
  if (!goal->sort && tree->kind == TREE_NAME && meaning.former != NO_ID)
    return start_former(el, goal, meaning.former);
  if (!binder && !meaning.metavariable && meaning.former == NO_ID) {
    elab_unknown_name(el, goal);
    meaning = el->meanings.items[at];
    if (el->failed) return NO_TERM;
  }
  if (tree->kind == TREE_SUBSTITUTION && (binder || !meaning.metavariable))
    return elab_fail(el, elab_misuse(el), tree->place,
                     "only a metavariable has variables to replace, and `%s` is not one", tree->name);
  if (applied && (binder || meaning.metavariable))
    return elab_fail(el, elab_misuse(el), tree->place, "`%s` is a %s, and takes no arguments", tree->name,
                     binder ? "variable" : "metavariable");
  if (binder && el->scopes.items[binder].calculus == el->linear)
    return elab_linear_variable(el, goal, binder);
  if (binder) return elab_named_variable(el, goal, binder);
  if (!meaning.metavariable) return start_former(el, goal, meaning.former);
  Term variable = term_variable(el->terms, meaning.metavariable - 1);
  if (el->linear == NO_ID || !elab_context(el, el->linear, elab_sort_of(el, variable)))
    return elab_metavariable(el, goal, variable);
  if (!tree->child) return elab_conform(el, goal, variable);
  elab_start_replacing(el, goal, variable);
  return NO_TERM;
}

static Term successor_of(Elaborator *el, RuleId succ, Term term, const Tree *tree) {
  Term args[MAX_ARITY];
  uint32_t arity = elab_rule(el, succ)->arity;
  memset(args, 0, arity * sizeof *args);
  args[arity - 1] = term;
  return elab_complete(el, succ, args, tree);
}

static Term start_numeral(Elaborator *el, const Goal *goal) {
  const Tree *tree = goal->tree;
  uint32_t head = goal->sort ? elab_head(el, elab_resolve(el, goal->sort)) : NO_ID;
  if (goal->sort && head >= FIRST_VARIABLE && !goal->forced) return elab_delay(el, *goal, goal->sort);
  if (el->numerals.count > tree->number && elab_sort_of(el, el->numerals.items[0]) == goal->sort)
    return el->numerals.items[tree->number];
  Numerals numerals = numerals_of(el->theory, el->scope.language, head < FIRST_VARIABLE ? head : NO_ID);
  if (numerals.zero == NO_ID) numerals = numerals_of(el->theory, el->scope.language, NO_ID);
  if (numerals.zero == NO_ID || numerals.succ == NO_ID || !elab_rule(el, numerals.succ)->arity)
    return elab_fail(el, elab_misuse(el), tree->place, "this language has no numerals");
  Term args[MAX_ARITY] = {0}, zero = elab_complete(el, numerals.zero, args, tree);
  if (!el->numerals.count || el->numerals.items[0] != zero) {
    el->numerals.count = 0;
    PUSH(el->memory, el->numerals, zero);
  }
  while (el->numerals.count <= tree->number) {
    Term next = successor_of(el, numerals.succ, el->numerals.items[el->numerals.count - 1], tree);
    PUSH(el->memory, el->numerals, next);
  }
  return elab_conform(el, goal, el->numerals.items[tree->number]);
}

// Returns the result, or NO_TERM after pushing a frame or failing.
static Term start_goal(Elaborator *el, Goal goal) {
  if (elab_needs_wiring(el, &goal)) goal = elab_start_wiring(el, goal);
  if (el->failed) return NO_TERM;
  if (goal.tree->kind == TREE_BINDER) {
    Term meanwhile = elab_bind(el, &goal);
    if (meanwhile || el->failed) return meanwhile;
  }
  const Tree *tree = goal.tree;
  switch (tree->kind) {
  case TREE_NAME:
  case TREE_SUBSTITUTION: return start_name(el, &goal);
  case TREE_HOLE: return elab_fresh(el, goal.sort, tree, NULL);
  case TREE_NUMERAL: return start_numeral(el, &goal);
  case TREE_ASCRIPTION: elab_push_frame(el, &goal, FRAME_ASCRIPTION, NO_ID, 0); return NO_TERM;
  case TREE_ABBREVIATION:
    if (tree->number < el->abbreviations.count)
      return elab_conform(el, &goal, el->abbreviations.items[tree->number]);
    return elab_fail(el, STATUS_MALFORMED, tree->place, "this abbreviation is not defined yet");
  case TREE_FORMER:
    if (kernel_in_scope(&el->theory->kernel, el->scope, tree->number) &&
        elab_rule(el, tree->number)->kind <= RULE_TERM)
      return start_former(el, &goal, tree->number);
    return elab_fail(
        el, STATUS_MALFORMED, tree->place, "`%s` is not a former of this language",
        tree->number < el->theory->kernel.rules.count ? theory_rule_name(el->theory, tree->number) : "?");
  default: return elab_fail(el, STATUS_MALFORMED, tree->place, "an inferred argument must follow a former");
  }
}

// The sort comes first, and then the term, whose result is the ascription's.
static Term continue_ascription(Elaborator *el, FormerFrame *frame, Term result) {
  Goal goal = frame->goal;
  const Tree *term = goal.tree->child;
  if (!goal.sort) return elab_fail(el, elab_misuse(el), goal.tree->place, "a sort has no sort of its own");
  if (!result)
    return start_goal(el, (Goal){term->sibling, .scope = goal.scope, .in_sort = el->subject == SUBJECT_RULE});
  el->arguments.count = frame->first;
  el->frames.count--;
  elab_unify(el, goal.sort, result, elab_origin(&goal, result));
  goal.tree = term;
  goal.sort = result;
  if (goal.wired) goal.premise = NO_TERM;
  goal.forced = goal.wired = false;
  return el->failed ? NO_TERM : start_goal(el, goal);
}

static bool mentions_premise(const Elaborator *el, Term pattern, uint32_t premise) {
  Node node = elab_node(el, pattern);
  if (node.variable_bound <= premise) return false;
  if (node.variable_bound == premise + 1 || node.size > MATCHED_SIZE) return true;
  for (uint32_t i = 0; i < node.arity; i++)
    if (mentions_premise(el, node.args[i], premise)) return true;
  return false;
}

static Term fresh_argument(Elaborator *el, const FormerFrame *frame, Term sort) {
  const Statement *rule = elab_rule(el, frame->former);
  Term unknown = elab_fresh(el, sort, frame->goal.tree,
                            el->theory->rules.items[frame->former].phrase.names[frame->next]);
  bool mentioned = mentions_premise(el, rule->sort, frame->next);
  for (uint32_t i = frame->next + 1; i < rule->arity && !mentioned; i++)
    mentioned = mentions_premise(el, rule->premises[i], frame->next);
  elab_unknown(el, unknown)->witness = !mentioned;
  return unknown;
}

static void tidy_arguments(Elaborator *el, const FormerFrame *frame) {
  Term *args = el->arguments.items + frame->first;
  for (uint32_t i = 0; i < frame->next; i++) args[i] = elab_tidy(el, args[i]);
}

static Term close_former_frame(Elaborator *el) {
  FormerFrame frame = el->frames.items[--el->frames.count];
  const Term *args = el->arguments.items + frame.first;
  tidy_arguments(el, &frame);
  if (!frame.fits) {
    Term sort = term_instantiate(el->terms, elab_rule(el, frame.former)->sort, args);
    elab_unify(el, frame.goal.sort, sort, elab_origin(&frame.goal, sort));
    tidy_arguments(el, &frame);
  }
  el->arguments.count = frame.first;
  Term term = term_make(el->terms, frame.former, args, frame.next);
  if (el->linear != NO_ID) elab_gather_wires(el, &frame, term);
  return term;
}

// Takes the result of the last child, if any, and starts the next.
static Term continue_former(Elaborator *el, FormerFrame *frame, Term result) {
  const Statement *rule = elab_rule(el, frame->former);
  Term *args = el->arguments.items + frame->first;
  const Tree **children = el->children.items + frame->first;
  if (result) {
    Term *arg = &args[frame->next];
    if (*arg) elab_unify(el, *arg, result, (Origin){children[frame->next], frame->goal.scope, *arg, result});
    *arg = result;
    frame->next++;
  }
  for (; frame->next < rule->arity && !el->failed; frame->next++) {
    const Tree *child = children[frame->next];
    if (args[frame->next] && (!child || child->kind == TREE_HOLE)) continue;
    Term premise = rule->premises[frame->next];
    if (child) tidy_arguments(el, frame);
    Term sort = term_instantiate(el->terms, premise, args);
    if (child)
      return start_goal(el, (Goal){child, sort, premise,
                                   elab_argument_scope(el, frame->goal.scope, frame->former, frame->next),
                                   frame->goal.in_sort, false, false});
    args[frame->next] = fresh_argument(el, frame, sort);
  }
  return el->failed ? NO_TERM : close_former_frame(el);
}

static Term continue_frame(Elaborator *el, Term result) {
  FormerFrame *frame = &el->frames.items[el->frames.count - 1];
  if (frame->kind == FRAME_FORMER) return continue_former(el, frame, result);
  if (frame->kind == FRAME_ASCRIPTION) return continue_ascription(el, frame, result);
  if (frame->kind == FRAME_WIRING) return elab_finish_wiring(el, result);
  Goal next = elab_continue_replacing(el, &result);
  return next.tree ? start_goal(el, next) : result;
}

Term elab_infer(Elaborator *el, Goal goal) {
  if (el->failed) return NO_TERM;
  el->root = goal.tree;
  el->wires.count = 0;
  Term result = start_goal(el, goal);
  while (el->frames.count && !el->failed) result = continue_frame(el, result);
  return result;
}

void elab_run_ready(Elaborator *el) {
  while (el->ready.count && !el->failed) {
    uint32_t at = el->ready.items[--el->ready.count];
    Delayed delayed = el->delayed.items[at];
    if (delayed.done) continue;
    el->delayed.items[at].done = true;
    Term result = elab_infer(el, delayed.goal);
    elab_unify(el, delayed.left, result,
               (Origin){delayed.goal.tree, delayed.goal.scope, delayed.left, result});
  }
}
