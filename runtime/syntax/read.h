// Reads a program in a language's concrete syntax, in linear time and at any depth.
#ifndef SYNTAX_READ_H
#define SYNTAX_READ_H

#include "notation/tree.h"
#include "syntax/grammar.h"
#include "syntax/numbered.h"

// Gives the tree that the prefix notation would, with every coercion in place, for a sort that starts
// with the former `wanted`. All is kept in the problem's memory.
INTERNAL bool syntax_read(const Grammar *grammar, const Source *source, RuleId wanted, RuleTree *program,
                          NumberedNames *numbered, Problem *problem);

#endif
