-- `py.parameterization`: a function that copies a language or a compiler, with one more argument for the chosen
-- formers and for all that depend on them. Within a rule, they all get the same one.
local py = require "pyrosome"
local actions = require "pyrosome.actions"
local calculi = require "pyrosome.calculi"
local copier = require "pyrosome.copier"

local FIELDS = { "from", "extends", "parameter", "formers", "substitution" }

-- `positions` says, for each former that takes the parameter, which of its premises that is.
local function thread(self, term, parameter, images)
  return term and py.rebuild(term, function(old, arguments)
    if not arguments then
      return old
    elseif self.positions[old.former] then
      table.insert(arguments, self.positions[old.former], parameter)
    end
    arguments.former = self.images[old.former] or old.former
    return arguments
  end, images)
end

local function parameter_in(self, phrase)
  return py.scope(phrase.premises):declare(self.parameter, self.sort)
end

-- The parameter is declared just before the first premise that needs it, or else last.
local function position_in(self, phrase)
  for i, premise in ipairs(phrase.premises) do
    if py.mentions(premise.sort, self.positions) then
      return i
    end
  end
  for _, part in ipairs { "left", "right", "sort" } do
    if phrase[part] and py.mentions(phrase[part], self.positions) then
      return #phrase.premises + 1
    end
  end
end

local function parameterize_phrase(self, phrase)
  local is_rule, position, choice = py.kind(phrase) == "rule", position_in(self, phrase), self.choices[phrase]
  local parameter, images = parameter_in(self, phrase), {}
  local copy = { name = is_rule and phrase.name or nil, premises = {} }
  for i, premise in ipairs(phrase.premises) do
    copy.premises[i] = { name = premise.name, sort = thread(self, premise.sort, parameter, images) }
  end
  for _, part in ipairs { "left", "right", "sort" } do
    copy[part] = thread(self, phrase[part], parameter, images)
  end
  local written_at = choice and choice.written_at or is_rule and phrase.kind == "sort" and 1
  if choice and not position and not written_at then
    py.fail(choice.place, "the parameter of `%s` could never be inferred, as none of its sorts takes it; say where "
      .. 'it is written, like "%s %s"', phrase.name, table.concat({ phrase.name, table.unpack(phrase.written) }, " "),
      self.parameter)
  end
  position = position or choice and #phrase.premises + 1
  if position then
    table.insert(copy.premises, position, { name = parameter, sort = self.sort })
  end
  if is_rule then
    self.positions[phrase], copy.written = position, phrase.written and { table.unpack(phrase.written) }
  end
  if position and written_at then
    table.insert(copy.written, written_at, parameter)
  end
  return copy
end

local function parameterize_term(self, term, rule, owner)
  if not self.positions[rule] then
    py.rebuild(term, function(part)
      if self.positions[type(part) == "table" and part.former] then
        local given = owner.places and owner.places[rule] or owner.proofs[rule] and owner.proofs[rule].place
        py.fail(given or rule.place, "%s cannot parameterize %s: `%s` takes no `%s`, but %s uses `%s`, which does; "
          .. "choose the sorts of `%s` in `formers` too", self.name, owner.name, rule.name, self.parameter,
          owner.proofs[rule] and "its proof" or "its case", part.former.name, rule.name)
      end
      return true
    end)
  end
  return thread(self, term, parameter_in(self, rule))
end

-- A form has no place for a parameter that is written, so such a former is left with the prefix notation.
local function parameterize_form(self, words, former)
  return #(self.images[former] or former).written == #former.written and words or nil
end

local function calculus_in(self, language)
  for _, calculus in ipairs(calculi.of(language)) do
    if calculus.context == self.sort.former then
      return calculus
    end
  end
end

local function add_substitution(self, language, rule)
  local obstacle
  if rule.kind == "sort" and self.positions[self.originals[rule]] then
    obstacle = actions.declare(language, calculus_in(self, language), rule, rule.name .. self.suffix)
  elseif rule.kind == "term" then
    obstacle = select(2, calculi.push(language, calculus_in(self, language), rule))
  end
  if obstacle then
    py.fail(rule.place, "%s cannot substitute for `%s` in `%s`: %s", self.name, self.parameter, rule.name, obstacle)
  end
