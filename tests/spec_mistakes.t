#!/usr/bin/env bash
# The exact message and exit code for each mistake in a spec.
. "$(dirname "$0")/lib/tap.sh"

# refuses CODE TITLE, with the spec, a line `=>`, and all that `check --quiet` prints on standard input.
# The spec gets a first line that defines `py`, `nat` and `bool`.
refuses() {
  local code=$1 text
  text=$(cat)
  promise "$2" '
    cp "$ROOT"/tests/fixtures/small/{nat,bool}.lua .
    echo "local py, nat, bool = require \"pyrosome\", require \"nat\", require \"bool\"" >spec.lua
    printf "%s\n" "${text%%$'"'\n=>'"'*}" >>spec.lua
    must_fail "$code" pyrosome check --quiet spec.lua
    cat stdout stderr | sed "s,$ROOT/,," >output
    holds output "${text#*$'"'\n=>\n'"'}"
  '
}

refuses 2 'a missing comma between items' <<'END'
py.language "a" {
  py.sort "thing"
  py.term "one : thing",
}
=>
spec.lua:4:3: error: '}' expected (to close '{' at line 2) near 'py'; is a comma missing before it?
    py.term "one : thing",
    ^~
END

refuses 2 'a missing comma before a string' <<'END'
py.language "a" { py.sort "thing" "one : thing" }
=>
spec.lua:2:28: error: this py.sort is followed by one argument too many; write it like py.sort "n : nat |- vec n"
  py.language "a" { py.sort "thing" "one : thing" }
                             ^~~~~
END

