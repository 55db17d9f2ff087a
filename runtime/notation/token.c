#include "notation/token.h"

#include "base/unicode.h"

#include <string.h>

enum { LONGEST_QUOTED = 60 };

static uint32_t skip_blanks(const char *text, uint32_t at) {
  for (;;) {
    while (text[at] == ' ' || (text[at] >= '\t' && text[at] <= '\r')) at++;
    if (text[at] != '-' || text[at + 1] != '-' || text[at + 2] == '-') return at;
    at += (uint32_t)strcspn(text + at, "\n");
  }
}

static uint32_t digits_length(const char *text) {
  uint32_t length = 0;
  while (text[length] >= '0' && text[length] <= '9') length++;
  return length;
}

static Token word_at(const char *text, uint32_t at) {
  uint32_t length = name_length(text + at);
  if (!length) {
    length = character_at(text + at).length;
    return (Token){TOKEN_STRAY, at, length ? length : 1};
  }
  if (length == 1 && text[at] == '_') return (Token){TOKEN_HOLE, at, 1};
  return (Token){digits_length(text + at) == length ? TOKEN_NUMERAL : TOKEN_NAME, at, length};
}

Token token_at(const Source *source, uint32_t offset) {
  const char *text = source->text;
  uint32_t at = skip_blanks(text, offset);
  if (at >= source->length) return (Token){TOKEN_END, offset, 0};
  char next = text[at + 1];
  switch (text[at]) {
  case '(': return (Token){TOKEN_OPEN, at, 1};
  case ')': return (Token){TOKEN_CLOSE, at, 1};
  case '{': return (Token){TOKEN_OPEN_BRACE, at, 1};
  case '}': return (Token){TOKEN_CLOSE_BRACE, at, 1};
  case ',': return (Token){TOKEN_COMMA, at, 1};
  case '.': return (Token){TOKEN_DOT, at, 1};
  case ';': return (Token){TOKEN_SEMICOLON, at, 1};
  case ':': return next == '=' ? (Token){TOKEN_GIVES, at, 2} : (Token){TOKEN_COLON, at, 1};
  case '=': return next == '>' ? (Token){TOKEN_ARROW, at, 2} : (Token){TOKEN_EQUALS, at, 1};
  case '|': return next == '-' ? (Token){TOKEN_TURNSTILE, at, 2} : (Token){TOKEN_STRAY, at, 1};
  case '-': return (Token){next == '-' ? TOKEN_TURNSTILE : TOKEN_STRAY, at, (uint32_t)strspn(text + at, "-")};
  case '@': {
    uint32_t digits = digits_length(text + at + 1);
    return (Token){digits ? TOKEN_LABEL : TOKEN_STRAY, at, digits + 1};
  }
  default: return word_at(text, at);
  }
}

bool token_number(Place digits, uint32_t *number, Problem *problem) {
  *number = 0;
  for (uint32_t i = 0; i < digits.length; i++) {
    *number = *number * 10 + (uint32_t)(digits.source->text[digits.offset + i] - '0');
    if (*number > MAX_NUMERAL)
      return problem_report(problem, STATUS_UNPROVED, digits, "this numeral is past the limit of 10,000,000");
  }
  return true;
}

bool token_unexpected(Place found, const char *wanted, Problem *problem) {
  const char *text = found.source->text + found.offset;
  if (!found.length)
    return problem_report(problem, STATUS_MALFORMED, found, "expected %s, but the text ends here", wanted);
  Character first = character_at(text);
  if (found.length <= first.length && !character_in_names(first.code) &&
      (first.code < ' ' || first.code > '~')) {
    Text why = {.memory = problem->memory};
    character_explain(&why, first.code);
    return problem_report(problem, STATUS_MALFORMED, found, "%s", text_string(&why));
  }
  uint32_t shown = 0;
  while (shown < found.length && (shown < LONGEST_QUOTED || !character_at(text + shown).length)) shown++;
  return problem_report(problem, STATUS_MALFORMED, found, "expected %s, but found `%.*s%s`", wanted,
                        (int)shown, text, shown < found.length ? "..." : "");
}

bool label_undefined(Place place, uint32_t label, Problem *problem) {
  return problem_report(problem, STATUS_MALFORMED, place,
                        "@%u is not defined; write `@%u := term;` before it", (unsigned)label,
                        (unsigned)label);
}

bool tokens_nest_within_limit(const Source *source, Problem *problem) {
  if (source->length <= MAX_TERM_DEPTH) return true;
  uint32_t depth = 0;
  for (Token token = token_at(source, 0); token.kind != TOKEN_END;
       token = token_at(source, token.offset + token.length)) {
    depth += token.kind == TOKEN_OPEN || token.kind == TOKEN_OPEN_BRACE;
    depth -= depth && (token.kind == TOKEN_CLOSE || token.kind == TOKEN_CLOSE_BRACE);
    if (depth > MAX_TERM_DEPTH)
      return problem_report(problem, STATUS_UNPROVED, (Place){source, token.offset, 1},
                            "brackets nest past the limit of 5,000,000");
  }
  return true;
}
