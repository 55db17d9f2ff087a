// measure FILE COMMAND...: runs the command, and appends to the file its CPU seconds, its elapsed seconds,
// and the megabytes of its largest process. Children count. The exit code is the command's.
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double seconds(struct timeval time) { return (double)time.tv_sec + (double)time.tv_usec / 1e6; }

static int give_up(const char *subject) {
  perror(subject);
  return 127;
}

int main(int argc, char **argv) {
  if (argc < 3) return fputs("usage: measure FILE COMMAND...\n", stderr), 127;
  double start = now();
  pid_t child = fork();
  if (!child) {
    execvp(argv[2], argv + 2);
    _exit(give_up(argv[2]));
  }
  int status;
  struct rusage usage;
  if (child < 0 || waitpid(child, &status, 0) < 0 || getrusage(RUSAGE_CHILDREN, &usage))
    return give_up(argv[2]);
  double elapsed = now() - start;
  FILE *file = fopen(argv[1], "a");
  if (!file) return give_up(argv[1]);
  fprintf(file, "%.6f %.6f %.2f\n", seconds(usage.ru_utime) + seconds(usage.ru_stime), elapsed,
          (double)usage.ru_maxrss / 1024);
  if (fclose(file)) return give_up(argv[1]);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
