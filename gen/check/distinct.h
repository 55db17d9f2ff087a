// The check that a pipeline is not trivial. A pipeline's note "distinct" has as its phrases a group of
// programs that must stay apart.
#ifndef GEN_CHECK_DISTINCT_H
#define GEN_CHECK_DISTINCT_H

#include "prove/prove.h"

// False, with a problem, if two programs of a group are found equal at some stage. True proves nothing: it
// says that their normal forms differ, and that a short search did not join them.
bool prove_distinct(Prover *prover, const Pipeline *pipeline, Problem *problem);

#endif
