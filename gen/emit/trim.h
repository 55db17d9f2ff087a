// Drops the steps of a proof that its conclusion does not rest on. A search takes many such.
#ifndef GEN_EMIT_TRIM_H
#define GEN_EMIT_TRIM_H

#include "rewrite/rewrite.h"

// The steps must prove the obligation. So does the result, which lasts as long as the kernel's memory.
// The kernel is left at the start of that proof.
Steps trim_proof(Kernel *kernel, ObligationId obligation, Steps steps);

#endif
