-- Random linear programs, each with its answer. A program is a run of statements that use up live variables, in
-- any order, and make new ones. What is left at its end is its result.
local linear = {}

local CONSTANTS = {
  { "true", "bool" }, { "false", "bool" }, { "tt", "unit" }, { "(nv 1)", "nat" }, { "(nv 2)", "nat" },
}

local function type_text(type)
  return type.former and ("(%s %s %s)"):format(type.former, type_text(type[1]), type_text(type[2])) or type[1]
end

local function value_text(value)
  return type(value) == "table" and ("(pair %s %s)"):format(value_text(value[1]), value_text(value[2])) or value
end

-- An expression is { text, type, run }, where run takes the values of the variables by name.
local function variable(name, type)
  return { text = name, type = type, run = function(values) return values[name] end }
end

local function constant()
  local text, type = table.unpack(CONSTANTS[math.random(#CONSTANTS)])
  return { text = text, type = { type }, run = function() return text end }
end

local function pair(a, b)
  return {
    text = ("(pair %s %s)"):format(a.text, b.text),
    type = { former = "prod", a.type, b.type },
    run = function(values) return { a.run(values), b.run(values) } end,
  }
end

local function returned(value) return { text = "(ret " .. value.text .. ")", type = value.type, run = value.run } end

local function take(live) return #live > 0 and table.remove(live, math.random(#live)) or constant() end

local function take_some(live)
  local some = {}
  for i = 1, math.random(0, math.min(#live, 3)) do
    some[i] = take(live)
  end
  return some
end

local function tuple(values)
  local whole = values[1] or constant()
  for i = 2, #values do
    whole = pair(whole, values[i])
  end
  return returned(whole)
end

local names = 0
local function fresh(type)
  names = names + 1
  return variable("v" .. names, type)
end

local block

-- Branches that differ by an exchange of two variables of one type, or else only by a constant.
local function conditional(condition, live)
  local first = take_some(live)
  local second = table.move(first, 1, #first, 1, {})
  if #first > 1 and type_text(first[1].type) == type_text(first[#first].type) then
    second[1], second[#first] = first[#first], first[1]
  end
  for i, values in ipairs { first, second } do
    local numeral = "(nv " .. i .. ")"
    values[#values + 1] = { text = numeral, type = { "nat" }, run = function() return numeral end }
  end
  local yes, no = tuple(first), tuple(second)
  return {
    text = ("(if (ret %s) %s %s)"):format(condition.text, yes.text, no.text),
    type = yes.type,
    run = function(values) return (condition.run(values) == "true" and yes or no).run(values) end,
  }
end

local function call(argument, live, steps)
  local captured, parameter = take_some(live), fresh(argument.type)
  captured[#captured + 1] = parameter
  local body, callee = block(captured, steps // 2), fresh()
  return {
    text = ("(let (ret (lambda %s (%s. %s))) (%s. app (ret %s) (ret %s)))"):format(type_text(argument.type),
      parameter.text, body.text, callee.text, callee.text, argument.text),
    type = body.type,
    run = function(values)
      values[parameter.text] = argument.run(values)
      return body.run(values)
    end,
  }
end

function block(live, steps)
  if steps == 0 then
    local rest = {}
    while #live > 0 do
      rest[#rest + 1] = take(live)
    end
    return tuple(rest)
  end
  local chosen = math.random(3) == 1 and constant() or take(live)
  local former, bound, new = "let", returned(chosen), {}
  local kind = math.random(4) > 1 and (chosen.type.former or chosen.type[1])
  if kind == "prod" then
    former, new = "let_pair", { fresh(chosen.type[1]), fresh(chosen.type[2]) }
  elseif kind == "unit" then
    former = "let_unit"
  else
    bound = kind == "bool" and conditional(chosen, live) or kind and bound or call(chosen, live, steps)
    new = { fresh(bound.type) }
  end
  local binder = ""
  for i, added in ipairs(new) do
    live[#live + 1], binder = added, binder .. added.text .. (i == #new and ". " or " ")
  end
  local body = block(live, steps - 1)
  return {
    text = ("(%s %s (%s%s))"):format(former, bound.text, binder, body.text),
    type = body.type,
    run = function(values)
      local value = bound.run(values)
      for i, added in ipairs(new) do
        values[added.text] = #new == 2 and value[i] or value
      end
      return body.run(values)
    end,
  }
end

-- Gives { text, answer }. The answer is a value in the prefix notation.
function linear.sample()
  names = 0
  local program = block({}, math.random(3, 9))
  return { text = program.text, answer = value_text(program.run {}) }
end

return linear
