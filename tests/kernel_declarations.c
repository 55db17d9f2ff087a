// The side conditions of extension, concatenation, embedding and composition, and what a compiler owes.
#include "tests/lib/sketch.h"

#define ACCEPTS(call, title) sketch_expect(tap, kernel, call, NULL, title)
#define REFUSES(call, reason, title) sketch_expect(tap, kernel, call, reason, title)

// LEFT and RIGHT extend CORE, and BOTH joins them. RIVAL has a rule of the same name as LEFT's.
enum { CORE, LEFT, RIGHT, BOTH, RIVAL };

static void test_languages(Tap *tap, Kernel *kernel) {
  REFUSES(sketch_add(kernel, "nat", "sort |-"), "no language is open", "a rule needs a language");
  sketch_language(kernel, NO_ID, NO_ID);
  sketch_add(kernel, "nat", "sort |-");
  sketch_add(kernel, "zero", "term |- : nat");
  sketch_language(kernel, CORE, NO_ID);
  sketch_add(kernel, "succ", "term nat |- : nat");
  sketch_add(kernel, "loop", "equation nat |- succ a = a : nat");
  sketch_add(kernel, "one", "lemma |- succ zero = zero : nat");
  sketch_language(kernel, CORE, NO_ID);
  sketch_add(kernel, "top", "term |- : nat");
  ACCEPTS(sketch_language(kernel, LEFT, RIGHT) == BOTH, "a rule reached twice is one rule");
  sketch_language(kernel, CORE, NO_ID);
  REFUSES(sketch_add(kernel, "zero", "sort |-"), "one name", "a language has one rule of a name");
  ACCEPTS(sketch_add(kernel, "loop", "equation |- zero = zero : nat"), "another language may have the name");
  REFUSES(sketch_language(kernel, LEFT, RIVAL) != NO_ID, "one name", "but the two cannot be joined");
  REFUSES(sketch_add(kernel, "late", "sort |-"), "no language is open", "a refused language takes no rules");
  REFUSES(sketch_language(kernel, kernel->languages.count, NO_ID) != NO_ID, "not declared",
          "a language cannot extend itself");
  sketch_language(kernel, NO_ID, NO_ID);
  ACCEPTS(sketch_add(kernel, "costarring", "sort |-") && sketch_add(kernel, "liquid", "sort |-"),
          "names with the same hash do not clash");
  tap_ok(tap, !kernel_in_scope(kernel, (Scope){BOTH, NO_ID}, FAR_ID), "no language has an undeclared rule");
  tap_ok(tap, !set_has(kernel->languages.items[BOTH].parts, NO_ID - 1), "no set has an id past its end");
}

static void test_shapes(Tap *tap, Kernel *kernel) {
  static const char *const MISSHAPEN[] = {
      "sort succ a |-",
      "sort nat, succ b, nat |-",
      "sort |- : nat",
      "sort |- zero",
      "sort |- = zero",
      "term |-",
      "term nat |- : succ b",
      "equation |- zero : nat",
      "equation |- = zero : nat",
      "equation |- a = zero",
      "equation nat |- a = b : nat",
      "equation succ a |- a = a : nat",
      "lemma nat |- a = a : b",
      "|- zero = zero : nat",
      "sort succ a, nat |-",
  };
  sketch_language(kernel, LEFT, NO_ID);
  for (size_t i = 0; i < sizeof MISSHAPEN / sizeof *MISSHAPEN; i++)
    REFUSES(sketch_add(kernel, "misshapen", MISSHAPEN[i]), "lacks a part", MISSHAPEN[i]);
  Term premises[MAX_ARITY + 1];
  for (size_t i = 0; i <= MAX_ARITY; i++) premises[i] = sketch_term(kernel, "nat");
  ACCEPTS(kernel_add_rule(kernel, "wide", (Statement){.arity = MAX_ARITY, .premises = premises}),
          "a rule may have 255 premises");
  REFUSES(kernel_add_rule(kernel, "wider", (Statement){.arity = MAX_ARITY + 1, .premises = premises}),
          "lacks a part", "and no more");
}

static bool open_pass(Kernel *kernel, LanguageId source, LanguageId target, CompilerId first,
                      CompilerId second) {
  uint32_t count = (uint32_t)(first != NO_ID) + (second != NO_ID);
  return kernel_open_compiler(kernel, "pass", source, target, (CompilerId[]){first, second}, count);
}

static CompilerId core_pass(Kernel *kernel, LanguageId target, const char *zero) {
  open_pass(kernel, CORE, target, NO_ID, NO_ID);
  sketch_case(kernel, "nat", "nat");
  sketch_case(kernel, "zero", zero);
  kernel_close_compiler(kernel);
  return kernel->compilers.count - 1;
}

// Closes the compiler, which must then owe just these rules.
static void expect_owed(Tap *tap, Kernel *kernel, const char *expected, const char *title) {
  char owed[100] = "";
  ObligationId id = kernel->obligations.count;
  for (kernel_close_compiler(kernel); id < kernel->obligations.count; id++)
    snprintf(owed + strlen(owed), sizeof owed - strlen(owed), " %s",
             kernel->rules.items[kernel->obligations.items[id].rule].name);
  tap_same(tap, owed, expected, title);
}

