// A term is made from the top: a former whose sort matches, then what sorts depend on, then the rest.
#include "gen/refute/sampler.h"

enum { MOST_DEPTH = 14, WORK_FOR_A_TERM = 400, TRIES_FOR_A_TERM = 4, TRIES_AROUND = 30, MOST_CHOICES = 256 };
enum { LARGEST_NUMERAL = 20 };
enum { LAST_RESORT = 1, RESORT = 8, USUAL = 512 };

typedef struct {
  struct Choice {
    RuleId former;
    uint32_t premise, weight;
  } items[MOST_CHOICES];
  uint32_t count, total;
} Choices;

static void add_choice(Choices *choices, RuleId former, uint32_t premise, uint32_t weight) {
  if (choices->count == MOST_CHOICES) return;
  choices->items[choices->count++] = (struct Choice){former, premise, weight};
  choices->total += weight;
}

static struct Choice take_choice(Sampler *sampler, Choices *choices) {
  uint32_t at = 0;
  for (uint32_t drawn = sampler_below(sampler, choices->total); drawn >= choices->items[at].weight; at++)
    drawn -= choices->items[at].weight;
  struct Choice taken = choices->items[at];
  choices->total -= taken.weight;
  choices->items[at] = choices->items[--choices->count];
  return taken;
}

static bool one_in(Sampler *sampler, uint32_t odds) { return !sampler_below(sampler, odds); }

static Term make_term(Sampler *sampler, Term sort, uint32_t size);

static Term make_numeral(Sampler *sampler, Numerals numerals) {
  static const uint8_t often_small[] = {0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 3};
  Term numeral = term_make(theory_terms(sampler->theory), numerals.zero, NULL, 0);
  uint32_t n = often_small[sampler_below(sampler, sizeof often_small)];
  if (sampler->wide && one_in(sampler, 2)) n = sampler_below(sampler, LARGEST_NUMERAL + 1);
  for (; n; n--) numeral = term_make(theory_terms(sampler->theory), numerals.succ, &numeral, 1);
  return numeral;
}

static bool is_context(const Sampler *sampler, Term sort) {
  for (uint32_t i = 0; i < sampler->calculi.count; i++)
    if (sampler->calculi.items[i].context == theory_node(sampler->theory, sort).head) return true;
  return false;
}

// One of these terms that has the sort: the first, or any.
static Term pick_by_sort(Sampler *sampler, TermList terms, Term sort, bool first) {
  Term picked = NO_TERM;
  for (uint32_t i = 0, seen = 0; i < terms.count && !(first && picked); i++)
    if (sampler_sort_of(sampler, terms.items[i]) == sort && one_in(sampler, ++seen)) picked = terms.items[i];
  return picked;
}

// A context is mostly that of programs, and a type often one that is at hand.
static Term make_index(Sampler *sampler, Term sort, Term wanted) {
  Term index = NO_TERM;
  bool context = is_context(sampler, sort);
  if (wanted && (context || one_in(sampler, 2))) {
    subterms_list(sampler->theory, &sampler->subterms, wanted, false);
    index = pick_by_sort(sampler, sampler->subterms.found, sort, false);
  } else if (context && !one_in(sampler, 8)) {
    index = pick_by_sort(sampler, sampler->pool, sort, true);
  }
  uint32_t size = one_in(sampler, context && !sampler->aim ? 2 : 6) ? 1 + sampler_below(sampler, 3) : 0;
  if (sampler->plain && !context) size = 0;
  return index ? index : sampler_normal(sampler, make_term(sampler, sort, size));
}

static Term premise_sort(Sampler *sampler, const Match *match, uint32_t premise) {
  return sampler_normal(sampler,
                        match_instance(sampler->rewriter, match, match->statement->premises[premise]));
}

// A premise mentions only indexes before it, so its sort is closed by the time that it is reached.
static bool fill_indexes(Sampler *sampler, Match *match, VariableSet indexes, Term wanted) {
  for (uint32_t i = 0; i < match->statement->arity; i++)
    if (variables_have(indexes, i) && !match->values[i] &&
        !(match->values[i] = make_index(sampler, premise_sort(sampler, match, i), wanted)))
      return false;
  return true;
}

