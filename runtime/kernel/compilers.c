// Compilers: a case for each former, built by extension, and what they owe (the paper's Preserving).
#include "kernel/kernel.h"

#include <string.h>

uint32_t kernel_find_case(const Kernel *kernel, CompilerId compiler, RuleId rule) {
  uint32_t at = kernel->rules.items[rule].last_case;
  while (at != NO_ID && !set_has(kernel->compilers.items[compiler].parts, kernel->cases.items[at].compiler))
    at = kernel->cases.items[at].previous;
  return at;
}

RuleId kernel_next_owed(const Kernel *kernel, CompilerId compiler, RuleId rule) {
  if (rule >= kernel->rules.count) return NO_ID;
  const Compiler *owner = &kernel->compilers.items[compiler];
  LanguageId from = kernel->rules.items[rule].language;
  LanguageId part = set_next(kernel->languages.items[owner->source].parts, owner->covered, from);
  if (part == from) return rule;
  return part == NO_ID ? NO_ID : kernel->languages.items[part].first_rule;
}

static bool is_closed_compiler(const Kernel *kernel, CompilerId id) {
  return id < kernel->compilers.count && kernel->compilers.items[id].closed;
}

static bool lies_within(Kernel *kernel, LanguageId inner, LanguageId outer) {
  kernel->culprit = kernel_first_outside(kernel, inner, outer);
  return kernel->culprit == NO_ID;
}

// A rule for which two parts of the compiler have different cases.
static RuleId find_disagreement(const Kernel *kernel, CompilerId compiler) {
  for (uint32_t i = 0; i < kernel->cases.count; i++) {
    Case given = kernel->cases.items[i];
    if (set_has(kernel->compilers.items[compiler].parts, given.compiler) &&
        kernel->cases.items[kernel_find_case(kernel, compiler, given.rule)].image != given.image)
      return given.rule;
  }
  return NO_ID;
}

// Concatenation and embedding. The proofs of a base still hold if its source and its target lie within ours
// and none of its cases changes.
bool kernel_open_compiler(Kernel *kernel, const char *name, LanguageId source, LanguageId target,
                          const CompilerId *bases, uint32_t count) {
  Memory *memory = kernel->terms.memory;
  CompilerId id = kernel->compilers.count;
  kernel->open_language = kernel->open_compiler = kernel->culprit = NO_ID;
  REQUIRE(source < kernel->languages.count && target < kernel->languages.count,
          "a compiler's language is not declared");
  Compiler compiler = {memory_keep(memory, name, strlen(name) + 1), source, target, set_new(memory, id),
                       set_new(memory, kernel->languages.count),    false};
  set_add(&compiler.parts, id);
  for (uint32_t i = 0; i < count; i++) {
    REQUIRE(is_closed_compiler(kernel, bases[i]), "a compiler extends one that is not complete");
    Compiler base = kernel->compilers.items[bases[i]];
    REQUIRE(lies_within(kernel, base.source, source),
            "an extended compiler's source lies outside the new source");
    REQUIRE(lies_within(kernel, base.target, target),
            "an extended compiler's target lies outside the new target");
    set_join(&compiler.parts, base.parts);
    set_join(&compiler.covered, kernel->languages.items[base.source].parts);
  }
  PUSH(memory, kernel->compilers, compiler);
  if (count > 1) kernel->culprit = find_disagreement(kernel, id);
  kernel->compilers.count = id;
  REQUIRE(kernel->culprit == NO_ID, "two extended compilers have different cases for one rule");
  kernel->open_compiler = kernel->compilers.count++;
  return true;
}

