// Reads the tool's arguments, and runs the subcommand that they name.
#include "gen/command.h"

#include "base/version.h"
#include "gen/home.h"
#include "prove/prove.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OPTION_INCLUDE, OPTION_FUEL, OPTION_INSTRUCTIONS, OPTION_MEMORY, SPEC_OPTION_COUNT };

static const Option spec_options[SPEC_OPTION_COUNT] = {
    {"-I", "DIR", "let `require` look in this folder too"},
    {"--fuel", "N", "the prover's budget for each obligation, in steps"},
    {"--lua-instructions", "N", "the budget of the specs' Lua code, in instructions"},
    {"--lua-memory", "N", "the budget of the specs' Lua code, in MiB"},
};

static bool call_wrong(Call *call, const char *what, const char *word) {
  const char *name = call->command ? call->command->name : "";
  return problem_report(&call->problem, STATUS_MALFORMED, (Place){0}, "%s `%s`\nsee `pyrosome %s%s--help`",
                        what, word, name, *name ? " " : "");
}

static void print_options(Text *out, const Option *options, size_t most) {
  for (const Option *option = options; option < options + most && option->name; option++)
    text_format(out, "  %s %-*s %s\n", option->name, 21 - (int)strlen(option->name),
                option->value ? option->value : "", option->help);
}

static void print_help(Text *out, const Command *command) {
  if (command) {
    text_format(out, "usage: pyrosome %s [OPTIONS] %s\n\n%s\n\n", command->name, command->operands,
                command->summary);
    print_options(out, command->options, MAX_OPTIONS);
    print_options(out, spec_options, command->loads_specs ? SPEC_OPTION_COUNT : 0);
    print_options(out, &(Option){"--help", NULL, "print this"}, 1);
    return;
  }
  text_add(out, "usage: pyrosome COMMAND [OPTIONS] ...\n\n"
                "Checks compilers against the specs of their languages, and generates translators in C.\n\n");
  for (const Command *const *each = commands; *each; each++)
    text_format(out, "  %-11s %.*s\n", (*each)->name, (int)strcspn((*each)->summary, "\n"), (*each)->summary);
  text_add(out, "\n  --build-mk  print the path of build.mk, for a Makefile to include\n"
                "  --version   print the version\n"
                "  --help      print this or, after a command, its options\n");
}

// Make would only say that some part of such a path is not found.
static void print_build_mk(Text *out) {
  const char *home = pyrosome_home(out->memory);
  text_format(out, "%s/build.mk\n", home);
  if (strpbrk(home, " \t\n"))
    fprintf(stderr, "warning: Make cannot include a path that has a space, and Pyrosome is in `%s`\n", home);
}

// Prints what `--help`, `--version` or `--build-mk` asks for, if the word is one of them.
static bool answer_question(Call *call, const char *word) {
  Text out = {.memory = call->memory};
  if (!strcmp(word, "--help") || !strcmp(word, "-h")) print_help(&out, call->command);
  if (!strcmp(word, "--version")) text_add(&out, "pyrosome " PYROSOME_VERSION "\n");
  if (!strcmp(word, "--build-mk")) print_build_mk(&out);
  bool answered = out.length;
  call_print(call, &out);
  return answered;
}

static bool read_number(Call *call, const char *name, const char *value, uint64_t *number) {
  size_t digits = strspn(value, "0123456789");
  uint64_t read = digits && digits < 19 && !value[digits] ? strtoull(value, NULL, 10) : 0;
  if (read) *number = read;
  return read ||
         problem_report(&call->problem, STATUS_MALFORMED, (Place){0},
                        "`%s` takes a whole number above 0, of up to 18 digits, and not `%s`", name, value);
}

static bool set_spec_option(Call *call, const Option *option, const char *value) {
  struct stat status;
  switch (option - spec_options) {
  case OPTION_FUEL: return read_number(call, option->name, value, &call->fuel);
  case OPTION_INSTRUCTIONS: return read_number(call, option->name, value, &call->spec_options.instructions);
  case OPTION_MEMORY: return read_number(call, option->name, value, &call->spec_options.megabytes);
  default:
    PUSH(call->memory, call->spec_options.folders, value);
    return (!stat(value, &status) && S_ISDIR(status.st_mode)) ||
           problem_report(&call->problem, STATUS_MALFORMED, (Place){0}, "-I names %s, which is not a folder",
                          value);
  }
}

