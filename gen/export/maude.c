// A sort former becomes a sort, without its indices, and a term former takes all its arguments. Left sides
// are those of the machine, which do not compare the inferred arguments that typing settles.
#include "gen/export/maude.h"

#include <ctype.h>
#include <string.h>

enum { MOST_EXPORTED_BYTES = 1 << 28 };

typedef struct {
  Text *out;
  const System *system;
  const Phrase *rule;
  uint32_t wildcards;
  RuleId sorts[WILDCARD]; // of the metavariables met so far
} ClauseWriter;

// An underscore would make an operator mixfix. No name of ours has a dash, so a name that means something to
// Maude can end with one.
static void write_identifier(Text *out, const char *name) {
  static const char *const reserved[] = {"if",    "is",      "to",       "in",    "op",  "ops", "eq",
                                         "ceq",   "cq",      "mb",       "cmb",   "rl",  "crl", "sort",
                                         "sorts", "var",     "vars",     "pr",    "ex",  "inc", "msg",
                                         "class", "subsort", "subsorts", "endfm", "endm"};
  for (const char *at = name; *at; at++) text_add_bytes(out, *at == '_' ? "-" : at, 1);
  for (size_t i = 0; i < sizeof reserved / sizeof *reserved; i++)
    if (!strcmp(name, reserved[i])) text_add(out, "-");
}

static void write_rule_name(Text *out, const System *system, RuleId rule) {
  write_identifier(out, theory_rule_name(system->theory, rule));
}

static void write_functor(Text *out, const System *system, uint32_t number) {
  const Functor *functor = system_functor(system, system_functor(system, number)->inert);
  if (functor->former != NO_ID && functor->sort == NO_ID) text_add(out, "some!");
  if (functor->former != NO_ID) write_rule_name(out, system, functor->former);
  if (functor->former == NO_ID) text_add(out, "witness!");
}

static void write_numeral(Text *out, const System *system, uint32_t number) {
  for (uint32_t i = 0; i < number; i++) {
    write_rule_name(out, system, system->succ);
    text_add(out, "(");
  }
  write_rule_name(out, system, system->zero);
  for (uint32_t i = 0; i < number; i++) text_add(out, ")");
}

static void write_variable(ClauseWriter *writer, uint32_t number, RuleId sort) {
  if (number < writer->rule->statement.arity) {
    write_identifier(writer->out, writer->rule->names[number]);
    sort = theory_node(writer->system->theory, writer->rule->statement.premises[number]).head;
  } else if (number == WILDCARD) {
    text_format(writer->out, "?%u", ++writer->wildcards);
  } else {
    text_format(writer->out, "!%u", number);
    sort = writer->sorts[number] = sort == NO_ID ? writer->sorts[number] : sort;
  }
  text_add(writer->out, ":");
  write_rule_name(writer->out, writer->system, sort);
}

static void write_clause_term(ClauseWriter *writer, Term term, RuleId sort) {
  const System *system = writer->system;
  Node node = clause_node(system, term);
  if (node_is_variable(node)) {
    write_variable(writer, node.head - FIRST_VARIABLE, sort);
  } else if (!node_has_functor(node)) {
    write_numeral(writer->out, system, node.head - FIRST_LITERAL);
  } else {
    const Functor *functor = system_functor(system, system_functor(system, node.head)->inert);
    write_functor(writer->out, system, node.head);
    for (uint32_t i = 0; i < node.arity; i++) {
      text_add(writer->out, i ? ", " : "(");
      write_clause_term(writer, node.args[i], functor->parameters[i].sort);
    }
    text_add(writer->out, node.arity ? ")" : "");
  }
}

static void write_condition(ClauseWriter *writer, Term guard) {
  Node node = clause_node(writer->system, guard);
  if (node.head == FUNCTOR_BOTH) {
    write_condition(writer, node.args[0]);
    text_add(writer->out, " /\\ ");
    write_condition(writer, node.args[1]);
  } else if (node.head == FUNCTOR_EQUAL) {
    write_clause_term(writer, node.args[0], NO_ID);
    text_add(writer->out, " = ");
    write_clause_term(writer, node.args[1], NO_ID);
  } else {
    write_clause_term(writer, guard, NO_ID);
    text_add(writer->out, " = witness!");
  }
}

