// Terms and memory: sharing, depth, and the limits.
#include "kernel/terms.h"
#include "tests/lib/tap.h"

// Two terms whose hashes are the same must still differ. Among this many, dozens of pairs collide.
static void test_sharing(Tap *tap, Terms *terms) {
  enum { COUNT = 300000 };
  term_make(terms, 0, NULL, 0);
  for (int round = 0; round < 2; round++) {
    bool in_order = true;
    for (Term id = 2; id < COUNT; id++)
      in_order &= term_make(terms, id % 500, (Term[]){id / 500 + 1}, 1) == id;
    tap_ok(tap, in_order, round ? "the same term has the same id" : "different terms have different ids");
  }
}

// Changes a stored node, so that it has the hash of a term that it is not.
static bool differs_despite_hash(Memory *memory, uint32_t head, uint32_t arity) {
  Terms terms = {.memory = memory};
  Term leaf = term_make(&terms, 0, NULL, 0), args[] = {leaf, leaf};
  Term first = term_make(&terms, 1, args, 1);
  terms.nodes.items[first].head = head;
  terms.nodes.items[first].arity = (uint16_t)arity;
  return term_make(&terms, 1, args, 1) != first;
}

static void test_depth(Tap *tap, Terms *terms) {
  Term leaf = term_make(terms, 0, NULL, 0), pattern = term_variable(terms, 0), expected = leaf;
  for (int i = 0; i < 100000; i++) {
    pattern = term_make(terms, 2, (Term[]){pattern, pattern}, 2);
    expected = term_make(terms, 2, (Term[]){expected, expected}, 2);
  }
  tap_ok(tap, term_instantiate(terms, pattern, &leaf) == expected,
         "a pattern 100,000 deep, exponential as a tree, is instantiated");
}

static void too_many_arguments(Terms *terms) {
  Term args[MAX_ARITY + 1] = {0};
  term_make(terms, 0, args, MAX_ARITY + 1);
}

static void too_many_terms(Terms *terms) {
  term_make(terms, 0, NULL, 0);
  terms->nodes.count = MAX_TERMS;
  terms->memory->fail_at = terms->memory->allocations + 1;
  term_make(terms, 1, NULL, 0);
}

static void failed_allocation(Terms *terms) {
  terms->memory->fail_at = 1;
  term_make(terms, 0, NULL, 0);
}

static void size_that_wraps(Terms *terms) { memory_resize(terms->memory, NULL, SIZE_MAX); }

static void count_that_wraps(Terms *terms) {
  memory_grow(terms->memory, NULL, &(uint32_t){0}, UINT32_MAX, 1);
}

static void product_that_wraps(Terms *terms) {
  memory_grow(terms->memory, NULL, &(uint32_t){0}, 0, SIZE_MAX / 8 + 1);
}

static void attempt(Terms *terms, void (*work)(Terms *)) {
  if (!setjmp(*terms->memory->escape)) work(terms);
}

static void expect_failure(Tap *tap, void (*work)(Terms *), const char *reason, uint64_t allocations,
                           const char *title) {
  jmp_buf escape;
  Memory memory = {.escape = &escape, .failure = "", .fail_at = allocations};
  attempt(&(Terms){.memory = &memory}, work);
  tap_ok(tap, strstr(memory.failure, reason) && (!allocations || memory.allocations < allocations), title);
  memory_release(&memory);
}

int main(void) {
  Tap tap = {0};
  Memory memory = {0};
  test_sharing(&tap, &(Terms){.memory = &memory});
  tap_ok(&tap, differs_despite_hash(&memory, 2, 1), "a hash does not stand in for the head");
  tap_ok(&tap, differs_despite_hash(&memory, 1, 2), "nor for the number of arguments");
  test_depth(&tap, &(Terms){.memory = &memory});
  memory_release(&memory);
  expect_failure(&tap, too_many_arguments, "255 arguments", 0, "the limit on arguments is named");
  expect_failure(&tap, too_many_terms, "200,000,000 terms", 0, "the limit on terms is named");
  expect_failure(&tap, failed_allocation, "out of memory", 0, "a failed allocation jumps out");
  expect_failure(&tap, size_that_wraps, "out of memory", 0, "a size cannot wrap around");
  expect_failure(&tap, count_that_wraps, "out of memory", 1, "nor can a vector's count");
  expect_failure(&tap, product_that_wraps, "out of memory", 1, "nor can its size in bytes");
  return tap_finish(&tap);
}
