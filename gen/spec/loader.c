// Starts Lua with the library, and runs each outermost file.
#include "gen/spec/loader.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

void loader_require(Loader *loader, bool succeeded) {
  loader->meter.elaborated = true;
  if (!succeeded) longjmp(*loader->abort, 1);
}

void loader_fail(Loader *loader, Status status, Place place, const char *format, ...) {
  Text message = {.memory = loader->memory};
  va_list arguments;
  va_start(arguments, format);
  text_format_list(&message, format, arguments);
  va_end(arguments);
  problem_report(loader->problem, status, place, "%s", text_string(&message));
  longjmp(*loader->abort, 1);
}

void *loader_recall(lua_State *lua, const char *table, const char *key) {
  luaL_getsubtable(lua, LUA_REGISTRYINDEX, table);
  lua_getfield(lua, -1, key);
  void *pointer = lua_touserdata(lua, -1);
  lua_pop(lua, 2);
  return pointer;
}

void loader_remember(lua_State *lua, const char *table, const char *key, void *pointer) {
  luaL_getsubtable(lua, LUA_REGISTRYINDEX, table);
  lua_pushlightuserdata(lua, pointer);
  lua_setfield(lua, -2, key);
  lua_pop(lua, 1);
}

Specs *specs_new(Memory *memory, const SpecOptions *options) {
  Specs *specs = memory_keep(memory, NULL, sizeof *specs);
  theory_init(&specs->theory, memory);
  specs->rewriter = rewriter_new(&specs->theory);
  specs->elaborator = elaborator_new(&specs->theory, specs->rewriter);
  Loader *loader = specs->loader = memory_keep(memory, NULL, sizeof *loader);
  *loader = (Loader){.specs = specs, .theory = &specs->theory, .memory = memory, .options = *options};
  for (uint32_t i = 0; i < options->folders.count; i++) {
    char real[PATH_MAX];
    if (realpath(options->folders.items[i], real))
      PUSH(memory, loader->real_folders, text_keep(memory, real, strlen(real)));
  }
  return specs;
}

// pyrosome/modules.lua takes the engine, the library's modules, and the globals of specs and of the library.
// These differ, so that a spec's global called `pairs` breaks nothing. It gives the function that runs a
// file.
static void start_library(lua_State *lua) {
  const luaL_Reg *const groups[] = {unit_functions, place_functions, data_functions, declare_functions,
                                    query_functions};
  lua_newtable(lua);
  for (size_t i = 0; i < sizeof groups / sizeof *groups; i++) luaL_setfuncs(lua, groups[i], 0);
  luaL_newmetatable(lua, "place");
  lua_getfield(lua, -2, "show_place");
  lua_setfield(lua, -2, "__tostring");
  lua_pop(lua, 1);
  luaL_getsubtable(lua, LUA_REGISTRYINDEX, "library globals");
  int globals = lua_gettop(lua), engine = globals - 1;
  lua_getfield(lua, engine, "find_library");
  lua_pushliteral(lua, "pyrosome.modules");
  lua_call(lua, 1, 1);
  lua_pushvalue(lua, engine);
  luaL_getsubtable(lua, LUA_REGISTRYINDEX, "library");
  lua_pushglobaltable(lua);
  lua_pushvalue(lua, globals);
  lua_call(lua, 4, 1);
  lua_setfield(lua, LUA_REGISTRYINDEX, "run file");
}

static int panic(lua_State *lua) { fail_on_error(lua); }

// The file runs in a thread of its own, whose stack still shows where it was if it fails.
static Unit *run_file(Loader *loader, const char *path) {
  if (!loader->lua) {
    loader->lua = sandbox_new(loader);
    lua_atpanic(loader->lua, panic);
    start_library(loader->lua);
  }
  lua_settop(loader->lua, 0);
  lua_State *thread = loader->thread = lua_newthread(loader->lua);
  meter_start(thread);
  lua_getfield(thread, LUA_REGISTRYINDEX, "run file");
  bool fresh = false;
  Unit *unit = unit_open(thread, path, (Place){0}, &fresh);
  if (!fresh) return unit;
  lua_pushlightuserdata(thread, unit);
  lua_insert(thread, -2);
  lua_pushstring(thread, unit->file.module.name);
  lua_pushstring(thread, path);
  int status = lua_resume(thread, NULL, 4, &(int){0});
  if (status == LUA_YIELD)
    loader_fail(loader, STATUS_MALFORMED, place_here(thread), "attempt to yield from outside a coroutine");
  if (status != LUA_OK) fail_on_error(thread);
  return unit;
}

bool specs_load(Specs *specs, const char *path, const SpecFile **file, Problem *problem) {
  jmp_buf abort;
  specs->loader->abort = &abort;
  specs->loader->problem = problem;
  if (setjmp(abort)) {
    place_explain_computed(problem);
    return false;
  }
  const Unit *unit = run_file(specs->loader, path);
  if (file) *file = &unit->file;
  return true;
}

Obligations specs_obligations(const Specs *specs, Declaration declaration) {
  if (declaration.kind == DECLARED_LANGUAGE)
    return specs->loader->languages.items[declaration.id].obligations;
  if (declaration.kind == DECLARED_COMPILER)
    return specs->loader->compilers.items[declaration.id].obligations;
  return (Obligations){0};
}
