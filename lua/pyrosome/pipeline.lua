-- Pipelines: passes in a row, and the sort of the programs that they translate.
local engine = require "pyrosome.engine"
local declaration = require "pyrosome.declaration"
local define = require "pyrosome.define"
local errors = require "pyrosome.errors"
local terms = require "pyrosome.terms"

---@class py.Pipeline
---@field name string
---@field place py.Place
---@field passes py.Compiler[]
---@field source py.Language that of the first pass
---@field program py.Phrase an open sort
---@field notes py.Note[]
---@field pending table? private, and nil once the pipeline is complete
local Pipeline = {}
local metatable = { kind = "pipeline", __index = Pipeline }

---Adds a note. Phrases that are not yet elaborated are read in the pipeline's source.
---@param note py.Note
---@return py.Note
function Pipeline:note(note)
  return (declaration.add_note(self, note, self.source))
end

Pipeline.at_end = declaration.at_end

local function declare(name, body, place)
  if not name:find "^[A-Za-z0-9_-]+$" then
    errors.fail(place, "a pipeline's name becomes a file name, so it may have only ASCII letters, digits, `_` and `-`")
  end
  define.check_fields("pipeline", body, { passes = true, program = true }, place)
  if body.passes == nil or body.program == nil then
    errors.fail(place, "%s needs %s", name,
      body.passes == nil and "`passes`, a list of compilers" or "`program`, the sort of its input")
  end
  local passes = errors.list(body.passes, "compiler", "`passes`", engine.field("passes", place))
  local at = engine.field("program", place)
  local program = engine.locate(errors.expect(body.program, "string", "`program`", at), at)
  local pipeline = setmetatable({
    program = terms.phrase(engine.open_pipeline(name, declaration.ids(passes), program, place)),
    name = name, place = place, passes = passes, source = passes[1].source, notes = {},
    pending = { at_end = {} },
  }, metatable)
  define.apply("pipeline", pipeline, body)
  declaration.run_end_hooks(pipeline)
  pipeline.pending = nil
  engine.close_pipeline()
  return pipeline
end

return {
  ---@type fun(name: string): fun(body: table): py.Pipeline
  declare = define.declaration("pipeline", declare),
}
