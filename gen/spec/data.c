// Terms and phrases, to and from the Lua data that lua/pyrosome/terms.lua describes.
#include "base/unicode.h"
#include "gen/spec/loader.h"
#include "notation/parse.h"
#include "notation/token.h"

#include <stdlib.h>
#include <string.h>

enum { INSTRUCTIONS_PER_NODE = 10, INSTRUCTIONS_PER_PHRASE = 500, INSTRUCTIONS_PER_UNIT = 8 };

static const char HANDLE[] = "handle";

void handle_push(lua_State *lua, Phrase phrase) {
  *(Phrase *)meter_new_box(lua, sizeof phrase, HANDLE) = phrase;
}

bool handle_given(lua_State *lua, int index) { return meter_unbox(lua, index, HANDLE); }

Phrase handle_check(lua_State *lua, int index) {
  const Phrase *phrase = meter_unbox(lua, index, HANDLE);
  if (!phrase)
    loader_fail(loader_of(lua), STATUS_MALFORMED, place_here(lua), "an elaborated phrase is wanted here");
  return *phrase;
}

uint32_t id_check(lua_State *lua, int index, uint32_t count) {
  lua_Integer id = lua_isinteger(lua, index) ? lua_tointeger(lua, index) : -1;
  if (id < 0 || id >= count)
    loader_fail(loader_of(lua), STATUS_MALFORMED, place_here(lua),
                "a rule, a language or a compiler that was declared is wanted here");
  return (uint32_t)id;
}

const uint32_t *ids_check(lua_State *lua, int index, uint32_t count, uint32_t *length) {
  luaL_checktype(lua, index, LUA_TTABLE);
  meter_charge(lua, lua_rawlen(lua, index));
  *length = (uint32_t)lua_rawlen(lua, index);
  uint32_t *ids = memory_keep(loader_of(lua)->memory, NULL, *length * sizeof *ids);
  for (uint32_t i = 0; i < *length; i++) {
    lua_rawgeti(lua, index, i + 1);
    ids[i] = id_check(lua, -1, count);
    lua_pop(lua, 1);
  }
  return ids;
}

// From data to trees.

// The trees that are still to be filled in. Their data is in a Lua list, at the same positions.
typedef struct {
  lua_State *lua;
  Loader *loader;
  Place place;
  int list;
  VECTOR(Tree *) pending;
} Builder;

static Tree *tree_new(Memory *memory, TreeKind kind, const char *name, Place place) {
  return memory_keep(memory, &(Tree){.kind = kind, .name = name, .place = place}, sizeof(Tree));
}

// Pops a term, and gives the tree that it will become.
static Tree *postpone(Builder *builder) {
  Tree *tree = tree_new(builder->loader->memory, TREE_HOLE, NULL, builder->place);
  PUSH(builder->loader->memory, builder->pending, tree);
  lua_rawseti(builder->lua, builder->list, builder->pending.count);
  return tree;
}

// Pushes the field, and says if it is there.
static bool push_field(lua_State *lua, int table, const char *name) {
  table = lua_absindex(lua, table);
  lua_pushstring(lua, name);
  return lua_rawget(lua, table) != LUA_TNIL;
}