// A value may be attached, as in `--fuel=9` and `-Ispecs`.
static const Option *find_option(const Option *options, size_t most, const char *word,
                                 const char **attached) {
  for (const Option *option = options; option < options + most && option->name; option++) {
    size_t length = strlen(option->name);
    if (strncmp(word, option->name, length) != 0) continue;
    if (!word[length]) return option;
    if (!option->value || (length > 2 && word[length] != '=')) continue;
    *attached = word + length + (length > 2);
    return option;
  }
  return NULL;
}

// Reads the option that `*words` starts with, and leaves it at the last word that belongs to it.
static bool read_option(Call *call, char ***words) {
  const Command *command = call->command;
  const char *value = NULL;
  const Option *own = find_option(command->options, MAX_OPTIONS, **words, &value), *option = own;
  if (!own && command->loads_specs) option = find_option(spec_options, SPEC_OPTION_COUNT, **words, &value);
  if (!option) return call_wrong(call, "there is no option", **words);
  if (option->value && !value && !(value = *++*words))
    return call_wrong(call, "a value must follow", option->name);
  if (!own) return !value || set_spec_option(call, option, value);
  call->values[own - command->options] = value ? value : "";
  return true;
}

static Status run_call(Call *call, char **words) {
  if (!*words) return call_wrong(call, "a command must follow", "pyrosome"), STATUS_MALFORMED;
  if (answer_question(call, *words)) return STATUS_OK;
  for (const Command *const *each = commands; *each; each++)
    if (!strcmp((*each)->name, *words)) call->command = *each;
  if (!call->command) return call_wrong(call, "there is no command", *words), STATUS_MALFORMED;
  for (bool options = true; *++words;) {
    if (!options || (*words)[0] != '-') {
      PUSH(call->memory, call->operands, *words);
    } else if (!strcmp(*words, "--")) {
      options = false;
    } else if (answer_question(call, *words) || !read_option(call, &words)) {
      return call->problem.status;
    }
  }
  if (!call->operands.count)
    return call_wrong(call, "the command needs", call->command->operands), STATUS_MALFORMED;
  Text bundled = {.memory = call->memory};
  text_format(&bundled, "%s/specs", pyrosome_home(call->memory));
  PUSH(call->memory, call->spec_options.folders, bundled.bytes);
  return call->command->run(call);
}

static Status run_and_report(Call *call, char **words) {
  if (setjmp(*call->memory->escape)) {
    fprintf(stderr, "error: %s\n", call->memory->failure);
    return call->problem.status == STATUS_MALFORMED ? STATUS_MALFORMED : STATUS_UNPROVED;
  }
  Status status = run_call(call, words);
  if (!call->problem.message) return status;
  Text report = {.memory = call->memory};
  problem_print(&report, &call->problem, wants_colour(STDERR_FILENO));
  fputs(report.bytes, stderr);
  return call->problem.status;
}

int command_main(Memory *memory, int argc, char **argv) {
  jmp_buf escape;
  memory->escape = &escape;
  Call call = {.memory = memory,
               .problem.memory = memory,
               .spec_options = {.instructions = DEFAULT_LUA_INSTRUCTIONS, .megabytes = DEFAULT_LUA_MEGABYTES},
               .fuel = DEFAULT_PROOF_BUDGET};
  Status status = run_and_report(&call, argv + (argc > 0));
  memory->escape = NULL;
  return (int)status;
}

const char *call_option(const Call *call, const char *name) {
  for (size_t i = 0; i < MAX_OPTIONS && call->command->options[i].name; i++)
    if (!strcmp(call->command->options[i].name, name)) return call->values[i];
  return NULL;
}

bool call_number(Call *call, const char *name, uint64_t *number) {
  const char *value = call_option(call, name);
  return !value || read_number(call, name, value, number);
}

void call_print(Call *call, Text *text) {
  for (size_t done = 0; done < text->length;) {
    ssize_t written = write(STDOUT_FILENO, text->bytes + done, text->length - done);
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) {
      problem_report(&call->problem, STATUS_MALFORMED, (Place){0}, "cannot write to standard output: %s",
                     strerror(errno));
      memory_fail(call->memory, call->problem.message);
    }
    done += (size_t)written;
  }
  text_clear(text);
}

bool wants_colour(int descriptor) {
  const char *refused = getenv("NO_COLOR"), *terminal = getenv("TERM");
  return isatty(descriptor) && !(refused && *refused) && !(terminal && !strcmp(terminal, "dumb"));
}
