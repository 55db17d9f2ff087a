// Which subterms to write once, as abbreviations. Only small ones are repeated freely, so the text is linear
// in the graph.
#include "print/printer.h"

// In terms written: how large a term must be, and how much its copies must add.
enum { SMALL_TERM = 32, WORTH_SAVING = 1024 };

static uint16_t saturated(size_t count) { return count < UINT16_MAX ? (uint16_t)count : UINT16_MAX; }

// NULL for a term that is written as one word.
static const Phrase *written_arguments(Printer *printer, Term term) {
  const Former *former = printer_former(printer, printer_node(printer, term).head);
  if (!former || (former->part == PLAYS_SUCCESSOR && numeral_value(printer, term) != NO_ID) ||
      (former->part == PLAYS_ACTION && variable_index(printer, term) != NO_ID))
    return NULL;
  return &printer->theory->rules.items[former->rule].phrase;
}

// An argument's id is below its parent's, so one sweep down counts uses, and one sweep up weighs.
void sharing_survey(Printer *printer, Term root) {
  sharing_of(printer, root)->uses = 1;
  Sharing *all = printer->sharing.items;
  for (Term term = root; term; term--) {
    const Phrase *phrase = all[term].uses ? written_arguments(printer, term) : NULL;
    all[term].weight = phrase ? 0 : 1;
    for (uint32_t i = 0; phrase && i < phrase->written_count; i++) {
      Sharing *argument = &all[printer_node(printer, term).args[phrase->written[i]]];
      if (argument->uses < UINT8_MAX) argument->uses++;
    }
  }
  for (Term term = 1; term <= root; term++) {
    if (all[term].weight) continue;
    Node node = printer_node(printer, term);
    const Phrase *phrase = &printer->theory->rules.items[node.head].phrase;
    size_t weight = 1;
    for (uint32_t i = 0; i < phrase->written_count; i++) weight += all[node.args[phrase->written[i]]].weight;
    all[term].shared = weight > SMALL_TERM && (all[term].uses - 1U) * weight > WORTH_SAVING;
    all[term].weight = all[term].shared ? 1 : saturated(weight);
  }
  sharing_restart(printer);
}

void sharing_restart(Printer *printer) {
  map_clear(printer->memory, &printer->labels);
  for (uint32_t i = 0; i < printer->sharing.capacity; i++) printer->sharing.items[i].weight = 0;
}

// The survey cannot see sorts, inferred arguments, or variables that turn out to have no name.
void sharing_charge(Printer *printer, Term term, size_t cost) {
  if (cost <= 2 * SMALL_TERM) return;
  Sharing *sharing = sharing_of(printer, term);
  sharing->weight = saturated(sharing->weight + cost);
  sharing->shared |= sharing->weight > 4 * WORTH_SAVING;
}
