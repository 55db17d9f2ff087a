// Operator-precedence parsing over the grammar's states, with its stack on the heap. It never goes back, and
// knows nothing of sorts or scopes.
#include "syntax/reader.h"

#include <string.h>

typedef enum { WAIT_TOP, WAIT_FORM, WAIT_APPLICATION, WAIT_BINDER, WAIT_BRACES } WaitKind;

// A tree that waits for its next child.
typedef struct {
  WaitKind kind;
  StateId state; // of a form, once that child is read
  StateId stops;
  uint8_t level;
  uint32_t start;
  Tree *owner, *first, *last; // a form has no tree until it ends, only children
} Wait;

// A term that was just read.
typedef struct {
  Tree *tree;
  uint8_t level;
  uint32_t start; // with its parentheses
} Operand;

typedef struct {
  SyntaxReader *reader;
  const Grammar *grammar;
  Lexeme next;
  uint32_t end; // of the lexeme before
  VECTOR(Wait) waits;
  Operand operand; // has no tree while a term is wanted
  Map labels;
} ShapeParser;

static Place lexeme_place(const ShapeParser *parser) {
  return (Place){parser->reader->source, parser->next.offset, parser->next.length};
}

static Place place_from(const ShapeParser *parser, uint32_t start) {
  return (Place){parser->reader->source, start, parser->end - start};
}

static Lexeme lexeme_after(const ShapeParser *parser, Lexeme lexeme) {
  return lexeme_at(parser->reader, lexeme.offset + lexeme.length);
}

static void skip_lexeme(ShapeParser *parser) {
  parser->end = parser->next.offset + parser->next.length;
  parser->next = lexeme_at(parser->reader, parser->end);
}

static bool accept_symbol(ShapeParser *parser, SymbolId symbol) {
  if (parser->next.symbol != symbol) return false;
  skip_lexeme(parser);
  return true;
}

static const Symbol *next_symbol(const ShapeParser *parser) {
  return &parser->grammar->symbols.items[parser->next.symbol];
}

static bool looks_like_a_comment(const char *text) {
  return *text == '#' || (*text == '/' && (text[1] == '/' || text[1] == '*'));
}

static void list_operators(Text *out, const Grammar *grammar) {
  const char *before = "\nThe operators are";
  for (SymbolId id = 1; id < grammar->symbols.count; id++) {
    if (!grammar->symbols.items[id].infix) continue;
    text_format(out, "%s `%s`", before, grammar->symbols.items[id].text);
    before = ",";
  }
  if (out->length) text_add(out, ".");
}

// For the habits of other languages.
static const char *advice_on_lexeme(const ShapeParser *parser) {
  const char *text = parser->reader->source->text + parser->next.offset;
  Text advice = {.memory = parser->reader->memory};
  if (looks_like_a_comment(text)) return "\nA comment starts with `--`.";
  if (!parser->operand.tree || next_symbol(parser)->infix) return "";
  if (next_symbol(parser)->prefix && !next_symbol(parser)->starts_atom)
    return "\nIf it starts an argument, put that in parentheses.";
  if (parser->next.length && strchr("+-*/%^<>=!&", *text)) list_operators(&advice, parser->grammar);
  return text_string(&advice);
}

static bool lexeme_unexpected(const ShapeParser *parser, const char *wanted) {
  Problem *problem = parser->reader->problem;
  if (parser->next.kind == LEXEME_OPEN_COMMENT)
    return problem_report(problem, STATUS_MALFORMED, lexeme_place(parser), "this comment is never closed");
  token_unexpected(lexeme_place(parser), wanted, problem);
  return problem_report(problem, problem->status, problem->place, "%s%s", problem->message,
                        advice_on_lexeme(parser));
}

static Tree *new_tree(const ShapeParser *parser, Tree tree) {
  return memory_keep(parser->reader->memory, &tree, sizeof tree);
}

static Tree *take_word(ShapeParser *parser, TreeKind kind) {
  uint32_t word = word_of(parser->reader, parser->next);
  Tree *tree = new_tree(
      parser, (Tree){kind, word, parser->reader->words.items[word].text, .place = lexeme_place(parser)});
  skip_lexeme(parser);
  return tree;
}

