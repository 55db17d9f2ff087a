-- Branches on which injection a value is.
local py = require "pyrosome"
local term, equation, syntax = py.term, py.equation, py.syntax

return py.language "blocks.case" {
  extends = { require "core.blocks", require "data.injections" },
  substitution = true,

  term [[
    v : val G (sum A B),  l : blk (ext G A),  r : blk (ext G B)
    -----------------------------------------------------------
    case v l r : blk G
  ]],

  equation "case_inl" [[
    v : val G A,  l : blk (ext G A),  r : blk (ext G B)
    ---------------------------------------------------
    case (inl B v) l r = l{v}
  ]],
  equation "case_inr" [[
    v : val G B,  l : blk (ext G A),  r : blk (ext G B)
    ---------------------------------------------------
    case (inr A v) l r = r{v}
  ]],

  syntax { "case v (x. l) (y. r)", "case v of\n  inl x -> l\n| inr y -> r" },
}
