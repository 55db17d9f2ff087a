#include "theory/theory.h"

#include <string.h>

void theory_init(Theory *theory, Memory *memory) {
  *theory = (Theory){.memory = memory};
  kernel_init(&theory->kernel, memory);
}

static const char *owner_name(const Theory *theory, RuleId rule) {
  return theory->kernel.languages.items[theory->kernel.rules.items[rule].language].name;
}

// " (file:line:column)", or nothing.
static const char *where(Theory *theory, Place place) {
  if (!place.source) return "";
  Text text = {.memory = theory->memory};
  text_add(&text, " (");
  place_print(&text, place);
  text_add(&text, ")");
  return text.bytes;
}

static bool report_refusal(const Theory *theory, Place place, Problem *problem) {
  const Kernel *kernel = &theory->kernel;
  if (kernel->culprit == NO_ID)
    return problem_report(problem, STATUS_MALFORMED, place, "%s", kernel->refusal);
  return problem_report(problem, STATUS_MALFORMED, place, "%s: `%s` of %s", kernel->refusal,
                        theory_rule_name(theory, kernel->culprit), owner_name(theory, kernel->culprit));
}

static bool report_clash(Theory *theory, const LanguageId *bases, uint32_t count, Place place,
                         Problem *problem) {
  RuleId rule = theory->kernel.culprit;
  for (uint32_t i = 0; rule != NO_ID && i < count; i++) {
    RuleId other = kernel_find_rule(&theory->kernel, bases[i], theory_rule_name(theory, rule));
    if (other != NO_ID && other != rule)
      return problem_report(problem, STATUS_MALFORMED, place,
                            "two different rules are named `%s`: one from %s%s and one from %s%s",
                            theory_rule_name(theory, rule), owner_name(theory, other),
                            where(theory, theory->rules.items[other].place), owner_name(theory, rule),
                            where(theory, theory->rules.items[rule].place));
  }
  return report_refusal(theory, place, problem);
}

bool theory_open_language(Theory *theory, const char *name, const LanguageId *bases, uint32_t count,
                          Place place, Problem *problem) {
  if (!kernel_open_language(&theory->kernel, name, bases, count))
    return report_clash(theory, bases, count, place, problem);
  LanguageId id = theory->languages.count;
  LanguageInfo info = {place, memory_keep(theory->memory, bases, count * sizeof *bases), count,
                       set_new(theory->memory, id)};
  set_add(&info.ancestors, id);
  for (uint32_t i = 0; i < count; i++) set_join(&info.ancestors, theory->languages.items[bases[i]].ancestors);
  PUSH(theory->memory, theory->languages, info);
  return true;
}

bool theory_add_rule(Theory *theory, const char *name, Phrase phrase, Place place, const char *generator,
                     Problem *problem) {
  if (!kernel_add_rule(&theory->kernel, name, phrase.statement)) {
    RuleId other = theory->kernel.culprit;
    if (other == NO_ID) return report_refusal(theory, place, problem);
    return problem_report(problem, STATUS_MALFORMED, place, "there is already a rule named `%s`, from %s%s",
                          name, owner_name(theory, other), where(theory, theory->rules.items[other].place));
  }
  RuleInfo info = {.phrase = phrase, .place = place};
  if (generator) info.generator = text_keep(theory->memory, generator, strlen(generator));
  for (uint32_t i = 0; i < phrase.written_count; i++)
    info.written_bits[phrase.written[i] / 64] |= UINT64_C(1) << (phrase.written[i] % 64);
  PUSH(theory->memory, theory->rules, info);
  PUSH(theory->memory, theory->obligations, (ObligationInfo){.place = place});
  return true;
}

