// `pairs`, `next` and `table.sort` in an order that is the same in every run, so that generated files are.
// Keys come as numbers, then strings, each ascending, then booleans, then all else in the order in which it
// was made.
#include "gen/spec/loader.h"

#include <stdlib.h>
#include <string.h>

enum { INSTRUCTIONS_PER_KEY = 8 };

typedef enum { RANK_NUMBER, RANK_STRING, RANK_BOOLEAN, RANK_OBJECT } Rank;

typedef struct {
  Rank rank;
  lua_Number number;
  lua_Integer integer; // tells apart what `number` cannot
  const char *bytes;
  size_t length;
  lua_Integer found_at;
} Key;

static Key key_at(lua_State *lua, int index) {
  Key key = {.rank = RANK_OBJECT};
  switch (lua_type(lua, index)) {
  case LUA_TNUMBER:
    return (Key){RANK_NUMBER, .number = lua_tonumber(lua, index), .integer = lua_tointeger(lua, index)};
  case LUA_TBOOLEAN: return (Key){RANK_BOOLEAN, .integer = lua_toboolean(lua, index)};
  case LUA_TSTRING:
    key.rank = RANK_STRING;
    key.bytes = lua_tolstring(lua, index, &key.length);
    return key;
  default:
    key.number = (lua_Number)meter_serial(lua, index);
    key.integer = (lua_Integer)(intptr_t)lua_topointer(lua, index);
    return key;
  }
}

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

static int compare_keys(const void *first, const void *second) {
  const Key *a = first, *b = second;
  if (a->rank != b->rank) return COMPARE(a->rank, b->rank);
  if (a->rank != RANK_STRING)
    return a->number != b->number ? COMPARE(a->number, b->number) : COMPARE(a->integer, b->integer);
  int order = memcmp(a->bytes, b->bytes, a->length < b->length ? a->length : b->length);
  return order ? order : COMPARE(a->length, b->length);
}

// Pushes a list of the keys of the first argument.
static void push_sorted_keys(lua_State *lua) {
  lua_Integer count = 0;
  bool sorted = true;
  lua_newtable(lua);
  int found = lua_gettop(lua);
  Key last = {0};
  for (lua_pushnil(lua); lua_next(lua, 1); lua_rawseti(lua, found, ++count)) {
    lua_copy(lua, -2, -1);
    Key key = key_at(lua, -1);
    sorted = sorted && (!count || compare_keys(&last, &key) < 0);
    last = key;
  }
  meter_charge(lua, (uint64_t)count * INSTRUCTIONS_PER_KEY);
  if (sorted) return;
  for (lua_Integer half = count; half; half /= 2) meter_charge(lua, (uint64_t)count);
  Key *keys = lua_newuserdatauv(lua, (size_t)count * sizeof *keys, 0);
  for (lua_Integer i = 0; i < count; i++) {
    lua_rawgeti(lua, found, i + 1);
    keys[i] = key_at(lua, -1);
    keys[i].found_at = i + 1;
    lua_pop(lua, 1);
  }
  qsort(keys, (size_t)count, sizeof *keys, compare_keys);
  lua_createtable(lua, (int)count, 0);
  for (lua_Integer i = 0; i < count; i++) {
    lua_rawgeti(lua, found, keys[i].found_at);
    lua_rawseti(lua, -2, i + 1);
  }
  lua_replace(lua, found);
  lua_settop(lua, found);
}

// Gives the first key after `*at` in the list that the table still has, with its value.
static int next_listed(lua_State *lua, int table, int list, lua_Integer *at) {
  while (lua_rawgeti(lua, list, ++*at) != LUA_TNIL) {
    lua_pushvalue(lua, -1);
    if (lua_rawget(lua, table) != LUA_TNIL) return 2;
    lua_pop(lua, 2);
  }
  return 1;
}

static int step_pairs(lua_State *lua) {
  lua_Integer at = lua_tointeger(lua, lua_upvalueindex(3));
  int results = next_listed(lua, lua_upvalueindex(1), lua_upvalueindex(2), &at);
  lua_pushinteger(lua, at);
  lua_replace(lua, lua_upvalueindex(3));
  return results;
}

