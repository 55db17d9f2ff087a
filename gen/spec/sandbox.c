// The part of Lua's library that specs get. It reaches nothing outside, behaves alike in every run, and has
// no loop in C that the budget does not see.
#include "gen/spec/loader.h"

#include <lualib.h>
#include <stdio.h>
#include <string.h>

enum { INSTRUCTIONS_PER_LINE = 2000, INSTRUCTIONS_PER_BYTE = 10 };

// A guard stands in for one of Lua's functions, which is its upvalue and works on the same arguments.
static int proceed(lua_State *lua) { return lua_tocfunction(lua, lua_upvalueindex(1))(lua); }

static int proceed_over(lua_State *lua, lua_Integer first, lua_Integer last) {
  meter_charge(lua, first < last ? (uint64_t)last - (uint64_t)first : 0);
  return proceed(lua);
}

// Copies of the empty string take time, and no memory that could be counted.
static int guard_rep(lua_State *lua) {
  bool empty = lua_type(lua, 1) == LUA_TSTRING && !lua_rawlen(lua, 1);
  return proceed_over(lua, 0, empty ? luaL_checkinteger(lua, 2) : 0);
}

static int guard_move(lua_State *lua) {
  return proceed_over(lua, luaL_checkinteger(lua, 2), luaL_checkinteger(lua, 3));
}

static lua_Integer list_length(lua_State *lua) {
  luaL_checktype(lua, 1, LUA_TTABLE);
  return luaL_len(lua, 1);
}

static int guard_concat(lua_State *lua) {
  return proceed_over(lua, luaL_optinteger(lua, 3, 1), luaL_opt(lua, luaL_checkinteger, 4, list_length(lua)));
}

// Shifting a list is much cheaper than running an instruction for each entry.
static int guard_shift(lua_State *lua, int position_given_from) {
  if (lua_gettop(lua) < position_given_from || lua_isnil(lua, 2)) return proceed(lua);
  return proceed_over(lua, luaL_checkinteger(lua, 2) / 2, list_length(lua) / 2);
}

static int guard_insert(lua_State *lua) { return guard_shift(lua, 3); }

static int guard_remove(lua_State *lua) { return guard_shift(lua, 2); }

// Closing one coroutine may close another, with no check on C's stack but the meter's.
static int guard_close(lua_State *lua) { return proceed_over(lua, 0, 1); }

// Lua runs a finalizer with no hook, and at no set time.
static int guard_setmetatable(lua_State *lua) {
  if (lua_istable(lua, 2)) {
    lua_pushliteral(lua, "__gc");
    if (lua_rawget(lua, 2) != LUA_TNIL) return luaL_error(lua, "specs run in a sandbox, which has no `__gc`");
    lua_pop(lua, 1);
  }
  return proceed(lua);
}

static int read_piece(lua_State *lua) {
  lua_pushvalue(lua, lua_upvalueindex(1));
  lua_call(lua, 0, 1);
  meter_charge(lua, INSTRUCTIONS_PER_BYTE * (1 + lua_rawlen(lua, -1)));
  return 1;
}

static int guard_load(lua_State *lua) {
  if (lua_gettop(lua) < 3) lua_settop(lua, 3);
  lua_pushliteral(lua, "t");
  lua_replace(lua, 3);
  if (lua_isfunction(lua, 1)) {
    lua_pushvalue(lua, 1);
    lua_pushcclosure(lua, read_piece, 1);
    lua_replace(lua, 1);
  }
  meter_charge(lua, INSTRUCTIONS_PER_BYTE * lua_rawlen(lua, 1));
  return proceed(lua);
}

static int guard_randomseed(lua_State *lua) {
  if (lua_isnone(lua, 1)) lua_pushinteger(lua, 0);
  lua_pushvalue(lua, lua_upvalueindex(1));
  lua_insert(lua, 1);
  lua_call(lua, lua_gettop(lua) - 1, LUA_MULTRET);
  return lua_gettop(lua);
}

// Replaces a value that Lua would show by its address with a string that has its serial number.
static void hide_address(lua_State *lua, int index) {
  if (lua_type(lua, index) < LUA_TTABLE) return;
  if (luaL_getmetafield(lua, index, "__tostring") == LUA_TNIL) {
    lua_pushfstring(lua, "%s: %I", luaL_typename(lua, index), (lua_Integer)meter_serial(lua, index));
    lua_copy(lua, -1, index);
  }
  lua_pop(lua, 1);
}

