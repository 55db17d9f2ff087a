-- Applies one of tests/wrong/changes.lua to a copy of the bundled specs.
local apply = {}

local function quoted(text) return "'" .. text:gsub("'", "'\\''") .. "'" end

local function write(path, text)
  local file = assert(io.open(path, "w"))
  file:write(text)
  file:close()
end

-- What `pyrosome WORDS...` prints on both streams, and its exit status.
function apply.pyrosome(...)
  local words = { quoted((os.getenv "BUILD" or "build") .. "/bin/pyrosome") }
  for index, word in ipairs { ... } do
    words[index + 1] = quoted(word)
  end
  local tool = assert(io.popen(table.concat(words, " ") .. " 2>&1"))
  local output = tool:read "a"
  return output, select(3, tool:close())
end

-- Calls use(folder, line) with a folder that holds only the changed file. Given to the tool with -I, it
-- hides the bundled one. `line` is where the change starts.
function apply.change(change, use)
  local file = assert(io.open("specs/" .. change.file))
  local text = file:read "a"
  file:close()
  local first, last = text:find(change.old, 1, true)
  assert(first, ("specs/%s no longer has: %s"):format(change.file, change.old))

  local folder = os.tmpname()
  os.remove(folder)
  local path = folder .. "/" .. change.file
  assert(os.execute("mkdir -p " .. quoted(path:match "^(.*)/")))
  write(path, text:sub(1, first - 1) .. change.new .. text:sub(last + 1))
  local results = table.pack(pcall(use, folder, select(2, text:sub(1, first):gsub("\n", "")) + 1))
  os.execute("rm -r " .. quoted(folder))
  assert(results[1], results[2])
  return table.unpack(results, 2, results.n)
end

-- One check for each change: checking fails, and names the equation. A change that is only ill typed would
-- fail at its case instead.
function apply.expect_rejected(tap, changes)
  for _, change in ipairs(changes) do
    local output, status = apply.change(change, function(folder)
      local checked = change.noticed_in and "specs/" .. change.noticed_in or folder .. "/" .. change.file
      return apply.pyrosome("check", "--quiet", "-I", folder, checked)
    end)
    local failed = {}
    for rule in output:gmatch "not ok %d+ %- [^\n]*: ([^\n]*)" do
      failed[rule] = true
    end
    local rejected = status == 1 and failed[change.equation] and not failed[change.case]
    if not tap.ok(rejected, ("%s fails when %s"):format(change.equation, change.title)) then
      io.stderr:write((output:sub(1, 2000):gsub("[^\n]+", "# %0")))
    end
  end
end

return apply
