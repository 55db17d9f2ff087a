// A LaTeX document that needs only what every distribution has. All its layout is in the macros of its
// preamble.
#include "base/unicode.h"
#include "gen/typeset/markup.h"

#include <ctype.h>
#include <string.h>

static const char preamble[] =
    "\\documentclass{article}\n"
    "\\usepackage[margin=2cm]{geometry}\n"
    "\\newcommand\\pyFormer[1]{\\textsf{#1}}\n"
    "\\newcommand\\pyVariable[1]{\\textit{#1}}\n"
    "% A character that pdfLaTeX's fonts lack: its code, then itself. With a font that has it, print #2.\n"
    "\\newcommand\\pyCharacter[2]{{\\normalfont\\fboxsep1pt\\fbox{\\tiny #1}}}\n"
    "\\newcommand\\pyLong[1]{\\parbox{.95\\linewidth}{\\vspace{3pt}\\centering\\normalbaselines "
    "#1\\vspace{3pt}}}\n"
    "\\newcommand\\pyHeading[1]{\\section*{\\raggedright\\normalfont\\large\\ttfamily #1}}\n"
    "\\newcommand\\pyRemark[1]{{\\raggedright\\small\\ttfamily #1\\par}}\n"
    "\\newenvironment{pyRules}{\\par\\bigskip\\centering\\lineskiplimit3ex\\lineskip3ex}{\\par}\n"
    "\\newcommand\\pyRule[2]{\\leavevmode\\vbox{\\normalbaselines\\hbox{\\footnotesize\\ttfamily "
    "#1}\\hbox{#2}}%\n"
    "  \\hskip 3em plus 1fil\\ignorespaces}\n"
    "\\newcommand\\pyInfer[2]{\\def\\arraystretch{1.25}\\begin{tabular}{@{}c@{}}#1\\\\\\hline "
    "#2\\end{tabular}}\n"
    "\\newcommand\\pyAnd{\\hskip 2em\\relax}\n"
    "\\newenvironment{pyLines}{\\par\\medskip\\raggedright\\parskip.5ex}{\\par}\n"
    "\\newcommand\\pyCase[2]{\\hangindent2em #1 $\\;\\Rightarrow\\;$ #2\\par}\n"
    "\\newcommand\\pyStep[1]{{\\leftskip2em #1\\par}}\n"
    "\\newcommand\\pyReason[1]{\\hangindent3em\\makebox[3em][l]{$=$}{\\footnotesize\\ttfamily "
    "#1}\\par\\nopagebreak}\n"
    "\\frenchspacing\n"
    "\\begin{document}\n";

// From U+03B1 and from U+0391. A capital with no command looks like a Latin one, and is left to \pyCharacter.
static const char *const small_greek[] = {
    "alpha", "beta",   "gamma",   "delta",  "varepsilon", "zeta", "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",     "xi",         NULL,   "pi",   "rho",   "varsigma",
    "sigma", "tau",    "upsilon", "varphi", "chi",        "psi",  "omega"};
static const char *const capital_greek[] = {
    [2] = "Gamma",  [3] = "Delta",    [7] = "Theta", [10] = "Lambda", [13] = "Xi",   [15] = "Pi",
    [18] = "Sigma", [20] = "Upsilon", [21] = "Phi",  [23] = "Psi",    [24] = "Omega"};
enum { GREEK_LETTERS = sizeof small_greek / sizeof *small_greek };

static const char *greek_command(uint32_t code) {
  if (code - 0x3b1 < GREEK_LETTERS) return small_greek[code - 0x3b1];
  return code - 0x391 < GREEK_LETTERS ? capital_greek[code - 0x391] : NULL;
}

// The letters of Latin-1 that LaTeX builds from its default fonts: all but eth and thorn.
static bool is_built_letter(uint32_t code) {
  uint32_t small = code | 0x20;
  return code >= 0xc0 && code <= 0xff && small != 0xf0 && small != 0xf7 && small != 0xfe;
}

