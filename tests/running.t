#!/usr/bin/env bash
# --run and --normalize, on the bundled pipelines and on a language that the machine was not written for.
# needs: pipeline
. "$(dirname "$0")/lib/tap.sh"

# gives RESULT PROGRAM TRANSLATOR [OPTION...]
gives() {
  succeeds "${@:3}" <<<"$2"
  holds stdout "$1"
}

# stops MESSAGE PROGRAM TRANSLATOR [OPTION...]
stops() {
  must_fail 1 "${@:3}" <<<"$2"
  contains stderr "$1"
  equal "$(cat stdout)" ''
}

promise 'a recursive program with effects runs at each stage, from each stage before it' <<'END'
  program='let f = fix f (n : nat) -> if0 n then !0 else let _ = 0 := !0 + n in f (n - 1) in f 100'
  for from in 0 1 2; do
    translated=$(stlc --stop-after $from <<<"$program")
    for ((stage = from; stage <= 2; stage++)); do
      gives 5050 "$translated" stlc --from $from --stop-after $stage --run
    done
  done
END

promise 'nested loops run at each stage, and the heap is shown in order by name' <<'END'
  program='s := 0; i := 30; while i do j := i; while j do s := s + 2; j := j - 1 end; i := i - 1 end'
  for stage in 0 1; do gives $'s = 930\ni = 0\nj = 0' "$program" imp --stop-after $stage --run; done
  gives $'0 = 930\n1 = 0\n2 = 0' "$(imp <<<"$program")" imp --from 1 --run
END

promise 'a result that is no number is shown as a term, without its code' <<'END'
  gives 'pair (nv 1) (pair true <lambda>)' '(1, (true, fun (x : nat) -> x))' stlc --stop-after 0 --run
  gives 'pair (nv 1) (pair (nv 1) <closure>)' '(1, (true, fun (x : nat) -> x))' stlc --run
END

endless='let f = fix f (n : nat) -> if0 n then f n else 1 in'

promise 'out of fuel and stuck are told apart at each stage' <<'END'
  for stage in 0 1 2; do
    stops 'out of fuel after 5000 steps' "$endless f 0" stlc --stop-after $stage --run --fuel 5000
    lacks stderr stuck
    stops 'is stuck' 'e : exp emp nat |- add (ret (nv 1)) e' stlc --input prefix --stop-after $stage --run
    lacks stderr fuel
  done
  for stage in 0 1; do stops 'out of fuel' 'while 1 do skip end' imp --stop-after $stage --run --fuel 5000; done
  stops 'out of fuel' "$endless f 0" stlc --stop-after 0 --normalize --fuel 5000
END

promise 'a branch that is not taken, or a function that is not called, is not run' <<'END'
  for stage in 0 1 2; do
    gives 7 "$endless let g = fun (x : nat) -> f 0 in if true then 7 else f 0" stlc --stop-after $stage --run
  done
END

promise 'an argument is run even if it is not used' <<'END'
  for stage in 0 1 2; do
    stops 'out of fuel' "$endless (fun (x : nat) -> 7) (f 0)" stlc --stop-after $stage --run --fuel 5000
  done
END

promise 'recursion 50,000 deep, with an effect at each level, needs little C stack and linear fuel' <<'END'
  program='let f = fix f (n : nat) -> if0 n then 0 else (let _ = 0 := n in 1) + f (n - 1) in f (500 * 100)'
  ulimit -s 1024
  for stage in 0 1 2; do gives 50000 "$program" stlc --stop-after $stage --run --fuel 100000000; done
END

# Each iteration allocates kilobytes.
promise 'garbage is reclaimed: a loop of 100,000 iterations runs in 20 MB of address space' <<'END'
  functional='let f = fix f (n : nat) -> if0 n then !0 else let _ = 0 := !0 + 2 in f (n - 1) in f (1000 * 100)'
  imperative='i := 100; while i do j := 1000; while j do s := s + 2; j := j - 1 end; i := i - 1 end'
  sanitized || ulimit -v 20000
  for stage in 0 1 2; do gives 200000 "$functional" stlc --stop-after $stage --run; done
  for stage in 0 1; do gives $'i = 0\nj = 0\ns = 200000' "$imperative" imp --stop-after $stage --run; done