bool kernel_add_case(Kernel *kernel, RuleId rule, Term image) {
  CompilerId compiler = kernel->open_compiler;
  kernel->culprit = NO_ID;
  REQUIRE(compiler != NO_ID, "no compiler is open");
  REQUIRE(kernel_in_scope(kernel, (Scope){kernel->compilers.items[compiler].source, NO_ID}, rule),
          "a case is for no rule of the source");
  Rule *former = &kernel->rules.items[rule];
  kernel->culprit = rule;
  REQUIRE(former->statement.kind < RULE_EQUATION, "a case is for an equation");
  REQUIRE(kernel_find_case(kernel, compiler, rule) == NO_ID, "a former has two cases");
  REQUIRE(image && term_node(&kernel->terms, image).variable_bound <= former->statement.arity,
          "a case has a metavariable that its rule lacks");
  PUSH(kernel->terms.memory, kernel->cases, (Case){compiler, rule, image, former->last_case});
  former->last_case = kernel->cases.count - 1;
  return true;
}

// One obligation for each source rule that no base covers. A lemma follows from the others, and owes none.
bool kernel_close_compiler(Kernel *kernel) {
  CompilerId compiler = kernel->open_compiler;
  kernel->culprit = NO_ID;
  REQUIRE(compiler != NO_ID, "no compiler is open");
  for (RuleId rule = kernel_next_owed(kernel, compiler, 0); rule != NO_ID;
       rule = kernel_next_owed(kernel, compiler, rule + 1)) {
    kernel->culprit = rule;
    REQUIRE(kernel->rules.items[rule].statement.kind >= RULE_EQUATION ||
                kernel_find_case(kernel, compiler, rule) != NO_ID,
            "a former has no case");
  }
  for (RuleId rule = kernel_next_owed(kernel, compiler, 0); rule != NO_ID;
       rule = kernel_next_owed(kernel, compiler, rule + 1))
    if (kernel->rules.items[rule].statement.kind != RULE_LEMMA)
      PUSH(kernel->terms.memory, kernel->obligations, (Obligation){compiler, rule, false});
  kernel->compilers.items[compiler].closed = true;
  kernel->open_compiler = NO_ID;
  return true;
}

// Composition: each pass's target lies within the next one's source.
bool kernel_compose(Kernel *kernel, const CompilerId *passes, uint32_t count) {
  const Compiler *compilers = kernel->compilers.items;
  kernel->culprit = NO_ID;
  for (uint32_t i = 0; i < count; i++) {
    REQUIRE(is_closed_compiler(kernel, passes[i]), "a pass is not complete");
    REQUIRE(i == 0 || lies_within(kernel, compilers[passes[i - 1]].target, compilers[passes[i]].source),
            "a pass's target lies outside the next one's source");
  }
  return true;
}

typedef struct {
  Kernel *kernel;
  CompilerId compiler;
} Translation;

// [[x]] = x, and [[f(args)]] = f's case at [[args]].
static Term translate_node(void *state, Term term, const Term *images) {
  Kernel *kernel = ((Translation *)state)->kernel;
  Node node = term_node(&kernel->terms, term);
  if (node_is_variable(node)) return term;
  if (node.head >= kernel->rules.count || node.arity != kernel->rules.items[node.head].statement.arity)
    return NO_TERM;
  uint32_t at = kernel_find_case(kernel, ((Translation *)state)->compiler, node.head);
  return at == NO_ID ? NO_TERM : term_instantiate(&kernel->terms, kernel->cases.items[at].image, images);
}

Term kernel_translate(Kernel *kernel, CompilerId compiler, Term term, Map *images) {
  return term_rebuild(&kernel->terms, term, images, translate_node, &(Translation){kernel, compiler});
}

bool kernel_translate_statement(Kernel *kernel, CompilerId compiler, Statement *statement) {
  Term *premises = memory_keep(kernel->terms.memory, statement->premises, statement->arity * sizeof(Term));
  Term *parts[] = {&statement->left, &statement->right, &statement->sort};
  Map images = {0};
  bool whole = true;
  for (uint32_t i = 0; whole && i < statement->arity + 3; i++) {
    Term *part = i < 3 ? parts[i] : &premises[i - 3];
    if (!*part) continue;
    *part = kernel_translate(kernel, compiler, *part, &images);
    whole = *part != NO_TERM;
  }
  statement->premises = premises;
  map_clear(kernel->terms.memory, &images);
  return whole;
}