static bool is_binding_name(Lexeme lexeme) {
  return lexeme.kind == LEXEME_NAME || lexeme.kind == LEXEME_HOLE;
}
static Wait *top_wait(const ShapeParser *parser) { return &parser->waits.items[parser->waits.count - 1]; }

static bool push_wait(ShapeParser *parser, Wait wait) {
  PUSH(parser->reader->memory, parser->waits, wait);
  parser->operand.tree = NULL;
  return parser->waits.count <= MAX_TERM_DEPTH ||
         problem_report(parser->reader->problem, STATUS_UNPROVED, lexeme_place(parser),
                        "terms nest past the limit of 5,000,000");
}

static void append_child(Wait *wait, Tree *child) {
  *(wait->last ? &wait->last->sibling : &wait->first) = child;
  wait->last = child;
}

static bool state_is_final(const State *state) {
  return !state->first_child && !state->after_name && !state->after_argument;
}

static bool report_unfinished(const ShapeParser *parser, const Wait *form) {
  const Grammar *grammar = parser->grammar;
  const State *state = &grammar->states.items[form->state];
  const char *text = parser->reader->source->text;
  if (parser->next.kind == LEXEME_END && form->state == STATE_INSIDE)
    return problem_report(parser->reader->problem, STATUS_MALFORMED,
                          (Place){parser->reader->source, form->start, 1}, "this `%c` is never closed",
                          text[form->start]);
  Text wanted = {.memory = parser->reader->memory};
  if (state->after_name) text_add(&wanted, "a name");
  for (StateId next = state->first_child; next; next = grammar->states.items[next].sibling) {
    const State *child = &grammar->states.items[next];
    if (next == STATE_COLON) continue;
    text_format(&wanted, "%s`%s`", wanted.length ? " or " : "", grammar->symbols.items[child->symbol].text);
  }
  lexeme_unexpected(parser, text_string(&wanted));
  if (!state->first) return false;
  Text example = {.memory = parser->reader->memory};
  form_print(&example, state->first);
  Problem *problem = parser->reader->problem;
  return problem_report(problem, problem->status, problem->place, "%s\nThe form is `%s`.", problem->message,
                        text_string(&example));
}

static void end_shape(ShapeParser *parser, const Wait *form) {
  const Form *model = parser->grammar->states.items[form->state].complete;
  Tree shape = {form->state == STATE_ASCRIPTION ? TREE_ASCRIPTION : TREE_SHAPE, form->state,
                .child = form->first, .place = place_from(parser, form->start)};
  parser->operand = (Operand){form->state == STATE_GROUP ? form->first : new_tree(parser, shape),
                              model ? model->level : LEVEL_ATOM, form->start};
}

// Reads tokens and names, up to the form's next argument or its end.
static bool continue_shape(ShapeParser *parser, Wait form) {
  for (;;) {
    const State *state = &parser->grammar->states.items[form.state];
    StateId next = parser->next.symbol ? grammar_step(parser->grammar, form.state, parser->next.symbol) : 0;
    if (next) {
      skip_lexeme(parser);
    } else if (state->after_name && is_binding_name(parser->next)) {
      append_child(&form, take_word(parser, TREE_NAME));
      next = state->after_name;
    } else if (state->after_argument) {
      form.state = state->after_argument;
      form.level = state->argument_level;
      form.stops =
          state_is_final(&parser->grammar->states.items[form.state]) ? top_wait(parser)->stops : form.state;
      return push_wait(parser, form);
    } else if (state_is_final(state)) {
      end_shape(parser, &form);
      return true;
    } else {
      return report_unfinished(parser, &form);
    }
    form.state = next;
    parser->operand.tree = NULL;
  }
}