END

promise 'a number may be 4,000,000,000,000,000,000, and no more' <<'END'
  largest='4 * 1000 * 1000 * 1000 * 1000 * 1000 * 1000'
  for stage in 0 2; do
    gives 4000000000000000000 "$largest" stlc --stop-after $stage --run
    for more in '+ 1' '* 5'; do
      stops 'limit of 4,000,000,000,000,000,000' "$largest $more" stlc --stop-after $stage --run
    done
  done
END

promise 'a normal form reads back, and is its own normal form' <<'END'
  program='(fun (f : nat -> nat) -> fun (y : nat) -> f (f y)) (fun (x : nat) -> 2 * 3 + x)'
  for stage in 0 1 2; do
    normal=$(stlc --stop-after $stage --normalize <<<"$program")
    [[ $normal == *6* && $normal != *3* ]]
    gives "$normal" "$normal" stlc --from $stage --stop-after $stage --normalize
  done
END

mkdir "$SCRATCH/own"
cp -r "$ROOT/tests/fixtures/running" "$SCRATCH/own/specs"
(cd "$SCRATCH/own" && make_specs >log 2>&1) || cat "$SCRATCH/own/log" >&2
PATH=$SCRATCH/own/out/bin:$PATH

promise 'an exception leaves its contexts, and keeps what was logged' <<'END'
  gives '3 after: 1 2' 'add (log (num 1)) (log (num 2))' raising --stop-after 0 --run
  gives 'raised after: 1' 'add (log (num 1)) (add raise (log (num 2)))' raising --stop-after 0 --run
  gives 'raised after:' 'add raise forever' raising --stop-after 0 --run
  stops 'out of fuel' 'add forever raise' raising --stop-after 0 --run --fuel 1000
  stops $'not a result\nstate (entry quiet 1) (add (num 1) wrong)' 'add (log (num 1)) wrong' raising --stop-after 0 --run
END

promise "a pipeline's declaration for a stage takes the place of the language's" <<'END'
  gives 'got 3' 'add (num 1) (num 2)' raising --run
END

promise 'with no declaration, the result is printed as a term, and an endless part is not evaluated' <<'END'
  gives 'fork (fork leaf leaf) (fork leaf leaf)' 'double 2 leaf' trees --run
  gives 'leaf' 'left (fork leaf endless)' trees --run
END

promise 'a numeral within a normal form may not pass the limit on those that are read' <<'END'
  stops 'limit of 10,000,000' '4000 * 4000' stlc --stop-after 0 --normalize
END

promise 'a result may not be longer than 256 MiB' <<'END'
  stops 'limit of 256 MiB' 'double 40 wide' trees --run
END

if [[ ${HUGE-} ]]; then
  promise 'the term in hand may not pass 1 GiB' <<'END'
    for stage in 0 1; do
      stops 'limit of 1 GiB' 'let f = fix f (n : nat) -> 1 + f n in f 0' stlc --stop-after $stage --run
    done
END
else
  skip 'the term in hand may not pass 1 GiB' 'it takes 3 GB; HUGE=1 runs it'
fi

while IFS='|' read -r message field; do
  promise "a mistake in \`run\`: $message" '
    printf "%s\n" "local py = require \"pyrosome\"" \
      "py.language \"a\" { extends = { require \"naturals.numerals\" }, run = { $field } }" >spec.lua
    must_fail 2 pyrosome check spec.lua
    contains stderr spec.lua:2: "$message"
  '
done <<'END'
has no part `strat`|strat = "zero"
must use its last premise|start = "zero"
needs a term|start = "natural"
a pattern and a template|show = { { "zero" } }
not a metavariable of its pattern|show = { { "zero", "{n}" } }
only a pipeline's|stage = 1
END

finish
