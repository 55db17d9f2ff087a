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
      holds stdout "$answer"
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
