// `pyrosome show`: languages, compilers, pipelines and single rules, as text or LaTeX.
#include "gen/command.h"
#include "gen/typeset/relations.h"
#include "gen/typeset/typeset.h"

#include <string.h>

typedef struct {
  Typesetter page;
  bool all;
  IdSet shown[DECLARED_NOTE]; // of each kind
  uint32_t headings;
} Show;

static void show_relation(Show *show, Relation relation) {
  Typesetter *page = &show->page;
  typeset_open(page, PART_REMARK);
  typeset_words(page, relation.verb);
  for (uint32_t i = 0; i < relation.ids.count; i++) {
    typeset_words(page, i ? ", " : " ");
    typeset_words(page, declaration_name(page->theory, (Declaration){relation.kind, relation.ids.items[i]}));
  }
  typeset_close(page, PART_REMARK);
}

static void show_heading(Show *show, Declaration declaration) {
  if (show->headings++) text_add(show->page.out, "\n");
  typeset_part(&show->page, PART_HEADING, "%s %s", declaration_word(declaration.kind),
               declaration_name(show->page.theory, declaration));
}

static void mention_hidden(Show *show, uint32_t count, const char *one, const char *many) {
  if (!count) return;
  text_add(show->page.out, "\n");
  typeset_part(&show->page, PART_REMARK, "(%u %s; see --generated)", count, count == 1 ? one : many);
}

static void show_program_sort(Show *show, const Pipeline *pipeline) {
  Typesetter *page = &show->page;
  typeset_open(page, PART_REMARK);
  typeset_words(page, "program ");
  Formula sort = formula_new(page->theory, pipeline_language(page->theory, pipeline, 0), &pipeline->program,
                             page->inferred);
  formula_add_term(&sort, pipeline->program.statement.left);
  typeset_formula(page, PART_PLAIN, &sort);
  typeset_close(page, PART_REMARK);
}

// Only what it declares itself, and only once.
static void show_own(Show *show, Declaration declaration) {
  const Theory *theory = show->page.theory;
  if (set_has(show->shown[declaration.kind], declaration.id)) return;
  if (declaration.kind == DECLARED_LANGUAGE && language_is_join(theory, declaration.id)) return;
  set_add(&show->shown[declaration.kind], declaration.id);
  show_heading(show, declaration);
  Relations relations = relations_of(theory, declaration);
  for (uint32_t i = 0; i < relations.count; i++) show_relation(show, relations.items[i]);
  if (declaration.kind == DECLARED_LANGUAGE)
    mention_hidden(show, typeset_rules(&show->page, declaration.id), "generated rule", "generated rules");
  else if (declaration.kind == DECLARED_COMPILER)
    mention_hidden(show, typeset_cases(&show->page, declaration.id), "former maps to itself",
                   "formers map to themselves");
  else
    show_program_sort(show, &theory->pipelines.items[declaration.id]);
}

static void show_each(Show *show, DeclarationKind kind, IdSet set) {
  Ids ids = ids_of_set(show->page.theory->memory, set, (IdSet){0});
  for (uint32_t i = 0; i < ids.count; i++) show_own(show, (Declaration){kind, ids.items[i]});
}

static void show_stages(Show *show, const Pipeline *pipeline) {
  const Theory *theory = show->page.theory;
  for (uint32_t stage = 0; stage <= pipeline->pass_count; stage++) {
    show_each(show, DECLARED_LANGUAGE,
              theory->languages.items[pipeline_language(theory, pipeline, stage)].ancestors);
    if (stage)
      show_each(show, DECLARED_COMPILER, theory->kernel.compilers.items[pipeline->passes[stage - 1]].parts);
  }
}

