// The concrete syntax of one language, built from its notes. docs/syntax.md describes it for users.
//   "syntax"          words {pattern, form, fixity, level, numbered argument}, rules {former}
//   "syntax comment"  words {opening, closing}; a closing of "" is the end of the line
//   "syntax stem"     words {name}, rules {the former that starts a variable's type}
#ifndef SYNTAX_GRAMMAR_H
#define SYNTAX_GRAMMAR_H

#include "theory/calculus.h"

// A higher level binds more tightly. Declared levels lie from 1 to LEVEL_APPLICATION.
enum { LEVEL_ANY = 0, LEVEL_APPLICATION = 100, LEVEL_ATOM = 101 };

enum { MOST_PIECES = 255 };

typedef enum { PIECE_TOKEN, PIECE_NAME, PIECE_ARGUMENT } PieceKind;

// A soft gap is a space that may become a line break. The line gaps of a form break together.
typedef enum { GAP_NONE, GAP_SPACE, GAP_SOFT, GAP_LINE } Gap;

// Symbols and states are numbered from 1, and 0 is none.
typedef uint32_t SymbolId;
typedef uint32_t StateId;

typedef struct {
  PieceKind kind;
  Gap gap;        // before it
  uint8_t indent; // after a break there
  const char *text;
  uint32_t length;
  uint8_t premise; // the argument, or the one in which the name is bound
  uint8_t names;   // how many names the form has for the argument, or how many come before this name
  uint8_t level;   // the loosest operator that the argument takes without parentheses
  bool numbered;   // the argument is a numeral that is written as a name
  StateId stops;   // its tokens end the argument; 0 at either end of the form
} Piece;

// One way to write a former. A form of one argument and nothing else is a coercion.
typedef struct Form {
  RuleId former;
  const Piece *pieces;
  uint32_t piece_count;
  uint8_t level;       // it needs parentheses where a higher one is wanted
  bool applies;        // it is terms side by side
  bool is_block;       // a line after its first is not indented
  bool is_infix;       // its symbol follows a term
  SymbolId symbol;     // its first token
  StateId shape;       // where reading it ends
  RuleId gives, takes; // the formers of its sort and, for a coercion, of its argument's
  const Note *note;
  struct Form *next_of_former, *next_of_shape;
} Form;

typedef struct {
  const char *text;
  uint32_t length;
  SymbolId next;         // with the same first byte, and no longer
  StateId prefix, infix; // after reading it at the start of a term, and after a term
  bool starts_atom;      // it starts a form that may be the argument of an application
} Symbol;

// The forms make a tree, in which a state stands for the pieces read so far.
typedef struct {
  StateId first_child, sibling; // reached by a token
  SymbolId symbol;              // the token that leads here
  StateId after_name, after_argument;
  uint8_t argument_level;
  bool stops_application; // one of its tokens could also start an argument
  const Form *first;      // the first form to pass through it; NULL if that is built in
  Form *complete;         // the forms that end here, each of another sort
} State;

typedef struct {
  const char *opening, *closing;
  const Note *note; // NULL for `--`
} Comment;

// The symbols and states that every grammar starts with.
enum {
  SYMBOL_OPEN = 1,
  SYMBOL_CLOSE,
  SYMBOL_OPEN_BRACE,
  SYMBOL_CLOSE_BRACE,
  SYMBOL_COMMA,
  SYMBOL_DOT,
  SYMBOL_COLON,
  SYMBOL_SEMICOLON,
  SYMBOL_GIVES,
  SYMBOL_TURNSTILE,
};
enum {
  STATE_OPENED = 1, // (
  STATE_INSIDE,     // ( term
  STATE_GROUP,      // ( term )
  STATE_COLON,      // ( term :
  STATE_SORTED,     // ( term : term
  STATE_ASCRIPTION, // ( term : term )
  STATE_APPLICATION,
  STOPS_PROGRAM,
  STOPS_PREMISE,
  STOPS_ABBREVIATION,
  STOPS_BRACES,
};

typedef struct {
  Theory *theory;
  LanguageId language;
  Calculi calculi;
  VECTOR(Symbol) symbols;
  SymbolId by_first_byte[256];
  uint8_t token_kinds[256]; // a bit each for words and for runs of marks, if the byte can be part of one
  VECTOR(State) states;
  VECTOR(Form *) forms;
  Map forms_of; // from a former plus 1 to its first form's place in `forms`, plus 1
  VECTOR(const Form *) coercions;
  VECTOR(Comment) comments;
  VECTOR(Numerals) numerals;
  VECTOR(const Note *) stems;
} Grammar;

// False if a form is malformed or two conflict. The grammar is kept in the problem's memory.
INTERNAL bool grammar_build(Grammar *grammar, Theory *theory, LanguageId language, Problem *problem);
// The same verdict, given that the language's bases have passed. It keeps nothing.
INTERNAL bool grammar_check(Theory *theory, LanguageId language, Problem *problem);
// One "syntax" note, as a form that is in no grammar yet. NULL, with a problem, if it is malformed.
INTERNAL Form *form_read(const Grammar *grammar, const Note *note, Piece **pieces, Problem *problem);
// On one line.
INTERNAL void form_print(Text *out, const Form *form);
static inline bool grammar_is_empty(const Grammar *grammar) {
  return !grammar->forms.count && grammar->comments.count <= 1;
}

// The symbol that is exactly this text, or 0.
INTERNAL SymbolId grammar_find_symbol(const Grammar *grammar, const char *text, uint32_t length);
// Where the token leads, or 0.
INTERNAL StateId grammar_step(const Grammar *grammar, StateId state, SymbolId symbol);
// The former's first form, or NULL.
INTERNAL const Form *grammar_forms_of(const Grammar *grammar, RuleId former);
static inline bool form_is_coercion(const Form *form) {
  return form->piece_count == 1 && form->pieces[0].kind == PIECE_ARGUMENT;
}

// Coercions go by sort formers alone. NO_ID stands for the sort of a sort.
INTERNAL RuleId sort_former_given_by(const Theory *theory, RuleId former);
INTERNAL RuleId sort_former_of_premise(const Theory *theory, RuleId former, uint32_t premise);

enum { LONGEST_ROUTE = 8 };

// The coercions that make a term of one sort into one of another, outermost first.
typedef struct {
  const Form *steps[LONGEST_ROUTE];
  uint32_t length; // past LONGEST_ROUTE if there is no way
} Route;

INTERNAL Route route_between(const Grammar *grammar, RuleId found, RuleId wanted);
// What a piece of text means where a term of this sort is wanted: the reading with the shortest route.
INTERNAL const Form *choose_form(const Grammar *grammar, StateId shape, RuleId wanted);
INTERNAL RuleId choose_variable_sort(const Grammar *grammar, RuleId wanted);
INTERNAL RuleId choose_numeral_sort(const Grammar *grammar, RuleId wanted);
// The form that makes a name into a numbered term, such as a location, or NULL.
INTERNAL const Form *choose_numbered(const Grammar *grammar, RuleId wanted);

#endif
