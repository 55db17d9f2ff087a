#include "gen/show/proof.h"

#include "rewrite/engine.h"
#include "theory/calculus.h"

#include <string.h>

enum { MAX_CHAIN_BYTES = 2000000, FOLDING_BUDGET = 20000 };

typedef struct {
  Theory *theory;
  LanguageId language;
  const Phrase *phrase;
  Calculi calculi; // none if nothing is to be folded
  Text shown;      // the latest line
  uint32_t lines;
} Folding;

static bool only_substitutes(void *state, const Match *match) {
  const Folding *folding = state;
  return is_about_substitution(folding->theory, &folding->calculi, match->rule);
}

// The term with its substitutions carried out, as a paper would write it. The printer does that for linear
// ones.
static Term as_on_paper(Typesetter *page, Folding *folding, Term term) {
  if (!folding->calculi.count || calculi_linear(&folding->calculi) != NO_ID) return term;
  if (!page->folder) page->folder = rewriter_new(page->theory);
  rewriter_compute(page->folder, (Scope){folding->language, NO_ID}, variables_of(&folding->phrase->statement),
                   FOLDING_BUDGET);
  page->folder->allows = only_substitutes;
  page->folder->hook_state = folding;
  Term normal = rewrite_normalize(page->folder, term);
  return rewriter_exhausted(page->folder) ? term : normal;
}

// Writes a term after its reason. A folded step that changes nothing in print is left out.
static void typeset_link(Typesetter *page, Folding *folding, const ChainLink *link, Term term) {
  Formula formula = formula_new(page->theory, folding->language, folding->phrase, page->inferred);
  formula.style.substituted = !page->unfolded;
  formula_add_open_term(&formula, term);
  bool is_first = !folding->lines;
  bool repeats = !strcmp(text_string(&folding->shown), text_string(&formula.text));
  text_clear(&folding->shown);
  text_add(&folding->shown, text_string(&formula.text));
  if (link)
    typeset_part(page, PART_REASON, "%s%s", theory_rule_name(page->theory, link->rule),
                 link->backward ? ", right to left" : "");
  else if (!is_first && !repeats)
    typeset_part(page, PART_REASON, "substitution");
  if (link || !repeats) typeset_formula(page, is_first ? PART_START : PART_STEP, &formula);
  folding->lines += link || !repeats;
  formula_clear(&formula);
}

void typeset_chain(Typesetter *page, LanguageId language, const Phrase *phrase, Chain chain) {
  Folding folding = {page->theory, language, phrase, .shown.memory = page->theory->memory};
  if (!page->unfolded) calculi_of(page->theory, language, &folding.calculi);
  const ChainLink *links = chain.links.items;
  uint32_t at = 0, count = chain.links.count;
  typeset_open(page, PART_CHAIN);
  typeset_link(page, &folding, NULL, chain.start);
  for (size_t start = page->out->length; at < count && page->out->length - start < MAX_CHAIN_BYTES;) {
    const ChainLink *link = &links[at++];
    if (is_about_substitution(page->theory, &folding.calculi, link->rule)) link = NULL;
    while (at < count && is_about_substitution(page->theory, &folding.calculi, links[at].rule)) at++;
    typeset_link(page, &folding, link, as_on_paper(page, &folding, links[at - 1].term));
  }
  if (count && at == count) typeset_link(page, &folding, NULL, links[at - 1].term);
  memory_free(page->theory->memory, folding.shown.bytes);
  typeset_close(page, PART_CHAIN);
  if (at < count || !chain.complete)
    typeset_part(page, PART_REMARK, "The chain goes on, and is too long to print.");
  else if (count && folding.lines == 1)
    typeset_part(page, PART_REMARK, "Both sides are this term, once their substitutions are carried out.");
}

static void typeset_equality(Typesetter *page, LanguageId language, const Phrase *goal, Steps steps) {
  Chain chain = chain_of(page->theory, steps, goal->statement.left, goal->statement.right, page->inferred);
  typeset_chain(page, language, goal, chain);
  if (chain.complete && !chain.links.count)
    typeset_part(page, PART_REMARK, "Both sides are this term%s.",
                 goal->statement.left == goal->statement.right ? "" : ", but for inferred arguments");
  memory_free(page->theory->memory, chain.links.items);
}

static void typeset_sorting(Typesetter *page, LanguageId language, const Phrase *goal, Term image) {
  Formula formula = formula_new(page->theory, language, goal, page->inferred);
  formula_add_open_term(&formula, image);
  formula_add_sort(&formula);
  typeset_open(page, PART_CHAIN);
  typeset_formula(page, PART_START, &formula);
  typeset_close(page, PART_CHAIN);
}

// Sorts that agree only up to equations need some, which is worth knowing.
static void typeset_sorting_remark(Typesetter *page, const char *subject, Steps steps) {
  Text used = {.memory = page->theory->memory};
  IdSet seen = set_new(used.memory, page->theory->rules.count);
  for (uint32_t i = 0; i < steps.count; i++) {
    if (steps.items[i].kind != STEP_AXIOM) continue;
    RuleId rule = theory_node(page->theory, steps.items[i].term).head;
    if (set_has(seen, rule)) continue;
    set_add(&seen, rule);
    text_format(&used, "%s%s", used.length ? ", " : ", using ", theory_rule_name(page->theory, rule));
  }
  typeset_part(page, PART_REMARK, "%s is well sorted%s: %u kernel step%s.", subject, text_string(&used),
               steps.count, steps.count == 1 ? "" : "s");
  memory_free(used.memory, used.bytes);
}

void typeset_proof(Typesetter *page, ObligationId obligation, Steps steps) {
  Theory *theory = page->theory;
  const Kernel *kernel = &theory->kernel;
  Obligation owed = kernel->obligations.items[obligation];
  Phrase goal = theory->rules.items[owed.rule].phrase;
  if (owed.compiler == NO_ID) {
    LanguageId language = kernel->rules.items[owed.rule].language;
    Calculi calculi;
    calculi_of(theory, language, &calculi);
    // Folding would leave nothing of a lemma about substitution.
    Typesetter lemma = *page;
    lemma.unfolded |= goal.statement.kind == RULE_LEMMA && is_about_substitution(theory, &calculi, owed.rule);
    if (goal.statement.kind == RULE_LEMMA)
      typeset_equality(&lemma, language, &goal, steps);
    else
      typeset_sorting_remark(page, "The rule", steps);
    page->folder = lemma.folder;
    return;
  }
  LanguageId target = kernel->compilers.items[owed.compiler].target;
  theory_translate(theory, owed.compiler, &theory->rules.items[owed.rule].phrase, &goal);
  if (goal.statement.kind == RULE_EQUATION) {
    typeset_equality(page, target, &goal, steps);
  } else {
    typeset_sorting(page, target, &goal,
                    kernel->cases.items[kernel_find_case(kernel, owed.compiler, owed.rule)].image);
    typeset_sorting_remark(page, "The case", steps);
  }
}

char *failure_lines(Specs *specs, ObligationId obligation, const Attempt *attempt) {
  Text block = {.memory = specs->theory.memory}, lines = block;
  failure_print(&block, specs, obligation, attempt);
  for (const char *line = block.bytes; *line; line += *line == '\n') {
    int length = (int)strcspn(line, "\n"), indent = strncmp(line, "  ", 2) == 0 ? 2 : 0;
    if (strncmp(line, "  ---\n", 6) != 0 && strncmp(line, "  ...\n", 6) != 0)
      text_format(&lines, "%.*s\n", length - indent, line + indent);
    line += length;
  }
  memory_free(block.memory, block.bytes);
  return lines.bytes;
}