// Only a term's first name is looked past, so no name is read more than twice.
static bool binder_comes_next(const ShapeParser *parser) {
  const Wait *wait = top_wait(parser);
  if (wait->level == LEVEL_ATOM || grammar_step(parser->grammar, wait->stops, SYMBOL_DOT)) return false;
  Lexeme lexeme = parser->next;
  while (is_binding_name(lexeme)) lexeme = lexeme_after(parser, lexeme);
  return lexeme.symbol == SYMBOL_DOT;
}

static bool start_binders(ShapeParser *parser) {
  while (!accept_symbol(parser, SYMBOL_DOT)) {
    uint32_t start = parser->next.offset;
    if (!push_wait(parser, (Wait){WAIT_BINDER, .stops = top_wait(parser)->stops, .start = start,
                                  .owner = take_word(parser, TREE_BINDER)}))
      return false;
  }
  return true;
}

static bool given_comes_next(const ShapeParser *parser, Lexeme lexeme) {
  return (lexeme.kind == LEXEME_NAME || lexeme.kind == LEXEME_SYMBOL) &&
         lexeme_after(parser, lexeme).symbol == SYMBOL_GIVES;
}

static bool start_brace_item(ShapeParser *parser, Wait braces) {
  if (braces.owner->kind == TREE_NAME) {
    if (!given_comes_next(parser, parser->next)) return lexeme_unexpected(parser, "`name := term`");
    append_child(&braces, take_word(parser, TREE_GIVEN));
    skip_lexeme(parser);
  }
  return push_wait(parser, braces);
}

static bool end_braces_item(ShapeParser *parser, Wait braces) {
  if (braces.owner->kind == TREE_NAME)
    braces.last->child = parser->operand.tree;
  else
    append_child(&braces, parser->operand.tree);
  if (accept_symbol(parser, SYMBOL_COMMA)) return start_brace_item(parser, braces);
  if (!accept_symbol(parser, SYMBOL_CLOSE_BRACE)) return lexeme_unexpected(parser, "`,` or `}`");
  braces.owner->child = braces.first;
  braces.owner->place = place_from(parser, braces.start);
  parser->operand = (Operand){braces.owner, LEVEL_ATOM, braces.start};
  return true;
}

// A brace right after a metavariable starts a substitution, and after a former its inferred arguments.
static bool start_named(ShapeParser *parser) {
  Tree *name = take_word(parser, TREE_NAME);
  const Word *word = &parser->reader->words.items[name->number];
  parser->operand = (Operand){name, LEVEL_ATOM, name->place.offset};
  if (parser->next.symbol != SYMBOL_OPEN_BRACE || parser->next.offset != parser->end) return true;
  if (word->is_metavariable)
    name->kind = TREE_SUBSTITUTION;
  else if (word->former == NO_ID || !theory_statement(parser->grammar->theory, word->former)->arity ||
           !given_comes_next(parser, lexeme_after(parser, parser->next)))
    return true;
  skip_lexeme(parser);
  if (word->is_metavariable && accept_symbol(parser, SYMBOL_CLOSE_BRACE)) return true;
  return start_brace_item(
      parser, (Wait){WAIT_BRACES, .stops = STOPS_BRACES, .start = name->place.offset, .owner = name});
}

static bool read_label_key(const ShapeParser *parser, uint32_t *key) {
  Place digits = {parser->reader->source, parser->next.offset + 1, parser->next.length - 1};
  bool read = token_number(digits, key, parser->reader->problem);
  ++*key;
  return read;
}

static bool start_leaf(ShapeParser *parser, TreeKind kind) {
  Tree leaf = {kind, .place = lexeme_place(parser)};
  if (kind == TREE_NUMERAL && !token_number(leaf.place, &leaf.number, parser->reader->problem)) return false;
  if (kind == TREE_ABBREVIATION) {
    uint32_t key = 0;
    if (!read_label_key(parser, &key)) return false;
    leaf.number = map_get(&parser->labels, key);
    if (!leaf.number--) return label_undefined(leaf.place, key - 1, parser->reader->problem);
  }
  skip_lexeme(parser);
  parser->operand = (Operand){new_tree(parser, leaf), LEVEL_ATOM, leaf.place.offset};
  return true;
}

