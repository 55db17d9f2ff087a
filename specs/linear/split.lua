-- Blocks that use up a pair or a unit.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "linear.split" {
  extends = { require "linear.blocks", require "linear.pairs", require "linear.constants" },
  substitution = true,

  term [[
    v : val H (prod A B),  e : blk (conc (conc G (lone A)) (lone B))
    ----------------------------------------------------------------
    split v e : blk (conc G H)
  ]],
  equation "split_beta" [[
    a : val H A,  b : val K B,  e : blk (conc (conc G (lone A)) (lone B))
    ---------------------------------------------------------------------
    split (pair a b) e = e{a, b}
  ]],

  term [[
    v : val H unit,  e : blk G
    ----------------------------
    consume v e : blk (conc G H)
  ]],
  equation "consume_beta" "e : blk G |- consume tt e = e",

  py.syntax { "split v (x y. e)", "let (x, y) = v in\ne" },
  py.syntax { "consume v e", "v;\ne", right = 10 },
}
