-- Arithmetic after CPS. The operands are values already, so the result can be one too.
local py = require "pyrosome"
local term, equation, syntax = py.term, py.equation, py.syntax

return py.language "blocks.arithmetic" {
  extends = { require "data.numbers", require "naturals.arithmetic" },
  substitution = true,

  term "a b : val G nat |- add a b : val G nat",
  term "a b : val G nat |- subtract a b : val G nat",
  term "a b : val G nat |- multiply a b : val G nat",

  equation "add_eval" [[
    m n : natural
    ---------------------------------------------
    add (nv m) (nv n) = nv (plus m n) : val G nat
  ]],
  equation "subtract_eval" [[
    m n : natural
    ---------------------------------------------------
    subtract (nv m) (nv n) = nv (minus m n) : val G nat
  ]],
  equation "multiply_eval" [[
    m n : natural
    ---------------------------------------------------
    multiply (nv m) (nv n) = nv (times m n) : val G nat
  ]],

  syntax { "add a b", "a + b", left = 60 },
  syntax { "subtract a b", "a - b", left = 60 },
  syntax { "multiply a b", "a * b", left = 70 },
}
