#include "gen/emit/emitter.h"

#include <stdlib.h>

// Declarations of one compiler lie together, so it is enough to know where they start.
static void index_kernel(Emitter *emitter) {
  const Kernel *kernel = &emitter->theory->kernel;
  RESERVE(emitter->memory, emitter->compiler_obligations, kernel->compilers.count + 1);
  RESERVE(emitter->memory, emitter->first_cases, kernel->compilers.count + 1);
  RESERVE(emitter->memory, emitter->rule_obligations, kernel->rules.count + 1);
  for (ObligationId id = kernel->obligations.count; id--;) {
    Obligation obligation = kernel->obligations.items[id];
    if (obligation.compiler == NO_ID)
      emitter->rule_obligations.items[obligation.rule] = id;
    else
      emitter->compiler_obligations.items[obligation.compiler] = id + 1;
  }
  for (uint32_t at = kernel->cases.count; at--;)
    emitter->first_cases.items[kernel->cases.items[at].compiler] = at + 1;
}

Emitter *emitter_new(Theory *theory) {
  Emitter *emitter = memory_keep(theory->memory, NULL, sizeof *emitter);
  *emitter = (Emitter){.theory = theory, .memory = theory->memory};
  index_kernel(emitter);
  RESERVE(emitter->memory, emitter->proofs, theory->kernel.obligations.count + 1);
  return emitter;
}

static void claim(Emitter *emitter, Member *member, Space space, uint32_t id) {
  RESERVE(emitter->memory, emitter->owners[space], (size_t)id + 1);
  emitter->owners[space].items[id] =
      (Owner){member->module, emitter->members.count, member->own[space].count};
  PUSH(emitter->memory, member->own[space], id);
}

static Member new_member(Emitter *emitter, const Module *module) {
  Member member = {.module = module};
  for (uint32_t i = 0; i < module->declarations.count; i++) {
    Declaration declaration = module->declarations.items[i];
    if (declaration.kind == DECLARED_COMPILER) claim(emitter, &member, SPACE_COMPILER, declaration.id);
    if (declaration.kind != DECLARED_LANGUAGE) continue;
    claim(emitter, &member, SPACE_LANGUAGE, declaration.id);
    const Language *language = &emitter->theory->kernel.languages.items[declaration.id];
    for (uint32_t at = 0; at < language->rule_count; at++)
      claim(emitter, &member, SPACE_RULE, language->first_rule + at);
  }
  return member;
}

Member *emitter_member(Emitter *emitter, const Module *module) {
  for (uint32_t key = (uint32_t)(uintptr_t)module | 1;; key += 2) {
    if (!map_get(&emitter->member_numbers, key)) {
      PUSH(emitter->memory, emitter->members, new_member(emitter, module));
      map_put(emitter->memory, &emitter->member_numbers, key, emitter->members.count);
    }
    Member *member = &emitter->members.items[map_get(&emitter->member_numbers, key) - 1];
    if (member->module == module) return member;
  }
}

// The order is that of tables_load.
static void visit(Emitter *emitter, const Module *module, Modules *closure) {
  Member *member = emitter_member(emitter, module);
  if (member->visit == emitter->visit) return;
  member->visit = emitter->visit;
  for (uint32_t i = 0; i < module->imports.count; i++) visit(emitter, module->imports.items[i], closure);
  PUSH(emitter->memory, *closure, module);
}

Modules emit_closure(Emitter *emitter, const Module *module) {
  Modules closure = {0};
  emitter->visit++;
  visit(emitter, module, &closure);
  uint32_t next[SPACE_TERM] = {0};
  for (uint32_t i = 0; i < closure.count; i++) {
    Member *member = emitter_member(emitter, closure.items[i]);
    for (Space space = 0; space < SPACE_TERM; space++) {
      member->first[space] = next[space];
      next[space] += member->own[space].count;
    }
  }
  return closure;
}

const Owner *emitter_owner(const Emitter *emitter, Space space, uint32_t id) {
  if (id >= emitter->owners[space].capacity) return NULL;
  const Owner *owner = &emitter->owners[space].items[id];
  return owner->module && emitter->members.items[owner->member].visit == emitter->visit ? owner : NULL;
}

uint32_t emitter_driver_id(const Emitter *emitter, Space space, uint32_t id) {
  const Owner *owner = emitter_owner(emitter, space, id);
  return owner ? emitter->members.items[owner->member].first[space] + owner->position : NO_ID;
}

static int compare_keys(const void *left, const void *right) {
  uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
  return (a > b) - (a < b);
}

// A compiler's obligations follow the order of the source's rules, which depends on how files were loaded.
static void add_compiler_obligations(Emitter *emitter, CompilerId compiler, Ids *obligations) {
  const Kernel *kernel = &emitter->theory->kernel;
  VECTOR(uint64_t) keys = {0};
  for (ObligationId id = emitter->compiler_obligations.items[compiler] - 1;
       id < kernel->obligations.count && kernel->obligations.items[id].compiler == compiler; id++) {
    uint64_t rule = emitter_driver_id(emitter, SPACE_RULE, kernel->obligations.items[id].rule);
    PUSH(emitter->memory, keys, rule << 32 | id);
  }
  if (keys.count) qsort(keys.items, keys.count, sizeof *keys.items, compare_keys);
  for (uint32_t i = 0; i < keys.count; i++) PUSH(emitter->memory, *obligations, (ObligationId)keys.items[i]);
  memory_free(emitter->memory, keys.items);
}

Ids emit_obligations(Emitter *emitter, const Module *module) {
  memory_free(emitter->memory, emit_closure(emitter, module).items);
  Ids obligations = {0};
  for (uint32_t i = 0; i < module->declarations.count; i++) {
    Declaration declaration = module->declarations.items[i];
    if (declaration.kind == DECLARED_COMPILER)
      add_compiler_obligations(emitter, declaration.id, &obligations);
    if (declaration.kind != DECLARED_LANGUAGE) continue;
    const Language *language = &emitter->theory->kernel.languages.items[declaration.id];
    for (uint32_t at = 0; at < language->rule_count; at++)
      PUSH(emitter->memory, obligations, emitter->rule_obligations.items[language->first_rule + at]);
  }
  return obligations;
}
