#!/usr/bin/env bash
# On random terms, the machine and the generated code agree with the table-driven engine. SEED and ROUNDS vary
# the terms. LANGUAGES=every generates C for each bundled language by itself, which takes minutes.
. "$(dirname "$0")/lib/tap.sh"

helpers=$BUILD/tests/helpers seed=${SEED:-1} rounds=${ROUNDS:-4}
mapfile -t bundled < <(find "$ROOT/specs" -name '*.lua' | sort)

# link_with OBJECT: makes ./compare
link_with() {
  # shellcheck disable=SC2046 # The flags are words.
  $CC ${CFLAGS-} ${LDFLAGS-} "$BUILD"/pyrosome-obj/{tests/helpers/compare_engines.o,{tool,runtime}.a} "$1" \
    $(pkg-config --libs lua5.4) -o compare
}
link_source() {
  $CC -std=c11 -Wall -Wextra -Wconversion -Werror -I"$ROOT/runtime" -c "$1" -o matchers.o
  link_with matchers.o
}
# at_least COUNT PATTERN: so many languages were tried like this.
at_least() { (($(grep -cE "$2" stdout) >= $1)) || fail "$(cat stdout)"$'\n'"fewer than $1 lines match $2"; }
tried='[1-9][0-9]* terms, [1-9][0-9]* rewritten'

promise 'the interpreted machine normalizes as the rewriter does, in every bundled language' '
  succeeds "$helpers/compare_engines" "$seed" "$rounds" "$ROOT/specs" "${bundled[@]}"
  at_least 150 "^interpreted, .*: $tried"
'

while read -r pipeline stages; do
  promise "the generated code of $pipeline normalizes, runs and translates as the reference does" '
    link_with "$BUILD/pyrosome-gen/translators/$pipeline/matchers.o"
    succeeds ./compare "$seed" $((rounds * 5)) "$ROOT/specs" "$ROOT/specs/$pipeline/pipeline.lua"
    at_least "$stages" "^generated, .*: $tried, [1-9][0-9]* runs"
    at_least $((stages - 1)) "^generated, .* [1-9][0-9]* translations"
    at_least 1 "^[1-9][0-9]* of [0-9]* cases are generated"
  '
done <<'END'
stlc 3
imp 2
systemf 3
END

promise 'so does the code generated for the other bundled languages' '
  "$helpers/write_matchers" "${LANGUAGES:-rest}" "$ROOT/specs" "${bundled[@]}" >matchers.c
  link_source matchers.c
  succeeds ./compare "$seed" $((rounds * 2)) "$ROOT/specs" "${bundled[@]}"
  for language in linear stlc.eta naturals.vectors "the target of tarski"; do
    at_least 1 "^generated, $language: $tried"
  done
'

small() {
  cat >small.lua <<'END'
local py = require "pyrosome"
local pairs = py.language "pairs" {
  py.sort "tree", py.term "leaf : tree", py.term "a b : tree |- fork a b : tree", py.term "a : tree |- flip a : tree",
  py.equation "flip_fork" "a b : tree |- flip (fork a b) = fork (flip b) (flip a)",
}
return py.compiler "mirror" { from = pairs, to = pairs, py.case "fork a b => fork b a" }
END
  "$helpers/write_matchers" every . small.lua >matchers.c
}

promise 'a fault in a generated matcher is noticed' '
  small
  sed -i "s/OFFSET_SHIFT) + 1\]/OFFSET_SHIFT) + 0]/" matchers.c
  link_source matchers.c
  must_fail 1 ./compare 1 4 . small.lua
  contains stdout "normal forms differ" "runs differ"
'

promise 'generated code that does not build the image of its case is not used' '
  small
  link_source matchers.c
  succeeds ./compare 1 4 . small.lua
  contains stdout "2 of 2 cases are generated"
  sed -i "s/args\[1\]/args[0]/" matchers.c
  link_source matchers.c
  succeeds ./compare 1 4 . small.lua
  contains stdout "1 of 2 cases are generated"
'

finish
