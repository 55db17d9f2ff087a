#!/usr/bin/env bash
# `make pipeline`: what it yields, and that a translator is there only while its proofs hold.
. "$(dirname "$0")/lib/tap.sh"
. "$ROOT/tests/lib/projects.sh"

promise 'a spec in another folder gets its translator, and one C file that builds alone' <<'END'
  project
  succeeds make_specs -j4
  lacks stderr warning
  translates
  mkdir alone
  cp out/dist/logic.c alone
  (cd alone && cc -Wall -Werror logic.c -o logic)
  translates alone/logic
  cmp out/dist/logic.h out/pyrosome-gen/translators/logic/api.h
  contains out/pyrosome-gen/specs/lower/checked.tap 'lower: negate_yes'
  # The one file has the tables that were checked, line for line.
  for tables in out/pyrosome-gen/specs/*/tables.c; do
    equal "$(grep -vxFf out/dist/logic.c "$tables" | sed '/^#include /d')" ''
  done
  # A driver has no function of the runtime but the kernel's.
  nm --defined-only out/pyrosome-gen/specs/lower/driver | awk '{ print $3 }' | sort >linked
  functions() { nm --defined-only "$1" | awk '$2 == "T" { print $3 }' | sort; }
  comm -23 <(functions out/pyrosome-gen/runtime.a) <(functions out/pyrosome-gen/kernel.a) >untrusted
  contains untrusted prove_obligation
  equal "$(comm -12 linked untrusted)" ''
END

promise 'a broken case fails twice in a row, and the translator is gone until it is mended' <<'END'
  built
  break_case
  for run in 1 2; do
    must_fail 2 make_specs -k -j4
    contains <(cat stdout stderr) 'not ok' 'lower: negate_yes'
    no_translator
  done
  mend_case
  succeeds make_specs
  translates
END

promise 'an edit to a file that is required only indirectly counts, even with its old time and size' <<'END'
  built
  cp -p specs/base/flips.lua saved
  sed -i 's/flip high = low"/flip low = high"/' specs/base/flips.lua
  touch -r saved specs/base/flips.lua
  must_fail 2 make_specs
  no_translator
  cp -p saved specs/base/flips.lua
  echo 'error "no longer loads"' >specs/base/bits.lua
  for run in 1 2; do
    must_fail 2 make_specs
    contains stderr 'bits.lua:1' 'no longer loads'
    no_translator
  done
END

promise 'only the driver is believed' <<'END'
  built
  # This compiler empties a certificate between `pyrosome gen` and the check.
  printf '#!/bin/sh\necho "pyrosome certificate 1" >specs/lower/certificate\nexec %s "$@"\n' "$CC" >spoil
  chmod +x spoil
  sed -i 's/"lower"/"renamed"/' specs/lower.lua
  must_fail 2 make_specs PY_CC="$PWD/spoil"
  contains stdout 'not ok 1 - renamed: truth'
  contains stderr 'the checking driver of lower did not pass'
  no_translator
  succeeds make_specs -i PY_CC="$PWD/spoil"
  no_translator
  succeeds make_specs
  translates
END

promise 'a run that fails before it reaches the specs also removes the translators' <<'END'
  built
  break_case
  must_fail 2 make_specs TOOL_BUILD=out CC=false
  no_translator
END

promise 'a pipeline that confuses two programs which must stay apart is not built' <<'END'
  project
  sed -i 's/program = "truth"/&, distinct = { { "yes", "no" } }/' specs/logic.lua
  succeeds make_specs
  sed -i 's/no => low/no => high/; s/negate t => flip t/negate t => t/' specs/lower.lua
  must_fail 2 make_specs
  contains <(cat stdout stderr) 'not ok' logic
  no_translator
END

promise 'P= does only what that pipeline needs, whatever else is broken' <<'END'
  project
  echo 'this is no Lua' >specs/a.lua
  echo 'local py = require "pyrosome"; py.language "aside" { py.sort "s" }' >specs/aside.lua
  sed 's/"logic"/"other"/' specs/logic.lua >specs/other.lua
  succeeds make_specs P=logic
  translates
  no_translator other
  equal "$(ls out/pyrosome-gen/specs | xargs)" 'base.bits base.flips logic lower truths'
  must_fail 2 make_specs P=absent
  contains stderr a.lua:1
  rm specs/a.lua
  must_fail 2 make_specs P=absent
  contains stderr 'no spec declares a pipeline named `absent`'
  translates
  # What the two pipelines share has changed, and only one was checked again.
  sed -i 's/"lower"/"renamed"/' specs/lower.lua
  succeeds make_specs P=other
  translates out/bin/other
  no_translator
END

promise 'a renamed or deleted spec leaves nothing behind' <<'END'
  built
  sed 's/"logic"/"2-valued"/' specs/logic.lua >specs/moved.lua
  rm specs/logic.lua
  succeeds make_specs
  no_translator
  translates out/bin/2-valued
  rm specs/moved.lua
  succeeds make_specs
  no_translator 2-valued
  equal "$(ls out/pyrosome-gen/specs out/pyrosome-gen/translators | xargs)" \
    'out/pyrosome-gen/specs: base.bits base.flips lower truths out/pyrosome-gen/translators:'
  rm specs/base/bits.lua
  must_fail 2 make_specs
  contains stderr flips.lua:4 bits
END

promise 'after an update that removes a source file, the tool builds without cleaning' <<'END'
  cp -R "$ROOT"/{build.mk,gen,lua,runtime} .
  object=out/pyrosome-obj/runtime/base.unit.o
  echo 'int leaving(void); int leaving(void) { return 0; }' >runtime/base/zzz.c
  succeeds make -f build.mk BUILD=out $object
  rm runtime/base/zzz.c
  succeeds make -f build.mk BUILD=out $object
  nm $object >symbols
  lacks symbols leaving
END

promise 'a project with its own rules includes build.mk, and cleaning spares its files' <<'END'
  project
  printf 'all: build/answer\ninclude %s/build.mk\nbuild/answer: build/bin/logic\n\techo yes | $< >$@\n' "$ROOT" >Makefile
  export TOOL_BUILD=$BUILD
  unset BUILD
  succeeds make -n
  test ! -e build/pyrosome-gen/specs
  succeeds make -j4
  holds build/answer high
  touch build/bin/mine
  succeeds make clean
  equal "$(find build -type f | sort | xargs)" 'build/answer build/bin/mine'
END

promise 'a compiler and flags with relative paths work, though the checks run in another folder' <<'END'
  printf 'include %s/build.mk\nshow:\n\t@printf "%%s\\n" $(PY_CC) $(PY_LINK_FLAGS)\n' "$ROOT" >Makefile
  mkdir 'a folder'
  cd 'a folder'
  touch wrapper
  succeeds make -f ../Makefile show BUILD=out CC='./wrapper gcc' CFLAGS='-Inear -I/far -DX="a b"' LDFLAGS=-L../lib
  equal "$(paste -sd , stdout)" "$PWD/./wrapper,gcc,-I$PWD/near,-I/far,-DX=a b,-L$PWD/../lib"
END

promise 'without Lua, Make stops at once and names the package' <<'END'
  must_fail 2 env PKG_CONFIG_LIBDIR=/nowhere make -f "$ROOT/build.mk" tool BUILD=out
  contains stderr liblua5.4-dev 'make deps'
  test ! -e out
END

promise '`make deps` installs just what is missing, before any other goal' <<'END'
  mkdir mock
  printf '#!/bin/sh\ncase "$*" in *liblua5.4-dev) exit 1 ;; esac\necho installed\n' >mock/dpkg-query
  printf '#!/bin/sh\necho "apt-get $*" >>"%s/log"\n' "$PWD" >mock/apt-get
  printf '#!/bin/sh\nexec "$@"\n' >mock/sudo
  chmod +x mock/*
  printf 'include %s/build.mk\nnext:\n\techo next >>log\n' "$ROOT" >Makefile
  PATH=$PWD/mock:$PATH succeeds make -j4 next deps BUILD=out
  equal "$(sed -n '2s/.*--no-install-recommends //p; 3p' log | xargs)" 'liblua5.4-dev next'
END

finish
