#!/usr/bin/env bash
# The folders depend on one another only as docs/architecture.md says.
. "$(dirname "$0")/lib/tap.sh"

layers() { sed -nE 's/^\| `((runtime|gen)(\/[a-z]+)?)` \|.*/\1/p' "$ROOT/docs/architecture.md"; }

# upward FOLDER...: each #include below the current folder that names a folder later in this list.
upward() {
  local folder later=" $* " other
  for folder in "$@"; do
    later=${later#" $folder"}
    for other in $later; do
      grep -sHE "^#include \"${other#runtime/}/[a-z_]+\.h\"" "$folder"/*.{c,h,in} || true
    done
  done
}

promise 'the page lists every folder of C' '
  equal "$(layers | sort)" "$(cd "$ROOT" && find runtime gen -name "*.c" -printf "%h\n" | sort -u)"
'

promise 'a folder includes only those before it' '
  equal "$(cd "$ROOT" && upward $(layers))" ""
'

promise 'another order is found out' '
  (cd "$ROOT" && upward runtime/prove runtime/rewrite) >found
  contains found runtime/prove/ "#include \"rewrite/"
'

finish