// Sets the tree's kind from the table's fields, and gives the number of its children.
static lua_Unsigned classify(Builder *builder, Tree *tree, int data) {
  lua_State *lua = builder->lua;
  Theory *theory = builder->loader->theory;
  lua_Unsigned count = lua_rawlen(lua, data);
  if (push_field(lua, data, "former")) {
    if (!lua_istable(lua, -1) || !push_field(lua, -1, "id"))
      loader_fail(builder->loader, STATUS_MALFORMED, builder->place,
                  "a term's `former` must be a declared rule");
    tree->kind = TREE_FORMER;
    tree->number = id_check(lua, -1, theory->rules.count);
    tree->name = theory_rule_name(theory, tree->number);
    const Statement *rule = theory_statement(theory, tree->number);
    if (rule->kind >= RULE_EQUATION)
      loader_fail(builder->loader, STATUS_MALFORMED, builder->place, "`%s` is an equation, and no former",
                  tree->name);
    if (count > rule->arity)
      loader_fail(builder->loader, STATUS_MALFORMED, builder->place,
                  "`%s` has %u premises, but is given %llu arguments", tree->name, rule->arity, count);
    return rule->arity;
  }
  if (push_field(lua, data, "sort")) {
    tree->kind = TREE_ASCRIPTION;
    return 1;
  }
  tree->kind = push_field(lua, data, "name")      ? TREE_NAME
               : push_field(lua, data, "bind")    ? TREE_BINDER
               : push_field(lua, data, "replace") ? TREE_SUBSTITUTION
                                                  : TREE_HOLE;
  if (tree->kind == TREE_HOLE || count > MAX_ARITY || (tree->kind == TREE_SUBSTITUTION && !count))
    loader_fail(
        builder->loader, STATUS_MALFORMED, builder->place,
        "a table that is a term needs `former`, `name`, `bind`, `replace` or `sort`, and its arguments");
  tree->name = text_check(lua, -1, builder->place);
  return tree->kind == TREE_BINDER ? 1 : count;
}

static void fill(Builder *builder, Tree *tree, int data) {
  lua_State *lua = builder->lua;
  if (lua_istable(lua, data)) {
    Tree **link = &tree->child;
    for (lua_Unsigned i = 1, count = classify(builder, tree, data); i <= count; i++) {
      lua_rawgeti(lua, data, (lua_Integer)i);
      *link = postpone(builder);
      link = &(*link)->sibling;
    }
    if (tree->kind == TREE_ASCRIPTION && push_field(lua, data, "sort")) *link = postpone(builder);
  } else if (lua_isinteger(lua, data)) {
    lua_Integer number = lua_tointeger(lua, data);
    if (number < 0 || number > MAX_NUMERAL)
      loader_fail(builder->loader, STATUS_UNPROVED, builder->place,
                  "a numeral lies between 0 and the limit of 10,000,000");
    meter_charge(lua, (uint64_t)number * INSTRUCTIONS_PER_UNIT);
    tree->kind = TREE_NUMERAL;
    tree->number = (uint32_t)number;
  } else if (lua_type(lua, data) == LUA_TSTRING) {
    tree->name = text_check(lua, data, builder->place);
    tree->kind = strcmp(tree->name, "_") != 0 ? TREE_NAME : TREE_HOLE;
  } else if (!lua_isnil(lua, data)) {
    loader_fail(builder->loader, STATUS_MALFORMED, builder->place, "a %s is not a term",
                luaL_typename(lua, data));
  }
}

// The elaborator's work grows with the text and with the value of each numeral, so a loop pays for both.
static const Source *text_to_parse(lua_State *lua, int index) {
  const Source *source = place_check(lua, index).source;
  meter_charge(lua, source->length);
  for (const char *at = source->text; *at; at += name_length(at) ? name_length(at) : 1) {
    uint64_t value = *at >= '0' && *at <= '9' ? strtoull(at, NULL, 10) : 0;
    if (value && value <= MAX_NUMERAL) meter_charge(lua, value * INSTRUCTIONS_PER_UNIT);
  }
  return source;
}

const Tree *term_tree(lua_State *lua, int index, Place place) {
  Loader *loader = loader_of(lua);
  const Tree *root = NULL;
  if (place_given(lua, index)) {
    loader_require(loader, parse_term(text_to_parse(lua, index), &root, loader->problem));
    return root;
  }
  lua_pushvalue(lua, index);
  lua_createtable(lua, 8, 0);
  lua_insert(lua, -2);
  Builder builder = {lua, loader, place, lua_gettop(lua) - 1, {0}};
  root = postpone(&builder);
  for (uint32_t nodes = 0; builder.pending.count; nodes++) {
    if (nodes + builder.pending.count > MAX_DATA_NODES)
      loader_fail(loader, STATUS_UNPROVED, place,
                  "this term holds itself, or is past the limit of 2,000,000 nodes");
    meter_charge(lua, INSTRUCTIONS_PER_NODE);
    lua_rawgeti(lua, builder.list, builder.pending.count);
    fill(&builder, builder.pending.items[--builder.pending.count], builder.list + 1);
    lua_settop(lua, builder.list);
  }
  lua_pop(lua, 1);
  memory_free(loader->memory, builder.pending.items);
  return root;
}

