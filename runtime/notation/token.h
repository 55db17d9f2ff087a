// The words and marks of the prefix notation.
#ifndef NOTATION_TOKEN_H
#define NOTATION_TOKEN_H

#include "base/problem.h"

// Numerals are unary inside, so each unit is a term.
enum { MAX_TERM_DEPTH = 5000000, MAX_NUMERAL = 10000000 };

typedef enum {
  TOKEN_END,
  TOKEN_NAME,
  TOKEN_HOLE,
  TOKEN_NUMERAL,
  TOKEN_LABEL, // @1
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_OPEN_BRACE,
  TOKEN_CLOSE_BRACE,
  TOKEN_COMMA,
  TOKEN_DOT,
  TOKEN_COLON,
  TOKEN_SEMICOLON,
  TOKEN_GIVES, // :=
  TOKEN_EQUALS,
  TOKEN_ARROW, // =>
  TOKEN_TURNSTILE,
  TOKEN_STRAY, // a character that starts no token
} TokenKind;

typedef struct {
  TokenKind kind;
  uint32_t offset, length;
} Token;

// The first token from `offset` on, past spaces and comments. The end stands just after the last token.
INTERNAL Token token_at(const Source *source, uint32_t offset);
// The value of a run of digits. False, with a problem, past MAX_NUMERAL.
INTERNAL bool token_number(Place digits, uint32_t *number, Problem *problem);
// Reports that something else was wanted here. An empty place is the end of the text.
INTERNAL bool token_unexpected(Place found, const char *wanted, Problem *problem);
INTERNAL bool label_undefined(Place place, uint32_t label, Problem *problem);
// Refuses brackets that nest past MAX_TERM_DEPTH, before any memory is spent on them.
INTERNAL bool tokens_nest_within_limit(const Source *source, Problem *problem);

#endif
