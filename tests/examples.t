#!/usr/bin/env bash
# The specs in tests/examples/ are part of the notation's contract. Those in accept/ verify. Those in reject/
# fail, and name every word of their `-- expect:` line.
. "$(dirname "$0")/lib/tap.sh"
EXAMPLES=$ROOT/tests/examples

for spec in "$EXAMPLES"/accept/*.lua; do
  promise "${spec##*/} verifies" '
    succeeds pyrosome check "$spec"
    contains stdout "ok 1 - "
    lacks stdout "not ok"
  '
done

for spec in "$EXAMPLES"/reject/*.lua; do
  promise "${spec##*/} is rejected" '
    status=0
    pyrosome check --quiet -I "$EXAMPLES/accept" "$spec" >output 2>&1 || status=$?
    ((status == 1 || status == 2))
    read -ra words < <(sed -n "s/^-- expect: //p" "$spec")
    contains output "${words[@]}"
  '
done

finish
