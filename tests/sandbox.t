#!/usr/bin/env bash
# A spec reaches nothing outside, is stopped by its budgets wherever it spins, and runs alike every time.
. "$(dirname "$0")/lib/tap.sh"

while IFS='|' read -r title code; do
  promise "the budget of instructions stops $title" '
    printf "\n%s\n" "$code" >spec.lua
    must_fail 1 timeout 20 pyrosome check --lua-instructions 1000000 spec.lua
    contains stderr "spec.lua:2:1: error:" "budget of 1000000 instructions; --lua-instructions raises it"
  '
done <<'END'
a loop|while true do end
tail calls|local function f() return f() end f()
a loop in pcall|while true do pcall(function() while true do end end) end
a message handler|xpcall(error, function() while true do end end)
a coroutine|while true do coroutine.resume(coroutine.create(function() while true do end end)) end
many short coroutines|while true do coroutine.wrap(function() end)() end
__index|return setmetatable({}, { __index = function() while true do end end }).x
__close|local _ <close> = setmetatable({}, { __close = function() while true do end end })
loaded text|load "while true do end" ()
a reader for load|load(math.random)
backtracking|string.match(("a"):rep(100), ("a*"):rep(30) .. "b")
a quadratic gsub|string.gsub(("a"):rep(100000), "a-b", "")
gmatch|for _ in string.gmatch(("("):rep(100000), "%b()") do end
a plain search|string.find(("a"):rep(100000), ("a"):rep(50000) .. "b", 1, true)
string.rep of nothing|string.rep("", 1 << 62)
table.concat|table.concat(setmetatable({}, { __index = table.concat }), "", 1, 1 << 62)
table.move|table.move({}, 1, 1 << 62, 2)
table.insert|table.insert(setmetatable({}, { __len = function() return 1 << 62 end }), 1, 1)
table.remove|table.remove(setmetatable({}, { __len = function() return 1 << 62 end }), 1)
table.sort|table.sort(setmetatable({}, { __len = function() return 1 << 30 end }), rawequal)
copying long strings|local s = ("x"):rep(100000) while true do s:upper() end
a loop of elaborations|local a = require "naturals.numerals" while true do a:phrase "zero" end
a loop of large numerals|local a = require "naturals.numerals" while true do a:phrase "50000" end
a failing require|while true do pcall(require, "absent") end
END

promise 'the budget of instructions stops a few slow instructions' '
  must_fail 1 timeout 20 pyrosome check --lua-instructions 12000000 "$ROOT/tests/fixtures/runaway/compare.lua"
  contains stderr "compare.lua:3:1: error:" "instructions"
'

while IFS='|' read -r title code; do
  promise "the budget of memory stops $title" '
    printf "\n%s\n" "$code" >spec.lua
    must_fail 1 timeout 20 pyrosome check --lua-memory 4 spec.lua
    contains stderr "spec.lua:2:1: error:" "budget of 4 MiB of memory; --lua-memory raises it"
  '
