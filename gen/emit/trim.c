// A forward pass notes which step first made each term well formed, and keeps a spanning forest of the
// equations. A backward pass from the conclusion then asks each needed step what it needs in turn.
#include "gen/emit/trim.h"

// A term that the proof knows. Steps are numbered from 1 here, and 0 means that the goal gave the fact.
typedef struct {
  uint32_t formed_by;
  uint32_t leader;     // a union-find: first of classes, and then of paths that are already needed
  uint32_t first_edge; // the forest's edges at this vertex, in a list
  uint32_t parent, joined_by, depth;
} Vertex;

typedef struct {
  uint32_t to, step, next;
} Edge;

// Vertex 0 and edge 0 stand for none.
typedef struct {
  Kernel *kernel;
  Memory *memory;
  Map numbers;
  VECTOR(Vertex) vertices;
  VECTOR(Edge) edges;
  VECTOR(uint32_t) pending;
  VECTOR(bool) needed;
} Trimmer;

// The kernel has begun the proof and taken no step, so what it knows is what the goal gives.
static uint32_t learn(Trimmer *trimmer, Term root, uint32_t step) {
  if (root) PUSH(trimmer->memory, trimmer->pending, root);
  while (trimmer->pending.count) {
    Term term = trimmer->pending.items[--trimmer->pending.count];
    if (map_get(&trimmer->numbers, term)) continue;
    uint32_t number = trimmer->vertices.count;
    map_put(trimmer->memory, &trimmer->numbers, term, number);
    PUSH(trimmer->memory, trimmer->vertices,
         (Vertex){.formed_by = kernel_well_formed(trimmer->kernel, term) ? 0 : step, .leader = number});
    Node node = term_node(&trimmer->kernel->terms, term);
    for (uint32_t i = 0; i < node.arity; i++) PUSH(trimmer->memory, trimmer->pending, node.args[i]);
  }
  return map_get(&trimmer->numbers, root);
}

static uint32_t leader_of(Trimmer *trimmer, uint32_t at) {
  Vertex *vertices = trimmer->vertices.items;
  while (vertices[at].leader != at) at = vertices[at].leader = vertices[vertices[at].leader].leader;
  return at;
}

static void add_edge(Trimmer *trimmer, uint32_t from, uint32_t to, uint32_t step) {
  PUSH(trimmer->memory, trimmer->edges, (Edge){to, step, trimmer->vertices.items[from].first_edge});
  trimmer->vertices.items[from].first_edge = trimmer->edges.count - 1;
}

static void join(Trimmer *trimmer, Term left, Term right, uint32_t step) {
  uint32_t a = learn(trimmer, left, step), b = learn(trimmer, right, step);
  uint32_t leader = leader_of(trimmer, a), other_leader = leader_of(trimmer, b);
  if (leader == other_leader) return;
  trimmer->vertices.items[leader].leader = other_leader;
  add_edge(trimmer, a, b, step);
  add_edge(trimmer, b, a, step);
}

static void note_results(Trimmer *trimmer, Steps steps) {
  Terms *terms = &trimmer->kernel->terms;
  for (uint32_t number = 1, assumed = 0; number <= steps.count; number++) {
    Step step = steps.items[number - 1];
    if (step.kind == STEP_ASSUME) learn(trimmer, term_variable(terms, assumed++), number);
    if (step.kind == STEP_FORM) learn(trimmer, step.term, number);
    if (step.kind == STEP_SORT) learn(trimmer, kernel_sort_of(trimmer->kernel, step.term), number);
    if (step.kind == STEP_CONGRUENCE) join(trimmer, step.term, step.other, number);
    if (step.kind != STEP_AXIOM) continue;
    Node node = term_node(terms, step.term);
    const Statement *rule = &trimmer->kernel->rules.items[node.head].statement;
    Term left = term_instantiate(terms, rule->left, node.args);
    join(trimmer, left, term_instantiate(terms, rule->right, node.args), number);
  }
}

