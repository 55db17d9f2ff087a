#include "complete/relevance.h"

typedef struct {
  Theory *theory;
  Map met; // the sort formers and equations so far, plus 1
  RuleList sorts;
} Survey;

static void survey_rule(Survey *survey, RuleId rule, RuleList *list) {
  if (map_get(&survey->met, rule + 1)) return;
  map_put(survey->theory->memory, &survey->met, rule + 1, 1);
  PUSH(survey->theory->memory, *list, rule);
}

static void survey_sort(Survey *survey, Term sort) {
  survey_rule(survey, theory_node(survey->theory, sort).head, &survey->sorts);
}

Relevance relevance_to(Rewriter *rewriter, const Term *terms, uint32_t count) {
  Theory *theory = rewriter->theory;
  const Equations *index = &rewriter->equations;
  Survey survey = {.theory = theory};
  for (uint32_t i = 0; i < count; i++) {
    Term sort = derive_sort(rewriter, terms[i]);
    survey_sort(&survey, sort ? sort : terms[i]);
  }
  Relevance relevance = {0};
  RuleList formers = {0}, rules = {0};
  for (uint32_t next = 0; next < survey.sorts.count; next++) {
    RuleId sort = survey.sorts.items[next];
    formers.count = rules.count = 0;
    PUSH(theory->memory, formers, sort);
    equations_list(index, rewriter->scope, LIST_PRODUCERS, sort, &formers);
    equations_list(index, rewriter->scope, LIST_BARE, sort, &rules);
    for (uint32_t i = 0; i < formers.count; i++) {
      const Statement *former = theory_statement(theory, formers.items[i]);
      for (uint32_t j = 0; j < former->arity; j++) survey_sort(&survey, former->premises[j]);
      equations_list(index, rewriter->scope, LIST_SIDE, formers.items[i], &rules);
    }
    for (uint32_t i = 0; i < rules.count; i++) {
      survey_rule(&survey, rules.items[i], &relevance.equations);
      // An equation between sorts brings in the terms of both.
      const Statement *equation = theory_statement(theory, rules.items[i]);
      if (!equation->sort) survey_sort(&survey, equation->left), survey_sort(&survey, equation->right);
    }
  }
  equations_sort(index, relevance.equations.items, relevance.equations.count);
  uint32_t cursor = 0;
  for (const Note *note = NULL;
       (note = theory_next_note(theory, rewriter->scope.language, "calculus", &cursor));)
    relevance.substitutions |= note->rule_count && map_get(&survey.met, note->rules[0] + 1);
  memory_free(theory->memory, formers.items);
  memory_free(theory->memory, rules.items);
  memory_free(theory->memory, survey.sorts.items);
  map_clear(theory->memory, &survey.met);
  return relevance;
}
