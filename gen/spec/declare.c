// The library's declarations, elaborated and handed to the theory. lua/pyrosome/engine.lua has their types.
#include "base/unicode.h"
#include "gen/spec/loader.h"
#include "syntax/grammar.h"

#include <string.h>

static void require_room(Loader *loader, uint32_t count, uint32_t limit, const char *what, Place place) {
  if (count >= limit) loader_fail(loader, STATUS_UNPROVED, place, "this is past the limit of %s", what);
}

static Loader *require_open(lua_State *lua, Open kind) {
  Loader *loader = loader_of(lua);
  if (loader->open != kind)
    loader_fail(loader, STATUS_MALFORMED, place_here(lua), "this declaration is not open");
  return loader;
}

static void record(Loader *loader, DeclarationKind kind, uint32_t id) {
  PUSH(loader->memory, unit_running(loader)->file.module.declarations, (Declaration){kind, id});
}

static void begin(Loader *loader, Open kind, Place place) {
  if (loader->open) {
    Position other = place_position(loader->open_place);
    loader_fail(loader, STATUS_MALFORMED, place,
                "nothing can be declared until the declaration at %s:%u:%u is complete", other.file,
                other.line, other.column);
  }
  loader->open = kind;
  loader->open_place = place;
}

static void import_owners(Loader *loader, const Owned *owned, const uint32_t *ids, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) unit_import(loader, owned[ids[i]].unit, loader->open_place);
}

static Owned owned_from_now(Loader *loader) {
  return (Owned){unit_running(loader), {loader->theory->obligations.count, 0}};
}

static int open_language(lua_State *lua) {
  Loader *loader = loader_of(lua);
  Place place = place_check(lua, 3);
  uint32_t count = 0, id = loader->languages.count;
  const LanguageId *bases = ids_check(lua, 2, id, &count);
  begin(loader, OPEN_LANGUAGE, place);
  require_room(loader, id, MAX_LANGUAGES, "20,000 languages", place);
  import_owners(loader, loader->languages.items, bases, count);
  loader_require(loader, theory_open_language(loader->theory, text_check(lua, 1, place), bases, count, place,
                                              loader->problem));
  PUSH(loader->memory, loader->languages, owned_from_now(loader));
  record(loader, DECLARED_LANGUAGE, id);
  lua_pushinteger(lua, id);
  return 1;
}

static RuleKind kind_check(lua_State *lua, int index, Place place) {
  static const char *const kinds[] = {"sort", "term", "equation", "lemma"};
  for (RuleKind kind = RULE_SORT; lua_type(lua, index) == LUA_TSTRING && kind <= RULE_LEMMA; kind++)
    if (!strcmp(lua_tostring(lua, index), kinds[kind])) return kind;
  loader_fail(loader_of(lua), STATUS_MALFORMED, place,
              "a rule's `kind` must be sort, term, equation or lemma");
}

static bool is_name(const char *text) {
  return !text[name_length(text)] && text[strspn(text, "0123456789")] && strcmp(text, "_") != 0;
}

static int add_rule(lua_State *lua) {
  Loader *loader = require_open(lua, OPEN_LANGUAGE);
  Place place = place_check(lua, 4);
  RuleKind kind = kind_check(lua, 1, place);
  bool former = kind < RULE_EQUATION;
  const char *name = lua_isnil(lua, 2) ? NULL : text_check(lua, 2, place);
  const char *generator = lua_isnoneornil(lua, 5) ? NULL : text_check(lua, 5, place);
  if (!former && (!name || !*name)) loader_fail(loader, STATUS_MALFORMED, place, "an equation needs a name");
  if (former && name && !is_name(name))
    loader_fail(loader, STATUS_MALFORMED, place,
                "`%s` cannot name a former: use letters, digits, `_` and `'`", name);
  require_room(loader, loader->theory->rules.count, MAX_RULES, "100,000 rules", place);
  RuleTree tree = rule_tree(lua, 3, former ? name : NULL, place);
  Phrase phrase;
  LanguageId language = loader->languages.count - 1;
  loader_require(loader,
                 elaborate_rule(loader->specs->elaborator, language, kind, &tree, &phrase, loader->problem));
  if (former) name = tree.left->name;
  loader_require(loader, theory_add_rule(loader->theory, name, phrase, place, generator, loader->problem));
  loader->languages.items[language].obligations.count++;
  lua_pushinteger(lua, loader->theory->rules.count - 1);
  lua_pushstring(lua, name);
  return 2;
}

