#!/usr/bin/env bash
# The prover finds what is true with no hints, accepts nothing false, and keeps to its budget.
. "$(dirname "$0")/lib/tap.sh"
TEXTBOOK=$ROOT/tests/fixtures/textbook

# Each consequence is the one lemma of an extension named THEORY/LEMMA.
for subject in groups:19 rings:13 lattices:10 boolean_algebras:11 categories:18 orders:9; do
  promise "the ${subject#*:} textbook consequences in ${subject%:*}.lua are proved" '
    lacks "$TEXTBOOK/${subject%:*}.lua" proof budget
    succeeds pyrosome check "$TEXTBOOK/${subject%:*}.lua"
    equal "$(grep -cE "^ok [0-9]+ - \w+/\w+: " stdout)" "${subject#*:}"
  '
done

promise 'laws of programs need eta, steps on demand, witnesses or completion, and get them' <<'END'
  succeeds pyrosome check -I "$ROOT/specs" "$ROOT/tests/fixtures/prover"
  contains stdout 'five_reversed: five_reversed' 'eta_twice: eta_twice' 'far_witness: far_witness'
END

promise 'no implication that a finite model refutes is accepted' <<'END'
  lua5.4 "$ROOT/tests/random/implications.lua" 60
  must_fail 1 pyrosome check --fuel 5000 .
  equal "$(grep -c '^not ok .*: claimed$' stdout)" 60
  equal "$(grep -c '^not ok' stdout)" 60
END

promise 'such an implication ends within the default budget' <<'END'
  SEED=7 lua5.4 "$ROOT/tests/random/implications.lua" 6
  must_fail 1 pyrosome check .
  equal "$(grep -c '^not ok .*: claimed$' stdout)" 6
END

promise 'a proof about `f t t` nested 200 deep stays a graph, by rewriting and by completion' <<'END'
  mkdir specs
  cat >specs/towers.lua <<'LUA'
local py = require "pyrosome"
local function tower(name, base, body)
  local rules = { py.term(("x : T |- %s0 x : T"):format(name)) }
  rules[2] = py.equation(name .. "0_is")(("x : T |- %s0 x = %s"):format(name, base))
  for i = 1, 200 do
    rules[#rules + 1] = py.term(("x : T |- %s%d x : T"):format(name, i))
    rules[#rules + 1] = py.equation(name .. i .. "_is")(("x : T |- %s%d x = f (%s%d x) (%s%d x)"):format(
      name, i, name, i - 1, name, i - 1))
  end
  rules.extends = { body }
  return py.language(name)(rules)
end
local group = py.language "group" {
  py.sort "T", py.term "e : T", py.term "x y : T |- f x y : T",
  py.term "x y : T |- mul x y : T", py.term "x : T |- inv x : T",
  py.equation "assoc" "x y z : T |- mul (mul x y) z = mul x (mul y z)",
  py.equation "unit" "x : T |- mul e x = x",
  py.equation "inverse" "x : T |- mul (inv x) x = e",
}
return py.language "towers" {
  extends = { tower("a", "x", group), tower("b", "mul e x", group), tower("c", "mul x e", group) },
  py.lemma "by_rewriting" "x : T |- a200 x = b200 x",
  py.lemma "by_completion" "x : T |- a200 x = c200 x",
}
LUA
  succeeds pyrosome check specs
  contains stdout 'towers: by_rewriting' 'towers: by_completion'
  succeeds pyrosome gen --build out specs
  test "$(du -sk out | cut -f 1)" -lt 5000
END

promise 'a budget that runs out is named, and a flag or the spec raises it' <<'END'
  cat >spec.lua <<'LUA'
local py = require "pyrosome"
return py.language "group" {
  py.sort "T", py.term "e : T", py.term "x y : T |- mul x y : T", py.term "x : T |- inv x : T",
  py.equation "assoc" "x y z : T |- mul (mul x y) z = mul x (mul y z)",
  py.equation "unit" "x : T |- mul e x = x",
  py.equation "inverse" "x : T |- mul (inv x) x = e",
  py.lemma "reversal" "x y : T |- inv (mul x y) = mul (inv y) (inv x)",
  -- more
}
LUA
  must_fail 1 pyrosome check --fuel 2 spec.lua
  contains stdout 'not ok 8 - group: reversal' budget --fuel
  lacks stdout false
  succeeds pyrosome check --fuel 100000 spec.lua
  sed -i 's/-- more/py.budget "reversal" (100000),/' spec.lua
  succeeds pyrosome check --fuel 2 spec.lua
END

promise 'an equation with a premise applies only where the premise has a witness' <<'END'
  cat >spec.lua <<'LUA'
local py = require "pyrosome"
local heaps = require "naturals.heaps"
for name, statement in pairs {
  assumed = "h : heap, k l : natural, p : neq k l |- load (store h k 7) l = load h l",
  derived = "h : heap, k : natural |- load (store h (succ k) 7) 0 = load h 0",
  lacking = "h : heap, k l : natural |- load (store h k 7) l = load h l",
  another = "h : heap, k l m : natural, p : neq k m |- load (store h k 7) l = load h l",
} do
  py.language(name) { extends = { heaps }, py.lemma "miss" (statement) }
end
LUA
  must_fail 1 pyrosome check -I "$ROOT/specs" --fuel 10000 spec.lua
  equal "$(sed -n 's/^not ok .* - //p' stdout | sort | xargs)" 'another: miss lacking: miss'
END

promise 'the last rung does not argue through a sort that may be empty' <<'END'
  cat >spec.lua <<'LUA'
local py = require "pyrosome"
local base = py.language "base" {
  py.sort "V", py.sort "T", py.term "a : T", py.term "b : T", py.term "v : V |- g v : T",
  py.equation "to_a" "v : V |- g v = a",
  py.equation "to_b" "v : V |- g v = b",
}
py.language "empty" { extends = { base }, py.lemma "same" "a = b" }
py.language "assumed" { extends = { base }, py.lemma "same" "v : V |- a = b" }
py.language "inhabited" { extends = { base }, py.term "c : V", py.lemma "same" "a = b" }
LUA
  must_fail 1 pyrosome check spec.lua
  equal "$(sed -n 's/^not ok .* - //p' stdout)" 'empty: same'
END

finish
