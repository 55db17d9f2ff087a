// A table has a row for each choice of all its arguments but the last. Short rows share a line.
#include "gen/model/model.h"

#include <string.h>

enum { MOST_CELLS_SHOWN = 100, HALF_A_LINE = 40 };

typedef struct {
  Text *out;
  RuleId former;
  bool started;
  size_t line_start;
  uint8_t line[MAX_ARITY]; // the arguments of the entry before
} TablePrinter;

static void add_elements(Text *out, const Model *model, Term sort, const uint8_t *values) {
  const char *gap = "";
  text_add(out, "{");
  for (uint8_t element = 0; element < (uint8_t)MAX_CARRIER; element++) {
    if (!model_holds(model, sort, element, values)) continue;
    text_format(out, "%s%u", gap, (unsigned)element);
    gap = ", ";
  }
  text_add(out, "}");
}

// An inferred argument is shown only if it could be another.
static void add_application(Text *out, const Model *model, RuleId former, const uint8_t *values) {
  const Theory *theory = model->theory;
  const Phrase *phrase = &theory->rules.items[former].phrase;
  text_add(out, theory_rule_name(theory, former));
  bool braced = false;
  for (uint32_t i = 0; i < phrase->statement.arity; i++) {
    if (theory_is_written(theory, former, i) || model_size(model, phrase->statement.premises[i]) < 2)
      continue;
    text_format(out, "%s%s := %u", braced ? ", " : "{", phrase->names[i], (unsigned)values[i]);
    braced = true;
  }
  if (braced) text_add(out, "}");
  for (uint32_t i = 0; i < phrase->written_count; i++)
    text_format(out, " %u", (unsigned)values[phrase->written[i]]);
}

static bool add_entry(const Model *model, void *state, const uint8_t *values) {
  TablePrinter *printer = state;
  const Statement *rule = theory_statement(model->theory, printer->former);
  bool new_row = rule->arity > 1 && memcmp(printer->line, values, rule->arity - 1) != 0;
  bool breaks = new_row && printer->out->length - printer->line_start > HALF_A_LINE;
  if (printer->started) text_add(printer->out, breaks ? "\n" : ",  ");
  if (!printer->started || breaks) printer->line_start = printer->out->length;
  printer->started = true;
  memcpy(printer->line, values, rule->arity);
  add_application(printer->out, model, printer->former, values);
  text_add(printer->out, " = ");
  Term generic = theory_generic(model->theory, printer->former);
  if (rule->sort)
    text_format(printer->out, "%u", (unsigned)model_value(model, generic, values));
  else
    add_elements(printer->out, model, generic, values);
  return true;
}

static void add_side(Text *out, const Model *model, const char *title, Term side) {
  text_format(out, "the %s side is ", title);
  if (model->goal.sort)
    text_format(out, "%u", (unsigned)model_value(model, side, model->values));
  else
    add_elements(out, model, side, model->values);
}

static bool mentions(const Theory *theory, Term term, RuleId former) {
  Node node = theory_node(theory, term);
  bool found = node.head == former;
  for (uint32_t i = 0; i < node.arity && !found; i++) found = mentions(theory, node.args[i], former);
  return found;
}

// A former into a carrier of one element has nothing to tell. Of a large model, only the carriers and the
// goal's own formers are shown.
static void add_tables(Text *out, const Model *model) {
  uint32_t omitted = 0;
  for (uint32_t i = 0; i < model->rules.count; i++) {
    TablePrinter printer = {out, model->rules.items[i], .started = false};
    const Statement *rule = theory_statement(model->theory, printer.former);
    if (rule->kind >= RULE_EQUATION || (rule->sort && model_size(model, rule->sort) < 2)) continue;
    if (rule->sort && model->cells.count > MOST_CELLS_SHOWN &&
        !mentions(model->theory, model->goal.left, printer.former) &&
        !mentions(model->theory, model->goal.right, printer.former)) {
      omitted++;
      continue;
    }
    model_for_all(model, rule, add_entry, &printer);
    if (printer.started) text_add(out, "\n");
  }
  if (omitted)
    text_format(out, "and tables for the %u former%s that the goal does not mention\n", omitted,
                omitted == 1 ? "" : "s");
}

void model_print(Text *out, const Model *model, const char *const *names) {
  add_tables(out, model);
  for (uint32_t i = 0; i < model->goal.arity; i++)
    text_format(out, "%s%s = %u, ", i ? "" : "at ", names[i], (unsigned)model->values[i]);
  add_side(out, model, "left", model->goal.left);
  text_add(out, " and ");
  add_side(out, model, "right", model->goal.right);
  text_add(out, "\n");
}
