// TAP for C: `Tap tap = {0};`, any number of checks, then `return tap_finish(&tap);`.
#ifndef TESTS_LIB_TAP_H
#define TESTS_LIB_TAP_H

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

typedef struct {
  unsigned count, failures;
} Tap;

static inline bool tap_ok(Tap *tap, bool holds, const char *title) {
  tap->failures += !holds;
  printf("%sok %u - %s\n", holds ? "" : "not ", ++tap->count, title);
  fflush(stdout);
  return holds;
}

static inline bool tap_same(Tap *tap, const char *actual, const char *expected, const char *title) {
  if (tap_ok(tap, actual && strcmp(actual, expected) == 0, title)) return true;
  fprintf(stderr, "# got:      %s\n# expected: %s\n", actual ? actual : "NULL", expected);
  return false;
}

static inline int tap_finish(const Tap *tap) {
  printf("1..%u\n", tap->count);
  return tap->failures > 0;
}

#endif
