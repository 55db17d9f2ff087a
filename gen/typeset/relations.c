#include "gen/typeset/relations.h"

#include <string.h>

Ids ids_of_set(Memory *memory, IdSet set, IdSet except) {
  Ids ids = {0};
  for (uint32_t id = set_next(set, except, 0); id != NO_ID; id = set_next(set, except, id + 1))
    PUSH(memory, ids, id);
  return ids;
}

static Ids ids_of_array(Memory *memory, const uint32_t *items, uint32_t count) {
  Ids ids = {0};
  for (uint32_t i = 0; i < count; i++) PUSH(memory, ids, items[i]);
  return ids;
}

bool language_is_join(const Theory *theory, LanguageId language) {
  if (theory->kernel.languages.items[language].rule_count) return false;
  Place place = theory->languages.items[language].place;
  for (CompilerId id = 0; id < theory->compilers.count; id++) {
    const Compiler *compiler = &theory->kernel.compilers.items[id];
    if (compiler->source != language && compiler->target != language) continue;
    Position here = place_position(place), there = place_position(theory->compilers.items[id].place);
    Text name = {.memory = theory->memory};
    text_format(&name, "the %s of %s", compiler->source == language ? "source" : "target", compiler->name);
    bool same = here.line == there.line && !strcmp(name.bytes, language_name(theory, language));
    memory_free(name.memory, name.bytes);
    return same;
  }
  return false;
}

Ids compiler_own_sources(const Theory *theory, CompilerId compiler) {
  const Compiler *own = &theory->kernel.compilers.items[compiler];
  return ids_of_set(theory->memory, theory->kernel.languages.items[own->source].parts, own->covered);
}

Ids compiler_own_targets(const Theory *theory, CompilerId compiler) {
  const Language *languages = theory->kernel.languages.items;
  const Compiler *compilers = theory->kernel.compilers.items;
  const CompilerInfo *info = &theory->compilers.items[compiler];
  IdSet inherited = set_new(theory->memory, theory->languages.count);
  for (uint32_t i = 0; i < info->base_count; i++)
    set_join(&inherited, languages[compilers[info->bases[i]].target].parts);
  return ids_of_set(theory->memory, languages[compilers[compiler].target].parts, inherited);
}

Ids languages_outermost(const Theory *theory, Ids languages) {
  Ids outermost = {0};
  for (uint32_t i = 0; i < languages.count; i++) {
    bool extended = false;
    for (uint32_t j = 0; j < languages.count && !extended; j++)
      extended = languages.items[j] != languages.items[i] &&
                 set_has(theory->languages.items[languages.items[j]].ancestors, languages.items[i]);
    if (!extended) PUSH(theory->memory, outermost, languages.items[i]);
  }
  return outermost;
}

Declaration obligation_owner(const Theory *theory, ObligationId obligation) {
  Obligation owed = theory->kernel.obligations.items[obligation];
  if (owed.compiler != NO_ID) return (Declaration){DECLARED_COMPILER, owed.compiler};
  return (Declaration){DECLARED_LANGUAGE, theory->kernel.rules.items[owed.rule].language};
}

const char *declaration_name(const Theory *theory, Declaration declaration) {
  if (declaration.kind == DECLARED_LANGUAGE) return language_name(theory, declaration.id);
  if (declaration.kind == DECLARED_COMPILER) return compiler_name(theory, declaration.id);
  return theory->pipelines.items[declaration.id].name;
}

const char *declaration_word(DeclarationKind kind) {
  return kind == DECLARED_LANGUAGE ? "language" : kind == DECLARED_COMPILER ? "compiler" : "pipeline";
}

Place declaration_place(const Theory *theory, Declaration declaration) {
  if (declaration.kind == DECLARED_LANGUAGE) return theory->languages.items[declaration.id].place;
  if (declaration.kind == DECLARED_COMPILER) return theory->compilers.items[declaration.id].place;
  return theory->pipelines.items[declaration.id].place;
}

static void relate(Relations *relations, const char *verb, DeclarationKind kind, Ids ids) {
  if (ids.count) relations->items[relations->count++] = (Relation){verb, kind, ids};
}

Relations relations_of(const Theory *theory, Declaration declaration) {
  Memory *memory = theory->memory;
  Relations relations = {0};
  uint32_t id = declaration.id;
  if (declaration.kind == DECLARED_LANGUAGE) {
    const LanguageInfo *info = &theory->languages.items[id];
    relate(&relations, "extends", DECLARED_LANGUAGE, ids_of_array(memory, info->bases, info->base_count));
  } else if (declaration.kind == DECLARED_COMPILER) {
    const CompilerInfo *info = &theory->compilers.items[id];
    relate(&relations, "extends", DECLARED_COMPILER, ids_of_array(memory, info->bases, info->base_count));
    relate(&relations, "from", DECLARED_LANGUAGE, compiler_own_sources(theory, id));
    relate(&relations, "to", DECLARED_LANGUAGE,
           languages_outermost(theory, compiler_own_targets(theory, id)));
  } else {
    const Pipeline *pipeline = &theory->pipelines.items[id];
    relate(&relations, "passes", DECLARED_COMPILER,
           ids_of_array(memory, pipeline->passes, pipeline->pass_count));
  }
  return relations;
}
