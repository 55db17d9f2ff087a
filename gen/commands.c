#include "gen/command.h"

extern const Command check_command;
extern const Command gen_command;
extern const Command init_command;

const Command *const commands[] = {
    &check_command,
    &gen_command,
    &init_command,
    NULL,
};
