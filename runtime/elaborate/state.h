// What the files of the elaborator share. Nothing outside this folder includes it.
#ifndef ELABORATE_STATE_H
#define ELABORATE_STATE_H

#include "elaborate/elaborate.h"
#include "prove/prove.h"
#include "theory/calculus.h"

// Term variables below this number are the user's metavariables. The rest are unknowns, which unification
// solves, so a node's `variable_bound` tells at a glance whether it holds any.
enum { FIRST_UNKNOWN = MAX_ARITY + 1 };

typedef struct {
  Term value;        // NO_TERM until solved
  Term sort;         // NO_TERM if it stands for a sort
  const Tree *tree;  // the hole, or the former that takes it as an argument
  const char *name;  // of that argument; NULL if the user has no way to name it
  uint32_t watchers; // the first Watcher, plus 1
  bool witness;      // an argument that no sort mentions
  bool expanding;    // elab_zonk is inside its value
} Unknown;

typedef struct {
  const char *name;
  Place place;
  Term sort;
} Metavariable;

// A tree to elaborate.
typedef struct {
  const Tree *tree;
  Term sort;      // NO_TERM if the tree must be a sort
  Term premise;   // that sort as the enclosing former's rule states it, or NO_TERM
  uint32_t scope; // in Elaborator.scopes
  bool in_sort;   // an undeclared capital is a new metavariable
  bool forced;    // it has waited in vain to know more of its sort
  bool wired;     // a frame of elab_start_wiring will fit its linear context
} Goal;

// Why two terms must be equal, for the message if they are not.
typedef struct {
  const Tree *tree;
  uint32_t scope;
  Term expected, found;
} Origin;

// Work that waits for an unknown: the equation `left = right`, or a goal whose result is to be `left`.
typedef struct {
  Term left, right;
  Origin origin;
  Goal goal; // has no tree in an equation
  bool done;
} Delayed;

typedef struct {
  uint32_t delayed, next;
} Watcher;

typedef struct {
  Term left, right;
} PendingPair;

// A part of a linear context, as a term uses it or as its place offers it.
typedef struct {
  Term part;
  uint32_t binder;  // the scope that names it, or 0
  const Tree *use;  // NULL in a slot that nothing has used
  uint32_t partner; // plus 1
  uint32_t premise; // of the enclosing former, if `shared`
  uint32_t hidden;  // its name outside, if `own`
  bool shared;      // it belongs to the context of the enclosing term
  bool taken;       // an earlier argument has used it too
  bool own;         // it is named at this place
} Wire;

typedef struct {
  uint32_t first, count;
  bool known;
} WireSpan;

typedef enum { FRAME_FORMER, FRAME_ASCRIPTION, FRAME_WIRING, FRAME_REPLACING } FormerFrameKind;

// A tree whose children are being elaborated.
typedef struct {
  FormerFrameKind kind;
  uint32_t wire_base; // how many wires there were when it began
  Goal goal;
  RuleId former;
  uint32_t next;  // the premise in hand; in FRAME_WIRING, the scope under its binders
  uint32_t first; // where its arguments start in Elaborator.arguments and Elaborator.children
  bool fits;      // its sort is already known to be the goal's
} FormerFrame;

// All that a name may mean.
typedef struct {
  const char *name;
  uint32_t collision;            // another name with this hash, plus 1
  uint32_t binders[MAX_CALCULI]; // the innermost in the current scope, or 0
  uint32_t metavariable;         // plus 1
  RuleId former;
} Meaning;

// Scopes form a tree, whose root is number 0. Each adds a named variable to its parent, or else marks an
// argument whose context is not built on that of its former.
typedef struct {
  uint32_t parent, depth;
  uint32_t meaning; // NO_ID in a mark
  uint32_t calculus;
  uint32_t shadowed;
  Term context;                   // which ends with this variable
  uint32_t closed[MAX_CALCULI];   // the depth of the last argument with a context of its own
  uint32_t replaced[MAX_CALCULI]; // the depth of the last argument whose context is up to its siblings
  bool named;                     // it or an ancestor binds a name
  uint32_t wire;                  // while a linear term is matched, its use there, plus 1
} NameScope;