static bool fill_rest(Sampler *sampler, Match *match, uint32_t size) {
  uint32_t open = 0;
  for (uint32_t i = 0; i < match->statement->arity; i++) open += !match->values[i];
  for (uint32_t i = 0; i < match->statement->arity; i++) {
    if (match->values[i]) continue;
    uint32_t share = (size + sampler_below(sampler, open)) / open;
    if (open > 1 && one_in(sampler, 2)) share = sampler_below(sampler, size + 1);
    match->values[i] = make_term(sampler, premise_sort(sampler, match, i), share);
    if (!match->values[i]) return false;
    size -= share;
    open--;
  }
  return true;
}

static Term applied(Sampler *sampler, const Match *match) {
  return term_make(theory_terms(sampler->theory), match->rule, match->values, match->statement->arity);
}

static Term result_sort(Sampler *sampler, const Match *match) {
  return sampler_normal(sampler, match_instance(sampler->rewriter, match, match->statement->sort));
}

// A part of a sort that can reduce binds nothing when it is matched, so its variables are guessed and
// checked.
static Term make_with(Sampler *sampler, RuleId former, Term sort, uint32_t size) {
  for (uint32_t tries = 0; tries < TRIES_FOR_A_TERM; tries++) {
    Match match;
    match_begin(sampler->rewriter, &match, former, MATCH_NORMAL);
    if (!match_inferred(sampler->rewriter, &match, match.statement->sort, sort)) return NO_TERM;
    sampler->work++;
    if (!fill_indexes(sampler, &match, sampler->traits.items[former].indexes, sort)) return NO_TERM;
    if (result_sort(sampler, &match) != sort) continue;
    return fill_rest(sampler, &match, size ? size - 1 : 0) ? applied(sampler, &match) : NO_TERM;
  }
  return NO_TERM;
}

static uint32_t weight_of(const Sampler *sampler, RuleId former, uint32_t size) {
  const Trait *trait = &sampler->traits.items[former];
  if (!trait->enabled || (trait->recursive && !size)) return trait->specific ? RESORT : LAST_RESORT;
  bool grows = sampler->theory->rules.items[former].phrase.written_count;
  return USUAL * (1 + trait->favour) * (!size || !grows ? 1 : trait->recursive ? 4 : 2);
}

static Term pick_variable(Sampler *sampler, Term sort) {
  TermList variables = {0};
  sampler_variables(sampler, sort, &variables);
  Term variable = variables.count ? variables.items[sampler_below(sampler, variables.count)] : NO_TERM;
  memory_free(sampler->theory->memory, variables.items);
  return variable;
}

static Term make_fresh(Sampler *sampler, Term sort, uint32_t size) {
  Theory *theory = sampler->theory;
  RuleId head = theory_node(theory, sort).head;
  Numerals numerals = numerals_of(theory, sampler->scope.language, head);
  if (numerals.zero != NO_ID && numerals.succ < sampler->scope.limit &&
      numerals.zero < sampler->scope.limit && !theory_node(theory, sort).arity)
    return make_numeral(sampler, numerals);
  Term variable = pick_variable(sampler, sort), term = NO_TERM;
  if (variable && !one_in(sampler, size ? 2 : 3)) return variable;
  Choices choices;
  choices.count = choices.total = 0;
  for (uint32_t i = 0; i < sampler->formers.count; i++) {
    RuleId former = sampler->formers.items[i];
    if (theory_node(theory, theory_statement(theory, former)->sort).head != head ||
        sampler->traits.items[former].substitutes)
      continue;
    uint32_t weight = weight_of(sampler, former, size);
    if (weight >= USUAL || !variable) add_choice(&choices, former, 0, weight);
  }
  sampler->depth++;
  while (!term && choices.count && sampler->work <= sampler->most_work)
    term = make_with(sampler, take_choice(sampler, &choices).former, sort, size);
  sampler->depth--;
  return term ? term : variable;
}

