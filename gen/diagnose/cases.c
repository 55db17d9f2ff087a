// The cases that an obligation uses, with the likeliest culprit first.
//
// A case starts with a score for how well its uses predict which obligations fail (Ochiai's, squared). What
// else is known of it then scales that.
#include "gen/diagnose/diagnosis.h"

#include <string.h>

enum { PROBE_REWRITING = 20000, PROBE_LADDER = 500, MOST_PROBES = 300 };
// In percent.
enum {
  MISUSES_AN_ARGUMENT = 500,
  IS_ITS_OWN = 200,
  IS_ON_BOTH_SIDES = 50,
  MAKES_THE_DIFFERENCE = 120,
  IS_DERIVED = 30,
  IS_UNWRITTEN = 10,
  IS_A_TYPE = 10,
  GAVE_THE_RESULT = 5
};

typedef struct {
  RuleId former;
  uint32_t at; // in Kernel.cases
  bool on_side[2];
  uint32_t failing, passing; // equations that use it
  uint32_t misused;          // a premise that it drops or repeats, or NO_ID
  bool drops, makes_difference;
  uint64_t score;
} Suspect;

typedef VECTOR(Suspect) Suspects;

static bool is_generated_by(const Theory *theory, RuleId rule, const char *generator) {
  return theory->rules.items[rule].generator && !strcmp(theory->rules.items[rule].generator, generator);
}

static void add_suspects(Diagnosis *diagnosis, Suspects *suspects, Subterms *parts, Term term, int side) {
  Theory *theory = diagnosis->theory;
  subterms_list(theory, parts, term, true);
  for (uint32_t i = 0; i < parts->found.count; i++) {
    RuleId former = theory_node(theory, parts->found.items[i]).head;
    uint32_t at = 0;
    while (at < suspects->count && suspects->items[at].former != former) at++;
    if (former >= FIRST_VARIABLE) continue;
    if (at == suspects->count)
      PUSH(theory->memory, *suspects,
           (Suspect){former, kernel_find_case(&theory->kernel, diagnosis->owed.compiler, former),
                     .misused = NO_ID});
    suspects->items[at].on_side[side] = true;
  }
}

// Other obligations may not have had their turn, so each gets a short search of its own.
static bool probe(Diagnosis *diagnosis, ObligationId id) {
  Theory *theory = diagnosis->theory;
  Obligation owed = theory->kernel.obligations.items[id];
  if (owed.proved || id == diagnosis->id) return owed.proved;
  uint32_t known = map_get(&diagnosis->diagnoser->probed, id + 1);
  if (known) return known - 1;
  Statement claim = *theory_statement(theory, owed.rule);
  claim.kind = RULE_LEMMA;
  bool proved = kernel_translate_statement(&theory->kernel, owed.compiler, &claim) &&
                prove_with_budgets(diagnosis->diagnoser->refuter.prover,
                                   (Scope){theory->kernel.compilers.items[owed.compiler].target, NO_ID},
                                   claim, (Budgets){PROBE_REWRITING, PROBE_LADDER, 0})
                        .stop == STOP_PROVED;
  map_put(theory->memory, &diagnosis->diagnoser->probed, id + 1, 1U + proved);
  return proved;
}

// Nearly any case passes its substitution equation, so one that does so says nothing.
static void count_uses(Diagnosis *diagnosis, Suspects *suspects, Subterms *sides) {
  Theory *theory = diagnosis->theory;
  const Kernel *kernel = &theory->kernel;
  for (ObligationId id = 0, probes = 0; id < kernel->obligations.count; id++) {
    Obligation owed = kernel->obligations.items[id];
    const Statement *law = theory_statement(theory, owed.rule);
    if (owed.compiler == NO_ID || law->kind != RULE_EQUATION ||
        (probes >= MOST_PROBES && id != diagnosis->id))
      continue;
    bool routine = is_generated_by(theory, owed.rule, "substitution"), counted = false;
    subterms_list(theory, &sides[0], law->left, true);
    subterms_list(theory, &sides[1], law->right, true);
    for (Suspect *suspect = suspects->items; suspect < suspects->items + suspects->count; suspect++) {
      if (!subterms_have_former(theory, &sides[0], suspect->former) &&
          !subterms_have_former(theory, &sides[1], suspect->former))
        continue;
      if (kernel_find_case(kernel, owed.compiler, suspect->former) != suspect->at) continue;
      counted = true;
      if (!probe(diagnosis, id))
        suspect->failing++;
      else if (!routine)
        suspect->passing++;
    }
    probes += counted;
  }
}

