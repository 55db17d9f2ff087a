-- Finds the conditions in a C file, and for each gives the file's text without it.
--
-- A condition is the test of a REQUIRE, the test of an `if` that refuses, an operand of `||` in such an `if`,
-- or an operand of any `&&`.
local conditions = {}

local REFUSALS = { "return false", "return NO_TERM", "return NO_ID", "return bail_out", "memory_fail" }

-- The same length as the source, with comments and literals blanked.
local function blank(source)
  local pieces, at = {}, 1
  while at <= #source do
    local hidden = source:match("^//[^\n]*", at)
    local quote = source:match("^['\"]", at)
    if quote then
      local last = at + 1
      while source:sub(last, last) ~= quote do last = last + (source:sub(last, last) == "\\" and 2 or 1) end
      hidden = source:sub(at, last)
    end
    local piece = hidden and (quote and "_" or " "):rep(#hidden) or source:match("^.[^/'\"]*", at)
    pieces[#pieces + 1] = piece
    at = at + #piece
  end
  return (table.concat(pieces):gsub("\\\n", " \n"))
end

local function ends_operand(code, at)
  local char, pair = code:sub(at, at), code:sub(at, at + 1)
  if pair == "&&" or pair == "||" or char:find "[,;?:{}]" then return true end
  return char == "=" and not code:sub(at - 1, at - 1):find "[=!<>]" and pair ~= "=="
end

-- The last position of the operand that starts at `at`, going in this direction.
local function operand_edge(code, at, direction)
  local depth = 0
  while true do
    local char = code:sub(at, at)
    depth = depth + direction * (char:find "[(%[]" and 1 or char:find "[)%]]" and -1 or 0)
    if depth < 0 then return at - direction end
    if depth == 0 and ends_operand(code, at) then
      return direction > 0 and at - 1 or at + (char:find "[&|]" and 2 or 1)
    end
    if depth == 0 and direction < 0 and code:find("^return ", at) then return at + #"return" end
    at = at + direction
  end
end

local function add_operands(add, code, operator, from, to, value)
  local at = code:find(operator, from, true)
  while at and at < to do
    add(operand_edge(code, at - 1, -1), at - 1, value)
    add(at + 2, operand_edge(code, at + 2, 1), value)
    at = code:find(operator, at + 2, true)
  end
end

local function is_refusal(code, at)
  for _, refusal in ipairs(REFUSALS) do
    if code:find("^%s*" .. refusal, at) or code:find("^%s*{[^{}]*" .. refusal .. "[^{}]*}", at) then return true end
  end
  return false
end

---@param source string
---@return {line: integer, text: string, without: string}[]
function conditions.find(source)
  local code, found, seen = blank(source), {}, {}
  local function add(from, to, value)
    from = code:find("%S", from)
    if seen[from .. " " .. to] then return end
    seen[from .. " " .. to] = true
    local condition = source:sub(from, to)
    found[#found + 1] = {
      line = select(2, source:sub(1, from):gsub("\n", "")) + 1,
      text = condition:gsub("%s+", " "):match "^(.-) ?$",
      -- The condition is still evaluated, for its effects. Only its answer is ignored.
      without = ("%s ((void)(%s), %s) %s"):format(source:sub(1, from - 1), condition, value, source:sub(to + 1)),
    }
  end
  for from in code:gmatch "\n +REQUIRE%(()" do
    local to = operand_edge(code, from, 1)
    while code:sub(to + 1, to + 1) ~= "," do to = operand_edge(code, to + 3, 1) end
    add(from, to, "true")
  end
  for from, to in code:gmatch "%f[%w]if ()%b()()" do
    if is_refusal(code, to) then
      add(from + 1, to - 2, "false")
      add_operands(add, code, "||", from, to, "false")
    end
  end
  add_operands(add, code, "&&", 1, #code, "true")
  table.sort(found, function(a, b) return a.line < b.line or a.line == b.line and a.text < b.text end)
  return found
end

return conditions
