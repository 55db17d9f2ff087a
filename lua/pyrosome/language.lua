-- Languages: how one is declared, added to while it is open, and read.
local engine = require "pyrosome.engine"
local declaration = require "pyrosome.declaration"
local define = require "pyrosome.define"
local errors = require "pyrosome.errors"
local terms = require "pyrosome.terms"

---The lists and tables hold only what this extension itself declared.
---@class py.Language
---@field name string
---@field id integer
---@field place py.Place
---@field bases py.Language[]
---@field rules py.Rule[]
---@field notes py.Note[]
---@field proofs table<py.Rule, py.Proof>
---@field budgets table<py.Rule, integer>
---@field pending table? private, and nil once the language is complete
local Language = {}
local metatable = { kind = "language", __index = Language }

local notes = {}

---The rule of this name, its own or inherited.
---@param name string
---@return py.Rule?
function Language:find(name)
  return terms.rules[engine.find(self.id, name)]
end

---Like `find`, but it is an error if there is none, or if it has another kind.
---@param name string
---@param place py.Place? near where the name is written
---@param kind string?
---@return py.Rule
function Language:rule(name, place, kind)
  local rule = self:find(errors.expect(name, "string", "a rule's name", place))
  if not rule then
    local names = {}
    for i, other in ipairs(self:all_rules()) do
      names[i] = other.name
    end
    errors.fail(engine.locate(name, place), "%s has no rule named `%s`%s", self.name, name, errors.suggest(name, names))
  elseif kind and rule.kind ~= kind then
    errors.fail(engine.locate(name, place), "`%s` is declared with py.%s (%s), but py.%s is wanted here", name,
      rule.kind, rule.place, kind)
  end
  return rule
end

---Whether this is the other language, or extends it, directly or not.
---@param other py.Language
---@return boolean
function Language:includes(other)
  return engine.includes(self.id, other.id)
end

