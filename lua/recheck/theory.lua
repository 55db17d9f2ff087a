-- Loads tables, and works out what they owe ("Loading", "Rows" and "Obligations" in docs/formats.md).
local must = require("recheck.refusal").must
local terms = require "recheck.terms"
local text = require "recheck.text"

local theory = {}

---@class recheck.Rule
---@field serial integer
---@field name string
---@field kind "sort"|"term"|"equation"|"lemma"
---@field former boolean
---@field language recheck.Language the one that it joined
---@field premises recheck.Term[]
---@field left recheck.Term?
---@field right recheck.Term?
---@field sort recheck.Term?

---@class recheck.Language
---@field name string
---@field rules table<string, recheck.Rule> by name

---@class recheck.Compiler
---@field serial integer
---@field name string
---@field source recheck.Language
---@field target recheck.Language
---@field bases recheck.Compiler[]
---@field cases table<recheck.Rule, recheck.Term>
---@field closed boolean?

---@class recheck.Theory
---@field store recheck.Store
---@field rules table<integer, recheck.Rule> by serial number
---@field obligations { rule: recheck.Rule, compiler: recheck.Compiler? }[] those of the last file

---@param language recheck.Language
---@param rule recheck.Rule
---@return boolean
function theory.has(language, rule) return language.rules[rule.name] == rule end

local function is_subset(inner, outer)
  for _, rule in pairs(inner.rules) do
    if not theory.has(outer, rule) then return false end
  end
  return true
end

-- The fields of one row, taken from left to right.
local Fields = {}
Fields.__index = Fields

function Fields:number()
  self.at = self.at + 1
  must(self.at <= self.last, "a row has too few fields")
  return self.unit.file.words[self.at]
end

function Fields:name() return must(self.unit.file.names[self:number() + 1], "a name is not in the table") end

function Fields:one(list) return must(self.unit.lists[list][self:number()], "a row uses an undefined %s", list) end

function Fields:optional_term()
  local number = self:number()
  return number > 0 and must(self.unit.lists.term[number], "a row uses an undefined term") or nil
end

