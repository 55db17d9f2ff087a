// Places as Lua values: of the running line, and of the strings that a spec hands to the library.
#include "base/unicode.h"
#include "gen/spec/loader.h"

#include <ctype.h>
#include <string.h>

// How far a search goes, among the callers and among the files last required.
enum { MAX_FRAMES = 100, MAX_CALLERS = 8, MAX_IMPORTS = 8 };

static const char PLACE[] = "place";

void place_push(lua_State *lua, Place place) { *(Place *)meter_new_box(lua, sizeof place, PLACE) = place; }

bool place_given(lua_State *lua, int index) { return meter_unbox(lua, index, PLACE); }

Place place_check(lua_State *lua, int index) {
  const Place *place = meter_unbox(lua, index, PLACE);
  if (!place)
    loader_fail(loader_of(lua), STATUS_MALFORMED, place_here(lua),
                "a place is wanted, as py.here or py.locate gives, and not a %s", luaL_typename(lua, index));
  return *place;
}

Place place_of_line(const Source *source, int line) {
  uint32_t number = line < 1 ? 1 : (uint32_t)line < source->line_count ? (uint32_t)line : source->line_count;
  uint32_t start = source->line_starts[number - 1];
  start += (uint32_t)strspn(source->text + start, " \t");
  return (Place){source, start, 1};
}

static bool in_word(char byte) { return isalnum((unsigned char)byte) || byte == '_'; }

Place place_of_word(Place line, const char *name) {
  const char *text = line.source->text;
  uint32_t length = (uint32_t)strlen(name);
  for (uint32_t at = line.offset; length && text[at] && text[at] != '\n'; at++)
    if (!strncmp(text + at, name, length) && !in_word(text[at + length]) && !(at && in_word(text[at - 1])))
      return (Place){line.source, at, length};
  return line;
}

Unit *place_frame_unit(lua_State *lua, lua_Debug *frame) {
  lua_getinfo(lua, "Sl", frame);
  return frame->source[0] == '@' ? loader_recall(loader_of(lua)->lua, "paths", frame->source + 1) : NULL;
}

// The next line of a spec from this level of the stack outwards, or nowhere.
static Place next_caller(lua_State *lua, int *level) {
  lua_Debug frame;
  while (*level < MAX_FRAMES && lua_getstack(lua, (*level)++, &frame)) {
    const Unit *unit = place_frame_unit(lua, &frame);
    if (unit) return place_of_line(unit->file.source, frame.currentline);
  }
  return (Place){0};
}

Place place_here(lua_State *lua) {
  Loader *loader = loader_of(lua);
  Place place = next_caller(lua, &(int){0});
  if (!place.source && loader->thread) place = next_caller(loader->thread, &(int){0});
  if (!place.source && loader->open) place = loader->open_place;
  if (!place.source && loader->running.count) place = place_of_line(unit_running(loader)->file.source, 1);
  return place;
}

const char *text_check(lua_State *lua, int index, Place place) {
  Loader *loader = loader_of(lua);
  if (lua_type(lua, index) != LUA_TSTRING)
    loader_fail(loader, STATUS_MALFORMED, place, "a string is wanted, and not a %s",
                luaL_typename(lua, index));
  size_t length = 0;
  const char *text = lua_tolstring(lua, index, &length);
  if (length > MAX_SPEC_BYTES)
    loader_fail(loader, STATUS_UNPROVED, place, "this text is past the limit of %d MiB",
                MAX_SPEC_BYTES >> 20);
  meter_charge(lua, 4 * length);
  for (size_t at = 0; at < length;) {
    Character next = character_at(text + at);
    if (!next.length || !next.code)
      loader_fail(loader, STATUS_MALFORMED, place,
                  "a string here has the byte 0x%02X, so it is not UTF-8 text",
                  (unsigned)(unsigned char)text[at]);
    at += next.length;
  }
  return text_keep(loader->memory, text, length);
}

static Place in_file(Place place) {
  if (!place.source || !place.source->origin) return place;
  return (Place){place.source->origin, place.source->origin_offsets[place.offset], 1};
}

static Literals *literals_at(lua_State *lua, Place place) {
  return &((Unit *)loader_recall(lua, "paths", place.source->name))->literals;
}

static const Source *string_near(lua_State *lua, const char *text, Place near) {
  if (!near.source) return NULL;
  return literals_find_string(loader_of(lua)->memory, literals_at(lua, near), text, near.offset);
}