static void write_beyond_ascii(Text *out, const char *text, Character found) {
  const char *greek = greek_command(found.code);
  if (greek)
    text_format(out, "$\\%s$", greek);
  else if (is_built_letter(found.code))
    text_add_bytes(out, text, found.length);
  else
    text_format(out, "\\pyCharacter{%04X}{%.*s}", found.code, found.code < 0xa0 ? 0 : (int)found.length,
                text);
}

// Only letters, digits and spaces are ever passed through. `sign` writes the rest of ASCII.
static void write_escaped(Text *out, const char *text, size_t length, void (*sign)(Text *out, char sign)) {
  for (size_t i = 0; i < length;) {
    Character found = character_at(text + i);
    if (!found.length)
      text_format(out, "\\pyCharacter{%02X}{}", (unsigned char)text[i]);
    else if (found.code < ' ' || found.code >= 0x7f)
      write_beyond_ascii(out, text + i, found);
    else if (isalnum((int)found.code) || found.code == ' ')
      text_add_bytes(out, text + i, 1);
    else
      sign(out, text[i]);
    i += found.length ? found.length : 1;
  }
}

// The typewriter font has all of ASCII in place.
static void write_typewriter_sign(Text *out, char sign) {
  if (strchr(".,:()/", sign))
    text_add_bytes(out, &sign, 1);
  else
    text_format(out, "{\\char%d}", sign);
}

static void write_formula_sign(Text *out, char sign) {
  if (strchr(".,:()", sign))
    text_add_bytes(out, &sign, 1);
  else if (sign == '_')
    text_add(out, "\\_");
  else if (strchr("{}", sign))
    text_format(out, "$\\%c$", sign);
  else if (strchr("='", sign))
    text_format(out, "$%c$", sign);
  else
    text_format(out, "\\texttt{\\char%d}", sign);
}

static void write_words(Text *out, const char *text, size_t length) {
  write_escaped(out, text, length, write_typewriter_sign);
}

// TeX reads a line at a time into a buffer of fixed size, so a formula's spaces may end its line.
static void write_formula(Text *out, const char *text, size_t length) {
  write_escaped(out, text, length, write_formula_sign);
  enum { LONG_LINE = 200 };
  if (out->length > LONG_LINE && out->bytes[out->length - 1] == ' ' &&
      !memchr(out->bytes + out->length - LONG_LINE, '\n', LONG_LINE))
    out->bytes[out->length - 1] = '\n';
}

const Markup latex_markup = {
    .parts =
        {
            [PART_PAGE] = {preamble, "\\end{document}\n"},
            [PART_HEADING] = {"\\pyHeading{", "}\n"},
            [PART_REMARK] = {"\\pyRemark{", "}\n"},
            [PART_RULES] = {"\\begin{pyRules}\n", "\\end{pyRules}\n"},
            [PART_RULE] = {"\\pyRule", "\n"},
            [PART_LABEL] = {"{", "}"},
            [PART_INFERENCE] = {"{\\pyInfer", "}"},
            [PART_PREMISES] = {"\n  {", "}"},
            [PART_CONCLUSION] = {"\n  {", "}"},
            [PART_CASES] = {"\\begin{pyLines}\n", "\\end{pyLines}\n"},
            [PART_PATTERN] = {"\\pyCase{", "}"},
            [PART_IMAGE] = {"\n  {", "}\n"},
            [PART_CHAIN] = {"\\begin{pyLines}\n", "\\end{pyLines}\n"},
            [PART_START] = {"\\pyStep{", "}\n"},
            [PART_REASON] = {"\\pyReason{", "}\n"},
            [PART_STEP] = {"\\pyStep{", "}\n"},
            [PART_LONG] = {"\\pyLong{", "}"},
            [PART_FORMER] = {"\\pyFormer{", "}"},
            [PART_VARIABLE] = {"\\pyVariable{", "}"},
        },
    .between_premises = " \\pyAnd ",
    .words = write_words,
    .formula = write_formula,
};