static const Tree *field_tree(lua_State *lua, int table, const char *name, Place place) {
  const Tree *tree = push_field(lua, table, name) ? term_tree(lua, -1, place) : NULL;
  lua_pop(lua, 1);
  return tree;
}

// Pushes a field that is a list or absent, and gives its length.
static uint32_t push_list(lua_State *lua, int table, const char *name, Place place) {
  if (!push_field(lua, table, name)) return 0;
  if (!lua_istable(lua, -1) || lua_rawlen(lua, -1) > MAX_ARITY)
    loader_fail(loader_of(lua), STATUS_MALFORMED, place,
                "`%s` must be a list, within the limit of %d entries", name, MAX_ARITY);
  return (uint32_t)lua_rawlen(lua, -1);
}

static Tree *former_tree(Memory *memory, const char *former, const char *const *arguments, uint32_t count,
                         Place place) {
  Tree *tree = tree_new(memory, TREE_NAME, former, place), **link = &tree->child;
  for (uint32_t i = 0; i < count; i++, link = &(*link)->sibling)
    *link = tree_new(memory, TREE_NAME, arguments[i], place);
  return tree;
}

RuleTree rule_tree(lua_State *lua, int index, const char *former, Place place) {
  Loader *loader = loader_of(lua);
  RuleTree rule = {.place = place};
  meter_charge(lua, INSTRUCTIONS_PER_PHRASE);
  if (place_given(lua, index)) {
    loader_require(loader, parse_rule(text_to_parse(lua, index), &rule, loader->problem));
    return rule;
  }
  if (!lua_istable(lua, index))
    loader_fail(loader, STATUS_MALFORMED, place, "text or a table is wanted, and not a %s",
                luaL_typename(lua, index));
  for (uint32_t i = 1, count = push_list(lua, index, "premises", place); i <= count; i++, lua_pop(lua, 2)) {
    if (lua_rawgeti(lua, -1, i) != LUA_TTABLE || !push_field(lua, -1, "name"))
      loader_fail(loader, STATUS_MALFORMED, place, "premise %u must be a table with a `name`", i);
    PremiseTree premise = {text_check(lua, -1, place), place, field_tree(lua, -2, "sort", place)};
    PUSH(loader->memory, rule.premises, premise);
  }
  const char *written[MAX_ARITY];
  uint32_t count = push_list(lua, index, "written", place);
  for (uint32_t i = 0; i < count; i++, lua_pop(lua, 1)) {
    lua_rawgeti(lua, -1, i + 1);
    written[i] = text_check(lua, -1, place);
  }
  lua_pop(lua, 2);
  rule.left = former ? former_tree(loader->memory, former, written, count, place)
                     : field_tree(lua, index, "left", place);
  if (!rule.left) loader_fail(loader, STATUS_MALFORMED, place, "this needs `left`, or for a former `name`");
  rule.right = field_tree(lua, index, "right", place);
  rule.sort = field_tree(lua, index, "sort", place);
  return rule;
}

static const Tree *case_pattern(Theory *theory, RuleId rule, Place place) {
  const Phrase *phrase = &theory->rules.items[rule].phrase;
  const char *written[MAX_ARITY];
  for (uint32_t i = 0; i < phrase->written_count; i++) written[i] = phrase->names[phrase->written[i]];
  return former_tree(theory->memory, theory_rule_name(theory, rule), written, phrase->written_count, place);
}

CaseTree case_tree(lua_State *lua, int index, RuleId rule, Place place) {
  Loader *loader = loader_of(lua);
  CaseTree tree = {0};
  if (rule == NO_ID || place_given(lua, index)) {
    loader_require(loader, parse_case(text_to_parse(lua, index), &tree, loader->problem));
    return tree;
  }
  return (CaseTree){case_pattern(loader->theory, rule, place), term_tree(lua, index, place)};
}

