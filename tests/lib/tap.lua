-- TAP for Lua: `local tap = dofile "tests/lib/tap.lua"`, any number of checks, then `tap.finish()`.
local tap = {}
local count, failures = 0, 0

function tap.ok(holds, title)
  count = count + 1
  if not holds then failures = failures + 1 end
  print(("%sok %d - %s"):format(holds and "" or "not ", count, (title:gsub("#", "\\#"))))
  return holds
end

function tap.equal(actual, expected, title)
  if tap.ok(actual == expected, title) then return true end
  io.stderr:write(("# got:      %s\n# expected: %s\n"):format(actual, expected))
  return false
end

function tap.finish()
  print("1.." .. count)
  os.exit(failures == 0)
end

return tap
