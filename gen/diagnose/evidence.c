// What shows that an obligation is false: a program, or a finite model.
#include "gen/diagnose/diagnosis.h"

enum { BRIEF_MODEL_SEARCH = 2000000, MODEL_SEARCH = 40000000 };

Evidence *evidence_about(Diagnoser *diagnoser, ObligationId id) {
  Evidence *evidence = &diagnoser->evidence;
  if (evidence->id == id) return evidence;
  if (evidence->has_model || evidence->has_link_model) model_free(&evidence->model);
  *evidence = (Evidence){.id = id};
  return evidence;
}

static bool seek_model(Diagnosis *diagnosis, Statement claim, uint64_t budget) {
  Model *model = &diagnosis->evidence->model;
  bool found = model_find(model, diagnosis->theory, diagnosis->scope, claim, budget);
  if (!found) model_free(model);
  return found;
}

// A program says more than a model, so one is sought in any case.
static void seek_evidence(Diagnosis *diagnosis, uint64_t model_budget, Effort effort) {
  Evidence *evidence = diagnosis->evidence;
  if (evidence->counterexample.finding != FOUND_APART)
    refute(&diagnosis->diagnoser->refuter, diagnosis->id, effort, &evidence->counterexample);
  // A closed lemma as its own instance would only repeat the rule and its normal forms.
  if (diagnosis->owed.compiler == NO_ID &&
      evidence->counterexample.programs[0] == diagnosis->goal.statement.left)
    evidence->counterexample.finding = FOUND_NOTHING;
  if (diagnosis_is_false(diagnosis)) return;
  evidence->has_model = seek_model(diagnosis, diagnosis->goal.statement, model_budget);
}

bool find_evidence_briefly(Diagnosis *diagnosis) {
  seek_evidence(diagnosis, BRIEF_MODEL_SEARCH, EFFORT_BRIEF);
  return diagnosis_is_false(diagnosis);
}

// Each search for a model that finds none leaves less for the next.
void find_evidence(Diagnosis *diagnosis) {
  uint32_t *fruitless = &diagnosis->diagnoser->fruitless_models;
  seek_evidence(diagnosis, BRIEF_MODEL_SEARCH + MODEL_SEARCH / (1 + (uint64_t)*fruitless), EFFORT_FULL);
  *fruitless += !diagnosis_is_false(diagnosis);
  if (diagnosis_is_false(diagnosis) || !diagnosis->attempt->link) return;
  Statement link = diagnosis->goal.statement;
  link.left = diagnosis->attempt->sides[0];
  link.right = diagnosis->attempt->sides[1];
  diagnosis->evidence->has_link_model = seek_model(diagnosis, link, BRIEF_MODEL_SEARCH);
}

static void add_values(Diagnosis *diagnosis, const PrintStyle *style) {
  Block *block = &diagnosis->block;
  const Phrase *goal = &diagnosis->goal;
  for (uint32_t i = 0; i < goal->statement.arity; i++) {
    text_format(&block->value, "%s%s := ", i ? ",  " : "", goal->names[i]);
    Term value = diagnosis->evidence->counterexample.values[i];
    print_with_binder(&block->value, style, value, value);
  }
  if (goal->statement.arity) block_entry(block, "with");
}

static void add_output(Text *out, const char *output) {
  if (!*output) text_add(out, "no output");
  for (; *output; output++) text_add_bytes(out, *output == '\n' ? ", " : output, *output == '\n' ? 2 : 1);
}

static void add_result(Diagnosis *diagnosis, int side) {
  const Counterexample *found = &diagnosis->evidence->counterexample;
  Text *out = &diagnosis->block.value;
  if (found->normal[side]) {
    LanguageId language = found->translator == NO_ID
                              ? found->language
                              : diagnosis->theory->kernel.compilers.items[found->translator].target;
    PrintStyle style = {diagnosis->theory, language, .sorts = diagnosis->style.sorts};
    print_with_binder(out, &style, found->normal[side], found->normal[side]);
  } else if (found->outputs[side]) {
    add_output(out, found->outputs[side]);
  } else {
    text_format(out, "no result within %d steps", ENDLESS_FUEL);
  }
  block_entry(&diagnosis->block, side ? "right_gives" : "left_gives");
}

static void add_counterexample(Diagnosis *diagnosis) {
  const Counterexample *found = &diagnosis->evidence->counterexample;
  const Kernel *kernel = &diagnosis->theory->kernel;
  Block *block = &diagnosis->block;
  PrintStyle style = {diagnosis->theory, found->language, .sorts = diagnosis->style.sorts};
  block_open(block,
             found->finding == FOUND_APART && diagnosis_is_false(diagnosis) ? "counterexample" : "instance");
  if (found->translator != NO_ID)
    block_say(block, "translated_by", "%s", kernel->compilers.items[found->translator].name);
  else if (diagnosis->owed.compiler != NO_ID)
    block_say(block, "written_in", "the target, %s", kernel->languages.items[found->language].name);
  add_values(diagnosis, &style);
  for (int side = 0; side < 2; side++) {
    print_with_binder(&block->value, &style, found->programs[side], found->programs[side]);
    block_entry(block, side ? "right" : "left");
  }
  if (found->source_output) {
    add_output(&block->value, found->source_output);
    block_entry(block, "source_gives");
  }
  for (int side = 0; side < 2; side++) add_result(diagnosis, side);
  block_close(block);
}

static void add_model(Diagnosis *diagnosis) {
  Text lines = {.memory = diagnosis->theory->memory};
  model_print(&lines, &diagnosis->evidence->model, diagnosis->goal.names);
  block_lines(&diagnosis->block, "model", text_string(&lines));
  memory_free(lines.memory, lines.bytes);
}

static bool has_law_of_its_sort(const Diagnosis *diagnosis) {
  const Theory *theory = diagnosis->theory;
  Term sort = diagnosis->goal.statement.sort;
  for (RuleId id = 0; sort && id < theory->rules.count; id++) {
    const Statement *rule = theory_statement(theory, id);
    if (rule->kind >= RULE_EQUATION && rule->sort && kernel_in_scope(&theory->kernel, diagnosis->scope, id) &&
        theory_node(theory, rule->sort).head == theory_node(theory, sort).head)
      return true;
  }
  return !sort;
}

static const char *hint_for(const Diagnosis *diagnosis) {
  const Counterexample *found = &diagnosis->evidence->counterexample;
  if (diagnosis->evidence->has_model && diagnosis->owed.compiler != NO_ID && !has_law_of_its_sort(diagnosis))
    return "the target has no equation of this sort; the sides must be equal by its laws, not only act alike";
  if (diagnosis->evidence->has_model && found->tally.alike > 1 && found->tally.alike == found->tally.compared)
    return "a law may be missing; nothing is proved by induction, so what needs it must be an equation";
  if (!diagnosis_is_false(diagnosis) && found->lacks_programs)
    return "check a pipeline that uses this compiler, to look for a counterexample among its programs";
  return NULL;
}

void add_evidence(Diagnosis *diagnosis) {
  const Counterexample *found = &diagnosis->evidence->counterexample;
  if (found->finding) add_counterexample(diagnosis);
  if (!found->finding && found->tally.compared > 1)
    block_say(&diagnosis->block, "tried", "%u instances, and %s", found->tally.compared,
              found->tally.alike == found->tally.compared ? "in each the two sides end alike"
                                                          : "none showed a difference");
  if (diagnosis->evidence->has_model || diagnosis->evidence->has_link_model) add_model(diagnosis);
  const char *hint = hint_for(diagnosis);
  if (hint) block_say(&diagnosis->block, "hint", "%s", hint);
}