CaseTree own_case_tree(Theory *theory, RuleId rule, bool keep_inferred, Place place) {
  const Phrase *phrase = &theory->rules.items[rule].phrase;
  Tree *image = former_tree(theory->memory, theory_rule_name(theory, rule), phrase->names,
                            phrase->statement.arity, place);
  image->kind = TREE_FORMER;
  image->number = rule;
  uint32_t premise = 0;
  for (Tree *argument = image->child; argument; argument = argument->sibling)
    if (!theory_is_written(theory, rule, premise++) && !keep_inferred) argument->kind = TREE_HOLE;
  return (CaseTree){case_pattern(theory, rule, place), image};
}

// From phrases to data. These lie on the stack meanwhile.
enum { AT_HANDLE = 1, AT_RULES, AT_IMAGES, AT_RESULT };

typedef struct {
  lua_State *lua;
  const Phrase *phrase;
  Map seen;
} Reader;

static Term read_node(void *state, Term term, const Term *images) {
  const Reader *reader = state;
  lua_State *lua = reader->lua;
  Node node = theory_node(loader_of(lua)->theory, term);
  if (node_is_variable(node)) {
    lua_pushstring(lua, reader->phrase->names[node.head - FIRST_VARIABLE]);
  } else {
    lua_createtable(lua, node.arity, 1);
    lua_rawgeti(lua, AT_RULES, node.head);
    lua_setfield(lua, -2, "former");
    for (uint32_t i = 0; i < node.arity; i++) {
      lua_rawgeti(lua, AT_IMAGES, images[i]);
      lua_rawseti(lua, -2, i + 1);
    }
  }
  lua_rawseti(lua, AT_IMAGES, term);
  return term;
}

// Sets a field of the table on top.
static void read_term(Reader *reader, const char *field, Term term) {
  if (!term) return;
  term_rebuild(theory_terms(loader_of(reader->lua)->theory), term, &reader->seen, read_node, reader);
  lua_rawgeti(reader->lua, AT_IMAGES, term);
  lua_setfield(reader->lua, -2, field);
}

static void read_written(lua_State *lua, const Phrase *phrase) {
  lua_getfield(lua, AT_RESULT, "premises");
  lua_createtable(lua, (int)phrase->written_count, 0);
  for (uint32_t i = 0; i < phrase->written_count; i++) {
    lua_pushstring(lua, phrase->names[phrase->written[i]]);
    lua_rawseti(lua, -2, i + 1);
    lua_rawgeti(lua, -2, phrase->written[i] + 1);
    lua_pushboolean(lua, true);
    lua_setfield(lua, -2, "written");
    lua_pop(lua, 1);
  }
  lua_setfield(lua, AT_RESULT, "written");
  lua_pop(lua, 1);
}

static int read_phrase(lua_State *lua) {
  Phrase phrase = handle_check(lua, AT_HANDLE);
  const Statement *statement = &phrase.statement;
  Reader reader = {lua, &phrase, {0}};
  luaL_checktype(lua, AT_RULES, LUA_TTABLE);
  lua_settop(lua, AT_RULES);
  lua_createtable(lua, 0, 16);
  lua_createtable(lua, 0, 4);
  lua_createtable(lua, (int)statement->arity, 0);
  for (uint32_t i = 0; i < statement->arity; i++) {
    lua_createtable(lua, 0, 3);
    lua_pushstring(lua, phrase.names[i]);
    lua_setfield(lua, -2, "name");
    read_term(&reader, "sort", statement->premises[i]);
    lua_rawseti(lua, -2, i + 1);
  }
  lua_setfield(lua, AT_RESULT, "premises");
  if (statement->kind < RULE_EQUATION) read_written(lua, &phrase);
  read_term(&reader, "left", statement->left);
  read_term(&reader, "right", statement->right);
  read_term(&reader, "sort", statement->sort);
  map_clear(loader_of(lua)->memory, &reader.seen);
  return 1;
}

const luaL_Reg data_functions[] = {{"read", read_phrase}, {NULL, NULL}};