---All the languages that this one includes, in the order of declaration. It is the last.
---@return py.Language[]
function Language:ancestors()
  local found, queue, list = { [self.id] = self }, { self }, {}
  for _, language in ipairs(queue) do
    for _, base in ipairs(language.bases) do
      queue[#queue + 1] = not found[base.id] and base or nil
      found[base.id] = base
    end
  end
  for _, language in pairs(found) do
    list[#list + 1] = language
  end
  return list
end

---Its own rules and those it inherits, in order.
---@return py.Rule[]
function Language:all_rules()
  local rules = {}
  for _, language in ipairs(self:ancestors()) do
    table.move(language.rules, 1, #language.rules, #rules + 1, rules)
  end
  return rules
end

---Its own notes of this topic and those it inherits, in order.
---@param topic string
---@return py.Note[]
function Language:all_notes(topic)
  local list = engine.notes(self.id, topic)
  for i, id in ipairs(list) do
    list[i] = notes[id]
  end
  return list
end

---Elaborates `premises |- term [: sort]`, an open term or sort.
---@param phrase py.Text|py.Phrase
---@param place py.Place?
---@param expected py.Phrase? an elaborated open sort; the term must have some instance of it
---@return py.Phrase
function Language:phrase(phrase, place, expected)
  place = place or self.place
  if type(phrase) == "table" then
    phrase = { premises = phrase.premises, left = phrase.left, sort = phrase.sort }
  end
  return terms.phrase(engine.phrase(self.id, declaration.located(phrase, place), place, expected and expected.handle))
end

---Elaborates a rule and adds it. With `text`, the rule's other parts come from there, a former's name too.
---@param rule py.Rule|{ kind: string, name: string?, text: py.Text, place: py.Place?, generator: string? }
---@return py.Rule
function Language:add(rule)
  declaration.require_open(self)
  local text = declaration.located(rule.text, rule.place)
  local place = rule.place or text or self.place
  local parts = text or { premises = rule.premises, written = rule.written, left = rule.left, right = rule.right,
    sort = rule.sort }
  local id, name = engine.add_rule(rule.kind, rule.name, parts, place, rule.generator)
  local added = terms.rule { id = id, kind = rule.kind, name = name, place = place, generator = rule.generator,
    language = self }
  table.insert(self.rules, added)
  for _, hook in ipairs(self.pending.awaited[name] or {}) do
    hook()
  end
  for _, hook in ipairs(self.pending.after_rule) do
    hook(added)
  end
  return added
end

---Adds a note, which holds here and in every language that extends this one.
---@param note py.Note
---@return py.Note
function Language:note(note)
  local kept, id = declaration.add_note(self, note, self)
  notes[id] = kept
  return kept
end

---Gives one of its own lemmas a written proof.
---@param rule py.Rule
---@param stones (py.Text|py.Term)[] a string is text
---@param place py.Place?
function Language:prove(rule, stones, place)
  declaration.require_open(self)
  if rule.kind ~= "lemma" or rule.language ~= self then
    errors.fail(place, "a proof in %s must be for one of its own lemmas, but `%s` is declared with py.%s in %s",
      self.name, rule.name, rule.kind, rule.language.name)
  end
  declaration.add_proof(self, nil, rule, stones, place or rule.place)
end

---Lets the search for one of its own rules take this many steps.
---@param rule py.Rule
---@param steps integer
---@param place py.Place?
function Language:budget(rule, steps, place)
  declaration.require_open(self)
  if rule.language ~= self then
    errors.fail(place, "`%s` is checked in %s, so its budget belongs there", rule.name, rule.language.name)
  end
  self.budgets[rule] = steps
  engine.set_budget(nil, rule.id, steps)
end

---Calls the function after each rule that is added from now on, generated ones too.
---@param hook fun(rule: py.Rule)
function Language:after_rule(hook)
  declaration.require_open(self)
  table.insert(self.pending.after_rule, hook)
end

---Calls the function with the rules of these names as soon as there are such, and before any `after_rule`.
---It is an error if the language ends without one of them.
---@param names string[]
---@param place py.Place? near where the names are written
---@param hook fun(...: py.Rule)
function Language:when(names, place, hook)
  declaration.require_open(self)
  local rules, awaited = {}, self.pending.awaited
  for i, name in ipairs(names) do
    rules[i] = self:find(errors.expect(name, "string", "a rule's name", place))
    if not rules[i] then
      awaited[name] = awaited[name] or { place = place }
      return table.insert(awaited[name], function()
        self:when(names, place, hook)
      end)
    end
  end
  hook(table.unpack(rules))
end

Language.at_end = declaration.at_end

local function declare(name, body, place)
  define.check_fields("language", body, { extends = true }, place)
  local bases = body.extends == nil and {}
    or errors.list(body.extends, "language", "`extends`", engine.field("extends", place))
  local language = setmetatable({
    id = engine.open_language(name, declaration.ids(bases), place),
    name = name, place = place, bases = bases, rules = {}, notes = {}, proofs = {}, budgets = {},
    pending = { after_rule = {}, awaited = {}, at_end = {} },
  }, metatable)
  define.apply("language", language, body)
  declaration.run_end_hooks(language)
  for awaited, hooks in pairs(language.pending.awaited) do
    language:rule(awaited, hooks.place)
  end
  language.pending = nil
  engine.close_language()
  return language
end

---The least language that includes all of these: one of them, or else a new one with this name.
---@param name string
---@param languages py.Language[]
---@param place py.Place
---@return py.Language
local function join(name, languages, place)
  local latest = languages[1]
  for _, language in ipairs(languages) do
    latest = language.id > latest.id and language or latest
  end
  for _, language in ipairs(languages) do
    if not latest:includes(language) then
      return declare(name, { extends = languages }, place)
    end
  end
  return latest
end

return {
  ---@type fun(name: string): fun(body: table): py.Language
  declare = define.declaration("language", declare),
  join = join,
}