static bool report_disagreement(Theory *theory, const CompilerId *bases, uint32_t count, Place place,
                                Problem *problem) {
  const Kernel *kernel = &theory->kernel;
  uint32_t first = NO_ID;
  for (uint32_t i = 0; kernel->culprit != NO_ID && i < count; i++) {
    uint32_t at = kernel_find_case(kernel, bases[i], kernel->culprit);
    if (first == NO_ID) first = at;
    if (at == NO_ID || kernel->cases.items[at].image == kernel->cases.items[first].image) continue;
    return problem_report(problem, STATUS_MALFORMED, place,
                          "`%s` has two different cases: one in %s%s and one in %s%s",
                          theory_rule_name(theory, kernel->culprit),
                          kernel->compilers.items[kernel->cases.items[first].compiler].name,
                          where(theory, theory->cases.items[first]),
                          kernel->compilers.items[kernel->cases.items[at].compiler].name,
                          where(theory, theory->cases.items[at]));
  }
  return report_refusal(theory, place, problem);
}

bool theory_open_compiler(Theory *theory, const char *name, LanguageId source, LanguageId target,
                          const CompilerId *bases, uint32_t count, Place place, Problem *problem) {
  if (!kernel_open_compiler(&theory->kernel, name, source, target, bases, count))
    return report_disagreement(theory, bases, count, place, problem);
  CompilerInfo info = {place, memory_keep(theory->memory, bases, count * sizeof *bases), count};
  PUSH(theory->memory, theory->compilers, info);
  return true;
}

Term theory_generic(Theory *theory, RuleId rule) {
  Term args[MAX_ARITY];
  uint32_t arity = theory_statement(theory, rule)->arity;
  for (uint32_t i = 0; i < arity; i++) args[i] = term_variable(theory_terms(theory), i);
  return term_make(theory_terms(theory), rule, args, arity);
}

static bool report_missing_case(Theory *theory, RuleId rule, Problem *problem) {
  const Kernel *kernel = &theory->kernel;
  const Compiler *compiler = &kernel->compilers.items[kernel->open_compiler];
  const char *name = theory_rule_name(theory, rule);
  RuleId namesake = kernel_find_rule(kernel, compiler->target, name);
  return problem_report(problem, STATUS_MALFORMED, theory->compilers.items[kernel->open_compiler].place,
                        "%s has no case for `%s`%s, and %s", compiler->name, name,
                        where(theory, theory->rules.items[rule].place),
                        namesake == NO_ID ? "the target has no such rule"
                                          : "the target's rule of that name is another one");
}

bool theory_add_case(Theory *theory, RuleId rule, Term image, Place place, Problem *problem) {
  Kernel *kernel = &theory->kernel;
  CompilerId compiler = kernel->open_compiler;
  if (!image && compiler != NO_ID) {
    if (!kernel_in_scope(kernel, (Scope){kernel->compilers.items[compiler].target, NO_ID}, rule))
      return report_missing_case(theory, rule, problem);
    image = theory_generic(theory, rule);
    place = (Place){0};
  }
  if (kernel_add_case(kernel, rule, image)) {
    PUSH(theory->memory, theory->cases, place);
    return true;
  }
  uint32_t at = kernel->culprit == NO_ID ? NO_ID : kernel_find_case(kernel, compiler, rule);
  if (at == NO_ID) return report_refusal(theory, place, problem);
  return problem_report(
      problem, STATUS_MALFORMED, place, "`%s` already has a case, in %s%s", theory_rule_name(theory, rule),
      kernel->compilers.items[kernel->cases.items[at].compiler].name, where(theory, theory->cases.items[at]));
}

bool theory_close_compiler(Theory *theory, Problem *problem) {
  Kernel *kernel = &theory->kernel;
  CompilerId compiler = kernel->open_compiler;
  if (!kernel_close_compiler(kernel))
    return kernel->culprit == NO_ID ? report_refusal(theory, (Place){0}, problem)
                                    : report_missing_case(theory, kernel->culprit, problem);
  while (theory->obligations.count < kernel->obligations.count) {
    uint32_t at =
        kernel_find_case(kernel, compiler, kernel->obligations.items[theory->obligations.count].rule);
    Place place = at != NO_ID && theory->cases.items[at].source ? theory->cases.items[at]
                                                                : theory->compilers.items[compiler].place;
    PUSH(theory->memory, theory->obligations, (ObligationInfo){.place = place});
  }
  return true;
}

