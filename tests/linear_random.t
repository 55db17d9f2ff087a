#!/usr/bin/env lua5.4
-- The linear translator keeps the answers of random programs, and what it prints reads back with those answers.
-- needs: pipeline
local tap = dofile "tests/lib/tap.lua"
local compare = dofile "tests/random/compare.lua"
local linear = dofile "tests/random/linear.lua"

local programs = compare.programs(linear.sample, 12)
local translator = ("'%s/bin/linear'"):format(os.getenv "BUILD" or "build")

local routes = {
  { "in the source", "ret %s", "@ --input prefix --stop-after 0 --run --prefix" },
  { "after the pass", "x. jmp x %s", "@ --input prefix --run --prefix" },
  { "with -O", "x. jmp x %s", "@ --input prefix -O --prefix | @ --from 1 --input prefix --run --prefix" },
  { "once the source is read back", "ret %s", "@ --input prefix --stop-after 0 | @ --stop-after 0 --run --prefix" },
  { "once the output is read back", "x. jmp x %s", "@ --input prefix | @ --from 1 --run --prefix" },
}
for _, route in ipairs(routes) do
  local title, shape, command = route[1], route[2], route[3]:gsub("@", translator)
  local wrong
  for _, program in ipairs(programs) do
    local shell = assert(io.popen(("echo '%s' | (%s) 2>&1"):format(program.text, command)))
    local output = shell:read "a"
    if not shell:close() or output ~= shape:format(program.answer) .. "\n" then
      wrong = wrong or ("# %s\n# expected: %s\n# got: %s\n"):format(program.text, program.answer, output:sub(1, 500))
    end
  end
  if not tap.ok(not wrong, ("%d programs have their answers %s"):format(#programs, title)) then
    io.stderr:write(wrong)
  end
end

dofile("tests/wrong/apply.lua").expect_rejected(tap, dofile "tests/wrong/linear.lua")

tap.finish()
