#!/usr/bin/env bash
# Past each limit of docs/limits.md that a spec can reach, the refusal is quick, small, and names the limit.
. "$(dirname "$0")/lib/tap.sh"

# refused TEXT [FILE]
refused() {
  (
    sanitized || ulimit -v 1000000
    must_fail 1 timeout 60 pyrosome check --quiet --lua-instructions 1000000000 "${2-spec.lua}"
  )
  contains stderr "limit of $1"
}

spec() { printf '%s\n' 'local py = require "pyrosome"' 'local nat = require "naturals.numerals"' "$@" >spec.lua; }
brackets() { head -c "$2" /dev/zero | tr '\0' "$1"; }

promise 'a file of 20 million brackets, and one with no end' '
  brackets "(" 20000000 >spec.lua
  refused "16 MiB"
  refused "16 MiB" /dev/zero
'

promise 'brackets in Lua' '
  { printf "return "; brackets "{" 1000000; } >spec.lua
  refused "200 levels"
'

promise 'brackets in a rule' <<'END'
  spec 'nat:phrase(("("):rep(6000000))'
  refused 5,000,000
  spec 'nat:phrase(("("):rep(20000000))'
  refused '16 MiB'
END

promise 'a numeral, as text and as data' <<'END'
  spec 'nat:phrase "99999999999999999999999"'
  refused 10,000,000
  spec 'nat:phrase { left = 10000001 }'
  refused 10,000,000
END

promise 'a rule may nest 100,000 deep, and be read back as data' <<'END'
  spec 'local deep = ("succ ("):rep(100000) .. "zero" .. (")"):rep(100000)' \
    'local a = py.language "a" { extends = { nat }, py.lemma "deep" (deep .. " = 100000") }' \
    'assert(a.rules[1].left == a.rules[1].right)' \
    'a:phrase { left = a.rules[1].left }'
  succeeds pyrosome check spec.lua
END

promise 'metavariables in a rule' <<'END'
  spec 'local names = {} for i = 1, 256 do names[i] = "x" .. i end' \
    'py.language "a" { py.sort "s", py.sort(table.concat(names, " ") .. " : s |- big") }'
  refused 255
END

promise 'calculi in a language, and actions in a calculus' <<'END'
  spec 'local a = require "core.values"' 'for i = 1, 4 do' \
    'a = py.language "a" { extends = a, py.sort("c" .. i), py.sort("s" .. i), calculus = { context = "c" .. i, sub = "s" .. i } }' \
    'end' 'a:phrase "(x. x : val (ext G A) A)"'
  refused '4 substitution calculi'
  spec 'local a = require "core.values"' 'for i = 1, 32 do' \
    'a = py.language "a" { extends = a, py.sort("G : env |- s" .. i .. " G"), calculus = { actions = { ["s" .. i] = "a" .. i } },' \
    'py.term((("g : sub G H, x : s@ H |- a@ g x : s@ G"):gsub("@", i))) }' \
    'end' 'a:phrase "(x. x : val (ext G A) A)"'
  refused '32 actions'
END

promise 'a term as data that holds itself' <<'END'
  spec 'local term = { name = "succ" } term[1] = term' 'nat:phrase { left = term }'
  refused '2,000,000 nodes'
END

while IFS='|' read -r limit code; do
  promise "$limit" '
    spec "$code"
    refused "$limit"
  '
done <<'END'
20,000 languages|while true do py.language "a" {} end
20,000 compilers|local a = py.language "a" {} while true do py.compiler "c" { from = a, to = a } end
1,000 pipelines|local c = py.compiler "c" { from = nat, to = nat } for i = 1, 1e9 do py.pipeline("p" .. i) { passes = c, program = "natural" } end
100,000 rules|py.language "a" { function(a) for i = 1, 1e9 do a:add { kind = "sort", name = "s" .. i } end end }
100,000 notes|py.language "a" { function(a) while true do a:note { topic = "t" } end end }
1,000,000 obligations|local a = py.language "a" { py.sort "s", function(a) for i = 1, 500 do a:add { kind = "equation", name = "e" .. i, left = "s", right = "s" } end end } while true do py.compiler "c" { from = a, to = a } end
END

finish
