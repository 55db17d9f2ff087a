// The printer decides from nearby terms alone which inferred arguments to give. Inference sees further, so a
// short program is tried with none at all.
#include "translator/program.h"

#include <string.h>

enum { LONGEST_TRIED = 20000 };

static bool same_text(const Text *left, const Text *right) {
  return left->length == right->length && !memcmp(left->bytes, right->bytes, left->length);
}

// With every needed argument given and no names of the user's, equal texts mean the same program.
static bool reads_back_as(Workshop *workshop, const Dialect *dialect, const Text *text,
                          const Program *program) {
  Memory *memory = workshop->theory->memory;
  Program again = {0};
  Source source = {.name = "", .text = text->bytes, .length = (uint32_t)text->length};
  if (!program_reads(workshop, dialect, &source, &again)) return false;
  PrintStyle style = {workshop->theory, dialect->language, .loose = program->rewritten};
  Text first = {.memory = memory}, second = {.memory = memory};
  print_styled_program(&first, &style, &program->phrase, NULL);
  print_styled_program(&second, &style, &again.phrase, NULL);
  return same_text(&first, &second);
}

void program_normalize_sort(const Workshop *workshop, LanguageId language, Program *program) {
  Statement *open = &program->phrase.statement;
  rewriter_compute(workshop->rewriter, (Scope){language, NO_ID}, variables_of(open), workshop->budget);
  open->sort = rewrite_normalize(workshop->rewriter, open->sort);
}

void program_write(Text *out, Workshop *workshop, const Dialect *dialect, const Program *program) {
  PrintStyle style = {workshop->theory, dialect->language, .grammar = dialect->grammar,
                      .user_names = &program->names, .loose = program->rewritten};
  size_t start = out->length;
  bool annotated =
      print_styled_program(out, &style, &program->phrase, dialect->any_sort ? NULL : &dialect->sort);
  if (annotated && !dialect->any_sort && out->length - start <= LONGEST_TRIED) {
    Text bare = {.memory = out->memory};
    style.bare = true;
    print_styled_program(&bare, &style, &program->phrase, &dialect->sort);
    if (reads_back_as(workshop, dialect, &bare, program)) {
      out->length = start;
      text_add_bytes(out, bare.bytes, bare.length);
    }
  }
  text_add(out, "\n");
}
