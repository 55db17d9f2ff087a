// The steps of reading: text to lexemes, lexemes to shapes, and shapes to formers. Nothing outside this
// folder includes it.
#ifndef SYNTAX_READER_H
#define SYNTAX_READER_H

#include "notation/token.h"
#include "syntax/read.h"

typedef enum {
  LEXEME_END,
  LEXEME_NAME,
  LEXEME_HOLE,
  LEXEME_NUMERAL,
  LEXEME_LABEL,
  LEXEME_SYMBOL,
  LEXEME_STRAY,
  LEXEME_OPEN_COMMENT,
} LexemeKind;

typedef struct {
  LexemeKind kind;
  SymbolId symbol; // 0 unless it is one
  uint32_t offset, length;
} Lexeme;

// All that a name may mean. A tree that has a name has its word's place in `words` as its number.
typedef struct {
  const char *text;
  uint32_t length;
  uint32_t collision; // another word with this hash, plus 1
  RuleId former;
  uint32_t binders; // how many enclosing binders have it
  bool is_metavariable;
  RuleId sort;          // the former of that metavariable's sort, or NO_ID
  uint32_t numbered_at; // where it first stands for a number, plus 1
} Word;

typedef struct {
  const Grammar *grammar;
  const Source *source;
  Problem *problem;
  Memory *memory;
  VECTOR(Word) words;
  Map word_by_hash;
} SyntaxReader;

// lexer.c
// The first lexeme from `offset` on. The end stands just after the last one.
INTERNAL Lexeme lexeme_at(const SyntaxReader *reader, uint32_t offset);
INTERNAL uint32_t word_of(SyntaxReader *reader, Lexeme name);

// shapes.c. A TREE_SHAPE has a child for each name and argument of its forms, in the order written. That of
// STATE_APPLICATION has two or more.
INTERNAL bool read_shapes(SyntaxReader *reader, RuleTree *program);

// resolve.c
INTERNAL bool resolve_shapes(SyntaxReader *reader, RuleTree *program, RuleId wanted, NumberedNames *numbered);

#endif
