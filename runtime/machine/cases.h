// A compiler's cases as straight code, which builds each distinct subterm of an image once.
#ifndef MACHINE_CASES_H
#define MACHINE_CASES_H

#include "machine/machine.h"
#include "theory/subterms.h"

typedef struct {
  enum { OPERAND_ARGUMENT, OPERAND_PART, OPERAND_STEP } kind;
  uint32_t number;
} CaseOperand;

typedef struct {
  uint32_t head;         // the number of a part
  uint32_t first, count; // of its operands
} CaseStep;

// The parts are the image's formers and closed subterms, whose ids depend on how the specs were loaded. The
// steps do not, so cases that differ only in their parts share their code. The last step makes the image.
typedef struct {
  VECTOR(uint32_t) parts;
  VECTOR(CaseStep) steps;
  VECTOR(CaseOperand) operands;
  uint64_t fingerprint; // of the steps
} CasePlan;

typedef Term CaseBuilder(Terms *terms, const uint32_t *parts, const Term *args);

struct NativeCase {
  uint64_t fingerprint;
  CaseBuilder *build;
};

// An image that is closed, or is a metavariable, has no steps.
INTERNAL CasePlan case_plan(Terms *terms, Term image);
INTERNAL void case_plan_free(Memory *memory, CasePlan *plan);

// The generated code for a case, or NULL. It is given only if, on the case's own metavariables, it builds the
// very image that the kernel checked. It never looks into an argument, so then it does for any others.
INTERNAL CaseBuilder *case_builder(const Matchers *matchers, Kernel *kernel, const Case *given,
                                   const CasePlan *plan);

// What kernel_translate gives for a well-formed term. Cases with no generated code are instantiated as there.
// `images` starts empty, and gets the image of each subterm at that subterm's id.
INTERNAL Term cases_translate(const Matchers *matchers, Kernel *kernel, CompilerId compiler, Term term,
                              TermList *images);

#endif
