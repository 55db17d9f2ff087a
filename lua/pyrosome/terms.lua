-- Terms, phrases and rules as Lua data. What is read from the tool has every argument, shares its equal
-- subterms, and must not be changed. What is given to the tool is elaborated like written text.
local engine = require "pyrosome.engine"
local errors = require "pyrosome.errors"

---Reading gives only metavariables and applications. The other forms are for building.
---@alias py.Term
---| string a metavariable or any other name; "_" is inferred
---| py.Application
---| integer a numeral
---| { name: string, [integer]: py.Term } a former by its name, with its written arguments
---| { bind: string, [1]: py.Term } `(x. body)`
---| { replace: string, [integer]: py.Term } `e{a, b}`
---| { sort: py.Term, [1]: py.Term } `(term : sort)`

---A former with an argument for each of its premises. In building, one that is nil or "_" is inferred.
---@class py.Application
---@field former py.Rule
---@field [integer] py.Term

---@class py.Premise
---@field name string
---@field sort py.Term? in building, nil is inferred
---@field written boolean? whether it is a written argument of the former; ignored in building

---`premises |- left = right : sort`. An open term has itself as `left` and `right`; building one needs only `left`.
---@class py.Phrase
---@field premises py.Premise[]
---@field left py.Term?
---@field right py.Term?
---@field sort py.Term? nil for a sort, or an equation between sorts; in building, nil is inferred

---A former has no `left` or `right`, and has `written`.
---@class py.Rule: py.Phrase
---@field kind "sort"|"term"|"equation"|"lemma"
---@field name string
---@field written string[]? the names of the written arguments, in the order written
---@field place py.Place?
---@field generator string? the metaprogram that made it
---@field language py.Language? the extension that declared it; ignored in building
---@field id integer? rules are numbered in the order of declaration; ignored in building

local terms = {}

---Every rule, by its id.
---@type table<integer, py.Rule>
terms.rules = {}

local PARTS = { premises = true, written = true, left = true, right = true, sort = true }

-- Most rules are never read, so their terms are fetched on first use.
local function fetch(phrase, key)
  if PARTS[key] and not rawget(phrase, "premises") then
    local parts = engine.read(rawget(phrase, "handle") or engine.statement(phrase.id), terms.rules)
    phrase.premises, phrase.written = parts.premises, parts.written
    phrase.left, phrase.right, phrase.sort = parts.left, parts.right, parts.sort
    return parts[key]
  end
end

local Rule = { kind = "rule", __index = fetch }
local Phrase = { kind = "phrase", __index = fetch }

---@param fields py.Rule
---@return py.Rule
function terms.rule(fields)
  terms.rules[fields.id] = fields
  return setmetatable(fields, Rule)
end

---@param handle py.Handle
---@return py.Phrase
function terms.phrase(handle)
  return setmetatable({ handle = handle }, Phrase)
end

---The former with these written arguments, and the others inferred.
---@param former py.Rule
---@param ... py.Term
---@return py.Application
function terms.apply(former, ...)
  local written, given = errors.expect(former, "rule", "the former").written or {}, {}
  if select("#", ...) ~= #written then
    errors.fail(nil, "`%s` takes %d written arguments, but is given %d", former.name, #written, select("#", ...))
  end
  for i, name in ipairs(written) do
    given[name] = select(i, ...)
  end
  local term = { former = former }
  for i, premise in ipairs(former.premises) do
    term[i] = given[premise.name] or "_"
  end
  return term
end

---Rebuilds a term that was read, from the leaves up and once for each distinct subterm.
---@generic T
---@param term py.Term
---@param rebuild fun(term: py.Term, arguments: T[]?): T gets the rebuilt arguments, or nil for a metavariable
---@param images table<py.Term, T>? remembers results between calls
---@return T
function terms.rebuild(term, rebuild, images)
  images = images or {}
  local image = images[term]
  if image == nil then
    local arguments
    if type(term) == "table" then
      arguments = { table.unpack(term) }
      for i = 1, #term do
        arguments[i] = images[term[i]] or terms.rebuild(term[i], rebuild, images)
      end
    end
    image = rebuild(term, arguments)
    images[term] = image
  end
  return image
end

---Whether two terms of metavariables and applications are the same, letter for letter.
---@param a py.Term
---@param b py.Term
---@param known table<py.Term, py.Term>? pairs found to be the same
---@return boolean
function terms.same(a, b, known)
  if a == b or type(a) ~= "table" or type(b) ~= "table" or a.former ~= b.former or #a ~= #b then
    return a == b
  end
  known = known or {}
  for i = 1, known[a] == b and 0 or #a do
    if not terms.same(a[i], b[i], known) then
      return false
    end
  end
  known[a] = b
  return true
end

return terms
