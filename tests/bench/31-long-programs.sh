# A program of size 100,000 against one of 10,000, from concrete syntax through every pass to concrete syntax.
. "$(dirname "$0")/../lib/bench.sh"

# grows TRANSLATOR SHAPE TITLE
grows() {
  local size cpu peak bytes
  for size in 10000 100000; do
    cpu=${CPU-} peak=${PEAK-} bytes=$([[ $size == 10000 ]] || wc -c <stdout)
    awk -v shape="$2" -v size=$size -f "$ROOT/tests/lib/big_program.awk" 2>/dev/null |
      "$1" --input prefix --stop-after 0 >program
    measure -n $((size == 10000 ? 5 : 3)) "$1" program
  done
  # All of the program was translated, and the text is linear in it.
  (($(wc -c <stdout) > 8 * bytes && $(wc -c <stdout) < 13 * bytes))
  row "$3: time" "$(calc "$CPU / $cpu")" times at-most 13
  row '  memory' "$(calc "$PEAK / $peak")" times at-most 13
}

grows stlc sums 'stlc, ten times as long'
grows imp commands 'imp, ten times as long'
grows stlc operands 'ten times as deep, in operands'
grows stlc lets 'ten times as deep, in lets'
grows stlc functions 'ten times as deep, in functions'
grows stlc outermost 'ten times as deep, each let using the first'
