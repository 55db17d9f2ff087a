-- Ways to damage a certificate, and tables. All draw on math.random.
local harm = {}
local random = math.random

local function pick(list) return list[random(#list)] end

local function near(number)
  return pick { number + 1, math.max(number - 1, 0), random(0, number + 3), random(0, 12), 0, 999999999 }
end

local function lines_of(text)
  local lines = {}
  for line in text:gmatch "[^\n]*\n" do lines[#lines + 1] = line end
  return lines
end

-- The position of a line that matches, at or after a random place.
local function find(lines, pattern, from)
  local start = from or random(#lines)
  for i = 0, #lines - 1 do
    local at = (start + i - 1) % #lines + 1
    if lines[at]:find(pattern) then return at end
  end
  return start
end

local STEP = "^[afsc][sxo]"

local function take_proof(lines)
  local first, proof = find(lines, "^[rc][ua]"), {}
  while lines[first] and proof[#proof] ~= "qed\n" do proof[#proof + 1] = table.remove(lines, first) end
  return table.concat(proof)
end

local function random_step(lines)
  local last = lines[find(lines, "^[fc]o")]:match "%d+" or 1
  local word = pick { "form", "axiom", "sort", "cong" }
  local line = word .. " " .. random(0, word == "axiom" and 30 or last + 1)
  for _ = 1, word == "axiom" and random(0, 3) or word == "cong" and 1 or 0 do
    line = line .. " " .. random(0, last + 1)
  end
  return line .. "\n"
end

local OF_LINES = {
  ["change a number"] = function(lines, at)
    at = find(lines, "^%l+ %d", at)
    local which = random(math.max(select(2, lines[at]:gsub("%d+", "")), 1))
    lines[at] = lines[at]:gsub("%d+", function(digits)
      which = which - 1
      return which == 0 and near(math.tointeger(tonumber(digits)) or 0) or digits
    end)
  end,
  ["change a word"] = function(lines, at)
    lines[at] = lines[at]:gsub("^%l+", pick { "form", "axiom", "sort", "cong", "var", "app", "assume", "qed", "end" })
  end,
  ["drop a step"] = function(lines, at) table.remove(lines, find(lines, STEP, at)) end,
  ["drop a line"] = function(lines, at) table.remove(lines, at) end,
  ["drop a proof"] = take_proof,
  ["repeat a line"] = function(lines, at) table.insert(lines, at, lines[at]) end,
  ["add a step"] = function(lines, at) table.insert(lines, find(lines, STEP, at), random_step(lines)) end,
  ["move a step"] = function(lines, at)
    local from = find(lines, STEP, at)
    local step = table.remove(lines, from)
    table.insert(lines, math.max(1, math.min(#lines + 1, from + random(-6, 6))), step)
  end,
  ["swap two lines"] = function(lines, at)
    local other = random(#lines)
    lines[at], lines[other] = lines[other], lines[at]
  end,
  ["move a proof"] = function(lines)
    local proof = take_proof(lines)
    table.insert(lines, #lines > 0 and find(lines, "^[rc][ua]") or 1, proof)
  end,
  ["end early"] = function(lines, at)
    for i = #lines, at, -1 do lines[i] = nil end
    lines[at] = pick { "qed\nend\n", "end\n", "" }
  end,
  ["cut a line short"] = function(lines, at)
    for i = #lines, at + 1, -1 do lines[i] = nil end
    lines[at] = lines[at]:sub(1, random(#lines[at]) - 1)
  end,
  ["change a byte"] = function(lines, at)
    local byte = random(#lines[at])
    local char = pick { string.char(random(0, 255)), " ", "\n", "\r", "#", "0", "\0", "" }
    lines[at] = lines[at]:sub(1, byte - 1) .. char .. lines[at]:sub(byte + 1)
  end,
  ["graft another's lines"] = function(lines, at, other)
    local graft = lines_of(other)
    local from = random(#graft)
    for i = 0, random(8) do lines[math.min(at + i, #lines + 1)] = graft[from + i] or "qed\n" end
  end,
}

local NAMES = {}
for name in pairs(OF_LINES) do NAMES[#NAMES + 1] = name end
table.sort(NAMES)

---Damages the text once, near the line `focus` if that is given. `other` is another spec's certificate.
function harm.certificate(text, other, focus)
  local lines, name = lines_of(text), pick(NAMES)
  if #lines == 0 then return text, "nothing" end
  OF_LINES[name](lines, math.min(#lines, focus and focus + random(0, 8) or random(#lines)), other)
  return table.concat(lines), name
end

---A copy of the file with a word changed, or a row dropped or moved.
function harm.tables(file)
  local rows, at = {}, 1
  while at <= #file.words do
    rows[#rows + 1] = table.move(file.words, at, at + 1 + file.words[at + 1], 1, {})
    at = at + #rows[#rows]
  end
  local row, choice = table.remove(rows, random(#rows)), random(4)
  local name = choice == 1 and "drop a row" or choice == 2 and "move a row" or "change a row"
  if choice == 2 then table.insert(rows, random(#rows + 1), row) end
  local words = {}
  for _, kept in ipairs(rows) do table.move(kept, 1, #kept, #words + 1, words) end
  if choice > 2 then
    words = table.move(file.words, 1, #file.words, 1, {})
    at = random(#words)
    words[at] = near(words[at])
  end
  return { symbol = file.symbol, name = file.name, imports = file.imports, names = file.names, words = words }, name
end

return harm
