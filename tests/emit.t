#!/usr/bin/env bash
# Generated tables: a person can audit them, they depend on the spec alone, and any name stays text.
. "$(dirname "$0")/lib/tap.sh"

# strict MODULE: its tables and driver are clean ISO C, trigraphs included, and the second checker reads them.
strict() {
  local compiler folder=out/pyrosome-gen/specs
  for compiler in "$CC" clang; do
    $compiler -std=c11 -pedantic -Wall -Wextra -Wconversion -Werror -fsyntax-only -I"$ROOT/runtime" \
      $folder/$1/tables.c $folder/$1/driver.c
  done
  succeeds lua5.4 "$ROOT/lua/recheck/main.lua" $folder/*
}

promise 'each rule and case stands above its rows, and each row says what it is' <<'END'
  cp -r "$ROOT/tests/fixtures/formats/specs" .
  sed -i '/^py.pipeline/d' specs/encode.lua
  succeeds pyrosome gen --build out specs
  cd out/pyrosome-gen/specs
  contains numbers/tables.c 'do not edit. The tables of the module numbers' \
    '// equation plus_succ:  m n : nat |- plus (succ m) n = succ (plus m n) : nat' '// lemma plus_one:'
  contains encode/tables.c '// case choose c a b => if_zero c b a' '= if_zero, from numbers'
  contains encode/certificate '# encode_choice: if_yes'
  equal "$(grep -h '^ *ROW_' */tables.c | grep -vc ', *// .')" 0
END

promise 'a generated rule names its generator' <<'END'
  succeeds pyrosome gen --build out "$ROOT/specs/stlc/functions.lua"
  contains out/pyrosome-gen/specs/stlc.functions/tables.c '// equation val_subst/lambda (made by '
END

promise "a module's files are the same in any folder, whatever was loaded first" <<'END'
  mkdir -p one 'two/and more'
  cp -r "$ROOT/tests/fixtures/formats/specs" one
  sed -i '/^py.pipeline/d' one/specs/encode.lua
  cp -r one/specs 'two/and more'
  (cd one && succeeds pyrosome gen --build ../a specs/encode.lua "$ROOT/specs/cps/products.lua")
  succeeds pyrosome gen --build b "$ROOT"/specs/{stlc/state,cps/functions,cps/products}.lua \
    'two/and more'/specs/{numbers,booleans,encode}.lua
  for module in a/pyrosome-gen/specs/*; do
    for file in tables.c driver.c certificate; do cmp $module/$file b/${module#a/}/$file; done
  done
END

promise 'any legal name gives valid C, and one line of TAP' <<'END'
  mkdir specs
  cat >specs/names.lua <<'LUA'
local py = require "pyrosome"
local rules = {
  py.sort "int", py.sort "τύπος", py.term "main : int", py.term "ROW_SORT : τύπος",
  py.term "x' 数 : int |- while' x' 数 : int", py.term "static : int |- __LINE__ static : int",
}
local names = {
  "*/ int x; /*", "// more", "ends in \\", "ends in ??/", "??=??(??)??'", 'a "quote"', "%s%n%d", "$(shell false)",
  "two\nlines", "\r\nnot ok 9", "# SKIP", "tab\t\1\127", "\u{202e}reversed\u{2028}", "\\u0041", "\\0007", ("long "):rep(500),
}
for _, name in ipairs(names) do rules[#rules + 1] = py.equation(name) "main = main" end
local language = py.language(table.concat(names, " ", 1, 15))(rules)
py.compiler "*/ ??/\n\\" { from = language, to = language }
LUA
  succeeds make_specs
  strict names
  tap=out/pyrosome-gen/specs/names/checked.tap
  equal "$(wc -l <$tap) $(grep -c '^ok ' $tap)" '45 44'
  contains $tap "while'" τύπος '%s%n%d' '\# SKIP'
  lacks out/pyrosome-gen/specs/names/tables.c $'\xe2\x80\xae' '??'
END

promise "a file's name stays text too" <<'END'
  mkdir specs
  echo 'return require "pyrosome".language "odd" { require "pyrosome".sort "a" }' >$'specs/é "??\\ *.lua'
  cp specs/é*.lua specs/int.lua
  succeeds make_specs
  strict '*'
  contains stdout 'rechecked 2 of 2'
END

promise 'valid C also comes of a language with only constants, one with no rules, and a file with no language' <<'END'
  mkdir specs
  echo 'local py = require "pyrosome"
    local unit = py.language "unit" { py.sort "unit", py.term "it : unit" }
    py.compiler "same" { from = unit, to = unit }' >specs/constants.lua
  echo 'local py = require "pyrosome"
    local empty = py.language "empty" {}
    py.compiler "nothing" { from = empty, to = empty }' >specs/empty.lua
  : >specs/blank.lua
  succeeds make_specs
  strict '*'
  contains stdout 'rechecked 3 of 3 modules: 4 obligations'
END

finish
