#include "gen/generate/bundles.h"

#include "gen/generate/record.h"

enum { BUNDLE_INPUTS = 24 };

typedef struct Linked {
  const Module *module;
  uint32_t size;             // of its closure
  const struct Linked *base; // the largest bundle below it, or NULL
  bool bundled;
  const Module *covered_for; // the last module whose base was seen to hold this one
} Linked;

static Linked *linked_of(Bundles *bundles, const Module *module) {
  Linked *known = index_get(&bundles->by_name, module->name);
  if (known) return known;
  Modules closure = emit_closure(bundles->emitter, module);
  Linked linked = {.module = module, .size = closure.count};
  memory_free(bundles->memory, closure.items);
  for (uint32_t i = 0; i < module->imports.count; i++) {
    const Linked *import = linked_of(bundles, module->imports.items[i]);
    const Linked *bundle = import->bundled ? import : import->base;
    if (bundle && (!linked.base || bundle->size > linked.base->size)) linked.base = bundle;
  }
  linked.bundled = linked.size - (linked.base ? linked.base->size : 0) >= BUNDLE_INPUTS;
  known = memory_keep(bundles->memory, &linked, sizeof linked);
  index_set(bundles->memory, &bundles->by_name, module->name, known);
  return known;
}

bool module_has_bundle(Bundles *bundles, const Module *module) { return linked_of(bundles, module)->bundled; }

void module_write_objects(Bundles *bundles, const Module *module, Text *out) {
  const Linked *base = linked_of(bundles, module)->base;
  if (base) {
    module_add_folder(out, base->module);
    text_add(out, "/bundle.o\n");
    Modules covered = emit_closure(bundles->emitter, base->module);
    for (uint32_t i = 0; i < covered.count; i++) linked_of(bundles, covered.items[i])->covered_for = module;
    memory_free(bundles->memory, covered.items);
  }
  Modules closure = emit_closure(bundles->emitter, module);
  for (uint32_t i = 0; i < closure.count; i++) {
    if (linked_of(bundles, closure.items[i])->covered_for == module) continue;
    module_add_folder(out, closure.items[i]);
    text_add(out, "/tables.o\n");
  }
  memory_free(bundles->memory, closure.items);
}
