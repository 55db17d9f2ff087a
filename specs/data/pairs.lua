-- Pairs of values. Each stage chooses how to take them apart.
local py = require "pyrosome"
local term = py.term

return py.language "data.pairs" {
  extends = { require "core.values" },
  substitution = true,

  term "A B : ty |- prod A B : ty",
  term [[
    a : val G A,  b : val G B
    ---------------------------
    pair a b : val G (prod A B)
  ]],
}
