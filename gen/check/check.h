// Proves what modules owe, and reports it in TAP on standard output.
#ifndef GEN_CHECK_CHECK_H
#define GEN_CHECK_CHECK_H

#include "gen/command.h"
#include "gen/emit/emit.h"

typedef struct Checker Checker;

// `emitter`, unless NULL, keeps each proof. A quiet checker prints only failures.
Checker *checker_new(Call *call, Specs *specs, Emitter *emitter, bool quiet);
// The module's own obligations, and its pipelines' `distinct`. Those of its imports need not be proved.
bool check_module(Checker *checker, const Module *module);

#endif
