// Lays out proofs.
#ifndef GEN_SHOW_PROOF_H
#define GEN_SHOW_PROOF_H

#include "gen/check/failure.h"
#include "gen/typeset/typeset.h"
#include "prove/chain.h"

// The chain's terms are over the phrase's metavariables.
void typeset_chain(Typesetter *page, LanguageId language, const Phrase *phrase, Chain chain);
// The proof of an obligation, from the steps that the kernel accepted.
void typeset_proof(Typesetter *page, ObligationId obligation, Steps steps);

// Why `check` would say "not ok", a line for each fact. The caller may free it.
char *failure_lines(Specs *specs, ObligationId obligation, const Attempt *attempt);

#endif
