#include "tests/fuzz/programs.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  static Loaded loaded;
  return fuzz_program(&loaded, true, bytes, length);
}
