// read_back COUNT SEED FOLDER FILE...: makes COUNT random well-typed terms in every language that the files
// declare, prints each in the prefix notation and in the language's own syntax, and reads it back.
#include "tests/lib/with_specs.h"
#include "translator/program.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST = 6, FUEL = 400, TRIES = 6, MOST_METAVARIABLES = 6 };

typedef struct {
  Theory *theory;
  uint64_t state;
  VECTOR(RuleId) formers;
  Calculi calculi;
  const Grammar *grammar;
  uint32_t fuel;
  bool is_open;
  Term premises[MOST_METAVARIABLES];
  uint32_t arity;
  Program program;
  unsigned same, equal, wrong;
} Sampler;

static const char *const METAVARIABLES[MOST_METAVARIABLES] = {"m", "x", "M", "k", "x1", "é'"};

static uint32_t below(Sampler *sampler, uint32_t bound) {
  sampler->state = sampler->state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
  return (uint32_t)(sampler->state >> 33) % bound;
}

static bool match(const Theory *theory, Term pattern, Term term, Term *args) {
  Node stated = theory_node(theory, pattern), node = theory_node(theory, term);
  if (node_is_variable(stated)) {
    Term *arg = &args[stated.head - FIRST_VARIABLE];
    if (!*arg) *arg = term;
    return *arg == term;
  }
  for (uint32_t i = 0; stated.head == node.head && i < node.arity; i++)
    if (!match(theory, stated.args[i], node.args[i], args)) return false;
  return stated.head == node.head;
}

// A metavariable of the pattern that has no value yet, or NO_ID.
static uint32_t unbound_in(const Theory *theory, Term pattern, const Term *args) {
  Node node = theory_node(theory, pattern);
  if (node_is_variable(node)) return args[node.head - FIRST_VARIABLE] ? NO_ID : node.head - FIRST_VARIABLE;
  uint32_t found = NO_ID;
  for (uint32_t i = 0; i < node.arity && found == NO_ID; i++) found = unbound_in(theory, node.args[i], args);
  return found;
}

static Term sort_of_sample(Sampler *sampler, Term term) {
  Node node = theory_node(sampler->theory, term);
  return node_is_variable(node) ? sampler->premises[node.head - FIRST_VARIABLE]
                                : kernel_sort_of(&sampler->theory->kernel, term);
}

// Names that are worth the trouble: those of keywords, formers and metavariables.
static void give_names(Sampler *sampler, Term body) {
  Memory *memory = sampler->theory->memory;
  const NameList *list = NULL;
  for (uint32_t i = 0; i < 3; i++) {
    const char *name =
        theory_rule_name(sampler->theory, sampler->formers.items[below(sampler, sampler->formers.count)]);
    const char *symbol =
        sampler->grammar->symbols.items[1 + below(sampler, sampler->grammar->symbols.count - 1)].text;
    if (*symbol >= 'a' && *symbol <= 'z') name = symbol;
    if (below(sampler, 2)) name = METAVARIABLES[below(sampler, MOST_METAVARIABLES)];
    list = memory_keep(memory, &(NameList){name, list}, sizeof *list);
  }
  UserNames *names = &sampler->program.names;
  PUSH(memory, names->bindings, (Binding){body, list});
  map_put(memory, &names->by_body, body, names->bindings.count);
}

static Term sample(Sampler *sampler, RuleId sort, const Term *wanted, uint32_t depth);

// What the premise's sort leaves open is either chosen first, or read off the term that turns up.
static bool sample_premise(Sampler *sampler, const Statement *rule, uint32_t at, Term *args, uint32_t depth) {
  Theory *theory = sampler->theory;
  Node sort = theory_node(theory, rule->premises[at]);
  Term wanted[MAX_ARITY];
  for (uint32_t i = 0; i < sort.arity; i++) {
    bool leaves_open = below(sampler, 3) != 0 &&
                       (node_is_variable(theory_node(theory, sort.args[i])) || below(sampler, 4) == 0);
    for (uint32_t open = 0; !leaves_open && (open = unbound_in(theory, sort.args[i], args)) != NO_ID;)
      if (!sample_premise(sampler, rule, open, args, depth < 2 ? depth : 2)) return false;
    bool known = unbound_in(theory, sort.args[i], args) == NO_ID;
    wanted[i] = known ? term_instantiate(theory_terms(theory), sort.args[i], args) : NO_TERM;
  }
  Term term = args[at] ? args[at] : sample(sampler, sort.head, wanted, depth);
  args[at] = term;
  return term && match(theory, rule->premises[at], sort_of_sample(sampler, term), args);
}

