// The checking driver, on tables and certificates that are written out by hand.
#include "kernel/replay.h"
#include "tests/lib/tap.h"

#include <stdlib.h>
#include <unistd.h>

static const char *const NAMES[] = {"bits", "bit", "on", "trivial", "copy", "# SKIP\nok \\"};
enum { BITS, BIT, ON, TRIVIAL, COPY, HOSTILE };

#define ROWS(...)                                                                                            \
  { (const uint32_t[]){__VA_ARGS__}, sizeof(uint32_t[]){__VA_ARGS__} / sizeof(uint32_t), NAMES, 6 }
#define TABLES(...) (&(Tables){1, "spec", NULL, 0, ROWS(__VA_ARGS__), {0}})
#define IMPORTING(import, ...) (&(Tables){1, "spec", import, 1, ROWS(__VA_ARGS__), {0}})

// clang-format off
#define LANGUAGE_ROWS \
  ROW_LANGUAGE, 1, BITS, \
  ROW_SORT, 4, BIT, 0, 0, 0,        ROW_APPLY, 1, 1, \
  ROW_TERM, 4, ON, 0, 0, 1,         ROW_APPLY, 1, 2,   ROW_VARIABLE, 1, 0, \
  ROW_LEMMA, 5, TRIVIAL, 3, 3, 1, 1
#define COMPILER_ROWS \
  ROW_COMPILER, 3, COPY, 1, 1,      ROW_CASE, 2, 1, 1,   ROW_CASE, 2, 2, 2,   ROW_CLOSE, 0
// clang-format on

#define HEADER CERTIFICATE_HEADER "\n"
#define FIRST HEADER "rule 0\nqed\n"
#define LANGUAGE_PROOFS FIRST "rule 1\napp 0\nform 1\nqed\n# remark\nrule 2\nform 1\nassume\nqed\n"
#define PROOFS LANGUAGE_PROOFS "case 0 0\nform 1\nqed\ncase 1 0\napp 1\nform 2\nsort 2\ncong 2 2\nqed\n"

static void expect(Tap *tap, const Tables *tables, const char *certificate, int code, const char *words,
                   const char *title) {
  char *report = NULL;
  size_t length = 0;
  FILE *in = fmemopen((char *)certificate, strlen(certificate), "r"), *out = open_memstream(&report, &length);
  Memory memory = {0};
  int actual = driver_check(&memory, tables, in, out);
  memory_release(&memory);
  fclose(in);
  fclose(out);
  if (!tap_ok(tap, actual == code && strstr(report, words), title))
    fprintf(stderr, "# %s: exit %d\n%s", title, actual, report);
  free(report);
}

static const struct {
  const char *certificate;
  int code;
  const char *words, *title;
} CERTIFICATES[] = {
    {PROOFS "end\n", 0,
     "ok 1 - bits: bit\nok 2 - bits: on\nok 3 - bits: trivial\nok 4 - copy: bit\nok 5 - copy: on\n1..5\n",
     "a sound certificate gives a line for each obligation"},
    {"pyrosome certificate 2\n", 2, "pyrosome certificate 2: this driver reads only", "an unknown version"},
    {"", 2, "this driver reads only", "an empty file"},
    {HEADER "end\n", 1, "not ok 1 - bits: bit", "a certificate with no proofs"},
    {LANGUAGE_PROOFS "case 0 0\nform 1\nqed\nend\n", 1, "not ok 5 - copy: on", "the last obligation omitted"},
    {LANGUAGE_PROOFS "case 0 0\nform 1\nqed\ncase 1 0\nqed\nend\n", 1, "not ok 5", "the last proof wrong"},
    {FIRST "rule 2\n", 1, "no proof of this obligation", "another obligation omitted"},
    {FIRST "case 1 0\n", 1, "no proof of this obligation", "a case in the place of a rule"},
    {FIRST "rule 1 0\n", 1, "no proof of this obligation", "a heading with a number too many"},
    {LANGUAGE_PROOFS "rule 0 0\n", 1, "no proof of this obligation", "a rule in the place of a case"},
    {LANGUAGE_PROOFS "case 0 1\n", 1, "no proof of this obligation", "another compiler's proof"},
    {FIRST "rule 1\nqed\n", 1, "line: 5\n  reason: \"the conclusion's sort", "a proof with no steps"},
    {FIRST "rule 1\napp 0\naxiom 0\nform 1\nqed\n", 1, "line: 6\n",
     "a wrong step that the proof does not need"},
    {FIRST "rule 1\nform 1\n", 1, "before it is defined", "a step on an undefined term"},
    {FIRST "rule 1\napp 0\nform 0\n", 1, "before it is defined", "the term 0"},
    {FIRST "rule 1\napp 0 1\n", 1, "before it is defined", "a term inside itself"},
    {FIRST "rule 1\napp\n", 1, "no term and no step", "an application of nothing"},
    {FIRST "rule 1\naxiom\n", 1, "no term and no step", "an axiom step with no rule"},
    {FIRST "rule 1\naxiom 0 1\n", 1, "before it is defined", "and one with an undefined argument"},
    {FIRST "rule 1\napp 0\nform 1\nlemma 1 1\n", 1, "no term and no step", "a word that is no step"},
    {FIRST "rule 1\nvar\n", 1, "no term and no step", "a metavariable with no number"},
    {FIRST "rule 1\nadmit\n", 1, "no term and no step", "there is no `admit`"},
    {FIRST "rule 1\nassumptions\n", 1, "malformed", "a long word"},
    {FIRST "rule 1\nqed{\n", 1, "malformed", "a byte above the letters"},
    {FIRST "rule 1\nvar \n", 1, "not followed by a number", "a space at the end of a line"},
    {FIRST "rule 1\nvar 1:\n", 1, "line: 5\n", "a byte above the digits"},
    {FIRST "rule 4294967297\n", 1, "line: 4\n", "a number that would wrap around"},
    {FIRST "rule 1\r\n", 1, "malformed", "a carriage return"},
    {FIRST "rule 1\napp 0\nform 1\nqed", 1, "not ok 2", "a certificate cut short in a line"},
    {FIRST "# remark", 1, "ends too soon", "and in a comment"},
    {PROOFS, 1, "`end` alone", "no `end`"},
    {PROOFS "end", 1, "`end` alone", "no line end after it"},
    {PROOFS "qed\n", 1, "`end` alone", "something else in its place"},
    {PROOFS "end\nend\n", 1, "`end` alone", "something after it"},
};

