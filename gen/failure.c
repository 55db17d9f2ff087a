#include "gen/failure.h"

#include "base/unicode.h"
#include "notation/print.h"

#include <inttypes.h>
#include <string.h>

static void add_escaped(Text *out, const char *text, const char *special) {
  while (*text) {
    Character next = character_at(text);
    if (!next.length || next.code < ' ' || next.code == 0x7F) {
      text_format(out, "\\x%02x", (unsigned)(unsigned char)*text++);
      continue;
    }
    if (strchr(special, *text)) text_add(out, "\\");
    text_add_bytes(out, text, next.length);
    text += next.length;
  }
}

void tap_add_text(Text *out, const char *text) { add_escaped(out, text, "#\\"); }

void obligation_title(Text *out, const Theory *theory, ObligationId id) {
  const Kernel *kernel = &theory->kernel;
  Obligation owed = kernel->obligations.items[id];
  const Rule *rule = &kernel->rules.items[owed.rule];
  text_format(out, "%s: %s",
              owed.compiler == NO_ID ? kernel->languages.items[rule->language].name
                                     : kernel->compilers.items[owed.compiler].name,
              rule->name);
}

// A YAML block in the making. Each entry's value is first written to `value`.
typedef struct {
  Text *out;
  Text value;
  PrintStyle style;
} Block;

static void end_entry(Block *block, const char *key) {
  text_format(block->out, "  %s: \"", key);
  add_escaped(block->out, text_string(&block->value), "\"\\");
  text_add(block->out, "\"\n");
  text_clear(&block->value);
}

static void add_place(Block *block, const char *key, Place place) {
  if (!place.source) return;
  place_print(&block->value, place);
  end_entry(block, key);
}

static void add_term(Block *block, const char *key, Term term) {
  if (!term) return;
  print_term(&block->value, &block->style, term);
  end_entry(block, key);
}

// Two terms that differ only in inferred arguments are shown with them.
static void add_pair(Block *block, const char *left_key, const char *right_key, const Attempt *attempt) {
  if (attempt->left && attempt->right) {
    Text left = {.memory = block->out->memory}, right = left;
    print_term(&left, &block->style, attempt->left);
    print_term(&right, &block->style, attempt->right);
    block->style.inferred = !strcmp(text_string(&left), text_string(&right));
  }
  add_term(block, left_key, attempt->left);
  add_term(block, right_key, attempt->right);
}

static void add_reason(Block *block, const Theory *theory, ObligationId id, const Attempt *attempt) {
  Text *reason = &block->value;
  if (attempt->link)
    text_format(reason, "link %u of %u in the written proof: ", attempt->link,
                theory->obligations.items[id].stone_count + 1);
  switch (attempt->stop) {
  case STOP_ILL_SORTED: text_add(reason, "a term does not have the sort that its place wants"); break;
  case STOP_BUDGET:
    text_format(reason,
                "the budget ran out after %" PRIu64
                " steps; a rule may loop, or else raise it with --fuel or py.budget",
                attempt->spent);
    break;
  case STOP_REFUSED: text_format(reason, "the kernel refused: %s", theory->kernel.refusal); break;
  default: text_add(reason, "no proof was found; the two sides have different normal forms");
  }
  end_entry(block, "reason");
}

void failure_print(Text *out, Specs *specs, ObligationId id, const Attempt *attempt) {
  Theory *theory = &specs->theory;
  Obligation owed = theory->kernel.obligations.items[id];
  const RuleInfo *rule = &theory->rules.items[owed.rule];
  LanguageId language = owed.compiler == NO_ID ? theory->kernel.rules.items[owed.rule].language
                                               : theory->kernel.compilers.items[owed.compiler].target;
  Block block = {out,
                 {.memory = out->memory},
                 {theory, language, rule->phrase.names, rule->phrase.statement.arity, .inferred = false}};
  Phrase goal = rule->phrase;
  if (owed.compiler == NO_ID || theory_translate(theory, owed.compiler, &rule->phrase, &goal))
    block.style.sorts = goal.statement.premises;
  text_add(out, "  ---\n");
  add_place(&block, "place", theory->obligations.items[id].place);
  add_reason(&block, theory, id, attempt);
  print_rule(&block.value, theory, owed.rule, false);
  end_entry(&block, "rule");
  if (owed.compiler != NO_ID) add_place(&block, "declared", rule->place);
  if (attempt->stop == STOP_ILL_SORTED) {
    add_term(&block, "term", attempt->term);
    add_pair(&block, "found", "wanted", attempt);
  } else {
    add_pair(&block, "left", "right", attempt);
  }
  text_add(out, "  ...\n");
}

void failure_print_problem(Text *out, const Problem *problem) {
  Block block = {.out = out, .value.memory = out->memory};
  text_add(out, "  ---\n");
  add_place(&block, "place", problem->place);
  for (const char *line = problem->message; *line; line += strspn(line, "\n ")) {
    text_format(&block.value, "%s%.*s", block.value.length ? "; " : "", (int)strcspn(line, "\n"), line);
    line += strcspn(line, "\n");
  }
  end_entry(&block, "reason");
  text_add(out, "  ...\n");
}
