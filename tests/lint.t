#!/usr/bin/env bash
# `pyrosome lint`: it finds a collapse and exits 1, and it warns of doubtful rules and exits 0.
. "$(dirname "$0")/lib/tap.sh"
HEAP=$ROOT/tests/examples/accept/collapsing_heap.lua

# spec ITEMS: a language `mine` with these items, in spec.lua.
spec() {
  printf '%s\n' 'local py = require "pyrosome"' 'local sort, term, equation = py.sort, py.term, py.equation' \
    'local mine = py.language "mine" {' "$1" '}' "${2-}" 'return mine' >spec.lua
}
NATURALS='numerals = { "zero", "succ" }, sort "N", term "zero : N", term "n : N |- succ n : N",'

promise 'a swap law with the wrong premise collapses the numerals' <<'END'
  grep -v '"collapse"' "$HEAP" >heap.lua
  must_fail 1 pyrosome lint heap.lua
  contains stderr 'heap.lua:11:26: error: `collapsing_heap` collapses: 1 = 0'
  contains stdout '
    1
  = { load_hit, right to left }
    load (store (store empty 0 0) 0 1) 0
  = { store_swap }
    load (store (store empty 0 1) 0 0) 0
  = { load_hit }
    0
'
END

promise 'with the premise corrected it does not' <<'END'
  grep -v '"collapse"' "$HEAP" | sed 's/p : neq m n/p : neq k l/' >heap.lua
  succeeds pyrosome lint heap.lua
  contains stdout 'no collapse found'
END

promise 'no bundled spec collapses' <<'END'
  succeeds pyrosome lint "$ROOT/specs"
  contains stdout 'no collapse found'
  lacks stdout 'no substitution equation' 'follows from earlier rules' 'no evaluation context' 'is a metavariable'
END

promise 'two rules that disagree collapse the numerals' <<'END'
  spec "$NATURALS"' term "m n : N |- power m n : N",
    equation "of_zero" "n : N |- power 0 n = 0", equation "to_zero" "m : N |- power m 0 = 1",'
  must_fail 1 pyrosome lint spec.lua
  contains stdout 'power 0 0' of_zero to_zero
END

promise 'a collapse that arises only where two extensions meet is found' <<'END'
  spec "$NATURALS"' term "pick : N",' '
    local one = py.language "one" { extends = { mine }, equation "is_one" "pick = 1" }
    local two = py.language "two" { extends = { mine }, equation "is_two" "pick = 2" }
    py.language "both" { extends = { one, two } }'
  must_fail 1 pyrosome lint spec.lua
  contains stderr '`both` collapses'
  lacks stderr '`one` collapses' '`two` collapses'
END

promise 'programs that a pipeline declares distinct must stay apart' <<'END'
  spec 'sort "B", term "yes : B", term "no : B", term "a b : B |- either a b : B",
    equation "left" "a b : B |- either a b = a", equation "commutes" "a b : B |- either a b = either b a",' '
    py.pipeline "copy" { passes = { py.compiler "copy" { from = mine, to = mine } }, program = "B",
      distinct = { { "yes", "no" } } }'
  must_fail 1 pyrosome lint spec.lua
  contains stderr '`mine` collapses' yes no
END

promise 'a sort that holds numerals must not have just one term' <<'END'
  spec "$NATURALS"' sort "box", term "n : N |- wrap n : box", term "a b : box |- join a b : box",
    equation "left" "a b : box |- join a b = a", equation "right" "a b : box |- join a b = b",'
  must_fail 1 pyrosome lint spec.lua
  contains stderr '`mine` collapses'
END

promise 'rules that loop together get a warning' <<'END'
  spec 'sort "T", term "x : T |- f x : T", term "x : T |- g x : T", term "x : T |- h x : T",
    equation "there" "x : T |- f x = g (h x)", equation "back" "x : T |- g x = f x",'
  succeeds pyrosome lint spec.lua
  contains stdout 'warning: `back` loops' '`there`'
END

promise 'a critical pair that does not join gets a warning, which `allow` silences' <<'END'
  rules='sort "T", term "x : T |- f x : T", term "x : T |- g x : T", equation "twice" "x : T |- f (f x) = g x",'
  spec "$rules"
  succeeds pyrosome lint spec.lua
  contains stdout 'a critical pair of `twice` and `twice` does not join' 'both rewrite: f (f (f x))' '1 warning'
  spec "$rules"' lint = { allow = { "twice" } },'
  succeeds pyrosome lint spec.lua
  holds stdout '1 language, 0 warnings, no collapse found'
END

promise 'a former with no substitution equation gets a warning' <<'END'
  rules='extends = { require "core.expressions" }, term "e : exp G A |- again e : exp G A",'
  spec "$rules"
  succeeds pyrosome lint -I "$ROOT/specs" spec.lua
  contains stdout 'spec.lua:4:' '`again` has no substitution equation'
  spec "$rules substitution = true,"
  succeeds pyrosome lint -I "$ROOT/specs" spec.lua
  contains stdout ' 0 warnings'
END

promise 'an operand that must be a value, and has no evaluation context, gets a warning' <<'END'
  rules='extends = { require "stlc.booleans" }, substitution = true,
    term "a b : exp G bool |- same a b : exp G bool",
    equation "same_eval" "v : val G bool |- same (ret v) (ret true) = ret v",'
  spec "$rules"
  succeeds pyrosome lint spec.lua
  contains stdout 'spec.lua:5:' '`same` has no evaluation context for `a`, which `same_eval` needs as a value'
  rules+=' py.context "same_left" "same E b",'
  spec "$rules"
  succeeds pyrosome lint spec.lua
  contains stdout '`same` has no evaluation context for `b`'
  spec "$rules"' py.context "same_right" "same v E",'
  succeeds pyrosome lint spec.lua
  lacks stdout 'no evaluation context'
END

promise 'a law about a branch asks for no evaluation context' <<'END'
  spec 'extends = { require "stlc.booleans" }, equation "itself" "c : exp G bool |- if c (ret true) (ret false) = c",'
  succeeds pyrosome lint spec.lua
  lacks stdout 'no evaluation context'
END

promise 'a former written with a capital gets a warning' <<'END'
  spec 'sort "ty", term "int : ty", sort "A : ty |- expr A", term "a : expr Int |- negate a : expr int",'
  succeeds pyrosome lint spec.lua
  contains stdout '`Int` in `negate` is a metavariable, and stands for any `ty`; did you mean `int`?'
END

promise 'an axiom that follows from earlier rules gets a warning' <<'END'
  spec 'sort "T", term "x : T |- f x : T", equation "twice" "x : T |- f (f x) = x",
    equation "thrice" "x : T |- f (f (f x)) = f x",'
  succeeds pyrosome lint spec.lua
  contains stdout '`thrice` follows from earlier rules' 'the proof uses `twice`'
END

promise 'a spec that cannot be read is no collapse' <<'END'
  spec 'sort "T", term "c : (T",'
  must_fail 2 pyrosome lint spec.lua
  contains stderr 'spec.lua:4:'
END

finish
