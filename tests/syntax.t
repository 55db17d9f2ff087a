#!/usr/bin/env bash
# Concrete syntax: what a declaration may say, how programs are read and printed, and where syntax is carried.
# needs: pipeline
. "$(dirname "$0")/lib/tap.sh"

# refuses TITLE, with items for a language, a line `=>`, and the message's first line on standard input.
# The items start on line 5.
refuses() {
  local text
  text=$(cat)
  promise "$1" '
    printf "%s\n" "local py = require \"pyrosome\"" "local sort, term, syntax = py.sort, py.term, py.syntax" \
      "py.language \"a\" { sort \"t\", sort \"u\", term \"x y : t |- f x y : t\", term \"x y : t |- g x y : t\"," \
      "term \"x : t |- h x : t\", term \"x : u |- in1 x : t\", term \"x : u |- in2 x : t\"," "${text%%$'"'\n=>'"'*}" "}" >spec.lua
    must_fail 2 pyrosome check --quiet spec.lua
    equal "$(head -n 1 stderr)" "${text#*$'"'\n=>\n'"'}"
  '
}

refuses 'two formers of one sort with one form' <<'END'
syntax { "f x y", "x + y", left = 60 },
syntax { "g x y", "x + y", left = 60 },
=>
spec.lua:6:20: error: in a, the form `x + y` of `g` conflicts with the form `x + y` of `f` (spec.lua:5:20): they read alike, and have one sort
END

refuses 'one operator at two levels' <<'END'
syntax { "f x y", "x + y", left = 60 },
syntax { "g x y", "x + y", right = 60 },
=>
spec.lua:6:20: error: in a, the form `x + y` of `g` conflicts with the form `x + y` of `f` (spec.lua:5:20): one operator has two levels or associativities
END

refuses 'a form that is the start of another' <<'END'
syntax { "h x", "if x" },
syntax { "f x y", "if x else y" },
=>
spec.lua:6:20: error: in a, the form `if x else y` of `f` conflicts with the form `if x` of `h` (spec.lua:5:18): one is the start of the other
END

refuses 'a term where another form has a token that starts one' <<'END'
syntax { "h x", "[x]" },
syntax { "f x y", "[[x], y]" },
=>
spec.lua:6:20: error: in a, the form `[[x], y]` of `f` conflicts with the form `[x]` of `h` (spec.lua:5:18): one has a term where the other has a token that could start a term
END

refuses 'two coercions between the same sorts' <<'END'
syntax { "in1 x", "x" },
syntax { "in2 x", "x" },
=>
spec.lua:6:20: error: in a, the form `x` of `in2` conflicts with the form `x` of `in1` (spec.lua:5:20): both are silent, and they join the same sorts
END

refuses 'a token that starts a comment' <<'END'
py.comment "#",
syntax { "h x", "#x" },
=>
spec.lua:6:18: error: the token `#` of this form would start a comment (spec.lua:5:13)
END

refuses 'a form that reads as parentheses' <<'END'
syntax { "h x", "(x)" },
=>
spec.lua:5:18: error: in a, the form `(x)` of `h` conflicts with what every syntax has: they read alike
END

refuses 'an operator with no level' <<'END'
syntax { "f x y", "x + y" },
=>
spec.lua:5:20: error: an operator needs its level, as in `left = 60`, `right = 20` or `level = 40`
END

refuses 'a form that leaves out an argument' <<'END'
syntax { "f x y", "x + z", left = 60 },
=>
spec.lua:5:20: error: this form has no place for `y`
END

refuses 'a pattern with too few arguments' <<'END'
syntax { "f x", "-x" },
=>
spec.lua:5:18: error: `f` takes 2 arguments, but the pattern of this form has 1
END

refuses 'a misspelt option' <<'END'
syntax { "f x y", "x + y", lft = 60 },
=>
spec.lua:5:28: error: a form has no option `lft`; it has left, right, level and named
END

refuses 'a form for no former' <<'END'
syntax { "plus x y", "x + y", left = 60 },
=>
spec.lua:5:11: error: a has no rule named `plus`
END

promise 'extensions that were written apart conflict where they meet, and both files are named' <<'END'
  echo 'local py = require "pyrosome"
return py.language "base" { py.sort "t" }' >base.lua
  for name in one two; do
    echo "local py = require 'pyrosome'
return py.language '$name' { extends = { require 'base' }, py.term 'x : t |- $name x : t',
  py.syntax { '$name x', '[x]' } }" >$name.lua
  done
  succeeds pyrosome check one.lua two.lua
  echo 'require "pyrosome".language "both" { extends = { require "one", require "two" } }' >both.lua
  must_fail 2 pyrosome check both.lua
  contains stderr 'two.lua:3:25: error: in both, the form `[x]` of `two` conflicts with the form `[x]` of `one` (one.lua:3:25)'
END