static int ordered_pairs(lua_State *lua) {
  if (luaL_getmetafield(lua, 1, "__pairs") != LUA_TNIL) {
    lua_pushvalue(lua, 1);
    lua_call(lua, 1, 3);
    return 3;
  }
  luaL_checktype(lua, 1, LUA_TTABLE);
  lua_pushvalue(lua, 1);
  push_sorted_keys(lua);
  lua_pushinteger(lua, 0);
  lua_pushcclosure(lua, step_pairs, 3);
  lua_pushvalue(lua, 1);
  lua_pushnil(lua);
  return 3;
}

static int least_entry(lua_State *lua) {
  uint64_t count = 0;
  Key least = {0};
  for (lua_pushnil(lua); lua_next(lua, 1); count++) {
    lua_pop(lua, 1);
    Key key = key_at(lua, -1);
    if (count && compare_keys(&least, &key) < 0) continue;
    least = key;
    lua_copy(lua, -1, 2);
  }
  meter_charge(lua, count);
  lua_settop(lua, 2);
  lua_pushvalue(lua, 2);
  lua_rawget(lua, 1);
  return count ? 2 : 1;
}

// A traversal's list of keys is kept, in a weak table, until the next traversal of that table starts.
static int ordered_next(lua_State *lua) {
  luaL_checktype(lua, 1, LUA_TTABLE);
  lua_settop(lua, 2);
  if (!luaL_getsubtable(lua, LUA_REGISTRYINDEX, "traversals")) {
    lua_newtable(lua);
    lua_pushliteral(lua, "k");
    lua_setfield(lua, -2, "__mode");
    lua_setmetatable(lua, -2);
  }
  lua_pushvalue(lua, 1);
  if (lua_isnil(lua, 2)) {
    lua_pushnil(lua);
    lua_rawset(lua, 3);
    return least_entry(lua);
  }
  if (lua_rawget(lua, 3) == LUA_TNIL) {
    lua_copy(lua, 1, 4);
    push_sorted_keys(lua);
    lua_pushvalue(lua, -1);
    lua_insert(lua, 4);
    lua_rawset(lua, 3);
  }
  Key last = key_at(lua, 2);
  lua_Integer low = 0;
  for (lua_Integer high = (lua_Integer)lua_rawlen(lua, 4); low < high; lua_pop(lua, 1)) {
    lua_Integer middle = low + (high - low) / 2;
    lua_rawgeti(lua, 4, middle + 1);
    Key key = key_at(lua, -1);
    if (compare_keys(&key, &last) <= 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return next_listed(lua, 1, 4, &low);
}

// Whether the value on top must come before the one under it.
static bool top_precedes(lua_State *lua) {
  if (lua_isnil(lua, 2)) return lua_compare(lua, -1, -2, LUA_OPLT);
  lua_pushvalue(lua, 2);
  lua_pushvalue(lua, -2);
  lua_pushvalue(lua, -4);
  lua_call(lua, 2, 1);
  bool precedes = lua_toboolean(lua, -1);
  lua_pop(lua, 1);
  return precedes;
}

// Merges the sorted runs from `start` and from `middle` of the first argument, by way of the third.
static void merge(lua_State *lua, lua_Integer start, lua_Integer middle, lua_Integer end) {
  for (lua_Integer at = start; at < middle; at++) {
    lua_geti(lua, 1, at);
    lua_rawseti(lua, 3, at - start + 1);
  }
  for (lua_Integer left = start, right = middle, at = start; left < middle; at++, lua_settop(lua, 3)) {
    meter_charge(lua, 4);
    lua_rawgeti(lua, 3, left - start + 1);
    if (right < end) lua_geti(lua, 1, right);
    if (right < end && top_precedes(lua)) {
      right++;
    } else {
      left++;
      lua_settop(lua, 4);
    }
    lua_seti(lua, 1, at);
  }
}

// Lua's own sort takes its pivots from the clock. This one is stable.
int ordered_sort(lua_State *lua) {
  luaL_checktype(lua, 1, LUA_TTABLE);
  if (!lua_isnoneornil(lua, 2)) luaL_checktype(lua, 2, LUA_TFUNCTION);
  lua_Integer count = luaL_len(lua, 1);
  luaL_argcheck(lua, count < INT32_MAX, 1, "array too big");
  lua_settop(lua, 2);
  lua_newtable(lua);
  for (lua_Integer width = 1; width < count; width *= 2)
    for (lua_Integer start = 1; start + width <= count; start += 2 * width)
      merge(lua, start, start + width, start + 2 * width <= count ? start + 2 * width : count + 1);
  return 0;
}

const luaL_Reg order_functions[] = {{"pairs", ordered_pairs}, {"next", ordered_next}, {NULL, NULL}};