// A context is `root`, extended `length` times.
typedef struct {
  Term root;
  uint32_t length;
} Extent;

typedef struct {
  Term term;
  uint32_t index;
  uint32_t next; // another variable of the same context, plus 1
} KnownVariable;

typedef enum { SUBJECT_RULE, SUBJECT_CASE, SUBJECT_PROGRAM } Subject;

struct Elaborator {
  Theory *theory;
  Terms *terms;
  Memory *memory;
  Rewriter *rewriter;
  Prover *prover; // made at the first doubt

  // The rest describes one call.
  Problem *problem;
  bool failed;
  Subject subject;
  Scope scope;
  Calculi calculi;
  uint32_t linear;          // the calculus whose contexts are split, or NO_ID
  const Tree *root;         // of the walk in hand
  const RuleTree *tree;     // NULL in a case or a stepping stone
  uint64_t budget, guesses; // what is left for rewriting at each start, and for guessing
  uint32_t rewriter_knows;  // how many metavariables there were when the rewriter last started
  VECTOR(Origin) doubts;    // mismatches that the prover may yet mend
  SortMismatch mismatch;
  OpenArgument open_argument;
  const char *names[MAX_ARITY];
  Term renamed[MAX_ARITY]; // each metavariable as the result numbers it

  VECTOR(Metavariable) metavariables;
  VECTOR(Term) abbreviations;
  VECTOR(Term) numerals; // by value, of the sort that was last needed

  VECTOR(Unknown) unknowns;
  Map solved;  // terms with unknowns, to the same without
  Map partial; // and to the same with fewer; forgotten when an unknown is solved
  Map merged;  // a union-find forest of terms that were unified
  Map seen;    // the last walk that met each term
  uint32_t walk;
  const Tree *cycle; // of an unknown that was found inside its own value
  VECTOR(PendingPair) pairs;
  VECTOR(Delayed) delayed;
  VECTOR(Watcher) watchers;
  VECTOR(uint32_t) woken, ready; // equations and goals, in `delayed`

  VECTOR(Meaning) meanings;
  Map meaning_by_hash;
  VECTOR(NameScope) scopes;
  uint32_t current_scope;

  Map context_positions;
  VECTOR(Extent) extents;
  Map extent_of;
  Map variables; // from a context and an index, hashed, to the first KnownVariable plus 1
  VECTOR(KnownVariable) known_variables;

  VECTOR(FormerFrame) frames;
  VECTOR(Term) arguments;
  VECTOR(const Tree *) children;
  VECTOR(WireSpan) spans; // for each argument that is a linear context, its wires
  VECTOR(Wire) wires;
  Term wired;             // the term whose wires are the last
  VECTOR(uint32_t) stack; // for any walk, which leaves it as it was
};

static inline Node elab_node(const Elaborator *el, Term term) { return term_node(el->terms, term); }
static inline uint32_t elab_head(const Elaborator *el, Term term) {
  return el->terms->nodes.items[term].head;
}
static inline bool elab_is_unknown(const Elaborator *el, Term term) {
  return elab_head(el, term) >= FIRST_VARIABLE + FIRST_UNKNOWN;
}
static inline bool elab_has_unknowns(const Elaborator *el, Term term) {
  return el->terms->nodes.items[term].variable_bound > FIRST_UNKNOWN;
}
static inline Unknown *elab_unknown(const Elaborator *el, Term term) {
  return &el->unknowns.items[elab_head(el, term) - FIRST_VARIABLE - FIRST_UNKNOWN];
}
static inline const Statement *elab_rule(const Elaborator *el, RuleId rule) {
  return theory_statement(el->theory, rule);
}
static inline Origin elab_origin(const Goal *goal, Term found) {
  return (Origin){goal->tree, goal->scope, goal->sort, found};
}

