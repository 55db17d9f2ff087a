// Writes a module's tables, checking driver and certificate. The text depends only on the module, on what it
// requires, and on the proofs given.
#ifndef GEN_EMIT_EMIT_H
#define GEN_EMIT_EMIT_H

#include "gen/emit/module.h"
#include "kernel/tables.h"
#include "rewrite/rewrite.h"

typedef struct Emitter Emitter;
typedef VECTOR(const Module *) Modules;

// Make it once every module is loaded. It serves any number of them.
Emitter *emitter_new(Theory *theory);

// The module and all that it requires, each once, imports first. The caller may free the items.
Modules emit_closure(Emitter *emitter, const Module *module);
// The module's own obligations, in the order of its driver. The caller may free the items.
Ids emit_obligations(Emitter *emitter, const Module *module);
// Keeps those of the steps that the proof needs, for emit_certificate. The kernel must have accepted them.
void emitter_keep_proof(Emitter *emitter, ObligationId obligation, Steps steps);

// The C name of the module's `const Tables`.
void emit_symbol(Text *out, const Module *module);
// A C string literal, quotes included, for any text.
void emit_string(Text *out, const char *text);

// A C file. Those of emit_closure also compile as one, in that order, with INTERNAL defined as static.
// False if the module uses a declaration of a module that it does not require, even indirectly.
bool emit_tables(Emitter *emitter, const Module *module, Text *out, Problem *problem);
// A C file with `main`, to be linked with the kernel and the tables of emit_closure.
void emit_driver(const Module *module, Text *out);
// Leaves out any obligation with no proof kept, so that the driver fails there. Call it after emit_tables.
void emit_certificate(Emitter *emitter, const Module *module, Text *out);

#endif
