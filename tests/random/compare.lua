-- Runs random programs through a translator, and compares what it prints with their interpreter's answers.
-- SEED and PROGRAMS in the environment choose other programs, or more.
local compare = {}

local SEED = tonumber(os.getenv "SEED") or 2025
local PROGRAMS = tonumber(os.getenv "PROGRAMS")
local BUILD = os.getenv "BUILD" or "build"

local function quoted(text) return "'" .. text:gsub("'", "'\\''") .. "'" end

-- `sample` gives { text, answer, tree }, or nil to be asked again.
function compare.programs(sample, count)
  math.randomseed(SEED)
  local programs = {}
  while #programs < (PROGRAMS or count) do
    programs[#programs + 1] = sample() or nil
  end
  return programs
end

-- What each program prints, followed by its exit status. One shell runs them all, which halves the cost.
local function outputs(translator, options, programs)
  local path = os.tmpname()
  local script = assert(io.open(path, "w"))
  local command = ("%s --input prefix --prefix --run %s"):format(quoted(BUILD .. "/bin/" .. translator), options)
  for _, program in ipairs(programs) do
    script:write(command, " 2>&1 <<'END'\n", program.text, '\nEND\necho "exit $?;"\n')
  end
  script:close()
  local shell = assert(io.popen("sh " .. quoted(path)))
  local results = {}
  for output in shell:read("a"):gmatch "(.-exit %d+);\n" do
    results[#results + 1] = output
  end
  shell:close()
  os.remove(path)
  return results
end

-- One check for each stage, with and without -O. A failure shows the shortest program that went wrong.
-- To keep the suite short, only a quarter of them are optimized unless PROGRAMS is set.
function compare.stages(tap, translator, passes, all)
  local some = PROGRAMS and all or table.move(all, 1, #all // 4, 1, {})
  for stage = 0, passes do
    for _, optimize in ipairs { "", " -O" } do
      local programs = optimize == "" and all or some
      local options = "--stop-after " .. stage .. optimize
      local results, wrong = outputs(translator, options, programs), nil
      for index, program in ipairs(programs) do
        local agrees = results[index] == program.answer .. "exit 0"
        if not agrees and (not wrong or #program.text < #programs[wrong].text) then wrong = index end
      end
      tap.ok(not wrong, ("%s %s agrees with the interpreter on %d programs"):format(translator, options, #programs))
      if wrong then
        local program = programs[wrong]
        io.stderr:write(("# %s\n# expected: %s# got: %s\n"):format(program.text, program.answer, results[wrong]))
      end
    end
  end
end

-- Checks that the programs have an effect in every operand of these formers.
function compare.effects(tap, translator, programs, formers)
  local arity, seen = {}, {}
  local function visit(node)
    for position, operand in ipairs(node.operands or {}) do
      if operand.effects then seen[node.former .. " " .. position] = true end
      visit(operand)
    end
    if node.operands then arity[node.former] = #node.operands end
  end
  for _, program in ipairs(programs) do
    visit(program.tree)
  end
  local missing = {}
  for former in formers:gmatch "%S+" do
    for position = 1, arity[former] or 1 do
      if not seen[former .. " " .. position] then missing[#missing + 1] = former .. " " .. position end
    end
  end
  local title = ("the %s programs have an effect in every operand position"):format(translator)
  tap.equal(table.concat(missing, ", "), "", title)
end

return compare