static bool start_operand(ShapeParser *parser) {
  if (is_binding_name(parser->next) && binder_comes_next(parser)) return start_binders(parser);
  switch (parser->next.kind) {
  case LEXEME_NAME: return start_named(parser);
  case LEXEME_HOLE: return start_leaf(parser, TREE_HOLE);
  case LEXEME_NUMERAL: return start_leaf(parser, TREE_NUMERAL);
  case LEXEME_LABEL: return start_leaf(parser, TREE_ABBREVIATION);
  default: break;
  }
  Wait form = {WAIT_FORM, next_symbol(parser)->prefix, .start = parser->next.offset};
  if (!form.state) return lexeme_unexpected(parser, "a term");
  skip_lexeme(parser);
  return continue_shape(parser, form);
}

static bool argument_comes_next(const ShapeParser *parser, StateId stops) {
  if (!parser->next.symbol) return parser->next.kind >= LEXEME_NAME && parser->next.kind <= LEXEME_LABEL;
  const Symbol *symbol = next_symbol(parser);
  return symbol->starts_atom && !symbol->infix && !grammar_step(parser->grammar, stops, parser->next.symbol);
}

// Gives the operand to what waits for it.
static bool end_wait(ShapeParser *parser) {
  Wait wait = parser->waits.items[--parser->waits.count];
  if (wait.kind == WAIT_BRACES) return end_braces_item(parser, wait);
  append_child(&wait, parser->operand.tree);
  if (wait.kind == WAIT_FORM) return continue_shape(parser, wait);
  if (wait.kind == WAIT_APPLICATION && argument_comes_next(parser, wait.stops))
    return push_wait(parser, wait);
  if (wait.kind == WAIT_APPLICATION)
    wait.owner = new_tree(parser, (Tree){TREE_SHAPE, .number = STATE_APPLICATION});
  wait.owner->child = wait.first;
  wait.owner->place = place_from(parser, wait.start);
  parser->operand = (Operand){wait.owner, LEVEL_APPLICATION, wait.start};
  return true;
}

// The operator that comes next, if the term in hand may take it.
static const Form *operator_next(const ShapeParser *parser) {
  const Wait *wait = top_wait(parser);
  StateId infix = next_symbol(parser)->infix;
  if (!infix || grammar_step(parser->grammar, wait->stops, parser->next.symbol)) return NULL;
  const Form *form = parser->grammar->states.items[infix].first;
  return form->level >= wait->level ? form : NULL;
}

static bool start_operator(ShapeParser *parser, const Form *form) {
  Operand left = parser->operand;
  if (left.level < form->pieces[0].level)
    return problem_report(parser->reader->problem, STATUS_MALFORMED, lexeme_place(parser),
                          "this `%s` does not associate with the operator before it; add parentheses",
                          next_symbol(parser)->text);
  Wait wait = {WAIT_FORM, next_symbol(parser)->infix, .start = left.start, .first = left.tree,
               .last = left.tree};
  skip_lexeme(parser);
  parser->operand.tree = NULL;
  return continue_shape(parser, wait);
}

static bool takes_arguments(const ShapeParser *parser, Operand left) {
  if (parser->grammar->states.items[STATE_APPLICATION].complete) return left.level >= LEVEL_APPLICATION;
  RuleId former =
      left.tree->kind == TREE_NAME ? parser->reader->words.items[left.tree->number].former : NO_ID;
  return former != NO_ID && parser->grammar->theory->rules.items[former].phrase.written_count;
}

// NULL after a problem.
static Tree *read_shape(ShapeParser *parser, StateId stops) {
  for (bool going = push_wait(parser, (Wait){WAIT_TOP, .stops = stops}); going;) {
    Operand left = parser->operand;
    Wait wait = *top_wait(parser);
    const Form *form = left.tree ? operator_next(parser) : NULL;
    if (!left.tree) {
      going = start_operand(parser);
    } else if (form) {
      going = start_operator(parser, form);
    } else if (wait.level <= LEVEL_APPLICATION && argument_comes_next(parser, wait.stops) &&
               takes_arguments(parser, left)) {
      going = push_wait(parser, (Wait){WAIT_APPLICATION, .stops = wait.stops, .level = LEVEL_ATOM,
                                       .start = left.start, .first = left.tree, .last = left.tree});
    } else if (wait.kind == WAIT_TOP) {
      parser->waits.count--;
      return left.tree;
    } else {
      going = end_wait(parser);
    }
  }
  return NULL;
}

