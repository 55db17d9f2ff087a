#!/usr/bin/env bash
# The exact message and exit code for each mistake in a spec.
. "$(dirname "$0")/lib/tap.sh"

# refuses CODE TITLE, with the spec, a line `=>`, and all that `check --quiet` prints on standard input.
# The spec gets a first line that defines `py`, `nat` and `bool`.
refuses() {
  local code=$1 text
  text=$(cat)
  promise "$2" '
    cp "$ROOT"/tests/fixtures/small/{nat,bool}.lua .
    echo "local py, nat, bool = require \"pyrosome\", require \"nat\", require \"bool\"" >spec.lua
    printf "%s\n" "${text%%$'"'\n=>'"'*}" >>spec.lua
    must_fail "$code" pyrosome check --quiet spec.lua
    cat stdout stderr | sed "s,$ROOT/,," >output
    holds output "${text#*$'"'\n=>\n'"'}"
  '
}

