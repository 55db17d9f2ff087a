#!/usr/bin/env bash
# `pyrosome check`: on the bundled specs, on many extensions, and on specs that must be stopped.
. "$(dirname "$0")/../lib/bench.sh"

measure pyrosome check --quiet "$ROOT"/specs/{cps/{application,recursion,unit},cc/{recursion,split,unit},naturals/vectors}.lua
row 'check STLC with recursion through CPS and closure conversion' "$CPU" s at-most 0.1
row '  its memory' "$PEAK" MB at-most 50
measure pyrosome check --quiet "$ROOT/specs"
row "check all of specs/ ($(cut -d ' ' -f 2 stdout) obligations)" "$CPU" s

for shape in side chain; do
  for count in 100 1000; do
    mkdir "$shape$count"
    lua5.4 "$ROOT/tests/lib/extensions.lua" "$shape$count" "$count" "$shape"
    measure pyrosome check "$shape$count/all.lua"
    contains stdout "cps_box$count: open_wrap$count"
    ((count == 1000)) || hundred=$CPU
  done
  row "check 1,000 extensions against 100, ${shape/side/side by side}" "$(calc "$CPU / $hundred")" times at-most 13
done

for spec in spin spin_in_pcall pattern hoard compare; do
  measure -n 1 sh -c 'pyrosome check "$0"; test $? = 1' "$ROOT/tests/fixtures/runaway/$spec.lua"
  contains stderr 'ran out of its budget'
  row "stop a runaway spec: ${spec//_/ }" "$CPU" s at-most 10
done