static bool has_premises(const ShapeParser *parser) {
  if (!strstr(parser->reader->source->text, "|-")) return false;
  Lexeme lexeme = parser->next;
  while (lexeme.kind != LEXEME_END && lexeme.kind != LEXEME_OPEN_COMMENT && lexeme.symbol != SYMBOL_TURNSTILE)
    lexeme = lexeme_after(parser, lexeme);
  return lexeme.symbol == SYMBOL_TURNSTILE;
}

static bool read_program_premises(ShapeParser *parser, RuleTree *program) {
  while (!accept_symbol(parser, SYMBOL_TURNSTILE)) {
    uint32_t first = program->premises.count;
    if (!is_binding_name(parser->next)) return lexeme_unexpected(parser, "the name of a metavariable");
    while (is_binding_name(parser->next)) {
      const Tree *name = take_word(parser, TREE_NAME);
      parser->reader->words.items[name->number].is_metavariable = true;
      PUSH(parser->reader->memory, program->premises, (PremiseTree){name->name, name->place, NULL});
    }
    if (accept_symbol(parser, SYMBOL_COLON)) {
      const Tree *sort = read_shape(parser, STOPS_PREMISE);
      if (!sort) return false;
      while (first < program->premises.count) program->premises.items[first++].sort = sort;
    }
    if (!accept_symbol(parser, SYMBOL_COMMA) && parser->next.symbol != SYMBOL_TURNSTILE)
      return lexeme_unexpected(parser, "`,` or `|-`");
    parser->operand.tree = NULL;
  }
  return true;
}

// Once a label is defined, a `:=` after it can only be an operator.
static bool read_program_abbreviations(ShapeParser *parser, RuleTree *program) {
  while (parser->next.kind == LEXEME_LABEL && lexeme_after(parser, parser->next).symbol == SYMBOL_GIVES) {
    uint32_t key = 0;
    if (!read_label_key(parser, &key)) return false;
    if (map_get(&parser->labels, key)) break;
    skip_lexeme(parser);
    skip_lexeme(parser);
    const Tree *term = read_shape(parser, STOPS_ABBREVIATION);
    if (!term) return false;
    if (!accept_symbol(parser, SYMBOL_SEMICOLON)) return lexeme_unexpected(parser, "`;`");
    PUSH(parser->reader->memory, program->abbreviations, term);
    map_put(parser->reader->memory, &parser->labels, key, program->abbreviations.count);
  }
  return true;
}

static bool read_program_shapes(ShapeParser *parser, RuleTree *program) {
  uint32_t start = parser->next.offset;
  if (has_premises(parser) && !read_program_premises(parser, program)) return false;
  if (!read_program_abbreviations(parser, program)) return false;
  program->left = read_shape(parser, STOPS_PROGRAM);
  if (!program->left) return false;
  if (accept_symbol(parser, SYMBOL_COLON)) {
    program->sort = read_shape(parser, 0);
    if (!program->sort) return false;
  }
  program->place = place_from(parser, start);
  if (parser->next.symbol == SYMBOL_CLOSE)
    return problem_report(parser->reader->problem, STATUS_MALFORMED, lexeme_place(parser),
                          "this `)` closes nothing");
  return parser->next.kind == LEXEME_END ||
         lexeme_unexpected(parser, "an operator or the end of the program");
}

bool read_shapes(SyntaxReader *reader, RuleTree *program) {
  ShapeParser parser = {reader, reader->grammar, .next = lexeme_at(reader, 0)};
  bool read = read_program_shapes(&parser, program);
  memory_free(reader->memory, parser.waits.items);
  map_clear(reader->memory, &parser.labels);
  return read;
}
