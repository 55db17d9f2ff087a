#include "gen/emit/emitter.h"
#include "gen/emit/trim.h"
#include "kernel/replay.h"

void emitter_keep_proof(Emitter *emitter, ObligationId obligation, Steps steps) {
  emitter->proofs.items[obligation] = trim_proof(&emitter->theory->kernel, obligation, steps);
}

typedef struct {
  Emitter *emitter;
  Text *out;
  Map numbers; // of the terms written so far
} Scribe;

// Most of a certificate is numbers, and printf is slow at them.
static void write_number(Text *out, uint32_t number) {
  char digits[11], *end = digits + sizeof digits, *at = end;
  do *--at = (char)('0' + number % 10);
  while (number /= 10);
  *--at = ' ';
  text_add_bytes(out, at, (size_t)(end - at));
}

static void write_application(const Scribe *scribe, const char *word, Node node, const uint32_t *numbers) {
  text_add(scribe->out, word);
  write_number(scribe->out, node_is_variable(node)
                                ? node.head - FIRST_VARIABLE
                                : emitter_driver_id(scribe->emitter, SPACE_RULE, node.head));
  for (uint32_t i = 0; i < node.arity; i++) write_number(scribe->out, numbers[i]);
  text_add(scribe->out, "\n");
}

static Term number_term(void *state, Term term, const Term *numbers) {
  Scribe *scribe = state;
  Node node = theory_node(scribe->emitter->theory, term);
  write_application(scribe, node_is_variable(node) ? "var" : "app", node, numbers);
  return scribe->numbers.count + 1;
}

static uint32_t number_of(Scribe *scribe, Term term) {
  uint32_t known = map_get(&scribe->numbers, term);
  Terms *terms = theory_terms(scribe->emitter->theory);
  return known ? known : term_rebuild(terms, term, &scribe->numbers, number_term, scribe);
}

static void write_axiom(Scribe *scribe, Node instance) {
  uint32_t numbers[MAX_ARITY];
  for (uint32_t i = 0; i < instance.arity; i++) numbers[i] = number_of(scribe, instance.args[i]);
  write_application(scribe, "axiom", instance, numbers);
}

static void write_step(Scribe *scribe, Step step) {
  static const char *const WORDS[] = {
      [STEP_ASSUME] = "assume", [STEP_FORM] = "form", [STEP_SORT] = "sort", [STEP_CONGRUENCE] = "cong"};
  if (step.kind == STEP_AXIOM) {
    write_axiom(scribe, theory_node(scribe->emitter->theory, step.term));
    return;
  }
  uint32_t term = step.kind == STEP_ASSUME ? 0 : number_of(scribe, step.term);
  uint32_t other = step.kind == STEP_CONGRUENCE ? number_of(scribe, step.other) : 0;
  text_add(scribe->out, WORDS[step.kind]);
  if (term) write_number(scribe->out, term);
  if (other) write_number(scribe->out, other);
  text_add(scribe->out, "\n");
}

static void write_heading(const Scribe *scribe, Obligation obligation) {
  const Kernel *kernel = &scribe->emitter->theory->kernel;
  const Rule *rule = &kernel->rules.items[obligation.rule];
  bool of_rule = obligation.compiler == NO_ID;
  Text title = {.memory = scribe->emitter->memory};
  text_format(&title, "# %s: %s",
              of_rule ? kernel->languages.items[rule->language].name
                      : kernel->compilers.items[obligation.compiler].name,
              rule->name);
  emit_remark(scribe->out, title.bytes);
  text_clear(&title);
  text_add(scribe->out, of_rule ? "rule" : "case");
  write_number(scribe->out, emitter_driver_id(scribe->emitter, SPACE_RULE, obligation.rule));
  if (!of_rule)
    write_number(scribe->out, emitter_driver_id(scribe->emitter, SPACE_COMPILER, obligation.compiler));
  text_add(scribe->out, "\n");
}

void emit_certificate(Emitter *emitter, const Module *module, Text *out) {
  Scribe scribe = {.emitter = emitter, .out = out};
  Ids obligations = emit_obligations(emitter, module);
  text_add(out, CERTIFICATE_HEADER "\n# The proofs of ");
  emit_remark(out, module->name);
  for (uint32_t i = 0; i < obligations.count; i++) {
    Steps steps = emitter->proofs.items[obligations.items[i]];
    if (!steps.items) continue;
    write_heading(&scribe, emitter->theory->kernel.obligations.items[obligations.items[i]]);
    for (uint32_t at = 0; at < steps.count; at++) write_step(&scribe, steps.items[at]);
    text_add(out, "qed\n");
  }
  text_add(out, "end\n");
  map_clear(emitter->memory, &scribe.numbers);
  memory_free(emitter->memory, obligations.items);
}
