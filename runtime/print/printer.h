// What the files of the printer share. Nothing outside this folder includes it.
#ifndef PRINT_PRINTER_H
#define PRINT_PRINTER_H

#include "print/print.h"
#include "syntax/contexts.h"

// Bit i is set if a reader would know argument i of a term's sort from what surrounds the term.
typedef uint32_t Known;
#define ALL_KNOWN UINT32_MAX

// How to write a former, given what is known of its sort.
typedef struct Plan {
  Known known;
  const Known *known_of; // for each premise
  const Form *form;
  const Form *prefix_form; // which gives just the inferred arguments that a reader needs
  bool gives;
  struct Plan *next;
} Plan;

typedef enum {
  PLAYS_NONE,
  PLAYS_ZERO,
  PLAYS_SUCCESSOR,
  PLAYS_HEAD,
  PLAYS_WEAKEN,
  PLAYS_IDENTITY,
  PLAYS_FORGET,
  PLAYS_COMPOSE,
  PLAYS_ACTION,
  PLAYS_SNOC
} Plays;

typedef struct {
  Passage items[MAX_CALCULI];
  uint32_t count;
  bool moves;  // some context changes
  RuleId sort; // the former of the premise's sort
} Passages;

// What the printer has worked out about a former.
typedef struct {
  RuleId rule, sort; // the former of its sort
  uint32_t name;
  Plays part;
  uint32_t calculus;
  uint32_t sub_at, operand_at; // of a former that takes a substitution and one more term
  const Passages *passages;    // for each premise
  Plan *plans;
} Former;

// Names are numbered from 1, and 0 is a variable that has none.
typedef struct {
  const char *text;
  uint32_t length;
  uint32_t collision;       // another name with this hash
  uint32_t calculus, level; // where it was last bound
  uint32_t binders;         // how many enclosing binders have it
  uint32_t derived;         // and how many took it as their stem
  bool is_former, is_keyword;
  bool reserved; // no binder may have it
} Name;

// The variables of one calculus, by level. Those from `floor` up to `length` are within reach.
typedef struct {
  VECTOR(uint32_t) names;
  uint32_t floor, length;
} NamedLevels;

typedef struct {
  uint32_t calculus, floor, length;
  bool binds;
  uint32_t overwritten, name, stem, name_calculus, name_level;
} ScopeChange;

// What stands around a term.
typedef struct {
  uint8_t level;  // the loosest form that needs no parentheses
  uint8_t follow; // the level of the operator after it, or 0
  bool continues; // it is the last argument of its own former, and lines up with that
  StateId stops;
  uint32_t path;
} Slot;

typedef enum { TASK_TERM, TASK_FORM, TASK_TEXT, TASK_LEAVE, TASK_DEFINE } TaskKind;

typedef struct {
  TaskKind kind;
  Term term;
  Slot slot;
  uint32_t number; // what is known, the next piece, or how many scope changes to keep
  bool parenthesized, grouped;
  size_t start; // how many terms were written before it
  const Former *former;
  const Plan *plan;
  const Form *form;
  const char *text;
} Task;

typedef struct {
  uint16_t weight; // in terms written: of one copy during the survey, and then of all so far
  uint8_t uses;
  bool shared;
} Sharing;

// What there is to go by in naming a linear variable. Either may be missing.
typedef struct {
  const char *name; // the user's
  Term type;
} LinearName;

typedef struct {
  size_t length, columns;
} TextPosition;

enum { RECENT_FORMERS = 256 };

typedef struct {
  PrintStyle style;
  Theory *theory;
  Memory *memory;
  const Grammar *grammar;
  Calculi calculi;
  bool annotates, abbreviates, breaks_lines;
  bool annotated;        // an inferred argument or a sort was written
  size_t written, limit; // in terms
  Text text, definitions;
  char last;                   // the last byte of `text` that is no mark
  size_t columns;              // of `text`, if it were on one line
  VECTOR(TextPosition) groups; // where each open group, or definition, starts
  VECTOR(Task) tasks;

  VECTOR(Former *) formers;
  Map former_places;
  Former *recent_formers[RECENT_FORMERS]; // by the remainder of the rule
  Map reducible;                          // formers that start an equation's left side
  bool knows_reducible;
  Map chains;
  VECTOR(uint32_t) links;

  VECTOR(Name) names;
  Map name_by_hash;
  NamedLevels variables[MAX_CALCULI];
  VECTOR(ScopeChange) changes;
  VECTOR(uint32_t) binder; // the names that were bound last, outermost first
  bool captured;           // a variable hid a former, so all must be written again

  VECTOR(Sharing) sharing;   // by term
  Map labels;                // of the abbreviations that are written
  VECTOR(uint32_t) numbered; // in the order of their first appearance
  Map numbered_seen;
  bool plain_numbered; // the user's names for them would not read back

  bool names_linear; // the term comes from name_linear_term
  Term linear_sort;
  Map linear_binders; // from a body to its place in `linear_names`: a count, then the innermost name first
  VECTOR(LinearName) linear_names;
} Printer;

