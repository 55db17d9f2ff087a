// Reads the prefix notation. Trees are kept in the problem's memory.
#ifndef NOTATION_PARSE_H
#define NOTATION_PARSE_H

#include "notation/tree.h"

// A rule of any kind, or a program. The elaborator says if its shape is wrong for its kind.
INTERNAL bool parse_rule(const Source *source, RuleTree *rule, Problem *problem);
INTERNAL bool parse_case(const Source *source, CaseTree *written, Problem *problem);
INTERNAL bool parse_term(const Source *source, const Tree **term, Problem *problem);

#endif
