#!/usr/bin/env bash
# The samples of each version of the formats, under both checkers; and `make recheck`.
. "$(dirname "$0")/lib/tap.sh"

SAMPLES=$ROOT/tests/fixtures/formats

recheck() { lua5.4 "$ROOT/lua/recheck/main.lua" "$@"; }

# Lays out the samples of version 1 as `pyrosome gen` would.
samples() {
  local name
  for name in booleans numbers encode swapped; do
    mkdir $name
    cp "$SAMPLES/1/$name.tables" $name/tables.c
    cp "$SAMPLES/1/$name.certificate" $name/certificate
  done
}

# driver NAME: builds ./driver from the kernel and the tables alone.
driver() {
  {
    printf '#include "%s/tables.c"\n' booleans numbers encode swapped
    echo '#include "kernel/replay.h"'
    echo "int main(int argc, char **argv) { return driver_main(&pyrosome_tables_$1, argc, argv); }"
  } >driver.c
  $CC ${CFLAGS-} -I"$ROOT/runtime" driver.c "$BUILD"/pyrosome-obj/runtime/kernel/*.o ${LDFLAGS-} -o driver
}

promise 'the kernel is within 1,500 lines of at most 110 columns, and includes only itself and libc' <<'END'
  cat "$ROOT"/runtime/kernel/* >all
  (($(wc -l <all) <= 1500))
  (($(wc -L <all) <= 110))
  lacks all 'clang-format off'
  equal "$(grep '#include' all | grep -vcE '"kernel/|<(inttypes|setjmp|std[a-z]*|string)\.h>')" 0
END

promise 'both checkers accept the samples of version 1' <<'END'
  samples
  succeeds recheck booleans numbers encode
  contains stdout 'ok 3 - encode' 'rechecked 3 of 3 modules: 52 obligations'
  driver encode
  succeeds ./driver encode/certificate
  contains stdout 'ok 7 - encode_choice: if_yes' '1..25'
END

promise 'both refuse a near miss of a false equation, at the same line' <<'END'
  samples
  must_fail 1 recheck booleans numbers swapped
  contains stdout 'not ok 3 - swapped' 'swapped/certificate:47: the sides are not known to be equal'
  driver swapped
  must_fail 1 ./driver swapped/certificate
  contains stdout 'not ok 7 - encode_choice: if_yes' 'line: 47' 'the sides are not known to be equal'
END

promise 'both refuse an unknown version by name' <<'END'
  samples
  sed -i '1s/1/2/' booleans/certificate
  must_fail 1 recheck booleans
  contains stdout '`pyrosome certificate 2` is unknown'
  sed -i "1s/1/3/; s|^    1, // the format|    3, // the format|" numbers/tables.c
  must_fail 2 recheck numbers
  contains stdout '`// pyrosome tables 3` is unknown'
  driver booleans
  must_fail 2 ./driver booleans/certificate
  contains stdout 'pyrosome certificate 2'
  driver encode
  must_fail 2 ./driver encode/certificate
  contains stdout 'tables of version 3 are unknown'
END

promise "both refuse a file whose import's tables were changed after it was generated" <<'END'
  samples
  sed -i 's/"plus_one"/"plus_two"/' numbers/tables.c
  must_fail 1 recheck booleans numbers encode
  contains stdout 'ok 2 - numbers' 'not ok 3 - encode' 'numbers has changed'
  driver encode
  must_fail 2 ./driver encode/certificate
  contains stdout 'an import has changed'
END

promise 'the second checker passes no module unless its imports are there and pass' <<'END'
  samples
  must_fail 1 recheck booleans encode
  contains stdout 'pyrosome_tables_numbers is imported, and is missing'
  sed -i '/^axiom/d' numbers/certificate
  must_fail 1 recheck booleans numbers encode
  contains stdout 'not ok 3 - encode' 'it rests on numbers, which is refused'
END

promise 'it refuses tables that C might read otherwise' <<'END'
  samples
  for edit in 's|// l1 = values|&\\|' 's|// l1 = values|&??/|' 's|// l1 = values|&\r|' 's|ROW_LANGUAGE, 1,  0|&0|' \
    's|ROW_LANGUAGE, 1,|/* & */|' '3a#define ROW_LEMMA ROW_EQUATION' '5a#define ROW_LEMMA ROW_EQUATION' \
    's|_rows, [0-9]*,|_rows, 3,|' 's|"yes"|"y??/es"|' 's|"yes"|"y\\000"|' 's|ROW_LANGUAGE, 1|ROW_LANGUAGE, 4294967297|' \
    '$aint more;'; do
    sed "$edit" "$SAMPLES/1/booleans.tables" >booleans/tables.c
    must_fail 2 recheck booleans
    contains stdout 'Bail out! booleans/tables.c: '
  done
END

promise 'it says what it could not read' <<'END'
  must_fail 2 recheck absent
  contains stdout absent/tables.c
  samples
  rm booleans/certificate
  must_fail 1 recheck booleans
  contains stdout booleans/certificate
  must_fail 2 recheck
END

promise 'both check the certificate that docs/formats.md shows, and terms 100,000 deep' <<'END'
  mkdir specs
  cat >specs/example.lua <<'LUA'
local py = require "pyrosome"
py.language "example" {
  py.sort "nat", py.term "zero : nat", py.term "m n : nat |- plus m n : nat",
  py.equation "plus_zero" "n : nat |- plus zero n = n", py.lemma "twice" "plus zero zero = zero",
}
LUA
  succeeds make_specs
  cd out/pyrosome-gen/specs
  sed -n '/^pyrosome certificate 1$/,/^end$/p' "$ROOT/docs/formats.md" >shown
  {
    head -n -2 shown
    awk 'BEGIN { for (n = 5; n < 100005; n++) printf "app 2 %d %d\nform %d\n", n == 5 ? 2 : n - 1, n == 5 ? 2 : n - 1, n }'
    tail -n 2 shown
  } >deep
  for certificate in shown deep; do
    cp $certificate example/certificate
    succeeds example/driver example/certificate
    succeeds recheck example
  done
END

promise '`make recheck` checks all modules, or those of one pipeline, and `make test` includes it' <<'END'
  cp -r "$SAMPLES/specs" .
  echo 'require "pyrosome".language "other" {}' >specs/other.lua
  goal() { make -f "$ROOT/build.mk" SPECS=specs BUILD=out TOOL_BUILD="$BUILD" "$@"; }
  succeeds goal recheck
  contains stdout 'ok 4 - other' 'rechecked 4 of 4 modules'
  succeeds goal recheck P=encode
  contains stdout 'rechecked 3 of 3 modules'
  succeeds goal test
  contains stdout 'rechecked 4 of 4 modules'
  must_fail 2 goal test LUA=false
  must_fail 2 goal recheck LUA=absent
  contains stderr 'Debian package lua5.4'
END

finish
