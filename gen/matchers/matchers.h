// Generated matchers: the machine's instructions for some languages, and the cases of some compilers, as C.
#ifndef GEN_MATCHERS_MATCHERS_H
#define GEN_MATCHERS_MATCHERS_H

#include "machine/code.h"
#include "machine/machine.h"

typedef struct {
  const char *name;
  const LanguageId *languages;
  const CompilerId *compilers;
  uint32_t language_count, compiler_count;
  // In instructions, for all the languages together. What it leaves out is interpreted.
  uint32_t budget;
} MatcherScope;

// A C file that defines `const Matchers generated_matchers`. It depends on what is in the scope alone.
void matchers_write(Text *out, Theory *theory, Rewriter *rewriter, const MatcherScope *scope);
// The languages that the machine serves among a pipeline's, and its passes.
MatcherScope matchers_scope(Theory *theory, const Pipeline *pipeline);

typedef VECTOR(uint64_t) Fingerprints;
bool fingerprints_have(const Fingerprints *fingerprints, uint64_t fingerprint);

// For a comment: only what cannot end it or join its line to the next.
void matchers_write_name(Text *out, const char *name);

// Writes the array `native_cases` unless it would be empty, and gives its length.
uint32_t matchers_write_cases(Text *out, Theory *theory, Rewriter *rewriter, const MatcherScope *scope);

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
