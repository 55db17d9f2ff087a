// Errors. A mismatch between normal forms is only a doubt, until the prover too has failed on it.
#include "elaborate/state.h"
#include "rewrite/engine.h"

#include <string.h>

enum { SHORT_CONTEXT = 10, DIFFERENCE_DEPTH = 100, SEARCHED_DEPTH = 6 };

static void report_mismatch(Elaborator *el, Origin origin, const char *remark);

Term elab_fail(Elaborator *el, Status status, Place place, const char *format, ...) {
  // What goes wrong after a doubt is most likely its consequence.
  if (!el->failed && el->doubts.count && status == STATUS_UNPROVED)
    report_mismatch(el, el->doubts.items[0], "");
  if (el->failed) return NO_TERM;
  Text message = {.memory = el->memory};
  va_list arguments;
  va_start(arguments, format);
  text_format_list(&message, format, arguments);
  va_end(arguments);
  el->failed = !problem_report(el->problem, status, place, "%s", text_string(&message));
  memory_free(el->memory, message.bytes);
  return NO_TERM;
}

Place elab_name_place(const Tree *tree) {
  Place place = tree->place;
  size_t length = tree->name ? strlen(tree->name) : 0;
  if (place.source && length && length < place.length &&
      !strncmp(place.source->text + place.offset, tree->name, length))
    place.length = (uint32_t)length;
  return place;
}

// The printer wants a name, or NULL, for each variable from the end of the context inwards.
static const NameList *names_in_scope(Elaborator *el, uint32_t scope, uint32_t calculus, Term sort) {
  Term context = calculus == el->linear ? NO_TERM : elab_context(el, calculus, sort);
  if (!context) return NULL;
  uint32_t length = elab_extent(el, calculus, context).length,
           closed = el->scopes.items[scope].closed[calculus];
  NameList *names = memory_keep(el->memory, NULL, length * sizeof *names);
  for (uint32_t i = 1; i < length; i++) names[i - 1].outer = &names[i];
  for (; el->scopes.items[scope].depth > closed; scope = el->scopes.items[scope].parent) {
    NameScope binder = el->scopes.items[scope];
    if (binder.meaning == NO_ID || binder.calculus != calculus) continue;
    uint32_t level = elab_extent(el, calculus, binder.context).length;
    if (level && level <= length && !names[length - level].name)
      names[length - level].name = el->meanings.items[binder.meaning].name;
  }
  return length ? names : NULL;
}

static PrintStyle style_at(Elaborator *el, uint32_t scope, Term sort) {
  for (uint32_t i = 0; i < el->metavariables.count; i++) el->names[i] = el->metavariables.items[i].name;
  PrintStyle style = {.theory = el->theory,
                      .language = el->scope.language,
                      .names = el->names,
                      .name_count = el->metavariables.count};
  for (uint32_t calculus = 0; calculus < el->calculi.count && scope && !el->cycle; calculus++)
    style.bound[calculus] = names_in_scope(el, scope, calculus, sort);
  return style;
}

static const char *shown(Elaborator *el, PrintStyle style, Term term) {
  Text text = {.memory = el->memory};
  print_term(&text, &style, term);
  return text_string(&text);
}

const char *elab_show(Elaborator *el, Term term) {
  return shown(el, style_at(el, 0, NO_TERM), elab_normal(el, term));
}

const SortMismatch *elaborator_mismatch(const Elaborator *el) {
  return el->mismatch.found ? &el->mismatch : NULL;
}

OpenArgument elaborator_open_argument(const Elaborator *el) { return el->open_argument; }

// A long context that both sorts have would only hide where they differ.
static void hide_shared_contexts(Elaborator *el, Term *sorts) {
  Node nodes[] = {elab_node(el, sorts[0]), elab_node(el, sorts[1])};
  for (uint32_t calculus = 0; calculus < el->calculi.count; calculus++) {
    Term context = elab_context(el, calculus, sorts[0]), args[MAX_ARITY];
    if (!context || context != elab_context(el, calculus, sorts[1]) ||
        elab_node(el, context).size <= SHORT_CONTEXT)
      continue;
    for (uint32_t i = 0; i < 2; i++) {
      memcpy(args, elab_node(el, sorts[i]).args, nodes[i].arity * sizeof *args);
      args[elab_context_at(el, calculus, nodes[i].head)] = term_variable(el->terms, FIRST_UNKNOWN);
      sorts[i] = term_make(el->terms, nodes[i].head, args, nodes[i].arity);
    }
  }
}

