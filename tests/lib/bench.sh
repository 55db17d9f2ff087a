# For the scripts of tests/bench/. One sources this file, measures, checks the answer, and prints a row:
#
#   . "$(dirname "$0")/../lib/bench.sh"
#   measure pyrosome check "$ROOT/specs/stlc/pipeline.lua"
#   lacks stdout 'not ok'
#   row 'check the stlc pipeline' "$CPU" s at-most 1
#
# The script runs under `set -e` in an empty folder, with the checks of tap.sh. A wrong answer fails it. A
# missed target does not.
. "$(dirname "${BASH_SOURCE[0]}")/tap.sh"
cd "$SCRATCH" || exit
set -eE -o pipefail
trap 'echo "${0##*/} failed: $BASH_COMMAND" >&2' ERR

# median COLUMN FILE
median() { cut -d ' ' -f "$1" "$2" | sort -g | awk '{ all[NR] = $1 } END { print all[int((NR + 1) / 2)] }'; }

# measure [-n RUNS] [-b BEFORE] [-i INPUT] COMMAND...: runs a program 5 times, each after the shell code BEFORE.
# Sets the medians CPU and WALL, in seconds, and PEAK, in megabytes. The last output is in `stdout` and `stderr`.
# RUNS=N in the environment overrides every count.
measure() {
  local runs=5 before=: input=/dev/null run
  while [[ $1 == -[nbi] ]]; do
    case $1 in -n) runs=$2 ;; -b) before=$2 ;; -i) input=$2 ;; esac
    shift 2
  done
  : >"$SCRATCH/samples"
  for ((run = 1; run <= ${RUNS:-$runs}; run++)); do
    eval "$before"
    succeeds "$BUILD/tests/helpers/measure" "$SCRATCH/samples" "$@" <"$input"
  done
  CPU=$(median 1 "$SCRATCH/samples") WALL=$(median 2 "$SCRATCH/samples") PEAK=$(median 3 "$SCRATCH/samples")
}

# calc EXPRESSION: arithmetic with fractions, as in awk.
calc() { awk "BEGIN { printf \"%.9g\\n\", $* }"; }

# row TITLE VALUE UNIT [at-most|at-least TARGET]: with the CPU and PEAK last measured, unless they are unset.
row() {
  awk -v title="$1" -v value="$2" -v unit="$3" -v bound="${4-}" -v target="${5-}" -v cpu="${CPU-}" \
    -v peak="${PEAK-}" '
    function figure(x) { return sprintf(x >= 100 ? "%.0f" : "%.3g", x) }
    BEGIN {
      if (value !~ /^[0-9.]+(e[-+][0-9]+)?$/ || bound !~ /^(at-most|at-least)?$/) exit 1
      most = bound == "at-most"
      printf "%-62s %20s %8s %8s", title, figure(value) " " unit, cpu == "" ? "" : figure(cpu),
        peak == "" ? "" : figure(peak)
      if (bound) printf " %11s %6.2f %s", (most ? "<= " : ">= ") figure(target), value / target,
        (most ? value <= target : value >= target) ? "met" : "MISSED"
      print ""
    }'
}