static int guard_tostring(lua_State *lua) {
  hide_address(lua, 1);
  return proceed(lua);
}

static int guard_format(lua_State *lua) {
  size_t length = 0;
  const char *format = luaL_checklstring(lua, 1, &length), *end = format + length;
  int argument = 1;
  for (const char *at = format; at < end && (at = memchr(at, '%', (size_t)(end - at))); at++) {
    at += 1 + strspn(at + 1, "-+ #0123456789.");
    if (*at == 'p') return luaL_error(lua, "specs run in a sandbox, which has no addresses for `%%p`");
    if (*at != '%' && ++argument <= lua_gettop(lua) && *at == 's') hide_address(lua, argument);
    if (at == end) break;
  }
  return proceed(lua);
}

// Standard output is the tool's.
static int print_aside(lua_State *lua) {
  meter_charge(lua, INSTRUCTIONS_PER_LINE);
  for (int i = 1; i <= lua_gettop(lua); i++, lua_pop(lua, 1)) {
    size_t length = 0;
    hide_address(lua, i);
    const char *text = luaL_tolstring(lua, i, &length);
    meter_charge(lua, INSTRUCTIONS_PER_LINE / 10 + INSTRUCTIONS_PER_BYTE * length);
    if (i > 1) fputc('\t', stderr);
    fwrite(text, 1, length, stderr);
  }
  fputc('\n', stderr);
  return 0;
}

static int collect_nothing(lua_State *lua) {
  lua_pushinteger(lua, 0);
  return 1;
}

// A replacement of NULL removes the function.
static const struct {
  const char *library, *name;
  lua_CFunction replacement;
} changes[] = {
    {LUA_GNAME, "dofile", NULL},
    {LUA_GNAME, "loadfile", NULL},
    {LUA_GNAME, "warn", NULL},
    {LUA_GNAME, "collectgarbage", collect_nothing},
    {LUA_GNAME, "load", guard_load},
    {LUA_GNAME, "print", print_aside},
    {LUA_GNAME, "setmetatable", guard_setmetatable},
    {LUA_GNAME, "tostring", guard_tostring},
    {LUA_COLIBNAME, "close", guard_close},
    {LUA_MATHLIBNAME, "randomseed", guard_randomseed},
    {LUA_STRLIBNAME, "dump", NULL},
    {LUA_STRLIBNAME, "format", guard_format},
    {LUA_STRLIBNAME, "rep", guard_rep},
    {LUA_TABLIBNAME, "concat", guard_concat},
    {LUA_TABLIBNAME, "insert", guard_insert},
    {LUA_TABLIBNAME, "move", guard_move},
    {LUA_TABLIBNAME, "remove", guard_remove},
    {LUA_TABLIBNAME, "sort", ordered_sort},
};

static void open_library(lua_State *lua, const char *name, lua_CFunction open, const luaL_Reg *replacements) {
  luaL_requiref(lua, name, open, true);
  if (replacements) luaL_setfuncs(lua, replacements, 0);
  for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
    if (strcmp(changes[i].library, name) != 0) continue;
    if (changes[i].replacement) {
      lua_getfield(lua, -1, changes[i].name);
      lua_pushcclosure(lua, changes[i].replacement, 1);
    } else {
      lua_pushnil(lua);
    }
    lua_setfield(lua, -2, changes[i].name);
  }
}

lua_State *sandbox_new(Loader *loader) {
  lua_State *lua = lua_newstate(meter_allocate, loader);
  open_library(lua, LUA_GNAME, luaopen_base, order_functions);
  open_library(lua, LUA_COLIBNAME, luaopen_coroutine, NULL);
  open_library(lua, LUA_TABLIBNAME, luaopen_table, NULL);
  open_library(lua, LUA_STRLIBNAME, luaopen_string, string_functions);
  open_library(lua, LUA_UTF8LIBNAME, luaopen_utf8, NULL);
  open_library(lua, LUA_MATHLIBNAME, luaopen_math, NULL);
  lua_getfield(lua, -1, "randomseed");
  lua_call(lua, 0, 0);
  lua_settop(lua, 1);
  luaL_getsubtable(lua, LUA_REGISTRYINDEX, "library globals");
  for (lua_pushnil(lua); lua_next(lua, 1); lua_rawset(lua, 2)) {
    lua_pushvalue(lua, -2);
    lua_insert(lua, -2);
  }
  lua_settop(lua, 0);
  return lua;
}
