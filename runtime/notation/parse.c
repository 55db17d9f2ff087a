//   rule  = [premise {"," premise} turnstile] {"@1" ":=" term ";"} term ["=" term] [":" term]
//   term  = name {name} "." term | atom {atom}
//   atom  = name {"{" item {"," item} "}"} | "_" | numeral | "@1" | "(" term [":" term] ")"
//   item  = name ":=" term | term
//
// Names before a dot or a colon are first read as a former and its arguments, so nothing is read twice.
#include "notation/parse.h"

#include "notation/token.h"

typedef enum { NEST_TOP, NEST_GROUP, NEST_ASCRIPTION, NEST_BRACES, NEST_GIVEN, NEST_BINDER } NestKind;

// A term that is being read, and what waits for it.
typedef struct {
  NestKind kind;
  uint32_t opened; // the offset of the bracket
  Tree *owner;     // the term becomes its next child
  Tree *owner_last;
  Tree *head, *last; // the term so far, and its last child
} Nest;

typedef struct {
  const Source *source;
  Problem *problem;
  Token token;
  uint32_t end; // of the token before
  VECTOR(Nest) nests;
  Map labels; // from an abbreviation's label to its number, each plus 1
} Parser;

static Place parser_place(const Parser *parser) {
  return (Place){parser->source, parser->token.offset, parser->token.length};
}

static void parser_advance(Parser *parser) {
  parser->end = parser->token.offset + parser->token.length;
  parser->token = token_at(parser->source, parser->end);
}

static bool parser_accept(Parser *parser, TokenKind kind) {
  if (parser->token.kind != kind) return false;
  parser_advance(parser);
  return true;
}

static bool parser_expect(Parser *parser, TokenKind kind, const char *wanted) {
  return parser_accept(parser, kind) || token_unexpected(parser_place(parser), wanted, parser->problem);
}

static bool next_but_one_is(const Parser *parser, TokenKind kind) {
  return token_at(parser->source, parser->token.offset + parser->token.length).kind == kind;
}

static Tree *take_leaf(Parser *parser, TreeKind kind) {
  Memory *memory = parser->problem->memory;
  Tree tree = {.kind = kind, .place = parser_place(parser)};
  if (parser->token.kind == TOKEN_NAME)
    tree.name = text_keep(memory, parser->source->text + tree.place.offset, tree.place.length);
  parser_advance(parser);
  return memory_keep(memory, &tree, sizeof tree);
}

static void extend_place(const Parser *parser, Tree *tree) {
  tree->place.length = parser->end - tree->place.offset;
}

static Nest *top_nest(Parser *parser) { return &parser->nests.items[parser->nests.count - 1]; }

static void open_nest(Parser *parser, NestKind kind, uint32_t opened, Tree *owner) {
  PUSH(parser->problem->memory, parser->nests, (Nest){.kind = kind, .opened = opened, .owner = owner});
}

static void add_child(Tree *parent, Tree **last, Tree *child) {
  *(*last ? &(*last)->sibling : &parent->child) = child;
  *last = child;
}

// Adds a finished atom to the term in hand.
static bool add_atom(Parser *parser, Tree *atom) {
  Nest *nest = top_nest(parser);
  if (!nest->head) {
    nest->head = atom;
    return true;
  }
  TreeKind kind = nest->head->kind;
  // A hole may start the names of a binder.
  if (kind != TREE_NAME && kind != TREE_HOLE)
    return problem_report(parser->problem, STATUS_MALFORMED, atom->place,
                          "only a former takes arguments, and what stands before this is not one");
  if (!nest->last) {
    for (Tree *child = nest->head->child; child; child = child->sibling) {
      if (child->kind != TREE_GIVEN)
        return problem_report(parser->problem, STATUS_MALFORMED, atom->place,
                              "a former takes all its arguments at once, inside the parentheses");
      nest->last = child;
    }
  }
  add_child(nest->head, &nest->last, atom);
  extend_place(parser, nest->head);
  return true;
}

