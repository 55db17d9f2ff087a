// Decides which specs to load, and which of their modules to make again.
#include "gen/generate/generate.h"

#include <string.h>

static bool load_root(Generation *generation, Root root, Problem *problem) {
  if (!generation->specs) generation->specs = specs_new(generation->memory, &generation->call->spec_options);
  return specs_load(generation->specs, root.path, NULL, problem);
}

static const Pipeline *pipeline_at(const Generation *generation, const Module *module, uint32_t position) {
  Declaration declaration = module->declarations.items[position];
  return declaration.kind == DECLARED_PIPELINE ? &generation->specs->theory.pipelines.items[declaration.id]
                                               : NULL;
}

// A module that is loaded only for another's sake keeps its record, if its tables come out as they were.
static bool plan_module(Generation *generation, const Module *module) {
  Records *records = &generation->records;
  const SpecFile *file = spec_file_of(module);
  Text tables = {.memory = generation->memory};
  if (!emit_tables(generation->emitter, module, &tables, generation->problem)) return false;
  Record *record = record_new(records, file, &tables);
  const Record *stored = index_get(&records->by_stem, record->stem);
  if (stored && stored->intact && stored->stamp == record->stamp) {
    text_clear(&tables);
    return true;
  }
  *record_output(records, record, module_path(generation->memory, record->stem, "tables.c")) = tables;
  for (uint32_t i = 0; i < module->declarations.count; i++) {
    const Pipeline *pipeline = pipeline_at(generation, module, i);
    if (pipeline) record_add(records, record, ENTRY_PIPELINE, 0, pipeline->name);
  }
  records_put(records, record);
  PUSH(generation->memory, generation->fresh, index_get(&records->by_stem, record->stem));
  return true;
}

// ---- Every spec

// The name of a pipeline that two live modules declare, or NULL.
static const char *doubled_pipeline(Generation *generation) {
  Index declared = {0};
  for (uint32_t i = 0; i < generation->records.all.count; i++) {
    Record *record = generation->records.all.items[i];
    for (uint32_t at = 0; record->live && at < record->entries.count; at++) {
      Entry entry = record->entries.items[at];
      if (entry.kind != ENTRY_PIPELINE) continue;
      if (index_get(&declared, entry.subject)) return entry.subject;
      index_set(generation->memory, &declared, entry.subject, record);
    }
  }
  return NULL;
}

static bool report_doubled(Generation *generation, const char *name) {
  const Theory *theory = &generation->specs->theory;
  Text first = {.memory = generation->memory};
  Place last = {0};
  for (uint32_t i = 0; i < theory->pipelines.count; i++) {
    if (strcmp(theory->pipelines.items[i].name, name) != 0) continue;
    last = theory->pipelines.items[i].place;
    if (!first.length) place_print(&first, last);
  }
  return problem_report(generation->problem, STATUS_MALFORMED, last,
                        "two pipelines are named `%s`, and their translators would be one file\n"
                        "the other is at %s",
                        name, text_string(&first));
}

static bool plan_roots(Generation *generation, bool only_stale) {
  for (uint32_t i = 0; i < generation->roots.count; i++) {
    Root root = generation->roots.items[i];
    if (only_stale && records_of_source(&generation->records, root.real_path)) continue;
    if (!load_root(generation, root, generation->problem)) return false;
  }
  if (!generation->specs) return true;
  generation->emitter = emitter_new(&generation->specs->theory);
  for (uint32_t i = 0; i < generation->specs->files.count; i++)
    if (!plan_module(generation, &generation->specs->files.items[i]->module)) return false;
  records_judge(&generation->records);
  return true;
}

// False if a root has no current record.
static bool keep_roots(Generation *generation) {
  for (uint32_t i = 0; i < generation->roots.count; i++) {
    Record *record = records_of_source(&generation->records, generation->roots.items[i].real_path);
    if (!record) return false;
    records_keep(&generation->records, record);
  }
  return true;
}

