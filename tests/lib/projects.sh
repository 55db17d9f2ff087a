# For the tests of builds, after tap.sh: a small project with no binders, whose pipeline is `logic`.

# project: its specs, in ./specs.
project() { cp -R "$ROOT/tests/fixtures/build" specs; }

# built: the same, and built into ./out.
built() {
  project
  succeeds make_specs
}

# translates [PROGRAM] [EXPECTED]: the translator is there, and gives this for `negate yes`.
translates() { equal "$(echo 'negate yes' | "${1:-out/bin/logic}")" "${2:-flip high}"; }

# no_translator [NAME]
no_translator() {
  local file
  for file in "out/bin/${1:-logic}" "out/dist/${1:-logic}".{c,h}; do
    [[ ! -e $file ]] || fail "$file is there" || return
  done
}

break_case() { sed -i 's/negate t => flip t/negate t => t/' specs/lower.lua; }
mend_case() { cp "$ROOT/tests/fixtures/build/lower.lua" specs; }

# snapshot: a line for each file of ./out, which changes if the file is written or replaced.
snapshot() { find out -type f -printf '%p %i %T@\n' | sort; }

# generated FOLDER: a checksum for each file there that `pyrosome gen` wrote for Make.
generated() {
  (cd "$1/pyrosome-gen" && find specs translators -type f \
    \( -name '*.[ch]' -o -name '*.mk' -o -name certificate -o -name objects -o -name modules \) | sort | xargs cksum)
}

# extension NUMBER BASE: prints a spec that adds a former, its equations and its CPS case to BASE, which is Lua
# for a table with the fields `language` and `cps`. It returns such a table.
extension() {
  printf '%s\n' "local py = require 'pyrosome'
local base = $2
local language = py.language 'step$1' {
  extends = { base.language },
  substitution = true,
  py.term 'e : exp G A |- step$1 e : exp G A',
  py.equation 'step$1_value' 'v : val G A |- step$1 (ret v) = ret v',
}
local cps = py.compiler 'cps_step$1' {
  extends = { base.cps },
  from = language,
  py.case 'step$1 e => k. e{cont _ (x. jmp k x)}',
}
return { language = language, cps = cps }"
}
