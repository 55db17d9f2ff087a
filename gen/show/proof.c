#include "gen/show/proof.h"

#include "theory/calculus.h"

#include <string.h>

enum { MAX_CHAIN_BYTES = 2000000 };

static void typeset_line(Typesetter *page, Part part, LanguageId language, const Phrase *phrase, Term term) {
  Formula formula = formula_new(page->theory, language, phrase, page->inferred);
  formula_add_open_term(&formula, term);
  typeset_formula(page, part, &formula);
}

void typeset_chain(Typesetter *page, LanguageId language, const Phrase *phrase, Chain chain) {
  Calculi calculi;
  calculi_of(page->theory, language, &calculi);
  const ChainLink *links = chain.links.items;
  uint32_t at = 0;
  typeset_open(page, PART_CHAIN);
  typeset_line(page, PART_START, language, phrase, chain.start);
  for (size_t start = page->out->length;
       at < chain.links.count && page->out->length - start < MAX_CHAIN_BYTES;) {
    uint32_t run = 0;
    while (!page->unfolded && at + run < chain.links.count &&
           is_about_substitution(page->theory, &calculi, links[at + run].rule))
      run++;
    if (run > 1)
      typeset_part(page, PART_REASON, "%u substitution steps", run);
    else
      typeset_part(page, PART_REASON, "%s%s", theory_rule_name(page->theory, links[at].rule),
                   links[at].backward ? ", right to left" : "");
    at += run > 1 ? run : 1;
    typeset_line(page, PART_STEP, language, phrase, links[at - 1].term);
  }
  typeset_close(page, PART_CHAIN);
  if (at < chain.links.count || !chain.complete)
    typeset_part(page, PART_REMARK, "The chain goes on, and is too long to print.");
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