static void root_forest(Trimmer *trimmer) {
  Vertex *vertices = trimmer->vertices.items;
  for (uint32_t root = 1; root < trimmer->vertices.count; root++) {
    vertices[root].leader = root;
    if (!vertices[root].parent) PUSH(trimmer->memory, trimmer->pending, root);
    while (trimmer->pending.count) {
      uint32_t at = trimmer->pending.items[--trimmer->pending.count];
      for (Edge edge = trimmer->edges.items[vertices[at].first_edge]; edge.to;
           edge = trimmer->edges.items[edge.next]) {
        if (edge.to == vertices[at].parent) continue;
        vertices[edge.to].parent = at;
        vertices[edge.to].joined_by = edge.step;
        vertices[edge.to].depth = vertices[at].depth + 1;
        PUSH(trimmer->memory, trimmer->pending, edge.to);
      }
    }
  }
}

static void need_known(Trimmer *trimmer, Term term) {
  trimmer->needed.items[trimmer->vertices.items[map_get(&trimmer->numbers, term)].formed_by] = true;
}

// The forest has one path between two terms, so it is the one that was there when they were found equal.
static void need_equal(Trimmer *trimmer, Term left, Term right) {
  Vertex *vertices = trimmer->vertices.items;
  uint32_t a = map_get(&trimmer->numbers, left), b = map_get(&trimmer->numbers, right);
  while ((a = leader_of(trimmer, a)) != (b = leader_of(trimmer, b))) {
    Vertex *deeper = &vertices[vertices[a].depth >= vertices[b].depth ? a : b];
    if (!deeper->parent) return;
    trimmer->needed.items[deeper->joined_by] = true;
    deeper->leader = deeper->parent;
  }
}

static void need_sort(Trimmer *trimmer, Term term, Term sort) {
  need_known(trimmer, term);
  if (sort) need_equal(trimmer, kernel_sort_of(trimmer->kernel, term), sort);
}

static void need_conclusion(Trimmer *trimmer) {
  const Proof *proof = &trimmer->kernel->proof;
  Statement goal = proof->goal;
  for (uint32_t i = 0; i < goal.arity; i++) need_known(trimmer, goal.premises[i]);
  need_known(trimmer, goal.sort);
  if (goal.left && !proof->sides_given) {
    need_sort(trimmer, goal.left, goal.sort);
    need_sort(trimmer, goal.right, goal.sort);
  }
  if (goal.kind == RULE_LEMMA) need_equal(trimmer, goal.left, goal.right);
}

static void need_premises(Trimmer *trimmer, Step step) {
  Terms *terms = &trimmer->kernel->terms;
  Node node = term_node(terms, step.term);
  if (step.kind == STEP_SORT || step.kind == STEP_CONGRUENCE) need_known(trimmer, step.term);
  for (uint32_t i = 0; i < node.arity && step.kind != STEP_SORT; i++) {
    Term premise = trimmer->kernel->rules.items[node.head].statement.premises[i];
    if (step.kind == STEP_CONGRUENCE)
      need_equal(trimmer, node.args[i], term_node(terms, step.other).args[i]);
    else
      need_sort(trimmer, node.args[i], term_instantiate(terms, premise, node.args));
  }
}

static Steps keep_needed(Trimmer *trimmer, Steps steps) {
  uint32_t count = 0;
  for (uint32_t number = steps.count; number; number--) {
    Step step = steps.items[number - 1];
    if (step.kind == STEP_ASSUME)
      trimmer->needed.items[number] = true;
    else if (trimmer->needed.items[number])
      need_premises(trimmer, step);
    count += trimmer->needed.items[number];
  }
  Steps kept = {.items = memory_keep(trimmer->memory, NULL, count * sizeof(Step))};
  for (uint32_t number = 1; number <= steps.count; number++)
    if (trimmer->needed.items[number]) kept.items[kept.count++] = steps.items[number - 1];
  return kept;
}

Steps trim_proof(Kernel *kernel, ObligationId obligation, Steps steps) {
  Memory *memory = kernel->terms.memory;
  Trimmer trimmer = {.kernel = kernel, .memory = memory};
  PUSH(memory, trimmer.vertices, (Vertex){0});
  PUSH(memory, trimmer.edges, (Edge){0});
  RESERVE(memory, trimmer.needed, (size_t)steps.count + 1);
  kernel_begin(kernel, obligation);
  note_results(&trimmer, steps);
  root_forest(&trimmer);
  need_conclusion(&trimmer);
  Steps kept = keep_needed(&trimmer, steps);
  map_clear(memory, &trimmer.numbers);
  memory_free(memory, trimmer.vertices.items);
  memory_free(memory, trimmer.edges.items);
  memory_free(memory, trimmer.pending.items);
  memory_free(memory, trimmer.needed.items);
  return kept;
}