// Most of the work would go to sorts that have no small term, so one that has always failed is seldom tried
// again.
static Term make_term(Sampler *sampler, Term sort, uint32_t size) {
  if (!sort) return NO_TERM;
  Theory *theory = sampler->theory;
  Term least = map_get(&sampler->least, sort);
  if (sampler->depth == MOST_DEPTH || ++sampler->work > sampler->most_work) return least;
  uint32_t failures = least ? 0 : map_get(&sampler->failures, sort);
  if (failures && !one_in(sampler, failures * failures)) return NO_TERM;
  Term term = make_fresh(sampler, sort, size);
  if (!term && !least) map_put(theory->memory, &sampler->failures, sort, failures + 1);
  if (term && (!least || theory_node(theory, term).size < theory_node(theory, least).size))
    map_put(theory->memory, &sampler->least, sort, term);
  return term ? term : least;
}

Term sample_term(Sampler *sampler, Term sort, uint32_t size) {
  sampler->most_work = sampler->work + WORK_FOR_A_TERM;
  return make_term(sampler, sort, size);
}

bool sample_premises(Sampler *sampler, const Statement *statement, uint32_t size, Term *values) {
  Match match = {.rule = NO_ID, .statement = statement};
  sampler->most_work = sampler->work + WORK_FOR_A_TERM;
  VariableSet indexes = subterms_indexes(sampler->theory, &sampler->subterms, statement);
  if (!fill_indexes(sampler, &match, indexes, NO_TERM)) return false;
  for (uint32_t i = 0; i < statement->arity; i++) {
    values[i] = match.values[i] ? match.values[i]
                                : sample_term(sampler, premise_sort(sampler, &match, i),
                                              sampler_below(sampler, size + 1));
    if (!values[i]) return false;
  }
  return true;
}

static Term make_around(Sampler *sampler, struct Choice place, Term term, Term sort, Term aim,
                        uint32_t size) {
  Match match;
  match_begin(sampler->rewriter, &match, place.former, MATCH_NORMAL);
  match.values[place.premise] = term;
  if (!match_inferred(sampler->rewriter, &match, match.statement->premises[place.premise], sort) ||
      (aim && !match_inferred(sampler->rewriter, &match, match.statement->sort, aim)))
    return NO_TERM;
  bool filled = fill_indexes(sampler, &match, sampler->traits.items[place.former].indexes, sort) &&
                premise_sort(sampler, &match, place.premise) == sort && fill_rest(sampler, &match, size);
  return filled ? applied(sampler, &match) : NO_TERM;
}

// It mostly tries first to reach the sort that is aimed at.
Term sample_around(Sampler *sampler, Term term, uint32_t size) {
  Theory *theory = sampler->theory;
  Term sort = sampler_sort_of(sampler, term), around = NO_TERM;
  sampler->most_work = sampler->work + WORK_FOR_A_TERM;
  for (int aiming = sampler->aim && !one_in(sampler, 4); aiming >= 0 && !around; aiming--) {
    Choices places;
    places.count = places.total = 0;
    for (uint32_t i = 0; i < sampler->formers.count; i++) {
      RuleId former = sampler->formers.items[i];
      const Statement *rule = theory_statement(theory, former);
      const Trait *trait = &sampler->traits.items[former];
      for (uint32_t j = 0; j < rule->arity; j++)
        if (theory_node(theory, rule->premises[j]).head == theory_node(theory, sort).head &&
            theory_is_written(theory, former, j) && !variables_have(trait->indexes, j))
          add_choice(&places, former, j, trait->substitutes || trait->plugs ? RESORT : USUAL);
    }
    for (uint32_t tries = 0; !around && places.count && (aiming || tries < TRIES_AROUND); tries++)
      around = make_around(sampler, take_choice(sampler, &places), term, sort,
                           aiming ? sampler->aim : NO_TERM, size);
  }
  return around;
}
