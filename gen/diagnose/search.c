// How each rung of the prover ended. If rewriting did not end, it is done again to see which rules keep it
// going.
#include "gen/diagnose/diagnosis.h"

#include <inttypes.h>

enum { WATCHED_STEPS = 5000, MOST_RULES_NAMED = 8 };

typedef struct {
  Rewriter *rewriter;
  VECTOR(struct Use {
    RuleId rule;
    Term from;
    Term to;
  })
  uses;
} Watcher;

Rewriter *diagnosis_rewriter(Diagnosis *diagnosis, Scope scope, uint64_t budget) {
  Rewriter *rewriter = diagnosis->diagnoser->refuter.rewriters[1];
  rewriter_compute(rewriter, scope, variables_of(&diagnosis->goal.statement), budget);
  return rewriter;
}

static bool note_use(void *state, const Match *match) {
  Watcher *watcher = state;
  Rewriter *rewriter = watcher->rewriter;
  if (rewriter->looped) return false;
  PUSH(rewriter->theory->memory, watcher->uses,
       (struct Use){match->rule, match_instance(rewriter, match, match->statement->left),
                    match_instance(rewriter, match, match->statement->right)});
  return true;
}

// The use whose term the last one brought back.
static uint32_t start_of_cycle(const Watcher *watcher) {
  Subterms parts = {0};
  uint32_t at = watcher->uses.count - 1;
  subterms_list(watcher->rewriter->theory, &parts, watcher->uses.items[at].to, false);
  while (at && !subterms_has(&parts, watcher->uses.items[at].from)) at--;
  subterms_free(watcher->rewriter->theory, &parts);
  return at;
}

static void name_rules(Text *out, const Watcher *watcher, uint32_t from) {
  RuleId named[MOST_RULES_NAMED];
  uint32_t count = 0;
  for (uint32_t i = from; i < watcher->uses.count; i++) {
    uint32_t at = 0;
    while (at < count && named[at] != watcher->uses.items[i].rule) at++;
    if (at < count) continue;
    if (count == MOST_RULES_NAMED) {
      text_add(out, " and others");
      return;
    }
    named[count++] = watcher->uses.items[i].rule;
    text_format(out, "%s`%s`", at ? ", " : "", theory_rule_name(watcher->rewriter->theory, named[at]));
  }
}

static void explain_rewriting(Diagnosis *diagnosis) {
  const Attempt *attempt = diagnosis->attempt;
  Text *out = &diagnosis->block.value;
  Watcher watcher = {diagnosis_rewriter(diagnosis, diagnosis->scope, WATCHED_STEPS), {0}};
  watcher.rewriter->allows = note_use;
  watcher.rewriter->hook_state = &watcher;
  for (int side = 0; side < 2; side++) rewrite_normalize(watcher.rewriter, attempt->sides[side]);
  watcher.rewriter->allows = NULL;
  if (watcher.rewriter->looped && watcher.uses.count) {
    text_add(out, "came back to a term that it had left, by ");
    name_rules(out, &watcher, start_of_cycle(&watcher));
  } else if (watcher.rewriter->exhausted && watcher.uses.count) {
    text_add(out, "ran out of budget; what keeps it going is ");
    name_rules(out, &watcher, watcher.uses.count / 2);
  } else {
    text_format(out, "ran out of budget; it needs about %" PRIu64 " steps",
                WATCHED_STEPS - watcher.rewriter->budget);
  }
  memory_free(out->memory, watcher.uses.items);
}

static void add_rung(Block *block, const char *key, Ending ending, const char *finished) {
  if (ending != ENDING_UNTRIED)
    block_say(block, key, "%s", ending == ENDING_FINISHED ? finished : "ran out of budget");
}

// No budget would prove a false goal, so there only rewriting that did not end is worth a word.
void add_search(Diagnosis *diagnosis) {
  const Attempt *attempt = diagnosis->attempt;
  Block *block = &diagnosis->block;
  if (diagnosis_is_false(diagnosis) && attempt->rewriting == ENDING_FINISHED) return;
  block_open(block, "search");
  if (attempt->rewriting == ENDING_FINISHED)
    text_add(&block->value, "reached both normal forms");
  else
    explain_rewriting(diagnosis);
  block_entry(block, "rewriting");
  if (!diagnosis_is_false(diagnosis)) {
    add_rung(block, "wirings", attempt->wirings, "reached both canonical forms");
    add_rung(block, "expansion", attempt->ladder, "no eta law helped, and no law that permutes or unfolds");
    add_rung(block, "completion", attempt->last_rung, "had nothing more to try");
  }
  block_close(block);
}
