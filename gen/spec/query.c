// The library's questions about what is declared. lua/pyrosome/engine.lua has their types.
#include "gen/spec/loader.h"

static Theory *theory_of(lua_State *lua) { return loader_of(lua)->theory; }

static LanguageId language_at(lua_State *lua, int index) {
  return id_check(lua, index, theory_of(lua)->languages.count);
}

static int push_id(lua_State *lua, uint32_t id) {
  if (id == NO_ID) {
    lua_pushnil(lua);
  } else {
    lua_pushinteger(lua, id);
  }
  return 1;
}

static int find(lua_State *lua) {
  return push_id(lua,
                 kernel_find_rule(&theory_of(lua)->kernel, language_at(lua, 1), luaL_checkstring(lua, 2)));
}

static int includes(lua_State *lua) {
  LanguageId language = language_at(lua, 1), other = language_at(lua, 2);
  lua_pushboolean(lua, set_has(theory_of(lua)->languages.items[language].ancestors, other));
  return 1;
}

static int statement(lua_State *lua) {
  RuleId rule = id_check(lua, 1, theory_of(lua)->rules.count);
  handle_push(lua, theory_of(lua)->rules.items[rule].phrase);
  return 1;
}

static int notes(lua_State *lua) {
  const Theory *theory = theory_of(lua);
  LanguageId language = language_at(lua, 1);
  const char *topic = luaL_checkstring(lua, 2);
  uint32_t cursor = 0, count = 0;
  lua_newtable(lua);
  for (const Note *note = NULL; (note = theory_next_note(theory, language, topic, &cursor));) {
    lua_pushinteger(lua, note - theory->notes.items);
    lua_rawseti(lua, -2, ++count);
  }
  return 1;
}

static int owed(lua_State *lua) {
  const Kernel *kernel = &theory_of(lua)->kernel;
  CompilerId compiler = id_check(lua, 1, kernel->compilers.count);
  uint32_t count = 0;
  lua_newtable(lua);
  for (RuleId rule = kernel_next_owed(kernel, compiler, 0); rule != NO_ID;
       rule = kernel_next_owed(kernel, compiler, rule + 1)) {
    lua_pushinteger(lua, rule);
    lua_rawseti(lua, -2, ++count);
  }
  return 1;
}

static int find_case(lua_State *lua) {
  const Theory *theory = theory_of(lua);
  RuleId rule = id_check(lua, 2, theory->rules.count);
  uint32_t at = kernel_find_case(&theory->kernel, id_check(lua, 1, theory->compilers.count), rule);
  if (at == NO_ID) return 0;
  lua_pushinteger(lua, theory->kernel.cases.items[at].compiler);
  handle_push(lua, (Phrase){.statement = {RULE_EQUATION, .left = theory->kernel.cases.items[at].image},
                            .names = theory->rules.items[rule].phrase.names});
  return 2;
}

static int translate(lua_State *lua) {
  Theory *theory = theory_of(lua);
  CompilerId compiler = id_check(lua, 1, theory->compilers.count);
  Phrase phrase = handle_check(lua, 2), translated;
  if (!theory_translate(theory, compiler, &phrase, &translated))
    loader_fail(loader_of(lua), STATUS_MALFORMED, place_here(lua),
                "%s cannot compile this, as a former in it has no case",
                theory->kernel.compilers.items[compiler].name);
  handle_push(lua, translated);
  return 1;
}

static int phrase(lua_State *lua) {
  Loader *loader = loader_of(lua);
  LanguageId language = language_at(lua, 1);
  bool expects = !lua_isnoneornil(lua, 4);
  Phrase expected = expects ? handle_check(lua, 4) : (Phrase){0}, result;
  RuleTree tree = rule_tree(lua, 2, NULL, place_check(lua, 3));
  loader_require(loader, elaborate_phrase(loader->specs->elaborator, language, &tree,
                                          expects ? &expected : NULL, &result, loader->problem));
  handle_push(lua, result);
  return 1;
}

const luaL_Reg query_functions[] = {
    {"find", find},      {"includes", includes},   {"statement", statement}, {"notes", notes}, {"owed", owed},
    {"case", find_case}, {"translate", translate}, {"phrase", phrase},       {NULL, NULL}};
