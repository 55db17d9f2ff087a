// From the two texts of a declaration to a form's pieces.
#include "base/unicode.h"
#include "notation/parse.h"
#include "syntax/contexts.h"
#include "syntax/grammar.h"

#include <stdlib.h>
#include <string.h>

enum { WORD_PATTERN, WORD_FORM, WORD_FIXITY, WORD_LEVEL, WORD_NUMBERED, WORD_COUNT };
enum { SOFT_INDENT = 2 };

typedef struct {
  const Grammar *grammar;
  const Note *note;
  Problem *problem;
  VECTOR(Piece) blanks; // the arguments and names of the pattern
  VECTOR(Piece) pieces;
} FormReader;

#define REFUSE_FORM(reader, ...)                                                                             \
  problem_report((reader)->problem, STATUS_MALFORMED, (reader)->note->place, __VA_ARGS__)

static Piece *find_piece(Piece *pieces, uint32_t count, const char *text, uint32_t length) {
  for (uint32_t i = 0; i < count; i++)
    if (pieces[i].length == length && !memcmp(pieces[i].text, text, length)) return &pieces[i];
  return NULL;
}

static bool add_blank(FormReader *reader, PieceKind kind, const char *name, uint32_t premise,
                      uint32_t names) {
  uint32_t length = (uint32_t)strlen(name);
  if (find_piece(reader->blanks.items, reader->blanks.count, name, length))
    return REFUSE_FORM(reader, "the pattern of this form has two parts named `%s`", name);
  if (names > UINT8_MAX) return REFUSE_FORM(reader, "an argument binds more than 255 names");
  PUSH(reader->problem->memory, reader->blanks,
       (Piece){kind, .text = name, .length = length, .premise = (uint8_t)premise, .names = (uint8_t)names,
               .numbered = kind == PIECE_ARGUMENT && !strcmp(name, reader->note->words[WORD_NUMBERED])});
  return true;
}

// Only a calculus with weakening says in its rules how many variables an argument binds.
static bool check_names(FormReader *reader, const char *argument, uint32_t premise, uint32_t names) {
  const Grammar *grammar = reader->grammar;
  Passage passages[MAX_CALCULI];
  uint32_t count = passages_to(grammar->theory, &grammar->calculi, reader->note->rules[0], premise, passages);
  uint32_t bound = 0;
  for (uint32_t i = 0; i < count; i++) {
    if (grammar->calculi.items[passages[i].calculus].extend == NO_ID) return true;
    bound += passages[i].added;
  }
  return !names || names == bound ||
         REFUSE_FORM(reader, "the pattern gives `%s` %u %s, but its rule binds %u", argument, (unsigned)names,
                     names == 1 ? "name" : "names", (unsigned)bound);
}

static bool read_pattern_argument(FormReader *reader, const Tree *tree, uint32_t premise) {
  uint32_t names = 0;
  for (uint32_t i = 0; i < reader->blanks.count; i++)
    if (reader->blanks.items[i].premise == premise)
      return REFUSE_FORM(reader, "the pattern of this form gives one argument twice");
  for (; tree->kind == TREE_BINDER; tree = tree->child)
    if (!add_blank(reader, PIECE_NAME, tree->name, premise, names++)) return false;
  if (tree->kind != TREE_NAME || tree->child)
    return REFUSE_FORM(reader, "a form is for one former, so each argument in its pattern must be a name");
  return add_blank(reader, PIECE_ARGUMENT, tree->name, premise, names) &&
         check_names(reader, tree->name, premise, names);
}

static bool read_pattern_given(FormReader *reader, const Tree *given) {
  const Theory *theory = reader->grammar->theory;
  RuleId former = reader->note->rules[0];
  for (uint32_t i = 0; i < theory_statement(theory, former)->arity; i++)
    if (!theory_is_written(theory, former, i) &&
        !strcmp(theory->rules.items[former].phrase.names[i], given->name))
      return read_pattern_argument(reader, given->child, i);
  return REFUSE_FORM(reader, "`%s` has no inferred argument named `%s`", theory_rule_name(theory, former),
                     given->name);
}

