// What the subcommands share: their arguments, their specs, and their way of reporting.
#ifndef GEN_COMMAND_H
#define GEN_COMMAND_H

#include "gen/spec/spec.h"

enum { MAX_OPTIONS = 16 };

typedef struct {
  const char *name;  // `--quiet`, `-o`
  const char *value; // what the help calls its value, or NULL if it takes none
  const char *help;
} Option;

typedef struct Call Call;

typedef struct {
  const char *name;
  const char *operands; // `FILE...`; at least one must be given
  const char *summary;
  bool loads_specs;            // it takes -I, --fuel and the budgets of the sandbox
  Option options[MAX_OPTIONS]; // its own
  Status (*run)(Call *call);   // if it leaves a problem in the call, that is printed and gives the exit code
} Command;

struct Call {
  const Command *command;
  Memory *memory;
  Problem problem;
  VECTOR(const char *) operands;
  const char *values[MAX_OPTIONS];
  SpecOptions spec_options; // the -I folders, then the bundled specs
  uint64_t fuel;            // the prover's budget for each obligation
};

// Every subcommand. The last is NULL.
extern const Command *const commands[];

// The whole tool: reads the arguments, runs a subcommand, reports, and gives the exit code. The caller
// releases the memory, whose `escape` this sets.
int command_main(Memory *memory, int argc, char **argv);

// The value of one of the command's own options: "" if it takes none, and NULL if it was not given.
const char *call_option(const Call *call, const char *name);
// Leaves `number` alone if the option was not given. False, with a problem, if it is no positive number.
bool call_number(Call *call, const char *name, uint64_t *number);
// Replaces each operand that is a folder by the specs anywhere below it, in order, and lets `require` look in
// it. False, with a problem, if one cannot be read or holds no spec.
bool call_expand_folders(Call *call);
// Loads the first `count` operands. `files`, unless NULL, gets each of them. NULL, with a problem, on
// failure.
Specs *call_load(Call *call, uint32_t count, const SpecFile **files);
// Writes the text to standard output, and clears it. Gives up through memory_fail if it cannot be written.
void call_print(Call *call, Text *text);
// Whether this file descriptor is a terminal that wants colour.
bool wants_colour(int descriptor);

#endif
