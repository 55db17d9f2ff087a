#include "machine/evaluation.h"

#include <inttypes.h>

static uint64_t fuel_for(const MachineJob *job) { return job->fuel ? job->fuel : DEFAULT_MACHINE_FUEL; }

bool evaluation_perform(const MachineJob *job, Purpose purpose, Problem *problem,
                        bool (*work)(Evaluation *evaluation, void *result), void *result) {
  Memory *shared = job->theory->memory;
  Evaluation *evaluation = memory_resize(shared, NULL, sizeof *evaluation);
  jmp_buf here, *outer = shared->escape;
  *evaluation = (Evaluation){job, problem, {.escape = &here}, .code = {&evaluation->system, .slack = 0}};
  if (shared->fail_at > shared->allocations)
    evaluation->memory.fail_at = shared->fail_at - shared->allocations;
  shared->escape = &here;
  if (setjmp(here)) {
    const char *failure = evaluation->memory.failure ? evaluation->memory.failure : shared->failure;
    memory_release(&evaluation->memory);
    shared->escape = outer;
    memory_fail(shared, failure);
  }
  system_build(&evaluation->system, &evaluation->memory, job->theory, job->rewriter, machine_language(job),
               purpose);
  code_compile(&evaluation->code);
  code_attach(&evaluation->code, job->matchers);
  bool done = work(evaluation, result);
  shared->escape = outer;
  memory_release(&evaluation->memory);
  memory_free(shared, evaluation);
  return done;
}

void evaluation_start(Evaluation *evaluation) {
  Code *code = &evaluation->code;
  code_compile(code);
  // The stack is checked at the start of a frame, and the heap before all that a routine allocates.
  machine_init(&evaluation->machine, &evaluation->memory, code->routines.items, 2 * code->slack,
               evaluation->system.remembers);
  uint64_t fuel = fuel_for(evaluation->job);
  evaluation->machine.fuel = fuel > INT64_MAX ? INT64_MAX : (int64_t)fuel;
}

bool evaluation_out_of_fuel(const Evaluation *evaluation) {
  return problem_report(evaluation->problem, STATUS_UNPROVED, (Place){0},
                        "out of fuel after %" PRIu64 " steps; --fuel allows more", fuel_for(evaluation->job));
}

void evaluation_use_rewriter(const Evaluation *evaluation, const Statement *premises, uint64_t fuel) {
  rewriter_compute(evaluation->job->rewriter, (Scope){evaluation->system.language, NO_ID},
                   variables_of(premises), fuel);
}
