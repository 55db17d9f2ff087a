#!/usr/bin/env bash
# A build does only the work that an edit calls for, and its files do not depend on where or how it ran.
. "$(dirname "$0")/lib/tap.sh"
. "$ROOT/tests/lib/projects.sh"

generate() { pyrosome gen --build out "$@"; }

promise 'a new spec proves only its own obligations, and no other file is rewritten' <<'END'
  built
  snapshot >before
  touch specs/*.lua
  succeeds make_specs
  equal "$(cat stdout)" ''
  snapshot | diff before -
  cat >specs/twice.lua <<'LUA'
local py = require "pyrosome"
local lower = require "lower"
local twice = py.language "twice" { extends = { (require "truths") }, py.term "t : truth |- twice t : truth" }
return py.compiler "lower_twice" { extends = { lower }, from = twice, py.case "twice t => flip (flip t)" }
LUA
  succeeds make_specs
  holds stdout $'prove twice (2 obligations)\ncheck twice'
  holds out/pyrosome-gen/specs/twice/checked.tap $'ok 1 - twice: twice\nok 2 - lower_twice: twice\n1..2'
  snapshot | grep -v '^out/pyrosome-gen/specs/twice/' | diff before -

  # A comment is proved again, and changes nothing that is compiled.
  snapshot | grep -v '/record ' >before
  echo '-- a comment' >>specs/base/bits.lua
  succeeds make_specs
  lacks stdout check link
  snapshot | grep -v '/record ' | diff before -
END

promise 'an extension of the bundled passes rewrites nothing that was generated for them' <<'END'
  succeeds generate "$ROOT/specs/stlc/pipeline.lua"
  snapshot >before
  succeeds generate "$ROOT/specs/stlc/pipeline.lua" "$ROOT/gen/starter/specs/"*.lua
  equal "$(grep -c ^prove stdout)" 1
  equal "$(snapshot | comm -13 - before)" ''
END

promise 'generated files are the same bytes in any folder, and whatever else is loaded' <<'END'
  succeeds generate "$ROOT/specs"
  mkdir 'a b'
  cp -R "$ROOT/specs" 'a b/copy'
  cd 'a b'
  for pipeline in ../out/pyrosome-gen/translators/*; do succeeds generate --pipeline "${pipeline##*/}" copy; done
  succeeds generate copy
  diff <(generated ../out) <(generated out)
END

promise 'a second clean build in another folder finds every generated file in ccache' <<'END'
  export CCACHE_DIR=$PWD/cache
  # Debugging information names the folder.
  [[ " ${CFLAGS-}" != *" -g"* ]] || export CCACHE_NOHASHDIR=1
  for folder in one two; do
    mkdir $folder
    ccache --zero-stats
    (cd $folder && project && succeeds make_specs PY_CC="ccache ${CC#ccache }")
  done
  count() { ccache --print-stats | awk -v key="$1" '$1 ~ key { sum += $2 } END { print sum }'; }
  equal "$(count '^cache_miss$')" 0
  equal "$(count '^(direct|preprocessed)_cache_hit$')" "$(find two/out -name '*.o' | wc -l)"
END

promise 'a long chain with a diamond links each of its tables once, from a few objects' <<'END'
  mkdir specs
  echo 'return (require "pyrosome").language "0" {}' >specs/0.lua
  for ((i = 1; i <= 200; i++)); do
    echo "return (require 'pyrosome').language '$i' { extends = { require '$((i - 1))', (require '$((i / 2))') } }" >specs/$i.lua
  done
  succeeds generate specs
  cd out/pyrosome-gen
  (($(cat specs/*/objects | wc -l) < 200 * 25))
  unbundle() { while read -r path; do [[ $path == */bundle.o ]] && unbundle "${path%/*}" || echo "$path"; done <"$1/objects"; return 0; }
  unbundle specs/200 | sort | diff - <(printf 'specs/%s/tables.o\n' {0..200} | sort)
END

promise 'a new file that hides a required one is noticed' <<'END'
  project
  mkdir near
  succeeds generate -I near specs
  mkdir near/base
  echo 'error "the nearer one"' >near/base/flips.lua
  mkdir specs/deeper
  mv specs/lower.lua specs/logic.lua specs/deeper
  must_fail 2 generate -I near specs
  mv near/base/flips.lua aside
  succeeds generate -I near specs
  mv aside near/base/flips.lua
  must_fail 2 generate -I near specs
  contains stderr 'the nearer one'
END

promise 'a generated file that is lost or damaged is written again' <<'END'
  project
  succeeds generate specs
  generated out >before
  rm out/pyrosome-gen/specs/base.bits/tables.c
  echo junk >>out/pyrosome-gen/specs/lower/certificate
  truncate -s 100 out/pyrosome-gen/specs/logic/record
  sed -i '1s/1/2/' out/pyrosome-gen/specs/base.flips/record
  succeeds generate specs
  generated out | diff before -
END

promise 'two files of one name stay apart, and two pipelines of one name are refused' <<'END'
  mkdir one two
  for folder in one two; do
    echo "local py = require 'pyrosome'; py.language '$folder' { py.sort '$folder' }" >$folder/main.lua
    succeeds generate one $folder
  done
  echo '-- edited' >>two/main.lua
  succeeds generate one two
  contains <(cat out/pyrosome-gen/specs/*/tables.c) '"one"' '"two"'
  project
  succeeds generate specs
  cp specs/logic.lua specs/again.lua
  must_fail 2 generate specs
  contains stderr again.lua:3 logic.lua:3
END

finish