static int close_declaration(lua_State *lua) {
  loader_of(lua)->open = OPEN_NOTHING;
  return 0;
}

static int close_language(lua_State *lua) {
  Loader *loader = require_open(lua, OPEN_LANGUAGE);
  loader_require(loader, grammar_check(loader->theory, loader->theory->languages.count - 1, loader->problem));
  return close_declaration(lua);
}

static uint32_t length_check(lua_State *lua, int index) {
  luaL_checktype(lua, index, LUA_TTABLE);
  meter_charge(lua, 10 * lua_rawlen(lua, index));
  return (uint32_t)lua_rawlen(lua, index);
}

static int add_note(lua_State *lua) {
  Loader *loader = loader_of(lua);
  Theory *theory = loader->theory;
  Note note = {.language = NO_ID,
               .word_count = length_check(lua, 2),
               .phrase_count = length_check(lua, 4),
               .place = place_check(lua, 5)};
  const char **words = memory_keep(loader->memory, NULL, note.word_count * sizeof *words);
  Phrase *phrases = memory_keep(loader->memory, NULL, note.phrase_count * sizeof *phrases);
  for (uint32_t i = 0; i < note.word_count; i++, lua_pop(lua, 1)) {
    lua_rawgeti(lua, 2, i + 1);
    words[i] = text_check(lua, -1, note.place);
  }
  for (uint32_t i = 0; i < note.phrase_count; i++, lua_pop(lua, 1)) {
    lua_rawgeti(lua, 4, i + 1);
    phrases[i] = handle_check(lua, -1);
  }
  note.topic = text_check(lua, 1, note.place);
  note.words = words;
  note.phrases = phrases;
  note.rules = ids_check(lua, 3, theory->rules.count, &note.rule_count);
  for (uint32_t i = 0; i < note.rule_count; i++)
    import_owners(loader, loader->languages.items, &theory->kernel.rules.items[note.rules[i]].language, 1);
  if (loader->open == OPEN_PIPELINE) {
    Pipeline *pipeline = &theory->pipelines.items[theory->pipelines.count - 1];
    require_room(loader, pipeline->notes.count, MAX_NOTES, "100,000 notes", note.place);
    PUSH(loader->memory, pipeline->notes, note);
    return 0;
  }
  note.language = require_open(lua, OPEN_LANGUAGE)->languages.count - 1;
  require_room(loader, theory->notes.count, MAX_NOTES, "100,000 notes", note.place);
  record(loader, DECLARED_NOTE, theory->notes.count);
  lua_pushinteger(lua, theory->notes.count);
  theory_add_note(theory, note);
  return 1;
}

static int open_compiler(lua_State *lua) {
  Loader *loader = loader_of(lua);
  Place place = place_check(lua, 5);
  const LanguageId sides[] = {id_check(lua, 2, loader->languages.count),
                              id_check(lua, 3, loader->languages.count)};
  uint32_t count = 0, id = loader->compilers.count;
  const CompilerId *bases = ids_check(lua, 4, id, &count);
  begin(loader, OPEN_COMPILER, place);
  require_room(loader, id, MAX_COMPILERS, "20,000 compilers", place);
  require_room(loader, loader->theory->obligations.count, MAX_OBLIGATIONS, "1,000,000 obligations", place);
  import_owners(loader, loader->languages.items, sides, 2);
  import_owners(loader, loader->compilers.items, bases, count);
  loader_require(loader, theory_open_compiler(loader->theory, text_check(lua, 1, place), sides[0], sides[1],
                                              bases, count, place, loader->problem));
  PUSH(loader->memory, loader->compilers, owned_from_now(loader));
  record(loader, DECLARED_COMPILER, id);
  lua_pushinteger(lua, id);
  return 1;
}

