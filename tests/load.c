// A translator's theory, restored from the sample tables.
#include "theory/load.h"
#include "print/print.h"

// First, since it declares those that it imports.
#include "tests/fixtures/formats/1/encode.tables"

#include "tests/fixtures/formats/1/booleans.tables"
#include "tests/fixtures/formats/1/numbers.tables"
#include "tests/lib/tap.h"

static void test_sample(Tap *tap, Memory *memory) {
  Theory theory;
  theory_init(&theory, memory);
  if (!tap_ok(tap, theory_load(&theory, &pyrosome_tables_encode, &(Problem){.memory = memory}),
              "tables load"))
    return;
  const Pipeline *pipeline = theory_find_pipeline(&theory, "encode");
  tap_ok(tap, pipeline->pass_count == 2 && !theory_find_pipeline(&theory, "copy"), "with their pipelines");
  RuleId program = theory_node(&theory, pipeline->program.statement.left).head;
  tap_same(tap, theory_rule_name(&theory, program), "bool", "and the sort of a program");
  Text text = {.memory = memory};
  print_rule(&text, &theory,
             kernel_find_rule(&theory.kernel, pipeline_language(&theory, pipeline, 2), "append"), false);
  tap_same(tap, text.bytes, "m n : nat, v : vec m, w : vec n |- append v w : vec (plus m n)",
           "and each rule's names and written arguments");
}

static void refuses(Tap *tap, Memory *memory, const uint32_t *words, uint32_t count, const char *title) {
  Tables tables = pyrosome_tables_booleans;
  tables.annotations.words = words;
  tables.annotations.word_count = count;
  Theory theory;
  theory_init(&theory, memory);
  tap_ok(tap, !theory_load(&theory, &tables, &(Problem){.memory = memory}), title);
}

#define REFUSES(title, ...)                                                                                  \
  refuses(&tap, &memory, (uint32_t[]){__VA_ARGS__}, sizeof(uint32_t[]){__VA_ARGS__} / sizeof(uint32_t), title)

int main(void) {
  Tap tap = {0};
  Memory memory = {0};
  test_sample(&tap, &memory);
  REFUSES("annotations cannot declare a language, which no driver would check", ROW_LANGUAGE, 1, 0);
  REFUSES("nor a rule", ROW_SORT, 4, 0, 0, 0, 0);
  REFUSES("an unknown annotation is refused", ROW_PIPELINE_NOTE + 1, 0);
  REFUSES("so is a program with no pipeline", ROW_PROGRAM, 0);
  REFUSES("and names that are too few for their rule", ROW_NAMES, 1, 0, ROW_ABOUT, 1, 6);
  REFUSES("and a written argument with no premise", ROW_WRITTEN, 1, 3, ROW_ABOUT, 1, 6);
  memory_release(&memory);
  return tap_finish(&tap);
}
