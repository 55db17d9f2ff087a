#!/usr/bin/env bash
# `pyrosome check`: its arguments, its TAP, how it finds and reads files, and what it does after a fault.
. "$(dirname "$0")/lib/tap.sh"
SMALL=$ROOT/tests/fixtures/small
PY='local py = require "pyrosome"'

promise 'there is a line for each rule and each obligation, then a plan and a summary' <<'END'
  echo "$PY"' py.compiler "same" { from = require "bool", to = require "bool" }' >spec.lua
  succeeds pyrosome check -I "$SMALL" spec.lua "$SMALL/bool.lua"
  holds stdout <<'TAP'
ok 1 - bool: bool
ok 2 - bool: yes
ok 3 - bool: no
ok 4 - bool: not
ok 5 - bool: not_yes
ok 6 - same: bool
ok 7 - same: yes
ok 8 - same: no
ok 9 - same: not
ok 10 - same: not_yes
1..10
# 10 of 10 obligations proved
TAP
  succeeds pyrosome check "-I$SMALL" spec.lua --quiet
  holds stdout '# 10 of 10 obligations proved'
  equal "$(echo *)" 'spec.lua stderr stdout'
END

promise 'prove reads the report, whatever the names' <<'END'
  cat >'a "b".lua' <<'LUA'
local py = require "pyrosome"
py.language "one\nok 9 \\" { extends = { require "bool" }, py.lemma 'false # TODO "later"' "yes = no" }
LUA
  must_fail 1 pyrosome check -I "$SMALL" 'a "b".lua'
  contains stdout 'not ok 6 - one\x0aok 9 \\: false \# TODO "later"' 'place: "a \"b\".lua:2:'
  mv stdout report
  must_fail 1 prove --exec cat report
  contains stdout 'Tests: 6 Failed: 1'
  lacks stdout 'Parse errors'
END

promise '--help, --version and --build-mk answer on standard output' '
  succeeds pyrosome --help
  contains stdout "usage: pyrosome" check
  succeeds pyrosome check --help
  contains stdout "usage: pyrosome check" --quiet --fuel "-I DIR"
  succeeds pyrosome --version
  grep -Eqx "pyrosome [0-9.]+" stdout
  cmp "$(pyrosome --build-mk)" "$ROOT/build.mk"
'

while IFS='|' read -r words message; do
  promise "a wrong call: pyrosome $words" '
    touch a.lua && mkdir empty
    must_fail 2 pyrosome $words
    equal "$(head -n 1 stderr)" "error: $message"
    test ! -s stdout
  '
done <<'END'
|a command must follow `pyrosome`
chekc a.lua|there is no command `chekc`
check|the command needs `FILE...`
check --loud a.lua|there is no option `--loud`
check a.lua --fuel|a value must follow `--fuel`
check --fuel=-1 a.lua|`--fuel` takes a whole number above 0, of up to 18 digits, and not `-1`
check -I absent a.lua|-I names absent, which is not a folder
check absent.lua|cannot read absent.lua: No such file or directory
check -- --quiet|cannot read --quiet: No such file or directory
check empty|there is no .lua file in empty
END

promise '--fuel sets the budget, and a spec may raise it' <<'END'
  lemma='extends = { require "nat" }, py.lemma "sum" "plus 100 100 = 200"'
  echo "$PY py.language 'a' { $lemma }" >spec.lua
  succeeds pyrosome check -I "$SMALL" spec.lua
  must_fail 1 pyrosome check -I "$SMALL" --fuel 50 spec.lua
  contains stdout 'not ok 7 - a: sum' 'budget'
  for raised in 'budget = 1e5' 'py.budget "sum" (100000)'; do
    echo "$PY py.language 'a' { $raised, $lemma }" >spec.lua
    succeeds pyrosome check -I "$SMALL" --fuel 50 spec.lua
  done
END

promise 'a rule that loops is named' '
  must_fail 1 timeout 60 pyrosome check "$ROOT/tests/examples/reject/endless_rule.lua"
  contains stdout "not ok 8 - endless: hopeless" "came back to a term that it had left" f_to_g g_to_f
'

promise 'a compiler may raise it too' <<'END'
  for raised in '{}' 'budget = 1e5' 'py.budget "e" (100000)'; do
    echo "$PY local nat = require 'nat'
      local a = py.language 'a' { extends = nat, py.equation 'e' 'plus 100 100 = 200' }
      py.compiler 'c' { from = a, to = nat, $raised }" >spec.lua
    exits "$([[ $raised == '{}' ]] && echo 1 || echo 0)" pyrosome check -I "$SMALL" --fuel 50 spec.lua
  done
END

promise 'a pipeline with `distinct` has a line of its own' <<'END'
  for image in 0 1; do
    echo "$PY local a = py.language 'a' { py.sort 's', py.term 'x : s', py.term 'y : s' }
      local c = py.compiler 'c' { from = a, to = require 'nat', py.case 's => nat', py.case 'x => 1', py.case 'y => $image' }
      py.pipeline 'p' { passes = { c }, program = 's', distinct = { { 'x', 'y' } } }" >spec.lua
    exits $image pyrosome check -I "$SMALL" spec.lua
    contains stdout 'ok 13 - p: distinct'
  done
  contains stdout 'not ok 13' 'place: "spec.lua:3:'
