-- Random IMP programs, and their interpreter: each form gives a node's text and how to evaluate it.
local Generator = dofile "tests/random/generator.lua"
local node, pick = Generator.node, Generator.pick

-- Not in order, and one with two digits, since the output is sorted by number.
local VARIABLES = { 2, 0, 11, 1 }

local function num(n)
  return node("num " .. n, {}, function() return n end)
end

local function var(x)
  local read = node("var " .. x, {}, function(_, state) return state.heap[x] or 0 end)
  read.effects = true
  return read
end

local function add(a, b)
  return node("add %s %s", { a, b }, function(...) return Generator.small(a.eval(...) + b.eval(...)) end)
end

local function subtract(a, b)
  return node("subtract %s %s", { a, b }, function(...) return math.max(a.eval(...) - b.eval(...), 0) end)
end

local function assign(x, a)
  local write = node("assign " .. x .. " %s", { a }, function(env, state) state.heap[x] = a.eval(env, state) end)
  write.effects = true
  return write
end

local function seq(c, d)
  return node("seq %s %s", { c, d }, function(...)
    c.eval(...)
    d.eval(...)
  end)
end

local function cond(a, zero, nonzero)
  return node("cond %s %s %s", { a, zero, nonzero }, function(...) (a.eval(...) == 0 and zero or nonzero).eval(...) end)
end

local function loop(a, c)
  return node("while %s %s", { a, c }, function(...)
    while a.eval(...) ~= 0 do
      c.eval(...)
    end
  end)
end

local function expression(depth)
  if depth > 0 and math.random(3) > 1 then
    return pick { add, add, subtract }(expression(depth - 1), expression(depth - 1))
  end
  return pick { num(math.random(0, 6)), var(pick(VARIABLES)) }
end

local function command(depth)
  local choice = depth > 0 and math.random(9) or 9
  if choice <= 4 then return seq(command(depth - 1), command(depth - 1)) end
  if choice <= 6 then return cond(expression(1), command(depth - 1), command(depth - 1)) end
  local x = pick(VARIABLES)
  if choice <= 8 then
    local count_down = assign(x, subtract(var(x), num(1)))
    local body = seq(command(depth - 1), count_down)
    return seq(assign(x, expression(1)), loop(pick { var(x), subtract(var(x), expression(1)) }, body))
  end
  return math.random(8) == 1 and node("skip", {}, function() end) or assign(x, expression(2))
end

local function listing(heap)
  local lines = {}
  for x = 0, math.max(table.unpack(VARIABLES)) do
    if heap[x] then lines[#lines + 1] = ("%d = %d\n"):format(x, heap[x]) end
  end
  return table.concat(lines)
end

-- A new program and what it must print, or nil if that one was too costly.
return function()
  local program = command(math.random(1, 5))
  local _, heap = Generator.evaluate(program)
  return heap and { text = program.text, answer = listing(heap), tree = program }
end
