// Any bytes, as a certificate for the sample tables that they name near their start, or else for `swapped`,
// which owes a false equation.
#include "kernel/replay.h"

// First, since it declares those that it imports.
#include "tests/fixtures/formats/1/encode.tables"

#include "tests/fixtures/formats/1/booleans.tables"
#include "tests/fixtures/formats/1/numbers.tables"
#include "tests/fixtures/formats/1/swapped.tables"

#include <stdlib.h>
#include <string.h>

static void check(const Tables *tables, const uint8_t *bytes, size_t size) {
  char report[4096] = "";
  FILE *certificate = fmemopen((void *)bytes, size, "r"), *tap = fmemopen(report, sizeof report, "w");
  Memory memory = {0}; // with nowhere to escape to: no input of this size may reach a limit
  driver_check(&memory, tables, certificate, tap);
  memory_release(&memory);
  fclose(certificate);
  fclose(tap);
  if (tables == &pyrosome_tables_swapped && strstr(report, "\nok 7 - encode_choice: if_yes")) abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  static const Tables *const SAMPLES[] = {&pyrosome_tables_booleans, &pyrosome_tables_numbers,
                                          &pyrosome_tables_encode, &pyrosome_tables_swapped};
  if (!size) return 0;
  char start[64] = "";
  memcpy(start, bytes, size < sizeof start ? size : sizeof start - 1);
  size_t chosen = 0;
  while (chosen < 3 && !strstr(start, SAMPLES[chosen]->name)) chosen++;
  check(SAMPLES[chosen], bytes, size);
  return 0;
}
