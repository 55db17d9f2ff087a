// An input is a byte that picks a pipeline and a stage, and then a program. Whatever is accepted must print,
// before and after a pass, as a text that is accepted too and that prints as itself.
#ifndef TESTS_FUZZ_PROGRAMS_H
#define TESTS_FUZZ_PROGRAMS_H

#include "tests/fuzz/loaded.h"
#include "translator/program.h"
#include "translator/translator.h"

#include <string.h>

static inline void print_and_read_back(Workshop workshop, const Pipeline *pipeline, Request request,
                                       bool *accepted) {
  Problem problem = {.memory = workshop.theory->memory};
  Text first = {.memory = problem.memory}, second = first;
  workshop.problem = &problem;
  *accepted = pipeline_work(&workshop, pipeline, NULL, &request, &first);
  if (!*accepted) {
    show_problem(&problem);
    return;
  }
  request.program = (Input){"printed", first.bytes, first.length, NULL};
  request.from = request.stop_after;
  if (!pipeline_work(&workshop, pipeline, NULL, &request, &second)) report_find(problem.message, first.bytes);
  if (strcmp(first.bytes, second.bytes) != 0 && !strchr(first.bytes, '@'))
    report_find(first.bytes, second.bytes);
}

static inline int fuzz_program(Loaded *loaded, bool prefix, const uint8_t *bytes, size_t length) {
  jmp_buf escape;
  if (!length || has_long_numeral(bytes + 1, length - 1)) return -1;
  if (setjmp(escape)) return 0;
  Theory *theory = &loaded_specs(loaded, &escape)->theory;
  static Workshop workshop;
  if (!loaded->inputs) workshop = workshop_open(theory, NULL);
  const Pipeline *pipeline = &theory->pipelines.items[(bytes[0] & 3U) % theory->pipelines.count];
  uint32_t stage = (bytes[0] >> 2 & 3U) % (pipeline->pass_count + 1);
  Request request = {WORK_TRANSLATE,         {"input", (const char *)bytes + 1, length - 1, NULL},
                     .from = stage,          .stop_after = stage,
                     .prefix_input = prefix, .prefix_output = prefix};
  bool accepted = false;
  print_and_read_back(workshop, pipeline, request, &accepted);
  if (accepted && request.stop_after++ < pipeline->pass_count)
    print_and_read_back(workshop, pipeline, request, &accepted);
  return 0;
}

#endif
