#!/usr/bin/env bash
# A translator's command line, and programs of any depth.
# needs: pipeline
. "$(dirname "$0")/lib/tap.sh"
FACTORIAL=$ROOT/examples/factorial.stlc

promise 'a program comes from a file or from standard input' <<'END'
  stlc "$FACTORIAL" >expected
  contains expected closure
  cp "$FACTORIAL" ./-odd
  stlc <"$FACTORIAL" | cmp expected
  stlc - -o - <"$FACTORIAL" | cmp expected
  stlc --stop-after=2 -- -odd | cmp expected
END

promise '--help names every option, and --version the translator' <<'END'
  succeeds stlc --help
  contains stdout 'usage: stlc [OPTIONS] [FILE]' '-o FILE' --check '--stop-after N' '--from N' ' -O ' --normalize \
    --run --prefix '--input prefix' '--fuel N' --fill --any-sort
  succeeds imp --version
  grep -xE 'imp \(Pyrosome\) [0-9.]+' stdout
END

promise 'a wrong call exits with 2, and says what is wrong' <<'END'
  echo 1 >one
  while IFS='|' read -r call message; do
    must_fail 2 stlc $call </dev/null
    equal "$(head -n 1 stderr)" "stlc: error: $message"
    test ! -s stdout
  done <<'CALLS'
--chek one|there is no option `--chek`
one --from|--from needs a value
--from x one|--from needs a whole number, not `x`
--stop-after -1 one|--stop-after needs a whole number, not `-1`
--stop-after 3 one|there is no stage 3: stlc has 2 passes
--from 2 --stop-after 1 one|the input is at stage 2, so translation cannot stop at stage 1
--fuel 0 one|--fuel needs a whole number above 0, not `0`
--fuel 99999999999999999999 one|99999999999999999999 is too large for --fuel
--input infix one|--input is `prefix` or `concrete`, not `infix`
--run --check one|--run and --check cannot be used together
one two|it reads one program, and `two` is a second
absent|cannot read absent: No such file or directory
.|cannot read .: Is a directory
-o absent/out one|cannot write absent/out: No such file or directory
--fill e one|--fill needs NAME=FILE, not `e`
--fill e=one one|one has no metavariable `e` to fill
--fill e=-|only one program can come from standard input
CALLS
END

promise '--check prints the sort, at the stage of the input' <<'END'
  echo 'fun (x : nat) -> (x, true)' >program
  equal "$(stlc --check program)" 'exp emp (nat -> nat * bool)'
  equal "$(stlc --check --prefix program)" 'exp emp (arrow nat (prod nat bool))'
  equal "$(echo 1 | stlc --stop-after 1 | stlc --from 1 --check)" 'blk (ext emp (~nat))'
END

promise 'the translation of a function of functions reads back in the prefix notation' <<'END'
  echo 'ret (lambda (arrow unit unit) (f. ret (lambda unit (x. app (ret f) (ret x)))))' >program
  stlc --input prefix --prefix program >translated
  contains translated closure
  lacks translated lambda cont
  succeeds stlc --from 2 --input prefix --check translated
END

promise '--from reads back any output, in either syntax, and prints it the same' <<'END'
  while read -r translator program; do
    for stage in 0 1 2; do
      [[ $stage == 2 && $translator == @(imp|linear) ]] && continue
      for syntax in concrete prefix; do
        print=("$translator" --stop-after "$stage")
        [[ $syntax == prefix ]] && print+=(--prefix)
        for optimize in '' -O; do
          echo "${print[*]} $optimize: $program"
          "${print[@]}" $optimize --input prefix <<<"$program" >printed
          "${print[@]}" --from "$stage" --input "$syntax" printed | diff printed -
        done
      done
    done
  done <"$ROOT/tests/fixtures/programs.txt"
END

promise '-o replaces a file whole, and keeps its mode and a link to it' <<'END'
  seq 10000 >out
  chmod 640 out
  ln -s out link
  succeeds stlc --run -o link "$FACTORIAL"
  test ! -s stdout
  test -L link
  holds out 720
  equal "$(stat -c %a out)" 640
  echo '(1)+2' >program
  stlc --stop-after 0 -o program program
  holds program '1 + 2'
END

promise '-o leaves all as it was, if the program is wrong or the disk fills' <<'END'
  mkdir folder
  echo precious >folder/old
  for file in old new; do
    must_fail 1 stlc -o "folder/$file" <<<'1 + true'
    must_fail 2 bash -c 'ulimit -f 1 && exec "$@"' - stlc -o "folder/$file" "$ROOT/examples/sort.stlc"
    holds stderr "stlc: error: cannot write folder/$file: File too large"
  done
  equal "$(ls -A folder)" old
  holds folder/old precious
END

promise 'a program past 1 GiB is refused without being read' <<'END'
  truncate -s 2G huge
  sanitized || ulimit -v 500000
  must_fail 1 timeout 60 stlc huge
  holds stderr 'stlc: error: huge is past the limit of 1 GiB'
END