// unknowns.c
INTERNAL Term elab_fresh(Elaborator *el, Term sort, const Tree *tree, const char *name);
// Follows solved unknowns at the head only.
INTERNAL Term elab_resolve(Elaborator *el, Term term);
// Replaces every solved unknown.
INTERNAL Term elab_zonk(Elaborator *el, Term term);
// In constant time: elab_zonk if that is quick and leaves no unknown, and otherwise elab_resolve.
INTERNAL Term elab_tidy(Elaborator *el, Term term);
INTERNAL void elab_start_rewriter(Elaborator *el);
INTERNAL Term elab_normal(Elaborator *el, Term term);
INTERNAL Term elab_sort_of(Elaborator *el, Term term);
// Pushes the unsolved unknowns of a term on the stack. Gives up after `fuel` subterms.
INTERNAL void elab_push_unknowns(Elaborator *el, Term term, uint32_t fuel);

// unify.c
// Whether equal terms with this head have equal arguments.
INTERNAL bool elab_is_injective(Elaborator *el, uint32_t head);
// False only if the two are seen to differ whatever the unknowns are.
INTERNAL bool elab_compatible(Elaborator *el, Term left, Term right);
INTERNAL void elab_unify(Elaborator *el, Term left, Term right, Origin origin);
// Makes the term's sort the goal's, and returns the term.
INTERNAL Term elab_conform(Elaborator *el, const Goal *goal, Term term);
// Sets the goal aside until an unknown in `blocker` is solved, or with NO_TERM until the tree in hand is
// done. Returns an unknown that stands for its result.
INTERNAL Term elab_delay(Elaborator *el, Goal goal, Term blocker);

// guess.c
// Solves `action weakening unknown = other`. False if the equation has another form, or no solution yet.
INTERNAL bool elab_strengthen(Elaborator *el, Term weakened, Term other, Origin origin);
// Runs what was set aside, with guesses when nothing else moves.
INTERNAL void elab_settle(Elaborator *el);

// names.c
INTERNAL uint32_t elab_meaning(Elaborator *el, const char *name);
// A scope inside `parent`, for the caller to fill in.
INTERNAL uint32_t elab_new_scope(Elaborator *el, uint32_t parent);
// The scope that binds the name of the goal's tree, or 0.
INTERNAL uint32_t elab_find_binder(Elaborator *el, const Goal *goal, uint32_t meaning);
INTERNAL Term elab_declare(Elaborator *el, const char *name, Place place, Term sort);
// "; did you mean ...?", or nothing.
INTERNAL const char *elab_suggest(Elaborator *el, uint32_t scope, const char *name);
// Declares the goal's name if it is a capital that stands in a sort, and fails otherwise.
INTERNAL void elab_unknown_name(Elaborator *el, const Goal *goal);

// contexts.c
// Which argument of a sort with this head is its context, or NO_ID.
INTERNAL uint32_t elab_context_at(Elaborator *el, uint32_t calculus, uint32_t head);
// The context of a sort, or NO_TERM.
INTERNAL Term elab_context(Elaborator *el, uint32_t calculus, Term sort);
// The context that this one extends. NO_TERM if it does not start with `extend`.
INTERNAL Term elab_shorter(Elaborator *el, uint32_t calculus, Term context);
// The context in a form that starts with `extend`, or NO_TERM.
INTERNAL Term elab_as_extension(Elaborator *el, uint32_t calculus, Term context, const Tree *tree);
// The context without its last `count` variables, or NO_TERM.
INTERNAL Term elab_drop(Elaborator *el, uint32_t calculus, Term context, uint32_t count, const Tree *tree);
INTERNAL Extent elab_extent(Elaborator *el, uint32_t calculus, Term context);
// The same for a context as a rule states it. It looks through another calculus's action only if asked.
INTERNAL Extent elab_stated_extent(Elaborator *el, uint32_t calculus, Term context, bool through_actions);

// substitutions.c. Each gives NO_TERM if it is given NO_TERM, or the calculus lacks a former that it needs.
// The former, with those of its arguments that are NO_TERM worked out from the sorts of the others.
INTERNAL Term elab_complete(Elaborator *el, RuleId former, Term *args, const Tree *tree);
// A former such as `identity` or `weaken`, in this context.
INTERNAL Term elab_constant(Elaborator *el, uint32_t calculus, RuleId former, Term context, const Tree *tree);
INTERNAL Term elab_weakening(Elaborator *el, uint32_t calculus, Term context, uint32_t count,
                             const Tree *tree);