// The pattern's own first word is not read, as the former may have been renamed since.
static bool read_form_pattern(FormReader *reader) {
  const char *text = reader->note->words[WORD_PATTERN];
  const Tree *pattern = NULL;
  Source source = {.name = "", .text = text, .length = (uint32_t)strlen(text)};
  if (!parse_term(&source, &pattern, reader->problem))
    return REFUSE_FORM(reader, "in the pattern of this form: %s", reader->problem->message);
  if (pattern->kind != TREE_NAME) return REFUSE_FORM(reader, "a pattern is a former and its arguments");
  const Theory *theory = reader->grammar->theory;
  const Phrase *phrase = &theory->rules.items[reader->note->rules[0]].phrase;
  uint32_t count = 0;
  for (const Tree *child = pattern->child; child; child = child->sibling) {
    bool is_given = child->kind == TREE_GIVEN;
    if (is_given && !read_pattern_given(reader, child)) return false;
    if (!is_given && count++ < phrase->written_count &&
        !read_pattern_argument(reader, child, phrase->written[count - 1]))
      return false;
  }
  return count == phrase->written_count ||
         REFUSE_FORM(reader, "`%s` takes %u %s, but the pattern of this form has %u",
                     theory_rule_name(theory, reader->note->rules[0]), (unsigned)phrase->written_count,
                     phrase->written_count == 1 ? "argument" : "arguments", (unsigned)count);
}

// 0 if no token starts here.
static uint32_t form_token_length(const char *text) {
  uint32_t length = name_length(text);
  if (length || strchr("()[]{},;", *text)) return length ? length : 1;
  for (;;) {
    Character next = character_at(text + length);
    if (!next.length || next.code <= ' ' || next.code == 0x7F || character_in_names(next.code) ||
        strchr("()[]{},;`", text[length]))
      return length;
    length += next.length;
  }
}

static bool add_piece(FormReader *reader, const char *text, uint32_t length, Gap gap, uint32_t indent) {
  const Piece *blank = find_piece(reader->blanks.items, reader->blanks.count, text, length);
  if (blank && find_piece(reader->pieces.items, reader->pieces.count, text, length))
    return REFUSE_FORM(reader, "this form has `%s` twice", blank->text);
  if (strspn(text, "0123456789") == length || (length == 1 && *text == '_'))
    return REFUSE_FORM(reader, "a form cannot have `%.*s`, which is %s in every syntax", (int)length, text,
                       *text == '_' ? "a hole" : "a numeral");
  if (reader->pieces.count == MOST_PIECES) return REFUSE_FORM(reader, "this form has more than 255 pieces");
  Piece piece =
      blank ? *blank : (Piece){.text = text_keep(reader->problem->memory, text, length), .length = length};
  piece.gap = reader->pieces.count ? gap : GAP_NONE;
  piece.indent = indent < UINT8_MAX ? (uint8_t)indent : UINT8_MAX;
  PUSH(reader->problem->memory, reader->pieces, piece);
  return true;
}

// Indentation counts from that of the first line.
static bool read_pieces(FormReader *reader) {
  const char *text = reader->note->words[WORD_FORM];
  uint32_t margin = 0;
  for (;;) {
    Gap gap = GAP_NONE;
    uint32_t indent = 0;
    for (; *text == ' ' || (*text >= '\t' && *text <= '\r'); text++) {
      gap = *text == '\n' || gap == GAP_LINE ? GAP_LINE : GAP_SPACE;
      indent = *text == '\n' ? 0 : indent + 1;
    }
    if (!*text) return true;
    if (!reader->pieces.count) margin = indent;
    uint32_t length = form_token_length(text);
    if (!length)
      return REFUSE_FORM(reader, "a form cannot have a backquote, a control character or invalid UTF-8");
    if (!add_piece(reader, text, length, gap, indent > margin ? indent - margin : 0)) return false;
    text += length;
  }
}

