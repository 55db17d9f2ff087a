#include "machine/machine.h"

#include <inttypes.h>

static Term normalized_premise(void *state, uint32_t number) {
  return ((const Statement *)state)->premises[number];
}

bool machine_normalize(const MachineJob *job, Term *normal, Problem *problem) {
  Statement program = job->program.statement;
  uint64_t fuel = job->fuel ? job->fuel : DEFAULT_MACHINE_FUEL;
  Scope scope = {pipeline_language(job->theory, job->pipeline, job->stage), NO_ID};
  rewriter_compute(job->rewriter, scope, (Variables){program.arity, normalized_premise, &program}, fuel);
  *normal = rewrite_normalize(job->rewriter, program.left);
  return !rewriter_exhausted(job->rewriter) ||
         problem_report(problem, STATUS_UNPROVED, (Place){0}, "out of fuel after %" PRIu64 " steps", fuel);
}
