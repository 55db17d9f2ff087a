-- Generates the action of a calculus on a sort: its former, its two laws, and its case in a compiler.
local py = require "pyrosome"
local calculi = require "pyrosome.calculi"

local actions = {}

local function add_law(language, action, name, scope, left, right)
  language:add {
    kind = "equation",
    name = action.name .. "_" .. name,
    premises = scope.premises,
    left = left,
    right = right,
    sort = scope:sort_of(right),
    place = action.place,
    generator = "substitution",
  }
end

-- action identity x = x
local function add_identity_law(language, calculus, sort, action)
  local scope = py.scope(sort.premises)
  local context, x = calculi.context_in(calculus, py.generic(sort)), scope:declare("x", py.generic(sort))
  local values = py.match(calculus.identity.sort, scope:apply(calculus.sub, { context, context }), {})
  add_law(language, action, "id", scope, scope:apply(action, { scope:apply(calculus.identity, {}, values), x }), x)
end

-- action f (action g x) = action (compose f g) x
local function add_composition_law(language, calculus, action)
  local scope = py.scope(action.premises)
  local g, x = table.unpack(action.written)
  local middle = calculi.context_in(calculus, action.sort)
  local f = scope:declare(g, calculi.between(calculus, scope, scope:declare(middle, scope:sort_of(middle)), middle))
  local left = scope:apply(action, { f, py.generic(action) })
  local composite = calculi.act(calculus, scope, calculus.compose, f, g)
  add_law(language, action, "cmp", scope, left, scope:apply(action, { composite, x }))
end

---@param language py.Language
---@param calculus py.Calculus
---@param sort py.Rule one of its arguments is a context of the calculus
---@param name string
---@return string? obstacle why there can be no such action
function actions.declare(language, calculus, sort, name)
  local substitution = calculi.substitute(calculus, sort, calculi.context_in(calculus, py.generic(sort)))
  if substitution.obstacle or substitution:lacks("identity", "compose") then
    return substitution.obstacle
  end
  local x = substitution.scope:declare("x", py.generic(sort))
  local action = language:add {
    kind = "term",
    name = name,
    premises = substitution.scope.premises,
    written = { substitution.variable, x },
    sort = py.generic(sort, substitution.images),
    place = sort.place,
    generator = "substitution",
  }
  language:note { topic = "action", rules = { calculus.context, sort, action }, place = sort.place }
  add_identity_law(language, calculus, sort, action)
  add_composition_law(language, calculus, action)
end

---A generated action compiles to the action on what its sort compiles to, or to nothing if there is none.
---@param compiler py.Compiler open, with the cases of all earlier formers
---@param calculus py.Calculus that of the target
---@param action py.Rule
---@return py.Term
function actions.image(compiler, calculus, action)
  local scope = py.scope(compiler:translate(action).premises)
  local x = action.written[2]
  local image = calculus.actions[scope:sort_of(x).former]
  return image and scope:apply(image, action.written) or x
end

return actions
