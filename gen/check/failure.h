// The wording of an obligation, and of a failure to prove one, in TAP.
#ifndef GEN_CHECK_FAILURE_H
#define GEN_CHECK_FAILURE_H

#include "gen/spec/spec.h"
#include "prove/prove.h"

// `compiler: rule` or `language: rule`, not escaped.
void obligation_title(Text *out, const Theory *theory, ObligationId id);
// Like prove_obligation, but it looks for a counterexample before the last rung gets its whole budget.
Attempt prove_or_refute(Specs *specs, Prover *prover, ObligationId id, uint64_t budget);
// The YAML block that follows `not ok`, from `  ---` to `  ...`. It ends the kernel's open proof.
void failure_print(Text *out, Specs *specs, ObligationId id, const Attempt *attempt);
// The same for any other check.
void failure_print_problem(Text *out, const Problem *problem);
// Text that stays text in a TAP line: it can start no directive and no further line.
void tap_add_text(Text *out, const char *text);

#endif
