-- Subtraction, which stops at 0, and multiplication.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "naturals.arithmetic" {
  extends = { require "naturals.addition" },

  term "m n : natural |- minus m n : natural",
  equation "minus_zero" "m : natural |- minus m zero = m",
  equation "minus_below" "n : natural |- minus zero (succ n) = zero",
  equation "minus_succ" "m n : natural |- minus (succ m) (succ n) = minus m n",

  term "m n : natural |- times m n : natural",
  equation "times_zero" "n : natural |- times zero n = zero",
  equation "times_succ" "m n : natural |- times (succ m) n = plus n (times m n)",
}
