#!/usr/bin/env bash
# READ_BACK_COUNT and READ_BACK_SEED make a larger or another run.
. "$(dirname "$0")/lib/tap.sh"

# read_back COUNT FOLDER: no term comes back wrong, and no language is without terms.
read_back() {
  local files
  mapfile -t files < <(find "$2" -name '*.lua' | sort)
  succeeds "$BUILD/tests/helpers/read_back" "${READ_BACK_COUNT:-$1}" "${READ_BACK_SEED:-1}" "$ROOT/specs" "${files[@]}"
  lacks stdout 'no term of'
  contains stdout ' 0 wrong'
  (($(awk '{ print $3 }' stdout) > 1000))
}

promise 'random terms of every bundled language read back, in both syntaxes' 'read_back 15 "$ROOT/specs"'
promise 'so do those of a language with every kind of form' '
  read_back 1500 "$ROOT/tests/fixtures/syntax"
  contains stdout " 0 equal"
'
finish
