// What the report's pictures show.
#include "gen/report/picture.h"
#include "gen/report/report.h"

// Gives its number plus 1, as a Map holds it.
static uint32_t add_box(const Report *report, Picture *picture, Declaration declaration, uint32_t column) {
  PUSH(picture->memory, picture->boxes,
       (Box){.label = declaration_name(report->page.theory, declaration),
             .kind = declaration_word(declaration.kind),
             .id = declaration.id,
             .failed = report->accounts[declaration.kind][declaration.id].failures > 0,
             .column = column});
  return picture->boxes.count;
}

static void add_line(Picture *picture, uint32_t from, uint32_t to) {
  if (from && to) PUSH(picture->memory, picture->lines, (Line){from - 1, to - 1});
}

// Gives the box of each extension, by its id plus 1.
static Map add_stage(const Report *report, Picture *picture, LanguageId language, const char *title) {
  Ids parts =
      ids_of_set(picture->memory, report->page.theory->kernel.languages.items[language].parts, (IdSet){0});
  Map boxes = {0};
  for (uint32_t i = 0; i < parts.count; i++) {
    Declaration part = {DECLARED_LANGUAGE, parts.items[i]};
    map_put(picture->memory, &boxes, part.id + 1, add_box(report, picture, part, picture->titles.count));
  }
  PUSH(picture->memory, picture->titles, title);
  return boxes;
}

static void add_pass(const Report *report, Picture *picture, CompilerId pass, uint32_t column,
                     const Map *before, const Map *after) {
  const Theory *theory = report->page.theory;
  Ids parts = ids_of_set(picture->memory, theory->kernel.compilers.items[pass].parts, (IdSet){0});
  for (uint32_t i = 0; i < parts.count; i++) {
    Ids sources = compiler_own_sources(theory, parts.items[i]);
    Ids targets = compiler_own_targets(theory, parts.items[i]);
    if (!sources.count && !targets.count) continue;
    uint32_t box = add_box(report, picture, (Declaration){DECLARED_COMPILER, parts.items[i]}, column);
    for (uint32_t j = 0; j < sources.count; j++)
      add_line(picture, map_get(before, sources.items[j] + 1), box);
    for (uint32_t j = 0; j < targets.count; j++) add_line(picture, box, map_get(after, targets.items[j] + 1));
  }
}

void report_draw_passes(Report *report, const CompilerId *passes, uint32_t count) {
  const Theory *theory = report->page.theory;
  const Compiler *compilers = theory->kernel.compilers.items;
  Picture picture = {.memory = theory->memory};
  Map before = add_stage(report, &picture, compilers[passes[0]].source, "source");
  for (uint32_t i = 0; i < count; i++) {
    uint32_t column = picture.titles.count;
    PUSH(picture.memory, picture.titles, compiler_name(theory, passes[i]));
    // The next pass may accept more than this one makes.
    Map after = i + 1 < count ? add_stage(report, &picture, compilers[passes[i + 1]].source, "intermediate")
                              : add_stage(report, &picture, compilers[passes[i]].target, "target");
    add_pass(report, &picture, passes[i], column, &before, &after);
    before = after;
  }
  picture_draw(report->page.out, &picture, "The extensions of each stage and of each pass");
}

// Leaves out a base that comes with another.
static Ids nearest_bases(const Theory *theory, Declaration declaration) {
  Relations relations = relations_of(theory, declaration);
  if (!relations.count || relations.items[0].kind != declaration.kind) return (Ids){0};
  Ids bases = relations.items[0].ids, nearest = {0};
  if (declaration.kind == DECLARED_LANGUAGE) return languages_outermost(theory, bases);
  for (uint32_t i = 0; i < bases.count; i++) {
    bool implied = false;
    for (uint32_t j = 0; j < bases.count && !implied; j++)
      implied = bases.items[j] != bases.items[i] &&
                set_has(theory->kernel.compilers.items[bases.items[j]].parts, bases.items[i]);
    if (!implied) PUSH(theory->memory, nearest, bases.items[i]);
  }
  return nearest;
}

void report_draw_extensions(Report *report, DeclarationKind kind) {
  const Theory *theory = report->page.theory;
  Picture picture = {.memory = theory->memory};
  Map boxes = {0};
  uint32_t count = kind == DECLARED_LANGUAGE ? theory->languages.count : theory->compilers.count;
  for (uint32_t id = 0; id < count; id++) {
    if (kind == DECLARED_LANGUAGE && language_is_join(theory, id)) continue;
    uint32_t box = add_box(report, &picture, (Declaration){kind, id}, 0);
    map_put(picture.memory, &boxes, id + 1, box);
    Ids bases = nearest_bases(theory, (Declaration){kind, id});
    for (uint32_t i = 0; i < bases.count; i++) {
      uint32_t base = map_get(&boxes, bases.items[i] + 1);
      add_line(&picture, base, box);
      if (base && picture.boxes.items[base - 1].column >= picture.boxes.items[box - 1].column)
        picture.boxes.items[box - 1].column = picture.boxes.items[base - 1].column + 1;
    }
  }
  picture_draw(report->page.out, &picture, "What extends what");
}
