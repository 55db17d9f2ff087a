-- What renaming and parameterization share: copying languages and compilers rule by rule, each at most once, so
-- that the copies extend one another as the originals do. A copy is declared, and so checked, like any other.
local py = require "pyrosome"

---A metaprogram fills in the fields down to `new_case`, and passes the table to `copier.new`.
---@class py.Copier
---@field name string the copy of X is named NAME.X
---@field generator string
---@field roots py.Language[] a language that includes none of these is its own copy
---@field bases py.Language[] every copy extends these too
---@field phrase fun(self: py.Copier, phrase: py.Rule|py.Phrase): py.Rule|py.Phrase the copy, not yet declared
---@field term fun(self: py.Copier, term: py.Term, rule: py.Rule, owner: py.Compiler|py.Language): py.Term
---@field form fun(self: py.Copier, words: string[], former: py.Rule): string[]? its concrete syntax, if it still fits
---@field after_rule? fun(self: py.Copier, language: py.Language, rule: py.Rule) may add rules of its own
---@field new_case? fun(self: py.Copier, compiler: py.Compiler, rule: py.Rule) for a rule that is no copy
---@field images table<py.Rule, py.Rule> the copy of each rule
---@field originals table<py.Rule, py.Rule>
---@field named table<py.Language|py.Compiler, py.Language|py.Compiler> the copies that were given names
---@field modules table<py.Language|py.Compiler, string> where the others are
---@field foundations (py.Language|py.Compiler)[] the bases and the named copies
local Copier = {}
Copier.__index = Copier

local copier = {}
local module_names = {}

function Copier:affects(language)
  for _, root in ipairs(self.roots) do
    if language:includes(root) then
      return true
    end
  end
  return false
end

local function same_statement(a, b)
  if a.kind ~= b.kind or #a.premises ~= #b.premises or a.kind ~= "sort" and a.kind ~= "term" then
    return false
  end
  local names = {}
  for i, premise in ipairs(a.premises) do
    if not py.same(py.instantiate(premise.sort, names), b.premises[i].sort) then
      return false
    end
    names[premise.name] = b.premises[i].name
  end
  return a.kind == "sort" or py.same(py.instantiate(a.sort, names), b.sort)
end

-- A former that one of the added bases has already is shared with it.
function Copier:copy_rule(language, rule)
  local copy = self:phrase(rule)
  copy.kind, copy.place, copy.generator = rule.kind, rule.place, rule.generator or self.generator
  local known = language:find(copy.name)
  if known and (self.originals[known] or not same_statement(copy, known)) then
    py.fail(rule.place, "%s cannot copy `%s`: the result has another rule named `%s` (%s)", self.name, rule.name,
      copy.name, known.place)
  end
  local image = known or language:add(copy)
  self.images[rule], self.originals[image] = image, rule
  if self.after_rule and not known then
    self:after_rule(language, image)
  end
end

function Copier:copy_note(language, note)
  local words = note.topic ~= "syntax" and note.words or self:form(note.words, note.rules[1])
  if not words then
    return
  end
  local copy = { topic = note.topic, words = words, rules = {}, phrases = {}, place = note.place }
  for i, rule in ipairs(note.rules) do
    copy.rules[i] = self.images[rule] or rule
  end
  for i, phrase in ipairs(note.phrases) do
    copy.phrases[i] = self:phrase(phrase)
    if py.same(phrase.left, phrase.right) then
      copy.phrases[i].right = nil
    end
  end
  language:note(copy)
end

function Copier:copy_proofs(copy, original)
  for _, rule in ipairs(original.rules) do
    local image, proof, stones = self.images[rule] or rule, original.proofs[rule], {}
    for i, stone in ipairs(proof and proof.stones or {}) do
      stones[i] = self:term(stone, rule, original)
    end
    if proof then
      copy:prove(image, stones, proof.place)
    end
    if original.budgets[rule] and (py.kind(copy) == "compiler" or image.language == copy) then
      copy:budget(image, original.budgets[rule])
    end
  end
end

-- Notes keep their order. One with no phrase takes effect as soon as its rules are there.
function Copier:copy_contents(copy, language)
  local next_note = 1
  local function is_ready(note)
    for _, rule in ipairs(note.rules) do
      if rule.language == language and not self.images[rule] then
        return false
      end
    end
    return #note.phrases == 0
  end
  for _, rule in ipairs(language.rules) do
    self:copy_rule(copy, rule)
    while language.notes[next_note] and is_ready(language.notes[next_note]) do
      self:copy_note(copy, language.notes[next_note])
      next_note = next_note + 1
    end
  end
  for i = next_note, #language.notes do
    self:copy_note(copy, language.notes[i])
  end
  self:copy_proofs(copy, language)
