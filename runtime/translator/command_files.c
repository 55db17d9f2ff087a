#define _XOPEN_SOURCE 700
#include "translator/command_files.h"

#include "base/problem.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(__unix__) || defined(__APPLE__)
#define HAS_POSIX 1
#include <sys/stat.h>
#include <unistd.h>
#else
#define HAS_POSIX 0
#endif

enum { FIRST_READ = 1 << 16, TEMPORARY_NAMES = 10000, TEMPORARY_SUFFIX = 32 };

static bool is_known_too_large(const char *path) {
#if HAS_POSIX
  struct stat status;
  return path && !stat(path, &status) && S_ISREG(status.st_mode) && status.st_size > MAX_SOURCE_BYTES;
#else
  (void)path;
  return false;
#endif
}

bool command_read_file(const char *path, char **bytes, size_t *length) {
  if (is_known_too_large(path)) {
    *length = (size_t)MAX_SOURCE_BYTES + 1;
    return true;
  }
  FILE *file = path ? fopen(path, "rb") : stdin;
  if (!file) return false;
  bool whole = false;
  for (size_t capacity = FIRST_READ; !whole; capacity *= 2) {
    if (capacity > MAX_SOURCE_BYTES) capacity = (size_t)MAX_SOURCE_BYTES + 1;
    char *grown = realloc(*bytes, capacity);
    if (!grown) {
      errno = ENOMEM;
      break;
    }
    *bytes = grown;
    *length += fread(grown + *length, 1, capacity - *length, file);
    if (ferror(file)) break;
    whole = *length < capacity || *length > MAX_SOURCE_BYTES;
  }
  int reason = errno;
  if (path) (void)fclose(file);
  errno = reason;
  return whole;
}

static bool write_and_close(FILE *file, const char *bytes, size_t length) {
  if (!file) return false;
  bool written = fwrite(bytes, 1, length, file) == length && !fflush(file);
  int reason = errno;
  if (file != stdout && fclose(file) && written) return false;
  errno = reason;
  return written;
}

// A new file beside the target, whose name is left in `temporary`.
static FILE *open_temporary(const char *target, char *temporary) {
  const char *slash = strrchr(target, '/');
  size_t folder = slash ? (size_t)(slash - target) + 1 : 0;
  memcpy(temporary, target, folder);
  for (unsigned attempt = 0; attempt < TEMPORARY_NAMES; attempt++) {
    (void)snprintf(temporary + folder, TEMPORARY_SUFFIX, ".translation-%u.new", attempt);
    FILE *file = fopen(temporary, "wbx");
    if (file || errno != EEXIST) return file;
  }
  return NULL;
}

static bool replace_file(const char *target, const char *bytes, size_t length) {
  char *temporary = malloc(strlen(target) + TEMPORARY_SUFFIX);
  FILE *file = temporary ? open_temporary(target, temporary) : NULL;
#if HAS_POSIX
  struct stat old;
  if (file && !stat(target, &old)) (void)fchmod(fileno(file), old.st_mode & 0777);
#endif
  bool opened = file != NULL, replaced = write_and_close(file, bytes, length) && !rename(temporary, target);
  int reason = temporary ? errno : ENOMEM;
  if (opened && !replaced) (void)remove(temporary);
  free(temporary);
  errno = reason;
  return replaced;
}

#if HAS_POSIX
static bool is_standard_output(const struct stat *file) {
  struct stat output;
  return !fstat(STDOUT_FILENO, &output) && output.st_dev == file->st_dev && output.st_ino == file->st_ino;
}
#endif

bool command_write_file(const char *path, const char *bytes, size_t length) {
  if (!path) return write_and_close(stdout, bytes, length);
#if HAS_POSIX
  struct stat old;
  if (!stat(path, &old)) {
    // A device or a pipe cannot be replaced, and a link should stay a link.
    if (is_standard_output(&old)) return write_and_close(stdout, bytes, length);
    if (!S_ISREG(old.st_mode)) return write_and_close(fopen(path, "wb"), bytes, length);
    char *target = access(path, W_OK) ? NULL : realpath(path, NULL);
    bool replaced = target && replace_file(target, bytes, length);
    int reason = errno;
    free(target);
    errno = reason;
    return replaced;
  }
#endif
  return replace_file(path, bytes, length);
}

void command_ignore_signals(void) {
#if HAS_POSIX
  (void)signal(SIGPIPE, SIG_IGN);
  (void)signal(SIGXFSZ, SIG_IGN);
#endif
}

bool command_errors_take_colour(void) {
#if HAS_POSIX
  const char *refused = getenv("NO_COLOR"), *terminal = getenv("TERM");
  return isatty(STDERR_FILENO) && !(refused && *refused) && !(terminal && !strcmp(terminal, "dumb"));
#else
  return false;
#endif
}
