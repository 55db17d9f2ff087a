-- The forms that systemf adds to those of stlc. The interpreter ignores types.
--
-- A quantified type is `All X. X -> T` or `Exists X. X * (X -> T)`, so that each type variable comes into scope with
-- a value. That value's name is never shadowed, and so every type has a value.
local stlc = dofile "tests/random/stlc.lua"
local Generator, ret, app, let, strict = stlc.Generator, stlc.ret, stlc.app, stlc.let, stlc.strict
local node, bind, extend, type_of = Generator.node, Generator.bind, Generator.extend, Generator.type_of

local variables, count = {}, 0

local function fresh(letter)
  count = count + 1
  return letter .. count
end

local function with_variable(variable, make)
  table.insert(variables, variable)
  local made = make()
  table.remove(variables)
  return made
end

local function quantified(kind, variable, body)
  return { kind = kind, variable = variable, text = ("(%s (%s. %s))"):format(kind, variable.text, body.text), body }
end

-- With `sometimes`, each occurrence is replaced or not at random.
local function replace(type, old, new, sometimes)
  if type.text == old.text and not (sometimes and math.random(4) == 1) then return new end
  local parts = {}
  for index, part in ipairs(type) do
    parts[index] = replace(part, old, new, sometimes)
  end
  return type.variable and quantified(type.kind, type.variable, parts[1]) or type_of(type.kind, table.unpack(parts))
end

local function instance(type, argument) return replace(type[1], type.variable, argument) end

local function universal(X, result) return quantified("All", X, type_of("arrow", X, result)) end

local function existential(X, result)
  return quantified("Exists", X, type_of("prod", X, type_of("arrow", X, result)))
end

local function quantifier_form(make)
  return function(g, depth)
    local X = type_of(fresh "Q")
    return depth > 0 and make(X, with_variable(X, function() return g:type(depth - 1) end))
  end
end

local function variable(name)
  return { text = name, eval = function(env) return env[name] end }
end

-- The body runs at each instantiation, and does something before it gives the function.
local function abstraction(g, type, scope, depth)
  if type.kind ~= "All" then return nil end
  local X, witness, x, first = type_of(fresh "X"), fresh "w", g.name(), type_of "nat"
  local before = g:expression(first, scope, depth // 2)
  local result = with_variable(X, function()
    return g:expression(instance(type, X)[2], bind(bind(scope, x, first), witness, X), depth)
  end)
  local lambda = node(("lambda %s (%s. %%s)"):format(X.text, witness), { result }, function(env)
    return function(argument, state) return result.eval(extend(env, witness, argument), state) end
  end)
  local body = let(x, before, ret(lambda))
  return node(("Lam (%s. %%s)"):format(X.text), { body }, function(env)
    return function(state) return body.eval(env, state) end
  end)
end

local function instantiate(g, polymorphic, argument, scope, depth)
  local inst = strict("inst %s " .. argument.text, { polymorphic }, function(run, state) return run(state) end)
  return app(inst, g:expression(argument, scope, depth))
end

local function instantiation(g, type, scope, depth)
  local X, argument = type_of(fresh "Q"), g.pick { type, type[1] or type, g:type(1) }
  if type.variable and argument == type[1] then return nil end
  local general = universal(X, replace(type, argument, X, true))
  return instantiate(g, g:expression(general, scope, depth), argument, scope, depth)
end

-- Binds a polymorphic function, and uses it at two types.
local function two_instances(g, type, scope, depth)
  local general, f = quantifier_form(universal)(g, 1), fresh "f"
  local bound = g:expression(general, scope, depth)
  local function use(left, inner)
    if left == 0 then return g:expression(type, inner, depth) end
    local x, argument = g.name(), g:type(1)
    local call = instantiate(g, ret(variable(f)), argument, inner, depth // 2)
    return let(x, call, use(left - 1, bind(inner, x, instance(general, argument)[2])))
  end
  return let(f, bound, use(2, bind(scope, f, general)))
end

local function same(value) return value end

local function package(g, type, ...)
  if type.kind ~= "Exists" then return nil end
  local hidden = g:type(0)
  local template = ("pack %s %%s : val _ _ %s"):format(hidden.text, type.text)
  return strict(template, { g:value(instance(type, hidden), ...) }, same)
end

local function packing(g, type, ...)
  if type.kind ~= "Exists" then return nil end
  local hidden = g:type(0)
  local template = ("make_pack %s %%s (%s. %s)"):format(hidden.text, type.variable.text, type[1].text)
  return strict(template, { g:expression(instance(type, hidden), ...) }, same)
end

-- Opens a package, calls its operation, and goes on.
local function unpacking(g, type, scope, depth)
  local abstract, X, witness, x = quantifier_form(existential)(g, 1), type_of(fresh "X"), fresh "w", g.name()
  local opened, contents = g:expression(abstract, scope, depth), instance(abstract, X)
  local body = with_variable(X, function()
    local inner = bind(scope, witness, contents)
    local operation = strict("snd %s", { variable(witness) }, function(pair) return pair[2] end)
    local call = app(ret(operation), g:expression(X, inner, depth // 2))
    return let(x, call, g:expression(type, bind(inner, x, contents[2][2]), depth))
  end)
  return node(("unpack %%s (%s %s. %%s)"):format(X.text, witness), { opened, body }, function(env, state)
    return body.eval(extend(env, witness, opened.eval(env, state)), state)
  end)
end

local function type_variable(g) return #variables > 0 and g.pick(variables) end

local function append(list, more) table.move(more, 1, #more, #list + 1, list) end

local forms = stlc.forms()
append(forms.types, { type_variable, type_variable, quantifier_form(universal), quantifier_form(existential) })
append(forms.values, { abstraction, package })
append(forms.expressions, { instantiation, instantiation, two_instances, unpacking, packing, packing, packing })

return stlc.sampler(forms)
