// Turns Lua's own errors into problems, with a column and, for the common slips, a hint.
#include "base/unicode.h"
#include "gen/spec/loader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SEARCHED_FRAMES = 100, MAX_MESSAGE = 2000 };

static bool starts_with(const char *text, const char *start) { return !strncmp(text, start, strlen(start)); }

typedef struct {
  const Source *source;
  uint32_t offset;
} Feed;

static const char *feed_one_byte(lua_State *lua, void *state, size_t *size) {
  (void)lua;
  Feed *feed = state;
  *size = feed->offset < feed->source->length;
  return feed->source->text + (*size ? feed->offset++ : 0);
}

// Lua names the token that it stopped near. It had read that far, and at most a token further.
static Place place_of_token(const Source *source, uint32_t reached, const char *message) {
  const char *near = strstr(message, " near '");
  if (near) {
    const char *token = near + strlen(" near '");
    size_t length = strcspn(token, "\n");
    if (length && !token[length]) length--;
    for (uint32_t at = reached; length && at--;)
      if (at + length <= reached && !strncmp(source->text + at, token, length))
        return (Place){source, at, (uint32_t)length};
  }
  if (reached == source->length)
    while (reached && isspace((unsigned char)source->text[reached - 1])) reached--;
  return (Place){source, reached - (reached && strstr(message, "near <eof>") == NULL), 1};
}

static const char *syntax_hint(const char *message, Place place) {
  char first = place.source->text[place.offset];
  if (starts_with(message, "'}' expected"))
    return isalpha((unsigned char)first) ? "; is a comma missing before it?" : "";
  if (starts_with(message, "unfinished string")) return "; text of several lines goes between [[ and ]]";
  if (starts_with(message, "invalid escape"))
    return "; write \\\\ for a backslash, or put the text between [[ and ]]";
  return "";
}

void fail_on_syntax(lua_State *lua, const Source *source) {
  Loader *loader = loader_of(lua);
  Feed feed = {source, source->text[0] == '#' ? (uint32_t)strcspn(source->text, "\n") : 0};
  meter_charge(lua, 0);
  lua_load(lua, feed_one_byte, &feed, "=", "t");
  const char *message = lua_isstring(lua, -1) ? lua_tostring(lua, -1) : "";
  if (message[0] == ':') message += strspn(message, ":0123456789 ");
  Place place = place_of_token(source, feed.offset, message);
  if (strstr(message, "C stack overflow") || strstr(message, "too many C levels"))
    loader_fail(loader, STATUS_UNPROVED, place, "this Lua code nests past the limit of 200 levels");
  if (starts_with(message, "unfinished long") && strstr(message, "line "))
    place = place_of_line(source, (int)strtol(strstr(message, "line ") + strlen("line "), NULL, 10));
  if (strstr(message, " near '<\\") || source->text[0] == LUA_SIGNATURE[0]) {
    uint32_t at = feed.offset - 1;
    while (at && (source->text[at] & 0xC0) == 0x80) at--;
    while (at && source->text[at] >= ' ' && source->text[at] < 0x7F) at--;
    Character stray = character_at(source->text + at);
    Text why = {.memory = loader->memory};
    if (character_in_names(stray.code)) {
      text_add(&why, "Lua's own names have only ASCII letters; others may stand in strings");
    } else {
      character_explain(&why, stray.code);
    }
    loader_fail(loader, STATUS_MALFORMED, (Place){source, at, stray.length}, "%s", text_string(&why));
  }
  loader_fail(loader, STATUS_MALFORMED, place, "%.200s%s", message, syntax_hint(message, place));
}

// The message without its `file:line: `, if that names this frame's file.
static const char *after_prefix(const char *message, const lua_Debug *frame, int *line) {
  size_t length = strlen(frame->short_src);
  if (!starts_with(message, frame->short_src) || message[length] != ':') return NULL;
  char *end = NULL;
  *line = (int)strtol(message + length + 1, &end, 10);
  return starts_with(end, ": ") ? end + 2 : NULL;
}

// The name in a message like "attempt to call a nil value (global 'name')", or "".
static const char *name_in(Memory *memory, const char *message) {
  const char *start = strchr(message, '\''), *end = start ? strchr(start + 1, '\'') : NULL;
  bool names = starts_with(message, "attempt to") || starts_with(message, "bad argument");
  return end && names ? text_keep(memory, start + 1, (size_t)(end - start - 1)) : "";
}

static bool library_exports(lua_State *lua, const char *name) {
  luaL_getsubtable(lua, LUA_REGISTRYINDEX, "library");
  if (lua_getfield(lua, -1, "pyrosome") != LUA_TTABLE) return false;
  lua_pushstring(lua, name);
  return lua_rawget(lua, -2) != LUA_TNIL;
}

static void add_hint(Text *out, lua_State *lua, const char *message, const char *name) {
  static const char *const withheld[] = {"io",     "os",       "debug", "package",
                                         "dofile", "loadfile", "dump",  "warn"};
  if (!strstr(message, "a nil value")) return;
  for (size_t i = 0; i < sizeof withheld / sizeof *withheld; i++)
    if (!strcmp(name, withheld[i])) text_format(out, "; specs run in a sandbox, which has no `%s`", name);
  if (!strstr(message, "(global '")) return;
  if (!strcmp(name, "py")) text_add(out, "; start the file with: local py = require \"pyrosome\"");
  if (library_exports(lua, name)) text_format(out, "; did you mean `py.%s`?", name);
}

void fail_on_error(lua_State *lua) {
  Loader *loader = loader_of(lua);
  meter_charge(lua, 0);
  Place place = place_here(lua);
  if (lua_type(lua, -1) != LUA_TSTRING)
    loader_fail(loader, STATUS_MALFORMED, place, "the spec raised an error that is a %s, and no message",
                luaL_typename(lua, -1));
  const char *message = lua_tostring(lua, -1), *rest = NULL;
  lua_Debug frame;
  for (int level = 0, line = 0; !rest && level < MAX_SEARCHED_FRAMES && lua_getstack(lua, level, &frame);
       level++) {
    const Unit *unit = place_frame_unit(lua, &frame);
    if (unit && (rest = after_prefix(message, &frame, &line))) place = place_of_line(unit->file.source, line);
  }
  // Each coroutine that the error left may have added a prefix.
  for (; rest; rest = after_prefix(message, &frame, &(int){0})) message = rest;
  const char *name = name_in(loader->memory, message);
  Text text = {.memory = loader->memory};
  text_format(&text, "%.*s", MAX_MESSAGE, message);
  add_hint(&text, loader->lua, message, name);
  loader_fail(loader, STATUS_MALFORMED, place.source ? place_of_word(place, name) : place, "%s", text.bytes);
}
