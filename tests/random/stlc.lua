-- Random stlc programs, and their interpreter: each form gives a node's text and how to evaluate it.
-- A language that extends stlc adds forms to the lists that `forms` returns.
local Generator = dofile "tests/random/generator.lua"
local node, bind, extend, type_of = Generator.node, Generator.bind, Generator.extend, Generator.type_of

local NAT, BOOL, UNIT = type_of "nat", type_of "bool", type_of "unit"
local LOCATIONS = 3

local function constant(template, value)
  return node(template, {}, function() return value end)
end

local function ret(value) return node("ret %s", { value }, value.eval) end

local function number(n) return constant("nv " .. n, n) end

local function variable(name)
  return { text = name, eval = function(env) return env[name] end }
end

local function with_effect(made)
  made.effects = true
  return made
end

-- Evaluates the operands from left to right, then combines their values.
local function strict(template, operands, combine)
  return node(template, operands, function(env, state)
    local values = {}
    for index, operand in ipairs(operands) do
      values[index] = operand.eval(env, state)
    end
    values[#operands + 1] = state
    return combine(table.unpack(values, 1, #operands + 1))
  end)
end

local ARITHMETIC = {
  add = function(a, b) return Generator.small(a + b) end,
  subtract = function(a, b) return math.max(a - b, 0) end,
  multiply = function(a, b) return Generator.small(a * b) end,
}

local function arithmetic(name, a, b) return strict(name .. " %s %s", { a, b }, ARITHMETIC[name]) end

local function app(f, argument)
  return strict("app %s %s", { f, argument }, function(call, value, state) return call(value, state) end)
end

local function get(location)
  return with_effect(strict("get %s", { location }, function(l, state) return state.heap[l] or 0 end))
end

local function set(location, content)
  return with_effect(strict("set %s %s", { location, content }, function(l, n, state)
    state.heap[l] = n
    return "tt"
  end))
end

local function let(name, bound, body)
  return node("let %s (" .. name .. ". %s)", { bound, body }, function(env, state)
    return body.eval(extend(env, name, bound.eval(env, state)), state)
  end)
end

-- Takes the first branch when the test gives `first`.
local function branch(former, first, test, yes, no)
  return node(former .. " %s %s %s", { test, yes, no }, function(env, state)
    return (test.eval(env, state) == first and yes or no).eval(env, state)
  end)
end

local function pair(a, b) return { a, b } end

local function injection(side)
  return function(value) return { side = side, value = value } end
end

local function compound(kind)
  return function(g, depth) return depth > 0 and type_of(kind, g:type(depth - 1), g:type(depth - 1)) end
end

local function always(type)
  return function() return type end
end

-- A form for types of one kind only.
local function only(kind, form)
  return function(g, type, ...) return type.kind == kind and form(g, type, ...) end
end

local function use_variable(g, type, scope)
  local uses = {}
  for _, binding in ipairs(g.visible(scope)) do
    local name, parts = binding.name, binding.type
    if parts.text == type.text then uses[#uses + 1] = variable(name) end
    for index, former in ipairs(parts.kind == "prod" and { "fst", "snd" } or {}) do
      if parts[index].text == type.text then
        uses[#uses + 1] = strict(former .. " %s", { variable(name) }, function(p) return p[index] end)
      end
    end
  end
  return #uses > 0 and g.pick(uses)
end

local function lambda(g, type, scope, depth)
  local x = g.name()
  local body = g:expression(type[2], bind(scope, x, type[1]), depth)
  return node(("lambda %s (%s. %%s)"):format(type[1].text, x), { body }, function(env)
    return function(argument, state) return body.eval(extend(env, x, argument), state) end
  end)
end

-- A function that counts its argument down to 0. Its own name is hidden from the random parts, so it ends.
local function fix(g, result, scope, depth)
  local f, n, r = g.name(), g.name(), g.name()
  if f == n then return nil end
  local inner = bind(bind(scope, f), n, NAT)
  local again = app(ret(variable(f)), arithmetic("subtract", ret(variable(n)), ret(number(1))))
  local step = let(r, again, g:expression(result, bind(inner, r, result), depth))
  local body = branch("if0", 0, ret(variable(n)), g:expression(result, inner, depth), step)
  return node(("fix nat (%s %s. %%s)"):format(f, n), { body }, function(env)
    local function call(argument, state) return body.eval(extend(extend(env, f, call), n, argument), state) end
    return call
  end)
end

-- `make` is "value" or "expression", and `prefix` starts the name of the former that takes those.
local function pair_form(prefix, make)
  return only("prod", function(g, type, ...)
    return strict(prefix .. "pair %s %s", { g[make](g, type[1], ...), g[make](g, type[2], ...) }, pair)
  end)
end

local function injection_form(prefix, make)
  return only("sum", function(g, type, ...)
    local side = math.random(2)
    local template = ("%s%s %s %%s"):format(prefix, side == 1 and "inl" or "inr", type[3 - side].text)
    return strict(template, { g[make](g, type[side], ...) }, injection(side))
  end)
end

local function arithmetic_form(name)
  return only("nat", function(g, _, ...) return arithmetic(name, g:expression(NAT, ...), g:expression(NAT, ...)) end)
end

local function location(g, scope, depth)
  if math.random(4) == 1 then return g:expression(NAT, scope, depth) end
  return ret(number(math.random(LOCATIONS) - 1))
end

local function fetch(g, _, ...) return get(location(g, ...)) end

local function store(g, _, scope, depth) return set(location(g, scope, depth), g:expression(NAT, scope, depth)) end

local function store_first(g, type, scope, depth)
  local x = g.name()
  return let(x, store(g, UNIT, scope, depth // 2), g:expression(type, bind(scope, x, UNIT), depth))
end

local function ret_form(g, ...) return ret(g:value(...)) end

local function let_form(g, type, scope, depth)
  local x, bound = g.name(), g:type(1)
  return let(x, g:expression(bound, scope, depth), g:expression(type, bind(scope, x, bound), depth))
end

local function app_form(g, type, scope, depth)
  local argument = g:type(1)
  return app(g:expression(type_of("arrow", argument, type), scope, depth), g:expression(argument, scope, depth))
end

local function recursion_form(g, type, scope, depth)
  local f = fix(g, type, scope, depth)
  return f and app(ret(f), g:expression(NAT, scope, depth // 2))
end

local function branch_form(former, test, first)
  return function(g, type, ...)
    return branch(former, first, g:expression(test, ...), g:expression(type, ...), g:expression(type, ...))
  end
end

local function split_form(g, type, scope, depth)
  local x, y, a, b = g.name(), g.name(), g:type(1), g:type(0)
  local both = g:expression(type_of("prod", a, b), scope, depth)
  local body = g:expression(type, bind(bind(scope, x, a), y, b), depth)
  return node(("split %%s (%s %s. %%s)"):format(x, y), { both, body }, function(env, state)
    local halves = both.eval(env, state)
    return body.eval(extend(extend(env, x, halves[1]), y, halves[2]), state)
  end)
end

local function case_form(g, type, scope, depth)
  local names, sum = { g.name(), g.name() }, type_of("sum", g:type(0), g:type(1))
  local operands = { g:expression(sum, scope, depth) }
  for side, name in ipairs(names) do
    operands[side + 1] = g:expression(type, bind(scope, name, sum[side]), depth)
  end
  return node(("case %%s (%s. %%s) (%s. %%s)"):format(names[1], names[2]), operands, function(env, state)
    local chosen = operands[1].eval(env, state)
    return operands[chosen.side + 1].eval(extend(env, names[chosen.side], chosen.value), state)
  end)
end

local function forms()
  return {
    types = { always(NAT), always(NAT), always(BOOL), always(UNIT), compound "arrow", compound "prod", compound "sum" },
    values = {
      use_variable,
      use_variable,
      use_variable,
      only("nat", function() return number(math.random(0, 5)) end),
      only("bool", function(g) return g.pick { constant("true", true), constant("false", false) } end),
      only("unit", function() return constant("tt", "tt") end),
      only("arrow", lambda),
      only("arrow", function(g, type, ...) return type[1].kind == "nat" and fix(g, type[2], ...) end),
      pair_form("", "value"),
      injection_form("", "value"),
    },
    leaves = { ret_form, ret_form, ret_form, ret_form, ret_form, ret_form, store_first, only("nat", fetch) },
    expressions = {
      ret_form,
      let_form,
      app_form,
      recursion_form,
      branch_form("if0", NAT, 0),
      branch_form("if", BOOL, true),
      split_form,
      case_form,
      store_first,
      only("unit", store),
      only("nat", fetch),
      only("nat", fetch),
      arithmetic_form "add",
      arithmetic_form "subtract",
      arithmetic_form "multiply",
      pair_form("make_", "expression"),
      pair_form("make_", "expression"),
      injection_form("make_", "expression"),
      injection_form("make_", "expression"),
    },
  }
end

-- Fills the heap first, so that a load shows where it came from. Only a number is printed, so the program
-- ends by mixing the heap into its result.
local function with_heap(result)
  for l = 0, LOCATIONS - 1 do
    result = let("u", set(ret(number(l)), ret(number(math.random(0, 9)))), result)
    result = arithmetic("add", result, arithmetic("multiply", ret(number(l + 2)), get(ret(number(l)))))
  end
  return result
end

-- A function that gives a new program and what it must print, or nil if that one was too costly.
local function sampler(chosen_forms)
  local generator = Generator.new(chosen_forms)
  return function()
    local body = generator:expression(NAT, nil, math.random(2, 4))
    local program = with_heap(body)
    local answer = Generator.evaluate(program)
    return answer and { text = program.text, answer = answer .. "\n", tree = body }
  end
end

return { forms = forms, sampler = sampler, Generator = Generator, ret = ret, app = app, let = let, strict = strict }
