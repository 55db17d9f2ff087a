-- The type with one value. Like all of data/, it is the same at every stage.
local py = require "pyrosome"
local term, syntax = py.term, py.syntax

return py.language "data.unit" {
  extends = { require "core.values" },
  substitution = true,

  term "unit : ty",
  term "tt : val G unit",

  syntax { "tt", "()" },
}
