// From text to a program that the kernel has checked.
#include "notation/parse.h"
#include "syntax/read.h"
#include "translator/program.h"

// Type checking spends budget only on rewriting sorts, and a longer text may need more.
enum { CHECKING_STEPS_PER_BYTE = 200 };

Workshop workshop_open(Theory *theory, Problem *problem) {
  Rewriter *rewriter = rewriter_new(theory);
  return (Workshop){theory,
                    problem,
                    rewriter,
                    elaborator_new(theory, rewriter),
                    prover_new(theory, rewriter),
                    DEFAULT_PROOF_BUDGET};
}

bool dialect_of(const Workshop *workshop, LanguageId language, Phrase sort, bool prefix, Dialect *dialect) {
  *dialect = (Dialect){.language = language, .sort = sort};
  if (prefix) return true;
  Grammar *grammar = memory_keep(workshop->theory->memory, NULL, sizeof *grammar);
  if (!grammar_build(grammar, workshop->theory, language, workshop->problem)) return false;
  if (!grammar_is_empty(grammar)) dialect->grammar = grammar;
  return true;
}

bool program_parse(const Workshop *workshop, const Dialect *dialect, const Source *source, RuleTree *tree,
                   NumberedNames *numbered) {
  if (!dialect->grammar) return parse_rule(source, tree, workshop->problem);
  RuleId wanted = theory_node(workshop->theory, dialect->sort.statement.left).head;
  return syntax_read(dialect->grammar, source, wanted, tree, numbered, workshop->problem);
}

// Any sort with the former that the text gives.
static bool stated_sort(const Workshop *workshop, LanguageId language, const RuleTree *tree, Phrase *sort) {
  Theory *theory = workshop->theory;
  RuleId former = tree->sort->kind == TREE_FORMER ? tree->sort->number : NO_ID;
  if (tree->sort->kind == TREE_NAME) former = kernel_find_rule(&theory->kernel, language, tree->sort->name);
  if (former == NO_ID || theory_statement(theory, former)->kind != RULE_SORT)
    return problem_report(workshop->problem, STATUS_UNPROVED, tree->sort->place, "expected a sort");
  *sort = theory->rules.items[former].phrase;
  sort->statement.kind = RULE_EQUATION;
  sort->statement.left = sort->statement.right = theory_generic(theory, former);
  return true;
}

bool program_reads(Workshop *workshop, const Dialect *dialect, const Source *source, Program *program) {
  Problem *problem = workshop->problem, ignored = {.memory = problem->memory};
  workshop->problem = &ignored;
  bool read = program_read(workshop, dialect, source, program);
  workshop->problem = problem;
  return read;
}

bool program_read(Workshop *workshop, const Dialect *dialect, const Source *source, Program *program) {
  RuleTree tree;
  Phrase sort = dialect->sort;
  if (!program_parse(workshop, dialect, source, &tree, &program->names.numbered)) return false;
  if (tree.right)
    return problem_report(workshop->problem, STATUS_MALFORMED, tree.right->place,
                          "a program is a term, not an equation");
  if (dialect->any_sort && tree.sort && !stated_sort(workshop, dialect->language, &tree, &sort)) return false;
  if (!elaborate_phrase(workshop->elaborator, dialect->language, &tree, &sort, &program->phrase,
                        workshop->problem)) {
    if (dialect->grammar) reword_failure(workshop, dialect->grammar);
    return false;
  }
  workshop->budget += (uint64_t)CHECKING_STEPS_PER_BYTE * source->length;
  user_names_collect(&program->names, workshop->theory, &tree, program->phrase.statement.left);
  return true;
}

static const char *shown_in_program(const Workshop *workshop, LanguageId language, const Phrase *phrase,
                                    Term term) {
  Text text = {.memory = workshop->theory->memory};
  print_term(&text,
             &(PrintStyle){workshop->theory, language, phrase->names, .name_count = phrase->statement.arity},
             term);
  return text_string(&text);
}

bool program_check(const Workshop *workshop, LanguageId language, const Program *program, Place place) {
  const Phrase *phrase = &program->phrase;
  Attempt attempt = prove_claim(workshop->prover, language, phrase->statement, workshop->budget);
  switch (attempt.stop) {
  case STOP_PROVED: return true;
  case STOP_BUDGET:
    return problem_report(workshop->problem, STATUS_UNPROVED, place,
                          "the budget ran out while the program was type-checked; --fuel raises it");
  case STOP_REFUSED:
    return problem_report(workshop->problem, STATUS_UNPROVED, place, "the kernel refuses this program: %s",
                          workshop->theory->kernel.refusal);
  default:
    return problem_report(workshop->problem, STATUS_UNPROVED, place,
                          "this program is ill typed: it has `%s` where `%s` is wanted",
                          shown_in_program(workshop, language, phrase, attempt.left),
                          shown_in_program(workshop, language, phrase, attempt.right));
  }
}
