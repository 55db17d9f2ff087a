-- More steps for the prover: `budget = N` for every obligation of a language or a compiler, and
-- `py.budget NAME (N)` for one.
local py = require "pyrosome"

local function steps_of(value, place)
  local steps = type(value) == "number" and math.tointeger(value)
  return steps and steps > 0 and steps or py.fail(place, "a budget must be a whole number of steps, above 0")
end

local function for_every_rule(declaration, value, place)
  local steps = steps_of(value, place)
  declaration:at_end(function()
    for _, rule in ipairs(declaration.rules) do
      declaration:budget(rule, declaration.budgets[rule] or steps, place)
    end
  end)
end

py.define.field("language", "budget", for_every_rule)
py.define.field("compiler", "budget", for_every_rule)

py.define.item("budget", {
  takes = { "name: string", "steps: any" },
  example = 'py.budget "name" (1000000)',
  language = function(language, item)
    language:when({ item.name }, item.place, function(rule)
      language:budget(rule, steps_of(item.steps, item.place), item.place)
    end)
  end,
  compiler = function(compiler, item)
    compiler:budget(compiler.source:rule(item.name, item.place), steps_of(item.steps, item.place), item.place)
  end,
})
