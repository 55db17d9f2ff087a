// Joins a language's forms into one tree of states, and refuses those that one token could not tell apart.
#include "syntax/grammar.h"

#include "base/unicode.h"
#include "notation/token.h"

#include <string.h>

typedef struct {
  Grammar *grammar;
  Memory *memory;
  Problem *problem;
} GrammarBuilder;

static State *state_at(const GrammarBuilder *builder, StateId id) {
  return &builder->grammar->states.items[id];
}

static void describe_form(Text *out, const GrammarBuilder *builder, const Form *form) {
  text_add(out, "`");
  form_print(out, form);
  text_format(out, "` of `%s`", theory_rule_name(builder->grammar->theory, form->former));
}

// A form that is NULL is built in.
static bool report_conflict(const GrammarBuilder *builder, const Form *form, const Form *other,
                            const char *reason) {
  const Form *later = !form || (other && other->note > form->note) ? other : form;
  const Form *earlier = later == form ? other : form;
  Text message = {.memory = builder->memory};
  if (later) describe_form(&message, builder, later);
  text_add(&message, earlier ? " conflicts with the form " : " conflicts with what every syntax has");
  if (earlier) {
    describe_form(&message, builder, earlier);
    text_add(&message, " (");
    place_print(&message, earlier->note->place);
    text_add(&message, ")");
  }
  return problem_report(builder->problem, STATUS_MALFORMED, later ? later->note->place : (Place){0},
                        "in %s, the form %s: %s",
                        builder->grammar->theory->kernel.languages.items[builder->grammar->language].name,
                        text_string(&message), reason);
}

static SymbolId add_symbol(const GrammarBuilder *builder, const char *text) {
  Grammar *grammar = builder->grammar;
  uint32_t length = (uint32_t)strlen(text);
  SymbolId id = grammar_find_symbol(grammar, text, length);
  if (id) return id;
  id = grammar->symbols.count;
  PUSH(builder->memory, grammar->symbols, (Symbol){.text = text, .length = length});
  SymbolId *link = &grammar->by_first_byte[(unsigned char)*text];
  while (*link && grammar->symbols.items[*link].length > length) link = &grammar->symbols.items[*link].next;
  grammar->symbols.items[id].next = *link;
  return *link = id;
}

static StateId add_state(const GrammarBuilder *builder, const Form *first) {
  PUSH(builder->memory, builder->grammar->states, (State){.first = first});
  return builder->grammar->states.count - 1;
}

static StateId link_states(const GrammarBuilder *builder, StateId from, SymbolId symbol, StateId to) {
  state_at(builder, to)->symbol = symbol;
  state_at(builder, to)->sibling = state_at(builder, from)->first_child;
  return state_at(builder, from)->first_child = to;
}

static uint8_t token_kinds_of(uint32_t byte) {
  enum { IN_WORDS = 1, IN_MARKS = 2 };
  if (byte >= 0x80) return IN_WORDS | IN_MARKS;
  if (character_in_names(byte)) return IN_WORDS;
  return byte > ' ' && !strchr("()[]{},;`", (int)byte) ? IN_MARKS : 0;
}

static void add_built_ins(const GrammarBuilder *builder) {
  static const char *const SYMBOLS[] = {"(", ")", "{", "}", ",", ".", ":", ";", ":=", "|-"};
  static const uint32_t STOPS[][2] = {
      {STOPS_PROGRAM, SYMBOL_COLON},     {STOPS_PREMISE, SYMBOL_COMMA},
      {STOPS_PREMISE, SYMBOL_TURNSTILE}, {STOPS_ABBREVIATION, SYMBOL_SEMICOLON},
      {STOPS_BRACES, SYMBOL_COMMA},      {STOPS_BRACES, SYMBOL_CLOSE_BRACE}};
  Grammar *grammar = builder->grammar;
  for (uint32_t byte = 0; byte <= UINT8_MAX; byte++) grammar->token_kinds[byte] = token_kinds_of(byte);
  PUSH(builder->memory, grammar->symbols, (Symbol){0});
  for (size_t i = 0; i < sizeof SYMBOLS / sizeof *SYMBOLS; i++) add_symbol(builder, SYMBOLS[i]);
  while (grammar->states.count <= STOPS_BRACES) add_state(builder, NULL);
  for (size_t i = 0; i < sizeof STOPS / sizeof *STOPS; i++)
    link_states(builder, STOPS[i][0], STOPS[i][1], add_state(builder, NULL));
  grammar->symbols.items[SYMBOL_OPEN].prefix = STATE_OPENED;
  grammar->symbols.items[SYMBOL_OPEN].starts_atom = true;
  state_at(builder, STATE_OPENED)->after_argument = STATE_INSIDE;
  link_states(builder, STATE_INSIDE, SYMBOL_COLON, STATE_COLON);
  link_states(builder, STATE_INSIDE, SYMBOL_CLOSE, STATE_GROUP);
  state_at(builder, STATE_COLON)->after_argument = STATE_SORTED;
  link_states(builder, STATE_SORTED, SYMBOL_CLOSE, STATE_ASCRIPTION);
  PUSH(builder->memory, grammar->comments, (Comment){"--", "", NULL});
}

