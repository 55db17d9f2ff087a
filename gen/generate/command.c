// `pyrosome gen`: writes the tables, drivers, certificates and Make fragments that build.mk goes on with.
#include "gen/check/check.h"
#include "gen/generate/generate.h"

static bool find_roots(Generation *generation) {
  Call *call = generation->call;
  if (!call_expand_folders(call)) return false;
  for (uint32_t i = 0; i < call->operands.count; i++) {
    Root root = {call->operands.items[i], disk_real_path(call->memory, call->operands.items[i])};
    if (!root.real_path) return disk_report(&call->problem, "read", root.path);
    PUSH(call->memory, generation->roots, root);
  }
  return true;
}

static uint64_t hash_settings(const Generation *generation) {
  const SpecOptions *options = &generation->call->spec_options;
  const uint64_t numbers[] = {disk_signature("/proc/self/exe"),
                              translator_templates_signature(generation->memory), generation->call->fuel,
                              options->instructions, options->megabytes};
  uint64_t hash = hash_bytes(0, numbers, sizeof numbers);
  const char *here = disk_real_path(generation->memory, ".");
  hash = hash_string(hash, here ? here : "");
  for (uint32_t i = 0; i < options->folders.count; i++) {
    const char *folder = disk_real_path(generation->memory, options->folders.items[i]);
    hash = hash_string(hash, folder ? folder : "");
  }
  return hash;
}

static bool prove_fresh(Generation *generation) {
  if (!generation->fresh.count) return true;
  Call *call = generation->call;
  Checker *checker = checker_new(call, generation->specs, generation->emitter, true);
  generation->bundles = (Bundles){.memory = generation->memory, .emitter = generation->emitter};
  Text line = {.memory = generation->memory};
  uint32_t failures = 0;
  for (uint32_t i = 0; i < generation->fresh.count; i++) {
    Record *record = generation->fresh.items[i];
    if (!call_option(call, "--quiet")) {
      Ids owed = emit_obligations(generation->emitter, record->module);
      text_format(&line, "prove %s (%u obligation%s)\n", record->stem, owed.count,
                  owed.count == 1 ? "" : "s");
      call_print(call, &line);
      memory_free(generation->memory, owed.items);
    }
    if (!check_module(checker, record->module))
      failures++;
    else if (!failures && !module_add_files(generation, record))
      return false;
  }
  return !failures || problem_report(generation->problem, STATUS_UNPROVED, (Place){0},
                                     "%u spec%s not verified, so no translator is built", failures,
                                     failures == 1 ? " is" : "s are");
}

static Status run_gen(Call *call) {
  const char *build = call_option(call, "--build");
  Generation generation = {.call = call,
                           .memory = call->memory,
                           .problem = &call->problem,
                           .build = build && *build ? build : "build",
                           .wanted = call_option(call, "--pipeline")};
  generation.records =
      (Records){.memory = call->memory, .folder = disk_join(call->memory, generation.build, "pyrosome-gen")};
  if (!find_roots(&generation)) return call->problem.status;
  generation.records.settings = hash_settings(&generation);
  records_read(&generation.records);
  if (generation_plan(&generation) && prove_fresh(&generation) && generation_commit(&generation))
    return STATUS_OK;
  generation_retract(&generation, &(Problem){.memory = call->memory});
  return call->problem.status;
}

const Command gen_command = {
    .name = "gen",
    .operands = "FILE...",
    .summary = "write the C tables, drivers and certificates that `make pipeline` checks\n"
               "A folder stands for the specs below it. Only what has changed is proved and written again.",
    .loads_specs = true,
    .options = {{"--build", "DIR", "write below DIR/pyrosome-gen (default: build)"},
                {"--pipeline", "NAME", "write only what this pipeline needs"},
                {"--quiet", NULL, "print only failures"}},
    .run = run_gen,
};
