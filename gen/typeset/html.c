// HTML, for the report, whose style sheet draws the rules.
#include "base/unicode.h"
#include "gen/typeset/markup.h"

#include <string.h>

// Safe in an element and in a quoted attribute.
static void write_html(Text *out, const char *text, size_t length) {
  for (size_t i = 0; i < length;) {
    Character found = character_at(text + i);
    if (!found.length || (found.code < ' ' && found.code != '\n') || found.code == 0x7f)
      text_format(out, "\\x%02x", (unsigned char)text[i]);
    else if (strchr("&<>\"'", text[i]))
      text_format(out, "&#%d;", text[i]);
    else
      text_add_bytes(out, text + i, found.length);
    i += found.length ? found.length : 1;
  }
}

const Markup html_markup = {
    .parts =
        {
            [PART_HEADING] = {"<h3>", "</h3>\n"},
            [PART_REMARK] = {"<p>", "</p>\n"},
            [PART_FAILURE] = {"<pre>", "</pre>\n"},
            [PART_RULES] = {"<div class=rules>\n", "</div>\n"},
            [PART_RULE] = {"<figure>", "</figure>\n"},
            [PART_LABEL] = {"<figcaption>", "</figcaption>"},
            [PART_INFERENCE] = {"<div class=inference>", "</div>"},
            [PART_PREMISES] = {"<div class=premises>", "</div>"},
            [PART_PREMISE] = {"<span>", "</span>"},
            [PART_CONCLUSION] = {"<div class=conclusion>", "</div>"},
            [PART_CASES] = {"<table class=cases>\n", "</table>\n"},
            [PART_PATTERN] = {"<tr><td>", NULL},
            [PART_IMAGE] = {"<td>&rArr;<td>", "\n"},
            [PART_CHAIN] = {"<dl class=chain>", "</dl>\n"},
            [PART_START] = {"<dd>", "\n"},
            [PART_REASON] = {"<dt>", NULL},
            [PART_STEP] = {"<dd>", "\n"},
            [PART_VARIABLE] = {"<i>", "</i>"},
        },
    .between_premises = " ",
    .words = write_html,
    .formula = write_html,
};
