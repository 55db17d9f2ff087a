-- Evidence that two numbers differ. A premise of this sort is a side condition on an equation.
local py = require "pyrosome"
local sort, term = py.sort, py.term

return py.language "naturals.inequality" {
  extends = { require "naturals.numerals" },

  sort "m n : natural |- neq m n",
  term "n : natural |- neq_left : neq zero (succ n)",
  term "n : natural |- neq_right : neq (succ n) zero",
  term [[
    m n : natural,  p : neq m n
    ----------------------------------
    neq_succ p : neq (succ m) (succ n)
  ]],
}
