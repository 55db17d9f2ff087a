// Filling the metavariables of an open program. The kernel checks the whole afterwards.
#include "translator/program.h"

#include <string.h>

typedef struct {
  Workshop *workshop;
  Term premises[MAX_ARITY];
  const char *names[MAX_ARITY];
  uint32_t count;
} Linker;

// The linked program's metavariable of this name, which is declared if it is new.
static bool join_metavariable(Linker *linker, const char *name, Term sort, Place place, Term *variable) {
  uint32_t at = 0;
  while (at < linker->count && strcmp(linker->names[at], name) != 0) at++;
  if (at == MAX_ARITY)
    return problem_report(linker->workshop->problem, STATUS_UNPROVED, place,
                          "the linked program is past the limit of 255 metavariables");
  if (at == linker->count) {
    linker->premises[linker->count] = sort;
    linker->names[linker->count++] = name;
  }
  *variable = term_variable(theory_terms(linker->workshop->theory), at);
  return true;
}

static bool read_fill(Linker *linker, Dialect dialect, const Source *source, Term sort, Program *program,
                      Term *value) {
  Terms *terms = theory_terms(linker->workshop->theory);
  dialect.any_sort = false;
  dialect.sort =
      (Phrase){{RULE_EQUATION, linker->count, linker->premises, sort, sort, NO_TERM}, .names = linker->names};
  Program fill = {.names = program->names};
  if (!program_read(linker->workshop, &dialect, source, &fill)) return false;
  program->names = fill.names;
  const Statement *open = &fill.phrase.statement;
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < open->arity; i++)
    if (!join_metavariable(linker, fill.phrase.names[i], term_instantiate(terms, open->premises[i], args),
                           (Place){source, 0, 0}, &args[i]))
      return false;
  *value = term_instantiate(terms, open->left, args);
  return true;
}

bool program_fill(Workshop *workshop, const Dialect *dialect, const Source *const *fills, Program *program) {
  Linker linker = {.workshop = workshop};
  Terms *terms = theory_terms(workshop->theory);
  Statement open = program->phrase.statement;
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < open.arity; i++) {
    Term sort = term_instantiate(terms, open.premises[i], args);
    if (fills[i] ? !read_fill(&linker, *dialect, fills[i], sort, program, &args[i])
                 : !join_metavariable(&linker, program->phrase.names[i], sort, (Place){0}, &args[i]))
      return false;
  }
  Term linked = term_instantiate(terms, open.left, args);
  program->phrase = (Phrase){
      {RULE_EQUATION, linker.count, memory_keep(terms->memory, linker.premises, linker.count * sizeof(Term)),
       linked, linked, term_instantiate(terms, open.sort, args)},
      .names = memory_keep(terms->memory, linker.names, linker.count * sizeof *linker.names)};
  return true;
}