// These give the next state, or 0 after a conflict.
static StateId add_first_token(const GrammarBuilder *builder, Form *form) {
  form->symbol = add_symbol(builder, form->pieces[form->is_infix].text);
  Symbol *symbol = &builder->grammar->symbols.items[form->symbol];
  StateId *start = form->is_infix ? &symbol->infix : &symbol->prefix;
  symbol->starts_atom |= form->level == LEVEL_ATOM;
  if (!*start) *start = add_state(builder, form);
  const Form *first = state_at(builder, *start)->first;
  if (form->symbol == SYMBOL_DOT || form->symbol == SYMBOL_TURNSTILE ||
      (form->is_infix && form->symbol == SYMBOL_OPEN))
    return report_conflict(builder, form, NULL, "its first token has another meaning there");
  if (form->is_infix && (first->level != form->level || first->pieces[0].level != form->pieces[0].level))
    return report_conflict(builder, form, first, "one operator has two levels or associativities");
  return *start;
}

static StateId add_step(const GrammarBuilder *builder, const Form *form, StateId from, const Piece *piece) {
  State state = *state_at(builder, from);
  if (state.complete || from == STATE_GROUP || from == STATE_ASCRIPTION)
    return report_conflict(builder, form, state.complete, "one is the start of the other");
  if (piece->kind == PIECE_TOKEN) {
    SymbolId symbol = add_symbol(builder, piece->text);
    StateId next = grammar_step(builder->grammar, from, symbol);
    if (symbol == SYMBOL_TURNSTILE) return report_conflict(builder, form, NULL, "`|-` ends the premises");
    return next ? next : link_states(builder, from, symbol, add_state(builder, form));
  }
  bool is_name = piece->kind == PIECE_NAME;
  StateId next = is_name ? state.after_name : state.after_argument;
  StateId rival = is_name ? state.after_argument : state.after_name;
  if (rival)
    return report_conflict(builder, form, state_at(builder, rival)->first,
                           "one has a name where the other has a term");
  if (next && !is_name && state.argument_level != piece->level)
    return report_conflict(builder, form, state_at(builder, next)->first,
                           "they start alike, but read a term at different levels");
  if (next) return next;
  next = add_state(builder, form);
  *(is_name ? &state_at(builder, from)->after_name : &state_at(builder, from)->after_argument) = next;
  state_at(builder, from)->argument_level = piece->level;
  return next;
}

// Two extensions may each declare the very same thing.
static bool says_the_same(const Form *form, const Form *other) {
  for (uint32_t i = 0; i < form->note->word_count; i++)
    if (strcmp(form->note->words[i], other->note->words[i]) != 0) return false;
  return form->former == other->former;
}

static bool end_form(const GrammarBuilder *builder, Form *form, StateId end) {
  State *state = state_at(builder, end);
  StateId longer = state->first_child ? state->first_child : state->after_name + state->after_argument;
  if (longer)
    return report_conflict(builder, form, state_at(builder, longer)->first, "one is the start of the other");
  if (end == STATE_GROUP || end == STATE_ASCRIPTION)
    return report_conflict(builder, form, NULL, "they read alike");
  Form **link = &state->complete;
  for (; *link; link = &(*link)->next_of_shape)
    if ((*link)->gives == form->gives)
      return report_conflict(builder, form, *link, "they read alike, and have one sort");
  form->shape = end;
  *link = form;
  return true;
}