end

-- The other new formers are those of the parameter's language, which map to themselves.
local function add_action_case(self, compiler, rule)
  local original = self.originals[rule.sort and rule.sort.former or false]
  if original and rule.language == rule.sort.former.language and rule.name == original.name .. self.suffix then
    compiler:add {
      rule = rule,
      place = compiler.places[rule.sort.former] or rule.place,
      image = function()
        return actions.image(compiler, calculus_in(self, compiler.target), rule)
      end,
    }
  end
end

local function read_parameter(self, text, place)
  place = py.locate(py.expect(text, "string", '`parameter`, like "D : ty_env",', place), place)
  local name, first = text:match "^%s*([%w_'\128-\255]+)%s*:%s*()%S"
  if not name then
    py.fail(place, '`parameter` is a name and its sort, like "D : ty_env"')
  end
  local base = #self.bases == 1 and self.bases[1] or py.language(self.name, { extends = self.bases })
  local sort = base:phrase(text:sub(first), place)
  if sort.sort or #sort.premises > 0 then
    py.fail(place, "what follows the colon must be a sort, with no metavariable")
  end
  self.parameter, self.sort, self.bases = name, sort.left, { base }
end

-- "env" leaves the parameter's place to us, and "val G A" writes it where its name stands.
local function read_choice(self, from, text, place)
  local words, written_at = {}, nil
  for word in text:gmatch "%S+" do
    written_at = written_at or word == self.parameter and #words > 0 and #words or nil
    words[#words + 1] = word
  end
  for _, rule in ipairs(copier.rules_named(from, words[1] or "", place)) do
    if rule.kind ~= "sort" and rule.kind ~= "term" then
      py.fail(place, "`%s` is an equation; choose formers, and their equations follow", rule.name)
    elseif #words > 1 and (not written_at or #words ~= #rule.written + 2) then
      py.fail(place, "write `%s` alone, or with its %d written arguments and `%s` among them", rule.name,
        #rule.written, self.parameter)
    elseif self.bases[1]:includes(rule.language) then
      py.fail(place, "`%s` cannot take the parameter, as the parameter's own language, %s, is built on it", rule.name,
        self.bases[1].name)
    end
    self.choices[rule] = { written_at = written_at, place = place }
    table.insert(self.roots, rule.language)
  end
end

local function read_substitution(self, suffix, place)
  if type(suffix) ~= "string" or not suffix:find "^[%w_'\128-\255]+$" then
    py.fail(place, '`substitution` is what the name of each new action adds to that of its sort, like "_ty_subst"')
  elseif not calculus_in(self, self.bases[1]) then
    py.fail(place, "`substitution` needs a calculus whose contexts are `%s`, but %s declares none",
      self.sort.former.name, self.bases[1].name)
  end
  self.suffix, self.after_rule, self.new_case = suffix, add_substitution, add_action_case
end

---@type fun(name: string): fun(body: table): py.Copying
py.parameterization = py.define.declaration("parameterization", function(name, body, place)
  local from = copier.read_fields("parameterization", body, FIELDS, place)
  for _, field in ipairs { "extends", "parameter", "formers" } do
    if body[field] == nil or type(body[field]) == "table" and next(body[field]) == nil then
      py.fail(place, "a parameterization needs `%s`", field)
    end
  end
  local self = {
    name = name,
    generator = "parameterization",
    roots = {},
    bases = py.list(body.extends, "language", "`extends`", py.field("extends", place)),
    phrase = parameterize_phrase,
    term = parameterize_term,
    form = parameterize_form,
    choices = {},
    positions = {},
  }
  read_parameter(self, body.parameter, py.field("parameter", place))
  local at = py.field("formers", place)
  for _, text in ipairs(py.list(body.formers, "string", "`formers`", at)) do
    at = py.locate(text, at)
    read_choice(self, from, text, at)
  end
  if body.substitution ~= nil then
    read_substitution(self, body.substitution, py.field("substitution", place))
  end
  return copier.new(self)
end)