static int case_rule(lua_State *lua) {
  Loader *loader = require_open(lua, OPEN_COMPILER);
  CaseTree tree = case_tree(lua, 1, NO_ID, (Place){0});
  RuleId rule = NO_ID;
  loader_require(loader, elaborate_case_rule(loader->specs->elaborator, loader->compilers.count - 1, &tree,
                                             &rule, loader->problem));
  lua_pushinteger(lua, rule);
  return 1;
}

static bool compiles_to_itself(Theory *theory, CompilerId compiler, const Phrase *rule) {
  Phrase compiled;
  return theory_translate(theory, compiler, rule, &compiled) &&
         compiled.statement.sort == rule->statement.sort &&
         (!rule->statement.arity || !memcmp(compiled.statement.premises, rule->statement.premises,
                                            rule->statement.arity * sizeof(Term)));
}

// A former with no case maps to itself, as if its case were `f a b => f a b`. Its other arguments are
// inferred anew, as their sorts may have changed. NO_TERM stands for the former with the very same arguments.
static Term own_image(Loader *loader, RuleId rule, Place place) {
  Theory *theory = loader->theory;
  CompilerId compiler = loader->compilers.count - 1;
  const Compiler *owner = &theory->kernel.compilers.items[compiler];
  if (!kernel_in_scope(&theory->kernel, (Scope){owner->target, NO_ID}, rule) ||
      compiles_to_itself(theory, compiler, &theory->rules.items[rule].phrase))
    return NO_TERM;
  Problem first = {.memory = loader->memory}, second = first;
  CaseTree inferred = own_case_tree(theory, rule, false, place),
           kept = own_case_tree(theory, rule, true, place);
  Term image = NO_TERM;
  if (!elaborate_case(loader->specs->elaborator, compiler, rule, &inferred, &image, &first) &&
      !elaborate_case(loader->specs->elaborator, compiler, rule, &kept, &image, &second))
    loader_fail(loader, first.status, place, "%s has no case for `%s`, and it cannot map to itself: %s",
                owner->name, theory_rule_name(theory, rule), first.message);
  return image;
}

static int add_case(lua_State *lua) {
  Loader *loader = require_open(lua, OPEN_COMPILER);
  RuleId rule = id_check(lua, 1, loader->theory->rules.count);
  Place place = place_check(lua, 3);
  Term image = NO_TERM;
  if (lua_isnil(lua, 2)) {
    image = own_image(loader, rule, place);
    place = (Place){0};
  } else {
    CaseTree tree = case_tree(lua, 2, rule, place);
    loader_require(loader, elaborate_case(loader->specs->elaborator, loader->compilers.count - 1, rule, &tree,
                                          &image, loader->problem));
  }
  loader_require(loader, theory_add_case(loader->theory, rule, image, place, loader->problem));
  return 0;
}

static int close_compiler(lua_State *lua) {
  Loader *loader = require_open(lua, OPEN_COMPILER);
  loader_require(loader, theory_close_compiler(loader->theory, loader->problem));
  Obligations *obligations = &loader->compilers.items[loader->compilers.count - 1].obligations;
  obligations->count = loader->theory->obligations.count - obligations->first;
  return close_declaration(lua);
}

