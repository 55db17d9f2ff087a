// Normal forms. If the language has equations that apply to every term of a sort, the rewriter goes over the
// machine's result. If it has one that no clause can stand for, the rewriter does all the work.
#include "machine/evaluation.h"

#include "notation/token.h"
#include "prove/wiring.h"

#include <inttypes.h>

typedef struct {
  Evaluation *evaluation;
  TermList numerals; // by number
  VECTOR(Value) waiting;
} ReadBack;

static Term numeral_term(ReadBack *back, uint64_t number) {
  const System *system = &back->evaluation->system;
  Terms *terms = theory_terms(system->theory);
  if (number > MAX_NUMERAL)
    memory_fail(system->memory, "a numeral in the normal form is past the limit of 10,000,000");
  while (back->numerals.count <= number) {
    Term next = back->numerals.count
                    ? term_make(terms, system->succ, &back->numerals.items[back->numerals.count - 1], 1)
                    : term_make(terms, system->zero, NULL, 0);
    PUSH(system->memory, back->numerals, next);
  }
  return back->numerals.items[number];
}

// The term for the value, or NO_TERM if it has fields and has not been read back. A node that has been keeps
// its term in place of its first field.
static Term known_term(ReadBack *back, Value value) {
  const System *system = &back->evaluation->system;
  if (value & VALUE_PACKED) return numeral_term(back, value_number(value));
  if (!value_offset(value))
    return term_make(theory_terms(system->theory), system_functor(system, value_functor(value))->former, NULL,
                     0);
  Value first = back->evaluation->machine.heap[value_offset(value)];
  if (value_functor(value) == FUNCTOR_OPAQUE)
    return term_variable(theory_terms(system->theory), (uint32_t)value_number(first));
  return !(first & VALUE_PACKED) && value_functor(first) == FUNCTOR_MOVED ? (Term)value_offset(first)
                                                                          : NO_TERM;
}

static Term read_back(Evaluation *evaluation, Value root) {
  const System *system = &evaluation->system;
  ReadBack back = {evaluation, {0}, {0}};
  PUSH(system->memory, back.waiting, root);
  while (back.waiting.count) {
    uint32_t height = back.waiting.count;
    Value value = back.waiting.items[height - 1];
    if (!known_term(&back, value)) {
      const Functor *functor = system_functor(system, value_functor(value));
      Value *fields = evaluation->machine.heap + value_offset(value);
      Term args[MAX_ARITY];
      for (uint32_t i = 0; i < functor->arity; i++)
        if (!(args[i] = known_term(&back, fields[i]))) PUSH(system->memory, back.waiting, fields[i]);
      if (back.waiting.count > height) continue;
      fields[0] = value_node(FUNCTOR_MOVED,
                             term_make(theory_terms(system->theory), functor->former, args, functor->arity));
    }
    back.waiting.count--;
  }
  return known_term(&back, root);
}

// Only the rewriter takes a premise of the program for a witness.
static bool premise_may_witness(const System *system, const Statement *program) {
  for (uint32_t i = 0; i < program->arity; i++)
    if (system->fates[theory_node(system->theory, program->premises[i]).head].functor) return true;
  return false;
}

typedef struct {
  Term *normal;
  Text *digits; // or NULL
} NormalFormRequest;

static bool normalize_program(Evaluation *evaluation, void *result) {
  const Statement *program = &evaluation->job->program.statement;
  const System *system = &evaluation->system;
  Machine *machine = &evaluation->machine;
  Term *normal = ((NormalFormRequest *)result)->normal;
  Text *digits = ((NormalFormRequest *)result)->digits;
  evaluation_start(evaluation);
  *normal = program->left;
  if (system->complete && !premise_may_witness(system, program)) {
    if (!machine_load(machine, &evaluation->code, program->left)) return evaluation_out_of_fuel(evaluation);
    Value value = machine_pop(machine);
    machine_stop(machine);
    if (digits && value & VALUE_PACKED && !program->arity && !system->leaves_sorts) {
      text_format(digits, "%" PRIu64, value_number(value));
      *normal = NO_TERM;
      return true;
    }
    *normal = read_back(evaluation, value);
    if (!system->leaves_sorts) return true;
  }
  evaluation_use_rewriter(evaluation, program, (uint64_t)machine->fuel);
  *normal = rewrite_normalize(evaluation->job->rewriter, *normal);
  return !rewriter_exhausted(evaluation->job->rewriter) || evaluation_out_of_fuel(evaluation);
}

// Rewriting does not see past the exchanges of a linear calculus. The prover's canonical forms do.
static bool normalize_linear(const MachineJob *job, LanguageId language, Term *normal, Problem *problem) {
  Prover *prover = prover_new(job->theory, job->rewriter);
  Budgets typing = {UINT32_MAX, DEFAULT_PROOF_BUDGET, DEFAULT_PROOF_BUDGET};
  bool typed =
      prover_show_claim(prover, (Scope){language, NO_ID}, job->program.statement, NULL, typing).stop ==
      STOP_PROVED;
  rewriter_restart(job->rewriter, job->fuel ? job->fuel : WIRING_FUEL);
  *normal = job->program.statement.left;
  if (typed && wiring_normalize(prover, normal, 1) == WIRING_DONE) return true;
  if (rewriter_exhausted(job->rewriter))
    return problem_report(problem, STATUS_UNPROVED, (Place){0}, "out of fuel; raise it with --fuel");
  return problem_report(
      problem, STATUS_UNPROVED, (Place){0},
      "past the limits for normalizing a linear program: %d variables at once, and %d nested steps",
      MAX_WIRES, WIRING_NESTING);
}

bool machine_serves(Theory *theory, LanguageId language) {
  Calculi calculi;
  calculi_of(theory, language, &calculi);
  return calculi_linear(&calculi) == NO_ID;
}

bool machine_normalize(const MachineJob *job, Term *normal, Problem *problem) {
  return evaluation_perform(job, PURPOSE_NORMALIZE, problem, normalize_program,
                            &(NormalFormRequest){normal, NULL});
}

bool machine_normalize_for_print(const MachineJob *job, Term *normal, Text *digits, Problem *problem) {
  LanguageId language = machine_language(job);
  if (!machine_serves(job->theory, language)) return normalize_linear(job, language, normal, problem);
  return evaluation_perform(job, PURPOSE_NORMALIZE, problem, normalize_program,
                            &(NormalFormRequest){normal, digits});
}