static Term sample_former(Sampler *sampler, RuleId former, const Term *wanted, uint32_t depth) {
  const Statement *rule = theory_statement(sampler->theory, former);
  Node sort = theory_node(sampler->theory, rule->sort);
  Term args[MAX_ARITY] = {0};
  for (uint32_t i = 0; wanted && i < sort.arity; i++)
    if (wanted[i] && !match(sampler->theory, sort.args[i], wanted[i], args)) return NO_TERM;
  for (uint32_t written = 2; written--;)
    for (uint32_t i = 0; i < rule->arity; i++)
      if (theory_is_written(sampler->theory, former, i) == written && (!args[i] || !written) &&
          (!(depth || args[i]) || !sample_premise(sampler, rule, i, args, depth - 1)))
        return NO_TERM;
  for (uint32_t i = 0; i < rule->arity; i++)
    if (!match(sampler->theory, rule->premises[i], sort_of_sample(sampler, args[i]), args)) return NO_TERM;
  Term term = term_make(theory_terms(sampler->theory), former, args, rule->arity);
  if (!below(sampler, 3)) give_names(sampler, term);
  return term;
}

static Term sample_metavariable(Sampler *sampler, RuleId sort, const Term *wanted) {
  uint32_t arity = theory_statement(sampler->theory, sort)->arity;
  for (uint32_t i = 0; i < arity; i++)
    if (!wanted[i]) return NO_TERM;
  if (!sampler->is_open || sampler->arity == MOST_METAVARIABLES) return NO_TERM;
  sampler->premises[sampler->arity] = term_make(theory_terms(sampler->theory), sort, wanted, arity);
  return term_variable(theory_terms(sampler->theory), sampler->arity++);
}

// A variable of the wanted context, as its name would give it.
static Term sample_variable(Sampler *sampler, const Calculus *calculus, RuleId sort, const Term *wanted,
                            uint32_t depth) {
  const Action *action = calculus_action(calculus, sort);
  if (!action || calculus->head == NO_ID || sort_former_given_by(sampler->theory, calculus->head) != sort)
    return NO_TERM;
  return sample_former(sampler, below(sampler, 2) ? calculus->head : action->former, wanted, depth + 1);
}

// A term whose sort has this former, and those of the wanted arguments that are not NO_TERM.
static Term sample(Sampler *sampler, RuleId sort, const Term *wanted, uint32_t depth) {
  Term term = NO_TERM;
  if (!sampler->fuel) return sample_metavariable(sampler, sort, wanted);
  sampler->fuel--;
  for (uint32_t i = 0; i < sampler->calculi.count && !term; i++) {
    const Calculus *calculus = &sampler->calculi.items[i];
    if (sort == calculus->sub && calculus->weaken != NO_ID && below(sampler, 2))
      term = sample_former(sampler, calculus->weaken, wanted, depth);
    else if (!below(sampler, 3))
      term = sample_variable(sampler, calculus, sort, wanted, depth);
  }
  uint32_t start = below(sampler, sampler->formers.count), step = below(sampler, 2) ? 1 : 7919;
  for (uint32_t i = 0, tries = 0; i < sampler->formers.count && !term; i++) {
    RuleId former = sampler->formers.items[(start + i * step) % sampler->formers.count];
    if (sort_former_given_by(sampler->theory, former) == sort)
      term = sample_former(sampler, former, wanted, tries++ < TRIES ? depth : depth > 0);
  }
  return term ? term : sample_metavariable(sampler, sort, wanted);
}

static Term normal_form(Workshop *workshop, LanguageId language, Statement *open, Term term) {
  rewriter_compute(workshop->rewriter, (Scope){language, NO_ID}, variables_of(open), DEFAULT_PROOF_BUDGET);
  return rewrite_normalize(workshop->rewriter, term);
}

// Whether a sort or an inferred argument in the term can be rewritten, so that inference may find another.
static bool has_reducible_sort(Workshop *workshop, LanguageId language, Statement *open, Term term) {
  Node node = theory_node(workshop->theory, term);
  Term sort = node_is_variable(node) ? open->premises[node.head - FIRST_VARIABLE]
                                     : kernel_sort_of(&workshop->theory->kernel, term);
  bool found = normal_form(workshop, language, open, sort) != sort;
  for (uint32_t i = 0; i < node.arity && !found; i++)
    found = has_reducible_sort(workshop, language, open, node.args[i]);
  return found;
}

// The wiring of a linear term is not printed.
static bool may_differ(Sampler *sampler, Workshop *workshop, LanguageId language) {
  Statement *open = &sampler->program.phrase.statement;
  return (sampler->calculi.count && sampler->calculi.items[0].concat != NO_ID) ||
         has_reducible_sort(workshop, language, open, open->left);
}

static bool proved_equal(const Workshop *workshop, LanguageId language, Statement claim, Term other) {
  claim.kind = RULE_LEMMA;
  claim.right = other;
  return prove_claim(workshop->prover, language, claim, DEFAULT_PROOF_BUDGET).stop == STOP_PROVED;
}

