# What it costs to explain a failure.
. "$(dirname "$0")/../lib/bench.sh"

mkdir cps
sed '0,/z{k} s{k}/s//s{k} z{k}/' "$ROOT/specs/cps/zero_test.lua" >cps/zero_test.lua
measure sh -c 'pyrosome check --quiet -I . "$0"; test $? = 1' "$ROOT/specs/stlc/pipeline.lua"
contains stdout 'counterexample:'
row 'check stlc with a wrong case, and refute it' "$CPU" s

measure -n 1 sh -c 'pyrosome check --quiet --fuel 4 "$0"; test $? = 1' "$ROOT/specs/systemf/pipeline.lua"
lacks stdout 'verdict: "false"'
row "search in vain to refute $(grep -c '^not ok' stdout) true obligations" "$CPU" s
