// The kernel's declarations, with all that people and untrusted tools know about them besides.
#ifndef THEORY_THEORY_H
#define THEORY_THEORY_H

#include "base/problem.h"
#include "kernel/kernel.h"

// A statement with names for its metavariables. An open term is the equation `term = term : sort`, and an
// open sort is the same with no `sort`.
typedef struct {
  Statement statement;
  const char *const *names;
  const uint8_t *written; // for a former: the premises that are its written arguments, in the order written
  uint32_t written_count;
} Phrase;

typedef struct {
  Phrase phrase;
  uint64_t written_bits[(MAX_ARITY + 63) / 64];
  Place place;
  const char *generator; // the metaprogram that made it, or NULL
} RuleInfo;

// A declaration that the kernel has no use for: numerals, a calculus, syntax, how to run. Its topic says who
// reads it and what its lists mean. Tables carry every note to the translators unread.
typedef struct {
  const char *topic;
  LanguageId language; // holds in every language that extends this one; NO_ID in a pipeline's note
  const char *const *words;
  const RuleId *rules;
  const Phrase *phrases;
  uint32_t word_count, rule_count, phrase_count;
  Place place;
} Note;

typedef struct {
  Place place;
  const LanguageId *bases;
  uint32_t base_count;
  IdSet ancestors; // unlike the kernel's parts, with the extensions that have no rules
} LanguageInfo;

typedef struct {
  Place place;
  const CompilerId *bases;
  uint32_t base_count;
} CompilerInfo;

typedef struct {
  Place place;        // the rule, the case, or else the compiler
  const Term *stones; // its written proof, over the rule's metavariables
  uint32_t stone_count;
  uint64_t budget; // in steps, or 0 for the default
} ObligationInfo;

typedef struct {
  const char *name;
  Place place;
  const CompilerId *passes;
  uint32_t pass_count;
  Phrase program; // an open sort; its metavariables are inferred for each program
  VECTOR(Note) notes;
} Pipeline;

// The notes of one topic, by their place in Theory.notes.
typedef struct {
  VECTOR(uint32_t) notes;
} Topic;

// The arrays up to `obligations` run parallel to the kernel's.
typedef struct {
  Memory *memory;
  Kernel kernel;
  VECTOR(RuleInfo) rules;
  VECTOR(LanguageInfo) languages;
  VECTOR(CompilerInfo) compilers;
  VECTOR(Place) cases; // nowhere, for a former that maps to itself
  VECTOR(ObligationInfo) obligations;
  VECTOR(Pipeline) pipelines;
  VECTOR(Note) notes;
  VECTOR(Topic) topics;
} Theory;

INTERNAL void theory_init(Theory *theory, Memory *memory);

// Each declares to the kernel, and words a refusal for the user. The new id is the last of its array.
// Names and arrays of ids are copied. What a phrase or a note points to must last as long as the theory.
INTERNAL bool theory_open_language(Theory *theory, const char *name, const LanguageId *bases, uint32_t count,
                                   Place place, Problem *problem);
INTERNAL bool theory_add_rule(Theory *theory, const char *name, Phrase phrase, Place place,
                              const char *generator, Problem *problem);
INTERNAL bool theory_open_compiler(Theory *theory, const char *name, LanguageId source, LanguageId target,
                                   const CompilerId *bases, uint32_t count, Place place, Problem *problem);
// With NO_TERM as the image, the former maps to itself; it is an error if the target lacks it.
INTERNAL bool theory_add_case(Theory *theory, RuleId rule, Term image, Place place, Problem *problem);
INTERNAL bool theory_close_compiler(Theory *theory, Problem *problem);
INTERNAL bool theory_add_pipeline(Theory *theory, Pipeline pipeline, Problem *problem);
INTERNAL void theory_add_note(Theory *theory, Note note);

// The next note of this topic that holds in the language, or NULL. `cursor` starts at 0.
INTERNAL const Note *theory_next_note(const Theory *theory, LanguageId language, const char *topic,
                                      uint32_t *cursor);
// The source of the first pass at stage 0, and the target of pass N at stage N.
INTERNAL LanguageId pipeline_language(const Theory *theory, const Pipeline *pipeline, uint32_t stage);
// The phrase with its premises, sides and sort compiled. False if a former has no case yet.
INTERNAL bool theory_translate(Theory *theory, CompilerId compiler, const Phrase *phrase, Phrase *translated);

// The rule applied to its own metavariables.
INTERNAL Term theory_generic(Theory *theory, RuleId rule);

static inline Terms *theory_terms(Theory *theory) { return &theory->kernel.terms; }
static inline Node theory_node(const Theory *theory, Term term) {
  return term_node(&theory->kernel.terms, term);
}
static inline const Statement *theory_statement(const Theory *theory, RuleId rule) {
  return &theory->kernel.rules.items[rule].statement;
}
static inline const char *theory_rule_name(const Theory *theory, RuleId rule) {
  return theory->kernel.rules.items[rule].name;
}
static inline bool theory_is_written(const Theory *theory, RuleId former, uint32_t premise) {
  return theory->rules.items[former].written_bits[premise / 64] >> (premise % 64) & 1;
}

#endif