// Extends a substitution so that it reaches `target`. The new value is an unknown.
INTERNAL Term elab_snoc(Elaborator *el, uint32_t calculus, Term sub, Term target, Term *value,
                        const Tree *tree);
INTERNAL Term elab_act(Elaborator *el, uint32_t calculus, Term sub, Term term, const Tree *tree);
// Counts from the last variable of the context, which is 0.
INTERNAL Term elab_variable(Elaborator *el, uint32_t calculus, Term context, uint32_t index,
                            const Tree *tree);
// Where an action or `snoc` takes its substitution and its other operand. False if it has no such shape.
INTERNAL bool elab_operands(Elaborator *el, uint32_t calculus, RuleId former, uint32_t *sub, uint32_t *other);

// binders.c
// The scope of a former's argument.
INTERNAL uint32_t elab_argument_scope(Elaborator *el, uint32_t scope, RuleId former, uint32_t premise);
// The calculi in which a sort has a context, innermost first. Returns how many.
INTERNAL uint32_t elab_calculi_of_sort(Elaborator *el, Term sort, uint32_t *calculi);
// Moves the goal under its binders and returns NO_TERM, or returns a term that stands for it meanwhile.
INTERNAL Term elab_bind(Elaborator *el, Goal *goal);
typedef enum { REACH_YES, REACH_NO, REACH_NOT_YET } Reach;
// Finds how many variables `context` adds to `base`.
INTERNAL Reach elab_reach(Elaborator *el, const Goal *goal, uint32_t calculus, Term context, Term base,
                          uint32_t *distance);
INTERNAL Term elab_named_variable(Elaborator *el, const Goal *goal, uint32_t binder);

// metavariables.c
// A metavariable, bare or with braces, made to fit where it stands.
INTERNAL Term elab_metavariable(Elaborator *el, const Goal *goal, Term variable);

// infer.c
// Returns where its arguments start.
INTERNAL uint32_t elab_push_frame(Elaborator *el, const Goal *goal, FormerFrameKind kind, RuleId former,
                                  uint32_t arity);
// Files each child of the tree under its premise.
INTERNAL void elab_place_children(Elaborator *el, RuleId former, const Tree *tree, const Tree **children);
// The result may hold unknowns, and means nothing once `failed` is set.
INTERNAL Term elab_infer(Elaborator *el, Goal goal);
// Elaborates the goals that no longer wait.
INTERNAL void elab_run_ready(Elaborator *el);

// generalize.c
// Finishes the statement's three terms, and gives it the metavariables as premises, in an order in which each
// sort mentions only those before it. `positions` gets each metavariable's place in that order.
INTERNAL bool elab_close_phrase(Elaborator *el, Phrase *phrase, uint8_t *positions);
// Finishes a term that may gain no metavariable.
INTERNAL bool elab_close_term(Elaborator *el, Statement context, Term *term);
// A term with no unknown left, in the numbering of the result.
INTERNAL Term elab_final(Elaborator *el, Term term);
INTERNAL const char *elab_unused_name(Elaborator *el, const char *wanted);

// report.c. Only the first failure counts. Those that return a term return NO_TERM.
INTERNAL Term elab_fail(Elaborator *el, Status status, Place place, const char *format, ...)
    PRINTF_LIKE(4, 5);
// A wrong name or shape makes a spec malformed, and a program ill typed.
static inline Status elab_misuse(const Elaborator *el) {
  return el->subject == SUBJECT_PROGRAM ? STATUS_UNPROVED : STATUS_MALFORMED;
}
// Fails, unless an equation might mend it.
INTERNAL void elab_mismatch(Elaborator *el, Origin origin);
// Proves each doubt under the claim's premises. False if the call has failed, now or before.
INTERNAL bool elab_resolve_doubts(Elaborator *el, Statement claim);
INTERNAL void elab_report_unsolved(Elaborator *el, Delayed equation);
INTERNAL void elab_report_undetermined(Elaborator *el, Term variable);
INTERNAL const char *elab_show(Elaborator *el, Term term);
// The place of the name that a tree starts with.
INTERNAL Place elab_name_place(const Tree *tree);
INTERNAL Term elab_out_of_reach(Elaborator *el, const Tree *tree);

#endif
