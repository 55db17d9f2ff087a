// Pays one obligation: its premises, its sorts, and then its equation, one rung after another.
#include "complete/complete.h"
#include "prove/search.h"

enum { LADDER_SHARE = 4, CLAIM_SHARE = 20, BRIEF_SHARE = 16 };

Prover *prover_new(Theory *theory, Rewriter *rewriter) {
  Prover *prover = memory_keep(theory->memory, NULL, sizeof *prover);
  prover->theory = theory;
  prover->rewriter = rewriter;
  return prover;
}

static void settle_budget(Prover *prover) {
  prover->spent += prover->granted - prover->rewriter->budget;
  prover->granted = prover->rewriter->budget;
  prover->out_of_budget |= prover->rewriter->exhausted;
}

// Normal forms are kept, unless some were cut short.
static void grant_budget(Prover *prover, uint64_t budget) {
  settle_budget(prover);
  if (prover->rewriter->exhausted) rewriter_restart(prover->rewriter, budget);
  prover->granted = prover->rewriter->budget = budget;
}

static bool mend_sorts(void *state, Term found, Term wanted);

static bool by_completion(Prover *prover, Term left, Term right, Attempt *attempt) {
  if (!prover->budgets.last_rung) return false;
  grant_budget(prover, prover->budgets.rewriting);
  Completion completion =
      complete_equate(prover->rewriter, (Term[]){left, right}, 2, prover->budgets.last_rung);
  prover->spent += completion.spent;
  prover->out_of_budget |= completion.out_of_budget;
  attempt->last_rung = completion.out_of_budget ? ENDING_SPENT : ENDING_FINISHED;
  return completion.proved;
}

static void start_afresh(Prover *prover, Holding holding, uint64_t budget) {
  grant_budget(prover, budget);
  rewriter_restart(prover->rewriter, budget);
  recursion_hold(prover, holding);
}

// The ladder, with recursion held back. If normalizing then ends, `forms` gets the normal forms.
static bool by_single_unfoldings(Prover *prover, Holding holding, Term left, Term right, Term *forms) {
  Rewriter *rewriter = prover->rewriter;
  start_afresh(prover, holding, prover->budgets.ladder);
  left = rewrite_normalize(rewriter, left);
  right = rewrite_normalize(rewriter, right);
  if (!rewriter->exhausted) forms[0] = left, forms[1] = right;
  bool equal = ladder_deepen(prover, left, right);
  start_afresh(prover, HOLD_NOTHING, prover->budgets.rewriting);
  return equal;
}

// Plain rewriting, in a way that wastes little on a recursion with no end.
static bool by_rewriting(Prover *prover, Term left, Term right, Term *forms) {
  Rewriter *rewriter = prover->rewriter;
  recursion_hold(prover, HOLD_AFTER_A_FEW);
  forms[0] = rewrite_normalize(rewriter, left);
  forms[1] = rewrite_normalize(rewriter, right);
  bool held = recursion_was_held(prover);
  recursion_hold(prover, HOLD_NOTHING);
  if (held) rewriter_restart(rewriter, rewriter->budget);
  if (kernel_equal(&prover->theory->kernel, left, right)) return true;
  if (!held) return false;
  if (by_single_unfoldings(prover, HOLD_UNFOLDING, left, right, forms)) return true;
  Term whole[] = {rewrite_normalize(rewriter, left), rewrite_normalize(rewriter, right)};
  if (!rewriter->exhausted) forms[0] = whole[0], forms[1] = whole[1];
  return kernel_equal(&prover->theory->kernel, left, right);
}

