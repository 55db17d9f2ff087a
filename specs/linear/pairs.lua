-- Pairs of values, whose halves share no variable. They are the same in the source and the target.
local py = require "pyrosome"
local term = py.term

return py.language "linear.pairs" {
  extends = { require "linear.values" },
  substitution = true,

  term "A B : ty |- prod A B : ty",
  term [[
    a : val G A,  b : val H B
    ------------------------------------
    pair a b : val (conc G H) (prod A B)
  ]],

  py.syntax { "prod A B", "A * B", left = 70 },
  py.syntax { "pair a b", "(a, b)" },
}
