// Plain text, with rules laid out as specs have them.
#include "gen/typeset/markup.h"

// A control character could break a line in two, or command the terminal.
static void write_text(Text *out, const char *text, size_t length) {
  for (size_t i = 0; i < length; i++) {
    unsigned char byte = (unsigned char)text[i];
    if (byte < ' ' || byte == 0x7f)
      text_format(out, "\\x%02x", byte);
    else
      text_add_bytes(out, text + i, 1);
  }
}

const Markup text_markup = {
    .parts =
        {
            [PART_HEADING] = {NULL, "\n"},
            [PART_REMARK] = {"  ", "\n"},
            [PART_RULE] = {"\n", NULL},
            [PART_LABEL] = {"  ", "\n"},
            [PART_PREMISES] = {"    ", "\n"},
            [PART_CONCLUSION] = {"    ", "\n"},
            [PART_CASES] = {"\n", NULL},
            [PART_PATTERN] = {"  ", NULL},
            [PART_IMAGE] = {" => ", "\n"},
            [PART_CHAIN] = {"\n", NULL},
            [PART_START] = {"    ", "\n"},
            [PART_REASON] = {"  = { ", " }\n"},
            [PART_STEP] = {"    ", "\n"},
        },
    .between_premises = ",  ",
    .draws_bar = true,
    .words = write_text,
    .formula = write_text,
};