static void test_certificates(Tap *tap) {
  const Tables *tables = TABLES(LANGUAGE_ROWS, COMPILER_ROWS, ROW_PIPELINE, 3, COPY, 1, 1);
  for (size_t i = 0; i < sizeof CERTIFICATES / sizeof *CERTIFICATES; i++)
    expect(tap, tables, CERTIFICATES[i].certificate, CERTIFICATES[i].code, CERTIFICATES[i].words,
           CERTIFICATES[i].title);
  char wide[1000] = FIRST "rule 1\napp 0\napp";
  for (int i = 0; i <= MAX_ARITY + 1; i++) memcpy(wide + strlen(wide), " 1\0", 4);
  wide[strlen(wide)] = '\n';
  expect(tap, tables, wide, 1, "line: 6\n", "a term with 256 arguments");
  expect(tap, TABLES(ROW_LANGUAGE, 1, BITS, ROW_SORT, 4, HOSTILE, 0, 0, 0), FIRST "end\n", 0,
         "ok 1 - bits: \\# SKIP\\x0aok \\\\\n", "a name stays text in TAP");
}

static void refuses(Tap *tap, const Tables *tables, const char *reason, const char *title) {
  expect(tap, tables, HEADER "end\n", 2, reason, title);
}

static void test_rows(Tap *tap) {
  refuses(tap, &(Tables){.version = 7, .name = "spec"}, "version 7", "tables of an unknown version");
  refuses(tap, TABLES(ROW_KIND_COUNT, 0), "no known kind", "a row of an unknown kind");
  refuses(tap, TABLES(ROW_CLOSE), "past the end", "a row with no count");
  refuses(tap, TABLES(ROW_LANGUAGE, 2, BITS), "past the end", "a row cut short");
  refuses(tap, TABLES(ROW_VARIABLE, 2, 0, 0), "too many fields", "a row with a field too many");
  refuses(tap, TABLES(ROW_LANGUAGE, 0), "too few fields", "a row with a field too few");
  refuses(tap, TABLES(ROW_LANGUAGE, 1, 6), "not in its table", "a name past the end");
  refuses(tap, TABLES(ROW_LANGUAGE, 2, BITS, 1), "not yet defined", "a language that extends itself");
  refuses(tap, TABLES(LANGUAGE_ROWS, ROW_APPLY, 2, 1, 0), "not yet defined", "an argument that is 0");
  refuses(tap, TABLES(ROW_VARIABLE, 1, MAX_ARITY), "past the limit", "a metavariable past the limit");
  refuses(tap, TABLES(ROW_SORT, 4, BIT, 0, 0, 0), "no language is open", "a rule that the kernel refuses");
  refuses(
      tap,
      TABLES(LANGUAGE_ROWS, ROW_LANGUAGE, 1, BITS, ROW_SORT, 4, BIT, 0, 0, 0, ROW_LANGUAGE, 3, BITS, 1, 2),
      "one name", "a language that it refuses");
  refuses(tap, TABLES(LANGUAGE_ROWS, COMPILER_ROWS, ROW_LANGUAGE, 1, BITS, ROW_COMPILER, 4, COPY, 2, 1, 1),
          "outside the new source", "a compiler that it refuses");
  refuses(tap, TABLES(LANGUAGE_ROWS, ROW_COMPILER, 3, COPY, 1, 1), "unfinished",
          "a compiler that is never closed, and so would owe nothing");
}