// Fills in the normal forms. If normalizing does not end, the later rungs get the terms as they were.
static bool climb_rungs(Prover *prover, Term left, Term right, Attempt *attempt) {
  Rewriter *rewriter = prover->rewriter;
  Term forms[2];
  bool rewritten = by_rewriting(prover, left, right, forms);
  attempt->left = forms[0];
  attempt->right = forms[1];
  if (rewritten) return true;
  bool normal = !rewriter->exhausted;
  attempt->sides[0] = left;
  attempt->sides[1] = right;
  attempt->rewriting = rewriter_exhausted(rewriter) ? ENDING_SPENT : ENDING_FINISHED;
  attempt->wirings = attempt->ladder = attempt->last_rung = ENDING_UNTRIED;
  grant_budget(prover, prover->budgets.ladder);
  Term sides[] = {left, right};
  WiringOutcome wired = wiring_normalize(prover, sides, 2);
  if (wired != WIRING_ABSENT) {
    attempt->wirings = wired == WIRING_DONE ? ENDING_FINISHED : ENDING_SPENT;
    if (kernel_equal(&prover->theory->kernel, left, right)) return true;
    attempt->left = sides[0];
    attempt->right = sides[1];
    grant_budget(prover, prover->budgets.ladder);
  }
  if (normal && ladder_deepen(prover, forms[0], forms[1])) return true;
  if (normal) attempt->ladder = rewriter->exhausted ? ENDING_SPENT : ENDING_FINISHED;
  bool unfolded_too_far = rewriter->exhausted && prover->unfoldings;
  grant_budget(prover, prover->budgets.ladder);
  if (link_equate(prover, left, right)) return true;
  if ((!normal || unfolded_too_far) &&
      by_single_unfoldings(prover, normal ? HOLD_UNFOLDING : HOLD_SUBSTITUTING, left, right, sides))
    return true;
  return normal ? by_completion(prover, forms[0], forms[1], attempt)
                : by_completion(prover, left, right, attempt);
}

static bool equate_terms(Prover *prover, Term left, Term right, bool is_link, Attempt *attempt) {
  Rewriter *rewriter = prover->rewriter;
  rewriter->mends = NULL;
  bool equal = is_link && link_equate(prover, left, right);
  if (!equal) {
    grant_budget(prover, prover->budgets.rewriting);
    equal = climb_rungs(prover, left, right, attempt);
  }
  grant_budget(prover, prover->budgets.rewriting);
  rewriter->allows = NULL;
  rewriter->mends = mend_sorts;
  if (equal) prover->out_of_budget = false;
  return equal;
}

static bool mend_sorts(void *state, Term found, Term wanted) {
  Attempt attempt = {0};
  return equate_terms(state, found, wanted, false, &attempt);
}

static bool show_sorted(Prover *prover, Term term, Term sort) {
  return !term || (derive_formed(prover->rewriter, term) && derive_conversion(prover->rewriter, term, sort));
}

static bool show_statement(Prover *prover) {
  Rewriter *rewriter = prover->rewriter;
  const Proof *proof = &prover->theory->kernel.proof;
  while (proof->assumed < proof->goal.arity) {
    if (!show_sorted(prover, proof->goal.premises[proof->assumed], NO_TERM) ||
        !derive_step(rewriter, STEP_ASSUME, NO_TERM, NO_TERM))
      return false;
    // What lacked a witness may have one now.
    if (rewriter->witnesses.known.count) rewriter_restart(rewriter, rewriter->budget);
  }
  return show_sorted(prover, proof->goal.sort, NO_TERM) &&
         (proof->sides_given || (show_sorted(prover, proof->goal.left, proof->goal.sort) &&
                                 show_sorted(prover, proof->goal.right, proof->goal.sort)));
}

static Stop stop_at_mismatch(Prover *prover, Attempt *attempt) {
  Mismatch mismatch = prover->rewriter->mismatch;
  attempt->term = mismatch.term;
  attempt->left = mismatch.found;
  attempt->right = mismatch.wanted;
  return mismatch.term ? STOP_ILL_SORTED : STOP_REFUSED;
}