static void open_brace_item(Parser *parser) {
  if (parser->token.kind != TOKEN_NAME || !next_but_one_is(parser, TOKEN_GIVES)) return;
  open_nest(parser, NEST_GIVEN, 0, take_leaf(parser, TREE_GIVEN));
  parser_advance(parser);
}

static bool read_name(Parser *parser) {
  Tree *name = take_leaf(parser, TREE_NAME);
  uint32_t opened = parser->token.offset;
  if (!parser_accept(parser, TOKEN_OPEN_BRACE)) return add_atom(parser, name);
  if (parser_accept(parser, TOKEN_CLOSE_BRACE)) {
    name->kind = TREE_SUBSTITUTION;
    extend_place(parser, name);
    return add_atom(parser, name);
  }
  open_nest(parser, NEST_BRACES, opened, name);
  open_brace_item(parser);
  return true;
}

static bool label_number(Parser *parser, uint32_t *label) {
  return token_number((Place){parser->source, parser->token.offset + 1, parser->token.length - 1}, label,
                      parser->problem);
}

static bool read_label(Parser *parser) {
  uint32_t label = 0;
  if (!label_number(parser, &label)) return false;
  uint32_t number = map_get(&parser->labels, label + 1);
  if (!number) return label_undefined(parser_place(parser), label, parser->problem);
  Tree *tree = take_leaf(parser, TREE_ABBREVIATION);
  tree->number = number - 1;
  return add_atom(parser, tree);
}

static bool read_numeral(Parser *parser) {
  Tree *tree = take_leaf(parser, TREE_NUMERAL);
  return token_number(tree->place, &tree->number, parser->problem) && add_atom(parser, tree);
}

// Makes `a b c` a list of three siblings. False if one of them is more than a name.
static bool as_names(Parser *parser, Tree *head, const char *where) {
  head->sibling = head->child;
  head->child = NULL;
  for (Tree *name = head; name; name = name->sibling) {
    if ((name->kind != TREE_NAME && name->kind != TREE_HOLE) || name->child)
      return problem_report(parser->problem, STATUS_MALFORMED, name->place, "only names may stand before %s",
                            where);
    if (!name->name) name->name = "_";
  }
  head->place.length = token_at(parser->source, head->place.offset).length;
  return true;
}

static bool read_dot(Parser *parser) {
  Nest *nest = top_nest(parser);
  Tree *names = nest->head;
  if (!names) return token_unexpected(parser_place(parser), "a term", parser->problem);
  if (!as_names(parser, names, "a `.`; a binder that is an argument needs parentheses, as in `(x. body)`"))
    return false;
  nest->head = nest->last = NULL;
  parser_advance(parser);
  for (Tree *name = names, *next = NULL; name; name = next) {
    next = name->sibling;
    name->sibling = NULL;
    name->kind = TREE_BINDER;
    open_nest(parser, NEST_BINDER, 0, name);
  }
  return true;
}

static bool close_bracket(Parser *parser, const Nest *nest, TokenKind kind, const char *wanted) {
  if (parser->token.kind != TOKEN_END) return parser_expect(parser, kind, wanted);
  return problem_report(parser->problem, STATUS_MALFORMED, (Place){parser->source, nest->opened, 1},
                        "this `%c` is never closed", parser->source->text[nest->opened]);
}

static bool end_brace_item(Parser *parser, Nest nest, Tree *item) {
  TreeKind kind = item->kind == TREE_GIVEN ? TREE_NAME : TREE_SUBSTITUTION;
  if (nest.owner_last && nest.owner->kind != kind)
    return problem_report(
        parser->problem, STATUS_MALFORMED, item->place,
        "braces hold either inferred arguments, as in `f{A := a}`, or terms, as in `e{a, b}`");
  nest.owner->kind = kind;
  add_child(nest.owner, &nest.owner_last, item);
  if (!parser_accept(parser, TOKEN_COMMA)) {
    if (!close_bracket(parser, &nest, TOKEN_CLOSE_BRACE, "`,` or `}`")) return false;
    extend_place(parser, nest.owner);
    if (kind != TREE_NAME || !parser_accept(parser, TOKEN_OPEN_BRACE)) return add_atom(parser, nest.owner);
  }
  open_nest(parser, NEST_BRACES, nest.opened, nest.owner);
  top_nest(parser)->owner_last = nest.owner_last;
  open_brace_item(parser);
  return true;
}

