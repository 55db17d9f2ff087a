# How soon the default budgets stop a spec that would not end.
. "$(dirname "$0")/../lib/bench.sh"

for spec in spin spin_in_pcall pattern hoard compare; do
  measure -n 1 sh -c 'pyrosome check "$0"; test $? = 1' "$ROOT/tests/fixtures/runaway/$spec.lua"
  contains stderr 'ran out of its budget'
  row "stop a runaway spec: ${spec//_/ }" "$CPU" s at-most 10
done