static Stop show_equation(Prover *prover, const Term *stones, uint32_t count, Attempt *attempt) {
  Statement goal = prover->theory->kernel.proof.goal;
  Term from = goal.left;
  for (uint32_t i = 0; i <= count; i++) {
    Term to = i < count ? stones[i] : goal.right;
    attempt->link = count ? i + 1 : 0;
    if (i < count && !show_sorted(prover, to, goal.sort)) return stop_at_mismatch(prover, attempt);
    if (!equate_terms(prover, from, to, count, attempt))
      return prover->out_of_budget ? STOP_BUDGET : STOP_STUCK;
    from = to;
  }
  attempt->link = 0;
  return STOP_PROVED;
}

// The kernel has just opened the proof.
static Attempt pay_goal(Prover *prover, RuleId limit, Steps *steps, const Term *stones, uint32_t count) {
  Kernel *kernel = &prover->theory->kernel;
  Rewriter *rewriter = prover->rewriter;
  prover->steps.count = prover->nesting = 0;
  prover->spent = 0;
  prover->granted = prover->budgets.rewriting;
  prover->out_of_budget = prover->calculi_known = false;
  rewriter_prove(rewriter, steps, prover->budgets.rewriting);
  if (limit < rewriter->scope.limit) rewriter->scope.limit = limit;
  rewriter->mends = mend_sorts;
  rewriter->hook_state = prover;
  rewriter->mismatch = (Mismatch){0};
  Attempt attempt = {.stop = STOP_PROVED};
  if (!show_statement(prover)) {
    attempt.stop = stop_at_mismatch(prover, &attempt);
  } else if (kernel->proof.goal.kind == RULE_LEMMA) {
    attempt.stop = show_equation(prover, stones, count, &attempt);
  }
  rewriter->mends = NULL;
  settle_budget(prover);
  attempt.spent = prover->spent;
  attempt.steps = prover->steps;
  return attempt;
}

static Attempt conclude_attempt(Prover *prover, Attempt attempt) {
  if (attempt.stop == STOP_PROVED && !kernel_conclude(&prover->theory->kernel)) attempt.stop = STOP_REFUSED;
  return attempt;
}

static Attempt pay_obligation(Prover *prover, ObligationId obligation, uint64_t budget, uint64_t last_share) {
  if (!kernel_begin(&prover->theory->kernel, obligation)) return (Attempt){.stop = STOP_REFUSED};
  const ObligationInfo *info = &prover->theory->obligations.items[obligation];
  if (info->budget > budget) budget = info->budget;
  prover->budgets = (Budgets){budget, budget / LADDER_SHARE + 1, (budget + last_share - 1) / last_share};
  return conclude_attempt(prover, pay_goal(prover, NO_ID, &prover->steps, info->stones, info->stone_count));
}

Attempt prove_obligation(Prover *prover, ObligationId obligation, uint64_t budget) {
  return pay_obligation(prover, obligation, budget, 1);
}

Attempt prove_obligation_briefly(Prover *prover, ObligationId obligation, uint64_t budget) {
  return pay_obligation(prover, obligation, budget, BRIEF_SHARE);
}

Attempt prover_show_claim(Prover *prover, Scope scope, Statement claim, Steps *steps, Budgets budgets) {
  if (!kernel_begin_claim(&prover->theory->kernel, scope.language, claim))
    return (Attempt){.stop = STOP_REFUSED};
  prover->budgets = budgets;
  return pay_goal(prover, scope.limit, steps, NULL, 0);
}

// A claim that fails is mostly an everyday type error, so the search is kept short.
Attempt prove_claim(Prover *prover, LanguageId language, Statement claim, uint64_t budget) {
  uint64_t search = (budget < DEFAULT_PROOF_BUDGET ? budget : DEFAULT_PROOF_BUDGET) / CLAIM_SHARE;
  return conclude_attempt(prover, prover_show_claim(prover, (Scope){language, NO_ID}, claim, NULL,
                                                    (Budgets){budget, search, search}));
}

Attempt prove_with_budgets(Prover *prover, Scope scope, Statement claim, Budgets budgets) {
  return conclude_attempt(prover, prover_show_claim(prover, scope, claim, &prover->steps, budgets));
}