static bool end_group(Parser *parser, Nest nest, Tree *term) {
  if (parser->token.kind != TOKEN_COLON)
    return close_bracket(parser, &nest, TOKEN_CLOSE, "`)`") && add_atom(parser, term);
  Tree *ascription = take_leaf(parser, TREE_ASCRIPTION);
  ascription->place.offset = nest.opened;
  ascription->child = term;
  open_nest(parser, NEST_ASCRIPTION, nest.opened, ascription);
  return true;
}

// The term in hand has ended: gives it to what waits for it.
static bool end_nest(Parser *parser) {
  Nest nest = parser->nests.items[--parser->nests.count];
  if (nest.kind == NEST_GROUP) return end_group(parser, nest, nest.head);
  if (nest.kind == NEST_BRACES) return end_brace_item(parser, nest, nest.head);
  if (nest.kind == NEST_ASCRIPTION) {
    nest.owner->child->sibling = nest.head;
    if (!close_bracket(parser, &nest, TOKEN_CLOSE, "`)`")) return false;
  } else {
    nest.owner->child = nest.head;
  }
  extend_place(parser, nest.owner);
  return add_atom(parser, nest.owner);
}

static bool check_term(Parser *parser, const Tree *term) {
  if (!term) return token_unexpected(parser_place(parser), "a term", parser->problem);
  if (term->kind != TREE_HOLE || !term->child) return true;
  return problem_report(parser->problem, STATUS_MALFORMED, term->place, "`_` takes no arguments");
}

// NULL after a problem.
static Tree *read_term(Parser *parser) {
  parser->nests.count = 0;
  open_nest(parser, NEST_TOP, 0, NULL);
  for (bool going = true; going;) {
    switch (parser->token.kind) {
    case TOKEN_NAME: going = read_name(parser); break;
    case TOKEN_HOLE: going = add_atom(parser, take_leaf(parser, TREE_HOLE)); break;
    case TOKEN_NUMERAL: going = read_numeral(parser); break;
    case TOKEN_LABEL: going = read_label(parser); break;
    case TOKEN_DOT: going = read_dot(parser); break;
    case TOKEN_OPEN:
      open_nest(parser, NEST_GROUP, parser->token.offset, NULL);
      parser_advance(parser);
      break;
    default:
      if (!check_term(parser, top_nest(parser)->head)) return NULL;
      if (top_nest(parser)->kind == NEST_TOP) return top_nest(parser)->head;
      going = end_nest(parser);
    }
  }
  return NULL;
}

static bool read_abbreviations(Parser *parser, RuleTree *rule) {
  Memory *memory = parser->problem->memory;
  while (parser->token.kind == TOKEN_LABEL && next_but_one_is(parser, TOKEN_GIVES)) {
    uint32_t label = 0;
    if (!label_number(parser, &label)) return false;
    if (map_get(&parser->labels, label + 1))
      return problem_report(parser->problem, STATUS_MALFORMED, parser_place(parser), "@%u is defined twice",
                            (unsigned)label);
    parser_advance(parser);
    parser_advance(parser);
    const Tree *term = read_term(parser);
    if (!term || !parser_expect(parser, TOKEN_SEMICOLON, "`;`")) return false;
    PUSH(memory, rule->abbreviations, term);
    map_put(memory, &parser->labels, label + 1, rule->abbreviations.count);
  }
  return true;
}