# prints TRANSLATOR [OPTION...]: each line of standard input is `PROGRAM ==> PRINTED`, and that prints as itself.
prints() {
  local line
  while read -r line; do
    equal "$("$@" --stop-after 0 <<<"${line% ==> *}")" "${line#* ==> }"
    [[ $* == *prefix* ]] || equal "$("$@" --stop-after 0 <<<"${line#* ==> }")" "${line#* ==> }"
  done
}

promise 'levels, associativity and coercions give the term that the prefix notation shows' <<'END'
  prints stlc --prefix <<'CASES'
1 + 2 * 3 ==> add (ret (nv 1)) (multiply (ret (nv 2)) (ret (nv 3)))
3 - 2 - 1 ==> subtract (subtract (ret (nv 3)) (ret (nv 2))) (ret (nv 1))
fun (f : nat -> nat -> nat) -> f 1 2 ==> ret (lambda (arrow nat (arrow nat nat)) (f. app (app (ret f) (ret (nv 1))) (ret (nv 2))))
(1, ()) ==> make_pair (ret (nv 1)) (ret tt)
!0 + 1 -- a comment ==> add (get (ret (nv 0))) (ret (nv 1))
CASES
END

promise 'only the parentheses that matter are printed' <<'END'
  prints stlc <<'CASES'
((1 + (2 * 3)) + (4)) ==> 1 + 2 * 3 + 4
(1 + 2) * (3 - (2 - 1)) ==> (1 + 2) * (3 - (2 - 1))
1 + (let x = (2) in (x + 3)) ==> 1 + let x = 2 in x + 3
(let x = 2 in x) + 3 ==> (let x = 2 in x) + 3
fun (f : ((nat -> nat) -> (nat -> nat))) -> (f (fun (x : nat) -> x)) 1 ==> fun (f : (nat -> nat) -> nat -> nat) -> f (fun (x : nat) -> x) 1
CASES
END

promise 'a variable keeps its name, even that of a keyword or a former, unless that would capture' <<'END'
  prints stlc <<'CASES'
let `in` = 1 in `in` + 1 ==> let `in` = 1 in `in` + 1
let add = 1 in let ret = add in ret + add ==> let add = 1 in let ret = add in ret + add
let x = 1 in let x = x in x ==> let x = 1 in let x1 = x in x1
let x = 1 in let x = 2 in let x1 = x in x1 + x ==> let x = 1 in let x1 = 2 in let x11 = x1 in x11 + x1
CASES
  prints stlc --prefix <<<'let add = 1 in add + 2 ==> let (ret (nv 1)) (add1. add (ret add1) (ret (nv 2)))'
  prints stlc --input prefix <<<'let (ret tt) (then. ret then) ==> let `then` = () in `then`'
END

promise 'it keeps its name through a pass, and what the pass adds gives way' <<'END'
  stlc --stop-after 1 <<<'let k = 1 in let total = k in total' >translated
  contains translated '(k k2.' '(total k'
  equal "$(stlc --from 1 --run translated)" 1
END

promise 'IMP names its locations in the order of their first use, around those that have numbers' <<'END'
  prints imp --prefix <<<'b := x0; a := b ==> seq (assign 1 (var 0)) (assign 2 (var 1))'
  prints imp <<<'b := x0; a := (b) ==> b := x0; a := b'
END

promise 'a long program is broken into indented lines' <<'END'
  stlc --stop-after 0 "$ROOT/examples/gcd.stlc" >printed
  holds printed <<'PRINTED'
let gcd = fix gcd (both : nat * nat) ->
  let (a, b) = both in
  if0 a then b else if0 a - b then gcd (b - a, a) else gcd (a - b, b) in
gcd (1071, 462)
PRINTED
END

promise 'syntax follows renaming and parameterization, and is optional for a former and for a language' <<'END'
  mkdir specs
  cat >specs/lists.lua <<'LUA'
local py = require "pyrosome"
local sort, term, syntax = py.sort, py.term, py.syntax
local lists = py.language "lists" {
  extends = { require "naturals.numerals" },
  py.comment "/* */",
  sort "list",
  term "nil : list",
  term "n : natural, l : list |- cons n l : list",
  term "l : list |- tail l : list",
  syntax { "nil", "[]" },
  syntax { "cons n l", "n :: l", right = 50 },
}
local renamed = py.renaming "renamed" { from = lists, names = { cons = "push", tail = "pop" } } (lists)
local regions = py.language "regions" { sort "region", term "heap : region" }
local placed = py.parameterization "placed" {
  from = renamed, extends = { regions }, parameter = "R : region", formers = { "list" },
} (renamed)
local bare = py.language "bare" { sort "stack", term "s : stack |- more s : stack", term "none : stack",
  extends = { regions, require "naturals.numerals" } }
local count = py.compiler "count" { from = placed, to = bare,
  py.case "list R => stack", py.case "nil => none", py.case "push n l => more l", py.case "pop l => l" }
py.pipeline "lists" { passes = { count }, program = "list heap" }
LUA
  succeeds make_specs
  prints out/bin/lists <<<'1::/* a comment */pop (2::([])) ==> 1 :: pop (2 :: [])'
  prints out/bin/lists --prefix <<<'1 :: pop [] ==> push 1 (pop nil)'
  equal "$(out/bin/lists <<<'1 :: 2 :: []' | out/bin/lists --from 1)" 'more (more none)'
  must_fail 2 out/bin/lists <<<'[] /* open'
  contains stderr '<stdin>:1:4: error: this comment is never closed'
END

finish
