// Where the tool's own files are.
#ifndef GEN_HOME_H
#define GEN_HOME_H

#include "kernel/memory.h"

// The absolute folder that holds build.mk, runtime/, lua/ and specs/: a checkout, or PREFIX/share/pyrosome.
const char *pyrosome_home(Memory *memory);

#endif
