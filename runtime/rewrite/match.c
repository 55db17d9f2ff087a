// Matching up to normal forms. Written arguments come first and must agree letter for letter. An inferred
// argument may have been rewritten, so a part of it that can reduce is left for the bridge to compare.
#include "rewrite/engine.h"

#include <string.h>

// A pattern larger than this as a tree is walked as a graph.
enum { TREE_PATTERN = 1024 };

void match_begin(Rewriter *rewriter, Match *match, RuleId rule, MatchMode mode) {
  match->rule = rule;
  match->statement = theory_statement(rewriter->theory, rule);
  match->mode = mode;
  match->inexact = match->loose = false;
  match->unwitnessed = NO_TERM;
  memset(match->values, 0, match->statement->arity * sizeof *match->values);
}

static uint32_t first_unbound(const Match *match) {
  uint32_t number = 0;
  while (number < match->statement->arity && match->values[number]) number++;
  return number;
}

bool match_is_complete(const Match *match) { return first_unbound(match) == match->statement->arity; }

static bool holds_opaque(const Rewriter *rewriter, Term term) {
  return !rewriter->proving && theory_node(rewriter->theory, term).variable_bound > rewriter->variables.count;
}

static bool put_off(Match *match, bool written) {
  match->inexact = true;
  match->loose |= written;
  return true;
}

static bool bind_value(Rewriter *rewriter, Match *match, uint32_t number, Term term, bool written) {
  Term bound = match->values[number];
  if (!bound) match->values[number] = term;
  if (!bound || bound == term) return true;
  if (match->mode == MATCH_GUESS) return put_off(match, written);
  if (written)
    return match->mode == MATCH_RAW &&
           theory_node(rewriter->theory, bound).head == theory_node(rewriter->theory, term).head &&
           put_off(match, true);
  return (match->mode == MATCH_RAW || holds_opaque(rewriter, bound) || holds_opaque(rewriter, term)) &&
         put_off(match, false);
}

static bool compare_heads(Rewriter *rewriter, Match *match, TermPair pair, bool written) {
  const Theory *theory = rewriter->theory;
  Node wanted = theory_node(theory, pair.first), found = theory_node(theory, pair.second);
  if (node_is_variable(wanted))
    return bind_value(rewriter, match, wanted.head - FIRST_VARIABLE, pair.second, written);
  if (!wanted.variable_bound && pair.first == pair.second) return true;
  if (!written && match->mode != MATCH_GUESS && rewrite_can_reduce(rewriter, wanted.head))
    return put_off(match, false);
  if (wanted.head != found.head) {
    bool mendable = match->mode == MATCH_GUESS || (match->mode == MATCH_RAW && !written) ||
                    equations_any(&rewriter->equations, rewriter->scope, LIST_COLLAPSES, found.head);
    return mendable && put_off(match, written);
  }
  for (uint32_t i = 0; i < wanted.arity; i++) {
    TermPair args = {wanted.args[i], found.args[i]};
    if (written && theory_is_written(theory, wanted.head, i)) {
      PUSH(theory->memory, rewriter->written, args);
    } else {
      PUSH(theory->memory, rewriter->inferred, args);
    }
  }
  return true;
}

static bool match_pair(Rewriter *rewriter, Match *match, TermPair root, bool root_written) {
  rewriter->written.count = rewriter->inferred.count = 0;
  Map met = {0};
  bool as_graph = theory_node(rewriter->theory, root.first).size > TREE_PATTERN;
  bool matches = compare_heads(rewriter, match, root, root_written);
  while (matches && (rewriter->written.count || rewriter->inferred.count)) {
    bool written = rewriter->written.count;
    TermPair pair = written ? rewriter->written.items[--rewriter->written.count]
                            : rewriter->inferred.items[--rewriter->inferred.count];
    if (as_graph && theory_node(rewriter->theory, pair.first).arity) {
      Term earlier = map_get(&met, pair.first);
      if (earlier && earlier != pair.second) put_off(match, written);
      if (earlier) continue;
      map_put(rewriter->theory->memory, &met, pair.first, pair.second);
    }
    matches = compare_heads(rewriter, match, pair, written);
  }
  if (as_graph) map_clear(rewriter->theory->memory, &met);
  return matches;
}

bool match_inferred(Rewriter *rewriter, Match *match, Term pattern, Term term) {
  return term && match_pair(rewriter, match, (TermPair){pattern, term}, false);
}

bool match_term(Rewriter *rewriter, Match *match, Term pattern, Term term) {
  Node node = theory_node(rewriter->theory, pattern);
  if (node_is_variable(node) &&
      !match_inferred(rewriter, match, match->statement->premises[node.head - FIRST_VARIABLE],
                      derive_normal_sort(rewriter, term)))
    return false;
  return match_pair(rewriter, match, (TermPair){pattern, term}, true);
}

// A premise mentions only those before it, so one pass from the last reaches all that can be reached.
static bool bind_from_sorts(Rewriter *rewriter, Match *match, Term term) {
  const Statement *rule = match->statement;
  for (uint32_t i = rule->arity + 1; i-- > 0;) {
    Term value = i == rule->arity ? term : match->values[i];
    Term sort = i == rule->arity ? rule->sort : rule->premises[i];
    if (!value || !sort || theory_node(rewriter->theory, sort).variable_bound <= first_unbound(match))
      continue;
    Term found = derive_normal_sort(rewriter, value);
    if (found && !match_inferred(rewriter, match, sort, found)) return false;
  }
  return true;
}

bool match_sorts(Rewriter *rewriter, Match *match, Term pattern, Term term) {
  if (match_is_complete(match)) return true;
  if (!bind_from_sorts(rewriter, match, term)) return false;
  if (!match->inexact || match_is_complete(match)) return true;
  MatchMode mode = match->mode;
  match->mode = MATCH_GUESS;
  if (pattern) match_inferred(rewriter, match, pattern, term);
  bind_from_sorts(rewriter, match, term);
  match->mode = mode;
  return true;
}

bool match_side(Rewriter *rewriter, Match *match, bool right, Term term) {
  Term side = right ? match->statement->right : match->statement->left;
  if (!match_term(rewriter, match, side, term)) return false;
  if (match_is_complete(match)) return true;
  if (!match_sorts(rewriter, match, side, term)) return false;
  const Equation *equation = &rewriter->equations.rules.items[match->rule];
  for (uint32_t i = 0; i < match->statement->arity; i++)
    if (!match->values[i] && variables_have(right ? equation->right : equation->left, i)) return false;
  return match_witnesses(rewriter, match);
}
