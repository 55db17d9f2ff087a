// The judgments of a generalized algebraic theory, and the five steps that derive them.
//
// A proof gathers facts of two kinds, "t is well formed" and "t = u", under the premises and the rules of its
// goal. Sorts are terms here. Equal terms form classes, which gives reflexivity, symmetry and transitivity.
#include "kernel/kernel.h"

bool kernel_well_formed(const Kernel *kernel, Term term) {
  return kernel->proof.open && term < kernel->facts.capacity &&
         kernel->facts.items[term].proof == kernel->proof.number;
}

// The subterms of a well-formed term are well formed.
static void mark_well_formed(Kernel *kernel, Term root) {
  Memory *memory = kernel->terms.memory;
  RESERVE(memory, kernel->facts, kernel->terms.nodes.count);
  if (root) PUSH(memory, kernel->unmarked, root);
  while (kernel->unmarked.count) {
    Term term = kernel->unmarked.items[--kernel->unmarked.count];
    if (kernel_well_formed(kernel, term)) continue;
    kernel->facts.items[term] = (Fact){kernel->proof.number, term};
    Node node = term_node(&kernel->terms, term);
    for (uint32_t i = 0; i < node.arity; i++) PUSH(memory, kernel->unmarked, node.args[i]);
  }
}

static Term class_of(Kernel *kernel, Term term) {
  Fact *facts = kernel->facts.items;
  while (facts[term].parent != term) term = facts[term].parent = facts[facts[term].parent].parent;
  return term;
}

bool kernel_equal(Kernel *kernel, Term left, Term right) {
  return left == right || (kernel_well_formed(kernel, left) && kernel_well_formed(kernel, right) &&
                           class_of(kernel, left) == class_of(kernel, right));
}

// Both sides of a derived equation are well formed.
static void mark_equal(Kernel *kernel, Term left, Term right) {
  mark_well_formed(kernel, left);
  mark_well_formed(kernel, right);
  kernel->facts.items[class_of(kernel, left)].parent = class_of(kernel, right);
}

// The rule at the head of the term, if the term has as many arguments as that has premises.
static const Statement *head_rule(const Kernel *kernel, Node node) {
  bool applied =
      node.head < kernel->rules.count && kernel->rules.items[node.head].statement.arity == node.arity;
  return applied ? &kernel->rules.items[node.head].statement : NULL;
}

Term kernel_sort_of(Kernel *kernel, Term term) {
  Node node = term_node(&kernel->terms, term);
  if (node_is_variable(node)) {
    uint32_t number = node.head - FIRST_VARIABLE;
    return number < kernel->proof.goal.arity ? kernel->proof.goal.premises[number] : NO_TERM;
  }
  const Statement *rule = head_rule(kernel, node);
  if (node.sort || !rule || rule->kind != RULE_TERM) return node.sort;
  Term sort = term_instantiate(&kernel->terms, rule->sort, node.args);
  return kernel->terms.nodes.items[term].sort = sort;
}

// Whether `term : sort` is known; with NO_TERM, whether the term is known to be a sort.
static bool has_sort(Kernel *kernel, Term term, Term sort) {
  return kernel_well_formed(kernel, term) && kernel_equal(kernel, kernel_sort_of(kernel, term), sort);
}

// Arguments fit a rule when each has the sort of its premise, at the arguments before it.
static bool check_fit(Kernel *kernel, Node node) {
  const Statement *rule = head_rule(kernel, node);
  REQUIRE(rule, "the head is no rule, or has the wrong number of arguments");
  REQUIRE(kernel_in_scope(kernel, kernel->proof.scope, node.head),
          "the rule is outside the language, or comes later");
  for (uint32_t i = 0; i < node.arity; i++)
    REQUIRE(has_sort(kernel, node.args[i], term_instantiate(&kernel->terms, rule->premises[i], node.args)),
            "an argument does not fit its premise");
  return true;
}

//   the next premise's sort is well formed, under the premises before it
//   -------------------------------------------------------------------
//   its metavariable is well formed
static bool step_assume(Kernel *kernel) {
  Proof *proof = &kernel->proof;
  REQUIRE(proof->assumed < proof->goal.arity, "every premise is already assumed");
  REQUIRE(has_sort(kernel, proof->goal.premises[proof->assumed], NO_TERM),
          "a premise's sort is not known to be a sort");
  mark_well_formed(kernel, term_variable(&kernel->terms, proof->assumed++));
  return true;
}

//   args fit the former f
//   ----------------------
//   f(args) is well formed
static bool step_form(Kernel *kernel, Term term) {
  Node node = term_node(&kernel->terms, term);
  if (!check_fit(kernel, node)) return false;
  REQUIRE(head_rule(kernel, node)->kind < RULE_EQUATION, "an equation is used as a former");
  mark_well_formed(kernel, term);
  return true;
}

//   t is well formed
//   ----------------------------
//   the sort of t is well formed
static bool step_sort(Kernel *kernel, Term term) {
  REQUIRE(kernel_well_formed(kernel, term), "the term is not known to be well formed");
  mark_well_formed(kernel, kernel_sort_of(kernel, term));
  return true;
}

//   args fit the equation or lemma left = right
//   -------------------------------------------
//   left[args] = right[args]
bool kernel_axiom(Kernel *kernel, Node node) {
  REQUIRE(kernel->proof.open, "no proof is open");
  if (!check_fit(kernel, node)) return false;
  const Statement *rule = head_rule(kernel, node);
  REQUIRE(rule->kind >= RULE_EQUATION, "a former is used as an equation");
  Term left = term_instantiate(&kernel->terms, rule->left, node.args);
  mark_equal(kernel, left, term_instantiate(&kernel->terms, rule->right, node.args));
  return true;
}

