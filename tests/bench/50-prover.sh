# The last rung: the textbook consequences, and the false implication that takes longest to give up on.
. "$(dirname "$0")/../lib/bench.sh"

measure -n 3 pyrosome check "$ROOT"/tests/fixtures/textbook/{groups,rings,lattices,boolean_algebras,categories,orders}.lua
row "prove the $(grep -cE '^ok [0-9]+ - \w+/\w+: ' stdout) textbook consequences" "$CPU" s

COUNT=40
lua5.4 "$ROOT/tests/random/implications.lua" $COUNT
for ((number = 1; number <= COUNT; number++)); do
  must_fail 1 "$BUILD/tests/helpers/measure" samples pyrosome check $number.lua
  contains stdout "not ok 4 - implication_$number: claimed"
done
read -r CPU _ PEAK < <(sort -gr samples)
row "reject a false implication (the worst of $COUNT)" "$CPU" s at-most 3
