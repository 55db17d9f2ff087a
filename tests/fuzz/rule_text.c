// An input is a byte that picks a language and a kind, and then the text of a rule, a case or a form.
#include "notation/parse.h"
#include "print/print.h"
#include "tests/fuzz/loaded.h"

#include <string.h>

enum { KIND_CASE = RULE_LEMMA, KIND_FORM, KIND_COUNT };

static bool try_rule(Specs *specs, LanguageId language, RuleKind kind, const Source *source,
                     Problem *problem) {
  RuleTree tree;
  Phrase rule;
  if (!parse_rule(source, &tree, problem) ||
      !elaborate_rule(specs->elaborator, language, kind, &tree, &rule, problem))
    return false;
  Text text = {.memory = problem->memory};
  PrintStyle style = {&specs->theory, language, rule.names, .name_count = rule.statement.arity};
  print_term(&text, &style, rule.statement.left);
  print_term(&text, &style, rule.statement.sort);
  text_clear(&text);
  return true;
}

static bool try_case(Specs *specs, CompilerId compiler, const Source *source, Problem *problem) {
  CaseTree tree;
  RuleId rule = 0;
  Term image = NO_TERM;
  return parse_case(source, &tree, problem) &&
         elaborate_case_rule(specs->elaborator, compiler, &tree, &rule, problem) &&
         elaborate_case(specs->elaborator, compiler, rule, &tree, &image, problem);
}

// The lines are the words of a note. It joins the language's own forms, and is then put out of every
// language.
static bool try_form(Theory *theory, LanguageId language, const Source *source, Problem *problem) {
  const char **words = memory_keep(theory->memory, NULL, 5 * sizeof *words), *line = source->text;
  for (size_t i = 0; i < 5; i++) {
    words[i] = text_keep(theory->memory, line, strcspn(line, "\n"));
    line += strlen(words[i]) + (line[strlen(words[i])] != '\0');
  }
  RuleId former = kernel_find_rule(&theory->kernel, language,
                                   text_keep(theory->memory, words[0], strcspn(words[0], " {")));
  if (former == NO_ID) return true;
  theory_add_note(theory,
                  (Note){"syntax", language, words, memory_keep(theory->memory, &former, sizeof former),
                         .word_count = 5, .rule_count = 1, .place = {source, 0, source->length}});
  bool passed = grammar_check(theory, language, problem);
  theory->notes.items[theory->notes.count - 1].language = NO_ID;
  return passed;
}

static void try_text(Specs *specs, uint8_t choice, const char *bytes, size_t length) {
  Theory *theory = &specs->theory;
  Problem problem = {.memory = theory->memory};
  const Pipeline *pipeline = &theory->pipelines.items[(choice & 3U) % theory->pipelines.count];
  LanguageId language = pipeline_language(theory, pipeline, 0);
  uint32_t kind = (choice >> 2 & 7U) % KIND_COUNT;
  const Source *source = source_decode("input", bytes, length, &problem);
  bool accepted =
      source && (kind == KIND_FORM   ? try_form(theory, language, source, &problem)
                 : kind == KIND_CASE ? try_case(specs, pipeline->passes[0], source, &problem)
                                     : try_rule(specs, language, (RuleKind)kind, source, &problem));
  if (!accepted) show_problem(&problem);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  static Loaded loaded;
  jmp_buf escape;
  if (!length || has_long_numeral(bytes + 1, length - 1)) return -1;
  if (!setjmp(escape))
    try_text(loaded_specs(&loaded, &escape), bytes[0], (const char *)bytes + 1, length - 1);
  return 0;
}
