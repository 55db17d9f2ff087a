// Shows facts to the kernel. Each step is simply tried; only if the kernel refuses are the sorts converted.
#include "rewrite/engine.h"

enum { BRIDGE_DEPTH = 200, BRIDGE_STEPS = 10000 };

bool derive_step(Rewriter *rewriter, StepKind kind, Term term, Term other) {
  if (!rewriter->proving) return true;
  Step step = {kind, term, other};
  if (!kernel_step(rewriter->kernel, step)) return false;
  if (rewriter->steps) PUSH(rewriter->theory->memory, *rewriter->steps, step);
  return true;
}

Term derive_sort(Rewriter *rewriter, Term term) {
  Node node = theory_node(rewriter->theory, term);
  if (!rewriter->proving && node_is_variable(node))
    return rewriter->variables.sort_of
               ? rewriter->variables.sort_of(rewriter->variables.state, node.head - FIRST_VARIABLE)
               : NO_TERM;
  Term sort = kernel_sort_of(rewriter->kernel, term);
  if (sort && rewriter->proving && !kernel_well_formed(rewriter->kernel, sort))
    derive_step(rewriter, STEP_SORT, term, NO_TERM);
  return sort;
}

Term derive_normal_sort(Rewriter *rewriter, Term term) {
  return rewrite_normalize(rewriter, derive_sort(rewriter, term));
}

bool derive_conversion(Rewriter *rewriter, Term term, Term sort) {
  Kernel *kernel = rewriter->kernel;
  if (!rewriter->proving || kernel_equal(kernel, kernel_sort_of(kernel, term), sort)) return true;
  Term found = derive_sort(rewriter, term), wanted = sort;
  if (found && wanted) {
    if (!derive_formed(rewriter, wanted)) return false;
    found = rewrite_normalize(rewriter, found);
    wanted = rewrite_normalize(rewriter, wanted);
    if (derive_bridge(rewriter, found, wanted)) return true;
    if (rewriter->mends && !rewriter->frames.count && rewriter->mends(rewriter->hook_state, found, wanted))
      return true;
  }
  rewriter->mismatch = (Mismatch){term, found, wanted};
  return false;
}

static bool derive_fitting(Rewriter *rewriter, StepKind kind, Term term) {
  if (derive_step(rewriter, kind, term, NO_TERM)) return true;
  Node node = theory_node(rewriter->theory, term);
  rewriter->mismatch = (Mismatch){0};
  if (node_is_variable(node) || rewriter->nesting >= REWRITE_NESTING) return false;
  const Statement *rule = theory_statement(rewriter->theory, node.head);
  bool fits = rule->arity == node.arity;
  rewriter->nesting++;
  for (uint32_t i = 0; i < node.arity && fits; i++)
    fits = derive_formed(rewriter, node.args[i]) &&
           derive_conversion(rewriter, node.args[i],
                             term_instantiate(&rewriter->kernel->terms, rule->premises[i], node.args));
  rewriter->nesting--;
  return fits && derive_step(rewriter, kind, term, NO_TERM);
}

bool derive_formed(Rewriter *rewriter, Term term) {
  Kernel *kernel = rewriter->kernel;
  if (!rewriter->proving || kernel_well_formed(kernel, term)) return true;
  TermList *unformed = &rewriter->unformed;
  uint32_t base = unformed->count;
  PUSH(rewriter->theory->memory, *unformed, term);
  bool formed = true;
  while (formed && unformed->count > base) {
    uint32_t height = unformed->count;
    Term top = unformed->items[height - 1];
    if (!kernel_well_formed(kernel, top)) {
      Node node = theory_node(rewriter->theory, top);
      for (uint32_t i = node.arity; i-- > 0;)
        if (!kernel_well_formed(kernel, node.args[i]))
          PUSH(rewriter->theory->memory, *unformed, node.args[i]);
      if (unformed->count > height) continue;
      formed = derive_fitting(rewriter, STEP_FORM, top);
    }
    unformed->count--;
  }
  unformed->count = base;
  return formed;
}

bool derive_instance(Rewriter *rewriter, Term instance) {
  return derive_fitting(rewriter, STEP_AXIOM, instance);
}

bool derive_axiom(Rewriter *rewriter, const Match *match) {
  return !rewriter->proving || derive_fitting(rewriter, STEP_AXIOM,
                                              term_make(&rewriter->kernel->terms, match->rule, match->values,
                                                        match->statement->arity));
}

static bool known_equal(Rewriter *rewriter, Term term, Term other) {
  return term == other || (rewriter->proving && kernel_equal(rewriter->kernel, term, other));
}

Term derive_with_arguments(Rewriter *rewriter, Term term, const Term *args) {
  Node node = theory_node(rewriter->theory, term);
  Term other = term_make(&rewriter->kernel->terms, node.head, args, node.arity);
  if (known_equal(rewriter, term, other)) return other;
  return derive_step(rewriter, STEP_CONGRUENCE, term, other) ? other : term;
}

static bool bridge_arguments(Rewriter *rewriter, Term term, Term other, uint32_t depth, uint32_t *steps) {
  if (known_equal(rewriter, term, other)) return true;
  Node from = theory_node(rewriter->theory, term), to = theory_node(rewriter->theory, other);
  if (from.head != to.head || depth > BRIDGE_DEPTH || ++*steps > BRIDGE_STEPS) return false;
  for (uint32_t i = 0; i < from.arity; i++) {
    Term mine = from.args[i], theirs = to.args[i];
    if (known_equal(rewriter, mine, theirs)) continue;
    if (theory_is_written(rewriter->theory, from.head, i) &&
        bridge_arguments(rewriter, mine, theirs, depth + 1, steps))
      continue;
    mine = rewrite_normalize(rewriter, mine);
    if (!known_equal(rewriter, mine, rewrite_normalize(rewriter, theirs))) return false;
  }
  return derive_step(rewriter, STEP_CONGRUENCE, term, other);
}

bool derive_bridge(Rewriter *rewriter, Term term, Term other) {
  uint32_t steps = 0;
  return bridge_arguments(rewriter, term, other, 0, &steps);
}

// Outside a proof, inferred arguments with opaque metavariables are taken to agree as typing will make them.
static bool instance_agrees(Rewriter *rewriter, const Match *match, Term side, Term term) {
  Node node = theory_node(rewriter->theory, side);
  if (node_is_variable(node)) {
    Term sort = match_instance(rewriter, match, match->statement->premises[node.head - FIRST_VARIABLE]);
    return rewrite_normalize(rewriter, sort) == derive_normal_sort(rewriter, term);
  }
  if (!match->loose && theory_node(rewriter->theory, term).variable_bound > rewriter->variables.count)
    return true;
  return derive_bridge(rewriter, term, match_instance(rewriter, match, side));
}

Term derive_rewrite(Rewriter *rewriter, const Match *match, bool from_right, Term term) {
  const Statement *rule = match->statement;
  Term side = from_right ? rule->right : rule->left;
  if (!derive_axiom(rewriter, match)) return NO_TERM;
  if (match->inexact) {
    bool agrees = rewriter->proving ? derive_bridge(rewriter, term, match_instance(rewriter, match, side))
                                    : instance_agrees(rewriter, match, side, term);
    if (!agrees) return NO_TERM;
  }
  return match_instance(rewriter, match, from_right ? rule->left : rule->right);
}
