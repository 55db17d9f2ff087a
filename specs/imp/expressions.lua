-- IMP's arithmetic expressions. A variable is a location in the heap.
local py = require "pyrosome"
local sort, term, equation, syntax = py.sort, py.term, py.equation, py.syntax

return py.language "imp.expressions" {
  extends = { require "naturals.arithmetic" },

  sort "aexp",
  term "n : natural |- num n : aexp",
  term "x : natural |- var x : aexp",
  term "a b : aexp |- add a b : aexp",
  term "a b : aexp |- subtract a b : aexp",

  equation "add_eval" [[
    m n : natural
    ------------------------------------
    add (num m) (num n) = num (plus m n)
  ]],
  equation "subtract_eval" [[
    m n : natural
    ------------------------------------------
    subtract (num m) (num n) = num (minus m n)
  ]],

  syntax { "num n", "n" },
  syntax { "var x", "x", named = "x" },
  syntax { "add a b", "a + b", left = 60 },
  syntax { "subtract a b", "a - b", left = 60 },
}
