// The report's HTML, from top to bottom. Users' text reaches it only through the typesetter.
#include "base/version.h"
#include "gen/report/report.h"

#include <string.h>

static void add(Report *report, const char *html) { text_add(report->page.out, html); }

static void write_link(Report *report, Declaration declaration) {
  text_format(report->page.out, "<a href=#%s-%u>", declaration_word(declaration.kind), declaration.id);
  typeset_words(&report->page, declaration_name(report->page.theory, declaration));
  add(report, "</a>");
}

static void write_count(Report *report, uint32_t count, uint32_t failures) {
  const char *plural = count == 1 ? "" : "s";
  if (failures)
    text_format(report->page.out, "<span class='failed verdict'>%u of %u obligation%s not proved</span>",
                failures, count, plural);
  else
    text_format(report->page.out, "<span class=verdict>%u obligation%s proved</span>", count, plural);
}

static void write_head(Report *report, const char *title) {
  add(report,
      "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
      "<meta name=generator content='pyrosome " PYROSOME_VERSION "'>\n"
      "<meta name=viewport content='width=device-width, initial-scale=1'>\n"
      "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; img-src data:; "
      "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<link rel=icon href='data:,'>\n<title>");
  typeset_words(&report->page, title);
  text_format(report->page.out, "</title>\n<style>\n%s</style>\n<h1>", report_style);
  typeset_words(&report->page, title);
  add(report,
      "</h1>\n<nav><a href=#pipelines>Pipelines</a> <a href=#languages>Languages</a> "
      "<a href=#compilers>Compilers</a>\n"
      "<input hidden type=search id=search placeholder='Filter by name' aria-label='Filter by name'>\n"
      "<label hidden><input type=checkbox id=failures> only failures</label>\n"
      "<label hidden><input type=checkbox id=generated checked> generated rules</label></nav>\n");
}

static void write_summary(Report *report) {
  const Theory *theory = report->page.theory;
  if (report->stop) {
    add(report,
        "<p class='failed verdict'>Loading stopped at this error. The page has only what came before.</p>\n");
    typeset_part(&report->page, PART_FAILURE, "%s", report->stop);
  }
  add(report, "<p id=summary>");
  write_count(report, theory->obligations.count, report->failures.count);
  add(report, "</p>\n<ul id=unproved>\n");
  for (uint32_t i = 0; i < report->failures.count; i++) {
    ObligationId id = report->failures.items[i];
    text_format(report->page.out, "<li><a href=#obligation-%u>", id);
    typeset_words(&report->page, declaration_name(theory, obligation_owner(theory, id)));
    add(report, ": ");
    typeset_words(&report->page, theory_rule_name(theory, theory->kernel.obligations.items[id].rule));
    add(report, "</a>\n");
  }
  for (uint32_t id = 0; id < theory->pipelines.count; id++) {
    if (!report->collapses[id]) continue;
    add(report, "<li><span class='failed verdict'>Distinct programs come out the same</span> in ");
    write_link(report, (Declaration){DECLARED_PIPELINE, id});
  }
  add(report, "</ul>\n<p id=nothing hidden>Nothing matches.</p>\n");
}

static void tally(const Report *report, DeclarationKind kind, IdSet set, uint32_t *count,
                  uint32_t *failures) {
  for (uint32_t id = set_next(set, (IdSet){0}, 0); id != NO_ID; id = set_next(set, (IdSet){0}, id + 1)) {
    *count += report->accounts[kind][id].obligations.count;
    *failures += report->accounts[kind][id].failures;
  }
}

// Counts what a translator for these passes would rest on, each obligation once.
static void tally_passes(const Report *report, const Pipeline *pipeline, uint32_t *count,
                         uint32_t *failures) {
  const Kernel *kernel = &report->page.theory->kernel;
  IdSet languages = set_new(report->page.theory->memory, kernel->languages.count);
  IdSet compilers = set_new(report->page.theory->memory, kernel->compilers.count);
  for (uint32_t i = 0; i < pipeline->pass_count; i++) {
    const Compiler *pass = &kernel->compilers.items[pipeline->passes[i]];
    set_join(&compilers, pass->parts);
    set_join(&languages, kernel->languages.items[pass->source].parts);
    set_join(&languages, kernel->languages.items[pass->target].parts);
  }
  tally(report, DECLARED_LANGUAGE, languages, count, failures);
  tally(report, DECLARED_COMPILER, compilers, count, failures);
}

static void open_section(Report *report, Declaration declaration, uint32_t count, uint32_t failures) {
  const Theory *theory = report->page.theory;
  const char *word = declaration_word(declaration.kind);
  bool failed = failures || (declaration.kind == DECLARED_PIPELINE && report->collapses[declaration.id]);
  text_format(report->page.out, "<section id=%s-%u>\n<h3%s>%s <span>", word, declaration.id,
              failed ? " class=failed" : "", word);
  typeset_words(&report->page, declaration_name(theory, declaration));
  add(report, "</span> <small>");
  if (count) write_count(report, count, failures);
  add(report, "</small></h3>\n<p>");
  Position position = place_position(declaration_place(theory, declaration));
  typeset_words(&report->page, position.file);
  text_format(report->page.out, ":%u", position.line);
  Relations relations = relations_of(theory, declaration);
  for (const Relation *relation = relations.items; relation < relations.items + relations.count; relation++) {
    text_format(report->page.out, " &middot; %s ", relation->verb);
    for (uint32_t i = 0; i < relation->ids.count; i++) {
      if (i) add(report, ", ");
      write_link(report, (Declaration){relation->kind, relation->ids.items[i]});
    }
  }
  add(report, "</p>\n");
}

