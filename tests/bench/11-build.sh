# Builds of a copy of the project, with Make's default compiler and flags. Times are elapsed, on two jobs.
. "$(dirname "$0")/../lib/bench.sh"
. "$ROOT/tests/lib/projects.sh"
unset CC CFLAGS LDFLAGS

copy_project() { mkdir "$1" && cp -R "$ROOT"/{Makefile,build.mk,gen,runtime,lua,specs} "$1"; }
pipeline=(make -j2 pipeline BUILD=build --no-print-directory -C)

copy_project first
measure -n 3 -b 'rm -rf first/build' "${pipeline[@]}" first
modules=$(grep -c '^check ' stdout) translators=$(grep -c '^write ' stdout)
equal "$(echo 'ret (nv 7)' | first/build/bin/stlc --input prefix --run)" 7
row "make -j2 from clean: tool, $modules modules, $translators translators" "$WALL" s at-most 30

measure -n 9 "${pipeline[@]}" first
equal "$(cat stdout)" ''
row 'make -j2 with nothing to do' "$WALL" s at-most 0.2

# No spec requires this one. Each edit renames its former, so it is proved, compiled and checked again.
edits=0
edit_leaf() { extension $((edits += 1)) '{ language = require "stlc.language", cps = require "cps.pass" }' >first/specs/leaf.lua; }
edit_leaf
succeeds "${pipeline[@]}" first
measure -b edit_leaf "${pipeline[@]}" first
contains stdout 'check leaf'
row 'make -j2 after an edit to a leaf spec' "$WALL" s at-most 1

export CCACHE_DIR=$PWD/cache
rm -rf first/build
succeeds "${pipeline[@]}" first CC='ccache cc'
copy_project second
measure -n 1 -b 'rm -rf second/build; ccache --zero-stats >/dev/null' "${pipeline[@]}" second CC='ccache cc'
row 'make -j2 from clean in another folder, through ccache' "$WALL" s
# The one object that may differ is the tool's, which holds the path of its checkout.
unset CPU PEAK
row '  its cache misses, the tool included' "$(ccache --print-stats | awk '$1 == "cache_miss" { print $2 }')" files at-most 1
