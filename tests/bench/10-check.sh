# `pyrosome check` on the bundled specs: elaborating, proving and checking.
. "$(dirname "$0")/../lib/bench.sh"

# check TITLE SECONDS MEGABYTES FILE...
check() {
  measure -n 9 pyrosome check --quiet "${@:4}"
  local count
  count=$(sed -n 's/^# \([0-9]*\) of \1 obligations proved$/\1/p' stdout)
  ((count > 0))
  row "check $1 ($count obligations)" "$CPU" s at-most "$2"
  row '  its memory' "$PEAK" MB at-most "$3"
}

check 'functions through both passes' 0.1 50 "$ROOT"/specs/{naturals,{cps,cc}/{recursion,unit}.lua,cc/split.lua}
check 'the stlc and imp pipelines' 0.5 200 "$ROOT"/specs/{stlc,imp}/pipeline.lua
check 'every bundled spec' 1 200 "$ROOT/specs"
