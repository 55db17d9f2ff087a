#include "gen/command.h"

extern const Command check_command;
extern const Command lint_command;
extern const Command gen_command;
extern const Command init_command;
extern const Command show_command;
extern const Command explain_command;
extern const Command report_command;
extern const Command export_command;

const Command *const commands[] = {
    &check_command,   &lint_command,   &gen_command,    &init_command, &show_command,
    &explain_command, &report_command, &export_command, NULL,
};