// A language or a compiler that only joins others would be an empty page without them.
static void show_declaration(Show *show, Declaration declaration) {
  const Theory *theory = show->page.theory;
  uint32_t id = declaration.id;
  if (declaration.kind == DECLARED_LANGUAGE && (show->all || !theory->kernel.languages.items[id].rule_count))
    show_each(show, DECLARED_LANGUAGE, theory->languages.items[id].ancestors);
  if (declaration.kind == DECLARED_COMPILER && (show->all || !compiler_own_sources(theory, id).count))
    show_each(show, DECLARED_COMPILER, theory->kernel.compilers.items[id].parts);
  show_own(show, declaration);
  if (declaration.kind == DECLARED_PIPELINE && show->all) show_stages(show, &theory->pipelines.items[id]);
}

static void show_file(Show *show, const Module *module) {
  for (uint32_t i = 0; i < module->declarations.count; i++) {
    Declaration declaration = module->declarations.items[i];
    bool is_join =
        declaration.kind == DECLARED_LANGUAGE && language_is_join(show->page.theory, declaration.id);
    if (declaration.kind != DECLARED_NOTE && !is_join) show_declaration(show, declaration);
  }
}

static bool show_declarations_named(Show *show, const char *name) {
  const Theory *theory = show->page.theory;
  const uint32_t counts[] = {theory->languages.count, theory->compilers.count, theory->pipelines.count};
  bool found = false;
  for (DeclarationKind kind = DECLARED_LANGUAGE; kind < DECLARED_NOTE; kind++)
    for (uint32_t id = 0; id < counts[kind]; id++)
      if (!strcmp(declaration_name(theory, (Declaration){kind, id}), name)) {
        show_declaration(show, (Declaration){kind, id});
        found = true;
      }
  return found;
}

static bool show_rules_named(Show *show, const char *name) {
  const Theory *theory = show->page.theory;
  bool found = false;
  for (RuleId rule = 0; rule < theory->rules.count; rule++) {
    if (strcmp(theory_rule_name(theory, rule), name) != 0) continue;
    show_heading(show, (Declaration){DECLARED_LANGUAGE, theory->kernel.rules.items[rule].language});
    typeset_open(&show->page, PART_RULES);
    typeset_rule(&show->page, rule);
    typeset_close(&show->page, PART_RULES);
    found = true;
  }
  return found;
}

static Status run_show(Call *call) {
  const SpecFile *file;
  Specs *specs = call_load(call, 1, &file);
  if (!specs) return call->problem.status;
  Theory *theory = &specs->theory;
  Text out = {.memory = call->memory};
  Show show = {.page = {.out = &out,
                        .markup = call_option(call, "--latex") ? &latex_markup : &text_markup,
                        .theory = theory,
                        .inferred = call_option(call, "--inferred"),
                        .generated = call_option(call, "--generated")},
               .all = call_option(call, "--all"),
               .shown = {set_new(call->memory, theory->languages.count),
                         set_new(call->memory, theory->compilers.count),
                         set_new(call->memory, theory->pipelines.count)}};
  typeset_open(&show.page, PART_PAGE);
  if (call->operands.count == 1) show_file(&show, &file->module);
  for (uint32_t i = 1; i < call->operands.count; i++) {
    const char *name = call->operands.items[i];
    if (show_declarations_named(&show, name) || show_rules_named(&show, name)) continue;
    problem_report(&call->problem, STATUS_MALFORMED, (Place){0},
                   "no language, compiler, pipeline or rule is named `%s` in %s or what it requires", name,
                   file->source->name);
    return STATUS_MALFORMED;
  }
  if (!show.headings) {
    problem_report(&call->problem, STATUS_MALFORMED, (Place){0},
                   "%s declares nothing itself: name a language or a compiler after it", file->source->name);
    return STATUS_MALFORMED;
  }
  typeset_close(&show.page, PART_PAGE);
  call_print(call, &out);
  return STATUS_OK;
}

const Command show_command = {
    .name = "show",
    .operands = "FILE [NAME...]",
    .summary = "print what a spec declares, or the languages, compilers and rules with these names",
    .loads_specs = true,
    .options = {{"--all", NULL, "also print all that they extend"},
                {"--generated", NULL, "also print generated rules, and the formers that map to themselves"},
                {"--inferred", NULL, "print the inferred arguments"},
                {"--latex", NULL, "print a LaTeX document"}},
    .run = run_show,
};
