// Type errors for people who write concrete syntax, and never see a context or a coercion.
#include "syntax/contexts.h"
#include "translator/program.h"

#include <string.h>

enum { LONGEST_SUBJECT = 30 };

static Term type_in_sort(const Grammar *grammar, Term sort) {
  Node node = theory_node(grammar->theory, sort);
  uint32_t at = type_position(grammar->theory, &grammar->calculi, node.head);
  return at == NO_ID ? NO_TERM : node.args[at];
}

static const char *in_own_terms(const Grammar *grammar, PrintStyle style, Term term) {
  Text text = {.memory = grammar->theory->memory};
  style.grammar = grammar;
  print_term(&text, &style, term);
  return text_string(&text);
}

// The text at the place if it is short, and otherwise "this".
static const char *subject_at(Memory *memory, Place place) {
  Text text = {.memory = memory};
  const char *start = place.source ? place.source->text + place.offset : "";
  if (!place.length || place.length > LONGEST_SUBJECT || memchr(start, '\n', place.length) ||
      memchr(start, '`', place.length))
    return "this";
  text_format(&text, "`%.*s`", (int)place.length, start);
  return text.bytes;
}

void reword_mismatch(const Workshop *workshop, const Grammar *grammar) {
  const SortMismatch *mismatch = elaborator_mismatch(workshop->elaborator);
  if (!mismatch) return;
  const Theory *theory = workshop->theory;
  Problem *problem = workshop->problem;
  uint32_t wanted = theory_node(theory, mismatch->expected).head,
           met = theory_node(theory, mismatch->found).head;
  if (wanted >= FIRST_VARIABLE || met >= FIRST_VARIABLE || theory_statement(theory, met)->kind != RULE_SORT)
    return;
  const char *subject = subject_at(problem->memory, problem->place), *remark = strchr(problem->message, '\n');
  Term expected = type_in_sort(grammar, mismatch->expected), found = type_in_sort(grammar, mismatch->found);
  const char *noun = "sort", *expected_text = theory_rule_name(theory, wanted);
  const char *found_text = theory_rule_name(theory, met);
  if (wanted == met) {
    bool by_type = expected && found && expected != found;
    noun = by_type ? "type" : "sort";
    expected_text = in_own_terms(grammar, mismatch->style, by_type ? expected : mismatch->expected);
    found_text = in_own_terms(grammar, mismatch->style, by_type ? found : mismatch->found);
  }
  problem_report(problem, problem->status, problem->place, "expected %s `%s`, but %s has %s `%s`%s", noun,
                 expected_text, subject, noun, found_text, remark ? remark : "");
}