// For a comment or a module's name.
static void write_plain(Text *out, const char *text, bool spaces) {
  for (; *text; text++)
    text_add_bytes(out, isalnum((unsigned char)*text) || (spaces && strchr(" _/.", *text)) ? text : "-", 1);
}

static void write_equation(Text *out, const System *system, const Clause *clause) {
  ClauseWriter writer = {out, system, &system->theory->rules.items[clause->rule].phrase, .wildcards = 0};
  text_add(out, "  *** ");
  write_plain(out, theory_rule_name(system->theory, clause->rule), true);
  text_add(out, clause->guard ? "\n  ceq " : "\n  eq ");
  write_clause_term(&writer, clause->left, NO_ID);
  text_add(out, "\n    = ");
  write_clause_term(&writer, clause->right, NO_ID);
  if (clause->guard) {
    text_add(out, "\n    if ");
    write_condition(&writer, clause->guard);
  }
  text_add(out, " .\n");
}

static void write_operator(Text *out, const System *system, RuleId former) {
  const Statement *rule = theory_statement(system->theory, former);
  text_add(out, rule->sort ? "  op " : "  op some!");
  write_rule_name(out, system, former);
  text_add(out, " :");
  for (uint32_t i = 0; i < rule->arity; i++) {
    text_add(out, " ");
    write_rule_name(out, system, theory_node(system->theory, rule->premises[i]).head);
  }
  text_add(out, " -> ");
  if (rule->sort) write_rule_name(out, system, theory_node(system->theory, rule->sort).head);
  text_add(out, rule->sort ? " .\n" : "Witness! .\n");
}

static void write_signature(Text *out, const System *system) {
  bool witnesses = false;
  for (uint32_t i = 0; i < system->rules.count; i++) {
    RuleId rule = system->rules.items[i];
    RuleKind kind = theory_statement(system->theory, rule)->kind;
    bool sought = kind == RULE_SORT && system->fates[rule].functor;
    if (kind == RULE_SORT) {
      text_add(out, "  sort ");
      write_rule_name(out, system, rule);
      text_add(out, " .\n");
    }
    if (sought && !witnesses) text_add(out, "  sort Witness! .\n  op witness! : -> Witness! .\n");
    witnesses |= sought;
    if (sought || kind == RULE_TERM) write_operator(out, system, rule);
  }
}

void maude_module(Text *out, const System *system, const char *name) {
  text_add(out, "*** Generated by pyrosome.\nset include BOOL off .\n\nfmod ");
  write_plain(out, name, false);
  text_add(out, " is\n");
  write_signature(out, system);
  text_add(out, "\n");
  bool *written = memory_keep(system->memory, NULL, system->theory->rules.count * sizeof *written);
  for (uint32_t i = 0; i < system->functors.count; i++)
    for (uint32_t j = 0; j < system_functor(system, i)->clauses.count; j++) {
      const Clause *clause = &system_functor(system, i)->clauses.items[j];
      if (clause->gratis) continue;
      write_equation(out, system, clause);
      written[clause->rule] = true;
    }
  for (uint32_t i = 0; i < system->rules.count; i++) {
    RuleId rule = system->rules.items[i];
    if (written[rule] || theory_statement(system->theory, rule)->kind < RULE_EQUATION) continue;
    text_add(out, "  *** left out: ");
    write_plain(out, theory_rule_name(system->theory, rule), true);
    text_add(out, "\n");
  }
  text_add(out, "endfm\n");
}

void maude_reduce(Text *out, const System *system, Term term) {
  // A term, and how many of its arguments are written.
  VECTOR(TermPair) path = {0};
  text_add(out, "\nreduce ");
  PUSH(system->memory, path, (TermPair){term, 0});
  while (path.count) {
    TermPair *top = &path.items[path.count - 1];
    Node node = theory_node(system->theory, top->first);
    if (out->length > MOST_EXPORTED_BYTES)
      memory_fail(system->memory, "the term is past the limit of 256 MiB as a tree");
    if (!top->second) write_rule_name(out, system, node.head);
    if (top->second == node.arity) {
      text_add(out, node.arity ? ")" : "");
      path.count--;
      continue;
    }
    text_add(out, top->second ? ", " : "(");
    Term next = node.args[top->second++];
    PUSH(system->memory, path, (TermPair){next, 0});
  }
  text_add(out, " .\n");
}
