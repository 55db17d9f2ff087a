#include "gen/show/typeset.h"

#include "base/unicode.h"

#include <string.h>

// A formula that is wider than this may not fit on a line of a printed page.
enum { LINE_COLUMNS = 90 };

// A stretch of a printed term or rule.
typedef struct {
  const char *start, *end;
} Span;

// What tells a former from a variable.
typedef struct {
  LanguageId language;
  const Phrase *phrase;
} Names;

static void add_if_any(Text *out, const char *text) {
  if (text) text_add(out, text);
}

void typeset_open(Typesetter *page, Part part) { add_if_any(page->out, page->markup->parts[part].open); }

void typeset_close(Typesetter *page, Part part) { add_if_any(page->out, page->markup->parts[part].close); }

void typeset_words(Typesetter *page, const char *text) { page->markup->words(page->out, text, strlen(text)); }

void typeset_part(Typesetter *page, Part part, const char *format, ...) {
  Text words = {.memory = page->theory->memory};
  va_list arguments;
  va_start(arguments, format);
  text_format_list(&words, format, arguments);
  va_end(arguments);
  typeset_open(page, part);
  typeset_words(page, text_string(&words));
  typeset_close(page, part);
  memory_free(words.memory, words.bytes);
}

static bool is_former(const Typesetter *page, Names names, const char *name) {
  for (uint32_t i = 0; i < names.phrase->statement.arity; i++)
    if (!strcmp(names.phrase->names[i], name)) return false;
  if (!name[strspn(name, "0123456789")] || !strcmp(name, "_")) return true;
  RuleId rule = kernel_find_rule(&page->theory->kernel, names.language, name);
  return rule != NO_ID && theory_statement(page->theory, rule)->kind < RULE_EQUATION;
}

static void typeset_formula(Typesetter *page, Names names, Span formula) {
  Text name = {.memory = page->theory->memory};
  for (const char *at = formula.start; at < formula.end;) {
    uint32_t length = name_length(at);
    if (!length) {
      Character sign = character_at(at);
      length = sign.length ? sign.length : 1;
      page->markup->formula(page->out, at, length);
    } else {
      text_clear(&name);
      text_add_bytes(&name, at, length);
      Part part = is_former(page, names, name.bytes) ? PART_FORMER : PART_VARIABLE;
      typeset_open(page, part);
      page->markup->formula(page->out, at, length);
      typeset_close(page, part);
    }
    at += length;
  }
  memory_free(name.memory, name.bytes);
}

void typeset_term(Typesetter *page, LanguageId language, const Phrase *phrase, Term term) {
  Text printed = {.memory = page->theory->memory};
  PrintStyle style = {.theory = page->theory,
                      .language = language,
                      .names = phrase->names,
                      .name_count = phrase->statement.arity,
                      .inferred = page->inferred,
                      .whole = true};
  print_term(&printed, &style, term);
  typeset_formula(page, (Names){language, phrase}, (Span){printed.bytes, printed.bytes + printed.length});
  memory_free(printed.memory, printed.bytes);
}

static uint32_t span_columns(Span span) {
  uint32_t columns = 0;
  for (const char *at = span.start; at < span.end; at++)
    if ((*at & 0xc0) != 0x80) columns += character_width(character_at(at).code);
  return columns;
}

// The next comma outside all brackets, or the end.
static const char *premise_end(Span rest) {
  uint32_t depth = 0;
  for (; rest.start < rest.end && (depth || *rest.start != ','); rest.start++) {
    depth += *rest.start == '(' || *rest.start == '{';
    depth -= *rest.start == ')' || *rest.start == '}';
  }
  return rest.start;
}

// Gives the columns that they take as plain text.
static uint32_t typeset_premises(Typesetter *page, Names names, Span rest) {
  uint32_t columns = span_columns(rest);
  bool is_long = columns > LINE_COLUMNS * 3 / 4;
  typeset_open(page, PART_PREMISES);
  if (is_long) typeset_open(page, PART_LONG);
  while (rest.start < rest.end) {
    const char *end = premise_end(rest);
    typeset_open(page, PART_PREMISE);
    typeset_formula(page, names, (Span){rest.start, end});
    typeset_close(page, PART_PREMISE);
    if (end == rest.end) break;
    text_add(page->out, page->markup->between_premises);
    columns++;
    rest.start = end + strlen(", ");
  }
  if (is_long) typeset_close(page, PART_LONG);
  typeset_close(page, PART_PREMISES);
  return columns;
}

