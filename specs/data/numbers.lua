-- Natural numbers as values.
local py = require "pyrosome"
local term = py.term

return py.language "data.numbers" {
  extends = { require "core.values", require "naturals.numerals" },
  substitution = true,

  term "nat : ty",
  term "n : natural |- nv n : val G nat",
}
