// The steps that joined two classes of equal terms are the edges of a forest, so one path leads from a term
// to any that equals it. The arguments of a congruence were joined by earlier edges, so expanding it ends.
#include "prove/chain.h"

#include <string.h>

// Bounds the terms made and the edges walked for one chain.
enum { CHAIN_EFFORT = 1000000 };

// A congruence has NO_ID for its rule.
typedef struct {
  Term from, to;
  RuleId rule;
  bool backward;
} ChainEdge;

typedef VECTOR(ChainEdge) ChainEdges;

// A subterm on its way along a path.
typedef struct {
  Term current;
  uint32_t floor;    // its edges are those of `pending` from here up, the next on top
  Term goal;         // of the congruence in hand, or NO_TERM
  uint32_t argument; // the one that this congruence has got to
} ChainFrame;

typedef struct {
  Theory *theory;
  bool inferred;
  uint64_t effort;
  ChainEdges edges;
  Map classes; // union-find, from a term to one nearer its class's representative
  Map upward;  // from a term to its edge towards the root, plus 1
  Map visited; // from a term to the number of the last search for a path that passed it
  uint32_t searches;
  ChainEdges pending;
  VECTOR(ChainFrame) frames;
  Map erased;    // from a term to the same with no inferred arguments
  Map positions; // from such a term to its place in the chain, plus 1
  Chain chain;
} Chainer;

static ChainEdge chain_reverse(ChainEdge edge) {
  return (ChainEdge){edge.to, edge.from, edge.rule, !edge.backward};
}

static Term chain_class(Chainer *chainer, Term term) {
  for (Term next; (next = map_get(&chainer->classes, term)); term = next) {
    Term further = map_get(&chainer->classes, next);
    if (further) map_put(chainer->theory->memory, &chainer->classes, term, further);
  }
  return term;
}

// Turns the path from `edge.from` to its root around, and hangs that tree below `edge.to`.
static void chain_add_edge(Chainer *chainer, ChainEdge edge) {
  Memory *memory = chainer->theory->memory;
  Term from = chain_class(chainer, edge.from), to = chain_class(chainer, edge.to);
  if (from == to) return;
  map_put(memory, &chainer->classes, from, to);
  PUSH(memory, chainer->edges, edge);
  for (uint32_t at = chainer->edges.count; at;) {
    Term term = chainer->edges.items[at - 1].from;
    uint32_t old = map_get(&chainer->upward, term);
    map_put(memory, &chainer->upward, term, at);
    if (old) chainer->edges.items[old - 1] = chain_reverse(chainer->edges.items[old - 1]);
    at = old;
  }
}

static void chain_add_step(Chainer *chainer, Step step) {
  if (step.kind == STEP_CONGRUENCE) chain_add_edge(chainer, (ChainEdge){step.term, step.other, NO_ID, false});
  if (step.kind != STEP_AXIOM) return;
  Terms *terms = theory_terms(chainer->theory);
  Node instance = term_node(terms, step.term);
  const Statement *rule = theory_statement(chainer->theory, instance.head);
  Term left = term_instantiate(terms, rule->left, instance.args);
  chain_add_edge(
      chainer, (ChainEdge){left, term_instantiate(terms, rule->right, instance.args), instance.head, false});
}

static ChainEdge chain_edge_above(Chainer *chainer, Term term) {
  uint32_t at = map_get(&chainer->upward, term);
  chainer->effort++;
  return at ? chainer->edges.items[at - 1] : (ChainEdge){0};
}

// Starts a frame with the path between two terms of one class.
static void chain_enter(Chainer *chainer, Term from, Term to) {
  Memory *memory = chainer->theory->memory;
  PUSH(memory, chainer->frames, (ChainFrame){.current = from, .floor = chainer->pending.count});
  chainer->searches++;
  for (Term term = from; term; term = chain_edge_above(chainer, term).to)
    map_put(memory, &chainer->visited, term, chainer->searches);
  while (map_get(&chainer->visited, to) != chainer->searches) {
    ChainEdge edge = chain_edge_above(chainer, to);
    PUSH(memory, chainer->pending, chain_reverse(edge));
    to = edge.to;
  }
  uint32_t first = chainer->pending.count;
  while (from != to) {
    ChainEdge edge = chain_edge_above(chainer, from);
    PUSH(memory, chainer->pending, edge);
    from = edge.to;
  }
  for (uint32_t last = chainer->pending.count; first + 1 < last; first++, last--) {
    ChainEdge edge = chainer->pending.items[first];
    chainer->pending.items[first] = chainer->pending.items[last - 1];
    chainer->pending.items[last - 1] = edge;
  }
}

