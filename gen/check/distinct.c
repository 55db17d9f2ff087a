#include "gen/check/distinct.h"

#include "print/print.h"
#include "prove/search.h"

#include <string.h>

enum { DISTINCT_SEARCH = 400 };

static bool report_merged(Prover *prover, const Pipeline *pipeline, const Note *note, const Phrase *pair,
                          uint32_t stage, Term merged, Problem *problem) {
  Theory *theory = prover->theory;
  Text text = {.memory = theory->memory};
  PrintStyle style = {.theory = theory, .language = pipeline_language(theory, pipeline, 0)};
  for (int i = 0; i < 2; i++) {
    text_add(&text, i ? "` and `" : "`");
    print_term(&text, &style, pair[i].statement.left);
  }
  text_add(&text, "` must stay distinct, but ");
  if (stage) {
    text_format(&text, "pass %u, `%s`, makes them equal", stage,
                theory->kernel.compilers.items[pipeline->passes[stage - 1]].name);
  } else {
    text_add(&text, "they are equal in the source language");
  }
  text_add(&text, "\nboth equal: ");
  style.language = pipeline_language(theory, pipeline, stage);
  print_term(&text, &style, merged);
  problem_report(problem, STATUS_UNPROVED, note->place, "%s", text_string(&text));
  memory_free(theory->memory, text.bytes);
  return false;
}

static bool pair_stays_apart(Prover *prover, const Pipeline *pipeline, const Note *note, const Phrase *pair,
                             Problem *problem) {
  Phrase first = pair[0], second = pair[1];
  if (first.statement.arity || second.statement.arity)
    return problem_report(problem, STATUS_MALFORMED, note->place,
                          "programs that must stay distinct can have no metavariables");
  for (uint32_t stage = 0; stage <= pipeline->pass_count; stage++) {
    if (stage) {
      Phrase before[] = {first, second};
      theory_translate(prover->theory, pipeline->passes[stage - 1], &before[0], &first);
      theory_translate(prover->theory, pipeline->passes[stage - 1], &before[1], &second);
    }
    Statement claim = {RULE_LEMMA,          0, NULL, first.statement.left, second.statement.left,
                       first.statement.sort};
    Attempt attempt =
        prove_with_budgets(prover, (Scope){pipeline_language(prover->theory, pipeline, stage), NO_ID}, claim,
                           (Budgets){DEFAULT_PROOF_BUDGET, DISTINCT_SEARCH, 0});
    if (attempt.stop == STOP_PROVED || claim.left == claim.right)
      return report_merged(prover, pipeline, note, pair, stage, attempt.stop ? claim.left : attempt.left,
                           problem);
  }
  return true;
}

bool prove_distinct(Prover *prover, const Pipeline *pipeline, Problem *problem) {
  for (uint32_t n = 0; n < pipeline->notes.count; n++) {
    const Note *note = &pipeline->notes.items[n];
    if (strcmp(note->topic, "distinct") != 0) continue;
    for (uint32_t i = 0; i < note->phrase_count; i++)
      for (uint32_t j = i + 1; j < note->phrase_count; j++)
        if (!pair_stays_apart(prover, pipeline, note, (Phrase[]){note->phrases[i], note->phrases[j]},
                              problem))
          return false;
  }
  return true;
}
