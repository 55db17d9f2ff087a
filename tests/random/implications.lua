-- usage: lua5.4 implications.lua COUNT
-- Writes 1.lua, 2.lua and so on. Each assumes one law of a binary operation and claims another, where a finite
-- model satisfies the first and not the second. SEED in the environment chooses other laws.
math.randomseed(tonumber(os.getenv "SEED") or 2025)
local VARIABLES = { "x", "y", "z" }

-- A small random table, or an affine operation whose smallest models are too large to come upon by search.
local function random_model(affine)
  local size = affine and ({ 5, 7, 11 })[math.random(3)] or math.random(2, 3)
  local a, b, cells = math.random(size - 1), math.random(size - 1), {}
  for x = 0, size - 1 do
    for y = 0, size - 1 do
      cells[x * size + y] = affine and (a * x + b * y) % size or math.random(size) - 1
    end
  end
  return { size = size, cells = cells }
end

local function random_term(operations)
  if operations == 0 then return math.random(#VARIABLES) end
  local left = math.random(operations) - 1
  return { random_term(left), random_term(operations - 1 - left) }
end

local function value(model, term, values)
  if type(term) == "number" then return values[term] end
  return model.cells[value(model, term[1], values) * model.size + value(model, term[2], values)]
end

local function satisfies(model, law)
  local size = model.size
  for n = 1, size * size * size do
    local values = { n % size, n // size % size, n // (size * size) % size }
    if value(model, law[1], values) ~= value(model, law[2], values) then return false end
  end
  return true
end

local function text(term)
  return type(term) == "number" and VARIABLES[term] or ("(op %s %s)"):format(text(term[1]), text(term[2]))
end

local function statement(law) return ("x y z : M |- %s = %s"):format(text(law[1]), text(law[2])) end

local function find_law(model, holds)
  for _ = 1, 300 do
    local law = { random_term(math.random(2, 4)), random_term(math.random(0, 2)) }
    if text(law[1]) ~= text(law[2]) and satisfies(model, law) == holds then return law end
  end
end

for number = 1, tonumber(arg[1]) do
  local assumed, claimed
  repeat
    local model = random_model(number % 2 == 0)
    assumed, claimed = find_law(model, true), find_law(model, false)
  until assumed and claimed
  assert(io.open(number .. ".lua", "w")):write(([[
local py = require "pyrosome"
return py.language "implication_%d" {
  py.sort "M",
  py.term "x y : M |- op x y : M",
  py.equation "assumed" "%s",
  py.lemma "claimed" "%s",
}
]]):format(number, statement(assumed), statement(claimed))):close()
end
