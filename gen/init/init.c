// `pyrosome init`: starts a project, as a copy of gen/starter.
#include "gen/command.h"
#include "gen/disk.h"
#include "gen/home.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
  const char *path;
  Text text;
  bool script;
} NewFile;

typedef struct {
  Call *call;
  VECTOR(NewFile) files;
} Starter;

static bool exists(const char *path) {
  struct stat status;
  return !lstat(path, &status);
}

// The Makefile prefers the tool on the PATH, and falls back on this one, whose path stands in the shell's
// quotes.
static void name_this_tool(Text *text) {
  static const char MARK[] = "@TOOL@";
  const char *mark = strstr(text->bytes, MARK), *tool = disk_real_path(text->memory, "/proc/self/exe");
  if (!mark) return;
  Text filled = {.memory = text->memory};
  text_add_bytes(&filled, text->bytes, (size_t)(mark - text->bytes));
  for (const char *at = tool && !strpbrk(tool, "\n#()") ? tool : "pyrosome"; *at; at++)
    text_format(&filled, *at == '\'' ? "'\\%c'" : *at == '$' ? "$%c" : "%c", *at);
  text_add(&filled, mark + strlen(MARK));
  *text = filled;
}

static bool gather(Starter *starter, const char *from, const char *to) {
  Memory *memory = starter->call->memory;
  Problem *problem = &starter->call->problem;
  Names names = {0};
  if (!disk_list(memory, from, &names)) return disk_report(problem, "read", from);
  for (uint32_t i = 0; i < names.count; i++) {
    bool ignores = !strcmp(names.items[i], "gitignore");
    const char *source = disk_join(memory, from, names.items[i]);
    NewFile file = {
        disk_join(memory, to, ignores ? ".gitignore" : names.items[i]), {.memory = memory}, false};
    if (disk_is_folder(source)) {
      if (!gather(starter, source, file.path)) return false;
      continue;
    }
    if (exists(file.path) && ignores) continue;
    if (exists(file.path))
      return problem_report(problem, STATUS_MALFORMED, (Place){0},
                            "%s exists already, so nothing was written", file.path);
    if (!disk_read(source, &file.text)) return disk_report(problem, "read", source);
    name_this_tool(&file.text);
    file.script = !strncmp(file.text.bytes, "#!", 2);
    PUSH(memory, starter->files, file);
  }
  return true;
}

// False leaves the cause in `errno`, and no file.
static bool create(const NewFile *new_file) {
  FILE *file = fopen(new_file->path, "wbx");
  if (!file) return false;
  struct stat status;
  bool whole = fwrite(new_file->text.bytes, 1, new_file->text.length, file) == new_file->text.length;
  if (new_file->script && !fstat(fileno(file), &status))
    fchmod(fileno(file), status.st_mode | (status.st_mode & 0444) >> 2);
  if (!fclose(file) && whole) return true;
  int cause = errno;
  remove(new_file->path);
  errno = cause;
  return false;
}

static bool create_all(const Starter *starter) {
  Problem *problem = &starter->call->problem;
  for (uint32_t i = 0; i < starter->files.count; i++)
    if (!disk_make_parents(starter->files.items[i].path, problem)) return false;
  for (uint32_t i = 0; i < starter->files.count; i++) {
    if (create(&starter->files.items[i])) continue;
    int cause = errno;
    for (uint32_t made = 0; made < i; made++) remove(starter->files.items[made].path);
    errno = cause;
    return disk_report(problem, "write", starter->files.items[i].path);
  }
  return true;
}

static Status run_init(Call *call) {
  const char *folder = call->operands.items[0];
  if (call->operands.count > 1 || !*folder) {
    problem_report(&call->problem, STATUS_MALFORMED, (Place){0},
                   "`pyrosome init` takes the name of one folder");
    return STATUS_MALFORMED;
  }
  Starter starter = {.call = call};
  if (!gather(&starter, disk_join(call->memory, pyrosome_home(call->memory), "gen/starter"), folder) ||
      !create_all(&starter))
    return call->problem.status;
  Text out = {.memory = call->memory};
  for (uint32_t i = 0; i < starter.files.count; i++)
    text_format(&out, "write %s\n", starter.files.items[i].path);
  text_format(&out, "In %s, `make` verifies the spec and builds its translator, and `make test` tries it.\n",
              folder);
  call_print(call, &out);
  return STATUS_OK;
}

const Command init_command = {
    .name = "init",
    .operands = "DIR",
    .summary = "start a project: a Makefile, an extension, a program and a test",
    .run = run_init,
};