// Specs that were loaded apart can disagree, as when two have one name. Loading them together settles it.
static bool plan_everything(Generation *generation) {
  if (!plan_roots(generation, true)) return false;
  if (keep_roots(generation) && !doubled_pipeline(generation)) return true;
  Records *records = &generation->records;
  *records = (Records){.memory = records->memory, .folder = records->folder, .settings = records->settings};
  records_read(records);
  generation->specs = NULL;
  generation->fresh.count = 0;
  if (!plan_roots(generation, false)) return false;
  if (!keep_roots(generation))
    return problem_report(generation->problem, STATUS_MALFORMED, (Place){0},
                          "a spec was moved while it was being read");
  const char *doubled = doubled_pipeline(generation);
  return !doubled || report_doubled(generation, doubled);
}

// ---- One pipeline

static bool keep_wanted(Generation *generation) {
  for (uint32_t i = 0; i < generation->records.all.count; i++) {
    Record *record = generation->records.all.items[i];
    for (uint32_t at = 0; record->state == CURRENT && at < record->entries.count; at++) {
      Entry entry = record->entries.items[at];
      if (entry.kind != ENTRY_PIPELINE || strcmp(entry.subject, generation->wanted) != 0) continue;
      records_keep(&generation->records, record);
      return true;
    }
  }
  return false;
}

static const Module *wanted_module(const Generation *generation, uint32_t first_file) {
  for (uint32_t i = first_file; i < generation->specs->files.count; i++) {
    const Module *module = &generation->specs->files.items[i]->module;
    for (uint32_t at = 0; at < module->declarations.count; at++) {
      const Pipeline *pipeline = pipeline_at(generation, module, at);
      if (pipeline && !strcmp(pipeline->name, generation->wanted)) return module;
    }
  }
  return NULL;
}

static bool seems_to_declare(const Generation *generation, Root root) {
  Text text = {.memory = generation->memory};
  bool seems = false;
  if (disk_read(root.path, &text))
    for (const char *at = text.bytes; !seems && (at = strstr(at, "pipeline"));) {
      at += strlen("pipeline");
      at += strspn(at, " (\"'");
      seems = !strncmp(at, generation->wanted, strlen(generation->wanted));
    }
  text_clear(&text);
  return seems;
}

// The likely files are tried first. One that does not load is in the way only if no other has the pipeline.
static const Module *search_for_wanted(Generation *generation) {
  for (int likely = 1; likely >= 0; likely--)
    for (uint32_t i = 0; i < generation->roots.count; i++) {
      Root root = generation->roots.items[i];
      if (records_of_source(&generation->records, root.real_path)) continue;
      if (seems_to_declare(generation, root) != likely) continue;
      Problem problem = {.memory = generation->memory};
      uint32_t loaded = generation->specs ? generation->specs->files.count : 0;
      if (load_root(generation, root, &problem)) {
        const Module *module = wanted_module(generation, loaded);
        if (module) return module;
      } else {
        if (!generation->problem->status) *generation->problem = problem;
        generation->specs = NULL;
      }
    }
  return NULL;
}

static bool plan_wanted(Generation *generation) {
  if (keep_wanted(generation)) return true;
  const Module *module = search_for_wanted(generation);
  if (!module && generation->problem->status) return false;
  if (!module)
    return problem_report(generation->problem, STATUS_MALFORMED, (Place){0},
                          "no spec declares a pipeline named `%s`", generation->wanted);
  *generation->problem = (Problem){.memory = generation->memory};
  generation->emitter = emitter_new(&generation->specs->theory);
  Modules closure = emit_closure(generation->emitter, module);
  for (uint32_t i = 0; i < closure.count; i++)
    if (!plan_module(generation, closure.items[i])) return false;
  records_judge(&generation->records);
  return keep_wanted(generation);
}

bool generation_plan(Generation *generation) {
  return generation->wanted ? plan_wanted(generation) : plan_everything(generation);
}
