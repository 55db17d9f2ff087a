-- `substitution = true`: after each term former, the equations that push a substitution through it, one for each
-- calculus that acts on its sort.
local py = require "pyrosome"
local calculi = require "pyrosome.calculi"
local splitting = require "pyrosome.splitting"

-- Evaluation contexts need no action, and without one `plug` has no such equation.
local function is_plug(language, former)
  for _, note in ipairs(language:all_notes "evaluation") do
    if note.rules[2] == former then
      return true
    end
  end
end

py.define.field("language", "substitution", function(language, wanted, place)
  if not py.expect(wanted, "boolean", "`substitution`", place) then
    return
  end
  local done = {}
  local function push(former, last_chance)
    for _, calculus in ipairs(calculi.of(language)) do
      -- A linear calculus splits its substitutions among the arguments, and has a generator of its own.
      if not done[former][calculus.context] then
        local added, obstacle = (calculus.tensor and splitting or calculi).push(language, calculus, former)
        done[former][calculus.context] = added
        if obstacle and last_chance and not is_plug(language, former) then
          py.fail(former.place, "`substitution = true` cannot push a substitution through `%s`: %s\n%s", former.name,
            obstacle, "To do without that equation, declare the former in an extension that has no `substitution`.")
        end
      end
    end
  end
  language:after_rule(function(rule)
    if rule.kind == "term" then
      done[rule] = {}
      push(rule)
    end
  end)
  -- A former may come before a part of the calculus that its equation needs.
  language:at_end(function()
    if #calculi.of(language) == 0 then
      py.fail(place, "`substitution = true` needs a calculus, but neither %s nor what it extends declares `calculus`",
        language.name)
    end
    for _, rule in ipairs(language.rules) do
      if done[rule] then
        push(rule, true)
      end
    end
  end)
end)