// Reads `left [= right] [: sort]` into the rule, and returns `left`.
static Tree *read_judgment(Parser *parser, RuleTree *rule) {
  rule->right = rule->sort = NULL;
  Tree *left = read_abbreviations(parser, rule) ? read_term(parser) : NULL;
  rule->left = left;
  if (left && parser_accept(parser, TOKEN_EQUALS)) {
    rule->right = read_term(parser);
    if (!rule->right) return NULL;
  }
  if (left && parser_accept(parser, TOKEN_COLON)) {
    rule->sort = read_term(parser);
    if (!rule->sort) return NULL;
  }
  return left;
}

static bool add_premises(Parser *parser, RuleTree *rule, Tree *names) {
  if (rule->right)
    return problem_report(parser->problem, STATUS_MALFORMED, names->place,
                          "a premise is `names : sort`, and cannot be an equation");
  if (!as_names(parser, names, "the `:` of a premise")) return false;
  for (const Tree *name = names; name; name = name->sibling)
    PUSH(parser->problem->memory, rule->premises, (PremiseTree){name->name, name->place, rule->sort});
  return true;
}

static bool read_end(Parser *parser) {
  if (parser->token.kind == TOKEN_CLOSE || parser->token.kind == TOKEN_CLOSE_BRACE)
    return problem_report(parser->problem, STATUS_MALFORMED, parser_place(parser), "this `%c` closes nothing",
                          parser->source->text[parser->token.offset]);
  return parser_expect(parser, TOKEN_END, "nothing more");
}

static bool read_rule(Parser *parser, RuleTree *rule) {
  uint32_t start = parser->token.offset;
  bool concluding = parser_accept(parser, TOKEN_TURNSTILE);
  for (;;) {
    Tree *left = read_judgment(parser, rule);
    if (!left) return false;
    if (concluding || (parser->token.kind != TOKEN_COMMA && parser->token.kind != TOKEN_TURNSTILE)) break;
    if (!add_premises(parser, rule, left)) return false;
    parser_accept(parser, TOKEN_COMMA);
    concluding = parser_accept(parser, TOKEN_TURNSTILE);
  }
  rule->place = (Place){parser->source, start, parser->end - start};
  if (!concluding && parser->token.kind == TOKEN_COLON)
    return problem_report(parser->problem, STATUS_MALFORMED, parser_place(parser),
                          "a second `:`; a `,` goes between premises, and `|-` or `---` after the last");
  if (!concluding && rule->premises.count)
    return token_unexpected(parser_place(parser), "`|-` or `---` after the premises", parser->problem);
  return read_end(parser);
}

static Parser parser_start(const Source *source, Problem *problem) {
  return (Parser){.source = source, .problem = problem, .token = token_at(source, 0)};
}

static bool parser_finish(Parser *parser, bool parsed) {
  memory_free(parser->problem->memory, parser->nests.items);
  map_clear(parser->problem->memory, &parser->labels);
  return parsed;
}

bool parse_rule(const Source *source, RuleTree *rule, Problem *problem) {
  Parser parser = parser_start(source, problem);
  *rule = (RuleTree){0};
  return parser_finish(&parser, tokens_nest_within_limit(source, problem) && read_rule(&parser, rule));
}

bool parse_case(const Source *source, CaseTree *written, Problem *problem) {
  Parser parser = parser_start(source, problem);
  *written = (CaseTree){tokens_nest_within_limit(source, problem) ? read_term(&parser) : NULL, NULL};
  if (written->pattern && parser_expect(&parser, TOKEN_ARROW, "`=>`")) written->image = read_term(&parser);
  return parser_finish(&parser, written->image && read_end(&parser));
}

bool parse_term(const Source *source, const Tree **term, Problem *problem) {
  Parser parser = parser_start(source, problem);
  *term = tokens_nest_within_limit(source, problem) ? read_term(&parser) : NULL;
  return parser_finish(&parser, *term && read_end(&parser));
}
