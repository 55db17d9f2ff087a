// Languages: lists of rules, built by extension.
#include "kernel/kernel.h"

#include <string.h>

void kernel_init(Kernel *kernel, Memory *memory) {
  *kernel =
      (Kernel){.terms.memory = memory, .open_language = NO_ID, .open_compiler = NO_ID, .culprit = NO_ID};
}

IdSet set_new(Memory *memory, uint32_t largest) {
  return (IdSet){memory_keep(memory, NULL, (largest / 64 + 1) * sizeof(uint64_t)), largest / 64 + 1};
}

void set_join(IdSet *set, IdSet more) {
  for (uint32_t i = 0; i < more.word_count; i++) set->words[i] |= more.words[i];
}

uint32_t set_next(IdSet set, IdSet except, uint32_t id) {
  while (id / 64 < set.word_count) {
    uint64_t left =
        (set.words[id / 64] & ~(id / 64 < except.word_count ? except.words[id / 64] : 0)) >> (id % 64);
    if (left & 1) return id;
    id = left ? id + 1 : (id / 64 + 1) * 64;
  }
  return NO_ID;
}

static uint32_t name_hash(const char *name) {
  uint32_t hash = 2166136261U;
  for (; *name; name++) hash = (hash ^ (unsigned char)*name) * 16777619U;
  return hash | 1;
}

// The latest rule of this name in the language, other than `except`.
static RuleId find_namesake(const Kernel *kernel, LanguageId language, const char *name, RuleId except) {
  RuleId rule = map_get(&kernel->names, name_hash(name)) - 1;
  for (; rule != NO_ID; rule = kernel->rules.items[rule].namesake)
    if (rule != except && kernel_in_scope(kernel, (Scope){language, NO_ID}, rule) &&
        !strcmp(kernel->rules.items[rule].name, name))
      break;
  return rule;
}

RuleId kernel_find_rule(const Kernel *kernel, LanguageId language, const char *name) {
  return find_namesake(kernel, language, name, NO_ID);
}

RuleId kernel_first_outside(const Kernel *kernel, LanguageId inner, LanguageId outer) {
  const Language *languages = kernel->languages.items;
  LanguageId part = set_next(languages[inner].parts, languages[outer].parts, 0);
  return part == NO_ID ? NO_ID : languages[part].first_rule;
}

// A rule of the language, but not of `checked`, whose name another rule there has too.
static RuleId find_clash(const Kernel *kernel, LanguageId language, IdSet checked) {
  IdSet parts = kernel->languages.items[language].parts;
  for (LanguageId id = set_next(parts, checked, 0); id != NO_ID; id = set_next(parts, checked, id + 1)) {
    Language part = kernel->languages.items[id];
    for (RuleId rule = part.first_rule; rule < part.first_rule + part.rule_count; rule++)
      if (find_namesake(kernel, language, kernel->rules.items[rule].name, rule) != NO_ID) return rule;
  }
  return NO_ID;
}

// Extension. Judgments are monotone in the language, so the rules of the bases owe nothing more.
bool kernel_open_language(Kernel *kernel, const char *name, const LanguageId *bases, uint32_t count) {
  Memory *memory = kernel->terms.memory;
  LanguageId id = kernel->languages.count;
  Language language = {memory_keep(memory, name, strlen(name) + 1), set_new(memory, id), kernel->rules.count,
                       0};
  kernel->open_language = kernel->open_compiler = kernel->culprit = NO_ID;
  for (uint32_t i = 0; i < count; i++) {
    REQUIRE(bases[i] < id, "a language extends one that is not declared");
    set_join(&language.parts, kernel->languages.items[bases[i]].parts);
  }
  PUSH(memory, kernel->languages, language);
  if (count) kernel->culprit = find_clash(kernel, id, kernel->languages.items[bases[0]].parts);
  kernel->languages.count = id;
  REQUIRE(kernel->culprit == NO_ID, "two rules have one name");
  kernel->open_language = kernel->languages.count++;
  return true;
}

static bool is_within(const Kernel *kernel, Term term, uint32_t variables) {
  return term != NO_TERM && term_node(&kernel->terms, term).variable_bound <= variables;
}

// Whether it has the parts of its kind, and no metavariable without a premise.
bool kernel_has_shape(const Kernel *kernel, Statement statement) {
  bool shaped = statement.arity <= MAX_ARITY && statement.kind <= RULE_LEMMA;
  for (uint32_t i = 0; shaped && i < statement.arity; i++)
    shaped = is_within(kernel, statement.premises[i], i);
  if (statement.sort || statement.kind == RULE_TERM)
    shaped = shaped && statement.kind != RULE_SORT && is_within(kernel, statement.sort, statement.arity);
  if (statement.kind < RULE_EQUATION) return shaped && !statement.left && !statement.right;
  return shaped && is_within(kernel, statement.left, statement.arity) &&
         is_within(kernel, statement.right, statement.arity);
}

// A new rule owes a proof that it is well formed, from the rules before it.
bool kernel_add_rule(Kernel *kernel, const char *name, Statement statement) {
  Memory *memory = kernel->terms.memory;
  LanguageId language = kernel->open_language;
  kernel->culprit = NO_ID;
  REQUIRE(language != NO_ID, "no language is open");
  REQUIRE(kernel_has_shape(kernel, statement), "a rule lacks a part, or has a metavariable with no premise");
  kernel->culprit = kernel_find_rule(kernel, language, name);
  REQUIRE(kernel->culprit == NO_ID, "two rules have one name");
  statement.premises = memory_keep(memory, statement.premises, statement.arity * sizeof(Term));
  Rule rule = {memory_keep(memory, name, strlen(name) + 1), statement, language,
               map_get(&kernel->names, name_hash(name)) - 1, NO_ID};
  PUSH(memory, kernel->obligations, (Obligation){NO_ID, kernel->rules.count, false});
  PUSH(memory, kernel->rules, rule);
  map_put(memory, &kernel->names, name_hash(name), kernel->rules.count);
  set_add(&kernel->languages.items[language].parts, language);
  kernel->languages.items[language].rule_count++;
  return true;
}
