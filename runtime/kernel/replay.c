// A certificate only suggests steps. What is to be proved, and in which order, comes from the tables.
#include "kernel/replay.h"

#include <string.h>

// A line is a word and numbers, a space before each. A line that starts with `#` is a comment.
static bool read_line(Replay *replay) {
  Kernel *kernel = replay->kernel;
  int next = getc(replay->file);
  for (replay->line++; next == '#'; replay->line++, next = getc(replay->file))
    while (next != '\n' && next != EOF) next = getc(replay->file);
  memset(replay->word, 0, sizeof replay->word);
  for (size_t i = 0; i + 1 < sizeof replay->word && next >= 'a' && next <= 'z'; next = getc(replay->file))
    replay->word[i++] = (char)next;
  for (replay->count = 0; next == ' ' && replay->count <= MAX_ARITY;) {
    uint32_t number = 0, digits = 0;
    for (next = getc(replay->file); next >= '0' && next <= '9' && digits < 9; next = getc(replay->file))
      number = number * 10 + (uint32_t)(next - '0'), digits++;
    REQUIRE(digits, "a space is not followed by a number");
    replay->numbers[replay->count++] = number;
  }
  REQUIRE(next == '\n', "the certificate ends too soon, or a line is malformed");
  return true;
}

static bool line_is(const Replay *replay, const char *word, uint32_t count) {
  return replay->count == count && !strcmp(replay->word, word);
}

// Turns the line's numbers, from `first` on, into the terms that they stand for.
static bool find_terms(Replay *replay, uint32_t first) {
  Kernel *kernel = replay->kernel;
  for (uint32_t *number = replay->numbers + first; number < replay->numbers + replay->count; number++) {
    REQUIRE(*number - 1 < replay->terms.count, "a term is used before it is defined");
    *number = replay->terms.items[*number - 1];
  }
  return true;
}

static bool replay_line(Replay *replay) {
  static const struct {
    const char *word;
    uint32_t count;
  } STEPS[] = {{"assume", 0}, {"form", 1}, {"sort", 1}, {"axiom", 1}, {"cong", 2}}; // in StepKind's order
  Kernel *kernel = replay->kernel;
  Terms *terms = &kernel->terms;
  const uint32_t *numbers = replay->numbers, count = replay->count;
  if (line_is(replay, "var", 1)) {
    PUSH(terms->memory, replay->terms, term_variable(terms, numbers[0]));
    return true;
  }
  if (count && line_is(replay, "app", count)) {
    if (!find_terms(replay, 1)) return false;
    PUSH(terms->memory, replay->terms, term_make(terms, numbers[0], numbers + 1, count - 1));
    return true;
  }
  StepKind kind = STEP_ASSUME;
  while (kind < STEP_CONGRUENCE && !line_is(replay, STEPS[kind].word, STEPS[kind].count)) kind++;
  REQUIRE(line_is(replay, STEPS[kind].word, STEPS[kind].count), "a line is no term and no step");
  return find_terms(replay, 0) &&
         kernel_step(kernel, (Step){kind, count ? numbers[0] : NO_TERM, count > 1 ? numbers[1] : NO_TERM});
}

bool replay_proof(Replay *replay, ObligationId id) {
  Kernel *kernel = replay->kernel;
  Obligation owed = kernel->obligations.items[id];
  if (!read_line(replay)) return false;
  bool named = owed.compiler == NO_ID ? line_is(replay, "rule", 1)
                                      : line_is(replay, "case", 2) && replay->numbers[1] == owed.compiler;
  REQUIRE(named && replay->numbers[0] == owed.rule, "the certificate has no proof of this obligation here");
  if (!kernel_begin(kernel, id)) return false;
  while (read_line(replay)) {
    if (line_is(replay, "qed", 0)) return kernel_conclude(kernel);
    if (!replay_line(replay)) return false;
  }
  return false;
}

bool replay_end(Replay *replay) {
  Kernel *kernel = replay->kernel;
  REQUIRE(read_line(replay) && line_is(replay, "end", 0) && getc(replay->file) == EOF,
          "the last proof is not followed by `end` alone");
  return true;
}
