#!/usr/bin/env lua5.4
-- The examples in the README and in docs/ do what they show. ONLY=TEXT runs just the pages with TEXT in their paths.
-- needs: pipeline
local tap = dofile "tests/lib/tap.lua"
local page = dofile "tests/lib/page.lua"
local root = io.popen("pwd"):read "l"

local function faults_of(text)
  local path, faults = os.tmpname(), 0
  assert(io.open(path, "w")):write(text):close()
  page.run(path, root, function(_, _, fault) faults = faults + (fault and 1 or 0) end)
  os.remove(path)
  return faults
end

local faulty = [[
<!-- file: a/b -->
```
one two
```
```console
$ cd a
$ cat b
one ...
$ cat b
one
$ cat b
$ false
```
<!-- from: Makefile -->
```make
include another.mk
```
]]
tap.equal(faults_of(faulty), 4, "a wrong line, an unshown line, a failure and a false excerpt are each noticed")

for path in io.popen("find . -maxdepth 1 -name README.md; find docs -name '*.md' | sort"):lines() do
  if path:find(os.getenv "ONLY" or "", 1, true) then
    page.run(path, root, function(line, title, fault)
      if not tap.ok(not fault, ("%s:%d: %s"):format(path, line, title)) then
        io.stderr:write(("# %s:%d: %s\n# %s\n"):format(path, line, title, (fault:gsub("\n", "\n# "))))
      end
    end)
  end
end
tap.finish()
