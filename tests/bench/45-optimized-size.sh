# What -O does to the size of the example programs, as the number of names in the prefix notation of the output.
. "$(dirname "$0")/../lib/bench.sh"

size() { "$@" --prefix | grep -oE "[[:alnum:]_']+" | wc -l; }

for example in "$ROOT"/examples/*.*; do
  translator=${example##*.}
  succeeds "$translator" -O --run "$example"
  holds stdout "$(sed -n 's/^-- Prints: //p' "$example")"
  plain=$(size "$translator" "$example") optimized=$(size "$translator" -O "$example")
  row "size of ${example##*/} with -O ($optimized of $plain names)" "$(calc "100 * $optimized / $plain")" %
done
