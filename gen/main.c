#include "gen/command.h"

#include <signal.h>

int main(int argc, char **argv) {
  // A closed pipe or a file that is too large must fail as a write, with a message.
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  Memory memory = {0};
  int status = command_main(&memory, argc, argv);
  memory_release(&memory);
  return status;
}
