# manual.sh TOOL PAGE: prints the manual page. The commands and their options come from the tool's own help, and
# the other lists from the tables of PAGE, which is docs/commands.md.
set -eu
tool=$1 page=$2

ESCAPES='s/\\/\\e/g; s/-/\\-/g; s/`([^`]*)`/\\fB\1\\fR/g'

# Turns help into roff: each indented line is a term, a run of spaces or a small letter, and what it does.
roff() {
  sed -E "$ESCAPES"'; s/^[.'\'']/\\\&&/; /^$/d
    s/^usage: (.*)/.SS \1/
    /^  /!s/^[A-Z]/.PP\n&/
    s/^  ([^ ]+( [A-Z][^ ]*)?) +(.*)/.TP\n.B \1\n\3/'
}

# table HEADING: the first table whose first column has that heading. Of three columns, the second is a default.
table() {
  rows=$(sed -n "/^| $1 |/,\${ /^\$/q; p; }" "$page" | sed 1,2d)
  [ -n "$rows" ] || { echo "error: $page has no table headed '$1'" >&2 && exit 1; }
  printf '%s\n' "$rows" | sed -E "$ESCAPES"'; s/\[([^]]*)\]\([^)]*\)/\1/g; s/ \| \| / | /
    s/^\| ([^|]*) \| ([^|]*) \| ([^|]*) \|$/| \1 (default: \2) | \3 |/
    s/^\| ([^|]*) \| (.*) \|$/.TP\n\1\n\\\&\2/'
}

version=$("$tool" --version)
commands=$("$tool" --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')

cat <<END
.TH PYROSOME 1 "" "$version" "User Commands"
.SH NAME
pyrosome \- check compilers against the specs of their languages, and generate translators in C
.SH SYNOPSIS
.B pyrosome
.I COMMAND
.RI [ OPTIONS "] ..."
.SH DESCRIPTION
A spec is a Lua file that declares languages by their typing rules and equations, compilers between them,
and pipelines of compilers.
Pyrosome proves that each compiler preserves the rules of its source, and a small kernel checks the proofs.
Make then builds each pipeline into a translator that needs only libc.
.SH OPTIONS
END
"$tool" --help | grep '^  -' | roff
echo .SH COMMANDS
for command in $commands; do
  help=$("$tool" "$command" --help)
  printf '%s\n' "$help" | roff
done
cat <<'END'
.SH MAKE
A project's Makefile needs one line:
.PP
.EX
include $(shell pyrosome \-\-build\-mk)
.EE
.PP
For each pipeline NAME, Make builds
.IR BUILD/bin/NAME ,
.I BUILD/dist/NAME.c
and
.IR BUILD/dist/NAME.h .
A failed run removes the translators of an earlier one.
.SS Goals
END
table goal
echo .SS Variables
table variable
cat <<'END'
.SH TRANSLATORS
.I NAME
.RI [ OPTIONS "] [" FILE ]
reads one program, from standard input without
.IR FILE .
It type-checks the program and prints its translation.
END
table 'translator option'
echo .SH EXIT STATUS
table code
cat <<'END'
.SH ENVIRONMENT
.TP
.B NO_COLOR
Turns colour off.
.SH FILES
.TP
.I PREFIX/share/pyrosome/docs
The manual: the notation, the commands, and what is trusted.
.TP
.I PREFIX/share/pyrosome/specs
The bundled specs, which any spec can require.
.TP
.I PREFIX/share/pyrosome/lua
The Lua library, with annotations for editors.
.SH SEE ALSO
.BR make (1),
.BR prove (1)
END