static void read_back(Sampler *sampler, Workshop *workshop, const Dialect *dialect) {
  Text text = {.memory = sampler->theory->memory};
  Statement *original = &sampler->program.phrase.statement;
  program_write(&text, workshop, dialect, &sampler->program);
  Source source = {.name = "printed", .text = text.bytes, .length = (uint32_t)text.length};
  Program again = {0};
  bool read = program_read(workshop, dialect, &source, &again);
  Statement *copy = &again.phrase.statement;
  if (read && copy->left == original->left && copy->arity == original->arity &&
      (!copy->arity || !memcmp(copy->premises, original->premises, copy->arity * sizeof(Term)))) {
    sampler->same++;
  } else if (read && may_differ(sampler, workshop, dialect->language) &&
             proved_equal(workshop, dialect->language, *original, copy->left)) {
    sampler->equal++;
  } else {
    sampler->wrong++;
    text_add(&text, "  was ");
    print_term(
        &text,
        &(PrintStyle){sampler->theory, dialect->language, METAVARIABLES, original->arity, .whole = true},
        original->left);
    text_add(&text, "\n");
    if (!read) problem_print(&text, workshop->problem, false);
    printf("in %s: %s\n", sampler->theory->kernel.languages.items[dialect->language].name, text.bytes);
  }
  text_clear(&text);
}

static bool sample_program(Sampler *sampler, Workshop *workshop, LanguageId language) {
  sampler->program = (Program){0};
  sampler->fuel = FUEL;
  sampler->arity = 0;
  sampler->is_open = !below(sampler, 4);
  Term term = sample_former(sampler, sampler->formers.items[below(sampler, sampler->formers.count)], NULL,
                            1 + below(sampler, DEEPEST));
  if (!term) return false;
  Statement open = {RULE_EQUATION, sampler->arity, sampler->premises,
                    term,          term,           sort_of_sample(sampler, term)};
  sampler->program.phrase = (Phrase){open, .names = METAVARIABLES};
  // Matching looks at a sort's arguments one by one, so now and then they do not fit each other.
  return program_check(workshop, language, &sampler->program, (Place){0});
}

// The reader is told either the sort's former alone, or the whole sort.
static Phrase expected_sort(Sampler *sampler) {
  Term sort = sampler->program.phrase.statement.sort;
  Node node = theory_node(sampler->theory, sort);
  if (!node.variable_bound && below(sampler, 2)) return (Phrase){.statement = {RULE_EQUATION, .left = sort}};
  Phrase generic = sampler->theory->rules.items[node.head].phrase;
  generic.statement.left = theory_generic(sampler->theory, node.head);
  return generic;
}

// False if the language has formers, and yet no sample could be made.
static bool try_language(Sampler *sampler, Workshop *workshop, LanguageId language, unsigned long count) {
  Theory *theory = sampler->theory;
  Grammar grammar;
  if (!grammar_build(&grammar, theory, language, workshop->problem)) return false;
  sampler->grammar = &grammar;
  sampler->calculi = grammar.calculi;
  sampler->formers.count = 0;
  for (RuleId rule = 0; rule < theory->kernel.rules.count; rule++)
    if (theory_statement(theory, rule)->kind == RULE_TERM &&
        kernel_in_scope(&theory->kernel, (Scope){language, NO_ID}, rule))
      PUSH(theory->memory, sampler->formers, rule);
  unsigned long made = 0;
  for (unsigned long tries = 0; sampler->formers.count && made < count && tries < 100 * count; tries++) {
    if (!sample_program(sampler, workshop, language)) continue;
    made++;
    Dialect dialect = {language, NULL, .sort = expected_sort(sampler)};
    read_back(sampler, workshop, &dialect);
    dialect.grammar = &grammar;
    if (!grammar_is_empty(&grammar)) read_back(sampler, workshop, &dialect);
  }
  sampler->grammar = NULL;
  return made || !sampler->formers.count;
}

static int try_languages(Specs *specs, char **argv) {
  Problem problem = {.memory = specs->theory.memory};
  Workshop workshop = workshop_open(&specs->theory, &problem);
  Sampler sampler = {&specs->theory, .state = strtoull(argv[2], NULL, 10)};
  uint32_t languages = specs->theory.languages.count;
  for (LanguageId language = 0; language < languages; language++)
    if (!try_language(&sampler, &workshop, language, strtoul(argv[1], NULL, 10)))
      printf("no term of %s\n", specs->theory.kernel.languages.items[language].name);
  printf("%u languages: %u the same, %u equal, %u wrong\n", (unsigned)languages, sampler.same, sampler.equal,
         sampler.wrong);
  return sampler.wrong > 0;
}

int main(int argc, char **argv) { return with_specs(argc, argv, 3, try_languages); }