static inline Node printer_node(const Printer *printer, Term term) {
  return theory_node(printer->theory, term);
}

static inline TextPosition text_position(const Printer *printer) {
  return (TextPosition){printer->text.length, printer->columns};
}

// formers.c
INTERNAL Former *printer_find_former(Printer *printer, RuleId head);
// NULL for a metavariable.
static inline Former *printer_former(Printer *printer, uint32_t head) {
  if (head >= FIRST_VARIABLE) return NULL;
  Former **recent = &printer->recent_formers[head % RECENT_FORMERS];
  if (!*recent || (*recent)->rule != head) *recent = printer_find_former(printer, head);
  return *recent;
}
// Each gives NO_ID for a term that is no such thing.
INTERNAL uint32_t numeral_value(Printer *printer, Term term);
INTERNAL uint32_t variable_index(Printer *printer, Term term);
INTERNAL uint32_t weakening_length(Printer *printer, Term term);

enum { MOST_VALUES = 64 };

// `rest`, and then a value for each of some more variables, innermost first.
typedef struct {
  Term rest, values[MOST_VALUES];
  uint32_t count;
} Substitution;

INTERNAL void split_substitution(Printer *printer, Term term, Substitution *parts);

// linear.c
enum { FIRST_LINEAR_INDEX = 1 << 30 };
// The term to write in place of this one, which is the same if it is not linear or has no named form.
INTERNAL Term name_linear_term(Printer *printer, Term term, bool executes);
INTERNAL LinearName linear_name(const Printer *printer, Term body, uint32_t index);
// Such a term cannot stand alone, as an abbreviation must.
INTERNAL bool uses_linear_names(Printer *printer, Term term);
INTERNAL uint32_t count_linear_pieces(Printer *printer, const Former *action, Term sub);
INTERNAL bool split_linear_substitution(Printer *printer, const Former *action, Term sub,
                                        Substitution *parts);

// plans.c
INTERNAL const Plan *printer_plan(Printer *printer, Former *former, Known known);
// Whether all the contexts of a sort are among the known arguments.
INTERNAL bool knows_contexts(const Printer *printer, Term sort, Known known);
// Whether the parser would put this coercion back.
INTERNAL bool coercion_is_silent(Printer *printer, Term term, const Form *form);

// names.c
INTERNAL uint32_t printer_name(Printer *printer, const char *text);
// The name of a variable that is within reach, or 0.
INTERNAL uint32_t variable_name(Printer *printer, Term term);
INTERNAL void scope_bind_given(Printer *printer, uint32_t calculus, const NameList *names);
// Each changes the scope, and leaves the new names in `binder`.
INTERNAL void scope_enter_argument(Printer *printer, const Task *task, const Piece *argument);
// For a term that stands alone. Names at most `most` variables of its sort.
INTERNAL void scope_enter_alone(Printer *printer, Term term, Term sort, uint32_t path, uint32_t most);
// Puts every variable out of reach.
INTERNAL void scope_forget(Printer *printer);
INTERNAL void scope_leave(Printer *printer, uint32_t changes);

// sharing.c
INTERNAL void sharing_survey(Printer *printer, Term root);
// Forgets what was written, but not which terms are shared.
INTERNAL void sharing_restart(Printer *printer);
static inline Sharing *sharing_of(Printer *printer, Term term) {
  RESERVE(printer->memory, printer->sharing, (size_t)term + 1);
  return &printer->sharing.items[term];
}
// Notes that the term was written out once more, as this many terms.
INTERNAL void sharing_charge(Printer *printer, Term term, size_t cost);

// layout.c. Until it is laid out, text holds marks for groups and gaps.
INTERNAL void write_text(Printer *printer, const char *text, size_t length);
INTERNAL void write_gap(Printer *printer, Gap gap, uint8_t indent);
// A block has lines that line up with its first, so if it breaks it starts a line of its own.
INTERNAL void open_group(Printer *printer, bool is_block);
INTERNAL void close_group(Printer *printer);
INTERNAL void lay_out(Text *out, const Text *marked);

// terms.c
// With a sort, the term stands alone, and gets names for at most `most` variables of that sort.
INTERNAL void write_term(Printer *printer, Term term, Known known, StateId stops, Term sort, uint32_t most);

#endif
