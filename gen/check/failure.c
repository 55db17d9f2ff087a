#include "gen/check/failure.h"

#include "gen/diagnose/diagnosis.h"

#include <inttypes.h>
#include <string.h>

void tap_add_text(Text *out, const char *text) { text_add_escaped(out, text, "#\\"); }

void obligation_title(Text *out, const Theory *theory, ObligationId id) {
  const Kernel *kernel = &theory->kernel;
  Obligation owed = kernel->obligations.items[id];
  const Rule *rule = &kernel->rules.items[owed.rule];
  text_format(out, "%s: %s",
              owed.compiler == NO_ID ? kernel->languages.items[rule->language].name
                                     : kernel->compilers.items[owed.compiler].name,
              rule->name);
}

// It has a prover and rewriters of its own, so that explaining one failure changes no later verdict.
static Diagnoser *diagnoser_of(Specs *specs) {
  if (specs->diagnoser) return specs->diagnoser;
  specs->diagnoser = memory_keep(specs->theory.memory, NULL, sizeof *specs->diagnoser);
  Refuter *refuter = &specs->diagnoser->refuter;
  for (size_t i = 0; i < sizeof refuter->rewriters / sizeof *refuter->rewriters; i++)
    refuter->rewriters[i] = rewriter_new(&specs->theory);
  refuter->prover = prover_new(&specs->theory, refuter->rewriters[0]);
  return specs->diagnoser;
}

static void begin_diagnosis(Diagnosis *diagnosis, Specs *specs, ObligationId id, const Attempt *attempt) {
  Theory *theory = &specs->theory;
  Obligation owed = theory->kernel.obligations.items[id];
  const Phrase *rule = &theory->rules.items[owed.rule].phrase;
  Scope scope = owed.compiler == NO_ID ? (Scope){theory->kernel.rules.items[owed.rule].language, owed.rule}
                                       : (Scope){theory->kernel.compilers.items[owed.compiler].target, NO_ID};
  *diagnosis = (Diagnosis){theory, diagnoser_of(specs), .id = id, owed, attempt, scope, *rule};
  calculi_of(theory, scope.language, &diagnosis->calculi);
  diagnosis->evidence = evidence_about(diagnosis->diagnoser, id);
  diagnosis->style =
      (PrintStyle){theory, scope.language, rule->names, rule->statement.arity, .inferred = false};
  if (owed.compiler == NO_ID || theory_translate(theory, owed.compiler, rule, &diagnosis->goal))
    diagnosis->style.sorts = diagnosis->goal.statement.premises;
}

static bool is_about_equality(const Attempt *attempt) {
  return attempt->stop == STOP_STUCK || attempt->stop == STOP_BUDGET;
}

// A search for a counterexample opens proofs of its own, so the prover cannot pause for it, and starts again.
Attempt prove_or_refute(Specs *specs, Prover *prover, ObligationId id, uint64_t budget) {
  Attempt attempt = prove_obligation_briefly(prover, id, budget);
  if (attempt.stop == STOP_PROVED) return attempt;
  if (is_about_equality(&attempt)) {
    if (attempt.last_rung != ENDING_SPENT) return attempt;
    Diagnosis diagnosis;
    begin_diagnosis(&diagnosis, specs, id, &attempt);
    if (find_evidence_briefly(&diagnosis)) return attempt;
  }
  return prove_obligation(prover, id, budget);
}

static void add_reason(Diagnosis *diagnosis, const char *refusal) {
  const Attempt *attempt = diagnosis->attempt;
  Text *reason = &diagnosis->block.value;
  if (attempt->stop == STOP_ILL_SORTED) {
    text_add(reason, "a term does not have the sort that its place wants");
  } else if (attempt->stop == STOP_REFUSED) {
    text_format(reason, "the kernel refused: %s", refusal);
  } else if (diagnosis->evidence->has_model) {
    text_format(reason, "it does not follow from the %s: they all hold in the model, and it does not",
                diagnosis->owed.compiler == NO_ID ? "rules before it" : "target's rules");
  } else if (diagnosis->evidence->has_link_model) {
    text_add(reason,
             "the written proof is wrong: every rule holds in the model, and one of its links does not");
  } else if (diagnosis_is_false(diagnosis)) {
    text_add(reason, "the two sides give different results in the counterexample");
  } else {
    text_add(reason, "no proof was found");
    if (attempt->rewriting == ENDING_FINISHED)
      text_add(reason, "; the two sides have different normal forms");
    if (diagnosis->evidence->counterexample.finding)
      text_add(reason, "; the instance suggests that there is none");
    else if (attempt->stop == STOP_BUDGET)
      text_format(reason, "; the budget ran out after %" PRIu64 " steps, and --fuel or py.budget raises it",
                  attempt->spent);
  }
  block_entry(&diagnosis->block, "reason");
}

