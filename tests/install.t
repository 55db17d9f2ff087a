#!/usr/bin/env bash
# `make install`, `make uninstall` and `make dist`. With RELEASE=1, as under `make distcheck`, the tool is also
# built afresh from the tarball and from a clone.
. "$(dirname "$0")/lib/tap.sh"
. "$ROOT/tests/lib/projects.sh"

# as_user COMMAND...: without root's rights.
as_user() {
  if ((EUID)); then "$@"; else setpriv --reuid 65534 --regid 65534 --clear-groups env HOME="$PWD" "$@"; fi
}

# uses_installed PREFIX MAKE-ARGUMENT...: a project of one line builds its own pipeline over a bundled spec.
uses_installed() {
  local prefix=$PWD/$1
  mkdir -p project/specs
  echo 'include $(shell pyrosome --build-mk)' >project/Makefile
  cat >project/specs/own.lua <<'LUA'
local py = require "pyrosome"
local target = py.language "target" {
  extends = { (require "core.expressions") },
  substitution = true,
  py.term "one : ty",
  py.term "only : val G one",
}
local source = py.language "source" { extends = { target }, substitution = true, py.term "done : exp G one" }
local lower = py.compiler "lower" { from = source, to = target, py.case "done => ret only" }
return py.pipeline "own" { passes = { lower }, program = "exp emp A" }
LUA
  chmod -R a+rwX project
  chmod a+rx "$SCRATCH" .
  find "$prefix" -printf '%p %T@\n' >before
  succeeds as_user env -i PATH="$prefix/bin:/usr/bin:/bin" make -C project -j2 "${@:2}"
  lacks stderr warning
  equal "$(echo 'done' | project/build/bin/own --input prefix --prefix)" 'ret only'
  find "$prefix" -printf '%p %T@\n' | diff before -
}

promise 'a staged install works from any prefix, for any user, with clang, and uninstalls' <<'END'
  place=(DESTDIR="$PWD/a stage" PREFIX=/opt/it)
  (umask 077 && succeeds make -C "$ROOT" install "${place[@]}")
  succeeds 'a stage/opt/it/bin/pyrosome' --build-mk
  contains stderr 'Make cannot include a path that has a space'
  cp -a 'a stage/opt/it' moved
  succeeds make -C "$ROOT" uninstall "${place[@]}"
  equal "$(find 'a stage' ! -type d)" ''
  equal "$(moved/bin/pyrosome --build-mk)" "$(realpath moved)/share/pyrosome/build.mk"
  uses_installed moved CC=clang CFLAGS=-O0
  succeeds moved/bin/pyrosome init started
  contains moved/share/pyrosome/lua/pyrosome.lua '---@'

  MANWIDTH=200 succeeds man --warnings -l moved/share/man/man1/pyrosome.1
  equal "$(cat stderr)" ''
  contains stdout 'pyrosome check' 'pyrosome init' --fuel --build-mk 'EXIT STATUS'
END

# options COMMAND...: those that its help lists.
options() { "$@" --help | awk '/^  -/ { sub(/,$/, "", $1); print $1 }' | grep -vx -e --help; }

promise 'the manual page and docs/commands.md have every command, option and goal' <<'END'
  page=$ROOT/docs/commands.md
  sh "$ROOT/gen/build/manual.sh" pyrosome "$page" | MANWIDTH=2000 man -l - >manual
  commands=$(sed -n 's/^extern const Command \(.*\)_command;/\1/p' "$ROOT/gen/commands.c")
  contains <(echo "$commands") check export
  for command in $commands; do
    contains manual "pyrosome $command [OPTIONS]"
    contains "$page" "| \`$command "
  done
  { options pyrosome && options "$BUILD/bin/stlc"; } >options
  for command in $commands; do options pyrosome $command || true; done >>options
  contains options --build-mk --stop-after --latex
  for option in $(sort -u options); do
    grep -Eq -e "^ {7}(.*, )?$option( |,|$)" manual || fail "the manual page lacks $option"
    grep -Eq -e "${option}[ \`]" "$page" || fail "docs/commands.md lacks $option"
  done
  contains manual 'SPECS (default: specs)' 'ill typed'
  for goal in $(cd "$ROOT" && basename -s .mk {gen,tests}/make/*.mk); do
    if grep -q "^$goal:" "$ROOT"/{gen,tests}/make/*.mk; then contains "$page" "| \`$goal\`"; fi
  done
END

promise 'the tarball has every file of the project, under its version' <<'END'
  succeeds make -C "$ROOT" dist BUILD="$PWD/out"
  version=$(pyrosome --version | cut -d ' ' -f 2)
  tar -xzf "out/pyrosome-$version.tar.gz"
  diff -r "pyrosome-$version/gen" "$ROOT/gen"
  test ! -e "pyrosome-$version/build"
  if [[ -e $ROOT/.git ]]; then
    git -C "$ROOT" ls-files | while read -r file; do [[ ! -e $ROOT/$file ]] || test -e "pyrosome-$version/$file"; done
  fi
END

# installs_from FOLDER COMPILER
installs_from() {
  chmod -R a+rwX "$SCRATCH"
  succeeds as_user env -i PATH=/usr/bin:/bin make -C "$1" -j2 install PREFIX="$PWD/prefix" CC="$2" CFLAGS='-O2 -Werror'
  rm -rf "$1"
  uses_installed prefix CC="$2"
  "$2" -O2 -Wall -Werror project/build/dist/own.c -o own
  equal "$(echo 'done' | ./own --input prefix --prefix)" 'ret only'
}

if [[ ${RELEASE-} ]]; then
  promise 'the tarball installs with gcc, and works with its source gone' '
    succeeds make -C "$ROOT" dist BUILD="$PWD/out"
    tar -xzf out/*.tar.gz
    installs_from pyrosome-* gcc
  '
  promise 'a clone installs with clang, and works with its source gone' '
    git clone -q "file://$ROOT" "a clone"
    installs_from "a clone" clang
  '
fi

finish
