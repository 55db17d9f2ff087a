#!/usr/bin/env bash
# What a user's own metaprogram can read, build and define.
. "$(dirname "$0")/lib/tap.sh"

# spec, with its Lua on standard input
spec() {
  cp "$ROOT"/tests/fixtures/small/*.lua .
  { echo 'local py, nat, bool = require "pyrosome", require "nat", require "bool"' && cat; } >spec.lua
}

promise 'a rule is read with every argument' <<'END'
  spec <<'LUA'
local vectors = py.language "vectors" { extends = { nat },
  py.sort "n : nat |- vec n", py.term "i n : nat, v : vec n |- cons v i : vec (succ n)",
  py.equation "swap" "i j n : nat, v : vec n |- cons (cons v i) j = cons (cons v j) i" }
local function show(term)
  return py.rebuild(term, function(node, parts)
    return parts and ("%s(%s)"):format(node.former.name, table.concat(parts, ",")) or node
  end)
end
local cons, swap = vectors:rule "cons", vectors:rule "swap"
print(cons.kind, table.concat(cons.written, " "), cons.premises[2].name, cons.premises[2].written, show(cons.sort))
print(show(swap.left), swap.place, #vectors:all_rules(), vectors:find "absent", py.same(swap.left, swap.right))
LUA
  succeeds pyrosome check spec.lua
  holds stderr $'term\tv i\tn\tnil\tvec(succ(n))\ncons(j,succ(n),cons(i,n,v))\tspec.lua:4:23\t9\tnil\tfalse'
END

promise 'a hook builds rules as data, and they are checked' <<'END'
  spec <<'LUA'
py.define.field("language", "involutions", function(language, kind, place)
  language:after_rule(function(rule)
    if rule.kind == "term" then
      language:add { kind = kind, name = rule.name .. "_twice", place = place, generator = "involutions",
        premises = rule.premises, left = py.apply(rule, py.apply(rule, "b")), right = "b" }
    end
  end)
end)
py.language "assumed" { extends = { bool }, involutions = "equation", py.term "b : bool |- flip b : bool",
  py.lemma "four" "flip (flip (flip (flip yes))) = yes" }
py.language "claimed" { extends = { bool }, involutions = "lemma", py.term "b : bool |- flop b : bool" }
LUA
  must_fail 1 pyrosome check spec.lua
  contains stdout $'\nok 13 - assumed: flip_twice\nok 14 - assumed: four' 'not ok 16 - claimed: flop_twice' spec.lua:12:45
END

promise 'terms may be built by name, with numerals, binders, replacements and ascriptions' <<'END'
  spec <<'LUA'
local stlc = require "stlc.language"
local premises = stlc:phrase("e : exp (ext G A) B |- e").premises
local built = stlc:phrase { premises = premises, left = { name = "lambda", "A", { bind = "x", { replace = "e", "x" } } } }
assert(py.same(built.left, stlc:phrase("e : exp (ext G A) B |- lambda A e").left))
assert(py.same(nat:phrase { left = { sort = "nat", 2 } }.left, nat:phrase("succ (succ zero)").left))
LUA
  succeeds pyrosome check --quiet spec.lua
END

promise 'cases are built and read as data' <<'END'
  spec <<'LUA'
local swap = py.compiler "swap" { from = nat, to = nat, function(compiler)
  compiler:add { rule = nat:rule "succ", image = py.apply(nat:rule "succ", py.apply(nat:rule "succ", "n")) }
end }
assert(swap:case(nat:rule "succ").image[1].former.name == "succ" and not swap:case(nat:rule "zero").place)
assert(py.same(swap:translate(nat:phrase "3").left, nat:phrase("6").left))
LUA
  succeeds pyrosome check spec.lua
  contains stdout 'swap: plus_succ'
END

promise 'an item of its own makes notes, which extensions inherit' <<'END'
  spec <<'LUA'
py.define.item("example", { takes = { "text: string" }, example = 'py.example "term"', language = function(language, item)
  language:note { topic = "example", words = { item.text }, phrases = { item.place } }
end })
local a = py.language "a" { extends = { nat }, py.example "plus 1 2" }
local notes = py.language "b" { extends = { a }, { py.example "0" } }:all_notes "example"
print(#notes, notes[1].words[1], notes[1].phrases[1].left.former.name, #nat:all_notes "example")
py.language "c" { extends = { nat }, py.example "plus 1 tow" }
LUA
  must_fail 2 pyrosome check spec.lua
  contains stderr $'2\tplus 1 2\tplus\t0' 'spec.lua:8:57: error: unknown name `tow`'
END

promise 'a generated module is declared once' <<'END'
  spec <<'LUA'
local function more()
  return py.module("more.nat", { nat }, function() return py.language "more" { extends = nat, py.term "one : nat" } end)
end
assert(more() == more())
LUA
  succeeds pyrosome check spec.lua
  equal "$(grep -c 'more: one' stdout)" 1
END

while IFS='|' read -r code message; do
  promise "bad data is refused: $code" '
    echo "py.language \"a\" { extends = { nat }, function(a) $code end }" | spec
    must_fail 2 pyrosome check spec.lua
    contains stderr spec.lua:2: "$message"
  '
done <<'END'
a:add { kind = "axiom", name = "e" }|`kind` must be sort, term, equation or lemma
a:add { kind = "term", name = "two words", sort = "nat" }|cannot name a former
a:add { kind = "equation", name = "e" }|needs `left`
a:add { kind = "sort", name = "s", premises = { "x" } }|premise 1 must be a table
a:add { kind = "sort", name = "s", place = "here" }|a place is wanted
a:phrase { left = { former = "zero" } }|must be a declared rule
a:phrase { left = { former = { id = 99999 } } }|that was declared is wanted
a:phrase { left = { former = nat:rule "plus_zero" } }|is an equation
a:phrase { left = { former = nat:rule "zero", 1 } }|has 0 premises
a:phrase { left = { former = bool:rule "yes" } }|`yes`
a:phrase { left = { 1 } }|a table that is a term needs
a:phrase { left = print }|a function is not a term
a:note { topic = "t", rules = { "zero" } }|must be a rule
py.language "b" {}|nothing can be declared until
END

finish
