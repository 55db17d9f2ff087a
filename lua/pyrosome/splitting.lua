-- The substitution equations of a linear calculus. A former's context is split into parts, and a substitution
-- goes through it when it is one substitution for each part, side by side.
local py = require "pyrosome"
local calculi = require "pyrosome.calculi"

local splitting = {}

-- A context as the list of what `concat` joins.
local function parts_of(calculus, context, parts)
  parts = parts or {}
  if type(context) == "table" and context.former == calculus.concat then
    for i, premise in ipairs(context.former.premises) do
      if premise.written then
        parts_of(calculus, context[i], parts)
      end
    end
  elseif type(context) ~= "table" or context.former ~= calculus.empty then
    parts[#parts + 1] = context
  end
  return parts
end

-- The substitution for a context: the given one for each part that has one, and the identity for the others.
local function side_by_side(calculus, scope, context, substitutions)
  local whole
  for _, part in ipairs(parts_of(calculus, context)) do
    local piece = substitutions[part]
    if not piece and py.mentions(part, substitutions) then
      return nil
    end
    piece = piece
      or scope:apply(calculus.identity, {}, py.match(calculi.context_in(calculus, calculus.identity.sort), part, {}))
    whole = whole and scope:apply(calculus.tensor, { whole, piece }) or piece
  end
  return whole
end

local function image_of(calculus, scope, premise, substitutions)
  local sort = premise.sort.former
  local action = calculus.actions[sort] or sort == calculus.sub and calculus.compose
  if not action then
    return nil, ("its argument `%s` is a `%s`, and no action on that sort is listed in `calculus`"):format(
      premise.name, sort.name)
  end
  local context, elsewhere = calculi.context_in(calculus, premise.sort), 0
  for _, argument in ipairs(premise.sort) do
    elsewhere = elsewhere + (py.mentions(argument, substitutions) and 1 or 0)
  end
  local lifted = elsewhere == 1 and py.mentions(context, substitutions)
    and side_by_side(calculus, scope, context, substitutions)
  if not lifted then
    return nil, ("the sort of its argument `%s` has a part of the context outside its own"):format(premise.name)
  end
  return calculi.act(calculus, scope, action, lifted, premise.name)
end

---Adds the equation `ACTION/FORMER`, if the former calls for one. One whose context is empty, or spells out a
---variable, has nothing to push a substitution through.
---@param language py.Language
---@param calculus py.Calculus
---@param former py.Rule
---@return boolean added
---@return string? obstacle why the equation that is called for cannot be stated
function splitting.push(language, calculus, former)
  local action = not calculus.parts[former] and calculus.actions[former.sort.former]
  local context = action and calculi.context_in(calculus, former.sort)
  local parts = context and parts_of(calculus, context) or {}
  for _, part in ipairs(parts) do
    if type(part) ~= "string" then
      return false
    end
  end
  if #parts == 0 then
    return false
  end
  for _, role in ipairs { "sub", "identity", "tensor" } do
    if not calculus[role] then
      return false, ("the calculus of `%s` has no `%s`"):format(calculus.context.name, role)
    end
  end

  local scope, images, substitutions = py.scope(former.premises), {}, {}
  for _, part in ipairs(parts) do
    if images[part] then
      return false, ("its context has `%s` twice"):format(part)
    end
    images[part] = scope:declare(part, scope:sort_of(part))
    substitutions[part] = scope:declare(part:lower(), scope:apply(calculus.sub, { images[part], part }))
  end
  for _, premise in ipairs(former.premises) do
    if py.mentions(premise.sort, substitutions) then
      local image, obstacle = image_of(calculus, scope, premise, substitutions)
      if not image then
        return false, obstacle
      end
      images[premise.name] = image
    end
  end
  local left = scope:apply(action, { side_by_side(calculus, scope, context, substitutions), py.generic(former) })
  language:add {
    kind = "equation",
    name = action.name .. "/" .. former.name,
    premises = scope.premises,
    left = left,
    right = py.generic(former, images),
    sort = scope:sort_of(left),
    place = former.place,
    generator = "substitution",
  }
  return true
end

return splitting
