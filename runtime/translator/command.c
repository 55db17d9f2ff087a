// A translator's command line. docs/commands.md is the manual.
#include "base/version.h"
#include "translator/command_files.h"
#include "translator/translator.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char TRANSLATOR_HELP[] =
    "Reads one program (standard input without FILE), type-checks it, and prints its translation.\n"
    "\n"
    "  -o FILE           write there, whole or not at all\n"
    "  --check           only type-check, and print the sort\n"
    "  --stop-after N    translate with the first N passes only; 0 is the source itself\n"
    "  --from N          the input is in the language after N passes\n"
    "  -O                partially evaluate after each pass, checked by the kernel\n"
    "  --normalize       print the normal form of the translation\n"
    "  --run             evaluate the translation, and print its result\n"
    "  --prefix          print in the prefix notation\n"
    "  --input prefix    read the prefix notation; `concrete` is the default\n"
    "  --fill NAME=FILE  put the program in FILE in the place of the metavariable NAME\n"
    "  --any-sort        the input ends in `: sort`, and that may be any sort of its language\n"
    "  --fuel N          the step budget\n"
    "  --help, --version\n"
    "\n"
    "Exit 0: all is well. 1: the program is ill typed or stuck, or a budget ran out.\n"
    "2: the call is wrong, or a file cannot be read or written, or is malformed.\n";

typedef struct {
  const Translator *translator;
  char **next; // in argv
  Request request;
  const char *work_option, *output;
  Input inputs[MAX_ARITY + 1]; // the program, and then the fills; a file that is NULL is standard input
  bool has_program, wants_help, wants_version;
} Call;

static bool refuse_call(const Call *call, const char *format, ...) PRINTF_LIKE(2, 3);

static bool refuse_call(const Call *call, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  (void)fprintf(stderr, "%s: error: ", call->translator->name);
  (void)vfprintf(stderr, format, arguments);
  (void)fprintf(stderr, "\nTry `%s --help`.\n", call->translator->name);
  va_end(arguments);
  return false;
}

static bool option_number(const Call *call, const char *option, const char *value, uint64_t least,
                          uint64_t most, uint64_t *number) {
  errno = 0;
  *number = strtoull(value, NULL, 10);
  if (!*value || value[strspn(value, "0123456789")] || *number < least)
    return refuse_call(call, "%s needs a whole number%s, not `%s`", option, least ? " above 0" : "", value);
  return (!errno && *number <= most) || refuse_call(call, "%s is too large for %s", value, option);
}

static bool option_stage(const Call *call, const char *option, const char *value, uint32_t *stage) {
  uint64_t number = 0;
  bool read = option_number(call, option, value, 0, LAST_STAGE - 1, &number);
  *stage = (uint32_t)number;
  return read;
}

static const char *path_or_standard(const char *path) { return strcmp(path, "-") != 0 ? path : NULL; }

static bool option_fill(Call *call, char *value) {
  char *equals = strchr(value, '=');
  if (!equals || equals == value || !equals[1])
    return refuse_call(call, "--fill needs NAME=FILE, not `%s`", value);
  if (call->request.fill_count == MAX_ARITY)
    return refuse_call(call, "a program has at most 255 metavariables");
  *equals = '\0';
  call->inputs[++call->request.fill_count] = (Input){path_or_standard(equals + 1), .metavariable = value};
  return true;
}

static bool option_with_value(Call *call, const char *option, char *value) {
  Request *request = &call->request;
  if (!strcmp(option, "--from")) return option_stage(call, option, value, &request->from);
  if (!strcmp(option, "--stop-after")) return option_stage(call, option, value, &request->stop_after);
  if (!strcmp(option, "--fuel")) return option_number(call, option, value, 1, UINT64_MAX / 2, &request->fuel);
  if (!strcmp(option, "--fill")) return option_fill(call, value);
  if (!strcmp(option, "-o")) {
    call->output = path_or_standard(value);
    return *value || refuse_call(call, "-o needs a file's name");
  }
  request->prefix_input = !strcmp(value, "prefix");
  return request->prefix_input || !strcmp(value, "concrete") ||
         refuse_call(call, "--input is `prefix` or `concrete`, not `%s`", value);
}

static bool option_work(Call *call, const char *option, Work work) {
  if (call->work_option && call->request.work != work)
    return refuse_call(call, "%s and %s cannot be used together", call->work_option, option);
  call->work_option = option;
  call->request.work = work;
  return true;
}

