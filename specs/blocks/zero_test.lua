-- Branches on whether a number is 0.
local py = require "pyrosome"
local term, equation, syntax = py.term, py.equation, py.syntax

return py.language "blocks.zero_test" {
  extends = { require "core.blocks", require "data.numbers" },
  substitution = true,

  term [[
    v : val G nat,  z s : blk G
    ---------------------------
    if0 v z s : blk G
  ]],

  equation "if0_zero" [[
    z s : blk G
    ------------------
    if0 (nv 0) z s = z
  ]],
  equation "if0_succ" [[
    n : natural,  z s : blk G
    -------------------------
    if0 (nv (succ n)) z s = s
  ]],

  syntax { "if0 v z s", "if0 v then\n  z\nelse\n  s" },
}