static bool check_pieces(FormReader *reader) {
  const Piece *pieces = reader->pieces.items;
  uint32_t count = reader->pieces.count, numbered = 0;
  if (!count) return REFUSE_FORM(reader, "this form is empty");
  for (uint32_t i = 0; i < reader->blanks.count; i++) {
    const Piece *blank = &reader->blanks.items[i];
    if (!find_piece(reader->pieces.items, count, blank->text, blank->length))
      return REFUSE_FORM(reader, "this form has no place for `%s`", blank->text);
    if (!blank->numbered) continue;
    const Theory *theory = reader->grammar->theory;
    RuleId sort = sort_former_of_premise(theory, reader->note->rules[0], blank->premise);
    numbered += numerals_of(theory, reader->grammar->language, sort).zero != NO_ID;
  }
  if (*reader->note->words[WORD_NUMBERED] && !numbered)
    return REFUSE_FORM(reader, "`named` must give an argument whose sort has numerals, and `%s` is not one",
                       reader->note->words[WORD_NUMBERED]);
  for (uint32_t i = 1; i < count; i++) {
    bool side_by_side = count == 2 && pieces[0].kind == PIECE_ARGUMENT && pieces[1].kind == PIECE_ARGUMENT;
    bool needs_token = i == 1 ? pieces[0].kind != PIECE_TOKEN && !side_by_side
                              : pieces[i - 1].kind == PIECE_ARGUMENT && pieces[i].kind == PIECE_NAME;
    if (needs_token && pieces[i].kind != PIECE_TOKEN)
      return REFUSE_FORM(reader, "this form needs a token between `%s` and `%s`", pieces[i - 1].text,
                         pieces[i].text);
  }
  return true;
}

static bool assign_levels(FormReader *reader, Form *form) {
  Piece *pieces = reader->pieces.items, *last = &pieces[form->piece_count - 1];
  const char *fixity = reader->note->words[WORD_FIXITY];
  unsigned long declared = strtoul(reader->note->words[WORD_LEVEL], NULL, 10);
  uint8_t level = declared < LEVEL_APPLICATION ? (uint8_t)declared : LEVEL_APPLICATION;
  bool open_left = pieces[0].kind != PIECE_TOKEN, open_right = last->kind == PIECE_ARGUMENT;
  form->applies = form->piece_count == 2 && open_left && open_right;
  form->is_infix = open_left && !form->applies && form->piece_count > 1;
  if (form->is_infix && open_right && !level)
    return REFUSE_FORM(reader,
                       "an operator needs its level, as in `left = 60`, `right = 20` or `level = 40`");
  if (level && !form->is_infix && (open_left || !open_right))
    return REFUSE_FORM(reader, "`%s` has no meaning for this form, which is no operator", fixity);
  form->level = open_left && level ? level : open_left || open_right ? LEVEL_APPLICATION : LEVEL_ATOM;
  if (open_right) last->level = open_left ? (uint8_t)(form->level + (strcmp(fixity, "right") != 0)) : level;
  if (open_left) pieces[0].level = (uint8_t)(form->level + (*fixity && strcmp(fixity, "left") != 0));
  for (uint32_t i = 2; i < form->piece_count; i++)
    if (pieces[i - 1].kind == PIECE_ARGUMENT && pieces[i].kind == PIECE_ARGUMENT)
      pieces[i - 1].level = pieces[i].level = LEVEL_ATOM;
  return true;
}

static void settle_gaps(Form *form, Piece *pieces) {
  bool has_lines = false;
  for (uint32_t i = 0; i < form->piece_count; i++) {
    has_lines |= pieces[i].gap == GAP_LINE;
    form->is_block |= pieces[i].gap == GAP_LINE && !pieces[i].indent;
  }
  for (uint32_t i = 0; i < form->piece_count && !has_lines; i++) {
    if (pieces[i].gap != GAP_SPACE || pieces[i].kind != PIECE_ARGUMENT) continue;
    pieces[i].gap = GAP_SOFT;
    pieces[i].indent = SOFT_INDENT;
  }
}

void form_print(Text *out, const Form *form) {
  for (uint32_t i = 0; i < form->piece_count; i++)
    text_format(out, "%s%s", form->pieces[i].gap ? " " : "", form->pieces[i].text);
}

Form *form_read(const Grammar *grammar, const Note *note, Piece **pieces, Problem *problem) {
  FormReader reader = {.grammar = grammar, .note = note, .problem = problem};
  if (note->word_count != WORD_COUNT || note->rule_count != 1 ||
      theory_statement(grammar->theory, note->rules[0])->kind > RULE_TERM) {
    REFUSE_FORM(&reader, "a note of syntax has five words and one former");
    return NULL;
  }
  if (!read_form_pattern(&reader) || !read_pieces(&reader) || !check_pieces(&reader)) return NULL;
  Form form = {note->rules[0], reader.pieces.items, reader.pieces.count, .note = note};
  if (!assign_levels(&reader, &form)) return NULL;
  settle_gaps(&form, reader.pieces.items);
  memory_free(problem->memory, reader.blanks.items);
  *pieces = reader.pieces.items;
  return memory_keep(problem->memory, &form, sizeof form);
}
