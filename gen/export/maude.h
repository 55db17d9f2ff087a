// Writes a language as a functional module of Maude, with the equations that --normalize uses.
#ifndef GEN_EXPORT_MAUDE_H
#define GEN_EXPORT_MAUDE_H

#include "machine/system.h"

// The system's purpose is to normalize.
void maude_module(Text *out, const System *system, const char *name);
// A command that reduces a closed term.
void maude_reduce(Text *out, const System *system, Term term);

#endif
