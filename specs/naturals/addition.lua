-- Addition, by recursion on the left operand.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "naturals.addition" {
  extends = { require "naturals.numerals" },

  term "m n : natural |- plus m n : natural",
  equation "plus_zero" "n : natural |- plus zero n = n",
  equation "plus_succ" "m n : natural |- plus (succ m) n = succ (plus m n)",
}
