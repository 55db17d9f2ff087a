-- For metaprograms that build terms with every argument: metavariables with their sorts, and matching.
local py = require "pyrosome"

---The term with each metavariable that has a value replaced by it.
---@param term py.Term
---@param values table<string, py.Term>
---@return py.Term
function py.instantiate(term, values)
  return py.rebuild(term, function(old, arguments)
    if not arguments then
      return values[old] or old
    end
    arguments.former = old.former
    return arguments
  end)
end

---Whether the term has a metavariable or a former that is in the set.
---@param term py.Term
---@param set table<string|py.Rule, any>
---@return boolean
function py.mentions(term, set)
  return py.rebuild(term, function(old, arguments)
    local found = set[arguments and old.former or old] ~= nil
    for i = 1, arguments and #arguments or 0 do
      found = found or arguments[i]
    end
    return found
  end)
end

---Gives a value to each metavariable of the pattern that has none, where the term has the pattern's shape.
---Parts that differ are passed over, as an equation may make them equal.
---@param pattern py.Term
---@param term py.Term
---@param values table<string, py.Term>
---@return table<string, py.Term> values
function py.match(pattern, term, values)
  if type(pattern) == "string" then
    values[pattern] = values[pattern] or term
  elseif type(term) == "table" and term.former == pattern.former then
    for i, argument in ipairs(pattern) do
      py.match(argument, term[i], values)
    end
  end
  return values
end

---The former applied to the values of its premises, or to its own metavariables where there are none.
---@param former py.Rule
---@param values table<string, py.Term>?
---@return py.Application
function py.generic(former, values)
  local term = { former = former }
  for i, premise in ipairs(former.premises) do
    term[i] = values and values[premise.name] or premise.name
  end
  return term
end

---The premises of a rule in the making.
---@class py.Scope
---@field premises py.Premise[]
---@field sorts table<string, py.Term>
local Scope = {}
Scope.__index = Scope

---@param premises py.Premise[]? those to start with
---@return py.Scope
function py.scope(premises)
  local scope = setmetatable({ premises = {}, sorts = {} }, Scope)
  for _, premise in ipairs(premises or {}) do
    scope:declare(premise.name, premise.sort)
  end
  return scope
end

---Adds a metavariable, with primes after the name if it is taken.
---@param name string
---@param sort py.Term
---@return string
function Scope:declare(name, sort)
  while self.sorts[name] do
    name = name .. "'"
  end
  self.sorts[name] = sort
  table.insert(self.premises, { name = name, sort = sort })
  return name
end

---@param term py.Term
---@return py.Term
function Scope:sort_of(term)
  if type(term) == "string" then
    return self.sorts[term]
  end
  local values = {}
  for i, premise in ipairs(term.former.premises) do
    values[premise.name] = term[i]
  end
  return py.instantiate(term.former.sort, values)
end

---Applies a former. Each operand becomes the first free written argument of its sort former. The other arguments
---come from `values`, then from the sorts of the operands, and are else left to the elaborator.
---@param former py.Rule
---@param operands py.Term[]
---@param values table<string, py.Term>? by the names of the former's premises
---@return py.Application
function Scope:apply(former, operands, values)
  local sorts, taken, term = {}, {}, { former = former }
  values = values or {}
  for _, premise in ipairs(former.premises) do
    sorts[premise.name] = premise.sort
  end
  for _, operand in ipairs(operands) do
    local sort = self:sort_of(operand)
    for _, name in ipairs(former.written) do
      if not taken[name] and sorts[name].former == sort.former then
        taken[name], values[name] = true, operand
        py.match(sorts[name], sort, values)
        break
      end
    end
  end
  for i, premise in ipairs(former.premises) do
    term[i] = values[premise.name] or "_"
  end
  return term
end
