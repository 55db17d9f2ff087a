-- `distinct = { { "a", "b" }, ... }`: groups of programs that a pipeline must keep apart. Each group is a note.
local py = require "pyrosome"

py.define.field("pipeline", "distinct", function(pipeline, value, place)
  local one_group = type(py.expect(value, "table", "`distinct`", place)[1]) == "string"
  for _, group in ipairs(one_group and { value } or py.list(value, "table", "`distinct`", place)) do
    local programs, first = py.list(group, "string", "a group in `distinct`", place), nil
    if #programs < 2 then
      py.fail(place, 'a group in `distinct` needs at least two programs, like { "a", "b" }')
    end
    for i, text in ipairs(programs) do
      place = py.locate(text, place)
      first = first or place
      programs[i] = pipeline.source:phrase(place, place, pipeline.program)
    end
    pipeline:note { topic = "distinct", phrases = programs, place = first }
  end
end)
