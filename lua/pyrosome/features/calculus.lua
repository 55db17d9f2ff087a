-- `calculus = { context = "env", ... }`: which formers make up a substitution calculus.
--
-- Each part becomes a note as soon as its formers are declared:
--   "calculus"  words { role }, rules { sort of contexts, former }
--   "action"    rules { sort of contexts, sort acted on, the action }
local py = require "pyrosome"

-- For each role: its kind, and how many written arguments it has where that is fixed.
local ROLES = {
  sub = { "sort" },
  identity = { "term" },
  compose = { "term", 2 },
  empty = { "term" },
  forget = { "term" },
  extend = { "term" },
  snoc = { "term", 2 },
  weaken = { "term" },
  head = { "term" },
  concat = { "term", 2 },
  single = { "term", 1 },
  tensor = { "term", 2 },
  exchange = { "term", 2 },
  supply = { "term", 1 },
}

---The further keys of `calculus`, each with the function that reads it. A feature may add to them.
---@type table<string, fun(language: py.Language, context: string, value: any, place: py.Place)>
local keys = {}

local function require_shape(language, rule, part, place, kind, written)
  language:rule(rule.name, place, kind)
  if written and #rule.written < written then
    py.fail(py.locate(rule.name, place), "`%s` cannot be %s, which has %d written arguments", rule.name, part, written)
  end
end

for role, shape in pairs(ROLES) do
  keys[role] = function(language, context, name, place)
    language:when({ context, py.expect(name, "string", "`" .. role .. "`", place) }, place, function(contexts, former)
      require_shape(language, former, "`" .. role .. "`", place, shape[1], shape[2])
      language:note { topic = "calculus", words = { role }, rules = { contexts, former }, place = place }
    end)
  end
end

function keys.actions(language, context, actions, place)
  for sort, action in pairs(py.expect(actions, "table", "`actions`", place)) do
    if type(sort) ~= "string" or type(action) ~= "string" then
      py.fail(place, '`actions` gives each sort its former, like { val = "val_subst" }')
    end
    language:when({ context, sort, action }, place, function(contexts, acted, former)
      require_shape(language, acted, nil, place, "sort")
      require_shape(language, former, "an action", place, "term", 2)
      if former.sort.former ~= acted then
        py.fail(py.locate(action, place), "`%s` cannot be the action on `%s`, as it gives a `%s`", action, sort,
          former.sort.former.name)
      end
      language:note { topic = "action", rules = { contexts, acted, former }, place = place }
    end)
  end
end

-- An extension that adds to the only calculus there is need not name its contexts again.
local function inherited_context(language, place)
  local found
  for _, note in ipairs(language:all_notes "calculus") do
    if found and found ~= note.rules[1] then
      py.fail(place, "%s has several calculi, so `context` must say which this is", language.name)
    end
    found = note.rules[1]
  end
  return found and found.name or py.fail(place, "`calculus` needs `context`, the name of the sort of contexts")
end

local function declare(language, calculus, place)
  local context = py.expect(calculus.context or inherited_context(language, place), "string", "`context`", place)
  language:when({ context }, place, function(contexts)
    require_shape(language, contexts, nil, place, "sort")
  end)
  for key, value in pairs(calculus) do
    if keys[key] then
      keys[key](language, context, value, place)
    elseif key ~= "context" then
      local names = { "context" }
      for name in pairs(keys) do
        names[#names + 1] = name
      end
      py.fail(py.field(tostring(key), place), "a calculus has no part `%s`%s", key, py.suggest(key, names))
    end
  end
end

py.define.field("language", "calculus", function(language, value, place)
  local several = py.kind(py.expect(value, "table", "`calculus`", place)[1]) == "table"
  for _, calculus in ipairs(several and py.list(value, "table", "`calculus`", place) or { value }) do
    declare(language, calculus, place)
  end
end)

return { keys = keys }