static void draw_bar(Typesetter *page, uint32_t columns) {
  typeset_open(page, PART_CONCLUSION);
  for (uint32_t i = 0; i < columns || i < 3; i++) text_add(page->out, "-");
  typeset_close(page, PART_CONCLUSION);
}

static void typeset_inference(Typesetter *page, Names names, Span premises, Span conclusion) {
  uint32_t width = span_columns(conclusion);
  typeset_open(page, PART_INFERENCE);
  if (premises.start < premises.end || !page->markup->draws_bar) {
    uint32_t above = typeset_premises(page, names, premises);
    if (page->markup->draws_bar) draw_bar(page, above > width ? above : width);
  }
  typeset_open(page, PART_CONCLUSION);
  if (width > LINE_COLUMNS) typeset_open(page, PART_LONG);
  typeset_formula(page, names, conclusion);
  if (width > LINE_COLUMNS) typeset_close(page, PART_LONG);
  typeset_close(page, PART_CONCLUSION);
  typeset_close(page, PART_INFERENCE);
}

void typeset_rule(Typesetter *page, RuleId rule) {
  static const char *const kinds[] = {
      [RULE_SORT] = "sort", [RULE_TERM] = "term", [RULE_EQUATION] = "equation", [RULE_LEMMA] = "lemma"};
  Theory *theory = page->theory;
  const RuleInfo *info = &theory->rules.items[rule];
  const char *kind = kinds[theory_statement(theory, rule)->kind], *name = theory_rule_name(theory, rule);
  Text printed = {.memory = theory->memory};
  print_rule(&printed, theory, rule, page->inferred);
  const char *turnstile = strstr(printed.bytes, " |- ");
  Span premises = {printed.bytes, turnstile ? turnstile : printed.bytes};
  Span conclusion = {turnstile ? turnstile + strlen(" |- ") : printed.bytes, printed.bytes + printed.length};

  typeset_open(page, PART_RULE);
  if (info->generator)
    typeset_part(page, PART_LABEL, "%s %s (from %s)", kind, name, info->generator);
  else
    typeset_part(page, PART_LABEL, "%s %s", kind, name);
  typeset_inference(page, (Names){theory->kernel.rules.items[rule].language, &info->phrase}, premises,
                    conclusion);
  typeset_close(page, PART_RULE);
  memory_free(printed.memory, printed.bytes);
}

uint32_t typeset_rules(Typesetter *page, LanguageId language) {
  Language own = page->theory->kernel.languages.items[language];
  uint32_t shown = 0;
  for (RuleId rule = own.first_rule; rule < own.first_rule + own.rule_count; rule++) {
    if (page->theory->rules.items[rule].generator && !page->generated) continue;
    if (!shown++) typeset_open(page, PART_RULES);
    typeset_rule(page, rule);
  }
  if (shown) typeset_close(page, PART_RULES);
  return own.rule_count - shown;
}

static void typeset_case(Typesetter *page, Case given) {
  Theory *theory = page->theory;
  const Compiler *compiler = &theory->kernel.compilers.items[given.compiler];
  const Phrase *source = &theory->rules.items[given.rule].phrase;
  Phrase compiled;
  theory_translate(theory, given.compiler, source, &compiled);
  typeset_open(page, PART_PATTERN);
  typeset_term(page, compiler->source, source, theory_generic(theory, given.rule));
  typeset_close(page, PART_PATTERN);
  typeset_open(page, PART_IMAGE);
  typeset_term(page, compiler->target, &compiled, given.image);
  typeset_close(page, PART_IMAGE);
}

uint32_t typeset_cases(Typesetter *page, CompilerId compiler) {
  const Theory *theory = page->theory;
  uint32_t shown = 0, hidden = 0;
  for (uint32_t i = 0; i < theory->kernel.cases.count; i++) {
    if (theory->kernel.cases.items[i].compiler != compiler) continue;
    if (!theory->cases.items[i].source && !page->generated) {
      hidden++;
      continue;
    }
    if (!shown++) typeset_open(page, PART_CASES);
    typeset_case(page, theory->kernel.cases.items[i]);
  }
  if (shown) typeset_close(page, PART_CASES);
  return hidden;
}