static bool report_gap(Theory *theory, const Pipeline *pipeline, Problem *problem) {
  const Kernel *kernel = &theory->kernel;
  for (uint32_t i = 1; kernel->culprit != NO_ID && i < pipeline->pass_count; i++) {
    const Compiler *first = &kernel->compilers.items[pipeline->passes[i - 1]],
                   *next = &kernel->compilers.items[pipeline->passes[i]];
    if (kernel_first_outside(kernel, first->target, next->source) == NO_ID) continue;
    Text missing = {.memory = theory->memory};
    IdSet emitted = kernel->languages.items[first->target].parts,
          compiled = kernel->languages.items[next->source].parts;
    for (LanguageId id = set_next(emitted, compiled, 0); id != NO_ID;
         id = set_next(emitted, compiled, id + 1))
      text_format(&missing, "%s`%s` of %s", missing.length ? ", " : "",
                  theory_rule_name(theory, kernel->languages.items[id].first_rule),
                  kernel->languages.items[id].name);
    return problem_report(problem, STATUS_MALFORMED, pipeline->place,
                          "the passes do not meet: the target of %s has what %s does not compile: %s",
                          first->name, next->name, text_string(&missing));
  }
  return report_refusal(theory, pipeline->place, problem);
}

bool theory_add_pipeline(Theory *theory, Pipeline pipeline, Problem *problem) {
  if (!pipeline.pass_count)
    return problem_report(problem, STATUS_MALFORMED, pipeline.place, "a pipeline needs at least one pass");
  if (!kernel_compose(&theory->kernel, pipeline.passes, pipeline.pass_count))
    return report_gap(theory, &pipeline, problem);
  pipeline.name = text_keep(theory->memory, pipeline.name, strlen(pipeline.name));
  pipeline.passes = memory_keep(theory->memory, pipeline.passes, pipeline.pass_count * sizeof(CompilerId));
  PUSH(theory->memory, theory->pipelines, pipeline);
  return true;
}

static uint32_t find_topic(const Theory *theory, const char *name) {
  for (uint32_t i = 0; i < theory->topics.count; i++)
    if (!strcmp(theory->notes.items[theory->topics.items[i].notes.items[0]].topic, name)) return i;
  return NO_ID;
}

void theory_add_note(Theory *theory, Note note) {
  uint32_t topic = find_topic(theory, note.topic);
  if (topic == NO_ID) {
    topic = theory->topics.count;
    PUSH(theory->memory, theory->topics, (Topic){0});
  }
  PUSH(theory->memory, theory->topics.items[topic].notes, theory->notes.count);
  PUSH(theory->memory, theory->notes, note);
}

const Note *theory_next_note(const Theory *theory, LanguageId language, const char *topic, uint32_t *cursor) {
  uint32_t found = find_topic(theory, topic);
  while (found != NO_ID && *cursor < theory->topics.items[found].notes.count) {
    const Note *note = &theory->notes.items[theory->topics.items[found].notes.items[(*cursor)++]];
    if (set_has(theory->languages.items[language].ancestors, note->language)) return note;
  }
  return NULL;
}

LanguageId pipeline_language(const Theory *theory, const Pipeline *pipeline, uint32_t stage) {
  const Compiler *compilers = theory->kernel.compilers.items;
  return stage ? compilers[pipeline->passes[stage - 1]].target : compilers[pipeline->passes[0]].source;
}

bool theory_translate(Theory *theory, CompilerId compiler, const Phrase *phrase, Phrase *translated) {
  *translated = *phrase;
  return kernel_translate_statement(&theory->kernel, compiler, &translated->statement);
}
