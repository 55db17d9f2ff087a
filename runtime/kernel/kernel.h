// The kernel: the only code that may call an obligation proved.
//
// Declaring a rule or a compiler checks the side conditions of the paper's theorems and records what is owed.
// An obligation is paid by kernel_begin, any number of kernel_step, and kernel_conclude. Code outside this
// folder may read these structures and make terms, and changes nothing else.
//
// A function that returns false has refused, has derived nothing, and has left its reason in `refusal`.
#ifndef KERNEL_KERNEL_H
#define KERNEL_KERNEL_H

#include "kernel/terms.h"

// Each kind of declaration is numbered from 0, in the order of declaration.
typedef uint32_t LanguageId;
typedef uint32_t CompilerId;
typedef uint32_t ObligationId;
#define NO_ID UINT32_MAX

typedef enum { RULE_SORT, RULE_TERM, RULE_EQUATION, RULE_LEMMA } RuleKind;

// premises |- conclusion. Metavariable i has the sort premises[i], which mentions only those before it.
//   RULE_SORT      the former, applied to all the metavariables, is a sort
//   RULE_TERM      the former, applied to all the metavariables, is a term of `sort`
//   RULE_EQUATION  left = right : sort, assumed; between sorts if `sort` is NO_TERM
//   RULE_LEMMA     the same, to be proved
typedef struct {
  RuleKind kind;
  uint32_t arity;
  const Term *premises;
  Term left, right, sort;
} Statement;

typedef struct {
  uint64_t *words;
  uint32_t word_count;
} IdSet;

typedef struct {
  const char *name;
  Statement statement;
  LanguageId language; // the extension that declared it
  RuleId namesake;     // the latest earlier rule whose name has the same hash, or NO_ID
  uint32_t last_case;  // in Kernel.cases, or NO_ID
} Rule;

typedef struct {
  const char *name;
  IdSet parts; // the extensions with rules that make it up, itself among them
  RuleId first_rule;
  uint32_t rule_count; // its own
} Language;

typedef struct {
  CompilerId compiler;
  RuleId rule;
  Term image;        // over the rule's metavariables, which stand for the compiled arguments
  uint32_t previous; // another compiler's case for this rule, or NO_ID
} Case;

typedef struct {
  const char *name;
  LanguageId source, target;
  IdSet parts;   // the compilers that it extends, directly or not, and itself
  IdSet covered; // the extensions of its source that those others compile
  bool closed;   // every rule is covered, and it takes no more cases
} Compiler;

// That a rule is well formed or, given a compiler, that the compiler preserves it.
typedef struct {
  CompilerId compiler;
  RuleId rule;
  bool proved;
} Obligation;

// The rules that a proof may use: those of `language` that come before `limit`.
typedef struct {
  LanguageId language;
  RuleId limit;
} Scope;

typedef enum { STEP_ASSUME, STEP_FORM, STEP_SORT, STEP_AXIOM, STEP_CONGRUENCE } StepKind;

// An axiom's `term` has the equation as its head and the instance as its arguments. Only congruence has
// `other`.
typedef struct {
  StepKind kind;
  Term term, other;
} Step;

// What is known of a term, valid only during the proof with this number.
typedef struct {
  uint32_t proof; // it is well formed
  Term parent;    // it equals this term; following parents ends at one term for each class of equals
} Fact;

typedef struct {
  uint32_t number;
  ObligationId obligation; // or NO_ID for a claim
  Scope scope;
  Statement goal;
  uint32_t assumed; // how many of the goal's premises are in force
  bool sides_given; // the sides are known to have the sort, as those of a compiled equation are
  bool open;
} Proof;

typedef struct {
  Terms terms;
  VECTOR(Rule) rules;
  VECTOR(Language) languages;
  VECTOR(Case) cases;
  VECTOR(Compiler) compilers;
  VECTOR(Obligation) obligations;
  Map names; // from a name's hash to the latest such rule, plus 1
  LanguageId open_language;
  CompilerId open_compiler;
  Proof proof;
  VECTOR(Fact) facts;
  VECTOR(Term) unmarked;
  const char *refusal;
  RuleId culprit; // the rule that a refused declaration is about, or NO_ID
} Kernel;

