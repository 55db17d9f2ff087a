// What running and normalizing share: the code for a job, a machine, and the memory of both.
#ifndef MACHINE_EVALUATION_H
#define MACHINE_EVALUATION_H

#include "machine/code.h"
#include "machine/machine.h"

typedef struct {
  const MachineJob *job;
  Problem *problem;
  Memory memory;
  System system;
  Code code;
  Machine machine;
} Evaluation;

static inline LanguageId machine_language(const MachineJob *job) {
  return job->pipeline ? pipeline_language(job->theory, job->pipeline, job->stage) : job->language;
}

// Compiles the language of the job, does the work, and frees what that took, whatever becomes of it.
INTERNAL bool evaluation_perform(const MachineJob *job, Purpose purpose, Problem *problem,
                                 bool (*work)(Evaluation *evaluation, void *result), void *result);
// Compiles the functors that the work has added, and starts the machine.
INTERNAL void evaluation_start(Evaluation *evaluation);
// Reports it, and returns false.
INTERNAL bool evaluation_out_of_fuel(const Evaluation *evaluation);
// Has the job's rewriter compute in the job's language, under the premises of this statement.
INTERNAL void evaluation_use_rewriter(const Evaluation *evaluation, const Statement *premises, uint64_t fuel);

#endif
