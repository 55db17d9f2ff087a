-- `optimize = { only = { ... }, also = { ... }, except = { ... } }`: the equations that `-O` takes, by name.
-- Each list becomes a note "optimize".
local py = require "pyrosome"

local LISTS = { "only", "also", "except" }

py.define.field("language", "optimize", function(language, value, place)
  for key in pairs(py.expect(value, "table", "`optimize`", place)) do
    if key ~= "only" and key ~= "also" and key ~= "except" then
      py.fail(place, '`optimize` has the lists `only`, `also` and `except`, like { except = { "name" } }')
    end
  end
  for _, list in ipairs(LISTS) do
    if value[list] then
      language:when(py.list(value[list], "string", ("`optimize.%s`"):format(list), place), place, function(...)
        for _, rule in ipairs { ... } do
          if rule.kind ~= "equation" and rule.kind ~= "lemma" then
            py.fail(py.locate(rule.name, place), "`%s` is a former, but `optimize` names equations", rule.name)
          end
        end
        language:note { topic = "optimize", words = { list }, rules = { ... }, place = place }
      end)
    end
  end
end)
