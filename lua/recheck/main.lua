-- The second checker. It follows docs/formats.md, and shares no code with the kernel.
--
--   lua5.4 main.lua [--quiet] FOLDER...
--
-- Each folder holds one module's `tables.c` and `certificate`. Prints TAP, a line for each module. A module
-- passes if its own certificate is accepted and all its imports are among the folders and pass too.
package.path = (arg[0]:match "^(.*/)" or "./") .. "../?.lua"
local certificate = require "recheck.certificate"
local refusal = require "recheck.refusal"
local text = require "recheck.text"
local theory = require "recheck.theory"

local must = refusal.must

local function read(path)
  local file <close>, problem = io.open(path, "rb")
  return must(must(file, "%s", problem):read "a", "%s cannot be read", path)
end

local function as_tap(words)
  return (words:gsub("[#\\]", "\\%0"):gsub("%c", function(char) return ("\\x%02x"):format(char:byte()) end))
end

local files, folders, outcomes = {}, {}, {}

local function add_folder(folder)
  local file = text.read(read(folder .. "/tables.c"))
  must(not files[file.symbol], "%s is given twice", file.name)
  files[file.symbol], folders[file] = file, folder
  return file
end

local outcome_of

local function check(file)
  local loaded = theory.load(file, files)
  local path = folders[file] .. "/certificate"
  local verdict = certificate.check(loaded, read(path))
  must(verdict.accepted, "%s:%d: %s", path, verdict.line, verdict.reason)
  for _, import in ipairs(file.imports) do
    local other = files[import.symbol]
    must(outcome_of(other).verdict, "it rests on %s, which is refused", other.name)
  end
  return verdict
end

function outcome_of(file)
  if not outcomes[file] then
    local verdict, reason = refusal.catch(check, file)
    outcomes[file] = { verdict = verdict, reason = reason }
  end
  return outcomes[file]
end

local quiet = arg[1] == "--quiet" and table.remove(arg, 1)
if #arg == 0 then
  io.stderr:write "usage: lua5.4 main.lua [--quiet] FOLDER...\n"
  os.exit(2)
end

local given = {}
for i, folder in ipairs(arg) do
  local file, reason = refusal.catch(add_folder, folder)
  if not file then
    print(as_tap(("Bail out! %s/tables.c: %s"):format(folder, reason)))
    os.exit(2)
  end
  given[i] = file
end

local proved, steps, failures = 0, 0, 0
for i, file in ipairs(given) do
  local outcome = outcome_of(file)
  if outcome.verdict then
    if not quiet then print(("ok %d - %s"):format(i, as_tap(file.name))) end
    proved, steps = proved + outcome.verdict.proved, steps + outcome.verdict.steps
  else
    failures = failures + 1
    print(("not ok %d - %s\n# %s"):format(i, as_tap(file.name), as_tap(outcome.reason)))
  end
end
if not quiet then print("1.." .. #given) end
print(("# rechecked %d of %d modules: %d obligations, %d steps"):format(#given - failures, #given, proved, steps))
os.exit(not io.stdout:flush() and 2 or failures > 0 and 1 or 0)
