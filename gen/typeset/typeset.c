#include "gen/typeset/typeset.h"

#include "base/unicode.h"

#include <string.h>

// A formula that is wider than this may not fit on a line of a printed page.
enum { LINE_COLUMNS = 90, LONGEST_BAR = 116 };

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

static bool is_former(const Formula *formula, const char *name) {
  if (formula_has_metavariable(formula, name)) return false;
  if (!name[strspn(name, "0123456789")] || !strcmp(name, "_")) return true;
  const Theory *theory = formula->style.theory;
  RuleId rule = kernel_find_rule(&theory->kernel, formula->style.language, name);
  return rule != NO_ID && theory_statement(theory, rule)->kind < RULE_EQUATION;
}

void typeset_formula(Typesetter *page, Part part, Formula *formula) {
  Text name = {.memory = page->theory->memory};
  typeset_open(page, part);
  for (const char *at = text_string(&formula->text); *at;) {
    uint32_t length = name_length(at);
    if (!length) {
      Character sign = character_at(at);
      length = sign.length ? sign.length : 1;
      page->markup->formula(page->out, at, length);
    } else {
      text_clear(&name);
      text_add_bytes(&name, at, length);
      Part role = is_former(formula, name.bytes) ? PART_FORMER : PART_VARIABLE;
      typeset_open(page, role);
      page->markup->formula(page->out, at, length);
      typeset_close(page, role);
    }
    at += length;
  }
  typeset_close(page, part);
  memory_free(name.memory, name.bytes);
  formula_clear(formula);
}

static uint32_t columns_of(const Text *text) {
  uint32_t columns = 0;
  for (const char *at = text_string(text); *at; at++)
    if ((*at & 0xc0) != 0x80) columns += character_width(character_at(at).code);
  return columns;
}

// Gives the columns that they take as plain text.
static uint32_t typeset_premises(Typesetter *page, Formula *formula) {
  uint32_t columns = 0;
  for (uint32_t next = 0; formula_add_premises(formula, &next); formula_clear(formula))
    columns += columns_of(&formula->text) + (columns ? (uint32_t)strlen(text_markup.between_premises) : 0);
  if (!columns && page->markup->draws_bar) return 0;
  // The gaps between premises are wider in print.
  bool is_long = columns > LINE_COLUMNS * 3 / 4;
  typeset_open(page, PART_PREMISES);
  if (is_long) typeset_open(page, PART_LONG);
  for (uint32_t next = 0, shown = 0; formula_add_premises(formula, &next); shown++) {
    if (shown) text_add(page->out, page->markup->between_premises);
    typeset_formula(page, PART_PREMISE, formula);
  }
  if (is_long) typeset_close(page, PART_LONG);
  typeset_close(page, PART_PREMISES);
  return columns;
}

static void draw_bar(Typesetter *page, uint32_t columns) {
  typeset_open(page, PART_CONCLUSION);
  for (uint32_t i = 0; i < 3 || (i < columns && i < LONGEST_BAR); i++) text_add(page->out, "-");
  typeset_close(page, PART_CONCLUSION);
}

static void typeset_inference(Typesetter *page, RuleId rule) {
  Theory *theory = page->theory;
  Formula formula = formula_new(theory, theory->kernel.rules.items[rule].language,
                                &theory->rules.items[rule].phrase, page->inferred);
  typeset_open(page, PART_INFERENCE);
  uint32_t above = typeset_premises(page, &formula);
  formula_add_conclusion(&formula, rule);
  uint32_t below = columns_of(&formula.text);
  if (above && page->markup->draws_bar) draw_bar(page, above > below ? above : below);
  typeset_open(page, PART_CONCLUSION);
  typeset_formula(page, below > LINE_COLUMNS ? PART_LONG : PART_PLAIN, &formula);
  typeset_close(page, PART_CONCLUSION);
  typeset_close(page, PART_INFERENCE);
}

bool rule_is_generated(const Theory *theory, RuleId rule) {
  const char *generator = theory->rules.items[rule].generator;
  if (!generator) return false;
  Language language = theory->kernel.languages.items[theory->kernel.rules.items[rule].language];
  const RuleInfo *rules = &theory->rules.items[language.first_rule];
  for (uint32_t i = 0; i < language.rule_count; i++)
    if (!rules[i].generator) return true;
  return strcmp(generator, rules[0].generator) != 0;
}

void typeset_rule(Typesetter *page, RuleId rule) {
  static const char *const kinds[] = {
      [RULE_SORT] = "sort", [RULE_TERM] = "term", [RULE_EQUATION] = "equation", [RULE_LEMMA] = "lemma"};
  const Theory *theory = page->theory;
  const char *kind = kinds[theory_statement(theory, rule)->kind], *name = theory_rule_name(theory, rule);
  typeset_open(page, PART_RULE);
  if (rule_is_generated(theory, rule))
    typeset_part(page, PART_LABEL, "%s %s (from %s)", kind, name, theory->rules.items[rule].generator);
  else
    typeset_part(page, PART_LABEL, "%s %s", kind, name);
  typeset_inference(page, rule);
  typeset_close(page, PART_RULE);
}

uint32_t typeset_rules(Typesetter *page, LanguageId language) {
  Language own = page->theory->kernel.languages.items[language];
  uint32_t shown = 0;
  for (RuleId rule = own.first_rule; rule < own.first_rule + own.rule_count; rule++) {
    if (!page->generated && rule_is_generated(page->theory, rule)) continue;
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
  Formula pattern = formula_new(theory, compiler->source, source, page->inferred);
  formula_add_former(&pattern, given.rule);
  typeset_formula(page, PART_PATTERN, &pattern);
  Formula image = formula_new(theory, compiler->target, &compiled, page->inferred);
  formula_add_open_term(&image, given.image);
  typeset_formula(page, PART_IMAGE, &image);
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
