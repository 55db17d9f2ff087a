#!/usr/bin/env bash
# `-O` clears away redexes, copies nothing large, always ends, and takes the equations that a spec chooses.
# needs: pipeline
. "$(dirname "$0")/lib/tap.sh"

# chain COUNT FIRST STEP LAST: a program of COUNT steps. In STEP, `NEW` and `OLD` stand for this number and the last.
chain() {
  echo "$2"
  for ((i = 1; i <= $1; i++)); do
    local step=${3//NEW/$i}
    echo "${step//OLD/$((i - 1))}"
  done
  echo "${4//OLD/$1}"
}

# grows_linearly TRANSLATOR FIRST STEP LAST: twice the steps give at most 2.5 times the words.
grows_linearly() {
  local count sizes=()
  for count in 60 120; do
    chain "$count" "${@:2}" >program
    succeeds "$1" -O -o output program
    sizes+=("$(wc -w <output)")
  done
  ((sizes[1] * 2 <= sizes[0] * 5)) || fail "sizes: ${sizes[*]}"
}

promise 'the administrative redexes and substitutions of CPS are gone' <<'END'
  echo 'fun (f : nat -> nat) -> f (f 1 + 2)' >program
  succeeds stlc --stop-after 1 -O program
  equal "$(xargs <stdout)" \
    'k. k (cont (x : ~(nat * ~nat) * ~nat) -> let (f, k1) = x in f (1, cont (x1 : nat) -> f (x1 + 2, k1)))'
END

promise 'so are those of a long program, at every stage' <<'END'
  chain 300 'let x0 = !0 in' 'let xNEW = !xOLD in' 'xOLD' >program
  for stage in 0 1 2; do
    succeeds stlc --stop-after $stage -O --prefix program
    lacks stdout 'jmp (cont' 'jmp (closure'
    ((stage == 2)) || lacks stdout blk_subst exp_subst
  done
END

promise 'a closed program with no recursion is worked out' <<'END'
  echo 'let twice = fun (f : nat -> nat) -> fun (x : nat) -> f (f x) in twice (twice (fun (n : nat) -> n * 2)) 3' >program
  succeeds stlc --stop-after 0 -O program
  holds stdout 48
  succeeds systemf --stop-after 0 -O "$ROOT/examples/church.systemf"
  holds stdout 29
END

promise 'recursion is not unfolded, so a program that spins is optimized too' <<'END'
  echo '(fix f (n : nat) -> 1 + f (n + (1 + 1))) 0' >program
  succeeds stlc --stop-after 0 -O program
  holds stdout '(fix f (n : nat) -> 1 + f (n + 2)) 0'
  succeeds stlc -O program
END

promise 'a continuation that two branches need is not copied' <<'END'
  grows_linearly stlc 'fun (x0 : nat) ->' 'let xNEW = if0 !xOLD then 1 else xOLD + 2 in' 'xOLD'
  grows_linearly imp 'x := 1;' 'if x then y := y + NEW else x := 2 end;' 'y := x'
END

promise 'nor is a sum, a pair or a function that is used twice' <<'END'
  grows_linearly stlc 'fun (x0 : nat) ->' 'let xNEW = xOLD + xOLD in' 'xOLD'
  grows_linearly stlc 'fun (x0 : nat) ->' 'let xNEW = (let (a, b) = (xOLD, xOLD) in a * b) in' 'xOLD'
  grows_linearly systemf 'fun (f0 : nat -> nat) ->' 'let fNEW = fun (y : nat) -> fOLD (fOLD y) in' 'fOLD 1'
END

promise 'a huge number is not worked out, and the rest still is' <<'END'
  chain 40 'let x0 = 2 in' 'let xNEW = xOLD * xOLD in' '(xOLD, (fun (y : nat) -> y + 1) 2)' >program
  succeeds stlc --stop-after 0 -O program
  contains stdout ', 3)'
  test "$(wc -c <stdout)" -lt 5000
END

promise 'variables keep their names' <<'END'
  echo 'fun (both : nat * nat) -> let (a, b) = both in a * b' >program
  succeeds stlc --stop-after 1 -O program
  contains stdout 'let (a, b) = both in'
END

promise 'an open program keeps its metavariables' <<'END'
  echo 'e : exp (ext emp nat) nat |- app (ret (lambda nat (x. e{x}))) (add (ret (nv 1)) (ret (nv 2)))' >program
  succeeds stlc --input prefix --prefix --stop-after 0 -O program
  contains stdout '|- exp_subst (snoc forget (nv 3)) e'
END

promise 'with too little fuel it does less, and the answer is the same' <<'END'
  for fuel in 1 30 300 3000; do
    succeeds stlc -O --fuel $fuel -o output "$ROOT/examples/gcd.stlc"
    succeeds stlc --from 2 --run output
    holds stdout 21
  done
END

promise 'a spec chooses the equations, and self-application ends' <<'END'
  mkdir specs
  cat >specs/choices.lua <<'LUA'
local py = require "pyrosome"
local base = py.language "base" {
  extends = { require "core.expressions" },
  substitution = true,
  py.term "any : ty", py.term "a : val G any", py.term "b : val G any",
  py.term "e : exp (ext G any) any |- lam e : val G any",
  py.term "f v : val G any |- call f v : exp G any",
  py.term "v : val G any |- flip v : val G any",
  py.term "v : val G any |- same v : val G any",
  py.term "v : val G any |- loop v : val G any",
  py.term "v w : val G any |- pick v w : val G any",
  py.equation "beta" "e : exp (ext G any) any, v : val G any |- call (lam e) v = e{v}",
  py.equation "flip_a" "flip a = b : val G any",
  py.equation "same_is" "v : val G any |- same v = v",
  py.equation "pick_b" "v : val G any |- pick b v = b",
  py.equation "unfold" "v : val G any |- flip (loop v) = pick v (loop v)",
}
for name, choice in pairs {
  plain = {}, only = { only = { "flip_a" } }, except = { except = { "flip_a" } }, also = { also = { "unfold" } },
} do
  local language = py.language(name) { extends = { base }, optimize = choice }
  py.pipeline(name) { passes = { py.compiler(name) { from = language, to = language } }, program = "exp emp any" }
end
LUA
  succeeds make_specs SPEC_FLAGS="-I $ROOT/specs"
  echo 'call (flip a) (pick (same a) (flip (loop b)))' >program
  for name in plain only except also; do out/bin/$name -O program; done >outputs
  holds outputs <<'TEXT'
call b (pick a (flip (loop b)))
call b (pick (same a) (flip (loop b)))
call (flip a) (pick a (flip (loop b)))
call b (pick a b)
TEXT
  echo 'call (lam (x. call x x)) (lam (x. call x x))' >program
  succeeds out/bin/plain -O program
  holds stdout "$(cat program)"
END

finish
