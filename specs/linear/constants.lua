-- Values that use no variable. They are the same in the source and the target.
local py = require "pyrosome"
local term = py.term

return py.language "linear.constants" {
  extends = { require "linear.values", require "naturals.numerals" },

  term "unit : ty",
  term "tt : val emp unit",
  term "bool : ty",
  term "true : val emp bool",
  term "false : val emp bool",
  term "nat : ty",
  term "n : natural |- nv n : val emp nat",

  py.syntax { "tt", "()" },
  py.syntax { "nv n", "n" },
}
