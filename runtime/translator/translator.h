// One request to a pipeline's translator. The library and the command line are both made of this.
#ifndef TRANSLATOR_TRANSLATOR_H
#define TRANSLATOR_TRANSLATOR_H

#include "kernel/tables.h"
#include "machine/machine.h"

typedef struct {
  const char *name; // of the pipeline
  const Tables *tables;
  const Matchers *matchers; // or NULL
} Translator;

typedef enum { WORK_PARSE, WORK_CHECK, WORK_TRANSLATE, WORK_NORMALIZE, WORK_RUN } Work;

// The bytes of a file.
typedef struct {
  const char *file;
  const char *bytes;
  size_t length;
  const char *metavariable; // the one that it fills
} Input;

#define LAST_STAGE UINT32_MAX

typedef struct {
  Work work;
  Input program;
  const Input *fills;
  size_t fill_count;
  uint32_t from, stop_after;
  bool prefix_input, prefix_output, optimize;
  bool any_sort; // the program gives its sort, which need not be that of the pipeline's programs
  uint64_t fuel; // 0 for the default
} Request;

// Adds the answer in whole lines. All is kept in the problem's memory, and running out of that is a jump.
INTERNAL bool translator_work(const Translator *translator, const Request *request, Text *answer,
                              Problem *problem);

// The same, with the tools for a theory that is loaded already.
struct Workshop;
INTERNAL bool pipeline_work(const struct Workshop *workshop, const Pipeline *pipeline,
                            const Matchers *matchers, const Request *request, Text *answer);

// Both are from malloc, or NULL.
typedef struct {
  Status status;
  char *text; // the answer, or the problem as it is shown; NULL if there was no memory to say it
  size_t length;
  char *message; // the problem's words alone
  uint32_t line, column;
} Reply;

// The same work with a memory of its own, of which only the reply is left.
INTERNAL Reply translator_reply(const Translator *translator, const Request *request, bool colour);

// The command line. Returns the exit code.
INTERNAL int translator_main(const Translator *translator, int argc, char **argv);

#endif
