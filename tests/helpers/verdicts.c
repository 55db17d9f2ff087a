// Runs the checking driver on many tables and certificates in one process, for tests/damage.t.
//
// Standard input is jobs, in 32-bit words. A text is its length, and then its bytes and a 0, padded to a
// word.
//   job:    count, tables... (imports first), the certificate's text
//   tables: count, (index, digest's low word, high word)..., count, names..., count, words...
// Prints the exit code and the number of proved obligations for each.
#include "kernel/replay.h"

#include <stdlib.h>
#include <string.h>

static uint32_t read_word(void) {
  uint32_t word = 0;
  return fread(&word, sizeof word, 1, stdin) == 1 ? word : 0;
}

static void *read_bytes(Memory *memory, size_t length) {
  void *bytes = memory_resize(memory, NULL, length);
  if (fread(bytes, 1, length, stdin) != length) exit(2);
  return bytes;
}

static char *read_text(Memory *memory, uint32_t length) { return read_bytes(memory, length / 4 * 4 + 4); }

static Tables read_tables(Memory *memory, const Tables *earlier) {
  Tables tables = {TABLES_VERSION, "damaged", .import_count = read_word()};
  Import *imports = memory_keep(memory, NULL, tables.import_count * sizeof *imports);
  for (uint32_t i = 0; i < tables.import_count; i++) {
    const uint32_t *fields = read_bytes(memory, 3 * sizeof *fields);
    imports[i] = (Import){earlier + fields[0], fields[1] | (uint64_t)fields[2] << 32};
  }
  uint32_t name_count = read_word();
  const char **names = memory_keep(memory, NULL, name_count * sizeof *names);
  for (uint32_t i = 0; i < name_count; i++) names[i] = read_text(memory, read_word());
  uint32_t word_count = read_word();
  tables.imports = imports;
  tables.declarations =
      (Table){read_bytes(memory, word_count * sizeof(uint32_t)), word_count, names, name_count};
  return tables;
}

static void run_job(Memory *memory, uint32_t count) {
  Tables *tables = memory_keep(memory, NULL, count * sizeof *tables);
  for (uint32_t i = 0; i < count; i++) tables[i] = read_tables(memory, tables);
  uint32_t length = read_word(), proved = 0;
  char *report = NULL;
  size_t report_length = 0;
  FILE *certificate = length ? fmemopen(read_text(memory, length), length, "r") : tmpfile();
  if (!length) read_text(memory, 0);
  FILE *tap = open_memstream(&report, &report_length);
  int code = driver_check(memory, &tables[count - 1], certificate, tap);
  fclose(certificate);
  fclose(tap);
  for (const char *line = report; *line; line = strchr(line, '\n') + 1) proved += !strncmp(line, "ok ", 3);
  printf("%d %u\n", code, proved);
  free(report);
}

int main(void) {
  for (uint32_t count = read_word(); count; count = read_word()) {
    Memory memory = {0};
    run_job(&memory, count);
    memory_release(&memory);
  }
  return 0;
}
