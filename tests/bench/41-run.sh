# --run on a loop of a million iterations, against one of 100,000, at every stage. Each iteration loads and stores.
. "$(dirname "$0")/../lib/bench.sh"

stlc='let loop = fix loop (n : nat) -> if0 n then !0 else let _ = 0 := !0 + 2 in loop (n - 1) in loop (1000 * COUNT)'
systemf="let same = fun [X] -> fun (x : X) -> x in ${stlc/'!0 + 2'/'same [nat] (!0 + 2)'}"
imp='i := COUNT; while i do j := 1000; while j do sum := sum + 2; j := j - 1 end; i := i - 1 end'

# loop TRANSLATOR STAGE THOUSANDS RUNS
loop() {
  echo "${!1/COUNT/$3}" >program
  measure -n "$4" "$1" --run --stop-after "$2" program
  equal "$(sed -n '$s/^\(sum = \)\?//p' stdout)" $(($3 * 2000))
}

for run in stlc:{0,1,2} systemf:{0,1,2} imp:{0,1}; do
  translator=${run%:*} stage=${run#*:}
  loop "$translator" "$stage" 100 3
  time=$CPU memory=$PEAK
  loop "$translator" "$stage" 1000 1
  row "--run 1 M iterations against 100 k, $translator stage $stage: time" "$(calc "$CPU / $time")" times at-most 13
  row '  memory' "$(calc "$PEAK / $memory")" times at-most 1.5
done