// The one that the first two arguments name: a compiler or nil, and a rule. Each owner's are in rule order.
static ObligationId obligation_check(lua_State *lua) {
  Loader *loader = loader_of(lua);
  const Kernel *kernel = &loader->theory->kernel;
  RuleId rule = id_check(lua, 2, kernel->rules.count);
  Obligations range = lua_isnil(lua, 1)
                          ? loader->languages.items[kernel->rules.items[rule].language].obligations
                          : loader->compilers.items[id_check(lua, 1, loader->compilers.count)].obligations;
  for (uint32_t low = range.first, high = low + range.count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (kernel->obligations.items[middle].rule == rule) return middle;
    if (kernel->obligations.items[middle].rule < rule) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  loader_fail(loader, STATUS_MALFORMED, place_here(lua), "nothing is owed here for `%s`",
              kernel->rules.items[rule].name);
}

static int add_proof(lua_State *lua) {
  Loader *loader = loader_of(lua);
  Theory *theory = loader->theory;
  ObligationId id = obligation_check(lua);
  Obligation owed = theory->kernel.obligations.items[id];
  Phrase goal = theory->rules.items[owed.rule].phrase;
  Scope scope = {theory->kernel.rules.items[owed.rule].language, owed.rule};
  if (owed.compiler != NO_ID) {
    scope = (Scope){theory->kernel.compilers.items[owed.compiler].target, NO_ID};
    theory_translate(theory, owed.compiler, &theory->rules.items[owed.rule].phrase, &goal);
  }
  uint32_t count = length_check(lua, 3);
  Term *stones = memory_keep(loader->memory, NULL, count * sizeof *stones);
  Place place = place_check(lua, 4);
  lua_createtable(lua, (int)count, 0);
  for (uint32_t i = 0; i < count; i++, lua_pop(lua, 1)) {
    lua_rawgeti(lua, 3, i + 1);
    const Tree *tree = term_tree(lua, -1, place);
    loader_require(
        loader, elaborate_term(loader->specs->elaborator, scope, &goal, tree, &stones[i], loader->problem));
    handle_push(lua, (Phrase){.statement = {RULE_EQUATION, .left = stones[i]}, .names = goal.names});
    lua_rawseti(lua, -3, i + 1);
  }
  theory->obligations.items[id].stones = stones;
  theory->obligations.items[id].stone_count = count;
  return 1;
}

static int set_budget(lua_State *lua) {
  ObligationId id = obligation_check(lua);
  lua_Integer steps = luaL_checkinteger(lua, 3);
  loader_of(lua)->theory->obligations.items[id].budget = steps > 0 ? (uint64_t)steps : 0;
  return 0;
}

static int open_pipeline(lua_State *lua) {
  Loader *loader = loader_of(lua);
  Theory *theory = loader->theory;
  Pipeline fields = {.place = place_check(lua, 4)};
  fields.name = text_check(lua, 1, fields.place);
  fields.passes = ids_check(lua, 2, loader->compilers.count, &fields.pass_count);
  begin(loader, OPEN_PIPELINE, fields.place);
  require_room(loader, theory->pipelines.count, MAX_PIPELINES, "1,000 pipelines", fields.place);
  import_owners(loader, loader->compilers.items, fields.passes, fields.pass_count);
  loader_require(loader, theory_add_pipeline(theory, fields, loader->problem));
  record(loader, DECLARED_PIPELINE, theory->pipelines.count - 1);
  Pipeline *pipeline = &theory->pipelines.items[theory->pipelines.count - 1];
  RuleTree tree = rule_tree(lua, 3, NULL, fields.place);
  loader_require(loader, elaborate_phrase(loader->specs->elaborator, pipeline_language(theory, pipeline, 0),
                                          &tree, NULL, &pipeline->program, loader->problem));
  if (pipeline->program.statement.sort)
    loader_fail(loader, STATUS_MALFORMED, tree.left->place, "`program` must be a sort, but this is a term");
  handle_push(lua, pipeline->program);
  return 1;
}

const luaL_Reg declare_functions[] = {{"open_language", open_language},
                                      {"add_rule", add_rule},
                                      {"close_language", close_language},
                                      {"add_note", add_note},
                                      {"open_compiler", open_compiler},
                                      {"case_rule", case_rule},
                                      {"add_case", add_case},
                                      {"close_compiler", close_compiler},
                                      {"add_proof", add_proof},
                                      {"set_budget", set_budget},
                                      {"open_pipeline", open_pipeline},
                                      {"close_pipeline", close_declaration},
                                      {NULL, NULL}};