static Term chain_with_argument(Chainer *chainer, const ChainFrame *frame, Term argument) {
  Node node = theory_node(chainer->theory, frame->current);
  Term args[MAX_ARITY];
  memcpy(args, node.args, node.arity * sizeof *args);
  args[frame->argument] = argument;
  chainer->effort++;
  return term_make(theory_terms(chainer->theory), node.head, args, node.arity);
}

static Term chain_erase(void *state, Term term, const Term *images) {
  Theory *theory = state;
  Node node = theory_node(theory, term);
  Term args[MAX_ARITY] = {0};
  for (uint32_t i = 0; i < node.arity; i++)
    args[i] = theory_is_written(theory, node.head, i) ? images[i] : term_variable(theory_terms(theory), 0);
  return term_make(theory_terms(theory), node.head, args, node.arity);
}

// What a reader sees of the term.
static Term chain_key(Chainer *chainer, Term term) {
  if (chainer->inferred) return term;
  return term_rebuild(theory_terms(chainer->theory), term, &chainer->erased, chain_erase, chainer->theory);
}

// Adds the link that the top frame has just made or, if the chain has been here before, drops the detour.
static void chain_add_link(Chainer *chainer, ChainEdge edge) {
  Chain *chain = &chainer->chain;
  Term whole = edge.to;
  for (uint32_t i = chainer->frames.count - 1; i > 0; i--)
    whole = chain_with_argument(chainer, &chainer->frames.items[i - 1], whole);
  Term key = chain_key(chainer, whole);
  uint32_t earlier = map_get(&chainer->positions, key);
  if (earlier && earlier - 1 <= chain->links.count &&
      chain_key(chainer, earlier == 1 ? chain->start : chain->links.items[earlier - 2].term) == key) {
    chain->links.count = earlier - 1;
    return;
  }
  PUSH(chainer->theory->memory, chain->links, (ChainLink){whole, edge.rule, edge.backward});
  map_put(chainer->theory->memory, &chainer->positions, key, chain->links.count + 1);
}

static void chain_advance_congruence(Chainer *chainer, ChainFrame *frame) {
  Node from = theory_node(chainer->theory, frame->current), to = theory_node(chainer->theory, frame->goal);
  while (frame->argument < from.arity && from.args[frame->argument] == to.args[frame->argument])
    frame->argument++;
  if (frame->argument == from.arity)
    frame->goal = NO_TERM;
  else if (chainer->inferred || theory_is_written(chainer->theory, from.head, frame->argument))
    chain_enter(chainer, from.args[frame->argument], to.args[frame->argument]);
  else
    frame->current = chain_with_argument(chainer, frame, to.args[frame->argument]);
}

static void chain_advance(Chainer *chainer) {
  ChainFrame *frame = &chainer->frames.items[chainer->frames.count - 1];
  if (frame->goal) {
    chain_advance_congruence(chainer, frame);
  } else if (chainer->pending.count == frame->floor) {
    if (--chainer->frames.count) frame[-1].current = chain_with_argument(chainer, frame - 1, frame->current);
  } else {
    ChainEdge edge = chainer->pending.items[--chainer->pending.count];
    if (edge.rule == NO_ID) {
      *frame = (ChainFrame){frame->current, frame->floor, edge.to, 0};
    } else {
      frame->current = edge.to;
      chain_add_link(chainer, edge);
    }
  }
}

Chain chain_of(Theory *theory, Steps steps, Term left, Term right, bool inferred) {
  Memory *memory = theory->memory;
  Chainer chainer = {.theory = theory, .inferred = inferred, .chain.start = left};
  for (uint32_t i = 0; i < steps.count; i++) chain_add_step(&chainer, steps.items[i]);
  if (chain_class(&chainer, left) == chain_class(&chainer, right)) {
    map_put(memory, &chainer.positions, chain_key(&chainer, left), 1);
    chain_enter(&chainer, left, right);
    while (chainer.frames.count && chainer.effort < CHAIN_EFFORT) chain_advance(&chainer);
    chainer.chain.complete = !chainer.frames.count;
  }
  void *blocks[] = {chainer.edges.items,     chainer.pending.items,    chainer.frames.items,
                    chainer.classes.entries, chainer.upward.entries,   chainer.visited.entries,
                    chainer.erased.entries,  chainer.positions.entries};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) memory_free(memory, blocks[i]);
  return chainer.chain;
}