function Fields:rest(list)
  local items = {}
  while self.at < self.last do items[#items + 1] = self:one(list) end
  return items
end

local function declare(unit, list, item)
  table.insert(unit.lists[list], item)
  table.insert(unit.declared[list], item)
end

local function use(list)
  return function(_, unit, fields)
    local import = must(unit.imports[fields:number() + 1], "there is no such import")
    table.insert(unit.lists[list], (must(import.declared[list][fields:number() + 1], "an import has no such %s", list)))
  end
end

local function add_variable(loaded, unit, fields)
  local number = fields:number()
  must(number < 255, "a metavariable's number is too high")
  table.insert(unit.lists.term, loaded.store:variable(number))
end

local function add_application(loaded, unit, fields)
  local rule = fields:one "rule"
  local args = fields:rest "term"
  must(#args <= 255, "a term has too many arguments")
  table.insert(unit.lists.term, loaded.store:apply(rule.serial, args))
end

local function include(language, rule)
  must((language.rules[rule.name] or rule) == rule, "%s has two rules named %s", language.name, rule.name)
  language.rules[rule.name] = rule
end

local function add_language(_, unit, fields)
  local language = { name = fields:name(), rules = {} }
  for _, base in ipairs(fields:rest "language") do
    for _, rule in pairs(base.rules) do include(language, rule) end
  end
  unit.open_language, unit.open_compiler = language, nil
  declare(unit, "language", language)
end

local function check_shape(rule)
  must(#rule.premises <= 255, "%s has too many premises", rule.name)
  must(not rule.left == rule.former and not rule.right == rule.former, "%s has the wrong sides", rule.name)
  must(not rule.former or not rule.sort == (rule.kind == "sort"), "%s has the wrong parts", rule.name)
  for i, premise in ipairs(rule.premises) do
    must(premise.highest < i - 1, "a premise of %s mentions a later metavariable", rule.name)
  end
  for _, part in pairs { rule.left, rule.right, rule.sort } do
    must(part.highest < #rule.premises, "%s mentions a metavariable with no premise", rule.name)
  end
end

local function add_rule(kind)
  return function(loaded, unit, fields)
    local rule = { kind = kind, former = kind == "sort" or kind == "term", name = fields:name() }
    rule.left = fields:optional_term()
    rule.right = fields:optional_term()
    rule.sort = fields:optional_term()
    rule.premises = fields:rest "term"
    rule.language = must(unit.open_language, "%s is in no language", rule.name)
    check_shape(rule)
    include(rule.language, rule)
    rule.serial, loaded.rule_count = loaded.rule_count, loaded.rule_count + 1
    loaded.rules[rule.serial] = rule
    declare(unit, "rule", rule)
    table.insert(unit.obligations, { rule = rule })
  end
end

local function add_compiler(loaded, unit, fields)
  local compiler = { name = fields:name(), cases = {}, serial = loaded.compiler_count }
  compiler.source = fields:one "language"
  compiler.target = fields:one "language"
  compiler.bases = fields:rest "compiler"
  for _, base in ipairs(compiler.bases) do
    must(base.closed, "%s is not closed", base.name)
    must(is_subset(base.source, compiler.source), "the source of %s is too large", base.name)
    must(is_subset(base.target, compiler.target), "the target of %s is too large", base.name)
    for rule, image in pairs(base.cases) do
      must((compiler.cases[rule] or image) == image, "the bases of %s disagree", compiler.name)
      compiler.cases[rule] = image
    end
  end
  loaded.compiler_count = loaded.compiler_count + 1
  unit.open_language, unit.open_compiler = nil, compiler
  declare(unit, "compiler", compiler)
end

local function add_case(_, unit, fields)
  local compiler = must(unit.open_compiler, "a case is in no compiler")
  local rule = fields:one "rule"
  local image = fields:one "term"
  must(rule.former and theory.has(compiler.source, rule), "%s is no former of the source", rule.name)
  must(not compiler.cases[rule], "%s has two cases", rule.name)
  must(image.highest < #rule.premises, "the case for %s mentions a metavariable with no premise", rule.name)
  compiler.cases[rule] = image
end

local function is_inherited(compiler, rule)
  for _, base in ipairs(compiler.bases) do
    if theory.has(base.source, rule) then return true end
  end
  return false
end

local function close_compiler(_, unit)
  local compiler = must(unit.open_compiler, "there is no compiler to close")
  local owed = {}
  for _, rule in pairs(compiler.source.rules) do
    must(compiler.cases[rule] or not rule.former, "%s lacks a case", compiler.name)
    if rule.kind ~= "lemma" and not is_inherited(compiler, rule) then owed[#owed + 1] = rule end
  end
  table.sort(owed, function(a, b) return a.serial < b.serial end)
  for _, rule in ipairs(owed) do table.insert(unit.obligations, { rule = rule, compiler = compiler }) end
  compiler.closed, unit.open_compiler = true, nil
end

local function check_pipeline(_, _, fields)
  local name = fields:name()
  local passes = fields:rest "compiler"
  must(#passes > 0, "%s has no passes", name)
  for i, pass in ipairs(passes) do
    must(pass.closed, "%s is not closed", pass.name)
    must(i == 1 or is_subset(passes[i - 1].target, pass.source), "the passes of %s do not meet", name)
  end
end

local ROWS = {
  [0] = use "language", use "rule", use "compiler", add_variable, add_application, add_language,
  add_rule "sort", add_rule "term", add_rule "equation", add_rule "lemma",
  add_compiler, add_case, close_compiler, check_pipeline,
}

local function load_rows(loaded, unit)
  local words, at = unit.file.words, 1
  while at <= #words do
    local load_row = must(ROWS[words[at]], "a row is of an unknown kind")
    must(at < #words and at + 1 + words[at + 1] <= #words, "the last row is cut short")
    local fields = setmetatable({ unit = unit, at = at + 1, last = at + 1 + words[at + 1] }, Fields)
    load_row(loaded, unit, fields)
    must(fields.at == fields.last, "a row has too many fields")
    at = fields.last + 1
  end
  for _, compiler in ipairs(unit.declared.compiler) do must(compiler.closed, "%s is not closed", compiler.name) end
end

local function load_file(loaded, file, files)
  local unit = {
    file = file,
    imports = {},
    lists = { language = {}, rule = {}, compiler = {}, term = {} },
    declared = { language = {}, rule = {}, compiler = {} },
    obligations = {},
  }
  loaded.units[file] = unit
  for i, import in ipairs(file.imports) do
    local other = must(files[import.symbol], "%s is imported, and is missing", import.symbol)
    unit.imports[i] = loaded.units[other] or load_file(loaded, other, files)
    must(unit.imports[i].digest, "imports form a cycle")
    must(unit.imports[i].digest == import.digest, "%s has changed since %s was generated", other.name, file.name)
  end
  load_rows(loaded, unit)
  unit.digest = text.digest(file)
  return unit
end

---@param file recheck.File
---@param files table<string, recheck.File> all that it may import, by symbol
---@return recheck.Theory
function theory.load(file, files)
  local loaded = { store = terms.new_store(), rules = {}, units = {}, rule_count = 0, compiler_count = 0 }
  loaded.obligations = load_file(loaded, file, files).obligations
  return loaded
end

return theory
