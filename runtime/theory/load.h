// From generated tables back to the theory that they were made from, less its places and written proofs.
#ifndef THEORY_LOAD_H
#define THEORY_LOAD_H

#include "theory/annotations.h"
#include "theory/theory.h"

// Fills a theory that theory_init has just made with the tables and all that they import.
INTERNAL bool theory_load(Theory *theory, const Tables *tables, Problem *problem);
// The last pipeline of this name, or NULL.
INTERNAL const Pipeline *theory_find_pipeline(const Theory *theory, const char *name);

#endif
