// The checking driver: loads tables, replays their certificate, and reports in TAP.
#include "kernel/replay.h"

#include <inttypes.h>
#include <string.h>

// A bare `#` could start a TAP directive, and a line end could start a verdict.
static void print_tap_text(FILE *tap, const char *before, const char *text, const char *after) {
  fputs(before, tap);
  for (const unsigned char *at = (const unsigned char *)text; *at; at++)
    fprintf(tap, *at < ' ' || *at == 0x7f ? "\\x%02x" : *at == '#' || *at == '\\' ? "\\%c" : "%c", *at);
  fputs(after, tap);
}

static int bail_out(FILE *tap, int code, const char *subject, const char *reason) {
  print_tap_text(tap, "Bail out! ", subject, ": ");
  fprintf(tap, "%s\n", reason);
  return code;
}

static bool check_obligation(Replay *replay, ObligationId id, uint32_t number, FILE *tap) {
  const Kernel *kernel = replay->kernel;
  replay_proof(replay, id);
  Obligation owed = kernel->obligations.items[id];
  const Rule *rule = &kernel->rules.items[owed.rule];
  const char *owner = owed.compiler == NO_ID ? kernel->languages.items[rule->language].name
                                             : kernel->compilers.items[owed.compiler].name;
  fprintf(tap, "%sok %" PRIu32, owed.proved ? "" : "not ", number);
  print_tap_text(tap, " - ", owner, ": ");
  print_tap_text(tap, "", rule->name, "\n");
  if (!owed.proved)
    fprintf(tap, "  ---\n  line: %" PRIu64 "\n  reason: \"%s\"\n  ...\n", replay->line + 1, kernel->refusal);
  return owed.proved;
}

int driver_check(Memory *memory, const Tables *tables, FILE *certificate, FILE *tap) {
  Kernel kernel;
  kernel_init(&kernel, memory);
  TableLoader loader = {.kernel = &kernel};
  if (!tables_load(&loader, tables)) return bail_out(tap, 2, tables->name, kernel.refusal);
  char header[64];
  if (!fgets(header, sizeof header, certificate)) header[0] = '\0';
  if (strcmp(header, CERTIFICATE_HEADER "\n") != 0) {
    header[strcspn(header, "\n")] = '\0';
    return bail_out(tap, 2, header, "this driver reads only `" CERTIFICATE_HEADER "`");
  }
  Replay replay = {.kernel = &kernel, .file = certificate};
  ObligationId first = loader.units.items[loader.units.count - 1].first_obligation;
  for (ObligationId id = first; id < kernel.obligations.count; id++)
    if (!check_obligation(&replay, id, id - first + 1, tap))
      return bail_out(tap, 1, tables->name, "the certificate is refused");
  if (!replay_end(&replay)) return bail_out(tap, 1, tables->name, kernel.refusal);
  fprintf(tap, "1..%" PRIu32 "\n", kernel.obligations.count - first);
  return 0;
}

static int check_or_give_up(Memory *memory, const Tables *tables, FILE *certificate) {
  if (setjmp(*memory->escape)) return bail_out(stdout, 1, tables->name, memory->failure);
  return driver_check(memory, tables, certificate, stdout);
}

int driver_main(const Tables *tables, int argc, char **argv) {
  if (argc != 2) return bail_out(stdout, 2, tables->name, "give the path of one certificate");
  FILE *certificate = fopen(argv[1], "rb");
  if (!certificate) return bail_out(stdout, 2, argv[1], "the certificate cannot be read");
  jmp_buf escape;
  Memory memory = {.escape = &escape};
  int code = check_or_give_up(&memory, tables, certificate);
  memory_release(&memory);
  fclose(certificate);
  fflush(stdout);
  if (ferror(stdout)) return bail_out(stderr, 2, tables->name, "the report cannot be written");
  return code;
}
