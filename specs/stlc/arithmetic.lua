-- Arithmetic on expressions. The left operand is evaluated first.
local py = require "pyrosome"
local term, equation, context, syntax = py.term, py.equation, py.context, py.syntax

return py.language "stlc.arithmetic" {
  extends = { require "stlc.contexts", require "data.numbers", require "naturals.arithmetic" },
  substitution = true,

  term "a b : exp G nat |- add a b : exp G nat",
  term "a b : exp G nat |- subtract a b : exp G nat",
  term "a b : exp G nat |- multiply a b : exp G nat",

  equation "add_eval" [[
    m n : natural
    ---------------------------------------------------------------
    add (ret (nv m)) (ret (nv n)) = ret (nv (plus m n)) : exp G nat
  ]],
  equation "subtract_eval" [[
    m n : natural
    ---------------------------------------------------------------------
    subtract (ret (nv m)) (ret (nv n)) = ret (nv (minus m n)) : exp G nat
  ]],
  equation "multiply_eval" [[
    m n : natural
    ---------------------------------------------------------------------
    multiply (ret (nv m)) (ret (nv n)) = ret (nv (times m n)) : exp G nat
  ]],

  context "add_left" "add E b",
  context "add_right" "add v E",
  context "subtract_left" "subtract E b",
  context "subtract_right" "subtract v E",
  context "multiply_left" "multiply E b",
  context "multiply_right" "multiply v E",

  syntax { "add a b", "a + b", left = 60 },
  syntax { "subtract a b", "a - b", left = 60 },
  syntax { "multiply a b", "a * b", left = 70 },
}
