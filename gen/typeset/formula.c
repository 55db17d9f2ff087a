#include "gen/typeset/formula.h"

#include "base/unicode.h"
#include "theory/subterms.h"

#include <string.h>

enum { LONGEST_SHOWN_STEM = 20 };

Formula formula_new(Theory *theory, LanguageId language, const Phrase *phrase, bool inferred) {
  return (Formula){{.memory = theory->memory},
                   phrase,
                   {.theory = theory,
                    .language = language,
                    .names = phrase->names,
                    .name_count = phrase->statement.arity,
                    .inferred = inferred}};
}

void formula_clear(Formula *formula) {
  memory_free(formula->text.memory, formula->text.bytes);
  formula->text = (Text){.memory = formula->text.memory};
}

bool formula_has_metavariable(const Formula *formula, const char *name) {
  for (uint32_t i = 0; i < formula->style.name_count; i++)
    if (!strcmp(formula->style.names[i], name)) return true;
  return false;
}

// A term that shares its parts can be exponentially large as text, so a huge one is cut short.
static void add_styled(Formula *formula, PrintStyle style, Term term) {
  style.whole = theory_node(style.theory, term).size < UINT16_MAX;
  print_term(&formula->text, &style, term);
}

void formula_add_term(Formula *formula, Term term) { add_styled(formula, formula->style, term); }

const char *variable_stem(const PrintStyle *style, Term extension, const char *usual) {
  Node node = theory_node(style->theory, extension);
  RuleId type = theory_node(style->theory, node.args[node.arity - 1]).head;
  const char *stem = usual;
  uint32_t cursor = 0;
  for (const Note *note = NULL;
       (note = theory_next_note(style->theory, style->language, "syntax stem", &cursor));)
    if (note->rule_count && note->word_count && note->rules[0] == type &&
        strlen(note->words[0]) < LONGEST_SHOWN_STEM)
      stem = note->words[0];
  return stem;
}

static bool is_listed(const NameList *names, const char *name) {
  while (names && strcmp(names->name, name) != 0) names = names->outer;
  return names;
}

// Adds the first of z, z1, z2... that means nothing else.
static const NameList *bind_fresh(Formula *formula, const NameList *outer, const char *stem) {
  const Theory *theory = formula->style.theory;
  Text name = {.memory = theory->memory};
  uint32_t suffix = 0;
  do {
    text_clear(&name);
    text_format(&name, "%s%.0u", stem, suffix++);
  } while (is_listed(outer, name.bytes) || formula_has_metavariable(formula, name.bytes) ||
           kernel_find_rule(&theory->kernel, formula->style.language, name.bytes) != NO_ID);
  text_format(&formula->text, outer ? " %s" : "%s", name.bytes);
  return memory_keep(theory->memory, &(NameList){name.bytes, outer}, sizeof *outer);
}

// The style for terms of the phrase's sort. As in a spec, it names the variables of the last calculus that
// acts.
static PrintStyle add_binder(Formula *formula) {
  PrintStyle style = formula->style;
  if (style.inferred || !formula->phrase->statement.sort) return style;
  Node sort = theory_node(style.theory, formula->phrase->statement.sort);
  Calculi calculi;
  calculi_of(style.theory, style.language, &calculi);
  for (uint32_t i = calculi.count; i--;) {
    const Calculus *calculus = &calculi.items[i];
    const Action *action = calculus_action(calculus, sort.head);
    if (!action || calculus->weaken == NO_ID || calculus->head == NO_ID) continue;
    TermList extensions = {0};
    for (Term context = sort.args[action->context_at];
         context && theory_node(style.theory, context).head == calculus->extend;
         context = context_within(style.theory, calculus, context))
      PUSH(style.theory->memory, extensions, context);
    for (uint32_t at = extensions.count; at--;)
      style.bound[i] = bind_fresh(formula, style.bound[i], variable_stem(&style, extensions.items[at], "z"));
    memory_free(style.theory->memory, extensions.items);
    if (!extensions.count) continue;
    text_add(&formula->text, ". ");
    break;
  }
  return style;
}

void formula_add_open_term(Formula *formula, Term term) {
  PrintStyle style = add_binder(formula);
  style.sorts = formula->phrase->statement.premises;
  add_styled(formula, style, term);
}

void formula_add_sort(Formula *formula) {
  if (!formula->phrase->statement.sort) return;
  text_add(&formula->text, " : ");
  formula_add_term(formula, formula->phrase->statement.sort);
}

void formula_add_former(Formula *formula, RuleId former) {
  Theory *theory = formula->style.theory;
  // The printer would write a numeral.
  if (!theory_statement(theory, former)->arity)
    text_add(&formula->text, theory_rule_name(theory, former));
  else
    formula_add_term(formula, theory_generic(theory, former));
}

void formula_add_conclusion(Formula *formula, RuleId rule) {
  Theory *theory = formula->style.theory;
  const Statement *statement = &formula->phrase->statement;
  if (statement->kind < RULE_EQUATION) {
    formula_add_former(formula, rule);
  } else {
    PrintStyle style = add_binder(formula);
    Calculi calculi;
    calculi_of(theory, style.language, &calculi);
    // With names for its linear variables, both sides of a substitution equation could read the same.
    if (!is_about_substitution(theory, &calculi, rule)) style.sorts = statement->premises;
    add_styled(formula, style, statement->left);
    text_add(&formula->text, " = ");
    add_styled(formula, style, statement->right);
  }
  formula_add_sort(formula);
}

static bool sort_shows(const Formula *formula, Term sort, const char *name) {
  Formula printed = *formula;
  printed.text = (Text){.memory = formula->text.memory};
  if (sort) formula_add_term(&printed, sort);
  const char *at = text_string(&printed.text);
  while (*at && (name_length(at) != strlen(name) || strncmp(at, name, strlen(name)) != 0))
    at += name_length(at) ? name_length(at) : 1;
  bool found = *at;
  formula_clear(&printed);
  return found;
}

// A capital that stands in a sort has its own sort inferred.
static bool goes_without_saying(const Formula *formula, uint32_t premise) {
  const Statement *statement = &formula->phrase->statement;
  const char *name = formula->phrase->names[premise];
  if (formula->style.inferred || !name_is_capital(name)) return false;
  for (uint32_t i = premise + 1; i < statement->arity; i++)
    if (sort_shows(formula, statement->premises[i], name)) return true;
  return sort_shows(formula, statement->sort, name);
}

bool formula_add_premises(Formula *formula, uint32_t *next) {
  const Statement *statement = &formula->phrase->statement;
  Term sort = NO_TERM;
  for (; *next < statement->arity; ++*next) {
    if (goes_without_saying(formula, *next)) continue;
    if (sort && statement->premises[*next] != sort) break;
    sort = statement->premises[*next];
    text_format(&formula->text, "%s ", formula->phrase->names[*next]);
  }
  if (!sort) return false;
  text_add(&formula->text, ": ");
  formula_add_term(formula, sort);
  return true;
}