end

function Copier:copy_cases(copy, compiler)
  for _, rule in ipairs(copy.rules) do
    local original = self.originals[rule] or compiler.source:includes(rule.language) and rule
    local is_former = rule.kind == "sort" or rule.kind == "term"
    local case = is_former and original and compiler:case(original)
    if case and case.place then
      copy:add { rule = rule, image = self:term(case.image, original, compiler), place = case.place }
    elseif is_former and not original and self.new_case then
      self:new_case(copy, rule)
    end
  end
  self:copy_proofs(copy, compiler)
end

-- Adds the copies of these languages to the list. One that only joins others gives way to theirs.
function Copier:gather(languages, list)
  for _, language in ipairs(languages) do
    if #language.rules == 0 and #language.notes == 0 and #language.bases > 0 then
      self:gather(language.bases, list)
    else
      list[#list + 1] = self:copy(language)
    end
  end
  return list
end

function Copier:language_body(language)
  return {
    extends = self:gather(language.bases, { table.unpack(self.bases) }),
    function(copy)
      self:copy_contents(copy, language)
    end,
  }
end

function Copier:compiler_body(compiler)
  local bases = {}
  for i, base in ipairs(compiler.bases) do
    bases[i] = self:copy(base)
  end
  return {
    extends = bases,
    from = self:gather({ compiler.source }, {}),
    to = self:gather({ compiler.target }, { table.unpack(self.bases) }),
    function(copy)
      self:copy_cases(copy, compiler)
    end,
  }
end

-- A language and a compiler often share a name, which their modules must not.
local function unused_module_name(name, kind)
  name = kind == "compiler" and name .. ".cases" or name
  module_names[name] = (module_names[name] or 0) + 1
  return module_names[name] == 1 and name or ("%s~%d"):format(name, module_names[name])
end

function Copier:declare(original, name)
  local kind = py.kind(original)
  return py[kind](name, kind == "language" and self:language_body(original) or self:compiler_body(original))
end

-- Files that know nothing of each other may ask for one copy, so it has a module of its own, unless it is named.
-- That module asks for the copies of the bases, so that what a file imports is the same whoever asks first.
function Copier:copy(original, name)
  local kind = py.kind(original)
  if not (self:affects(original.source or original) or kind == "compiler" and self:affects(original.target)) then
    return original
  elseif name and not self.named[original] then
    self.named[original] = self:declare(original, name)
    table.insert(self.foundations, self.named[original])
  end
  if self.named[original] then
    return self.named[original]
  end
  name = self.name .. "." .. original.name
  self.modules[original] = self.modules[original] or unused_module_name(name, kind)
  return py.module(self.modules[original], { original, table.unpack(self.foundations) }, function()
    return self:declare(original, name)
  end)
end

---@alias py.Copying fun(original: py.Language|py.Compiler, name: string?): py.Language|py.Compiler

---@param definition py.Copier
---@return py.Copying
function copier.new(definition)
  local self = setmetatable(definition, Copier)
  self.images, self.originals, self.named, self.modules = {}, {}, {}, {}
  self.foundations = { table.unpack(self.bases) }
  return function(original, name)
    if py.kind(original) ~= "compiler" then
      py.expect(original, "language", ("what %s is applied to, unless it is a compiler,"):format(self.name))
    end
    local named = self.named[original]
    if name ~= nil and (py.expect(name, "string", "the copy's name") ~= (named and named.name or name)
      or self.modules[original]) then
      py.fail(nil, "%s has copied %s already, under another name", self.name, original.name)
    end
    return self:copy(original, name)
  end
end

---Refuses a field that is not among those listed, and gives the languages of `from`.
---@param what string
---@param body table
---@param fields string[]
---@param place py.Place
---@return py.Language[]
function copier.read_fields(what, body, fields, place)
  local known = {}
  for _, field in ipairs(fields) do
    known[field] = true
  end
  for key in pairs(body) do
    if not known[key] then
      py.fail(py.field(tostring(key), place), "a %s has no field `%s`; its fields are %s", what, key,
        table.concat(fields, ", "))
    end
  end
  local from = body.from ~= nil and py.list(body.from, "language", "`from`", py.field("from", place)) or {}
  return #from > 0 and from or py.fail(place, "a %s needs `from`, the language whose rules it names", what)
end

---The rules of this name in the languages, of which there must be one at least.
---@param languages py.Language[]
---@param name string
---@param place py.Place
---@return py.Rule[]
function copier.rules_named(languages, name, place)
  local rules = {}
  for _, language in ipairs(languages) do
    rules[#rules + 1] = language:find(name)
  end
  return #rules > 0 and rules or { languages[1]:rule(name, place) }
end

return copier