// Of equal strings on one line, each is meant in turn.
static const Source *string_on_line(lua_State *lua, const char *text, Place line) {
  Place last = loader_of(lua)->last_literal;
  const Source *first = string_near(lua, text, line);
  if (!first || last.source != line.source || first->origin_offsets[0] > last.offset) return first;
  const Source *next = string_near(lua, text, last);
  uint32_t from = first->origin_offsets[0], to = next->origin_offsets[0];
  return to > from && !memchr(line.source->text + from, '\n', to - from) ? next : first;
}

// A string that no file spells out stands, all of it, at one point.
static const Source *computed_string(Memory *memory, const char *text, Place at) {
  Source source = {
      .name = at.source->name, .text = text, .length = (uint32_t)strlen(text), .origin = at.source};
  uint32_t *offsets = memory_keep(memory, NULL, (source.length + 1) * sizeof *offsets);
  for (uint32_t i = 0; i <= source.length; i++) offsets[i] = at.offset;
  source.origin_offsets = offsets;
  return memory_keep(memory, &source, sizeof source);
}

void place_explain_computed(Problem *problem) {
  const Source *source = problem->place.source;
  if (!source || !source->origin || !source->length ||
      source->origin_offsets[0] != source->origin_offsets[source->length])
    return;
  Source alone = {.name = "", .text = source->text, .length = source->length};
  Problem inner = {.place = {&alone, problem->place.offset, problem->place.length}};
  Text excerpt = {.memory = problem->memory};
  problem_print(&excerpt, &inner, false);
  problem_report(problem, problem->status, problem->place, "%s\nin this text, which the spec computed:%s",
                 problem->message, strchr(excerpt.bytes, '\n'));
}

static int locate(lua_State *lua) {
  Loader *loader = loader_of(lua);
  int level = 0;
  Place near = lua_isnoneornil(lua, 2) ? (Place){0} : in_file(place_check(lua, 2));
  Place caller = near.source ? near : next_caller(lua, &level), at = caller.source ? caller : place_here(lua);
  const char *text = text_check(lua, 1, at);
  const Source *source = near.source ? string_near(lua, text, near) : string_on_line(lua, text, caller);
  for (int i = 0; !source && i < MAX_CALLERS && (caller = next_caller(lua, &level)).source; i++)
    source = string_near(lua, text, caller);
  const Module *module = &unit_running(loader)->file.module;
  for (uint32_t i = 1; !source && i <= MAX_IMPORTS && i <= module->imports.count; i++)
    source = string_near(
        lua, text, (Place){spec_file_of(module->imports.items[module->imports.count - i])->source, 0, 0});
  if (!source) source = computed_string(loader->memory, text, at);
  loader->last_literal = (Place){source->origin, source->origin_offsets[source->length], 0};
  uint32_t start = (uint32_t)strspn(text, " \t\n");
  place_push(lua, (Place){source, start, source->length - start});
  return 1;
}

static int here(lua_State *lua) {
  place_push(lua,
             place_of_word(place_here(lua), lua_type(lua, 1) == LUA_TSTRING ? lua_tostring(lua, 1) : ""));
  return 1;
}

static int within(lua_State *lua) {
  const Source *source = place_check(lua, 1).source;
  lua_Integer first = luaL_checkinteger(lua, 2), last = luaL_checkinteger(lua, 3), length = source->length;
  first = first < 1 ? 0 : first > length ? length : first - 1;
  last = last < first ? first : last > length ? length : last;
  place_push(lua, (Place){source, (uint32_t)first, (uint32_t)(last - first)});
  return 1;
}

static int field(lua_State *lua) {
  Place near = place_check(lua, 2), start = in_file(near);
  Place found = literals_find_field(loader_of(lua)->memory, literals_at(lua, start), luaL_checkstring(lua, 1),
                                    start.offset);
  place_push(lua, found.source ? found : near);
  return 1;
}

static int show_place(lua_State *lua) {
  Position position = place_position(place_check(lua, 1));
  lua_pushfstring(lua, "%s:%I:%I", position.file, (lua_Integer)position.line, (lua_Integer)position.column);
  return 1;
}

static int kind(lua_State *lua) {
  lua_pushstring(lua, place_given(lua, 1) ? PLACE : handle_given(lua, 1) ? "handle" : NULL);
  return 1;
}

static int fail(lua_State *lua) {
  loader_fail(loader_of(lua), STATUS_MALFORMED, place_check(lua, 1), "%s", luaL_checkstring(lua, 2));
}

const luaL_Reg place_functions[] = {
    {"locate", locate},         {"here", here}, {"within", within}, {"field", field},
    {"show_place", show_place}, {"kind", kind}, {"fail", fail},     {NULL, NULL}};