done <<'END'
a growing table|local t = {} while true do t[#t + 1] = 1 end
a doubling string|local s = "x" while true do s = s .. s end
one huge string|local s = ("x"):rep(1 << 30)
a hoard in pcall|local t = {} while true do pcall(function() t = { t } end) end
a hoard in a coroutine|coroutine.resume(coroutine.create(function() local t while true do t = { t } end end)) for _ = 1, 1000 do end
END

promise 'garbage is not counted, and flags raise both budgets' '
  echo "local kept = (\"x\"):rep(3000000) for i = 1, 20000 do local _ = (\"y\"):rep(100):rep(10) .. i end" >spec.lua
  must_fail 1 pyrosome check --lua-memory 2 spec.lua
  must_fail 1 pyrosome check --lua-instructions 100000 spec.lua
  succeeds pyrosome check --lua-memory 8 --lua-instructions 20000000 spec.lua
'

while IFS='|' read -r name code; do
  promise "there is no $name" '
    echo "$code" >spec.lua
    must_fail 2 pyrosome check spec.lua
    contains stderr "spec.lua:1:" "specs run in a sandbox, which has no" "$name"
    equal "$(echo *)" "spec.lua stderr stdout"
  '
done <<'END'
`os`|os.execute "touch made"
`os`|return os.getenv "HOME"
`io`|io.open("made", "w")
`dofile`|dofile "spec.lua"
`loadfile`|loadfile "spec.lua"
`package`|return package.loadlib
`debug`|debug.sethook()
`dump`|string.dump(print)
`__gc`|setmetatable({}, { __gc = print })
`%p`|string.format("%p", {})
END

promise 'require gives only spec files and the library' '
  mkdir inner
  echo "return 1" >outer.lua
  for name in io os debug pyrosome.engine pyrosome.modules ../outer "$PWD/outer"; do
    echo "require \"$name\"" >inner/spec.lua
    must_fail 2 pyrosome check inner/spec.lua
    contains stderr "inner/spec.lua:1:1: error:" "\`$name\`"
  done
'

promise 'bytecode is refused, as a file and by load' '
  lua5.4 -e "io.write(string.dump(load \"return 1\"))" >compiled.lua
  must_fail 2 pyrosome check compiled.lua
  holds stderr "error: compiled.lua is Lua bytecode, and a spec must be source text"
  lua5.4 -e "print((\"assert(load(%q, nil, \\\"b\\\"))\"):format(string.dump(load \"return 1\")):gsub(\"[\128-\255]\", function(c) return \"\\\\\" .. c:byte() end) .. \"\")" >spec.lua
  must_fail 2 pyrosome check spec.lua
  contains stderr "attempt to load a binary chunk"
'

promise 'endless recursion is an error, in Lua and through C' <<'END'
  for code in 'local function f() return 1 + f() end f()' \
    'local function f() return (("x"):gsub(".", f)) end f()' \
    'local function f() return coroutine.wrap(f)() end f()'; do
    echo "$code" >spec.lua
    must_fail 2 pyrosome check spec.lua
    contains stderr 'spec.lua:1:' 'stack overflow'
  done
END

promise 'coroutines that close each other do not overflow the stack' <<'END'
  cat >spec.lua <<'LUA'
local last
for _ = 1, 30000 do
  local inner = last
  last = coroutine.create(function()
    local _ <close> = setmetatable({}, { __close = function() assert(not inner or coroutine.close(inner)) end })
    coroutine.yield()
  end)
  coroutine.resume(last)
end
assert(coroutine.close(last))
LUA
  status=0
  pyrosome check spec.lua 2>stderr || status=$?
  ((status == 1 || status == 2))
  contains stderr 'spec.lua:' 'stack'
END

promise 'keys come in a set order, from pairs and from next' <<'END'
  cat >spec.lua <<'LUA'
local first, second = {}, function() end
local map = { [second] = "f", [first] = "t", [true] = "yes", b = "b", ab = "ab", a = "a", [2.5] = 2.5, [-1] = -1, 1 }
local by_pairs, by_next = {}, {}
for _, value in pairs(map) do by_pairs[#by_pairs + 1] = value end
for key, value in next, map do by_next[#by_next + 1], map[key] = value, nil end
print(table.concat(by_pairs, " "))
print(table.concat(by_next, " "), next(map))
LUA
  succeeds pyrosome check spec.lua
  holds stderr $'-1 1 2.5 a ab b yes t f\n-1 1 2.5 a ab b yes t f\tnil'
END

promise 'random numbers, addresses and ties in a sort are the same in every run' <<'END'
  cat >spec.lua <<'LUA'
print(math.random(1 << 40), {}, tostring(print), ("%s"):format(coroutine.running()), math.randomseed(), math.random(99))
local list = {}
for i = 1, 1000 do list[i] = i end
table.sort(list, function(a, b) return a % 2 < b % 2 end)
for i = 1, 500 do assert(list[i] == 2 * i and list[500 + i] == 2 * i - 1) end
LUA
  succeeds pyrosome check spec.lua
  mv stderr first
  succeeds pyrosome check spec.lua
  cmp first stderr
  lacks stderr 0x
END

promise "patterns and lists behave as in Lua's own library" '
  lua5.4 "$ROOT/tests/fixtures/lua_library.lua" >expected
  succeeds pyrosome check "$ROOT/tests/fixtures/lua_library.lua"
  diff -a expected stderr
'

promise "a spec's globals do not reach the library" <<'END'
  echo 'pairs, type, table = 1, 2, 3 require("pyrosome").language "a" { require("pyrosome").sort "thing" }' >spec.lua
  succeeds pyrosome check spec.lua
  contains stdout 'ok 1 - a: thing'
END

finish
