-- Pairs of values. Each stage chooses how to take them apart.
local py = require "pyrosome"
local term, syntax = py.term, py.syntax

return py.language "data.pairs" {
  extends = { require "core.values" },
  substitution = true,

  term "A B : ty |- prod A B : ty",
  term [[
    a : val G A,  b : val G B
    ---------------------------
    pair a b : val G (prod A B)
  ]],

  syntax { "prod A B", "A * B", left = 70 },
  syntax { "pair a b", "(a, b)" },
}