static void test_cases(Tap *tap, Kernel *kernel) {
  REFUSES(sketch_case(kernel, "nat", "nat"), "no compiler is open", "a case needs a compiler");
  REFUSES(kernel_close_compiler(kernel), "no compiler is open", "so does closing one");
  REFUSES(open_pass(kernel, FAR_ID, CORE, NO_ID, NO_ID), "not declared", "a compiler's source exists");
  REFUSES(open_pass(kernel, CORE, FAR_ID, NO_ID, NO_ID), "not declared", "so does its target");
  sketch_language(kernel, CORE, NO_ID);
  open_pass(kernel, LEFT, CORE, NO_ID, NO_ID);
  REFUSES(sketch_add(kernel, "late", "sort |-"), "no language is open",
          "a language cannot grow under a pass");
  REFUSES(sketch_case(kernel, "top", "zero"), "no rule of the source", "a case is for a rule of the source");
  REFUSES(sketch_case(kernel, "one", "zero"), "for an equation", "and for a former");
  REFUSES(sketch_case(kernel, "succ", ""), "metavariable", "a case has an image");
  REFUSES(sketch_case(kernel, "succ", "b"), "metavariable", "over its rule's metavariables");
  sketch_case(kernel, "nat", "nat");
  sketch_case(kernel, "zero", "zero");
  REFUSES(sketch_case(kernel, "zero", "zero"), "two cases", "a former has one case");
  REFUSES(kernel_close_compiler(kernel), "has no case", "every former has a case");
  sketch_case(kernel, "succ", "a");
  expect_owed(tap, kernel, " nat zero succ loop", "a compiler owes every rule but the lemmas");
  REFUSES(sketch_case(kernel, "succ", "a"), "no compiler is open", "a closed compiler takes no cases");
}

static void test_reuse(Tap *tap, Kernel *kernel) {
  CompilerId plain = core_pass(kernel, CORE, "zero"), twin = core_pass(kernel, CORE, "zero");
  CompilerId lifted = core_pass(kernel, RIGHT, "top");
  open_pass(kernel, LEFT, CORE, plain, NO_ID);
  CompilerId left = kernel->open_compiler;
  REFUSES(sketch_case(kernel, "zero", "top"), "two cases", "an extension cannot change a case");
  sketch_case(kernel, "succ", "a");
  expect_owed(tap, kernel, " succ loop", "an extension owes only the new rules");
  ACCEPTS(open_pass(kernel, BOTH, RIGHT, left, twin),
          "two bases may have identical cases, and smaller targets");
  sketch_case(kernel, "top", "top");
  expect_owed(tap, kernel, " top", "what either base covers is not owed");
  REFUSES(open_pass(kernel, BOTH, RIGHT, left, lifted), "different cases", "two bases must agree");
  REFUSES(open_pass(kernel, RIGHT, CORE, left, NO_ID), "outside the new source",
          "a base's source lies within");
  REFUSES(open_pass(kernel, CORE, CORE, lifted, NO_ID), "outside the new target", "so does its target");
  REFUSES(open_pass(kernel, CORE, CORE, FAR_ID, NO_ID), "not complete", "a base exists");
  open_pass(kernel, CORE, CORE, NO_ID, NO_ID);
  CompilerId unfinished = kernel->open_compiler;
  REFUSES(open_pass(kernel, CORE, CORE, unfinished, NO_ID), "not complete", "and is closed");

  ACCEPTS(kernel_compose(kernel, (CompilerId[]){left, plain, left, lifted}, 4), "passes that meet compose");
  REFUSES(kernel_compose(kernel, (CompilerId[]){plain, lifted, left}, 3), "outside the next",
          "passes that do not meet do not");
  REFUSES(kernel_compose(kernel, (CompilerId[]){plain, unfinished}, 2), "not complete", "a pass is closed");
}

// Sets of languages are words of 64 bits.
static void test_many_extensions(Tap *tap, Kernel *kernel) {
  CompilerId base = core_pass(kernel, CORE, "zero");
  LanguageId source = CORE;
  for (int i = 0; i < 200; i++) {
    char name[16];
    snprintf(name, sizeof name, "e%d", i);
    LanguageId language = sketch_language(kernel, source, NO_ID);
    sketch_add(kernel, name, "equation |- zero = zero : nat");
    if (i % 66 == 0) source = language;
  }
  open_pass(kernel, source, CORE, base, NO_ID);
  expect_owed(tap, kernel, " e0 e66 e132 e198", "no rule is overlooked among hundreds of languages");
}

int main(void) {
  Tap tap = {0};
  Memory memory = {0};
  Kernel kernel;
  kernel_init(&kernel, &memory);
  test_languages(&tap, &kernel);
  test_shapes(&tap, &kernel);
  test_cases(&tap, &kernel);
  test_reuse(&tap, &kernel);
  test_many_extensions(&tap, &kernel);
  memory_release(&memory);
  return tap_finish(&tap);
}
