// Innermost rewriting, on a stack of its own. Each term is normalized once.
#include "rewrite/engine.h"

// Marks the entry of a term that is being rewritten. Until that ends, it counts as its own normal form.
#define UNDER_WAY UINT32_C(0x80000000)

Rewriter *rewriter_new(Theory *theory) {
  Rewriter *rewriter = memory_keep(theory->memory, NULL, sizeof *rewriter);
  rewriter->theory = rewriter->equations.theory = theory;
  rewriter->kernel = &theory->kernel;
  return rewriter;
}

void rewriter_restart(Rewriter *rewriter, uint64_t budget) {
  rewriter->stamp++;
  rewriter->budget = budget;
  rewriter->exhausted = rewriter->looped = false;
  map_clear(rewriter->theory->memory, &rewriter->witnesses.known);
}

static void rewriter_enter(Rewriter *rewriter, Scope scope, uint64_t budget) {
  equations_update(&rewriter->equations);
  rewriter->scope = scope;
  rewriter->allows = NULL;
  rewriter->keeps = NULL;
  rewriter->mends = NULL;
  rewriter->nesting = rewriter->witnesses.depth = 0;
  rewriter->frames.count = rewriter->unformed.count = rewriter->candidates.count = 0;
  rewriter_restart(rewriter, budget);
}

static Term sort_of_premise(void *state, uint32_t number) {
  const Statement *statement = state;
  return number < statement->arity ? statement->premises[number] : NO_TERM;
}

Variables variables_of(const Statement *statement) {
  return (Variables){statement->arity, sort_of_premise, (void *)statement};
}

void rewriter_compute(Rewriter *rewriter, Scope scope, Variables variables, uint64_t budget) {
  rewriter_enter(rewriter, scope, budget);
  rewriter->proving = false;
  rewriter->variables = variables;
}

void rewriter_prove(Rewriter *rewriter, Steps *steps, uint64_t budget) {
  rewriter_enter(rewriter, rewriter->kernel->proof.scope, budget);
  rewriter->proving = true;
  rewriter->steps = steps;
}

bool rewriter_spend(Rewriter *rewriter) {
  if (!rewriter->budget) rewriter->exhausted = true;
  if (rewriter->exhausted) return false;
  rewriter->budget--;
  return true;
}

bool rewriter_exhausted(const Rewriter *rewriter) { return rewriter->exhausted || rewriter->looped; }

bool rewrite_can_reduce(Rewriter *rewriter, RuleId former) {
  return equations_any(&rewriter->equations, rewriter->scope, LIST_EAGER, former);
}

bool rewrite_can_equate(Rewriter *rewriter, RuleId former) {
  Term sort = theory_statement(rewriter->theory, former)->sort;
  return equations_any(&rewriter->equations, rewriter->scope, LIST_SIDE, former) ||
         (sort && equations_any(&rewriter->equations, rewriter->scope, LIST_BARE,
                                theory_node(rewriter->theory, sort).head));
}

static Term known_normal(Rewriter *rewriter, Term term) {
  if (term >= rewriter->normal_forms.capacity) return NO_TERM;
  struct NormalForm entry = rewriter->normal_forms.items[term];
  if (entry.stamp != rewriter->stamp) return NO_TERM;
  if (entry.normal & UNDER_WAY && rewriter->nesting == 1) rewriter->looped = true;
  return entry.normal & ~UNDER_WAY;
}

static void record_normal(Rewriter *rewriter, Term term, Term normal) {
  RESERVE(rewriter->theory->memory, rewriter->normal_forms, (size_t)term + 1);
  rewriter->normal_forms.items[term] = (struct NormalForm){rewriter->stamp, normal};
}

// The former of the term's sort, without building that sort unless an equation could change it.
static uint32_t sort_former(Rewriter *rewriter, Term term) {
  Node node = theory_node(rewriter->theory, term);
  Term sort = node_is_variable(node) ? derive_sort(rewriter, term)
                                     : theory_statement(rewriter->theory, node.head)->sort;
  if (!sort) return NO_ID;
  uint32_t former = theory_node(rewriter->theory, sort).head;
  if (!rewrite_can_reduce(rewriter, former)) return former;
  return theory_node(rewriter->theory, derive_normal_sort(rewriter, term)).head;
}

