-- The natural numbers. The sort is `natural`, which leaves `nat` free to name their type in programs.
local py = require "pyrosome"
local sort, term = py.sort, py.term

return py.language "naturals.numerals" {
  numerals = { "zero", "succ" },

  sort "natural",
  term "zero : natural",
  term "n : natural |- succ n : natural",
}
