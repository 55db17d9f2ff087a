#include "theory/subterms.h"

void subterms_list(Theory *theory, Subterms *subterms, Term root, bool written) {
  RESERVE(theory->memory, subterms->seen, (size_t)root + 1);
  subterms->stamp++;
  subterms->found.count = 0;
  subterms->seen.items[root] = subterms->stamp;
  if (root) PUSH(theory->memory, subterms->found, root);
  for (uint32_t next = 0; next < subterms->found.count; next++) {
    Node node = theory_node(theory, subterms->found.items[next]);
    for (uint32_t i = 0; i < node.arity; i++) {
      Term arg = node.args[i];
      if (subterms->seen.items[arg] == subterms->stamp) continue;
      if (written && !theory_is_written(theory, node.head, i)) continue;
      subterms->seen.items[arg] = subterms->stamp;
      PUSH(theory->memory, subterms->found, arg);
    }
  }
}

bool subterms_has(const Subterms *subterms, Term term) {
  return term < subterms->seen.capacity && subterms->seen.items[term] == subterms->stamp;
}

bool subterms_have_former(const Theory *theory, const Subterms *subterms, RuleId former) {
  for (uint32_t i = 0; i < subterms->found.count; i++)
    if (theory_node(theory, subterms->found.items[i]).head == former) return true;
  return false;
}

void subterms_free(Theory *theory, Subterms *subterms) {
  memory_free(theory->memory, subterms->found.items);
  memory_free(theory->memory, subterms->seen.items);
  *subterms = (Subterms){0};
}

VariableSet subterms_variables(Theory *theory, Subterms *subterms, Term root) {
  VariableSet variables = {{0}};
  subterms_list(theory, subterms, root, false);
  for (uint32_t i = 0; i < subterms->found.count; i++) {
    Node node = theory_node(theory, subterms->found.items[i]);
    if (node_is_variable(node) && node.head - FIRST_VARIABLE < MAX_ARITY)
      variables_add(&variables, node.head - FIRST_VARIABLE);
  }
  return variables;
}

VariableSet subterms_indexes(Theory *theory, Subterms *subterms, const Statement *statement) {
  VariableSet indexes = subterms_variables(theory, subterms, statement->sort);
  for (uint32_t i = 0; i < statement->arity; i++)
    variables_join(&indexes, subterms_variables(theory, subterms, statement->premises[i]));
  return indexes;
}
