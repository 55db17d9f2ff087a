// What the files of this folder share.
//
// A spec's mistake, or a budget that runs out, leaves Lua by longjmp. So no pcall can catch it, and the Lua
// state is never used again; its memory goes with all the rest.
#ifndef GEN_SPEC_LOADER_H
#define GEN_SPEC_LOADER_H

#include "gen/spec/literals.h"
#include "gen/spec/spec.h"

#include <lauxlib.h>
#include <lua.h>

enum {
  MAX_SPEC_BYTES = 16 << 20,
  MAX_LANGUAGES = 20000,
  MAX_COMPILERS = 20000,
  MAX_PIPELINES = 1000,
  MAX_RULES = 100000,
  MAX_NOTES = 100000,
  MAX_OBLIGATIONS = 1000000,
  MAX_DATA_NODES = 2000000,
};

// A file, or a generated module.
typedef struct Unit {
  SpecFile file; // first, so that a module is a unit too
  Literals literals;
  bool running;
  const struct Unit *last_importer;
} Unit;

// A language or a compiler.
typedef struct {
  Unit *unit;
  Obligations obligations;
} Owned;

typedef struct {
  uint64_t spent;   // instructions, and the work of functions in C counted as such
  uint64_t used;    // bytes
  size_t refused;   // the size of a block that was refused once, SIZE_MAX after a second refusal, or else 0
  uint64_t objects; // how many were ever made
  uintptr_t stack_base;
  double wall_mark, cpu_mark, seconds;
  bool elaborated; // since the marks were set
} Meter;

typedef enum { OPEN_NOTHING, OPEN_LANGUAGE, OPEN_COMPILER, OPEN_PIPELINE } Open;

typedef struct Loader {
  Specs *specs;
  Theory *theory;
  Memory *memory;
  SpecOptions options;
  VECTOR(const char *) real_folders;
  lua_State *lua;
  lua_State *thread; // the one that runs the outermost file
  Meter meter;
  jmp_buf *abort;
  Problem *problem;
  VECTOR(Unit *) running; // the innermost is last
  VECTOR(Owned) languages, compilers;
  Open open;
  Place open_place;
  Place last_literal;
} Loader;

static inline Loader *loader_of(lua_State *lua) {
  void *loader = NULL;
  lua_getallocf(lua, &loader);
  return loader;
}

// loader.c
_Noreturn void loader_fail(Loader *loader, Status status, Place place, const char *format, ...)
    PRINTF_LIKE(4, 5);
// Unless `succeeded`, gives up with the problem that was reported.
void loader_require(Loader *loader, bool succeeded);
// A pointer kept under a string, in one of several tables; NULL if there is none.
void *loader_recall(lua_State *lua, const char *table, const char *key);
void loader_remember(lua_State *lua, const char *table, const char *key, void *pointer);

// units.c
extern const luaL_Reg unit_functions[];
// The unit of this file. If it is new, pushes its code, makes it the running one, and sets `fresh`.
Unit *unit_open(lua_State *lua, const char *path, Place required_at, bool *fresh);
Unit *unit_running(Loader *loader);
// Records that the running unit builds on this one.
void unit_import(Loader *loader, Unit *unit, Place place);

// places.c
extern const luaL_Reg place_functions[];
// The innermost line of a spec that is running.
Place place_here(lua_State *lua);
// The line, without its indentation.
Place place_of_line(const Source *source, int line);
// Where the word stands on this line, or else the line.
Place place_of_word(Place line, const char *name);
// The spec whose code this frame runs, or NULL. Fills in the frame's source and line.
Unit *place_frame_unit(lua_State *lua, lua_Debug *frame);
void place_push(lua_State *lua, Place place);
bool place_given(lua_State *lua, int index);
Place place_check(lua_State *lua, int index);
// A string argument, which must be valid text, copied to last.
const char *text_check(lua_State *lua, int index, Place place);
// If the problem lies in a string that the spec computed, adds that string to its message.
void place_explain_computed(Problem *problem);

// lua_errors.c
// The error is on top of the stack.
_Noreturn void fail_on_syntax(lua_State *lua, const Source *source);
_Noreturn void fail_on_error(lua_State *lua);

// data.c
extern const luaL_Reg data_functions[];
void handle_push(lua_State *lua, Phrase phrase);
bool handle_given(lua_State *lua, int index);
Phrase handle_check(lua_State *lua, int index);
// An id below `count`.
uint32_t id_check(lua_State *lua, int index, uint32_t count);
// A list of such ids, copied to last.
const uint32_t *ids_check(lua_State *lua, int index, uint32_t count, uint32_t *length);
// Each takes a located string, which it parses, or data, all of which stands at `place`.
const Tree *term_tree(lua_State *lua, int index, Place place);
RuleTree rule_tree(lua_State *lua, int index, const char *former, Place place);
CaseTree case_tree(lua_State *lua, int index, RuleId rule, Place place);
// The case that maps a former to itself.
CaseTree own_case_tree(Theory *theory, RuleId rule, bool keep_inferred, Place place);

// declare.c and query.c
extern const luaL_Reg declare_functions[], query_functions[];

// sandbox.c
// A state with the safe part of Lua's library.
lua_State *sandbox_new(Loader *loader);

// meter.c
void *meter_allocate(void *state, void *block, size_t old_size, size_t size);
void meter_start(lua_State *lua);
// Counts work that was done in C, and gives up if a budget is spent.
void meter_charge(lua_State *lua, uint64_t instructions);
// Numbers values in the order in which they were made, which unlike an address is the same in every run.
uint64_t meter_serial(lua_State *lua, int index);
// Pushes a new userdata that has a serial number.
void *meter_new_box(lua_State *lua, size_t size, const char *type);
// What is in such a userdata, or NULL if the value is anything else.
void *meter_unbox(lua_State *lua, int index, const char *type);

// order.c and strings.c: replacements for Lua's own.
extern const luaL_Reg order_functions[], string_functions[];
int ordered_sort(lua_State *lua);

#endif