static bool add_coercion(const GrammarBuilder *builder, Form *form) {
  Grammar *grammar = builder->grammar;
  const Piece *argument = form->pieces;
  form->takes =
      argument->numbered ? NO_ID : sort_former_of_premise(grammar->theory, form->former, argument->premise);
  if (form->takes == form->gives || form->gives == NO_ID)
    return problem_report(
        builder->problem, STATUS_MALFORMED, form->note->place,
        "a silent form must make a term of one sort into a term of another, and `%s` does not",
        theory_rule_name(grammar->theory, form->former));
  for (uint32_t i = 0; i < grammar->coercions.count; i++) {
    const Form *other = grammar->coercions.items[i];
    if (other->takes == form->takes && other->gives == form->gives)
      return report_conflict(builder, form, other, "both are silent, and they join the same sorts");
  }
  PUSH(builder->memory, grammar->coercions, form);
  return true;
}

static bool add_path(const GrammarBuilder *builder, Form *form, Piece *pieces) {
  if (form->applies) return end_form(builder, form, STATE_APPLICATION);
  StateId state = add_first_token(builder, form);
  for (uint32_t i = form->is_infix + 1U; state && i < form->piece_count; i++) {
    state = add_step(builder, form, state, &pieces[i]);
    if (i + 1 < form->piece_count) pieces[i].stops = state;
  }
  return state && end_form(builder, form, state);
}

static bool add_form(const GrammarBuilder *builder, const Note *note) {
  Grammar *grammar = builder->grammar;
  Piece *pieces = NULL;
  Form *form = form_read(grammar, note, &pieces, builder->problem), *last = NULL;
  if (!form) return false;
  form->gives = sort_former_given_by(grammar->theory, form->former);
  uint32_t first = map_get(&grammar->forms_of, form->former + 1);
  for (Form *other = first ? grammar->forms.items[first - 1] : NULL; other; other = other->next_of_former) {
    if (says_the_same(form, other)) return true;
    last = other;
  }
  if (!(form_is_coercion(form) ? add_coercion(builder, form) : add_path(builder, form, pieces))) return false;
  PUSH(builder->memory, grammar->forms, form);
  if (last)
    last->next_of_former = form;
  else
    map_put(builder->memory, &grammar->forms_of, form->former + 1, grammar->forms.count);
  return true;
}

// What a token means elsewhere is known only once all forms are in.
static bool check_state(const GrammarBuilder *builder, StateId id) {
  State *state = state_at(builder, id);
  for (StateId next = state->first_child; next; next = state_at(builder, next)->sibling) {
    const Symbol *symbol = &builder->grammar->symbols.items[state_at(builder, next)->symbol];
    const Form *form = state_at(builder, next)->first;
    state->stops_application |= symbol->starts_atom;
    if (state->after_argument && symbol->prefix)
      return report_conflict(builder, form, state_at(builder, state->after_argument)->first,
                             "one has a term where the other has a token that could start a term");
    if ((id == STATE_INSIDE || id == STATE_SORTED) && (symbol->infix || symbol->starts_atom))
      return report_conflict(builder, form,
                             state_at(builder, symbol->infix ? symbol->infix : symbol->prefix)->first,
                             "one token has two meanings inside parentheses");
  }
  return true;
}

static bool check_comment(const GrammarBuilder *builder, Comment comment) {
  const Grammar *grammar = builder->grammar;
  size_t length = strlen(comment.opening);
  for (SymbolId id = SYMBOL_OPEN; id <= SYMBOL_TURNSTILE && comment.note; id++)
    if (!strncmp(grammar->symbols.items[id].text, comment.opening, length))
      return problem_report(builder->problem, STATUS_MALFORMED, comment.note->place,
                            "`%s` cannot start a comment, as it has a meaning in every syntax",
                            comment.opening);
  for (uint32_t i = 0; i < grammar->forms.count; i++) {
    const Form *form = grammar->forms.items[i];
    for (uint32_t j = 0; j < form->piece_count; j++) {
      if (form->pieces[j].kind != PIECE_TOKEN || strncmp(form->pieces[j].text, comment.opening, length) != 0)
        continue;
      Text where = {.memory = builder->memory};
      if (comment.note) place_print(&where, comment.note->place);
      return problem_report(builder->problem, STATUS_MALFORMED, form->note->place,
                            "the token `%s` of this form would start a comment (%s)", form->pieces[j].text,
                            comment.note ? text_string(&where) : "`--` does in every syntax");
    }
  }
  return true;
}