refuses 2 'a string that runs over its line' <<'END'
py.language "a" { py.sort "thing,
}
=>
spec.lua:2:27: error: unfinished string near '"thing,'; text of several lines goes between [[ and ]]
  py.language "a" { py.sort "thing,
                            ^~~~~~~
END

refuses 2 'a long string that never ends' <<'END'
py.language "a" {
  py.sort [[ thing
}
=>
spec.lua:3:3: error: unfinished long string (starting at line 3) near <eof>
    py.sort [[ thing
    ^
END

refuses 2 'a brace that is never closed' <<'END'
py.language "a" {
  py.sort "thing",
=>
spec.lua:3:19: error: unexpected symbol near <eof>
    py.sort "thing",
                    ^
END

refuses 2 'curly quotes in Lua' <<'END'
py.language “a” {}
=>
spec.lua:2:13: error: this is a curly quote (U+201C); write a straight "
  py.language “a” {}
              ^
END

refuses 2 'a Lua name in another script' <<'END'
local größe = 1
=>
spec.lua:2:9: error: Lua's own names have only ASCII letters; others may stand in strings
  local größe = 1
          ^
END

refuses 2 'a backslash in a short string' <<'END'
py.language "a" { py.sort "\thing \lambda" }
=>
spec.lua:2:37: error: invalid escape sequence near '"	hing \l'; write \\ for a backslash, or put the text between [[ and ]]
  py.language "a" { py.sort "\thing \lambda" }
                                      ^
END

refuses 2 'a Lua error' <<'END'
local languages = {}
return languages.first.second
=>
spec.lua:3:18: error: attempt to index a nil value (field 'first')
  return languages.first.second
                   ^~~~~
END

refuses 2 'an error that the spec raises' <<'END'
local function insist(fact) if not fact then error("not so", 2) end end
insist(false)
=>
spec.lua:3:1: error: not so
  insist(false)
  ^
END

refuses 2 'an error that is a table' <<'END'
error {}
=>
spec.lua:2:1: error: the spec raised an error that is a table, and no message
  error {}
  ^
END

refuses 2 'a forgotten `py.`' <<'END'
py.language "a" { sort "thing" }
=>
spec.lua:2:19: error: attempt to call a nil value (global 'sort'); did you mean `py.sort`?
  py.language "a" { sort "thing" }
                    ^~~~
END

refuses 2 'a misspelt function of the library' <<'END'
py.language "a" { py.equaton "e" "a = b" }
=>
spec.lua:2:22: error: the library has no `py.equaton`; did you mean `equation`?
  py.language "a" { py.equaton "e" "a = b" }
                       ^~~~~~~
END

refuses 2 'a language with no name' <<'END'
py.language { py.sort "thing" }
=>
spec.lua:2:1: error: py.language needs its name here, but is given a table; write it like py.language "name" { ... }
  py.language { py.sort "thing" }
  ^
END

refuses 2 'a language with no body' <<'END'
local a = py.language "a"
py.language "b" { extends = { a } }
=>
spec.lua:2:24: error: py.language needs its name and then its body; write it like py.language "name" { ... }
  local a = py.language "a"
                         ^
END

refuses 2 'an equation with no name' <<'END'
py.language "a" { extends = { nat }, py.equation "n : nat |- plus n zero = n" }
=>
spec.lua:2:51: error: py.equation needs its name and then its text; write it like py.equation "name" "a = b"
  py.language "a" { extends = { nat }, py.equation "n : nat |- plus n zero = n" }
                                                    ^~~~~~~~~~~~~~~~~~~~~~~~~~
END

refuses 2 'a term with a name' <<'END'
py.language "a" { extends = { nat }, py.term "one" "one : nat" }
=>
spec.lua:2:47: error: this py.term is followed by one argument too many; write it like py.term "zero : nat"
  py.language "a" { extends = { nat }, py.term "one" "one : nat" }
                                                ^~~
END

refuses 2 'text with no word before it' <<'END'
py.language "a" { extends = { nat }, "one : nat" }
=>
spec.lua:2:39: error: this text needs a word such as py.term before it, to say what it is
  py.language "a" { extends = { nat }, "one : nat" }
                                        ^~~~~~~~~
END

refuses 2 'a misspelt field' <<'END'
py.language "a" {
  extend = { nat },
}
=>
spec.lua:3:3: error: a language has no field `extend`; did you mean `extends`?
    extend = { nat },
    ^~~~~~
END

refuses 2 'a field that is like no other' <<'END'
py.compiler "c" { source = nat }
=>
spec.lua:2:19: error: a compiler has no field `source`; its fields are extends, from, to, budget
  py.compiler "c" { source = nat }
                    ^~~~~~
END

refuses 2 'a language among the items' <<'END'
py.language "a" { nat }
=>
spec.lua:2:14: error: item 1 of a is the language nat; to build on it, list it in `extends`
  py.language "a" { nat }
               ^
END

refuses 2 'a misspelt Lua name in a list' <<'END'
py.language "a" { extends = { nats, bool } }
=>
spec.lua:2:19: error: entry 1 of `extends` is nil; is a name misspelt?
  py.language "a" { extends = { nats, bool } }
                    ^~~~~~~
END

refuses 2 'a name where a language is wanted' <<'END'
py.language "a" { extends = { "nat" } }
=>
spec.lua:2:19: error: entry 1 of `extends` must be a language, but it is the string "nat"
  py.language "a" { extends = { "nat" } }
                    ^~~~~~~
END

refuses 2 'a language where a compiler is wanted' <<'END'
py.compiler "c" { extends = { nat } }
=>
spec.lua:2:19: error: entry 1 of `extends` must be a compiler, but it is the language nat
  py.compiler "c" { extends = { nat } }
                    ^~~~~~~
END

refuses 2 'a compiler with no target' <<'END'
py.compiler "c" { from = nat }
=>
spec.lua:2:14: error: c has no target language: `to` is missing or nil, and it extends no compiler
  py.compiler "c" { from = nat }
               ^
END

refuses 2 'a case in a language' <<'END'
py.language "a" { extends = { nat }, py.case "zero => zero" }
=>
spec.lua:2:47: error: py.case belongs in a compiler, not in a language
  py.language "a" { extends = { nat }, py.case "zero => zero" }
                                                ^~~~~~~~~~~~
END

refuses 2 'a module that is not there' <<'END'
require "naturls"
=>
spec.lua:2:1: error: cannot find the module `naturls`
  require "naturls"
  ^
there is no naturls.lua beside spec.lua, nor in specs
END

refuses 2 'a module named like a file' <<'END'
require "nat.lua"
=>
spec.lua:2:1: error: cannot find the module `nat.lua`; leave out the `.lua`
  require "nat.lua"
  ^
END

refuses 2 'a module named like a path' <<'END'
require "../nat"
=>
spec.lua:2:1: error: `../nat` is no module's name, like `core.values`; to reach another folder, give it with -I
  require "../nat"
  ^
END

refuses 2 'a file that requires itself' <<'END'
require "spec"
=>
spec.lua:2:1: error: these files require each other in a cycle: spec.lua -> spec.lua
  require "spec"
  ^
END

refuses 2 "a slip in a rule's syntax, in a long string" <<'END'
py.language "a" { extends = { nat }, py.term [==[
    m : nat   n : nat
    -----------------
    times m n : nat
]==] }
=>
spec.lua:3:17: error: a second `:`; a `,` goes between premises, and `|-` or `---` after the last
      m : nat   n : nat
                  ^
END

refuses 2 'a misspelt name after escapes' <<'END'
py.language "a" { extends = { nat }, py.equation "e" "\u{3B1}\t: nat\n|-\x20plus \z
    α\032zeor = α" }
=>
spec.lua:3:10: error: unknown name `zeor`; did you mean `zero`?
      α\032zeor = α" }
           ^~~~
END

refuses 2 'a mistake in the second of two equal strings' <<'END'
py.language "a" { py.sort "thing", py.sort "thing" }
=>
spec.lua:2:45: error: there is already a rule named `thing`, from a (spec.lua:2:28)
  py.language "a" { py.sort "thing", py.sort "thing" }
                                              ^~~~~
END

refuses 2 'a mistake in a string that a variable holds' <<'END'
local rule = "one : nta"
py.language "a" { extends = { nat }, py.term(rule) }
=>
spec.lua:2:21: error: unknown name `nta`; did you mean `nat`?
  local rule = "one : nta"
                      ^~~
END

refuses 2 'a mistake in a string that the spec computes' <<'END'
py.language "a" { extends = { nat }, py.term(("%s : nta"):format "one") }
=>
spec.lua:2:1: error: unknown name `nta`; did you mean `nat`?
  py.language "a" { extends = { nat }, py.term(("%s : nta"):format "one") }
  ^
in this text, which the spec computed:
  one : nta
        ^~~
END

refuses 2 'bytes that are no text' <<'END'
py.language "a" { py.sort "th\xFFng" }
=>
spec.lua:2:1: error: a string here has the byte 0xFF, so it is not UTF-8 text
  py.language "a" { py.sort "th\xFFng" }
  ^
END

refuses 2 'too many arguments' <<'END'
py.language "a" { extends = { nat }, py.equation "e" "succ zero zero = zero" }
=>
spec.lua:2:55: error: `succ` takes 1 argument, but is given 2
  py.language "a" { extends = { nat }, py.equation "e" "succ zero zero = zero" }
                                                        ^~~~~~~~~~~~~~
END

refuses 1 'an ill-sorted rule' <<'END'
py.language "a" { extends = { nat, bool }, py.equation "e" "succ yes = zero" }
=>
spec.lua:2:66: error: expected a term of sort `nat`, but `yes` has sort `bool`
  py.language "a" { extends = { nat, bool }, py.equation "e" "succ yes = zero" }
                                                                   ^~~
END

refuses 1 'sides of different sorts' <<'END'
py.language "a" { extends = { nat, bool }, py.equation "e" "yes = zero" }
=>
spec.lua:2:67: error: expected a term of sort `bool`, but `zero` has sort `nat`
  py.language "a" { extends = { nat, bool }, py.equation "e" "yes = zero" }
                                                                    ^~~~
END

refuses 2 'a name that is taken' <<'END'
py.language "a" { extends = { nat }, py.term "zero : nat" }
=>
spec.lua:2:47: error: there is already a rule named `zero`, from nat (nat.lua:6:12)
  py.language "a" { extends = { nat }, py.term "zero : nat" }
                                                ^~~~~~~~~~
END

refuses 2 'a misspelt former in `numerals`' <<'END'
py.language "a" { extends = { nat }, numerals = { "zero", "suc" } }
=>
spec.lua:2:60: error: a has no rule named `suc`; did you mean `succ`?
  py.language "a" { extends = { nat }, numerals = { "zero", "suc" } }
                                                             ^~~
END

refuses 2 'numerals the wrong way round' <<'END'
py.language "a" { extends = { nat }, numerals = { "succ", "zero" } }
=>
spec.lua:2:52: error: `succ` cannot be the numeral 0: that is a term former with no argument
  py.language "a" { extends = { nat }, numerals = { "succ", "zero" } }
                                                     ^~~~
END

refuses 2 'a misspelt part of a calculus' <<'END'
py.language "a" { py.sort "env", calculus = { context = "env", weakn = "wkn" } }
=>
spec.lua:2:64: error: a calculus has no part `weakn`; did you mean `weaken`?
  py.language "a" { py.sort "env", calculus = { context = "env", weakn = "wkn" } }
                                                                 ^~~~~
END

refuses 2 'a proof for no lemma' <<'END'
py.language "a" { extends = { nat }, py.lemma "two" "plus 1 1 = 2", py.proof "tow" { "2" } }
=>
spec.lua:2:79: error: a has no rule named `tow`; did you mean `two`?
  py.language "a" { extends = { nat }, py.lemma "two" "plus 1 1 = 2", py.proof "tow" { "2" } }
                                                                                ^~~
END

refuses 2 'a proof for an axiom' <<'END'
py.language "a" { extends = { nat }, py.equation "e" "plus 1 1 = 2", py.proof "e" { "2" } }
=>
spec.lua:2:80: error: a proof in a must be for one of its own lemmas, but `e` is declared with py.equation in a
  py.language "a" { extends = { nat }, py.equation "e" "plus 1 1 = 2", py.proof "e" { "2" } }
                                                                                 ^
END

refuses 2 'a missing case' <<'END'
py.compiler "c" { from = bool, to = nat, py.case "bool => nat", py.case "yes => 1", py.case "not b => b" }
=>
spec.lua:2:14: error: c has no case for `no` (bool.lua:6:12), and the target has no such rule
  py.compiler "c" { from = bool, to = nat, py.case "bool => nat", py.case "yes => 1", py.case "not b => b" }
               ^
END

refuses 2 'several missing cases' <<'END'
py.compiler "c" { from = bool, to = nat, py.case "bool => nat" }
=>
spec.lua:2:14: error: c has no case for 3 formers, which its target does not share: `yes` (bool.lua:5:12), `no` (bool.lua:6:12), `not` (bool.lua:7:12)
  py.compiler "c" { from = bool, to = nat, py.case "bool => nat" }
               ^
END

refuses 2 'a doubled case' <<'END'
py.compiler "c" { from = bool, to = bool, py.case "yes => no", py.case "yes => yes" }
=>
spec.lua:2:73: error: `yes` already has a case, in c (spec.lua:2:52)
  py.compiler "c" { from = bool, to = bool, py.case "yes => no", py.case "yes => yes" }
                                                                          ^~~~~~~~~~
END

refuses 2 'a case for what a base covers' <<'END'
local base = py.compiler "base" { from = bool, to = bool }
py.compiler "c" { extends = { base }, py.case "yes => no" }
=>
spec.lua:3:48: error: `yes` already has a case, in base (spec.lua:2:27), where it maps to itself
  py.compiler "c" { extends = { base }, py.case "yes => no" }
                                                 ^~~~~~~~~
END

refuses 1 'an ill-sorted case' <<'END'
py.compiler "c" { from = bool, to = { bool, nat }, py.case "yes => zero" }
=>
spec.lua:2:68: error: expected a term of sort `bool`, but `zero` has sort `nat`
  py.compiler "c" { from = bool, to = { bool, nat }, py.case "yes => zero" }
                                                                     ^~~~
END

refuses 1 'a former that cannot map to itself' <<'END'
py.compiler "c" { from = bool, to = { bool, nat }, py.case "bool => nat" }
=>
spec.lua:2:14: error: c has no case for `yes`, and it cannot map to itself: expected a term of sort `nat`, but this has sort `bool`
  py.compiler "c" { from = bool, to = { bool, nat }, py.case "bool => nat" }
               ^
END

refuses 1 'an obligation that is false' <<'END'
py.compiler "c" { from = nat, to = nat, py.case "plus m n => succ (plus m n)" }
=>
not ok 16 - c: plus_zero
  ---
  place: "spec.lua:2:14"
  verdict: "false"
  reason: "the two sides give different results in the counterexample"
  rule: "n : nat |- plus 0 n = n : nat"
  declared: "nat.lua:9:28"
  suspect:
    case: "plus"
    place: "spec.lua:2:50"
    why: "it makes the place that differs; equations that use it: 1 failing, 1 passing"
  cases:
    - "plus m n => succ (plus m n)  -- spec.lua:2:50"
  left: "succ n"
  right: "n"
  counterexample:
    translated_by: "c"
    with: "n := 0"
    left: "plus 0 0"
    right: "0"
    left_gives: "1"
    right_gives: "0"
  ...
# 1 of 17 obligations not proved
END

refuses 1 'a lemma that does not follow' <<'END'
py.language "a" { extends = { bool }, py.lemma "stuck" "not (not yes) = yes" }
=>
not ok 12 - a: stuck
  ---
  place: "spec.lua:2:57"
  verdict: "false"
  reason: "it does not follow from the rules before it: they all hold in the model, and it does not"
  rule: "not (not yes) = yes : bool"
  left: "not no"
  right: "yes"
  almost:
    rule: "not_yes: not yes = no : bool"
    declared: "bool.lua:8:26"
    at: "not no"
    but: "it needs `yes` in place of `no`"
  model:
    - "bool = {0, 1}"
    - "yes = 0"
    - "no = 1"
    - "not 0 = 1,  not 1 = 1"
    - "the left side is 1 and the right side is 0"
  ...
# 1 of 12 obligations not proved
END

refuses 2 'passes that do not meet' <<'END'
local b = py.compiler "b" { from = bool, to = bool }
local n = py.compiler "n" { from = nat, to = nat }
py.pipeline "p" { passes = { b, n }, program = "bool" }
=>
spec.lua:4:14: error: the passes do not meet: the target of b has what n does not compile: `bool` of bool
  py.pipeline "p" { passes = { b, n }, program = "bool" }
               ^
END

refuses 2 "a pipeline's name that is no file name" <<'END'
py.pipeline "my pipeline" {}
=>
spec.lua:2:14: error: a pipeline's name becomes a file name, so it may have only ASCII letters, digits, `_` and `-`
  py.pipeline "my pipeline" {}
               ^~~~~~~~~~~
END

refuses 2 'a pipeline with no program' <<'END'
py.pipeline "p" { passes = { py.compiler "b" { from = bool, to = bool } } }
=>
spec.lua:2:14: error: p needs `program`, the sort of its input
  py.pipeline "p" { passes = { py.compiler "b" { from = bool, to = bool } } }
               ^
END

refuses 2 'a program that is no sort' <<'END'
py.pipeline "p" { passes = { py.compiler "b" { from = bool, to = bool } }, program = "yes" }
=>
spec.lua:2:87: error: `program` must be a sort, but this is a term
  py.pipeline "p" { passes = { py.compiler "b" { from = bool, to = bool } }, program = "yes" }
                                                                                        ^~~
END

refuses 2 'a budget that is no number' <<'END'
py.language "a" { budget = "much" }
=>
spec.lua:2:19: error: a budget must be a whole number of steps, above 0
  py.language "a" { budget = "much" }
                    ^~~~~~
END

refuses 2 'a change to a language that is complete' <<'END'
nat:add { kind = "term", text = "one : nat" }
=>
spec.lua:2:1: error: the language nat is complete and cannot be changed; extend it instead
  nat:add { kind = "term", text = "one : nat" }
  ^
END

refuses 2 'a mistake inside pcall' <<'END'
pcall(py.language "a", { py.term "one : nta" })
=>
spec.lua:2:41: error: unknown name `nta`
  pcall(py.language "a", { py.term "one : nta" })
                                          ^~~
END

finish
