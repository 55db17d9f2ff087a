-- Takes a pair apart by naming both halves.
local py = require "pyrosome"
local term, equation, syntax = py.term, py.equation, py.syntax

return py.language "blocks.split" {
  extends = { require "core.blocks", require "data.pairs" },
  substitution = true,

  term [[
    v : val G (prod A B),  e : blk (ext (ext G A) B)
    ------------------------------------------------
    split v e : blk G
  ]],

  equation "split_beta" [[
    a : val G A,  b : val G B,  e : blk (ext (ext G A) B)
    -----------------------------------------------------
    split (pair a b) e = e{a, b}
  ]],
  equation "split_eta" [[
    v : val G (prod A B),  e : blk (ext G (prod A B))
    -------------------------------------------------
    split v (x y. e{pair x y}) = e{v}
  ]],

  syntax { "split v (x y. e)", "let (x, y) = v in\ne" },
}
