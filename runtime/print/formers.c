// The parts that formers play, and the terms that are chains of them: numerals, variables and weakenings.
#include "print/printer.h"

// A chain up to this long is not worth remembering.
enum { SHORT_CHAIN = 8 };

static Plays part_in_calculus(const Calculus *calculus, RuleId rule) {
  if (rule == calculus->head) return PLAYS_HEAD;
  if (rule == calculus->weaken) return PLAYS_WEAKEN;
  if (rule == calculus->identity) return PLAYS_IDENTITY;
  if (rule == calculus->forget) return PLAYS_FORGET;
  if (rule == calculus->compose) return PLAYS_COMPOSE;
  if (rule == calculus->snoc) return PLAYS_SNOC;
  for (uint32_t i = 0; i < calculus->action_count; i++)
    if (rule == calculus->actions[i].former) return PLAYS_ACTION;
  return PLAYS_NONE;
}

static void cast_part(const Printer *printer, Former *former) {
  for (uint32_t i = 0; i < printer->calculi.count && !former->part; i++) {
    former->calculus = i;
    former->part = part_in_calculus(&printer->calculi.items[i], former->rule);
  }
  if (former->part >= PLAYS_COMPOSE &&
      !calculus_operands(printer->theory, &printer->calculi.items[former->calculus], former->rule,
                         &former->sub_at, &former->operand_at))
    former->part = PLAYS_NONE;
  if (former->part || former->sort == NO_ID) return;
  Numerals numerals = numerals_of(printer->theory, printer->style.language, former->sort);
  uint32_t arity = theory_statement(printer->theory, former->rule)->arity;
  if (former->rule == numerals.zero) former->part = PLAYS_ZERO;
  if (former->rule == numerals.succ && arity) former->part = PLAYS_SUCCESSOR;
}

Former *printer_find_former(Printer *printer, RuleId head) {
  uint32_t place = map_get(&printer->former_places, head + 1);
  if (place) return printer->formers.items[place - 1];
  uint32_t arity = theory_statement(printer->theory, head)->arity;
  Passages *passages = memory_keep(printer->memory, NULL, arity * sizeof *passages);
  for (uint32_t i = 0; i < arity; i++) {
    passages[i].count = passages_to(printer->theory, &printer->calculi, head, i, passages[i].items);
    passages[i].sort = sort_former_of_premise(printer->theory, head, i);
    for (uint32_t j = 0; j < passages[i].count; j++)
      passages[i].moves |= passages[i].items[j].dropped || passages[i].items[j].added;
  }
  Former former = {head, sort_former_given_by(printer->theory, head),
                   printer_name(printer, theory_rule_name(printer->theory, head)), .passages = passages};
  cast_part(printer, &former);
  PUSH(printer->memory, printer->formers, memory_keep(printer->memory, &former, sizeof former));
  map_put(printer->memory, &printer->former_places, head + 1, printer->formers.count);
  return printer->formers.items[printer->formers.count - 1];
}

static Plays part_of(Printer *printer, Term term) {
  const Former *former = printer_former(printer, printer_node(printer, term).head);
  return former ? former->part : PLAYS_NONE;
}

// What a term adds to the length of its chain, or NO_ID if it breaks it; and the next link, if any.
typedef struct {
  uint32_t length;
  Term next;
} Link;

typedef Link LinkReader(Printer *printer, const Former *former, Node node);

static Link numeral_link(Printer *printer, const Former *former, Node node) {
  (void)printer;
  if (former->part == PLAYS_SUCCESSOR) return (Link){1, node.args[node.arity - 1]};
  return (Link){former->part == PLAYS_ZERO ? 0 : NO_ID, NO_TERM};
}

static Link weakening_link(Printer *printer, const Former *former, Node node) {
  if (former->part == PLAYS_WEAKEN || former->part == PLAYS_IDENTITY)
    return (Link){former->part == PLAYS_WEAKEN, NO_TERM};
  if (former->part != PLAYS_COMPOSE) return (Link){NO_ID, NO_TERM};
  Term first = node.args[former->sub_at], second = node.args[former->operand_at];
  if (part_of(printer, second) == PLAYS_WEAKEN) return (Link){1, first};
  return part_of(printer, first) == PLAYS_WEAKEN ? (Link){1, second} : (Link){NO_ID, NO_TERM};
}

static Link variable_link(Printer *printer, const Former *former, Node node) {
  if (printer->calculi.items[former->calculus].concat != NO_ID) {
    uint32_t index = former->part == PLAYS_HEAD && node.arity ? printer_node(printer, node.args[0]).head : 0;
    return (Link){index >= FIRST_VARIABLE + FIRST_LINEAR_INDEX ? index - FIRST_VARIABLE - FIRST_LINEAR_INDEX
                                                               : NO_ID,
                  NO_TERM};
  }
  if (former->part != PLAYS_ACTION) return (Link){former->part == PLAYS_HEAD ? 0 : NO_ID, NO_TERM};
  Term sub = node.args[former->sub_at], operand = node.args[former->operand_at];
  const Former *inner = printer_former(printer, printer_node(printer, operand).head);
  if (!inner || inner->calculus != former->calculus) return (Link){NO_ID, NO_TERM};
  if (part_of(printer, sub) == PLAYS_WEAKEN) return (Link){1, operand};
  return (Link){printer->style.loose ? weakening_length(printer, sub) : NO_ID, operand};
}

// A former starts at most one kind of chain, so one table remembers them all.
static inline uint32_t chain_length(Printer *printer, Term term, LinkReader *read_link) {
  uint32_t base = printer->links.count, length = 0;
  while (term && length != NO_ID) {
    Node node = printer_node(printer, term);
    Link link = node_is_variable(node) ? (Link){NO_ID, NO_TERM}
                                       : read_link(printer, printer_former(printer, node.head), node);
    uint32_t known = link.next ? map_get(&printer->chains, term) : 0;
    if (known) link = (Link){known - 2, NO_TERM};
    if (link.next) {
      PUSH(printer->memory, printer->links, term);
      PUSH(printer->memory, printer->links, length);
    }
    length = link.length == NO_ID ? NO_ID : length + link.length;
    term = link.next;
  }
  for (uint32_t at = base; printer->links.count - base > 2 * SHORT_CHAIN && at < printer->links.count;
       at += 2)
    map_put(printer->memory, &printer->chains, printer->links.items[at],
            (length == NO_ID ? NO_ID : length - printer->links.items[at + 1]) + 2);
  printer->links.count = base;
  return length;
}

uint32_t numeral_value(Printer *printer, Term term) { return chain_length(printer, term, numeral_link); }
uint32_t variable_index(Printer *printer, Term term) { return chain_length(printer, term, variable_link); }
uint32_t weakening_length(Printer *printer, Term term) { return chain_length(printer, term, weakening_link); }

void split_substitution(Printer *printer, Term term, Substitution *parts) {
  for (parts->count = 0; parts->count < MOST_VALUES && part_of(printer, term) == PLAYS_SNOC;) {
    Node node = printer_node(printer, term);
    const Former *snoc = printer_former(printer, node.head);
    parts->values[parts->count++] = node.args[snoc->operand_at];
    term = node.args[snoc->sub_at];
  }
  parts->rest = term;
}
