-- The substitution calculi of a language, read from its notes, and what a substitution does to a rule's arguments.
local py = require "pyrosome"

---Has the former for each role too, such as `snoc`.
---@class py.Calculus
---@field context py.Rule the sort of contexts
---@field actions table<py.Rule, py.Rule> by the sort acted on
---@field first_action py.Rule?
---@field parts table<py.Rule, true> every former that has a role or is an action
---@field peers py.Calculus[] all those of the language

local calculi = {}

---@param language py.Language
---@return py.Calculus[]
function calculi.of(language)
  local list, by_context = {}, {}
  local function calculus_of(note)
    local context = note.rules[1]
    if not by_context[context] then
      by_context[context] = { context = context, actions = {}, parts = {}, peers = list }
      list[#list + 1] = by_context[context]
    end
    by_context[context].parts[note.rules[#note.rules]] = true
    return by_context[context]
  end
  for _, note in ipairs(language:all_notes "calculus") do
    calculus_of(note)[note.words[1]] = note.rules[2]
  end
  for _, note in ipairs(language:all_notes "action") do
    local calculus = calculus_of(note)
    calculus.actions[note.rules[2]] = note.rules[3]
    if note.rules[2] ~= calculus.sub then
      calculus.first_action = calculus.first_action or note.rules[3]
    end
  end
  return list
end

-- Which argument of the sort of substitutions is the context that an action takes a term to.
local function acting_position(calculus)
  local action = calculus.first_action
  local context = action and calculi.context_in(calculus, action.sort)
  for _, premise in ipairs(action and action.premises or {}) do
    for i, argument in ipairs(premise.sort.former == calculus.sub and premise.sort or {}) do
      if argument == context then
        return i
      end
    end
  end
end

---The context that a sort is in, or that a context is built on.
---@param calculus py.Calculus
---@param term py.Application
---@return py.Term?
function calculi.context_in(calculus, term)
  local acting = term.former == calculus.sub and acting_position(calculus)
  for i, premise in ipairs(term.former.premises) do
    if premise.sort.former == calculus.context and i == (acting or i) then
      return term[i]
    end
  end
end

---The sort of the substitutions that take a term from the context `from` to `to`, whichever it writes first.
---@param calculus py.Calculus
---@param scope py.Scope
---@param to py.Term
---@param from py.Term
---@return py.Application
function calculi.between(calculus, scope, to, from)
  local sort = scope:apply(calculus.sub, { to, from })
  return calculi.context_in(calculus, sort) == to and sort or scope:apply(calculus.sub, { from, to })
end

---Applies a substitution to a term, or composes it with another, whichever `action` takes first.
---@param calculus py.Calculus
---@param scope py.Scope
---@param action py.Rule
---@param substitution py.Term
---@param term py.Term
---@return py.Application
function calculi.act(calculus, scope, action, substitution, term)
  for _, premise in ipairs(action == calculus.compose and action.premises or {}) do
    if premise.name == action.written[1] and premise.sort.former == calculus.sub
      and calculi.context_in(calculus, premise.sort) ~= calculi.context_in(calculus, action.sort) then
      return scope:apply(action, { term, substitution })
    end
  end
  return scope:apply(action, { substitution, term })
end

---A substitution `g : sub G' G` for a metavariable G, applied to all the premises that depend on G.
---@class py.Substitution
---@field calculus py.Calculus
---@field scope py.Scope the rule's premises, then G' and g
---@field context string G
---@field variable string g
---@field images table<string, py.Term> for G and the premises that depend on it
---@field obstacle string? why it cannot be applied; `images` is then incomplete
local Substitution = {}
Substitution.__index = Substitution

function Substitution:lacks(...)
  for _, role in ipairs { ... } do
    if not self.calculus[role] then
      self.obstacle = ("the calculus of `%s` has no `%s`"):format(self.calculus.context.name, role)
      return true
    end
  end
end

-- snoc (compose weaken g) head
function Substitution:under_binder(context, inner, lifted)
  local calculus, scope = self.calculus, self.scope
  local new, heads = py.instantiate(context, self.images), calculi.context_in(calculus, calculus.head.sort)
  if not heads then
    self.obstacle = ("`%s` cannot be `head`, as its sort has no context"):format(calculus.head.name)
    return nil
  end
  local function between(former, to, from)
    return py.match(former.sort, calculi.between(calculus, scope, to, from), {})
  end
  local weaken = scope:apply(calculus.weaken, {}, between(calculus.weaken, new, py.instantiate(inner, self.images)))
  local head = scope:apply(calculus.head, {}, py.match(heads, new, {}))
  local rest = calculi.act(calculus, scope, calculus.compose, weaken, lifted)
  return scope:apply(calculus.snoc, { rest, head }, between(calculus.snoc, new, context))
end

-- A context that another calculus acts on: the same action applies to the substitution.
function Substitution:under_action(context, lifted)
  for _, other in ipairs(self.calculus.peers) do
    local action = other.actions[self.calculus.sub]
    if action and other.actions[self.calculus.context] == context.former then
      for i, premise in ipairs(context.former.premises) do
        if premise.sort.former == other.sub then
          return self.scope:apply(action, { py.instantiate(context[i], self.images), lifted })
        end
      end
    end
  end
end

-- The substitution for a context that is built on G, or nil.
function Substitution:lift(context)
  if context == self.context then
    return self.variable
  end
  local inner = type(context) == "table" and calculi.context_in(self.calculus, context)
  local lifted = inner and self:lift(inner)
  if lifted and context.former ~= self.calculus.extend then
    return self:under_action(context, lifted)
  elseif lifted and not self:lacks("compose", "snoc", "weaken", "head") then
    return self:under_binder(context, inner, lifted)
  end
end

function Substitution:act_on(premise)
  local calculus, sort = self.calculus, premise.sort.former
  local action = calculus.actions[sort] or sort == calculus.sub and calculus.compose
  if not action then
    self.obstacle = ("its argument `%s` is a `%s`, and no action on that sort is listed in `calculus`"):format(
      premise.name, sort.name)
    return
  end
  local lifted = self:lift(calculi.context_in(calculus, premise.sort))
  if lifted then
    self.images[premise.name] = calculi.act(calculus, self.scope, action, lifted, premise.name)
  elseif not self.obstacle then
    self.obstacle = ("the sort of its argument `%s` mentions `%s`, but its context is not `%s` with variables added")
      :format(premise.name, self.context, self.context)
  end
end

---@param calculus py.Calculus
---@param rule py.Rule
---@param context string the metavariable that is the rule's context
---@return py.Substitution
function calculi.substitute(calculus, rule, context)
  local scope = py.scope(rule.premises)
  local self = setmetatable({ calculus = calculus, scope = scope, context = context, images = {} }, Substitution)
  if self:lacks "sub" then
    return self
  end
  self.images[context] = scope:declare(context, scope:sort_of(context))
  local sort = calculi.between(calculus, scope, self.images[context], context)
  self.variable = scope:declare(calculi.letter(calculus), sort)
  for _, premise in ipairs(rule.premises) do
    if not self.obstacle and py.mentions(premise.sort, self.images) then
      self:act_on(premise)
    end
  end
  return self
end

---What the calculus itself calls a substitution.
---@param calculus py.Calculus
---@return string
function calculi.letter(calculus)
  for _, premise in ipairs(calculus.snoc and calculus.snoc.premises or {}) do
    if premise.sort.former == calculus.sub then
      return premise.name
    end
  end
  return "g"
end

---Adds the equation `ACTION/FORMER`, if the former calls for one. A former whose context is no metavariable, as
---the head variable's is not, has nothing to push a substitution through.
---@param language py.Language
---@param calculus py.Calculus
---@param former py.Rule
---@return boolean added
---@return string? obstacle why the equation that is called for cannot be stated
function calculi.push(language, calculus, former)
  local action = not calculus.parts[former] and calculus.actions[former.sort.former]
  local context = action and calculi.context_in(calculus, former.sort)
  if type(context) ~= "string" then
    return false
  end
  local substitution = calculi.substitute(calculus, former, context)
  if substitution.obstacle then
    return false, substitution.obstacle
  end
  local scope = substitution.scope
  local left = scope:apply(action, { substitution.variable, py.generic(former) })
  language:add {
    kind = "equation",
    name = action.name .. "/" .. former.name,
    premises = scope.premises,
    left = left,
    right = py.generic(former, substitution.images),
    sort = scope:sort_of(left),
    place = former.place,
    generator = "substitution",
  }
  return true
end

return calculi
