// The edge of the runtime: a failed allocation lands here, and only memory from malloc leaves.
#include "translator/translator.h"

#include <stdlib.h>
#include <string.h>

static char *joined_copy(const char *start, const char *bytes, size_t length, const char *end) {
  size_t before = strlen(start), after = strlen(end);
  char *copy = malloc(before + length + after + 1);
  if (!copy) return NULL;
  memcpy(copy, start, before + 1);
  memcpy(copy + before, bytes, length);
  memcpy(copy + before + length, end, after + 1);
  return copy;
}

static void compose_reply(Reply *reply, Memory *memory, const Translator *translator, const Request *request,
                          bool colour) {
  Problem problem = {.memory = memory};
  Text text = {.memory = memory};
  if (!translator_work(translator, request, &text, &problem)) {
    text.length = 0;
    problem_print(&text, &problem, colour);
    Position position = place_position(problem.place);
    *reply = (Reply){.status = problem.status, .line = position.line, .column = position.column};
    reply->message = joined_copy("", problem.message, strlen(problem.message), "");
    if (!reply->message) memory_fail(memory, "out of memory");
  }
  reply->text = joined_copy("", text_string(&text), text.length, "");
  reply->length = text.length;
  if (!reply->text) memory_fail(memory, "out of memory");
}

// Kept apart from its caller, so that none of its own variables lives across the jump.
static void guard_reply(Reply *reply, Memory *memory, const Translator *translator, const Request *request,
                        bool colour) {
  jmp_buf escape;
  memory->escape = &escape;
  if (!setjmp(escape)) compose_reply(reply, memory, translator, request, colour);
  memory->escape = NULL;
}

Reply translator_reply(const Translator *translator, const Request *request, bool colour) {
  Reply reply = {0};
  Memory memory = {0};
  guard_reply(&reply, &memory, translator, request, colour);
  memory_release(&memory);
  if (!memory.failure) return reply;
  free(reply.message);
  size_t length = strlen(memory.failure);
  reply = (Reply){STATUS_UNPROVED, joined_copy("error: ", memory.failure, length, "\n"),
                  .message = joined_copy("", memory.failure, length, "")};
  reply.length = reply.text ? strlen(reply.text) : 0;
  return reply;
}