typedef struct {
  const Theory *theory;
  uint32_t premise;
} Counter;

// One more than how often the premise stands in a written place, counting up to twice.
static Term count_occurrences(void *state, Term term, const Term *counts) {
  const Counter *counter = state;
  Node node = theory_node(counter->theory, term);
  uint32_t count = node.head == FIRST_VARIABLE + counter->premise;
  for (uint32_t i = 0; i < node.arity; i++)
    if (theory_is_written(counter->theory, node.head, i)) count += counts[i] - 1;
  return 1 + (count < 2 ? count : 2);
}

static void read_image(Diagnosis *diagnosis, Suspect *suspect, Subterms *parts) {
  Theory *theory = diagnosis->theory;
  Term image = theory->kernel.cases.items[suspect->at].image;
  const Phrase *former = &theory->rules.items[suspect->former].phrase;
  VariableSet indexes = subterms_indexes(theory, parts, &former->statement);
  for (uint32_t i = 0; i < former->written_count && !suspect->drops; i++) {
    if (variables_have(indexes, former->written[i])) continue;
    Counter counter = {theory, former->written[i]};
    Map counts = {0};
    uint32_t count = term_rebuild(theory_terms(theory), image, &counts, count_occurrences, &counter) - 1;
    map_clear(theory->memory, &counts);
    if (count != 1) suspect->misused = former->written[i];
    suspect->drops = !count;
  }
  subterms_list(theory, parts, image, true);
  for (int side = 0; side < 2; side++)
    suspect->makes_difference |=
        suspect->on_side[side] && diagnosis->differing[side] &&
        subterms_have_former(theory, parts, theory_node(theory, diagnosis->differing[side]).head);
}

static bool is_cleared(const Diagnosis *diagnosis, const Suspect *suspect) {
  const bool *faithful = diagnosis->evidence->counterexample.faithful;
  return (faithful[0] && !suspect->on_side[1]) || (faithful[1] && !suspect->on_side[0]);
}

// The equation's sort takes an argument of the former's sort.
static bool makes_types(const Diagnosis *diagnosis, RuleId former) {
  const Theory *theory = diagnosis->theory;
  Term sort = theory_statement(theory, diagnosis->owed.rule)->sort,
       made = theory_statement(theory, former)->sort;
  const Statement *indexed = sort && made ? theory_statement(theory, theory_node(theory, sort).head) : NULL;
  for (uint32_t i = 0; indexed && i < indexed->arity; i++)
    if (theory_node(theory, indexed->premises[i]).head == theory_node(theory, made).head) return true;
  return false;
}

// An evaluation context, and the plugging of one, only follow the former that it is made from.
static bool is_derived(const Diagnosis *diagnosis, RuleId former) {
  const Theory *theory = diagnosis->theory;
  RuleId rule = diagnosis->owed.rule;
  return is_generated_by(theory, former, "context") ||
         (is_generated_by(theory, rule, "context") &&
          theory_node(theory, theory_statement(theory, rule)->left).head == former);
}

static void score(const Diagnosis *diagnosis, Suspect *suspect) {
  const Theory *theory = diagnosis->theory;
  uint64_t total =
      (uint64_t)suspect->failing * suspect->failing * 1000000 / (suspect->failing + suspect->passing);
  if (suspect->misused != NO_ID) total = total * MISUSES_AN_ARGUMENT / 100;
  if (suspect->makes_difference) total = total * MAKES_THE_DIFFERENCE / 100;
  if (is_derived(diagnosis, suspect->former)) total = total * IS_DERIVED / 100;
  if (makes_types(diagnosis, suspect->former)) total = total * IS_A_TYPE / 100;
  if (!theory->cases.items[suspect->at].source) total = total * IS_UNWRITTEN / 100;
  if (is_cleared(diagnosis, suspect)) total = total * GAVE_THE_RESULT / 100;
  if (suspect->on_side[0] && suspect->on_side[1]) total = total * IS_ON_BOTH_SIDES / 100;
  if (theory->kernel.cases.items[suspect->at].compiler == diagnosis->owed.compiler)
    total = total * IS_ITS_OWN / 100;
  suspect->score = total;
}

