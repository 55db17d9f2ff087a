// Reduction orders on the written parts of expressions. A former ranks above those declared before it, and
// all that have arguments rank above the goal's constants, which rank above the theory's.
#ifndef COMPLETE_ORDER_H
#define COMPLETE_ORDER_H

#include "complete/store.h"

typedef enum {
  ORDER_WEIGHT, // Knuth and Bendix's, with every weight 1
  ORDER_PATH,   // the lexicographic path order
} OrderKind;

// Whether every instance of `left` is above that of `right`.
INTERNAL bool order_greater(Store *store, OrderKind kind, Expr left, Expr right);

#endif
