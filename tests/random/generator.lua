-- Makes random well-typed programs, each with its meaning, from lists of forms.
--
-- A type is { kind, text, ... } with its parts in the array; two types are equal when their texts are.
-- A scope is a linked list of { name, type, outer }, where a binding with no type only hides its name.
-- A node is { text, eval }, and eval(env, state) is the interpreter's case for it.
-- A form is function(generator, type, scope, depth), which gives a node, or nil if it does not fit the type.
local Generator = {}
Generator.__index = Generator

-- So few that binders keep shadowing each other.
local NAMES = { "x", "y", "z", "k" }

-- `forms` has the lists `types`, `values`, `expressions` and `leaves`, the expressions for when no depth is left.
function Generator.new(forms) return setmetatable({ forms = forms }, Generator) end

function Generator.pick(list) return list[math.random(#list)] end

function Generator.name() return Generator.pick(NAMES) end

function Generator.type_of(kind, ...)
  local type, words = { kind = kind, ... }, { kind }
  for index, part in ipairs(type) do
    words[index + 1] = part.text
  end
  type.text = #type == 0 and kind or "(" .. table.concat(words, " ") .. ")"
  return type
end

function Generator.bind(scope, name, type) return { name = name, type = type, outer = scope } end

-- The innermost binding of each name that has a type.
function Generator.visible(scope)
  local bindings, seen = {}, {}
  while scope do
    if scope.type and not seen[scope.name] then bindings[#bindings + 1] = scope end
    seen[scope.name] = true
    scope = scope.outer
  end
  return bindings
end

function Generator.extend(env, name, value) return setmetatable({ [name] = value }, { __index = env }) end

-- `template` has a %s for each operand, and starts with the former's name.
function Generator.node(template, operands, eval)
  local texts, effects = {}, false
  for index, operand in ipairs(operands) do
    texts[index] = operand.text
    effects = effects or operand.effects
  end
  return {
    former = template:match "^%S+",
    text = "(" .. template:format(table.unpack(texts)) .. ")",
    operands = operands,
    effects = effects,
    eval = function(env, state)
      state.steps = state.steps - 1
      if state.steps < 0 then error(Generator.TOO_COSTLY) end
      return eval(env, state)
    end,
  }
end

-- Thrown to discard a program that runs too long, or whose numbers grow too large to write in unary.
Generator.TOO_COSTLY = {}

function Generator.small(number)
  if number > 300 then error(Generator.TOO_COSTLY) end
  return number
end

-- The result and the final heap, or nil if the program is too costly.
function Generator.evaluate(program)
  local state = { heap = {}, steps = 2000 }
  local finished, result = pcall(program.eval, {}, state)
  if finished then return result, state.heap end
  if result ~= Generator.TOO_COSTLY then error(result, 0) end
end

function Generator:choose(forms, ...)
  while true do
    local made = self.pick(forms)(self, ...)
    if made then return made end
  end
end

function Generator:type(depth) return self:choose(self.forms.types, depth) end

function Generator:value(type, scope, depth) return self:choose(self.forms.values, type, scope, depth) end

function Generator:expression(type, scope, depth)
  if depth > 0 then return self:choose(self.forms.expressions, type, scope, depth - 1) end
  return self:choose(self.forms.leaves, type, scope, 0)
end

return Generator
