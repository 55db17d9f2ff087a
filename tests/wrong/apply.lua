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

-- The pipeline whose programs go through a file's compiler.
local PIPELINES = {
  cps = "stlc",
  cc = "stlc",
  imp_cc = "imp",
  systemf_cps = "systemf",
  systemf_cc = "systemf",
  linear_cps = "linear",
}

-- The YAML block of each failure, by its rule.
local function failures_in(output)
  local blocks = {}
  for rule, block in output:gmatch "not ok %d+ %- [^\n]*: ([^\n]*)\n  %-%-%-(.-)\n  %.%.%." do
    blocks[rule] = blocks[rule] or block
  end
  return blocks
end

local function is_refuted(block)
  local left, right = block:match '\n  counterexample:.*left_gives: "(.-)"\n    right_gives: "(.-)"'
  return left ~= right and block:find 'verdict: "false"' ~= nil
end

local HIDDEN = {
  loops = function(block) return block:find '\n  instance:.*_gives: "no result within' end,
  pure = function(block) return block:find '\n  tried: "%d+ instances, and in each the two sides end alike"' end,
}

-- For each change, checking fails at the equation, and suspects the changed case at its place. A change that is only
-- ill typed would fail at its case instead. The search for counterexamples is random, so it may miss one in eight.
function apply.expect_rejected(tap, changes)
  local visible, refuted = 0, 0
  for _, change in ipairs(changes) do
    local output, status, place = apply.change(change, function(folder, line)
      local pipeline = ("specs/%s/pipeline.lua"):format(PIPELINES[change.file:match "^[^/]*"])
      local output, status = apply.pyrosome("check", "--quiet", "-I", folder, pipeline)
      return output, status, { file = folder .. "/" .. change.file, line = line }
    end)
    local blocks = failures_in(output)
    local block = blocks[change.equation] or ""
    local case, file, line = block:match '\n  suspect:\n    case: "(.-)"\n    place: "(.-):(%d+):%d+"'
    local last = place.line + select(2, change.new:gsub("\n", ""))
    local passed = tap.ok(
      status == 1 and block ~= "" and not blocks[change.case],
      ("%s fails when %s"):format(change.equation, change.title)
    )
    passed = tap.ok(
      case == change.case and file == place.file and tonumber(line) <= last,
      ("and the suspect is the case for %s"):format(change.case)
    ) and passed
    if change.hidden then
      passed = tap.ok(
        block:find 'verdict: "not proved"' and HIDDEN[change.hidden](block),
        "and it is not called false, since no two results differ"
      ) and passed
    else
      visible = visible + 1
      refuted = refuted + (is_refuted(block) and 1 or 0)
    end
    if not passed then io.stderr:write((output:sub(1, 4000):gsub("[^\n]+", "# %0"))) end
  end
  tap.ok(refuted >= visible - visible // 8, ("%d of %d changes get a counterexample"):format(refuted, #changes))
end

return apply
