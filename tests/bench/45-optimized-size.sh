# What -O does to the size of the example programs, as the number of names in the prefix notation of the output. And its cost.
. "$(dirname "$0")/../lib/bench.sh"

size() { "$@" --prefix | grep -oE "[[:alnum:]_']+" | wc -l; }

for example in "$ROOT"/examples/*.*; do
  translator=${example##*.}
  succeeds "$translator" -O --run "$example"
  holds stdout "$(sed -n 's/^-- Prints: //p' "$example")"
  plain=$(size "$translator" "$example") optimized=$(size "$translator" -O "$example")
  row "size of ${example##*/} with -O ($optimized of $plain names)" "$(calc "100 * $optimized / $plain")" %
done

for lines in 300 3000; do
  awk -v lines=$lines 'BEGIN { print "let x0 = !0 in"
    for (i = 1; i <= lines; i++) printf "let x%d = if0 x%d then 1 else !x%d + 2 in\n", i, i - 1, i - 1
    print "x" lines }' >program
  measure -n 3 stlc -O -o output program
  succeeds stlc --from 2 --run output
  holds stdout $((lines % 2 ? 1 : 2))
  row "-O on $lines conditionals in a row" "$CPU" s
done
