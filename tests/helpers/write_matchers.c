// write_matchers every|rest FOLDER SPEC...
//
// Prints matchers, with no budget, for the languages of the specs and the compilers from those. `rest` takes
// only the languages that lie within no other, and that no pipeline's matchers serve.
#include "gen/matchers/matchers.h"
#include "tests/lib/with_specs.h"

#include <string.h>

// Of two that have the same rules, the later counts as the larger.
static bool lies_within_another(Kernel *kernel, LanguageId language) {
  for (LanguageId other = 0; other < kernel->languages.count; other++)
    if (other != language && kernel_first_outside(kernel, language, other) == NO_ID &&
        (other > language || kernel_first_outside(kernel, other, language) != NO_ID))
      return true;
  return false;
}

static bool has_matchers(Theory *theory, LanguageId language) {
  for (uint32_t i = 0; i < theory->pipelines.count; i++) {
    MatcherScope scope = matchers_scope(theory, &theory->pipelines.items[i]);
    for (uint32_t j = 0; j < scope.language_count; j++)
      if (kernel_first_outside(&theory->kernel, language, scope.languages[j]) == NO_ID) return true;
  }
  return false;
}

static int write_all(Specs *specs, char **argv) {
  Memory *memory = specs->theory.memory;
  Kernel *kernel = &specs->theory.kernel;
  VECTOR(uint32_t) languages = {0}, compilers = {0};
  for (LanguageId language = 0; language < kernel->languages.count; language++) {
    bool covered = lies_within_another(kernel, language) || has_matchers(&specs->theory, language);
    if (covered && strcmp(argv[1], "every") != 0) continue;
    PUSH(memory, languages, language);
    for (CompilerId compiler = 0; compiler < kernel->compilers.count; compiler++)
      if (kernel->compilers.items[compiler].source == language) PUSH(memory, compilers, compiler);
  }
  Text out = {.memory = memory};
  MatcherScope scope = {"a test",        languages.items, compilers.items,
                        languages.count, compilers.count, UINT32_MAX};
  matchers_write(&out, &specs->theory, specs->rewriter, &scope);
  return fputs(out.bytes, stdout) < 0;
}

int main(int argc, char **argv) { return with_specs(argc, argv, 2, write_all); }