static void add_link(Diagnosis *diagnosis) {
  const Attempt *attempt = diagnosis->attempt;
  Text *out = &diagnosis->block.value;
  text_format(out, "link %u of %u in the written proof", attempt->link,
              diagnosis->theory->obligations.items[diagnosis->id].stone_count + 1);
  for (int side = 0; side < 2 && is_about_equality(attempt); side++) {
    text_add(out, side ? " = " : ": ");
    print_with_binder(out, &diagnosis->style, attempt->sides[side], attempt->sides[side]);
  }
  block_entry(&diagnosis->block, "stuck_at");
}

static void add_mismatch(Diagnosis *diagnosis) {
  const Attempt *attempt = diagnosis->attempt;
  diagnosis_add_pair(diagnosis, (const char *const[]){"term", NULL}, (Term[]){attempt->term, NO_TERM},
                     NO_TERM);
  diagnosis_add_pair(diagnosis, (const char *const[]){"found", "wanted"},
                     (Term[]){attempt->left, attempt->right}, NO_TERM);
  add_almost(diagnosis);
}

// Rewriting that does not end may leave terms that tell less than those it was given.
static bool has_run_away(const Diagnosis *diagnosis) {
  const Attempt *attempt = diagnosis->attempt;
  if (attempt->rewriting == ENDING_FINISHED || attempt->wirings == ENDING_FINISHED) return false;
  uint32_t before = 0, after = 0;
  for (int side = 0; side < 2; side++) {
    before += theory_node(diagnosis->theory, attempt->sides[side]).size;
    after += theory_node(diagnosis->theory, side ? attempt->right : attempt->left).size;
  }
  return after >= before;
}

static void add_inequality(Diagnosis *diagnosis) {
  add_cases(diagnosis);
  if (has_run_away(diagnosis))
    diagnosis_add_pair(diagnosis, (const char *const[]){"left", "right"}, diagnosis->attempt->sides, NO_TERM);
  else
    add_normal_forms(diagnosis);
  if (diagnosis->attempt->rewriting == ENDING_FINISHED) add_almost(diagnosis);
  add_search(diagnosis);
  add_evidence(diagnosis);
}

void failure_print(Text *out, Specs *specs, ObligationId id, const Attempt *attempt) {
  Theory *theory = &specs->theory;
  const char *refusal = theory->kernel.refusal;
  Diagnosis diagnosis;
  begin_diagnosis(&diagnosis, specs, id, attempt);
  bool unequal = is_about_equality(attempt);
  find_difference(&diagnosis);
  if (unequal && !diagnosis_is_false(&diagnosis)) find_evidence(&diagnosis);
  Block *block = &diagnosis.block;
  *block = block_begin(out);
  block_place(block, "place", theory->obligations.items[id].place);
  block_say(block, "verdict", "%s", diagnosis_is_false(&diagnosis) ? "false" : "not proved");
  add_reason(&diagnosis, refusal);
  print_rule(&block->value, theory, diagnosis.owed.rule, false);
  block_entry(block, "rule");
  if (diagnosis.owed.compiler != NO_ID)
    block_place(block, "declared", theory->rules.items[diagnosis.owed.rule].place);
  if (attempt->link) add_link(&diagnosis);
  if (attempt->stop == STOP_ILL_SORTED) add_mismatch(&diagnosis);
  if (unequal) add_inequality(&diagnosis);
  block_end(block);
}

void failure_print_problem(Text *out, const Problem *problem) {
  Block block = block_begin(out);
  block_place(&block, "place", problem->place);
  for (const char *line = problem->message; *line; line += strspn(line, "\n ")) {
    text_format(&block.value, "%s%.*s", block.value.length ? "; " : "", (int)strcspn(line, "\n"), line);
    line += strcspn(line, "\n");
  }
  block_entry(&block, "reason");
  block_end(&block);
}
