#!/usr/bin/env bash
# Translators as a C library. They are built with ThreadSanitizer or, under `make sanitize`, with AddressSanitizer
# and UndefinedBehaviorSanitizer. clang does that in half the time that gcc takes.
. "$(dirname "$0")/lib/tap.sh"
export TSAN_OPTIONS=exitcode=99
SANITIZE=(-fsanitize=thread)
sanitized && SANITIZE=('-fsanitize=address,undefined' -fno-sanitize-recover=all)

promise 'two translators link into one program that has a main of its own' '
  clang "${SANITIZE[@]}" -std=c11 -pedantic -Wall -Wextra -Wno-missing-field-initializers -Werror -DPYROSOME_NO_MAIN \
    -I"$BUILD/dist" -c "$BUILD"/dist/{imp,linear}.c "$ROOT/tests/fixtures/library/embed.c"
  clang "${SANITIZE[@]}" -pthread -Wl,--wrap=malloc,--wrap=realloc,--wrap=free imp.o linear.o embed.o -o embed
  mv imp.o linear.o embed "$SCRATCH"
'

promise 'each function gives its answer or its error as a value, and prints nothing itself' <<'END'
  succeeds "$SCRATCH/embed" calls
  equal "$(cat stderr)" ''
  holds stdout <<'OUTPUT'
# parse: 0 at 0:0 []
# check: 0 at 0:0 []
cmd
# print: 0 at 0:0 []
x := 1 + 2
# prefix: 0 at 0:0 []
assign 0 (num 1)
# optimize: 0 at 0:0 []
x := 1
# stop: 0 at 0:0 []
x0 := 1
# normalize: 0 at 0:0 []
skip
# run: 0 at 0:0 []
s = 55
n = 0
# fill: 0 at 0:0 []
x = 7
# any sort: 0 at 0:0 []
aexp
# malformed: 2 at 2:5 [expected a term, but the text ends here]
a.imp:2:5: error: expected a term, but the text ends here
  x :=
      ^
# ill typed: 1 at 1:1 [expected sort `cmd`, but `1 + 1` has sort `aexp`]
<input>:1:1: error: expected sort `cmd`, but `1 + 1` has sort `aexp`
  1 + 1
  ^~~~~
# no stage: 2 at 0:0 [there is no stage 2: imp has 1 pass]
error: there is no stage 2: imp has 1 pass
# no text: 2 at 0:0 [a text is NULL]
error: a text is NULL
OUTPUT
END

promise 'two threads use both translators at once' '
  succeeds "$SCRATCH/embed" threads
  holds stdout "both threads agree"
'

# STRIDE=1 tries every allocation.
promise 'an allocation may fail at any point, and nothing is leaked' '
  succeeds "$SCRATCH/embed" memory "${STRIDE-29}"
  (($(cut -d " " -f 1 stdout) > 30))
'

promise 'a translator exports just the functions of its header, has no mutable global, and cannot exit' <<'END'
  clang -DPYROSOME_NO_MAIN -c "$BUILD/dist/imp.c"
  nm --extern-only --defined-only --format=just-symbols imp.o >exported
  holds exported "$(printf 'pyrosome_imp_%s\n' check free normalize optimize parse print run translate)"
  objdump -t imp.o | awk '$3 == "O" { print $4 }' | sort -u >sections
  contains sections .rodata
  must_fail 1 grep -vE '^\.(rodata|data\.rel\.ro)' sections
  nm --undefined-only --format=just-symbols imp.o >imported
  contains imported realloc
  must_fail 1 grep -E 'exit|abort|assert|^f?printf|puts|fwrite|std(in|out|err)|signal|getenv|strtok|rand' imported
END

promise 'C++ can include two headers, and call both translators' <<'END'
  cat >main.cpp <<'CPP'
#include "imp.h"
#include "linear.h"
#include <stdio.h>
int main() {
  pyrosome_imp_options options = {};
  options.stops_early = true;
  pyrosome_imp_result store = pyrosome_imp_run("n := 2 + 3", 10, &options);
  pyrosome_linear_result sort = pyrosome_linear_check("()", 2, nullptr);
  printf("%s%s", store.text, sort.text);
  pyrosome_imp_free(&store);
  pyrosome_linear_free(&sort);
}
CPP
  g++ -std=c++11 -pedantic -Wall -Wextra -Werror -I"$BUILD/dist" -c main.cpp
  clang "${SANITIZE[@]}" main.o "$SCRATCH"/{imp,linear}.o -o main
  succeeds ./main
  holds stdout $'n = 5\nexp emp unit'
END

finish
