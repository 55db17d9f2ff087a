// Generated matchers: the machine's instructions for a pipeline's languages, as C.
#ifndef GEN_MATCHERS_MATCHERS_H
#define GEN_MATCHERS_MATCHERS_H

#include "machine/code.h"

// A C file that defines `const Matchers generated_matchers`. It depends on the pipeline alone.
void matchers_write(Text *out, Theory *theory, Rewriter *rewriter, const Pipeline *pipeline);

// The slots of a routine are C variables, tracked as the bits of a word.
enum { MAX_NATIVE_SLOTS = 64 };

// The instructions of one functor.
typedef struct {
  uint32_t functor, first, end;
} RoutineSpan;

// One function, a NativePart, for these routines.
void matchers_write_part(Text *out, const Code *code, const char *name, const RoutineSpan *spans,
                         uint32_t count);

#endif
