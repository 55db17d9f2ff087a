#!/usr/bin/env bash
# The systemf translator, and what it shares with stlc.
# needs: pipeline
. "$(dirname "$0")/lib/tap.sh"

# prints ANSWER [OPTION...]: the program on standard input does, at every stage, with and without -O.
prints() {
  local answer=$1 stage optimize
  shift
  cat >program
  for stage in 0 1 2; do
    for optimize in '' -O; do
      succeeds systemf "$@" --run --stop-after $stage $optimize program
      holds stdout "$answer"
    done
  done
}

promise 'the polymorphic identity gives its argument back' <<'END'
prints 7 --input prefix <<<'app (inst (ret (Lam (ret (lambda ty_hd (x. ret x))))) nat) (ret (nv 7))'
END

promise 'a type abstraction may use an outer variable and the heap' <<'END'
prints 12 --input prefix <<'PROGRAM'
let (ret (nv 6)) (n.
let (ret (Lam (X. set (ret (nv 0)) (add (get (ret (nv 0))) (ret n))))) (f.
let (inst (ret f) nat) (a. let (inst (ret f) bool) (b. get (ret (nv 0))))))
PROGRAM
END

promise 'a type variable means the innermost binder of its name' <<'END'
prints 4 <<<'let (p, q) = (fun [X] -> fun (a : X) -> fun [X] -> fun (b : X) -> (a, b)) [bool] true [nat] 4 in if p then q else 0'
echo 'fun [X] -> fun (a : X) -> fun [X] -> (fun (b : X) -> b) a' >program
must_fail 1 systemf --check program
END

promise 'a hidden type neither escapes nor shows what it is' <<'END'
for body in 'x' 'x + 1'; do
  echo "let [X, x] = pack [nat, 1] as exists Y. Y in $body" >program
  must_fail 1 systemf --check program
  contains stderr program:1:
done
echo 'fun (x : X) -> x' >program
must_fail 1 systemf --check program
contains stderr program:1:10: '`X`'
END

promise 'every stage of a polymorphic program reads back, in either notation, and runs' <<'END'
for example in "$ROOT"/examples/*.systemf; do
  for stage in 0 1 2; do
    systemf --stop-after $stage -o concrete "$example"
    systemf --stop-after $stage --prefix -O -o prefix "$example"
    answer=$(sed -n 's/^-- Prints: //p' "$example")
    equal "$(systemf --from $stage --run concrete)" "$answer"
    equal "$(systemf --from $stage --input prefix --run prefix)" "$answer"
  done
done
END

promise 'every stlc example is a systemf program, with the same answer' <<'END'
for example in "$ROOT"/examples/*.stlc; do
  equal "$(systemf --run "$example")" "$(stlc --run "$example")"
done
END

promise 'an extension named in the list of stlc reaches systemf, with type substitution' <<'END'
mkdir stlc
cat >twice.lua <<'LUA'
local py = require "pyrosome"
local language = py.language "twice" { extends = { require "stlc.let" }, substitution = true,
  py.term "e : exp G A |- twice e : exp G A",
  py.equation "twice_unfold" "e : exp G A |- twice e = let e (x. e)" }
return { language = language, cps = py.compiler "cps_twice" { extends = { require "cps.let" }, from = language,
  py.case "twice e => k. e{cont _ (x. e{k})}" } }
LUA
sed 's/^return {$/return { require "twice",/' "$ROOT/specs/stlc/extensions.lua" >stlc/extensions.lua
succeeds pyrosome check -I . "$ROOT/specs/systemf/pipeline.lua"
contains stdout '- polymorphic.cps_twice: twice_unfold' '- polymorphic.cps_twice: exp_ty_subst/twice'
END

finish