// If the tree is a metavariable that was to be carried between two contexts of this sort, its own sort.
static Term sort_if_carried(Elaborator *el, const Tree *tree, Term sort) {
  if (tree->kind != TREE_NAME && tree->kind != TREE_SUBSTITUTION) return NO_TERM;
  uint32_t meaning = elab_meaning(el, tree->name), number = el->meanings.items[meaning].metavariable;
  for (uint32_t i = 0; i < el->calculi.count && number; i++)
    if (el->calculi.items[i].context == elab_head(el, sort) &&
        elab_context(el, i, el->metavariables.items[number - 1].sort))
      return el->metavariables.items[number - 1].sort;
  return NO_TERM;
}

static void report_mismatch(Elaborator *el, Origin origin, const char *remark) {
  if (el->failed) return;
  el->doubts.count = 0;
  if (rewriter_exhausted(el->rewriter)) remark = "\nThe budget ran out while they were normalized.";
  Term expected = elab_normal(el, origin.expected), found = elab_normal(el, origin.found);
  Term sort = elab_sort_of(el, expected);
  PrintStyle style = style_at(el, origin.scope, sort ? sort : expected);
  style.inferred = !strcmp(shown(el, style, expected), shown(el, style, found));
  Term brief[] = {expected, found};
  if (!sort && !style.inferred) hide_shared_contexts(el, brief);
  const char *wanted = shown(el, style, brief[0]), *met = shown(el, style, brief[1]);
  const Tree *tree = origin.tree;
  if (!sort) el->mismatch = (SortMismatch){expected, found, style};
  Term carried = sort ? sort_if_carried(el, tree, sort) : NO_TERM;
  if (carried)
    elab_fail(el, STATUS_UNPROVED, tree->place,
              "`%s` needs the context `%s`%s, but this place starts with `%s`\nIts sort is `%s`.%s",
              tree->name, met, tree->child ? " before the variables that are replaced" : "", wanted,
              elab_show(el, carried), remark);
  else if (sort)
    elab_fail(el, STATUS_UNPROVED, tree->place, "expected `%s` here, but found `%s`%s", wanted, met, remark);
  else if (tree->kind == TREE_NAME && !tree->child)
    elab_fail(el, STATUS_UNPROVED, tree->place, "expected a term of sort `%s`, but `%s` has sort `%s`%s",
              wanted, tree->name, met, remark);
  else
    elab_fail(el, STATUS_UNPROVED, tree->place, "expected a term of sort `%s`, but this has sort `%s`%s",
              wanted, met, remark);
}

// Only an equation with a bare side can make a metavariable equal to something else.
static bool can_change_head(Elaborator *el, Term term) {
  if (!node_is_variable(elab_node(el, term))) return rewrite_can_equate(el->rewriter, elab_head(el, term));
  Term sort = elab_sort_of(el, term);
  uint32_t former = sort ? elab_head(el, elab_resolve(el, sort)) : NO_ID;
  return former >= FIRST_VARIABLE || rewrite_can_equate(el->rewriter, former) ||
         equations_any(&el->rewriter->equations, el->rewriter->scope, LIST_BARE, former);
}

// Whether two heads clash at a place that no equation can reach. Metavariables count only when all is
// settled, since the message can then say more.
static bool surely_differ(Elaborator *el, Term left, Term right, bool settled) {
  left = elab_normal(el, left);
  right = elab_normal(el, right);
  for (uint32_t depth = 0; left != right && depth < DIFFERENCE_DEPTH; depth++) {
    Node a = elab_node(el, left), b = elab_node(el, right);
    if ((!settled && (node_is_variable(a) || node_is_variable(b))) ||
        (can_change_head(el, left) && can_change_head(el, right)))
      return false;
    if (a.head != b.head) return true;
    uint32_t last = a.arity - 1;
    while (a.args[last] == b.args[last]) last--;
    left = a.args[last];
    right = b.args[last];
  }
  return false;
}