static void test_imports(Tap *tap) {
  const Tables *base = TABLES(LANGUAGE_ROWS), *changed = TABLES(LANGUAGE_ROWS, ROW_VARIABLE, 1, 1);
  const Import *import = &(Import){base, tables_digest(base)};
  const Tables *user = IMPORTING(import, ROW_USE_LANGUAGE, 2, 0, 0, ROW_USE_RULE, 2, 0, 0, ROW_USE_RULE, 2, 0,
                                 1, ROW_APPLY, 1, 1, ROW_APPLY, 1, 2, COMPILER_ROWS);
  expect(tap, user, HEADER "case 0 0\napp 0\nform 1\nqed\ncase 1 0\napp 1\nform 2\nqed\nend\n", 0,
         "ok 1 - copy: bit\nok 2 - copy: on\n1..2\n", "a driver checks its own file's obligations");
  Import diamond[] = {{user, tables_digest(user)}, *import};
  expect(tap,
         &(Tables){1,
                   "spec",
                   diamond,
                   2,
                   ROWS(ROW_USE_LANGUAGE, 2, 1, 0, ROW_USE_COMPILER, 2, 0, 0, ROW_COMPILER, 4, COPY, 1, 1, 1,
                        ROW_CLOSE, 0),
                   {0}},
         HEADER "end\n", 0, "1..0\n", "a file that is imported twice is loaded once");
  refuses(tap, IMPORTING(import, ROW_USE_RULE, 2, 1, 0), "does not have", "an import past the end");
  refuses(tap, IMPORTING(import, ROW_USE_RULE, 2, 0, 3), "does not have", "a declaration past the end");
  refuses(tap, IMPORTING(import, ROW_SORT, 4, COPY, 0, 0, 0), "no language is open",
          "a rule added to an import's language");
  refuses(tap, IMPORTING((&(Import){changed, import->digest}), ROW_VARIABLE, 1, 0), "has changed",
          "an import swapped for another");
  const Tables *broken = TABLES(ROW_CLOSE, 0);
  refuses(tap, IMPORTING((&(Import){broken, tables_digest(broken)}), ROW_VARIABLE, 1, 0),
          "no compiler is open", "an import that is refused");
  const Tables *ill_formed = TABLES(ROW_LANGUAGE, 1, BITS, ROW_SORT, 4, BIT, 0, 0, 0, ROW_APPLY, 1, 1,
                                    ROW_APPLY, 2, 1, 1, ROW_EQUATION, 4, TRIVIAL, 2, 2, 0);
  expect(tap,
         IMPORTING((&(Import){ill_formed, tables_digest(ill_formed)}), ROW_USE_LANGUAGE, 2, 0, 0,
                   ROW_USE_RULE, 2, 0, 0, ROW_APPLY, 1, 1, ROW_COMPILER, 3, COPY, 1, 1, ROW_CASE, 2, 1, 1,
                   ROW_CLOSE, 0),
         HEADER "case 0 0\napp 0\nform 1\nqed\ncase 1 0\nqed\nend\n", 1, "has no case",
         "an import's rule that cannot be translated");
  Tables cycle = {1, "spec", &(Import){&cycle, 0}, 1, {0}, {0}};
  refuses(tap, &cycle, "cycle", "a file that imports itself");
}

// Runs a whole driver with its report and its errors going to the file.
static int run_main(const Tables *tables, int argc, char *certificate, const char *report) {
  int saved_out = dup(STDOUT_FILENO), saved_error = dup(STDERR_FILENO);
  FILE *sink = fopen(report, "w");
  dup2(fileno(sink), STDOUT_FILENO);
  dup2(fileno(sink), STDERR_FILENO);
  int code = driver_main(tables, argc, (char *[]){"driver", certificate, certificate, NULL});
  fflush(stdout);
  clearerr(stdout);
  dup2(saved_out, STDOUT_FILENO);
  dup2(saved_error, STDERR_FILENO);
  fclose(sink);
  return code;
}

static void test_main(Tap *tap) {
  FILE *file = tmpfile();
  char path[32];
  snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
  fputs(HEADER "end\n", file);
  fflush(file);
  const Tables *empty = TABLES(ROW_LANGUAGE, 1, BITS);
  tap_ok(tap, run_main(empty, 2, path, "/dev/null") == 0, "a driver reads the certificate that it is given");
  tap_ok(tap, run_main(empty, 3, path, "/dev/null") == 2, "and takes no other argument");
  tap_ok(tap, run_main(empty, 2, "", "/dev/null") == 2, "a missing certificate is an error");
  tap_ok(tap, run_main(empty, 2, path, "/dev/full") == 2, "so is a report that cannot be written");
  uint32_t words[300] = {LANGUAGE_ROWS, ROW_APPLY, MAX_ARITY + 2};
  uint32_t count = TABLES(LANGUAGE_ROWS)->declarations.word_count + 2;
  for (int i = 0; i < MAX_ARITY + 2; i++) words[count++] = 1;
  Tables wide = {1, "spec", NULL, 0, {words, count, NAMES, 6}, {0}};
  tap_ok(tap, run_main(&wide, 2, path, "/dev/null") == 1, "a limit ends the check with exit 1");
  fclose(file);
}

int main(void) {
  Tap tap = {0};
  test_certificates(&tap);
  test_rows(&tap);
  test_imports(&tap);
  test_main(&tap);
  return tap_finish(&tap);
}
