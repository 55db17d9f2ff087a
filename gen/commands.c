#include "gen/command.h"

extern const Command check_command;

const Command *const commands[] = {
    &check_command,
    NULL,
};
