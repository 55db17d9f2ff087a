// Terms and rules as they were written, before names are resolved and arguments inferred.
#ifndef NOTATION_TREE_H
#define NOTATION_TREE_H

#include "base/problem.h"
#include "kernel/terms.h"

typedef enum {
  TREE_NAME,         // name children...      a variable, or a former and its written arguments
  TREE_GIVEN,        // {name := child}       an inferred argument; stands among a TREE_NAME's children
  TREE_HOLE,         // _
  TREE_NUMERAL,      // number
  TREE_ASCRIPTION,   // (child : child)
  TREE_BINDER,       // (name. child)         `x y. e` is two of them, x outermost
  TREE_SUBSTITUTION, // name{children}
  TREE_ABBREVIATION, // the abbreviation with this number, counted from 0 in RuleTree.abbreviations
  TREE_FORMER, // rule `number` with a child for every premise, holes for those to infer; not parsed from text
  TREE_SHAPE,  // pieces of concrete syntax; only inside runtime/syntax
} TreeKind;

// Trees nest as deep as programs do, so nothing may walk one by recursion.
typedef struct Tree {
  TreeKind kind;
  uint32_t number;
  const char *name;
  struct Tree *child, *sibling; // the first child, and the parent's next
  Place place;                  // all of it
} Tree;

// `A B : ty` is two premises that share one tree.
typedef struct {
  const char *name;
  Place place;
  const Tree *sort; // NULL to infer it
} PremiseTree;

// premises |- abbreviations left [= right] [: sort]
typedef struct {
  VECTOR(PremiseTree) premises;
  VECTOR(const Tree *)
  abbreviations; // `@1 := term;` each elaborated once, alone, and may use those before it
  const Tree *left, *right, *sort;
  Place place;
} RuleTree;

// former names... => image
typedef struct {
  const Tree *pattern, *image;
} CaseTree;

#endif
