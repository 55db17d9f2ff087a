-- `run = { start = TERM, show = { { PATTERN, TEMPLATE }, ... } }`: how a program starts, and what is printed
-- of its result. In a pipeline it may name a `stage`, and several may be listed.
--
--   "run start"  words { stage }, phrases { the term; its last metavariable is the program }
--   "run show"   words { stage, template }, phrases { the pattern }
-- A language's notes have "" for the stage.
local py = require "pyrosome"

local PARTS = { "start", "show", "stage" }

local function read_term(language, text, place)
  place = py.locate(text, place)
  local phrase = language:phrase(place, place)
  if not phrase.sort then
    py.fail(place, "this is a sort, but `run` needs a term")
  end
  return phrase, place
end

local function mentions(term, name, seen)
  if type(term) == "string" or seen[term] then
    return term == name
  end
  seen[term] = true
  for _, argument in ipairs(term) do
    if mentions(argument, name, seen) then
      return true
    end
  end
  return false
end

local function declare_start(owner, language, stage, text, near)
  local phrase, place = read_term(language, text, near)
  local program = phrase.premises[#phrase.premises]
  if not program or not mentions(phrase.left, program.name, {}) then
    py.fail(place, "`start` must use its last premise, which stands for the program")
  end
  owner:note { topic = "run start", words = { stage }, phrases = { phrase }, place = place }
end

local function declare_show(owner, language, stage, entry, near)
  if type(entry) ~= "table" or #entry ~= 2 or type(entry[1]) ~= "string" or type(entry[2]) ~= "string" then
    py.fail(near, 'each entry of `show` is a pattern and a template, like { "n : natural |- done n", "{n}" }')
  end
  local phrase, place = read_term(language, entry[1], near)
  if type(phrase.left) == "string" then
    py.fail(place, "a pattern in `show` must start with a former")
  end
  for name in entry[2]:gmatch "{([^{}%s]+)}" do
    if not mentions(phrase.left, name:match "^(.*):name$" or name, {}) then
      py.fail(py.locate(entry[2], place), "the template shows `%s`, which is not a metavariable of its pattern", name)
    end
  end
  owner:note { topic = "run show", words = { stage, entry[2] }, phrases = { phrase }, place = place }
  return place
end

local function declare(owner, language, stage, run, place)
  for key in pairs(run) do
    if key ~= "start" and key ~= "show" and key ~= "stage" then
      py.fail(py.field(tostring(key), place), "`run` has no part `%s`%s", key, py.suggest(key, PARTS))
    end
  end
  for _, text in ipairs(py.list(run.start or {}, "string", "`start`", place)) do
    declare_start(owner, language, stage, text, place)
  end
  local show = py.expect(run.show or {}, "table", "`show`", place)
  for _, entry in ipairs(type(show[1]) == "string" and { show } or show) do
    place = declare_show(owner, language, stage, entry, place)
  end
end

py.define.field("language", "run", function(language, run, place)
  if py.expect(run, "table", "`run`", place).stage then
    py.fail(py.field("stage", place), "only a pipeline's `run` has a stage")
  end
  language:at_end(function()
    declare(language, language, "", run, place)
  end)
end)

py.define.field("pipeline", "run", function(pipeline, value, place)
  local several = type(py.expect(value, "table", "`run`", place)[1]) == "table"
  for _, run in ipairs(several and py.list(value, "table", "`run`", place) or { value }) do
    local stage = run.stage or 0
    if math.type(stage) ~= "integer" or stage < 0 or stage > #pipeline.passes then
      py.fail(py.field("stage", place), "`stage` counts passes, so here it is from 0 to %d", #pipeline.passes)
    end
    local language = stage == 0 and pipeline.source or pipeline.passes[stage].target
    declare(pipeline, language, tostring(stage), run, place)
  end
end)
