#include "base/unicode.h"
#include "syntax/reader.h"

#include <string.h>

static bool text_starts(const char *text, const char *start) {
  while (*start && *text == *start) text++, start++;
  return !*start;
}

// The one with the longest opening, or NULL.
static const Comment *comment_at(const Grammar *grammar, const char *text) {
  const Comment *found = NULL;
  for (uint32_t i = 0; i < grammar->comments.count; i++) {
    const Comment *comment = &grammar->comments.items[i];
    if (text_starts(text, comment->opening) && (!found || strlen(comment->opening) > strlen(found->opening)))
      found = comment;
  }
  return found;
}

// Unlike strstr under a sanitizer, this never looks past what it finds.
static const char *comment_end(const char *text, const char *closing) {
  for (; *text; text++)
    if (*closing ? text_starts(text, closing) : *text == '\n') return text + strlen(closing);
  return *closing ? NULL : text;
}

static uint32_t leading_digits(const char *text) {
  uint32_t length = 0;
  while (text[length] >= '0' && text[length] <= '9') length++;
  return length;
}

static Lexeme word_lexeme(const Grammar *grammar, const char *text, uint32_t at, uint32_t length) {
  SymbolId symbol = grammar_find_symbol(grammar, text + at, length);
  if (symbol) return (Lexeme){LEXEME_SYMBOL, symbol, at, length};
  if (length == 1 && text[at] == '_') return (Lexeme){LEXEME_HOLE, 0, at, 1};
  return (Lexeme){leading_digits(text + at) == length ? LEXEME_NUMERAL : LEXEME_NAME, 0, at, length};
}

static Lexeme mark_lexeme(const Grammar *grammar, const char *text, uint32_t at) {
  uint32_t length = text[at] == '`' ? name_length(text + at + 1) : 0;
  if (length && text[at + 1 + length] == '`' && leading_digits(text + at + 1) < length)
    return (Lexeme){LEXEME_NAME, 0, at, length + 2};
  length = text[at] == '@' ? leading_digits(text + at + 1) : 0;
  if (length) return (Lexeme){LEXEME_LABEL, 0, at, length + 1};
  for (SymbolId id = grammar->by_first_byte[(unsigned char)text[at]]; id;
       id = grammar->symbols.items[id].next)
    if (text_starts(text + at, grammar->symbols.items[id].text))
      return (Lexeme){LEXEME_SYMBOL, id, at, grammar->symbols.items[id].length};
  length = character_at(text + at).length;
  return (Lexeme){LEXEME_STRAY, 0, at, length ? length : 1};
}

Lexeme lexeme_at(const SyntaxReader *reader, uint32_t offset) {
  const char *text = reader->source->text;
  for (uint32_t at = offset;;) {
    while (text[at] == ' ' || (text[at] >= '\t' && text[at] <= '\r')) at++;
    if (at >= reader->source->length) return (Lexeme){LEXEME_END, 0, offset, 0};
    const Comment *comment = comment_at(reader->grammar, text + at);
    if (!comment) {
      uint32_t length = name_length(text + at);
      return length ? word_lexeme(reader->grammar, text, at, length) : mark_lexeme(reader->grammar, text, at);
    }
    const char *end = comment_end(text + at + strlen(comment->opening), comment->closing);
    if (!end) return (Lexeme){LEXEME_OPEN_COMMENT, 0, at, (uint32_t)strlen(comment->opening)};
    at = (uint32_t)(end - text);
  }
}

uint32_t word_of(SyntaxReader *reader, Lexeme name) {
  const char *text = reader->source->text + name.offset;
  uint32_t length = name.length, hash = 0;
  if (*text == '`') text++, length -= 2;
  for (uint32_t i = 0; i < length; i++) hash = (hash ^ (unsigned char)text[i]) * UINT32_C(16777619);
  hash = hash ? hash : 1;
  uint32_t first = map_get(&reader->word_by_hash, hash);
  for (uint32_t at = first; at; at = reader->words.items[at - 1].collision)
    if (reader->words.items[at - 1].length == length &&
        !memcmp(reader->words.items[at - 1].text, text, length))
      return at - 1;
  const Theory *theory = reader->grammar->theory;
  Word word = {text_keep(reader->memory, text, length), length, first, .sort = NO_ID};
  word.former = kernel_find_rule(&theory->kernel, reader->grammar->language, word.text);
  if (word.former != NO_ID && theory_statement(theory, word.former)->kind > RULE_TERM) word.former = NO_ID;
  PUSH(reader->memory, reader->words, word);
  map_put(reader->memory, &reader->word_by_hash, hash, reader->words.count);
  return reader->words.count - 1;
}

bool syntax_read(const Grammar *grammar, const Source *source, RuleId wanted, RuleTree *program,
                 NumberedNames *numbered, Problem *problem) {
  SyntaxReader reader = {.grammar = grammar, .source = source, .problem = problem, .memory = problem->memory};
  *program = (RuleTree){0};
  bool read = tokens_nest_within_limit(source, problem) && read_shapes(&reader, program) &&
              resolve_shapes(&reader, program, wanted, numbered);
  memory_free(reader.memory, reader.words.items);
  map_clear(reader.memory, &reader.word_by_hash);
  return read;
}