//   f(as) is well formed,  each a = b
//   ---------------------------------
//   f(as) = f(bs)
static bool step_congruence(Kernel *kernel, Term term, Term other) {
  Node from = term_node(&kernel->terms, term), to = term_node(&kernel->terms, other);
  REQUIRE(kernel_well_formed(kernel, term), "the term is not known to be well formed");
  REQUIRE(other && from.head == to.head && from.arity == to.arity, "the terms have different heads");
  for (uint32_t i = 0; i < from.arity; i++)
    REQUIRE(kernel_equal(kernel, from.args[i], to.args[i]), "two arguments are not known to be equal");
  mark_equal(kernel, term, other);
  return true;
}

bool kernel_step(Kernel *kernel, Step step) {
  REQUIRE(kernel->proof.open, "no proof is open");
  if (step.kind == STEP_ASSUME) return step_assume(kernel);
  REQUIRE(step.term && step.term < kernel->terms.nodes.count && step.other < kernel->terms.nodes.count,
          "a step names no term");
  if (step.kind == STEP_FORM) return step_form(kernel, step.term);
  if (step.kind == STEP_SORT) return step_sort(kernel, step.term);
  if (step.kind == STEP_AXIOM) return kernel_axiom(kernel, term_node(&kernel->terms, step.term));
  return step_congruence(kernel, step.term, step.other);
}

// A new number makes every earlier fact void.
static bool open_proof(Kernel *kernel, ObligationId obligation, Scope scope, Statement goal) {
  REQUIRE(kernel->proof.number < UINT32_MAX, "past the limit of 4,294,967,295 proofs");
  kernel->proof = (Proof){kernel->proof.number + 1, obligation, scope, goal, 0, false, true};
  kernel->unmarked.count = 0;
  return true;
}

bool kernel_begin_claim(Kernel *kernel, LanguageId language, Statement claim) {
  kernel->proof.open = false;
  REQUIRE(language < kernel->languages.count, "the language is not declared");
  REQUIRE(kernel_has_shape(kernel, claim), "a claim lacks a part, or has a metavariable with no premise");
  claim.premises = memory_keep(kernel->terms.memory, claim.premises, claim.arity * sizeof(Term));
  return open_proof(kernel, NO_ID, (Scope){language, NO_ID}, claim);
}

// In the target, under the compiled premises: a former's case has the compiled sort, and an equation's
// compiled sides are equal. The source rule is well formed and the rules before it are preserved, so by the
// paper's theorem its compiled premises, sort and sides are well formed already.
static bool begin_preserving(Kernel *kernel, ObligationId id, Obligation obligation) {
  Statement goal = kernel->rules.items[obligation.rule].statement;
  REQUIRE(kernel_translate_statement(kernel, obligation.compiler, &goal),
          "the rule mentions a former that has no case");
  if (!open_proof(kernel, id, (Scope){kernel->compilers.items[obligation.compiler].target, NO_ID}, goal))
    return false;
  Proof *proof = &kernel->proof;
  for (; proof->assumed < goal.arity; proof->assumed++) {
    mark_well_formed(kernel, goal.premises[proof->assumed]);
    mark_well_formed(kernel, term_variable(&kernel->terms, proof->assumed));
  }
  mark_well_formed(kernel, goal.sort);
  mark_well_formed(kernel, goal.left);
  mark_well_formed(kernel, goal.right);
  proof->sides_given = goal.kind == RULE_EQUATION;
  proof->goal.kind = goal.kind == RULE_EQUATION ? RULE_LEMMA : RULE_EQUATION;
  if (goal.kind != RULE_EQUATION)
    proof->goal.left = proof->goal.right =
        kernel->cases.items[kernel_find_case(kernel, obligation.compiler, obligation.rule)].image;
  return true;
}

bool kernel_begin(Kernel *kernel, ObligationId id) {
  kernel->proof.open = false;
  REQUIRE(id < kernel->obligations.count, "there is no such obligation");
  Obligation obligation = kernel->obligations.items[id];
  if (obligation.compiler != NO_ID) return begin_preserving(kernel, id, obligation);
  const Rule *rule = &kernel->rules.items[obligation.rule];
  return open_proof(kernel, id, (Scope){rule->language, obligation.rule}, rule->statement);
}

bool kernel_conclude(Kernel *kernel) {
  Proof *proof = &kernel->proof;
  Statement goal = proof->goal;
  REQUIRE(proof->open, "no proof is open");
  REQUIRE(proof->assumed == goal.arity, "a premise is not known to be well formed");
  REQUIRE(!goal.sort || has_sort(kernel, goal.sort, NO_TERM),
          "the conclusion's sort is not known to be a sort");
  if (goal.left && !proof->sides_given) {
    REQUIRE(has_sort(kernel, goal.left, goal.sort), "the left side is not known to have the stated sort");
    REQUIRE(has_sort(kernel, goal.right, goal.sort), "the right side is not known to have the stated sort");
  }
  REQUIRE(goal.kind != RULE_LEMMA || kernel_equal(kernel, goal.left, goal.right),
          "the sides are not known to be equal");
  if (proof->obligation != NO_ID) kernel->obligations.items[proof->obligation].proved = true;
  proof->open = false;
  return true;
}
