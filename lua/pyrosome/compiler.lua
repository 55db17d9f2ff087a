-- Compilers: how one is declared, added to while it is open, and read.
local engine = require "pyrosome.engine"
local declaration = require "pyrosome.declaration"
local define = require "pyrosome.define"
local errors = require "pyrosome.errors"
local join = require("pyrosome.language").join
local terms = require "pyrosome.terms"

---@class py.Case
---@field rule py.Rule
---@field image py.Term over the metavariables of the rule, which stand for the compiled arguments
---@field compiler py.Compiler the one that gave it
---@field place py.Place? nil for a former that maps to itself for want of a case

---The lists and tables hold only what this extension itself answers for.
---@class py.Compiler
---@field name string
---@field id integer
---@field place py.Place
---@field bases py.Compiler[]
---@field source py.Language
---@field target py.Language
---@field rules py.Rule[] those of the source that no base covers, in order
---@field places table<py.Rule, py.Place> of the cases that were given
---@field proofs table<py.Rule, py.Proof>
---@field budgets table<py.Rule, integer>
---@field pending table? private, and nil once the compiler is complete
local Compiler = {}
local metatable = { kind = "compiler", __index = Compiler }

local MOST_LISTED = 20

local compilers = {}

---The case for a former, its own or inherited.
---@param rule py.Rule
---@return py.Case?
function Compiler:case(rule)
  local id, handle = engine.case(self.id, rule.id)
  local owner = compilers[id]
  return owner and { rule = rule, image = terms.phrase(handle).left, compiler = owner, place = owner.places[rule] }
end

---A rule or an elaborated phrase, compiled. A former's premises and sort are compiled, but not the former.
---@param phrase py.Rule|py.Phrase
---@return py.Phrase
function Compiler:translate(phrase)
  return terms.phrase(engine.translate(self.id, phrase.handle or engine.statement(phrase.id)))
end

local function require_owed(compiler, rule, place, what)
  declaration.require_open(compiler)
  if not compiler.pending.owed[errors.expect(rule, "rule", "the rule", place)] then
    errors.fail(place, "%s cannot give `%s` %s: %s", compiler.name, rule.name, what,
      compiler.source:includes(rule.language) and "a compiler that it extends covers that rule"
        or "its source has no such rule")
  end
end

---Gives a former its case: `text`, or else `rule` and `image`. Cases are elaborated after the last item, in the
---order of the source; an image that is a function is called then.
---@param case { text: py.Text?, rule: py.Rule?, image: py.Term|(fun(): py.Term)|nil, place: py.Place? }
function Compiler:add(case)
  declaration.require_open(self)
  local text = declaration.located(case.text, case.place)
  local place = case.place or text or self.place
  local rule = text and terms.rules[engine.case_rule(text)] or errors.expect(case.rule, "rule", "a case's rule", place)
  local earlier = self.places[rule] and { compiler = self, place = self.places[rule] } or self:case(rule)
  if earlier then
    errors.fail(place, "`%s` already has a case, in %s (%s)%s", rule.name, earlier.compiler.name,
      earlier.place or earlier.compiler.place, earlier.place and "" or ", where it maps to itself")
  end
  require_owed(self, rule, place, "a case")
  if rule.kind ~= "sort" and rule.kind ~= "term" then
    errors.fail(place, "`%s` is an equation, and only formers have cases", rule.name)
  end
  self.places[rule], self.pending.cases[rule] = place, text or case.image
end

---Gives the obligation for a source equation a written proof, whose stones are terms of the target.
---@param rule py.Rule
---@param stones (py.Text|py.Term)[] a string is text
---@param place py.Place?
function Compiler:prove(rule, stones, place)
  require_owed(self, rule, place, "a proof")
  if rule.kind ~= "equation" then
    errors.fail(place, "a compiler owes proofs only for equations, but `%s` is declared with py.%s", rule.name,
      rule.kind)
  end
  table.insert(self.pending.proofs, { rule = rule, stones = stones, place = place or self.place })
end

---Lets the search for the obligation of this source rule take this many steps.
---@param rule py.Rule
---@param steps integer
---@param place py.Place?
function Compiler:budget(rule, steps, place)
  require_owed(self, rule, place, "a budget")
  self.budgets[rule] = steps
end

Compiler.at_end = declaration.at_end

local function side(name, body, place, bases, field, part)
  local languages = {}
  for i, base in ipairs(bases) do
    languages[i] = base[part]
  end
  if body[field] ~= nil then
    local given = errors.list(body[field], "language", "`" .. field .. "`", engine.field(field, place))
    table.move(given, 1, #given, #languages + 1, languages)
  end
  if #languages == 0 then
    errors.fail(place, "%s has no %s language: `%s` is missing or nil, and it extends no compiler", name, part, field)
  end
  return join(("the %s of %s"):format(part, name), languages, place)
end

-- The engine would report only the first.
local function require_cases(compiler)
  local missing = {}
  for _, rule in ipairs(compiler.rules) do
    local is_former = rule.kind == "sort" or rule.kind == "term"
    if is_former and not compiler.pending.cases[rule] and not compiler.target:includes(rule.language) then
      missing[#missing + 1] = ("`%s` (%s)"):format(rule.name, rule.place)
    end
  end
  if #missing > 1 then
    errors.fail(compiler.place, "%s has no case for %d formers, which its target does not share: %s", compiler.name,
      #missing, table.concat(missing, ", ", 1, math.min(#missing, MOST_LISTED))
        .. (#missing > MOST_LISTED and " and others" or ""))
  end
end

local function close(compiler)
  local pending = compiler.pending
  require_cases(compiler)
  for _, rule in ipairs(compiler.rules) do
    if rule.kind == "sort" or rule.kind == "term" then
      local case = pending.cases[rule]
      engine.add_case(rule.id, type(case) == "function" and case() or case, compiler.places[rule] or compiler.place)
    end
  end
  compiler.pending = nil
  engine.close_compiler()
  for _, proof in ipairs(pending.proofs) do
    declaration.add_proof(compiler, compiler.id, proof.rule, proof.stones, proof.place)
  end
  for _, rule in ipairs(compiler.rules) do
    if compiler.budgets[rule] and rule.kind ~= "lemma" then
      engine.set_budget(compiler.id, rule.id, compiler.budgets[rule])
    end
  end
end

local function declare(name, body, place)
  define.check_fields("compiler", body, { extends = true, from = true, to = true }, place)
  local bases = body.extends == nil and {}
    or errors.list(body.extends, "compiler", "`extends`", engine.field("extends", place))
  local source = side(name, body, place, bases, "from", "source")
  local target = side(name, body, place, bases, "to", "target")
  local compiler = setmetatable({
    id = engine.open_compiler(name, source.id, target.id, declaration.ids(bases), place),
    name = name, place = place, bases = bases, source = source, target = target,
    rules = {}, places = {}, proofs = {}, budgets = {},
    pending = { owed = {}, cases = {}, proofs = {}, at_end = {} },
  }, metatable)
  compilers[compiler.id] = compiler
  for i, id in ipairs(engine.owed(compiler.id)) do
    compiler.rules[i], compiler.pending.owed[terms.rules[id]] = terms.rules[id], true
  end
  define.apply("compiler", compiler, body)
  declaration.run_end_hooks(compiler)
  close(compiler)
  return compiler
end

return {
  ---@type fun(name: string): fun(body: table): py.Compiler
  declare = define.declaration("compiler", declare),
}
