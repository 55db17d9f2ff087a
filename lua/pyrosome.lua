-- The spec library. docs/notation.md is its manual, and docs/metaprograms.md that of rules as data.
--
-- Everything that a declaration may hold is a feature, added through `py.define`: those under
-- pyrosome/features/ are loaded here in the order of their names, and a spec may define more.
local engine = require "pyrosome.engine"
local define = require "pyrosome.define"
local errors = require "pyrosome.errors"
local terms = require "pyrosome.terms"

---@class py
---@field sort fun(text: string): py.Item
---@field term fun(text: string): py.Item
---@field equation fun(name: string): fun(text: string): py.Item
---@field lemma fun(name: string): fun(text: string): py.Item
---@field proof fun(name: string): fun(stones: string[]): py.Item
---@field case fun(text: string): py.Item
---@field budget fun(name: string): fun(steps: integer): py.Item
local py = define.library

py.language = require("pyrosome.language").declare
py.compiler = require("pyrosome.compiler").declare
py.pipeline = require("pyrosome.pipeline").declare
py.define = { field = define.field, item = define.item, declaration = define.declaration }
py.kind, py.expect, py.list = errors.kind, errors.expect, errors.list
py.fail, py.suggest = errors.fail, errors.suggest
py.here, py.locate, py.within, py.field = engine.here, engine.locate, engine.within, engine.field
py.apply, py.rebuild, py.same = terms.apply, terms.rebuild, terms.same

---Declarations that several files may ask for and must share, such as what a metaprogram makes of a language.
---The first call with a name runs the function, and every call gives its result. What it declares is built as
---a module of that name, unless one of `bases` belongs to a file that is still running, which then holds it.
---@generic T
---@param name string
---@param bases (py.Language|py.Compiler)[] all that the declarations build on, directly or not
---@param declare fun(): T
---@return T
function py.module(name, bases, declare)
  local ids = { language = {}, compiler = {} }
  for _, base in ipairs(errors.list(bases, nil, "a module's bases")) do
    table.insert(ids[errors.kind(base)] or errors.expect(base, "language", "a module's base"), base.id)
  end
  return engine.module(errors.expect(name, "string", "a module's name"), ids.language, ids.compiler, declare)
end

engine.provide("pyrosome", py)
for _, feature in ipairs(engine.features()) do
  require(feature)
end

return setmetatable(py, {
  __index = function(_, name)
    errors.fail(engine.here(name), "the library has no `py.%s`%s", name, errors.suggest(name, errors.keys(py)))
  end,
})