// One step at the root of a term with normal arguments, or NO_TERM.
static Term rewrite_root(Rewriter *rewriter, Term term) {
  RuleList *candidates = &rewriter->candidates;
  uint32_t first = candidates->count, former = sort_former(rewriter, term);
  equations_list(&rewriter->equations, rewriter->scope, LIST_BY_SORT, former, candidates);
  equations_for(&rewriter->equations, rewriter->scope, term, candidates);
  Term result = NO_TERM;
  for (uint32_t i = first; i < candidates->count && !result; i++) {
    Match match;
    match_begin(rewriter, &match, candidates->items[i], MATCH_NORMAL);
    if (!match_side(rewriter, &match, false, term)) continue;
    if (rewriter->equations.rules.items[match.rule].use == USE_BY_SORT &&
        match_instance(rewriter, &match, match.statement->right) == term)
      break;
    if (rewriter->allows && !rewriter->allows(rewriter->hook_state, &match)) continue;
    if (!rewriter_spend(rewriter)) break;
    result = derive_rewrite(rewriter, &match, false, term);
  }
  candidates->count = first;
  return result;
}

static void finish_frame(Rewriter *rewriter, Term term, Term normal) {
  if (rewriter->keeps && term < rewriter->normal_forms.capacity &&
      rewriter->normal_forms.items[term].stamp == rewriter->stamp &&
      rewriter->normal_forms.items[term].normal & UNDER_WAY &&
      !rewriter->keeps(rewriter->hook_state, term, normal))
    normal = term;
  record_normal(rewriter, term, normal);
}

// A frame is a term, and then the term whose normal form it waits for.
static void advance_frame(Rewriter *rewriter) {
  Memory *memory = rewriter->theory->memory;
  uint32_t top = rewriter->frames.count - 1;
  TermPair frame = rewriter->frames.items[top];
  if (frame.second) finish_frame(rewriter, frame.first, known_normal(rewriter, frame.second));
  if (frame.second || known_normal(rewriter, frame.first)) {
    rewriter->frames.count--;
    return;
  }
  Node node = theory_node(rewriter->theory, frame.first);
  Term args[MAX_ARITY];
  bool changed = false;
  for (uint32_t i = node.arity; i-- > 0;) {
    args[i] = known_normal(rewriter, node.args[i]);
    changed |= args[i] != node.args[i];
    if (!args[i]) PUSH(memory, rewriter->frames, (TermPair){node.args[i], NO_TERM});
  }
  if (rewriter->frames.count > top + 1) return;
  Term next = changed ? derive_with_arguments(rewriter, frame.first, args) : frame.first;
  if (next == frame.first) {
    record_normal(rewriter, frame.first, frame.first | UNDER_WAY);
    next = rewriter->exhausted ? NO_TERM : rewrite_root(rewriter, frame.first);
  }
  if (next) {
    rewriter->frames.items[top].second = next;
    PUSH(memory, rewriter->frames, (TermPair){next, NO_TERM});
  } else {
    record_normal(rewriter, frame.first, frame.first);
    rewriter->frames.count--;
  }
}

Term rewrite_normalize(Rewriter *rewriter, Term term) {
  if (!term || rewriter->nesting >= REWRITE_NESTING) return term;
  rewriter->nesting++;
  Term normal = known_normal(rewriter, term);
  if (!normal) {
    uint32_t base = rewriter->frames.count;
    PUSH(rewriter->theory->memory, rewriter->frames, (TermPair){term, NO_TERM});
    while (rewriter->frames.count > base) advance_frame(rewriter);
    normal = known_normal(rewriter, term);
  }
  rewriter->nesting--;
  return normal;
}

Term rewrite_arguments(Rewriter *rewriter, Term term) {
  Node node = theory_node(rewriter->theory, term);
  Term args[MAX_ARITY];
  for (uint32_t i = 0; i < node.arity; i++) args[i] = rewrite_normalize(rewriter, node.args[i]);
  return derive_with_arguments(rewriter, term, args);
}
