# For the tests of metaprograms, after tap.sh. `spec` writes standard input to spec.lua, from its line 2 on.

spec() {
  echo 'local py = require "pyrosome"; local sort, term, equation, context, case = py.sort, py.term, py.equation,' \
    'py.context, py.case; local written = require "written"' >spec.lua
  cat >>spec.lua
}

check_spec() { pyrosome check -I "$ROOT/tests/fixtures/metaprograms" "$@" spec.lua; }

# verifies: the spec on standard input does. What it gave to `written` is left in `stderr`, and the TAP in `stdout`.
verifies() {
  spec
  succeeds check_spec
}

# refuses TEXT...: the spec on standard input is malformed, and the error has each text.
refuses() {
  spec
  must_fail 2 check_spec --quiet
  contains stderr "$@"
}
