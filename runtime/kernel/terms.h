// Hash-consed terms. A term carries all its arguments, and two terms are the same exactly when their ids are.
// Sorts are terms too. An argument's id is always below its parent's.
#ifndef KERNEL_TERMS_H
#define KERNEL_TERMS_H

#include "kernel/memory.h"

typedef uint32_t Term;
typedef uint32_t RuleId;
enum { NO_TERM = 0, MAX_ARITY = 255, MAX_TERMS = 200000000 };

// A head below this is a rule. From here on it is a metavariable, numbered by its premise.
#define FIRST_VARIABLE UINT32_C(0x80000000)

typedef struct {
  const Term *args; // never moves
  uint32_t head;
  uint32_t variable_bound; // above the number of every metavariable inside; 0 for a closed term
  Term sort;               // kernel_sort_of's cache
  uint16_t arity;
  uint16_t size; // as a tree, or UINT16_MAX if more
} Node;

// Starts as all zeros, but for `memory`.
typedef struct {
  Memory *memory;
  VECTOR(Node) nodes;
  // For each term, the first of those whose latest argument it is. Only the others are hashed into `slots`.
  VECTOR(Term) first_parents;
  struct TermSlot *slots;
  uint32_t slot_count, slots_used;
} Terms;

// A hash table from keys that are not 0 to values; a missing key gives 0. Empty when all zeros.
typedef struct {
  struct MapEntry {
    uint32_t key, value;
  } * entries;
  uint32_t count, capacity;
} Map;

INTERNAL uint32_t map_get(const Map *map, uint32_t key);
INTERNAL void map_put(Memory *memory, Map *map, uint32_t key, uint32_t value);
INTERNAL void map_clear(Memory *memory, Map *map);

INTERNAL Term term_make(Terms *terms, uint32_t head, const Term *args, uint32_t arity);
static inline Node term_node(const Terms *terms, Term term) { return terms->nodes.items[term]; }
static inline bool node_is_variable(Node node) { return node.head >= FIRST_VARIABLE; }
static inline Term term_variable(Terms *terms, uint32_t number) {
  return term_make(terms, FIRST_VARIABLE + number, NULL, 0);
}

// Gives the image of a term from the images of its arguments, or NO_TERM to give up.
typedef Term TermRebuilder(void *state, Term term, const Term *images);
// Rebuilds from the leaves up, at any depth, once for each distinct subterm that `images` does not yet hold.
INTERNAL Term term_rebuild(Terms *terms, Term root, Map *images, TermRebuilder *rebuild, void *state);
// Replaces metavariable i by args[i]. There must be one for each metavariable in the pattern.
INTERNAL Term term_instantiate(Terms *terms, Term pattern, const Term *args);

#endif
