// string.find, match, gmatch and gsub, as Lua's manual has them, on the matcher of patterns.h.
#include "gen/spec/loader.h"
#include "gen/spec/patterns.h"

#include <string.h>

// A search through the subject, for one match or for several.
typedef struct {
  Matcher matcher;
  bool anchored;
  size_t from;
  const char *start, *end; // the last match, or NULL
} Search;

// The subject and the pattern are the first two arguments.
static void search_begin(Search *search, lua_State *lua, lua_Integer from, bool may_anchor) {
  size_t length = 0, pattern_length = 0;
  const char *subject = luaL_checklstring(lua, 1, &length),
             *pattern = luaL_checklstring(lua, 2, &pattern_length);
  bool anchored = may_anchor && *pattern == '^';
  if (from < 0) from = from < -(lua_Integer)length ? 1 : (lua_Integer)length + from + 1;
  *search =
      (Search){{lua, subject, subject + length, pattern + anchored, pattern + pattern_length, .work = 0},
               anchored,
               .from = from ? (size_t)from - 1 : 0};
}

// An empty match just where the last one ended does not count.
static bool search_next(Search *search) {
  Matcher *matcher = &search->matcher;
  if (search->anchored && search->end) return false;
  for (; search->from <= (size_t)(matcher->subject_end - matcher->subject); search->from++) {
    const char *start = matcher->subject + search->from, *end = matcher_match(matcher, start);
    matcher_charge(matcher, 1);
    if (end && end != search->end) {
      search->start = start;
      search->end = end;
      search->from = (size_t)(end - matcher->subject);
      return true;
    }
    if (search->anchored) break;
  }
  return false;
}

// With no captures, the first is the whole match.
static void push_capture(const Search *search, int index) {
  const Matcher *matcher = &search->matcher;
  if (index && index >= matcher->capture_count)
    luaL_error(matcher->lua, "invalid capture index %%%d", index + 1);
  Capture capture = index < matcher->capture_count ? matcher->captures[index]
                                                   : (Capture){search->start, search->end, false};
  if (!capture.end) {
    luaL_error(matcher->lua, "unfinished capture");
  } else if (capture.position) {
    lua_pushinteger(matcher->lua, capture.start - matcher->subject + 1);
  } else {
    lua_pushlstring(matcher->lua, capture.start, (size_t)(capture.end - capture.start));
  }
}

static int push_captures(const Search *search, int at_least) {
  int count = search->matcher.capture_count ? search->matcher.capture_count : at_least;
  luaL_checkstack(search->matcher.lua, count, "too many captures");
  for (int i = 0; i < count; i++) push_capture(search, i);
  return count;
}

static bool search_plain(Search *search) {
  Matcher *matcher = &search->matcher;
  size_t length = (size_t)(matcher->pattern_end - matcher->pattern);
  for (size_t at = search->from; at + length <= (size_t)(matcher->subject_end - matcher->subject); at++) {
    search->start = matcher->subject + at;
    bool starts = !length || *search->start == *matcher->pattern;
    matcher_charge(matcher, starts ? 1 + length / 8 : at % 8 == 0);
    if (!starts || memcmp(search->start, matcher->pattern, length) != 0) continue;
    search->end = search->start + length;
    return true;
  }
  return false;
}

static bool has_specials(lua_State *lua) {
  size_t length = 0;
  const char *pattern = luaL_checklstring(lua, 2, &length);
  meter_charge(lua, length);
  for (size_t at = 0; at < length; at++)
    if (pattern[at] && strchr("^$*+?.([%-", pattern[at])) return true;
  return false;
}

static int push_nil(lua_State *lua) {
  lua_pushnil(lua);
  return 1;
}

static int string_find(lua_State *lua) {
  bool plain = lua_toboolean(lua, 4) || !has_specials(lua);
  Search search;
  search_begin(&search, lua, luaL_optinteger(lua, 3, 1), !plain);
  if (!(plain ? search_plain : search_next)(&search)) return push_nil(lua);
  lua_pushinteger(lua, search.start - search.matcher.subject + 1);
  lua_pushinteger(lua, search.end - search.matcher.subject);
  return 2 + push_captures(&search, 0);
}

static int string_match(lua_State *lua) {
  Search search;
  search_begin(&search, lua, luaL_optinteger(lua, 3, 1), true);
  return search_next(&search) ? push_captures(&search, 1) : push_nil(lua);
}

static int step_gmatch(lua_State *lua) {
  Search *search = lua_touserdata(lua, lua_upvalueindex(3));
  search->matcher.lua = lua;
  return search_next(search) ? push_captures(search, 1) : 0;
}

// The closure keeps both strings alive.
static int string_gmatch(lua_State *lua) {
  Search search;
  search_begin(&search, lua, luaL_optinteger(lua, 3, 1), false);
  lua_settop(lua, 2);
  *(Search *)lua_newuserdatauv(lua, sizeof search, 0) = search;
  lua_pushcclosure(lua, step_gmatch, 3);
  return 1;
}

static void add_match(luaL_Buffer *out, const Search *search) {
  luaL_addlstring(out, search->start, (size_t)(search->end - search->start));
}

static void add_template(luaL_Buffer *out, Search *search) {
  size_t length = 0;
  const char *text = lua_tolstring(out->L, 3, &length);
  matcher_charge(&search->matcher, length);
  for (size_t at = 0; at < length; at++) {
    if (text[at] != '%' || text[++at] == '%') {
      luaL_addchar(out, text[at]);
    } else if (text[at] == '0') {
      add_match(out, search);
    } else if (text[at] >= '1' && text[at] <= '9') {
      push_capture(search, text[at] - '1');
      luaL_addvalue(out);
    } else {
      luaL_error(out->L, "invalid use of '%%' in replacement string");
    }
  }
}

static void add_computed(luaL_Buffer *out, const Search *search) {
  lua_State *lua = out->L;
  if (lua_istable(lua, 3)) {
    push_capture(search, 0);
    lua_gettable(lua, 3);
  } else {
    lua_pushvalue(lua, 3);
    lua_call(lua, push_captures(search, 1), 1);
  }
  if (lua_isstring(lua, -1)) {
    luaL_addvalue(out);
  } else if (lua_toboolean(lua, -1)) {
    luaL_error(lua, "invalid replacement value (a %s)", luaL_typename(lua, -1));
  } else {
    lua_pop(lua, 1);
    add_match(out, search);
  }
}

static int string_gsub(lua_State *lua) {
  Search search;
  search_begin(&search, lua, 1, true);
  luaL_argexpected(lua, lua_isstring(lua, 3) || lua_istable(lua, 3) || lua_isfunction(lua, 3), 3,
                   "string/function/table");
  lua_Integer count = 0, most = luaL_optinteger(lua, 4, LUA_MAXINTEGER);
  const char *copied = search.matcher.subject;
  luaL_Buffer out;
  luaL_buffinit(lua, &out);
  for (; count < most && search_next(&search); count++) {
    matcher_charge(&search.matcher, 4);
    luaL_addlstring(&out, copied, (size_t)(search.start - copied));
    copied = search.end;
    if (lua_isstring(lua, 3)) {
      add_template(&out, &search);
    } else {
      add_computed(&out, &search);
    }
  }
  luaL_addlstring(&out, copied, (size_t)(search.matcher.subject_end - copied));
  luaL_pushresult(&out);
  lua_pushinteger(lua, count);
  return 2;
}

const luaL_Reg string_functions[] = {{"find", string_find},
                                     {"match", string_match},
                                     {"gmatch", string_gmatch},
                                     {"gsub", string_gsub},
                                     {NULL, NULL}};
