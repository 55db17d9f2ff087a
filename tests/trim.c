// A certificate holds only the steps that its conclusion rests on.
#include "gen/emit/trim.h"
#include "tests/lib/sketch.h"

int main(void) {
  static const struct {
    StepKind kind;
    bool needed;
    const char *term, *other;
  } SEARCH[] = {
      {STEP_FORM, true, "nat", ""},
      {STEP_ASSUME, true, "", ""},
      {STEP_FORM, false, "zero", ""},
      {STEP_AXIOM, false, "idle zero", ""},
      {STEP_FORM, true, "succ a", ""},
      {STEP_AXIOM, false, "idle (succ a)", ""},
      {STEP_AXIOM, true, "idle a", ""},
      {STEP_AXIOM, false, "idle a", ""},
      {STEP_AXIOM, true, "idle (wait a)", ""},
      {STEP_CONGRUENCE, false, "succ a", "succ (wait a)"},
      {STEP_CONGRUENCE, true, "succ a", "succ (wait (wait a))"},
      {STEP_SORT, false, "succ a", ""},
  };
  Tap tap = {0};
  Memory memory = {0};
  Kernel kernel;
  kernel_init(&kernel, &memory);
  sketch_language(&kernel, NO_ID, NO_ID);
  sketch_add(&kernel, "nat", "sort |-");
  sketch_add(&kernel, "zero", "term |- : nat");
  sketch_add(&kernel, "succ", "term nat |- : nat");
  sketch_add(&kernel, "wait", "term nat |- : nat");
  sketch_add(&kernel, "idle", "equation nat |- wait a = a : nat");
  sketch_add(&kernel, "goal", "lemma nat |- succ (wait (wait a)) = succ a : nat");
  Steps search = {0}, needed = {0};
  for (size_t i = 0; i < sizeof SEARCH / sizeof *SEARCH; i++) {
    Step step = {SEARCH[i].kind, sketch_term(&kernel, SEARCH[i].term), sketch_term(&kernel, SEARCH[i].other)};
    PUSH(&memory, search, step);
    if (SEARCH[i].needed) PUSH(&memory, needed, step);
  }
  Steps kept = trim_proof(&kernel, kernel.obligations.count - 1, search);
  tap_ok(&tap, kept.count == needed.count && !memcmp(kept.items, needed.items, kept.count * sizeof(Step)),
         "detours and repeats are dropped");
  bool accepted = true;
  for (uint32_t i = 0; i < kept.count; i++) accepted = accepted && kernel_step(&kernel, kept.items[i]);
  tap_ok(&tap, accepted && kernel_conclude(&kernel), "what is left is a proof");
  memory_release(&memory);
  return tap_finish(&tap);
}