END

promise 'require looks beside the file, then in each -I folder, then among the bundled specs' <<'END'
  mkdir -p {own,first,second}/core
  echo 'print(type(require "core.values") == "string" and require "core.values" or "bundled")' >own/spec.lua
  for folder in own first second; do echo "return '$folder'" >$folder/core/values.lua; done
  for found in own first second bundled; do
    succeeds pyrosome check -I first -I second own/spec.lua
    holds stderr $found
    rm -f $found/core/values.lua
  done
END

promise 'a function requires beside its own file, and a folder may have an init.lua' <<'END'
  mkdir library
  echo 'return function() return (require "data") end' >library/init.lua
  echo 'return require "more"' >library/data.lua
  echo 'return "inner"' >library/more.lua
  echo 'return "outer"' | tee data.lua >more.lua
  echo 'print(require "library" (), require "data", (pcall(require, "absent")))' >spec.lua
  succeeds pyrosome check spec.lua
  holds stderr $'inner\touter\tfalse'
END

promise 'a file runs once, by whatever path it is reached' <<'END'
  echo 'print "ran"' >once.lua
  ln -s once.lua link.lua
  echo 'require "once" require "link"' >spec.lua
  succeeds pyrosome check ./once.lua spec.lua "$PWD/once.lua" .
  holds stderr ran
END

promise 'a cycle is named in full' <<'END'
  echo 'require "a"' | tee spec.lua >c.lua
  echo 'require "b"' >a.lua
  echo 'require "c"' >b.lua
  must_fail 2 pyrosome check spec.lua
  contains stderr 'c.lua:1:1: error: these files require each other in a cycle: a.lua -> b.lua -> c.lua -> a.lua'
END

promise 'pcall cannot carry on after a required file fails' <<'END'
  echo 'error "broken"' >broken.lua
  echo 'pcall(require, "broken")' >spec.lua
  must_fail 2 pyrosome check spec.lua
  contains stderr 'broken.lua:1' broken
END

promise 'pcall cannot carry on after a declaration fails' <<'END'
  echo "$PY"' pcall(py.language "a", { function() error "broken" end })' >spec.lua
  must_fail 2 pyrosome check spec.lua
  contains stderr 'spec.lua:1:' 'half made'
END

promise 'a chain of 1,000 extensions, each requiring the last' <<'END'
  . "$ROOT/tests/lib/projects.sh"
  echo 'return { language = require "core.expressions", cps = require "cps.expressions" }' >step0.lua
  for number in {1..1000}; do extension "$number" "require 'step$((number - 1))'" >"step$number.lua"; done
  succeeds pyrosome check step1000.lua
  equal "$(grep -c '^ok .* cps_step.*_value$' stdout)" 1000
END

promise 'a spec as people save it gives the same report, with the same lines and columns' <<'END'
  printf '%s\n' "$PY" 'py.language "größe" { py.sort "α", py.term "a : α", py.term "b : α",' '' \
    $'\tpy.lemma "é" [[' $'\t\ta = b' ']] }' >clean
  folder='my spécs'
  mkdir "$folder"
  report() { cat >"$folder/é.lua" && must_fail 1 pyrosome check "$folder/é.lua"; }
  report <clean
  contains stdout 'not ok 4 - größe: é' "$folder/é.lua:5:3"
  mv stdout expected
  for save in "sed '1s/^/\xEF\xBB\xBF/'" "sed 's/\$/\r/'" "tr '\n' '\r'" 'head -c -1' 'iconv -t UTF-16' \
    'iconv -t UTF-16BE' "sed 's/\$/\r/' | iconv -t UTF-16"; do
    eval "$save" <clean | report
    cmp expected stdout
  done
  iconv -t LATIN1//TRANSLIT <clean >latin.lua
  must_fail 2 pyrosome check latin.lua
  contains stderr 'latin.lua:2:16: error:' 'save it as UTF-8'
  printf '\033[31m-- red\n' >coloured.lua
  must_fail 2 pyrosome check coloured.lua
  contains stderr 'coloured.lua:1:1: error:' U+001B
END

promise 'a spec may start with #!, and come through a pipe' <<'END'
  succeeds pyrosome check <(printf '%s\n' '#!/usr/bin/env lua' "$PY" 'py.language "a" { py.sort "thing" }')
  contains stdout 'ok 1 - a: thing'
END

promise 'a full disk and a closed pipe are errors' '
  must_fail 2 sh -c "pyrosome check \"\$0\" >/dev/full" "$SMALL/nat.lua"
  holds stderr "error: cannot write to standard output: No space left on device"
  must_fail 2 perl -e "pipe R, W; close R; open STDOUT, q(>&W); exec @ARGV" pyrosome check "$SMALL/nat.lua"
  holds stderr "error: cannot write to standard output: Broken pipe"
'

# STRIDE=1 tries every allocation.
promise 'an allocation may fail at any point' '
  succeeds "$BUILD/tests/helpers/fail_allocations" "${STRIDE-97}" check --quiet "$SMALL" "$ROOT/specs/cps/expressions.lua"
  equal "$(sed "\$d" stderr | sort -u)" "error: out of memory"
  (($(tail -n 1 stderr | cut -d " " -f 1) > 100))
'

finish
