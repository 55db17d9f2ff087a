# manual.sh TOOL: prints the manual page. The commands and their options come from the tool's own help.
set -eu
tool=$1

# Turns help into roff: each indented line is a term, a run of spaces or a small letter, and what it does.
roff() {
  sed -E 's/\\/\\e/g; s/-/\\-/g; s/`([^`]*)`/\\fB\1\\fR/g; s/^[.'\'']/\\\&&/; /^$/d
    s/^usage: (.*)/.SS \1/
    /^  /!s/^[A-Z]/.PP\n&/
    s/^  ([^ ]+( [A-Z][^ ]*)?) +(.*)/.TP\n.B \1\n\3/'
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
Then
.B make
verifies every spec below
.B SPECS
(by default,
.IR specs ).
For each pipeline NAME it builds
.IR bin/NAME ,
.I dist/NAME.c
and
.I dist/NAME.h
below
.B BUILD
(by default,
.IR build ).
.B P=NAME
does only what that pipeline needs.
A failed run removes the translators of an earlier one.
.SH EXIT STATUS
.TP
.B 0
All is well.
.TP
.B 1
An obligation is not proved, a program is ill typed, or a budget ran out.
.TP
.B 2
The call is wrong, or a file cannot be read or is malformed.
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
