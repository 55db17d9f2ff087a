// The part of Lua's library that specs get. It reaches nothing outside, and behaves alike in every run.
#include "gen/spec/loader.h"

#include <lualib.h>
#include <string.h>

lua_State *sandbox_new(Loader *loader) {
  static const luaL_Reg libraries[] = {{LUA_GNAME, luaopen_base},       {LUA_COLIBNAME, luaopen_coroutine},
                                       {LUA_TABLIBNAME, luaopen_table}, {LUA_STRLIBNAME, luaopen_string},
                                       {LUA_MATHLIBNAME, luaopen_math}, {LUA_UTF8LIBNAME, luaopen_utf8}};
  lua_State *lua = lua_newstate(meter_allocate, loader);
  for (size_t i = 0; i < sizeof libraries / sizeof *libraries; i++) {
    luaL_requiref(lua, libraries[i].name, libraries[i].func, true);
    lua_pop(lua, 1);
  }
  lua_pushglobaltable(lua);
  luaL_setfuncs(lua, order_functions, 0);
  luaL_getsubtable(lua, LUA_REGISTRYINDEX, "library globals");
  for (lua_pushnil(lua); lua_next(lua, 1); lua_rawset(lua, 2)) {
    lua_pushvalue(lua, -2);
    lua_insert(lua, -2);
  }
  lua_settop(lua, 0);
  return lua;
}
