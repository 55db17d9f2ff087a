#!/usr/bin/env bash
# A build that meets a fault says so, leaves no half of a file, and recovers. Names and paths stay text.
. "$(dirname "$0")/lib/tap.sh"
. "$ROOT/tests/lib/projects.sh"

promise 'a full disk is a clear error, and the next build recovers' <<'END'
  built
  generated out >before
  sed -i 's/"lower"/"renamed"/' specs/lower.lua
  for draft in specs/lower/tables.c specs/lower/checked.tap translators/logic/source; do
    ln -s /dev/full "out/pyrosome-gen/$draft.new"
    must_fail 2 make_specs
    grep -Eq 'No space left on device|cannot be written' stdout stderr
    no_translator
    rm -f "out/pyrosome-gen/$draft.new"
  done
  mend_case
  succeeds make_specs
  translates
  generated out | diff before -
END

promise 'a build that is killed at any compiler call leaves no unchecked translator, and the next recovers' <<'END'
  built
  sed -i 's/yes => high/yes => flip low/' specs/lower.lua
  # This compiler leaves half of an output and kills its build, once for each output.
  cat >killer <<SH
#!/bin/bash
mark="$PWD/killed-\$(echo "\${@: -1}" | tr / -)"
[[ -e \$mark ]] && exec $CC "\$@"
touch "\$mark"
echo half >"\${@: -1}"
kill -KILL 0
SH
  chmod +x killer
  export -f make_specs
  for ((kills = 0; kills < 20; kills++)); do
    setsid -w bash -c 'make_specs "$@"' - PY_CC="$PWD/killer" >log 2>&1 && break
    no_translator
  done
  ((kills >= 3 && kills < 20))
  translates out/bin/logic 'flip (flip low)'
END

# STRIDE=1 tries every allocation.
promise 'an allocation may fail at any point of `gen`, and the files come out the same' <<'END'
  project
  succeeds pyrosome gen --build clean specs
  succeeds "$BUILD/tests/helpers/fail_allocations" "${STRIDE-13}" gen --quiet --build out specs
  equal "$(sed '$d' stderr | sort -u)" 'error: out of memory'
  (($(tail -n 1 stderr | cut -d ' ' -f 1) > 50))
  diff <(generated clean) <(generated out)
  equal "$(find out -name '*.new')" ''
END

promise 'odd names of files and languages stay text in C, Make, TAP and the shell' <<'END'
  mkdir "año d'or \$HOME"
  cd "año d'or \$HOME"
  project
  number=0
  for name in 'a b' '$(shell touch made)' '`touch made`;#' $'new\nline' '-o' '%:*' 'λ"\' "$(printf 'é%.0s' {1..120})"; do
    number=$((number + 1))
    printf 'local py = require "pyrosome"\npy.language [==[*/ ??/ # SKIP $(touch made)\nok %s]==] { py.sort "s" }\n' \
      $number >"specs/$name.lua"
  done
  mv specs 'my specs'
  succeeds make_specs SPECS='my specs'
  equal "$(grep -c '^check ' stdout)" 13
  translates
  equal "$(find . -name made)" ''
  equal "$(cat out/pyrosome-gen/specs/*/checked.tap | grep -c '\\# SKIP')" 8
END

promise 'a path that Make cannot handle is named' <<'END'
  must_fail 2 make_specs BUILD='my build'
  contains stderr "BUILD is 'my build'" space
  must_fail 2 make_specs BUILD='a:b'
  contains stderr "has ':'"
  must_fail 2 make_specs P='x;y'
  contains stderr "P is 'x;y'"
  ln -s "$ROOT" 'a link'
  must_fail 2 make -f 'a link/build.mk' BUILD=out
  contains stderr space
  equal "$(ls | xargs)" 'a link stderr stdout'
END

promise 'a missing folder, a circle of links and a pipeline named like the tool' <<'END'
  must_fail 2 pyrosome gen --build out specs
  contains stderr 'cannot read specs: No such file'
  project
  ln -s .. specs/base/up
  succeeds pyrosome gen --build out specs
  sed -i 's/"logic"/"pyrosome"/' specs/logic.lua
  must_fail 2 pyrosome gen --build out specs
  contains stderr logic.lua:3 'replace the tool'
END

finish
