# 1,000 generated extensions against 100, side by side and as a chain. Times are CPU time.
. "$(dirname "$0")/../lib/bench.sh"
. "$ROOT/tests/lib/projects.sh"

# add SHAPE NUMBER AFTER: writes an extension, which in a chain extends the one numbered AFTER.
add() {
  local base='{ language = require "core.expressions", cps = require "cps.expressions" }'
  [[ $1 == side-by-side || $3 == 0 ]] || base="require 'step$3'"
  extension "$2" "$base" >"specs/step$2.lua"
}

declare -A time memory
# keep WORK SIZE: the last measurement.
keep() { time[$1$2]=$CPU memory[$1$2]=$PEAK; }

# compare TITLE WORK FIGURE [TARGET]
compare() {
  local -n figure=$3
  CPU=${time[${2}1000]} PEAK=${memory[${2}1000]}
  row "$1" "$(calc "${figure[${2}1000]} / ${figure[${2}100]}")" times ${4:+at-most "$4"}
}

build=(make -j2 -f "$ROOT/build.mk" pipeline SPECS=specs BUILD=out TOOL_BUILD="$BUILD")
for shape in side-by-side chain; do
  for size in 100 1000; do
    rm -rf specs out
    mkdir specs
    for ((number = 1; number <= size; number++)); do add $shape $number $((number - 1)); done
    measure pyrosome check specs
    equal "$(grep -c '^ok .* cps_step.*_value$' stdout)" $size
    keep check $size
    measure -n 1 -b 'rm -rf out' "${build[@]}"
    equal "$(grep -c '^check step' stdout)" $size
    keep build $size
    measure -b 'add $shape $((number += 1)) $size' "${build[@]}"
    holds stdout "prove step$number (6 obligations)"$'\n'"check step$number"
    keep more $size
  done
  compare "check 1,000 extensions against 100, $shape: time" check time 13
  compare '  memory' check memory 13
  compare "make 1,000 extensions against 100, $shape: time" build time 13
  compare '  memory' build memory 13
  compare '  one more extension: time' more time 2
done
