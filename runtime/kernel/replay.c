// A certificate only suggests steps. What is to be proved, and in which order, comes from the tables.
#include "kernel/replay.h"

#include <string.h>

static inline int next_byte(Replay *replay) {
  if (replay->taken == replay->buffered) {
    replay->buffered = fread(replay->buffer, 1, sizeof replay->buffer, replay->file);
    replay->taken = 0;
  }
  return replay->buffered ? replay->buffer[replay->taken++] : EOF;
}

// A line is a word and numbers, a space before each. A line that starts with `#` is a comment.
static bool read_line(Replay *replay) {
  Kernel *kernel = replay->kernel;
  int next = next_byte(replay);
  for (replay->line++; next == '#'; replay->line++, next = next_byte(replay))
    while (next != '\n' && next != EOF) next = next_byte(replay);
  memset(replay->word, 0, sizeof replay->word);
  for (size_t i = 0; i + 1 < sizeof replay->word && next >= 'a' && next <= 'z'; next = next_byte(replay))
    replay->word[i++] = (char)next;
  for (replay->count = 0; next == ' ' && replay->count <= MAX_ARITY;) {
    uint32_t number = 0, digits = 0;
    for (next = next_byte(replay); next >= '0' && next <= '9' && digits < 9; next = next_byte(replay))
      number = number * 10 + (uint32_t)(next - '0'), digits++;
    REQUIRE(digits, "a space is not followed by a number");
    replay->numbers[replay->count++] = number;
  }
  REQUIRE(next == '\n', "the certificate ends too soon, or a line is malformed");
  return true;
}

static inline bool line_is(const Replay *replay, const char *word, uint32_t count) {
  return replay->count == count && !memcmp(replay->word, word, strlen(word) + 1);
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
  if (count && line_is(replay, "axiom", count))
    return find_terms(replay, 1) &&
           kernel_axiom(kernel,
                        (Node){.head = numbers[0], .args = numbers + 1, .arity = (uint16_t)(count - 1)});
  if (!find_terms(replay, 0)) return false;
  if (line_is(replay, "assume", 0)) return kernel_step(kernel, (Step){STEP_ASSUME, NO_TERM, NO_TERM});
  if (line_is(replay, "form", 1)) return kernel_step(kernel, (Step){STEP_FORM, numbers[0], NO_TERM});
  if (line_is(replay, "sort", 1)) return kernel_step(kernel, (Step){STEP_SORT, numbers[0], NO_TERM});
  REQUIRE(line_is(replay, "cong", 2), "a line is no term and no step");
  return kernel_step(kernel, (Step){STEP_CONGRUENCE, numbers[0], numbers[1]});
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
  REQUIRE(read_line(replay) && line_is(replay, "end", 0) && next_byte(replay) == EOF,
          "the last proof is not followed by `end` alone");
  return true;
}
