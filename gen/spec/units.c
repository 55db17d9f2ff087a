// Spec files and generated modules: finding, reading and naming them, and which imports which.
#include "gen/spec/library.h"
#include "gen/spec/loader.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

Unit *unit_running(Loader *loader) { return loader->running.items[loader->running.count - 1]; }

void unit_import(Loader *loader, Unit *unit, Place place) {
  Unit *importer = unit_running(loader);
  if (unit == importer || unit->last_importer == importer) return;
  if (unit->running)
    loader_fail(loader, STATUS_MALFORMED, place,
                "this builds on a declaration of %s, which requires this file", unit->file.source->name);
  unit->last_importer = importer;
  PUSH(loader->memory, importer->file.module.imports, &unit->file.module);
}

// Reads to the end, or to just past the limit. Gives an errno, or 0. Nothing here may jump out.
static int read_bytes(const char *path, char *bytes, size_t capacity, size_t *length) {
  int descriptor = open(path, O_RDONLY);
  if (descriptor < 0) return errno;
  ssize_t got = 1;
  while (*length < capacity && (got = read(descriptor, bytes + *length, capacity - *length)) > 0)
    *length += (size_t)got;
  int error = got < 0 ? errno : 0;
  close(descriptor);
  return error;
}

static const Source *read_source(Loader *loader, const char *path, Place place) {
  struct stat status;
  bool sized = !stat(path, &status) && S_ISREG(status.st_mode) && status.st_size < MAX_SPEC_BYTES;
  size_t length = 0, capacity = (sized ? (size_t)status.st_size : MAX_SPEC_BYTES) + 1;
  char *bytes = memory_resize(loader->memory, NULL, capacity);
  int error = read_bytes(path, bytes, capacity, &length);
  if (error) loader_fail(loader, STATUS_MALFORMED, place, "cannot read %s: %s", path, strerror(error));
  if (length > MAX_SPEC_BYTES)
    loader_fail(loader, STATUS_UNPROVED, place, "%s is past the limit of %d MiB for a spec", path,
                MAX_SPEC_BYTES >> 20);
  if (length >= strlen(LUA_SIGNATURE) && !memcmp(bytes, LUA_SIGNATURE, strlen(LUA_SIGNATURE)))
    loader_fail(loader, STATUS_MALFORMED, place, "%s is Lua bytecode, and a spec must be source text", path);
  const Source *source = source_decode(path, bytes, length, loader->problem);
  loader_require(loader, source);
  memory_free(loader->memory, bytes);
  return source;
}

static const char *unique_name(lua_State *lua, const char *name) {
  Loader *loader = loader_of(lua);
  Text unique = {.memory = loader->memory};
  text_add(&unique, name);
  for (uint32_t number = 2; loader_recall(lua, "names", text_string(&unique)); number++) {
    text_clear(&unique);
    text_format(&unique, "%s~%u", name, number);
  }
  loader_remember(lua, "names", text_string(&unique), loader);
  return text_string(&unique);
}

static const char *module_name(lua_State *lua, const char *real_path) {
  Loader *loader = loader_of(lua);
  const char *below = strrchr(real_path, '/') ? strrchr(real_path, '/') + 1 : real_path;
  for (uint32_t i = loader->real_folders.count; i--;) {
    size_t length = strlen(loader->real_folders.items[i]);
    if (!strncmp(real_path, loader->real_folders.items[i], length) && real_path[length] == '/')
      below = real_path + length + 1;
  }
  size_t length = strlen(below);
  if (length > 4 && !strcmp(below + length - 4, ".lua")) length -= 4;
  return unique_name(lua, luaL_gsub(lua, lua_pushlstring(lua, below, length), "/", "."));
}

static Unit *start_unit(Loader *loader, SpecFile file) {
  Unit *unit = memory_keep(loader->memory, &(Unit){file, {.source = file.source}, true, NULL}, sizeof *unit);
  PUSH(loader->memory, loader->running, unit);
  return unit;
}

static _Noreturn void fail_on_cycle(Loader *loader, const Unit *unit, Place place) {
  Text cycle = {.memory = loader->memory};
  for (uint32_t i = 0; i < loader->running.count; i++)
    if (cycle.length || loader->running.items[i] == unit)
      text_format(&cycle, "%s -> ", loader->running.items[i]->file.source->name);
  loader_fail(loader, STATUS_MALFORMED, place, "these files require each other in a cycle: %s%s", cycle.bytes,
              unit->file.source->name);
}

