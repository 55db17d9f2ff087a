#!/usr/bin/env bash
# The bundled specs verify, and their translators give each program the same answer at every stage.
. "$(dirname "$0")/lib/tap.sh"

# prints_everywhere TRANSLATOR PASSES FILE ANSWER [OPTION...]: at each stage, with and without -O, run at once
# and also printed and read back.
prints_everywhere() {
  local translator=$BUILD/bin/$1 file=$3 answer=$4 stage optimize
  for stage in $(seq 0 "$2"); do
    for optimize in '' -O; do
      echo "stage $stage $optimize"
      succeeds "$translator" "${@:5}" --stop-after "$stage" $optimize --run "$file"
      holds stdout "$answer"
      succeeds "$translator" "${@:5}" --stop-after "$stage" $optimize -o translated "$file"
      succeeds "$translator" "${@:5}" --from "$stage" --stop-after "$stage" --run translated
      # Compiled code has locations where IMP has names.
      equal "$(sed 's/^[a-z0-9]* = //' stdout)" "$(sed 's/^[a-z0-9]* = //' <<<"$answer")"
    done
  done
}

promise 'every bundled spec verifies' '
  succeeds pyrosome check $(find "$ROOT/specs" -name "*.lua" | sort)
  lacks stdout "not ok"
  contains stdout "cps.functions: beta" "cps.eta: lambda_eta" "cps.state: set_eval" "cc.jumps: cont_eta" \
    "cc.split: split_eta" "imp_cc.loops: unroll" "naturals.vectors: append_cons"
'

promise 'no bundled compiler has a written proof' '
  grep -rlF py.compiler "$ROOT/specs" | grep -v /linear >compilers
  contains compilers cps/state.lua cc/jumps.lua imp_cc/loops.lua
  must_fail 1 grep -E "\b(proof|prove|lemma)\b *[\"({,=]" $(cat compilers)
'

promise 'the factorial of 6, written with fix, is 720' <<'END'
  echo 'app (ret (fix nat (f n.
    if0 (ret n) (ret (nv 1)) (multiply (ret n) (app (ret f) (subtract (ret n) (ret (nv 1)))))))) (ret (nv 6))' >program
  prints_everywhere stlc 2 program 720 --input prefix --prefix
END

promise 'a load sees the latest store to its own location, and 0 elsewhere' <<'END'
  echo 'let (set (ret (nv 1)) (ret (nv 5))) (a.
    let (set (ret (nv 2)) (ret (nv 30))) (b.
    let (set (ret (nv 1)) (add (get (ret (nv 1))) (ret (nv 7)))) (c.
    add (get (ret (nv 1))) (add (get (ret (nv 2))) (get (ret (nv 3)))))))' >program
  prints_everywhere stlc 2 program 42 --input prefix --prefix
END

promise 'an IMP loop sums 1 to 10' <<'END'
  echo 'seq (assign 1 (num 10))
    (while (var 1) (seq (assign 0 (add (var 0) (var 1))) (assign 1 (subtract (var 1) (num 1)))))' >program
  prints_everywhere imp 1 program $'0 = 55\n1 = 0' --input prefix --prefix
END

