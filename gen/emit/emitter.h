// What the emitters share: who declared what, and how text is made safe.
#ifndef GEN_EMIT_EMITTER_H
#define GEN_EMIT_EMITTER_H

#include "gen/emit/emit.h"

// A module that the emitter has met. Members are numbered in that order, which must not reach the output.
typedef struct {
  const Module *module;
  Ids own[SPACE_TERM]; // the theory's ids of what it declares
  uint64_t visit;      // the last closure that held it
  uint64_t digest;
  bool digested;
  uint32_t first[SPACE_TERM]; // in the driver of that closure, the ids of its first declarations
} Member;

typedef struct {
  const Module *module;
  uint32_t member, position; // `position` is among the module's declarations of that kind
} Owner;

struct Emitter {
  Theory *theory;
  Memory *memory;
  VECTOR(Member) members;
  Map member_numbers; // from a hash of the module's address, plus 1
  VECTOR(Owner) owners[SPACE_TERM];
  uint64_t visit;
  Ids rule_obligations;     // each rule's own
  Ids compiler_obligations; // each compiler's first, plus 1; or 0 if it has none
  Ids first_cases;          // likewise
  VECTOR(Steps) proofs;     // by obligation; `items` is NULL where none is kept
};

Member *emitter_member(Emitter *emitter, const Module *module);
// The owner, if that is in the latest closure; or else NULL.
const Owner *emitter_owner(const Emitter *emitter, Space space, uint32_t id);
// The id that the driver of the latest closure gives to a declaration, or NO_ID.
uint32_t emitter_driver_id(const Emitter *emitter, Space space, uint32_t id);

// The rest of a line, as text that can neither end a comment early nor prolong it.
void emit_remark(Text *out, const char *text);

#endif