Unit *unit_open(lua_State *lua, const char *path, Place required_at, bool *fresh) {
  Loader *loader = loader_of(lua);
  char resolved[PATH_MAX];
  Unit *unit = loader_recall(lua, "paths", path);
  const char *real_path = !unit && realpath(path, resolved) ? resolved : path;
  if (!unit) unit = loader_recall(lua, "paths", real_path);
  if (unit && unit->running) fail_on_cycle(loader, unit, required_at);
  *fresh = !unit;
  if (!unit) {
    int top = lua_gettop(lua);
    const Source *source = read_source(loader, path, required_at);
    unit =
        start_unit(loader, (SpecFile){.module.name = module_name(lua, real_path),
                                      .source = source,
                                      .real_path = text_keep(loader->memory, real_path, strlen(real_path))});
    loader_remember(lua, "paths", real_path, unit);
    size_t skipped = source->text[0] == '#' ? strcspn(source->text, "\n") : 0;
    if (luaL_loadbufferx(lua, source->text + skipped, source->length - skipped,
                         lua_pushfstring(lua, "@%s", path), "t"))
      fail_on_syntax(lua, source);
    lua_copy(lua, -1, top + 1);
    lua_settop(lua, top + 1);
  }
  loader_remember(lua, "paths", path, unit);
  return unit;
}

// The file whose code called `require`. A tail call leaves no trace of it, and is taken for the running
// one's.
static const Unit *requiring_unit(lua_State *lua) {
  lua_Debug frame;
  bool traced = lua_getstack(lua, 1, &frame) && lua_getinfo(lua, "t", &frame) && !frame.istailcall;
  const Unit *unit = traced && lua_getstack(lua, 2, &frame) ? place_frame_unit(lua, &frame) : NULL;
  return unit ? unit : unit_running(loader_of(lua));
}

static const char *find_in(lua_State *lua, const char *folder, size_t length, const char *stem) {
  static const char *const endings[] = {".lua", "/init.lua"};
  Loader *loader = loader_of(lua);
  for (size_t i = 0; i < 2; i++) {
    lua_pushlstring(lua, folder, length);
    lua_pushfstring(lua, "%s%s%s", length && folder[length - 1] != '/' ? "/" : "", stem, endings[i]);
    lua_concat(lua, 2);
    const char *path = text_keep(loader->memory, lua_tostring(lua, -1), lua_rawlen(lua, -1));
    lua_pop(lua, 1);
    meter_charge(lua, 1000);
    PUSH(loader->memory, unit_running(loader)->file.tried, path);
    struct stat status;
    if (loader_recall(lua, "paths", path) || (!stat(path, &status) && S_ISREG(status.st_mode))) return path;
  }
  return NULL;
}

static int raise_not_found(lua_State *lua, const char *name, const char *stem, const char *beside) {
  const SpecOptions *options = &loader_of(lua)->options;
  size_t length = strlen(name);
  if (length > 4 && !strcmp(name + length - 4, ".lua")) {
    lua_pushfstring(lua, "cannot find the module `%s`; leave out the `.lua`", name);
    return lua_error(lua);
  }
  lua_pushfstring(lua, "cannot find the module `%s`\nthere is no %s.lua beside %s", name, stem, beside);
  for (uint32_t i = 0; i < options->folders.count; i++) {
    lua_pushfstring(lua, ", nor in %s", options->folders.items[i]);
    lua_concat(lua, 2);
  }
  return lua_error(lua);
}

// Gives the file's unit and, if it is new, its code and its path; it is then running until `finish`.
static int find_file(lua_State *lua) {
  Loader *loader = loader_of(lua);
  Place place = place_here(lua);
  const char *name = text_check(lua, 1, place), *stem = luaL_gsub(lua, name, ".", "/");
  if (stem[0] == '/' || strstr(stem, "//")) {
    lua_pushfstring(
        lua, "`%s` is no module's name, like `core.values`; to reach another folder, give it with -I", name);
    return lua_error(lua);
  }
  const char *beside = requiring_unit(lua)->file.source->name, *slash = strrchr(beside, '/');
  const char *path = find_in(lua, beside, slash ? (size_t)(slash - beside) + 1 : 0, stem);
  for (uint32_t i = 0; !path && i < loader->options.folders.count; i++)
    path = find_in(lua, loader->options.folders.items[i], strlen(loader->options.folders.items[i]), stem);
  if (!path) return raise_not_found(lua, name, stem, beside);
  bool fresh = false;
  Unit *unit = unit_open(lua, path, place, &fresh);
  lua_pushlightuserdata(lua, unit);
  if (!fresh) {
    unit_import(loader, unit, place);
    return 1;
  }
  lua_insert(lua, -2);
  lua_pushstring(lua, path);
  return 3;
}

