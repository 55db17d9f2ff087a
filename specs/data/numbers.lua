-- Natural numbers as values.
local py = require "pyrosome"
local term, syntax = py.term, py.syntax

return py.language "data.numbers" {
  extends = { require "core.values", require "naturals.numerals" },
  substitution = true,

  term "nat : ty",
  term "n : natural |- nv n : val G nat",

  syntax { "nv n", "n" },
}
