-- Builds the kernel without each of its conditions in turn, and expects some test to fail each time. Prints TAP.
--
--   lua5.4 tests/mutation/run.lua FOLDER TEXT TEST...
--
-- Works on a copy in FOLDER. Only the conditions whose `file:line: text` contains it are tried.
local conditions = dofile "tests/mutation/conditions.lua"
local tap = dofile "tests/lib/tap.lua"

local folder, only = arg[1], arg[2]
local TESTS = table.move(arg, 3, #arg, 1, {})
local CC = (os.getenv "CC" or "cc") .. " -std=c11 -w -D_XOPEN_SOURCE=700 -fsanitize=address -fPIC -I. "

local function run(command) return os.execute(("cd '%s' && %s"):format(folder, command)) end

local function write(path, text)
  local file <close> = assert(io.open(path, "w"))
  assert(file:write(text))
end

local function build(name)
  assert(run(CC .. "-c kernel/" .. (name:find "%.h$" and "*.c" or name)), "a kernel does not compile")
  assert(run(CC .. "-shared *.o -o kernel.so"))
end

local function first_failure()
  for _, test in ipairs(TESTS) do
    if not run(("ASAN_OPTIONS=symbolize=0 timeout 60 ./%s >log 2>&1"):format(test)) then return test end
  end
end

local function build_tests()
  for _, test in ipairs(TESTS) do assert(run(("%s tests/%s.c ./kernel.so -o %s"):format(CC, test, test))) end
end

assert(os.execute(("mkdir -p '%s/tests' && cp -R runtime/kernel '%s'"):format(folder, folder)))
assert(os.execute(("cp -R tests/lib tests/models tests/kernel_*.c '%s/tests'"):format(folder)))
build "kernel.h"
build_tests()
assert(not first_failure(), "the tests fail on the kernel as it is")

for name in assert(io.popen "ls runtime/kernel"):lines() do
  local source, copy = assert(io.open("runtime/kernel/" .. name)):read "a", folder .. "/kernel/" .. name
  local function install(text)
    write(copy, text)
    build(name)
    if name:find "%.h$" then build_tests() end
  end
  local changed = false
  for _, condition in ipairs(conditions.find(source)) do
    local title = ("%s:%d: %s"):format(name, condition.line, condition.text)
    if title:find(only, 1, true) then
      install(condition.without)
      changed = true
      local failure = first_failure()
      tap.ok(failure, ("%s (%s)"):format(title, failure and "caught by " .. failure or "no test misses it"))
      io.flush()
    end
  end
  if changed then install(source) end
end
tap.finish()
