# --normalize against Maude, which gets its rules and its term from `pyrosome export --maude`. Each figure is a
# whole process: start, read, rewrite, and print the result. Maude takes seconds, so it runs once.
. "$(dirname "$0")/../lib/bench.sh"

cp -r "$ROOT/tests/bench/workloads" specs
succeeds make_specs -j2 CFLAGS="${CFLAGS:--O2}"
# Maude recurses on the depth of a term.
ulimit -s "$(ulimit -H -s)"

# The numerals of a result, a line each.
ours() { tr -cs 0-9 '\n' <stdout | sed '/^$/d'; }
theirs() {
  sed -n '/^result/,$p' stdout | tr -cs a-z '\n' | awk '$0 == "succ" { n++ } $0 == "zero" { print n + 0; n = 0 }'
}

product=1 product_alone=1 count=0
# race NAME TITLE PROGRAM, with the numerals of the right answer on standard input.
race() {
  cat >expected
  # shellcheck disable=SC2053 # W is a pattern.
  [[ $1 == ${W:-*} ]] || return 0
  echo "$3" >program
  { pyrosome export --maude "specs/$1.lua" --reduce program && echo quit; } >program.maude
  measure -n 1 maude -no-banner -no-wrap -no-prelude -batch program.maude
  theirs | cmp - expected
  local peer=$CPU rewrites milliseconds
  read -r rewrites milliseconds < <(sed -n 's/^rewrites: \([0-9]*\) in \([0-9]*\)ms cpu.*/\1 \2/p' stdout)
  row "$2: Maude" "$(calc "$rewrites / 1e6")" 'M rewrites'
  measure -n 3 "out/bin/$1" --input prefix --prefix --normalize program
  ours | cmp - expected
  local ratio
  ratio=$(calc "$peer / $CPU")
  row '  --normalize, against Maude' "$ratio" times at-least 0.5
  product=$(calc "$product * $ratio") count=$((count + 1))
  product_alone=$(calc "$product_alone * $milliseconds / 1000 / $CPU")
}

race unary 'unary arithmetic, 2.2 M deep' 'fib 32' <<<2178309
race reversal 'list reversal, 2 M deep' 'reverse 15 (bits (times 1000 1000))' < <(awk 'BEGIN { for (i = 1; i <= 2e6; i++) print i % 2 }')
race sorting 'merge sort, 1 M deep' 'sorted (copies (times 250 500) (below 8))' \
  < <(awk 'BEGIN { for (i = 0; i < 1e6; i++) print int(i / 125000) }')
race permutations 'permutations, 3.3 M deep' 'cells (orders (below 9))' <<<3265920
race expressions 'expression trees, 1.2 M deep' 'value (derivative 6 (power 13))' <<<1235520

# A function that applies its argument twice, at three types, gives one that applies it 16 times.
twice() { echo "(ret (lambda (arrow $1 $1) (f. ret (lambda $1 (x. app (ret f) (app (ret f) (ret x)))))))"; }
first='(arrow nat nat)'
second="(arrow $first $first)"
sixteen="(app (app $(twice "$second") $(twice "$first")) $(twice nat))"
program='(ret (lambda nat (x. add (ret (nv 1)) (ret x))))'
for _ in 1 2 3 4; do program="(app $sixteen $program)"; done
race substitutions 'explicit substitutions, 66 k deep' "app $program (ret (nv 0)) : exp emp nat" <<<65536

unset CPU PEAK
row '--normalize against Maude, geometric mean' "$(calc "$product ^ (1 / $count)")" times at-least 1
row "  against Maude's time for rewriting alone" "$(calc "$product_alone ^ (1 / $count)")" times at-least 1