# An example is named after its translator, and says in its comments what it prints.
for example in "$ROOT"/examples/*.*; do
  promise "examples/${example##*/} prints its answer at every stage" '
    translator=${example##*.} passes=1
    while "$BUILD/bin/$translator" --stop-after $((passes + 1)) -o next "$example"; do passes=$((passes + 1)); done
    answer=$(sed -n "s/^-- Prints: //p" "$example")
    test -n "$answer"
    prints_everywhere "$translator" "$passes" "$example" "$answer"
  '
done

promise 'a compiled IMP program and a compiled functional one link, and share the heap' '
  for optimize in "" -O; do
    imp $optimize "$ROOT/examples/sum.imp" -o command
    stlc $optimize "$ROOT/examples/linking/fifth.stlc" -o expression
    succeeds stlc --from 2 --fill command=command --fill expression=expression --run \
      "$ROOT/examples/linking/glue.closures"
    holds stdout 11
  done
'

# commutes TRANSLATOR STAGE ANSWER NAME...: filling the program `open` and then compiling gives the very term that
# compiling the parts and then filling gives.
commutes() {
  local translate=("$1" --input prefix --prefix --stop-after "$2") before=() after=() name
  for name in "${@:4}"; do
    "${translate[@]}" --any-sort "$name" -o "$name.out"
    before+=(--fill "$name=$name") after+=(--fill "$name=$name.out")
  done
  "${translate[@]}" open -o open.out
  "${translate[@]}" "${before[@]}" open >filled_first
  "${translate[@]}" --from "$2" "${after[@]}" open.out >compiled_first
  contains open.out '|-'
  diff <(lua5.4 "$ROOT/tests/lib/nameless.lua" <filled_first) <(lua5.4 "$ROOT/tests/lib/nameless.lua" <compiled_first)
  succeeds "${translate[@]}" --from "$2" --run compiled_first
  holds stdout "$3"
}

promise 'compiling commutes with filling, under binders and with effects' <<'END'
  echo 'f : val emp (arrow nat nat), e : exp (ext emp nat) nat |-
    let (app (ret f) (ret (nv 3))) (x. add e{x} (get (ret (nv 0))))' >open
  echo 'lambda nat (x. let (set (ret (nv 0)) (ret x)) (u. add (ret x) (ret x))) : val emp (arrow nat nat)' >f
  echo 'y. multiply (ret y) (ret y) : exp (ext emp nat) nat' >e
  commutes stlc 1 39 f e
  commutes stlc 2 39 f e
  echo 'a : aexp, c : cmd |- seq (assign 0 a) (while (var 0) c)' >open
  echo 'add (num 1) (num 2) : aexp' >a
  echo 'seq (assign 0 (subtract (var 0) (num 1))) (assign 1 (add (var 1) (num 2))) : cmd' >c
  commutes imp 1 $'0 = 0\n1 = 6' a c
END

promise 'a compiler that sends all of stlc to unit verifies, and only `distinct` refuses it' <<'END'
  cat >trivial.lua <<'LUA'
local py = require "pyrosome"
local function all_to_unit(compiler)
  local point = compiler.target:phrase "tt : val emp unit"
  for _, rule in ipairs(compiler.rules) do
    if rule.kind == "sort" then compiler:add { rule = rule, image = point.sort } end
    if rule.kind == "term" then compiler:add { rule = rule, image = point.left } end
  end
end
local trivial = py.compiler "trivial" { from = require "stlc.language", to = require "closures.tuples", all_to_unit }
py.pipeline "trivial" { passes = { trivial }, program = "exp emp A", distinct = { "ret (nv 0)", "ret (nv 1)" } }
LUA
  must_fail 1 pyrosome check trivial.lua
  contains stdout 'trivial: beta' 'trivial: set_eval'
  equal "$(sed -n 's/^not ok [0-9]* - //p' stdout)" 'trivial: distinct'
END

promise 'booleans compile to 1 and 0' '
  echo "ret true" | succeeds "$BUILD/bin/stlc" --input prefix --run
  holds stdout 1
  echo "ret false" | succeeds "$BUILD/bin/stlc" --input prefix --run
  holds stdout 0
'

promise 'two extensions that were written apart join with no new obligation' '
  cd "$ROOT/tests/fixtures/extensions"
  pyrosome check successor.lua negation.lua >"$OLDPWD/apart"
  pyrosome check joined.lua >"$OLDPWD/joined"
  cd "$OLDPWD"
  contains joined "cps_successor: next_eval" "cps_negation: not_true"
  lacks joined cps_both
  diff <(sed -n "s/^ok [0-9]* - //p" apart | sort -u) <(sed -n "s/^ok [0-9]* - //p" joined | grep -v "^joined" | sort -u)
'

finish
