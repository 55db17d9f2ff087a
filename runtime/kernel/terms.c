#include "kernel/terms.h"

#include <string.h>

// A pattern this small is walked as a tree, by recursion.
enum { SMALL_PATTERN = 256 };

typedef struct TermSlot {
  uint32_t hash;
  Term term;
} TermSlot;

static void *zeroed(Memory *memory, size_t bytes) {
  return memset(memory_resize(memory, NULL, bytes), 0, bytes);
}

static uint32_t mix(uint32_t hash, uint32_t word) {
  return (uint32_t)(((hash ^ word) * UINT64_C(0x9E3779B97F4A7C15)) >> 32);
}

static struct MapEntry *map_entry(const Map *map, uint32_t key) {
  uint32_t mask = map->capacity - 1, at = mix(0, key) & mask;
  while (map->entries[at].key && map->entries[at].key != key) at = (at + 1) & mask;
  return &map->entries[at];
}

uint32_t map_get(const Map *map, uint32_t key) { return map->count ? map_entry(map, key)->value : 0; }

void map_put(Memory *memory, Map *map, uint32_t key, uint32_t value) {
  if (map->count >= map->capacity / 2) {
    Map grown = {NULL, map->count, map->capacity ? map->capacity * 2 : 64};
    grown.entries = zeroed(memory, grown.capacity * sizeof *grown.entries);
    for (uint32_t i = 0; i < map->capacity; i++)
      if (map->entries[i].key) *map_entry(&grown, map->entries[i].key) = map->entries[i];
    memory_free(memory, map->entries);
    *map = grown;
  }
  struct MapEntry *entry = map_entry(map, key);
  map->count += !entry->key;
  *entry = (struct MapEntry){key, value};
}

void map_clear(Memory *memory, Map *map) {
  memory_free(memory, map->entries);
  *map = (Map){0};
}

static void grow_slots(Terms *terms) {
  uint32_t count = terms->slot_count ? terms->slot_count * 2 : 1024;
  TermSlot *slots = zeroed(terms->memory, count * sizeof *slots);
  for (uint32_t i = 0; i < terms->slot_count; i++) {
    if (!terms->slots[i].term) continue;
    uint32_t at = terms->slots[i].hash & (count - 1);
    while (slots[at].term) at = (at + 1) & (count - 1);
    slots[at] = terms->slots[i];
  }
  memory_free(terms->memory, terms->slots);
  terms->slots = slots;
  terms->slot_count = count;
  if (terms->nodes.count) return;
  PUSH(terms->memory, terms->first_parents, NO_TERM);
  PUSH(terms->memory, terms->nodes, (Node){0}); // NO_TERM
}

static Term add_node(Terms *terms, uint32_t head, const Term *args, uint32_t arity) {
  if (terms->nodes.count >= MAX_TERMS) memory_fail(terms->memory, "past the limit of 200,000,000 terms");
  uint32_t size = 1, bound = head >= FIRST_VARIABLE ? head - FIRST_VARIABLE + 1 : 0;
  for (uint32_t i = 0; i < arity; i++) {
    Node arg = term_node(terms, args[i]);
    size += arg.size;
    if (arg.variable_bound > bound) bound = arg.variable_bound;
  }
  Node node = {.args = memory_keep(terms->memory, args, arity * sizeof *args),
               .head = head,
               .variable_bound = bound,
               .arity = (uint16_t)arity,
               .size = size < UINT16_MAX ? (uint16_t)size : UINT16_MAX};
  PUSH(terms->memory, terms->first_parents, NO_TERM);
  PUSH(terms->memory, terms->nodes, node);
  return terms->nodes.count - 1;
}

static bool node_is(Node node, uint32_t head, const Term *args, uint32_t arity) {
  if (node.head != head || node.arity != arity) return false;
  for (uint32_t i = 0; i < arity; i++)
    if (node.args[i] != args[i]) return false;
  return true;
}

static Term make_hashed(Terms *terms, uint32_t head, const Term *args, uint32_t arity) {
  uint32_t hash = mix(0, head), mask = terms->slot_count - 1;
  for (uint32_t i = 0; i < arity; i++) hash = mix(hash, args[i]);
  for (uint32_t at = hash & mask;; at = (at + 1) & mask) {
    TermSlot *slot = &terms->slots[at];
    terms->slots_used += !slot->term;
    if (!slot->term) *slot = (TermSlot){hash, add_node(terms, head, args, arity)};
    if (slot->hash != hash) continue; // which saves a look at the node
    if (node_is(term_node(terms, slot->term), head, args, arity)) return slot->term;
  }
}

// Most terms are the first parent of a recent term, so this finds them in the cache.
Term term_make(Terms *terms, uint32_t head, const Term *args, uint32_t arity) {
  if (arity > MAX_ARITY) memory_fail(terms->memory, "past the limit of 255 arguments");
  if (terms->slots_used >= terms->slot_count / 4 * 3) grow_slots(terms);
  Term latest = NO_TERM;
  for (uint32_t i = 0; i < arity; i++)
    if (args[i] > latest) latest = args[i];
  Term first = terms->first_parents.items[latest];
  if (!first) {
    first = add_node(terms, head, args, arity);
    return terms->first_parents.items[latest] = first;
  }
  return node_is(term_node(terms, first), head, args, arity) ? first : make_hashed(terms, head, args, arity);
}

Term term_rebuild(Terms *terms, Term root, Map *images, TermRebuilder *rebuild, void *state) {
  VECTOR(Term) pending = {0};
  PUSH(terms->memory, pending, root);
  while (pending.count) {
    uint32_t height = pending.count;
    Term term = pending.items[height - 1], args[MAX_ARITY];
    if (!map_get(images, term)) {
      Node node = term_node(terms, term);
      for (uint32_t i = 0; i < node.arity; i++) {
        args[i] = map_get(images, node.args[i]);
        if (!args[i]) PUSH(terms->memory, pending, node.args[i]);
      }
      if (pending.count > height) continue;
      Term image = rebuild(state, term, args);
      if (!image) break;
      map_put(terms->memory, images, term, image);
    }
    pending.count--;
  }
  memory_free(terms->memory, pending.items);
  return map_get(images, root);
}

typedef struct {
  Terms *terms;
  const Term *args;
} Instance;

static Term instantiate_node(void *state, Term pattern, const Term *images) {
  const Instance *instance = state;
  Node node = term_node(instance->terms, pattern);
  if (node_is_variable(node)) return instance->args[node.head - FIRST_VARIABLE];
  return term_make(instance->terms, node.head, images, node.arity);
}

Term term_instantiate(Terms *terms, Term pattern, const Term *args) {
  Node node = term_node(terms, pattern);
  if (!node.variable_bound) return pattern;
  if (node_is_variable(node)) return args[node.head - FIRST_VARIABLE];
  if (node.size <= SMALL_PATTERN) {
    Term images[MAX_ARITY];
    for (uint32_t i = 0; i < node.arity; i++) images[i] = term_instantiate(terms, node.args[i], args);
    return term_make(terms, node.head, images, node.arity);
  }
  Map images = {0};
  Term result = term_rebuild(terms, pattern, &images, instantiate_node, &(Instance){terms, args});
  map_clear(terms->memory, &images);
  return result;
}
