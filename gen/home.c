#include "gen/home.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

// A tool that was built for a checkout is told where that is. An installed one looks beside its own folder,
// so that the prefix can be staged or moved.
const char *pyrosome_home(Memory *memory) {
#ifdef PYROSOME_CHECKOUT
  return text_keep(memory, PYROSOME_CHECKOUT, strlen(PYROSOME_CHECKOUT));
#else
  char path[4096];
  if (!realpath("/proc/self/exe", path)) memory_fail(memory, "cannot find where pyrosome is installed");
  for (int level = 0; level < 2; level++) {
    char *slash = strrchr(path, '/');
    if (slash) *slash = '\0';
  }
  Text home = {.memory = memory};
  text_format(&home, "%s/share/pyrosome", path);
  return text_string(&home);
#endif
}