static bool read_option(Call *call, char *option) {
  static const char *const WITH_VALUE[] = {"-o", "--from", "--stop-after", "--fuel", "--fill", "--input"};
  for (size_t i = 0; i < sizeof WITH_VALUE / sizeof *WITH_VALUE; i++) {
    size_t length = strlen(WITH_VALUE[i]);
    if (strncmp(option, WITH_VALUE[i], length) != 0) continue;
    if (!option[length] && !*call->next) return refuse_call(call, "%s needs a value", option);
    if (!option[length]) return option_with_value(call, option, *call->next++);
    if (option[1] != '-') return option_with_value(call, WITH_VALUE[i], option + length);
    if (option[length] == '=') return option_with_value(call, WITH_VALUE[i], option + length + 1);
  }
  if (!strcmp(option, "--check")) return option_work(call, option, WORK_CHECK);
  if (!strcmp(option, "--normalize")) return option_work(call, option, WORK_NORMALIZE);
  if (!strcmp(option, "--run")) return option_work(call, option, WORK_RUN);
  if (!strcmp(option, "-O")) return call->request.optimize = true;
  if (!strcmp(option, "--prefix")) return call->request.prefix_output = true;
  if (!strcmp(option, "--any-sort")) return call->request.any_sort = true;
  if (!strcmp(option, "--help") || !strcmp(option, "-h")) return call->wants_help = true;
  if (!strcmp(option, "--version")) return call->wants_version = true;
  return refuse_call(call, "there is no option `%s`", option);
}

static bool read_call(Call *call) {
  for (bool takes_options = true; *call->next;) {
    char *word = *call->next++;
    if (takes_options && !strcmp(word, "--")) {
      takes_options = false;
    } else if (takes_options && word[0] == '-' && word[1]) {
      if (!read_option(call, word)) return false;
    } else if (call->has_program) {
      return refuse_call(call, "it reads one program, and `%s` is a second", word);
    } else {
      call->has_program = true;
      call->inputs[0].file = path_or_standard(word);
    }
  }
  size_t readers = 0;
  for (size_t i = 0; i <= call->request.fill_count; i++) readers += !call->inputs[i].file;
  return readers <= 1 || refuse_call(call, "only one program can come from standard input");
}

static Status report_file(const Call *call, const char *verb, const char *path) {
  Status status = errno == ENOMEM ? STATUS_UNPROVED : STATUS_MALFORMED;
  (void)fprintf(stderr, "%s: error: cannot %s %s: %s\n", call->translator->name, verb, path,
                errno == ENOMEM ? "out of memory" : strerror(errno));
  return status;
}

static Status deliver(const Call *call, const char *path, const char *bytes, size_t length) {
  return command_write_file(path, bytes, length)
             ? STATUS_OK
             : report_file(call, "write", path ? path : "standard output");
}

static Status answer_call(Call *call) {
  for (size_t i = 0; i <= call->request.fill_count; i++) {
    Input *input = &call->inputs[i];
    char *bytes = NULL;
    bool read = command_read_file(input->file, &bytes, &input->length);
    input->bytes = bytes;
    if (!read) return report_file(call, "read", input->file ? input->file : "standard input");
    if (!input->file) input->file = "<stdin>";
  }
  call->request.program = call->inputs[0];
  call->request.fills = call->inputs + 1;
  Reply reply = translator_reply(call->translator, &call->request, command_errors_take_colour());
  Status status = reply.status;
  if (status == STATUS_OK)
    status = deliver(call, call->output, reply.text, reply.length);
  else
    (void)fprintf(stderr, "%s%s%s", reply.line ? "" : call->translator->name, reply.line ? "" : ": ",
                  reply.text ? reply.text : "error: out of memory\n");
  free(reply.text);
  free(reply.message);
  return status;
}

int translator_main(const Translator *translator, int argc, char **argv) {
  Call call = {translator, argv + (argc > 0), .request = {.work = WORK_TRANSLATE, .stop_after = LAST_STAGE}};
  command_ignore_signals();
  if (!read_call(&call)) return STATUS_MALFORMED;
  if (call.wants_help || call.wants_version) {
    printf(call.wants_help ? "usage: %s [OPTIONS] [FILE]\n\n" : "%s ", translator->name);
    const char *rest = call.wants_help ? TRANSLATOR_HELP : "(Pyrosome) " PYROSOME_VERSION "\n";
    return (int)deliver(&call, NULL, rest, strlen(rest));
  }
  Status status = answer_call(&call);
  for (size_t i = 0; i <= call.request.fill_count; i++) free((void *)call.inputs[i].bytes);
  return (int)status;
}