promise 'a full disk and a closed pipe are errors, and no signal' <<'END'
  must_fail 2 stlc -o /dev/full "$FACTORIAL"
  holds stderr 'stlc: error: cannot write /dev/full: No space left on device'
  for call in "$FACTORIAL" --help; do
    must_fail 2 sh -c 'stlc "$0" >/dev/full' "$call"
    holds stderr 'stlc: error: cannot write standard output: No space left on device'
    must_fail 2 perl -e 'pipe R, W; close R; open STDOUT, q(>&W); exec @ARGV' stlc "$call"
    holds stderr 'stlc: error: cannot write standard output: Broken pipe'
  done
END

promise '--fuel is the budget of a run and of normalizing' <<'END'
  must_fail 1 stlc --run --fuel 10 "$FACTORIAL"
  contains stderr fuel
  equal "$(stlc --run --fuel 1000000 "$FACTORIAL")" 720
  must_fail 1 stlc --normalize --fuel 2 <<<'1 + 2 + 3'
  contains stderr fuel
  equal "$(stlc --normalize --stop-after 0 <<<'1 + 2 + 3')" 6
END

promise 'an error has colour only on a terminal, and not under NO_COLOR' <<'END'
  echo '1 + true' >program
  must_fail 1 env TERM=xterm script -qec 'stlc program' /dev/null
  contains stdout $'\e[31merror:'
  for setting in NO_COLOR=1 TERM=dumb; do
    must_fail 1 env TERM=xterm "$setting" script -qec 'stlc program' /dev/null
    contains stdout 'program:1:5: error:'
    lacks stdout $'\e'
  done
  must_fail 1 env TERM=xterm stlc program
  lacks stderr $'\e'
END

promise 'an open program keeps its metavariables, and --fill checks what takes their place' <<'END'
  echo 'e : exp emp nat |- e + 1' >open
  equal "$(stlc --stop-after 1 open | head -n 1)" 'e : blk (ext emp (~nat)) |-'
  echo '20 * 2' >number
  equal "$(stlc --run --fill e=number open)" 41
  echo 'a : exp emp nat |- a * a' >square
  equal "$(stlc --stop-after 0 --fill e=square open)" $'a : exp emp nat |-\na * a + 1'
  echo true >truth
  must_fail 1 stlc --fill e=truth open
  contains stderr 'truth:1:1: error: expected type `nat`, but `true` has type `bool`'
  must_fail 2 stlc --fill e=number --fill e=number open
  holds stderr 'stlc: error: `e` is filled twice'
END

if sanitized; then
  skip 'memory that runs out is an error' 'a sanitizer cannot start under ulimit -v'
else
  promise 'memory that runs out is an error' '
    must_fail 1 bash -c "ulimit -v 50000 && exec stlc -o out" <<<9000000
    holds stderr "stlc: error: out of memory"
    test ! -e out
  '
fi

# With a small stack, so that any recursion on depth is found.
deep() { (ulimit -s 1024 && "$@"); }
big_program() { awk -v shape="$1" -v size=100000 -f "$ROOT/tests/lib/big_program.awk" 2>/dev/null; }

promise 'the numeral 100,000 is checked, translated and printed' <<'END'
  equal "$(deep stlc --stop-after 1 <<<100000)" 'k. k (with wkn do 100000)'
  deep stlc --input prefix --prefix <<<'ret (nv 100000)' >translated
  contains translated 'nv 100000)'
  equal "$(deep stlc --from 2 --input prefix --run translated)" 100000
END

promise 'so is a program nested 100,000 deep, in both syntaxes' <<'END'
  big_program operands >prefix
  deep stlc --input prefix --stop-after 0 prefix >concrete
  equal "$(tr -cd '(' <concrete | wc -c)" 99999
  (($(deep stlc concrete | grep -c closure) >= 100000))
  equal "$(deep stlc --run concrete)" 100000
  equal "$(deep stlc --stop-after 0 --prefix concrete | tr -d ' \n' | cksum)" "$(tr -d ' \n' <prefix | cksum)"
END

# The second pass makes a gigabyte of this, so tests/bench/31-long-programs.sh tries that.
promise 'so is one with 100,000 nested binders' <<'END'
  big_program outermost >prefix
  deep stlc --input prefix --stop-after 0 prefix >concrete
  equal "$(grep -c '^let x[0-9]* = y in$' concrete)" 100000
  equal "$(deep stlc --stop-after 1 --prefix concrete | grep -o '(cont nat' | wc -l)" 100001
END

promise 'a mistake 100,000 deep gets its place and a short message' <<'END'
  big_program operands | tr -d '\n' | sed 's/(nv 0)/true/' >program
  must_fail 1 deep stlc --input prefix program
  contains stderr 'program:1:1800005: error:'
  (($(wc -c <stderr) < 600))
  head -c 100000 /dev/zero | tr '\0' '(' >program
  must_fail 2 deep stlc program
  contains stderr 'program:1:100001: error: expected a term, but the text ends here'
END

finish