static void rank(Diagnosis *diagnosis, Suspects *suspects, Subterms *parts) {
  count_uses(diagnosis, suspects, parts);
  for (uint32_t i = 0; i < suspects->count; i++) {
    Suspect suspect = suspects->items[i];
    read_image(diagnosis, &suspect, parts);
    score(diagnosis, &suspect);
    uint32_t at = i;
    for (; at && suspects->items[at - 1].score < suspect.score; at--)
      suspects->items[at] = suspects->items[at - 1];
    suspects->items[at] = suspect;
  }
}

// On one line, and without its comments.
static void add_squeezed(Text *out, const char *text) {
  for (const char *gap = ""; *(text += strspn(text, " \t\n")); gap = " ") {
    if (!strncmp(text, "--", 2)) {
      text += strcspn(text, "\n");
      continue;
    }
    size_t length = strcspn(text, " \t\n");
    text_format(out, "%s%.*s", gap, (int)length, text);
    text += length;
  }
}

// In the user's own words, unless a metaprogram made it.
static void print_case(Text *out, Diagnosis *diagnosis, const Suspect *suspect) {
  Theory *theory = diagnosis->theory;
  Place place = theory->cases.items[suspect->at];
  if (place.source->origin && strstr(place.source->text, "=>")) {
    add_squeezed(out, place.source->text);
    return;
  }
  const Phrase *former = &theory->rules.items[suspect->former].phrase;
  text_add(out, theory_rule_name(theory, suspect->former));
  for (uint32_t i = 0; i < former->written_count; i++)
    text_format(out, " %s", former->names[former->written[i]]);
  text_add(out, " => ");
  PrintStyle style = {theory, diagnosis->scope.language, former->names, former->statement.arity,
                      .loose = true};
  Term image = theory->kernel.cases.items[suspect->at].image;
  print_with_binder(out, &style, image, image);
}

static void add_suspect(Diagnosis *diagnosis, const Suspect *suspect) {
  Theory *theory = diagnosis->theory;
  Block *block = &diagnosis->block;
  Place place = theory->cases.items[suspect->at];
  block_open(block, "suspect");
  block_say(block, "case", "%s", theory_rule_name(theory, suspect->former));
  block_place(block, "place",
              place.source ? place
                           : theory->compilers.items[theory->kernel.cases.items[suspect->at].compiler].place);
  Text *why = &block->value;
  if (!place.source) text_add(why, "it has no case, and so maps to itself; ");
  if (suspect->misused != NO_ID)
    text_format(why, "it %s `%s`; ", suspect->drops ? "drops" : "repeats",
                theory->rules.items[suspect->former].phrase.names[suspect->misused]);
  if (suspect->makes_difference) text_add(why, "it makes the place that differs; ");
  const bool *faithful = diagnosis->evidence->counterexample.faithful;
  if (diagnosis->evidence->counterexample.finding == FOUND_APART && faithful[0] != faithful[1] &&
      !suspect->on_side[faithful[1]])
    text_format(why, "only the %s side uses it, and that side's result is wrong; ",
                faithful[0] ? "right" : "left");
  block_say(block, "why", "equations that use it: %u failing, %u passing", suspect->failing,
            suspect->passing);
  block_close(block);
}

void add_cases(Diagnosis *diagnosis) {
  Theory *theory = diagnosis->theory;
  const Statement *rule = theory_statement(theory, diagnosis->owed.rule);
  if (diagnosis->owed.compiler == NO_ID || rule->kind != RULE_EQUATION) return;
  Suspects suspects = {0};
  Subterms parts[2] = {0};
  add_suspects(diagnosis, &suspects, parts, rule->left, 0);
  add_suspects(diagnosis, &suspects, parts, rule->right, 1);
  rank(diagnosis, &suspects, parts);
  if (suspects.count) add_suspect(diagnosis, &suspects.items[0]);
  bool opened = false;
  for (uint32_t i = 0; i < suspects.count; i++) {
    if (!theory->cases.items[suspects.items[i].at].source) continue;
    if (!opened) block_open(&diagnosis->block, "cases");
    opened = true;
    Text *line = &diagnosis->block.value;
    print_case(line, diagnosis, &suspects.items[i]);
    text_add(line, "  -- ");
    place_print(line, theory->cases.items[suspects.items[i].at]);
    block_item(&diagnosis->block);
  }
  if (opened) block_close(&diagnosis->block);
  for (int side = 0; side < 2; side++) subterms_free(theory, &parts[side]);
  memory_free(theory->memory, suspects.items);
}