static bool has_distinct(const Pipeline *pipeline) {
  for (uint32_t i = 0; i < pipeline->notes.count; i++)
    if (!strcmp(pipeline->notes.items[i].topic, "distinct")) return true;
  return false;
}

static void write_pipeline(Report *report, uint32_t id) {
  const Pipeline *pipeline = &report->page.theory->pipelines.items[id];
  uint32_t count = 0, failures = 0;
  tally_passes(report, pipeline, &count, &failures);
  open_section(report, (Declaration){DECLARED_PIPELINE, id}, count, failures);
  if (report->collapses[id]) typeset_part(&report->page, PART_FAILURE, "%s", report->collapses[id]);
  if (!report->collapses[id] && has_distinct(pipeline))
    typeset_part(&report->page, PART_REMARK, "No two of its distinct programs were found equal.");
  report_draw_passes(report, pipeline->passes, pipeline->pass_count);
  add(report, "</section>\n");
}

static void write_obligation(Report *report, ObligationId id) {
  const Theory *theory = report->page.theory;
  Obligation owed = theory->kernel.obligations.items[id];
  const char *class = !owed.proved ? " class=failed open" : "";
  if (owed.proved && rule_is_generated(theory, owed.rule)) class = " class=generated";
  // An axiom is not proved. A language owes only that it makes sense.
  bool is_stated = owed.compiler == NO_ID && theory_statement(theory, owed.rule)->kind != RULE_LEMMA;
  const char *verdict = is_stated ? "well sorted" : "proved";
  text_format(report->page.out,
              "<details id=obligation-%u%s><summary><span class=verdict>%s</span> <span class=name>", id,
              class, owed.proved ? verdict : "not proved");
  typeset_words(&report->page, theory_rule_name(theory, owed.rule));
  text_format(report->page.out, "</span></summary>\n%s</details>\n", report->proofs[id]);
}

static void write_rules(Report *report, LanguageId id) {
  Language language = report->page.theory->kernel.languages.items[id];
  typeset_open(&report->page, PART_RULES);
  for (RuleId rule = language.first_rule; rule < language.first_rule + language.rule_count; rule++) {
    bool generated = rule_is_generated(report->page.theory, rule);
    if (generated) add(report, "<div class=generated>");
    typeset_rule(&report->page, rule);
    if (generated) add(report, "</div>");
  }
  typeset_close(&report->page, PART_RULES);
}

// A compiler that no other extends, and that no pipeline has, is in no other picture of passes.
static bool stands_alone(const Theory *theory, CompilerId id) {
  for (CompilerId other = id + 1; other < theory->compilers.count; other++)
    if (set_has(theory->kernel.compilers.items[other].parts, id)) return false;
  for (uint32_t i = 0; i < theory->pipelines.count; i++)
    for (uint32_t pass = 0; pass < theory->pipelines.items[i].pass_count; pass++)
      if (theory->pipelines.items[i].passes[pass] == id) return false;
  return true;
}

static void write_extension(Report *report, Declaration declaration) {
  const Account *account = &report->accounts[declaration.kind][declaration.id];
  open_section(report, declaration, account->obligations.count, account->failures);
  if (declaration.kind == DECLARED_LANGUAGE) {
    write_rules(report, declaration.id);
  } else {
    if (stands_alone(report->page.theory, declaration.id)) report_draw_passes(report, &declaration.id, 1);
    typeset_cases(&report->page, declaration.id);
  }
  add(report, "<div class=obligations>\n");
  for (uint32_t i = 0; i < account->obligations.count; i++)
    write_obligation(report, account->obligations.items[i]);
  add(report, "</div></section>\n");
}

static void write_extensions(Report *report, DeclarationKind kind, const char *heading, uint32_t count) {
  const char *word = declaration_word(kind);
  text_format(report->page.out, "<div class=overview><h2 id=%ss>%s</h2>\n", word, heading);
  if (count)
    text_format(report->page.out, "<p>Each %s extends those that it is joined to on its left.</p>\n", word);
  else
    add(report, "<p>There are none.</p>\n");
  report_draw_extensions(report, kind);
  add(report, "</div>\n");
  for (uint32_t id = 0; id < count; id++)
    if (kind == DECLARED_COMPILER || !language_is_join(report->page.theory, id))
      write_extension(report, (Declaration){kind, id});
}

void report_write(Report *report, const char *title) {
  const Theory *theory = report->page.theory;
  write_head(report, title);
  write_summary(report);
  add(report, "<div class=overview><h2 id=pipelines>Pipelines</h2>\n<p>");
  add(report, theory->pipelines.count
                  ? "Each part of a pass is joined to the extensions that it compiles, on its "
                    "left, and to those that it adds to the target, on its right."
                  : "There are none.");
  add(report, "</p></div>\n");
  for (uint32_t id = 0; id < theory->pipelines.count; id++) write_pipeline(report, id);
  write_extensions(report, DECLARED_LANGUAGE, "Languages", theory->languages.count);
  write_extensions(report, DECLARED_COMPILER, "Compilers", theory->compilers.count);
  text_format(report->page.out, "<script>\n%s</script>\n</html>\n", report_script);
}
