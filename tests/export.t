#!/usr/bin/env bash
# `pyrosome export --maude`: Maude accepts the modules, and finds the normal forms that --normalize does.
# needs: pipeline
. "$(dirname "$0")/lib/tap.sh"

promise 'a wrong call is refused' '
  must_fail 2 pyrosome export "$ROOT/specs/naturals/addition.lua"
  contains stderr --maude
  must_fail 2 pyrosome export --maude "$ROOT/specs/naturals/addition.lua" absent
  contains stderr "no language is named \`absent\`"
  must_fail 2 pyrosome export --maude "$ROOT/specs/naturals/addition.lua" --reduce absent.txt
  contains stderr absent.txt
  echo "n : natural |- plus n 1" >open.txt
  must_fail 2 pyrosome export --maude "$ROOT/specs/naturals/addition.lua" --reduce open.txt
  contains stderr "no metavariables"
'

promise 'a witness becomes a condition, and an equation that is left out is named' '
  succeeds pyrosome export --maude "$ROOT/specs/naturals/heaps.lua"
  contains stdout "if some!neq(k:natural, l:natural) = witness!" "*** left out: store_swap"
'

if ! command -v maude >/dev/null; then
  skip 'Maude finds the same normal forms' 'maude is not installed'
  finish
fi

run_maude() {
  succeeds maude -no-banner -no-wrap -no-prelude -batch "$1"
  equal "$(cat stderr)" ''
}

# reduced SPEC TERM: prints the result, and then the number of rewrites.
reduced() {
  echo "$2" >term.txt
  pyrosome export --maude "$1" --reduce term.txt >term.maude
  run_maude term.maude
  sed -n 's/^result [^:]*: //p' stdout
  sed -n 's/^rewrites: \([0-9]*\).*/\1/p' stdout
}

promise 'Maude reads the largest bundled languages without a warning' '
  for spec in {stlc,imp,systemf,linear}/pipeline closures/recursion dependent/sigma_codes naturals/vectors; do
    pyrosome export --maude "$ROOT/specs/$spec.lua" >module.maude
    run_maude module.maude
  done
'

# agree PIPELINE PROGRAM SORT: Maude takes the program to our normal form, and finds nothing to do in that.
agree() {
  local spec=$ROOT/specs/$1/pipeline.lua normal theirs ours
  normal=$("$1" --input prefix --prefix --stop-after 0 --normalize <<<"$2")
  theirs=$(reduced "$spec" "$2 : $3")
  ours=$(reduced "$spec" "$normal : $3")
  equal "$ours" "${theirs%$'\n'*}"$'\n'0
  ((${theirs#*$'\n'} > 0))
}

promise 'Maude finds the same normal forms' <<'END'
  agree stlc 'multiply (ret (nv 6)) (subtract (ret (nv 9)) (ret (nv 2)))' 'exp emp nat'
  agree stlc 'app (ret (lambda nat (x. ret (lambda nat (y. add (ret y) (add (ret x) (ret x))))))) (ret (nv 2))' \
    'exp emp (arrow nat nat)'
  agree stlc 'split (make_pair (ret true) (ret (nv 3))) (b n. if (ret b) (get (ret n)) (ret n))' 'exp emp nat'
  agree stlc 'ret (nv (load (store (store empty 1 5) 2 6) 1))' 'exp emp nat'
  agree imp 'seq (seq skip (assign 0 (add (num 2) (num 3)))) (cond (num 0) skip (assign 1 (var 0)))' cmd
END

promise 'names that mean something to Maude are kept apart' <<'END'
  cat >awkward.lua <<'LUA'
local py = require "pyrosome"
return py.language "awkward" {
  py.sort "sort", py.term "op : sort", py.term "a_b : sort", py.term "x' : sort |- if x' : sort",
  py.equation "eq" "is : sort |- if (if is) = is",
}
LUA
  equal "$(reduced awkward.lua 'if (if (if a_b))')" $'if-(a-b)\n1'
END

finish