void elab_mismatch(Elaborator *el, Origin origin) {
  PUSH(el->memory, el->doubts, origin);
  if (surely_differ(el, origin.expected, origin.found, false)) report_mismatch(el, el->doubts.items[0], "");
}

bool elab_resolve_doubts(Elaborator *el, Statement claim) {
  if (el->doubts.count && !el->prover) el->prover = prover_new(el->theory, el->rewriter);
  Map settled = {0};
  for (uint32_t i = 0; i < el->doubts.count && !el->failed; i++) {
    Origin doubt = el->doubts.items[i];
    Term left = elab_zonk(el, doubt.expected), right = elab_zonk(el, doubt.found);
    if (map_get(&settled, left) == right) continue;
    map_put(el->memory, &settled, left, right);
    Stop stop = STOP_STUCK;
    if (!elab_has_unknowns(el, left) && !elab_has_unknowns(el, right) &&
        !surely_differ(el, left, right, true)) {
      claim.kind = RULE_LEMMA;
      claim.left = elab_final(el, left);
      claim.right = elab_final(el, right);
      claim.sort = elab_final(el, elab_sort_of(el, left));
      stop = prove_claim(el->prover, el->scope.language, claim, DEFAULT_PROOF_BUDGET).stop;
      elab_start_rewriter(el);
    }
    if (stop != STOP_PROVED)
      report_mismatch(el, doubt,
                      stop == STOP_BUDGET && el->subject != SUBJECT_PROGRAM
                          ? "\nThe budget ran out before they were proved equal."
                          : "");
  }
  map_clear(el->memory, &settled);
  return !el->failed;
}

static bool shows_an_unknown(const Elaborator *el, Term term, uint32_t depth) {
  if (!elab_has_unknowns(el, term) || elab_is_unknown(el, term) || !depth) return elab_is_unknown(el, term);
  Node node = elab_node(el, term);
  for (uint32_t i = 0; i < node.arity; i++)
    if (theory_is_written(el->theory, node.head, i) && shows_an_unknown(el, node.args[i], depth - 1))
      return true;
  return false;
}

void elab_report_unsolved(Elaborator *el, Delayed equation) {
  if (el->doubts.count) report_mismatch(el, el->doubts.items[0], "");
  bool open = shows_an_unknown(el, elab_normal(el, equation.left), SEARCHED_DEPTH) ||
              shows_an_unknown(el, elab_normal(el, equation.right), SEARCHED_DEPTH);
  report_mismatch(
      el, equation.origin,
      open ? "\nNo value was found for `_` that makes them equal. If there is one, give a sort, as in "
             "`(term : sort)`."
           : "");
}

void elab_report_undetermined(Elaborator *el, Term variable) {
  Unknown unknown = *elab_unknown(el, variable);
  const Tree *tree = unknown.tree;
  const char *former = tree->kind == TREE_FORMER ? theory_rule_name(el->theory, tree->number) : tree->name;
  if (!el->failed && !el->doubts.count) el->open_argument = (OpenArgument){tree, unknown.name};
  if (unknown.name && former && unknown.sort)
    elab_fail(el, STATUS_UNPROVED, elab_name_place(tree),
              "cannot infer the argument `%s : %s` of `%s`; give it, as in `%s{%s := ...}`", unknown.name,
              elab_show(el, unknown.sort), former, former, unknown.name);
  else if (tree->kind == TREE_HOLE)
    elab_fail(el, STATUS_UNPROVED, tree->place, "cannot infer what `_` stands for; write it out");
  else
    elab_fail(el, STATUS_UNPROVED, tree->place,
              "cannot infer all of this term's sort; give it, as in `(term : sort)`");
}

Term elab_out_of_reach(Elaborator *el, const Tree *tree) {
  return elab_fail(el, STATUS_UNPROVED, elab_name_place(tree),
                   "`%s` is out of reach here: this place has a context of its own, without that of `%s`",
                   tree->name, tree->name);
}
