-- Runs the examples in a Markdown page, in order and in one shell.
--
-- In a ```console block, `$ ` starts a command, and `> ` or a final backslash continues it. The lines after it
-- are all that it prints, on either stream. `...` stands for any text within a line or, alone, for any lines.
-- A command must succeed, unless `echo $?` follows it or its output shows `error` or `not ok`.
--
-- A comment just before a block of any kind says more:
--   <!-- file: NAME -->     write the block to this file
--   <!-- append: NAME -->   add it to this file
--   <!-- from: PATH -->     it must be a part of this file of the project
-- The page starts in a folder that looks like a built checkout. <!-- folder: empty --> moves to an empty one.
local page = {}

local function quote(text) return "'" .. text:gsub("'", "'\\''") .. "'" end

local function read(path)
  local file = io.open(path, "rb")
  if not file then return nil end
  local text = file:read "a"
  file:close()
  return text
end

local function lines_of(text)
  local lines = {}
  for line in text:gsub("([^\n])$", "%1\n"):gmatch "([^\n]*)\n" do lines[#lines + 1] = line:gsub("%s+$", "") end
  return lines
end

local function line_matches(expected, actual)
  return actual:find("^" .. expected:gsub("%p", "%%%0"):gsub("%%%.%%%.%%%.", ".*") .. "$") ~= nil
end

local function matches(expected, actual, i, j)
  if i > #expected then return j > #actual end
  if expected[i]:find "^%s*%.%.%.$" then
    for skip = j, #actual + 1 do
      if matches(expected, actual, i + 1, skip) then return true end
    end
    return false
  end
  return j <= #actual and line_matches(expected[i], actual[j]) and matches(expected, actual, i + 1, j + 1)
end

local function add_commands(steps, block)
  local step
  for offset, line in ipairs(block) do
    if line:find "^%$ " then
      step = { line = block.line + offset, command = line:sub(3), expected = {} }
      steps[#steps + 1] = step
    elseif not step then
      error(("line %d: a console block must start with a command"):format(block.line), 0)
    elseif #step.expected == 0 and (line:find "^> " or line == ">" or step.command:find "\\$") then
      step.command = step.command .. "\n" .. line:gsub("^> ?", "")
    else
      step.expected[#step.expected + 1] = line
    end
  end
end

local function add_block(steps, block, verb, path)
  local text = table.concat(block, "\n") .. "\n"
  if verb == "file" or verb == "append" then
    local command = ("put %s %s %s"):format(verb, quote(path), quote(text))
    steps[#steps + 1] = { line = block.line, title = verb .. " " .. path, command = command, expected = {} }
  elseif verb == "from" then
    steps[#steps + 1] = { line = block.line, title = "from " .. path, path = path, excerpt = block }
  elseif block.kind == "console" then
    add_commands(steps, block)
  end
end

local function steps_of(text)
  local steps, block, verb, path = {}, nil, nil, nil
  for number, line in ipairs(lines_of(text)) do
    local indent, kind = line:match "^(%s*)```(%S*)$"
    if block and kind == "" then
      add_block(steps, block, verb, path)
      block, verb = nil, nil
    elseif block then
      block[#block + 1] = line:sub(block.indent + 1)
    elseif kind then
      block = { kind = kind, line = number, indent = #indent }
    elseif line == "<!-- folder: empty -->" then
      steps[#steps + 1] = { line = number, command = 'cd "$(mktemp -d -p "$PAGE_FOLDER")"', expected = {} }
    elseif line ~= "" then
      verb, path = line:match "^%s*<!%-%- (%a+): (.-) %-%->$"
    end
  end
  return steps
end

local PRELUDE = [=[
export TOOL_BUILD=$BUILD PATH=$BUILD/bin:$PATH LC_ALL=C.UTF-8
mkdir -p "$PAGE_FOLDER"/checkout/build/{bin,dist} && cd "$PAGE_FOLDER/checkout" || exit
ln -s "$ROOT"/{specs,examples,lua,runtime,gen,tests,docs,build.mk} .
ln -s "$BUILD"/bin/* build/bin
ln -s "$BUILD"/dist/* build/dist
ln -s "$BUILD/pyrosome-gen" build
unset BUILD MAKEFLAGS MFLAGS MAKELEVEL P T F SPECS
put() {
  [[ $(realpath -m "$2") == "$(realpath "$PAGE_FOLDER")"/* ]] || { echo "$2 is the project's own"; return 1; }
  mkdir -p "$(dirname "$2")"
  if [[ $1 == file ]]; then printf %s "$3" >"$2"; else printf %s "$3" >>"$2"; fi
}
page_status=0
]=]

local function run_commands(steps, root, folder)
  local script = assert(io.open(folder .. "/script", "w"))
  script:write("ROOT=", quote(root), " PAGE_FOLDER=", quote(folder), "\n", PRELUDE)
  for number, step in ipairs(steps) do
    if step.command then
      local output = quote(folder .. "/" .. number)
      script:write(("{ (exit $page_status); eval %s; } >%s 2>&1 </dev/null\n"):format(quote(step.command), output))
      script:write(("page_status=$?; echo $page_status >%s.status\n"):format(output))
    end
  end
  script:close()
  os.execute("bash " .. quote(folder .. "/script"))
end

local function command_fault(step, following, path)
  local output, status = read(path), tonumber(read(path .. ".status") or "")
  if not status then return "the shell ended before this command did" end
  if not matches(step.expected, lines_of(output), 1, 1) then return "it printed:\n" .. output:sub(1, 3000) end
  local shown = table.concat(step.expected, "\n")
  local may_fail = shown:lower():find "error" or shown:find "not ok" or following and following.command == "echo $?"
  if status > (may_fail and 2 or 0) then return "its exit code was " .. status end
end

local function excerpt_fault(step, root)
  local function unindented(lines) return (table.concat(lines, "\n"):gsub("\n +", "\n"):gsub("^ +", "")) end
  local text = read(root .. "/" .. step.path)
  if not text then return "there is no such file" end
  local expected = lines_of("...\n" .. unindented(step.excerpt) .. "\n...")
  if not matches(expected, lines_of(unindented(lines_of(text))), 1, 1) then return "the file has no such part" end
end

--- Calls `report(line, title, fault)` for each step, with no fault if it went as the page says.
function page.run(path, root, report)
  local steps = steps_of(assert(read(path)))
  if #steps == 0 then return end
  local folder = io.popen("mktemp -d"):read "l"
  run_commands(steps, root, folder)
  for number, step in ipairs(steps) do
    local fault
    if step.command then
      fault = command_fault(step, steps[number + 1], folder .. "/" .. number)
    else
      fault = excerpt_fault(step, root)
    end
    report(step.line, step.title or step.command:match "[^\n]*", fault)
  end
  os.execute("rm -rf " .. quote(folder))
end

return page
