# A checking driver on long certificates: the whole process, with reading the file and loading the tables.
. "$(dirname "$0")/../lib/bench.sh"

mkdir specs
cat >specs/arithmetic.lua <<'END'
local py = require "pyrosome"
local rules = {
  numerals = { "zero", "succ" },
  py.sort "nat",
  py.term "zero : nat",
  py.term "n : nat |- succ n : nat",
  py.term "m n : nat |- plus m n : nat",
  py.term "m n : nat |- times m n : nat",
  py.equation "plus_zero" "n : nat |- plus zero n = n",
  py.equation "plus_succ" "m n : nat |- plus (succ m) n = succ (plus m n)",
  py.equation "times_zero" "n : nat |- times zero n = zero",
  py.equation "times_succ" "m n : nat |- times (succ m) n = plus n (times m n)",
}
for n = 100, 130 do
  rules[#rules + 1] = py.lemma("commute" .. n)(("times %d %d = times %d %d"):format(n, n + 50, n + 50, n))
end
py.language "arithmetic"(rules)
END
cat >specs/substitution.lua <<'END'
local py = require "pyrosome"
local rules = { extends = { (require "stlc.application") } }
for depth = 30, 60 do
  local body = "ret x1"
  for i = depth, 1, -1 do
    body = ("app (ret (lambda A (x%d. %s))) (ret %s)"):format(i, body, i > 1 and "x" .. (i + 1) // 2 or "v")
  end
  rules[#rules + 1] = py.lemma("chain" .. depth)(("v : val G A |- %s = ret v"):format(body))
end
py.language "chains"(rules)
END
succeeds make_specs SPEC_FLAGS='--fuel 100000000'

for workload in arithmetic substitution; do
  module=out/pyrosome-gen/specs/$workload
  steps=$(grep -cE '^(assume|form|sort|axiom|cong)' "$module/certificate")
  measure "$module/driver" "$module/certificate"
  contains stdout '1..'
  row "kernel replay, $workload ($steps steps)" "$(calc "$steps / $CPU / 1e6")" 'M steps/s' at-least 2
done
