// Files and the terminal, for the command line. Each function that fails leaves the reason in errno.
#ifndef TRANSLATOR_COMMAND_FILES_H
#define TRANSLATOR_COMMAND_FILES_H

#include "kernel/memory.h"

// Standard input for NULL. The bytes are from malloc. It stops a little past the limit on a source's size.
// A regular file that is past it gets such a length and no bytes: source_decode refuses it unread.
INTERNAL bool command_read_file(const char *path, char **bytes, size_t *length);
// Standard output for NULL. A regular file is replaced whole, or else left as it was.
INTERNAL bool command_write_file(const char *path, const char *bytes, size_t length);
// Makes a closed pipe and a file size limit into errors.
INTERNAL void command_ignore_signals(void);
INTERNAL bool command_errors_take_colour(void);

#endif