static int finish(lua_State *lua) {
  Loader *loader = loader_of(lua);
  Unit *unit = unit_running(loader);
  meter_charge(lua, 0);
  if (unit != lua_touserdata(lua, 1))
    loader_fail(loader, STATUS_MALFORMED, place_here(lua), "%s yielded, and never ran to its end",
                unit->file.source->name);
  if (loader->open && loader->running.count == 1)
    loader_fail(loader, STATUS_MALFORMED, loader->open_place, "an error left this declaration half made");
  unit->running = false;
  loader->running.count--;
  PUSH(loader->memory, loader->specs->files, &unit->file);
  if (loader->running.count) unit_import(loader, unit, (Place){0});
  return 0;
}

static int abandon(lua_State *lua) { fail_on_error(lua); }

// Takes a name, and the ids of the languages and of the compilers that a module will build on. Gives the unit
// that is to hold its declarations, and whether that is a new one, which is then running until `finish`.
static int start_module(lua_State *lua) {
  Loader *loader = loader_of(lua);
  Place place = place_here(lua);
  uint32_t languages = 0, compilers = 0;
  const uint32_t *language_ids = ids_check(lua, 2, loader->languages.count, &languages);
  const uint32_t *compiler_ids = ids_check(lua, 3, loader->compilers.count, &compilers);
  const Unit *first = NULL;
  bool apart = languages + compilers > 0;
  for (uint32_t i = 0; i < languages + compilers; i++) {
    const Unit *base = i < languages ? loader->languages.items[language_ids[i]].unit
                                     : loader->compilers.items[compiler_ids[i - languages]].unit;
    apart = apart && !base->running;
    if (!first) first = base;
  }
  if (apart)
    start_unit(loader, (SpecFile){.module.name = unique_name(lua, text_check(lua, 1, place)),
                                  .source = first->file.source,
                                  .real_path = first->file.real_path,
                                  .generated = true});
  lua_pushlightuserdata(lua, unit_running(loader));
  lua_pushboolean(lua, apart);
  return 2;
}

static int import(lua_State *lua) {
  luaL_checktype(lua, 1, LUA_TLIGHTUSERDATA);
  unit_import(loader_of(lua), lua_touserdata(lua, 1), place_here(lua));
  return 0;
}

// The code of a module of the library, or nothing.
static int find_library(lua_State *lua) {
  const char *path = lua_pushfstring(lua, "%s.lua", luaL_gsub(lua, luaL_checkstring(lua, 1), ".", "/"));
  for (const LibraryFile *file = library_files; file->path; file++) {
    if (strcmp(file->path, path) != 0) continue;
    if (luaL_loadbufferx(lua, (const char *)file->bytes, file->length, lua_pushfstring(lua, "=%s", path),
                         "t"))
      return lua_error(lua);
    lua_getfield(lua, LUA_REGISTRYINDEX, "library globals");
    lua_setupvalue(lua, -2, 1);
    return 1;
  }
  return 0;
}

static int features(lua_State *lua) {
  static const char folder[] = "pyrosome/features/";
  lua_Integer count = 0;
  lua_newtable(lua);
  for (const LibraryFile *file = library_files; file->path; file++) {
    if (strncmp(file->path, folder, strlen(folder)) != 0) continue;
    luaL_gsub(lua, lua_pushlstring(lua, file->path, strlen(file->path) - strlen(".lua")), "/", ".");
    lua_rawseti(lua, -3, ++count);
    lua_pop(lua, 1);
  }
  return 1;
}

const luaL_Reg unit_functions[] = {{"find_file", find_file}, {"finish", finish},
                                   {"abandon", abandon},     {"start_module", start_module},
                                   {"import", import},       {"find_library", find_library},
                                   {"features", features},   {NULL, NULL}};