static bool add_stem(const GrammarBuilder *builder, const Note *note) {
  const char *stem = note->word_count && note->rule_count ? note->words[0] : "";
  Source source = {.text = stem, .length = (uint32_t)strlen(stem)};
  Token token = token_at(&source, 0);
  PUSH(builder->memory, builder->grammar->stems, note);
  return (token.kind == TOKEN_NAME && token.length == source.length) ||
         problem_report(builder->problem, STATUS_MALFORMED, note->place, "a stem must be a variable's name");
}

// Only the latest numerals of a sort count.
static void add_numerals(const GrammarBuilder *builder, const Note *note) {
  Grammar *grammar = builder->grammar;
  if (note->rule_count != 2) return;
  Numerals numerals =
      numerals_of(grammar->theory, grammar->language, sort_former_given_by(grammar->theory, note->rules[0]));
  if (numerals.zero != NO_ID) PUSH(builder->memory, grammar->numerals, numerals);
}

bool grammar_build(Grammar *grammar, Theory *theory, LanguageId language, Problem *problem) {
  *grammar = (Grammar){.theory = theory, .language = language};
  GrammarBuilder builder = {grammar, problem->memory, problem};
  calculi_of(theory, language, &grammar->calculi);
  add_built_ins(&builder);
  const Note *note = NULL;
  for (uint32_t cursor = 0; (note = theory_next_note(theory, language, "numerals", &cursor));)
    add_numerals(&builder, note);
  for (uint32_t cursor = 0; (note = theory_next_note(theory, language, "syntax comment", &cursor));)
    if (note->word_count == 2 && *note->words[0])
      PUSH(builder.memory, grammar->comments, (Comment){note->words[0], note->words[1], note});
  for (uint32_t cursor = 0; (note = theory_next_note(theory, language, "syntax stem", &cursor));)
    if (!add_stem(&builder, note)) return false;
  for (uint32_t cursor = 0; (note = theory_next_note(theory, language, "syntax", &cursor));)
    if (!add_form(&builder, note)) return false;
  for (StateId id = 1; id < grammar->states.count; id++)
    if (!check_state(&builder, id)) return false;
  for (uint32_t i = 0; i < grammar->comments.count; i++)
    if (!check_comment(&builder, grammar->comments.items[i])) return false;
  return true;
}

// A language's own notes are the last.
static bool may_conflict(const Theory *theory, LanguageId language) {
  for (uint32_t i = theory->notes.count; i-- && theory->notes.items[i].language == language;)
    if (!strncmp(theory->notes.items[i].topic, "syntax", strlen("syntax"))) return true;
  uint32_t cursor = 0;
  return theory->languages.items[language].base_count > 1 &&
         theory_next_note(theory, language, "syntax", &cursor);
}

// Kept apart from grammar_check, so that none of its variables lives across the jump.
static void build_in(Memory *scratch, Theory *theory, LanguageId language, Problem *found) {
  jmp_buf escape;
  scratch->escape = &escape;
  Grammar grammar;
  if (!setjmp(escape)) grammar_build(&grammar, theory, language, found);
  scratch->escape = NULL;
}

bool grammar_check(Theory *theory, LanguageId language, Problem *problem) {
  if (!may_conflict(theory, language)) return true;
  Memory scratch = {0};
  Problem found = {.memory = &scratch};
  build_in(&scratch, theory, language, &found);
  memory_release(&scratch);
  if (scratch.failure) memory_fail(problem->memory, scratch.failure);
  Grammar grammar;
  return found.status == STATUS_OK || grammar_build(&grammar, theory, language, problem);
}
