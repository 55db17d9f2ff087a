#!/usr/bin/env bash
# Linear calculi: named variables, generated equations, canonical wirings, and the translator.
# needs: pipeline
. "$(dirname "$0")/lib/tap.sh"

# lemma TEXT: writes a spec that states it of the linear lambda calculus.
lemma() { printf 'local py = require "pyrosome"\npy.language "test" { extends = { require "linear.language" }, py.lemma "claim" [[\n%s]] }\n' "$1" >spec.lua; }

promise 'variables may be used in another order than they are bound, and the output reads back' <<'END'
echo 'ret (lambda nat (n. ret (lambda (lolli nat bool) (f. app (ret f) (ret n)))))' >program
linear --input prefix --prefix program -o output
contains output '(n x' '(f x'
lacks output exch hd
succeeds linear --from 1 --input prefix --check output
holds stdout 'blk (lone (~ ~(nat * ~ ~(~(nat * ~bool) * ~bool))))'
echo '(fun (n : nat) -> fun (m : nat) -> (m, n)) 1 2' | linear | linear --from 1 --run >answer
holds answer 'k. k (2, 1)'
END

promise 'a variable that is used twice, or never, is named' <<'END'
echo 'fun (count : nat) -> (count, count)' >program
must_fail 1 linear program
contains stderr 'program:1:30: error: `count` is used twice' 'first use is at program:1:23'
echo 'let (kept, lost) = (1, 2) in kept' >program
must_fail 1 linear program
contains stderr 'program:1:12: error: `lost` is never used'
END

promise 'branches must use the same variables' <<'END'
echo 'fun (n : nat) -> if true then n else 0' >program
must_fail 1 linear program
contains stderr 'program:1:38: error: `n` is never used here'
echo 'fun (n : nat) -> if true then 0 else n' >program
must_fail 1 linear program
contains stderr 'program:1:38: error: `n` cannot be used here'
END

promise 'a metavariable that is used twice, or never, is refused' <<'END'
lemma 'f : exp G (lolli A A), e : exp H A |- app f e = app f (app f e)'
must_fail 1 pyrosome check spec.lua
contains stderr 'this uses `G`, which is used twice'
lemma 'f : exp G (lolli A A), e : exp H A |- app f e = e'
must_fail 1 pyrosome check spec.lua
contains stderr 'spec.lua:3:49: error: this never uses `G`'
END

promise 'a name is out of reach under an explicit substitution' <<'END'
lemma 'lambda nat (x. exp_subst id (ret x)) = lambda nat (x. ret x)'
must_fail 1 pyrosome check spec.lua
contains stderr '`x` is out of reach'
END

promise 'a substitution goes through a former in one piece for each part of its context' <<'END'
succeeds pyrosome show "$ROOT/specs/linear/language.lua" exp_subst/let_pair
contains stdout 'exp_subst (par g h) (let_pair e body)' 'let_pair (exp_subst h e) (exp_subst (par (par g id) id) body)'
END

promise 'two wirings are proved equal exactly if they are the same permutation' <<'END'
must_fail 1 pyrosome check "$ROOT/tests/fixtures/linear/wirings.lua"
equal "$(grep -c '^ok .*: same' stdout) $(grep -c '^not ok .*: other' stdout)" '121 5'
equal "$(grep -c '^not ok' stdout)" 5
END

promise 'variables of one type are not confused, and a failure is shown with names' <<'END'
swapped='lambda nat (x. ret (lambda nat (y. let_pair (ret (pair y x)) (a b. ret (pair a b)))))'
lemma "$swapped = lambda nat (x. ret (lambda nat (y. ret (pair y x))))"
succeeds pyrosome check spec.lua
lemma "$swapped = lambda nat (x. ret (lambda nat (y. ret (pair x y))))"
must_fail 1 pyrosome check spec.lua
contains stdout 'ret (pair x1 x)' 'ret (pair x x1)'
END

promise 'a calculus may have any names' <<'END'
mkdir renamed renamed_cps
for file in "$ROOT"/specs/linear{,_cps}/*.lua; do
  sed -E 's/"linear/"renamed/g; s/\bconc\b/join/g; s/\bpar\b/both/g; s/\bexch\b/flip/g; s/\blone\b/one/g; s/\bvsub\b/put/g
    s/\bcmp\b/then_/g; s/(equation|lemma) "/&law of /' "$file" >"renamed${file##*/specs/linear}"
done
succeeds pyrosome check --quiet -I . renamed/pipeline.lua
END

promise 'a calculus and its pass may be given a parameter' <<'END'
cat >spec.lua <<'SPEC'
local py = require "pyrosome"
local regional = py.parameterization "regional" {
  from = require "linear.values",
  extends = py.language "regions" { py.sort "region" },
  parameter = "R : region",
  formers = { "env", "ty" },
}
regional(require "linear_cps.pass")
py.language "test" {
  extends = { regional(require "linear.language") },
  py.lemma "swap" [[
    a : val R G A, b : val R H B
    |- let_pair (ret (pair a b)) (x y. app (ret (lambda unit (u. let_unit (ret u) (ret (pair y x))))) (ret tt))
     = ret (pair b a)
  ]],
}
SPEC
succeeds pyrosome check --quiet spec.lua
END

promise 'a run of conditionals is printed in linear size, and reads back' <<'END'
{ printf 'let b = true in '; printf 'let b = if b then false else true in %.0s' {1..40}; echo b; } >program
linear program -o output
(($(wc -c <output) < 20000))
succeeds linear --from 1 --check output
END

promise 'an open program keeps its metavariables, and reads back' <<'END'
echo 'e : exp emp nat |- let x = e in fun (y : bool) -> (y, x)' | linear >output
contains output 'k. blk_subst [cont (x : nat) ->' 'k1 (y, x))] e'
succeeds linear --from 1 --check output
echo 'G : env, e : exp G nat |- exp_subst id e : exp G nat' >program
succeeds linear --input prefix --any-sort --prefix program -o output
succeeds linear --from 1 --input prefix --any-sort --check output
END

promise 'a context that is too wide is past a limit' <<'END'
{ printf 'x%d ' {1..4100}; printf '. ret tt : exp '; printf '(conc (lone nat) %.0s' {1..4100}; printf emp; printf ')%.0s' {1..4100}; echo ' unit'; } >program
must_fail 1 linear --input prefix --any-sort program
contains stderr 'past the limit of 4,096 variables in one linear context'
END

promise 'a program 5,000 deep is translated, and is past the limit for normalizing' <<'END'
{ printf 'let x = 1 in '; printf 'let x = x in %.0s' {1..5000}; echo x; } >program
linear program -o output
succeeds linear --from 1 --check output
succeeds linear -O program
must_fail 1 linear --normalize program
contains stderr 'past the limits for normalizing a linear program'
END

finish