INTERNAL void kernel_init(Kernel *kernel, Memory *memory);

// Declarations. A language takes rules, and a compiler cases, only until the next of either is opened.
INTERNAL bool kernel_open_language(Kernel *kernel, const char *name, const LanguageId *bases, uint32_t count);
INTERNAL bool kernel_add_rule(Kernel *kernel, const char *name, Statement statement);
INTERNAL bool kernel_open_compiler(Kernel *kernel, const char *name, LanguageId source, LanguageId target,
                                   const CompilerId *bases, uint32_t count);
INTERNAL bool kernel_add_case(Kernel *kernel, RuleId rule, Term image);
INTERNAL bool kernel_close_compiler(Kernel *kernel);
INTERNAL bool kernel_compose(Kernel *kernel, const CompilerId *passes, uint32_t count);

// Proofs. A claim is a statement that no declaration owes, such as that a program is well typed (t = t).
INTERNAL bool kernel_begin(Kernel *kernel, ObligationId obligation);
INTERNAL bool kernel_begin_claim(Kernel *kernel, LanguageId language, Statement claim);
INTERNAL bool kernel_step(Kernel *kernel, Step step);
// The axiom step, from a head, an arity and arguments that need not have been made into a term.
INTERNAL bool kernel_axiom(Kernel *kernel, Node node);
INTERNAL bool kernel_conclude(Kernel *kernel);

// Questions.
static inline bool set_has(IdSet set, uint32_t id) {
  return id / 64 < set.word_count && (set.words[id / 64] >> (id % 64) & 1);
}
static inline bool kernel_in_scope(const Kernel *kernel, Scope scope, RuleId rule) {
  return rule < scope.limit && rule < kernel->rules.count &&
         set_has(kernel->languages.items[scope.language].parts, kernel->rules.items[rule].language);
}
INTERNAL IdSet set_new(Memory *memory, uint32_t largest);
INTERNAL void set_join(IdSet *set, IdSet more);
static inline void set_add(IdSet *set, uint32_t id) { set->words[id / 64] |= UINT64_C(1) << (id % 64); }
// The first member of `set`, from `id` on, that `except` lacks; or NO_ID.
INTERNAL uint32_t set_next(IdSet set, IdSet except, uint32_t id);
INTERNAL bool kernel_has_shape(const Kernel *kernel, Statement statement);
INTERNAL RuleId kernel_find_rule(const Kernel *kernel, LanguageId language, const char *name);
// The first rule that `inner` has and `outer` lacks, or NO_ID.
INTERNAL RuleId kernel_first_outside(const Kernel *kernel, LanguageId inner, LanguageId outer);
// The first rule from `rule` on for which this compiler itself answers, or NO_ID.
INTERNAL RuleId kernel_next_owed(const Kernel *kernel, CompilerId compiler, RuleId rule);
// The index in Kernel.cases, or NO_ID.
INTERNAL uint32_t kernel_find_case(const Kernel *kernel, CompilerId compiler, RuleId rule);
// False if a former has no case.
INTERNAL bool kernel_translate_statement(Kernel *kernel, CompilerId compiler, Statement *statement);
// NO_TERM if a former has no case. `images` remembers results for this compiler between calls.
INTERNAL Term kernel_translate(Kernel *kernel, CompilerId compiler, Term term, Map *images);
// NO_TERM for a sort. A metavariable's sort is that of the proof in hand.
INTERNAL Term kernel_sort_of(Kernel *kernel, Term term);
INTERNAL bool kernel_well_formed(const Kernel *kernel, Term term);
INTERNAL bool kernel_equal(Kernel *kernel, Term left, Term right);

// Every condition that the kernel tests goes through this.
#define REQUIRE(condition, reason)                                                                           \
  if (!(condition)) return kernel->refusal = (reason), false

#endif
