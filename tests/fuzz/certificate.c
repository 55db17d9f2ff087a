// Any bytes, as a certificate for each of the sample tables. Those of `swapped` owe a false equation.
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
  if (!size) return 0;
  check(&pyrosome_tables_booleans, bytes, size);
  check(&pyrosome_tables_numbers, bytes, size);
  check(&pyrosome_tables_encode, bytes, size);
  check(&pyrosome_tables_swapped, bytes, size);
  return 0;
}
