#!/usr/bin/env lua5.4
-- Both checkers give the same verdict on damaged certificates and tables, and no false equation gets through.
-- DAMAGES=N sets how many are tried, SEED=N the seed, and MODULES=FOLDER takes generated modules for the samples.
package.path = "lua/?.lua"
local tap = dofile "tests/lib/tap.lua"
local harm = dofile "tests/damage/harm.lua"
local certificate = require "recheck.certificate"
local refusal = require "recheck.refusal"
local text = require "recheck.text"
local theory = require "recheck.theory"

local DAMAGES = math.tointeger(os.getenv "DAMAGES" or 1500)
local HELPER = (os.getenv "BUILD" or "build") .. "/tests/helpers/verdicts"
local SAMPLES = "tests/fixtures/formats/1/"
math.randomseed(math.tointeger(os.getenv "SEED" or 1))

local function read(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read "a"
end

local function quote(word) return "'" .. word:gsub("'", [['\'']]) .. "'" end

local files, modules = {}, {}

local function add_module(tables_path, certificate_path)
  local file = text.read(read(tables_path))
  files[file.symbol] = file
  return { file = file, proofs = read(certificate_path) }
end

for _, name in ipairs { "booleans", "numbers", "encode" } do
  modules[#modules + 1] = add_module(SAMPLES .. name .. ".tables", SAMPLES .. name .. ".certificate")
end
local swapped = add_module(SAMPLES .. "swapped.tables", SAMPLES .. "swapped.certificate")
if os.getenv "MODULES" then
  modules = {}
  for folder in assert(io.popen("LC_ALL=C ls -d " .. quote(os.getenv "MODULES") .. "/*")):lines() do
    local module = add_module(folder .. "/tables.c", folder .. "/certificate")
    if module.proofs:find "\nqed\n" then modules[#modules + 1] = module end
  end
end

-- The input of tests/helpers/verdicts.c.
local function pack_text(bytes) return string.pack("I4", #bytes) .. bytes .. ("\0"):rep(4 - #bytes % 4) end

local function pack_tables(top)
  local packed, positions = {}, {}
  local function add(file)
    local parts = { string.pack("I4", #file.imports) }
    for _, import in ipairs(file.imports) do
      local position = positions[import.symbol] or add(files[import.symbol])
      parts[#parts + 1] = string.pack("I4I4I4", position, import.digest & 0xffffffff, import.digest >> 32)
    end
    parts[#parts + 1] = string.pack("I4", #file.names)
    for _, name in ipairs(file.names) do parts[#parts + 1] = pack_text(name) end
    parts[#parts + 1] = string.pack(("I4"):rep(#file.words + 1), #file.words, table.unpack(file.words))
    packed[#packed + 1], positions[file.symbol] = table.concat(parts), #packed
    return #packed - 1
  end
  add(top)
  return string.pack("I4", #packed) .. table.concat(packed)
end

local function new_tally() return { tried = 0, accepted = 0, disputed = 0, most_proved = 0 } end

-- Shows `count` jobs to both checkers. `next_job` gives tables, a certificate, and what was done to them.
local function compare(tally, count, next_job)
  local path, expected, prepared = os.tmpname(), {}, {}
  local jobs = assert(io.open(path, "wb"))
  for i = 1, count do
    local file, proofs, title = next_job(i)
    if prepared.file ~= file then
      prepared = { file = file, packed = pack_tables(file), theory = refusal.catch(theory.load, file, files) }
    end
    local verdict = prepared.theory and certificate.check(prepared.theory, proofs) or { proved = 0 }
    expected[i] = { verdict = verdict, loaded = prepared.theory ~= nil, title = file.name .. ": " .. title }
    assert(jobs:write(prepared.packed, pack_text(proofs)))
  end
  jobs:close()
  local kernel = assert(io.popen(quote(HELPER) .. " <" .. quote(path)))
  for _, job in ipairs(expected) do
    local code, proved = kernel:read("n", "n")
    local agreed = (code == 0) == (job.verdict.accepted == true) and proved == job.verdict.proved
      and (job.loaded or code == 2) and (code ~= 2 or not job.loaded or job.verdict.line == 1)
    if not agreed then
      io.stderr:write(("# %s: the kernel gives %s after %s, and Lua `%s` after %d\n")
        :format(job.title, code, proved, job.verdict.reason, job.verdict.proved))
    end
    tally.tried, tally.disputed = tally.tried + 1, tally.disputed + (agreed and 0 or 1)
    tally.accepted = tally.accepted + (code == 0 and 1 or 0)
    tally.most_proved = math.max(tally.most_proved, proved or 0)
  end
  if not kernel:close() then tally.disputed = tally.disputed + 1 end
  os.remove(path)
end

local function report(tally, holds, title)
  tap.ok(tally.tried > 0 and tally.disputed == 0 and holds, title)
  print(("# %d tried, %d accepted, %d disputed"):format(tally.tried, tally.accepted, tally.disputed))
end

local function damage(module, focus)
  local proofs, done = module.proofs, {}
  repeat
    proofs, done[#done + 1] = harm.certificate(proofs, modules[math.random(#modules)].proofs, focus)
  until proofs ~= module.proofs and math.random(4) > 1
  return module.file, proofs, table.concat(done, ", ")
end

local whole, damaged, exchanged, altered, forged = new_tally(), new_tally(), new_tally(), new_tally(), new_tally()
local share = DAMAGES // #modules + 1
for at, module in ipairs(modules) do
  compare(whole, 1, function() return module.file, module.proofs, "undamaged" end)
  compare(damaged, share, function() return damage(module) end)
  compare(exchanged, math.min(share, #modules - 1), function(i)
    return module.file, modules[(at + i - 1) % #modules + 1].proofs, "another's certificate"
  end)
  compare(altered, share // 4 + 1, function()
    local file, title = harm.tables(module.file)
    return file, module.proofs, title
  end)
end
report(whole, whole.accepted == whole.tried, "both checkers accept the certificates as they are")
report(damaged, damaged.accepted < damaged.tried // 2, "and agree on each damaged one, down to the obligation")
report(exchanged, exchanged.accepted < exchanged.tried, "and on those of other specs")
report(altered, altered.accepted < altered.tried // 2, "and on damaged tables")

local before = swapped.proofs:match "^(.-)# encode_choice: if_yes\n"
local focus, true_ones = select(2, before:gsub("\n", "")) + 2, select(2, before:gsub("\nqed\n", ""))
compare(forged, DAMAGES // 3, function() return damage(swapped, focus) end)
report(forged, forged.most_proved == true_ones, "no damage to a near miss proves a false equation")
tap.finish()
