-- Repeats a command while an expression is not 0.
local py = require "pyrosome"
local term, equation, syntax = py.term, py.equation, py.syntax

return py.language "imp.loops" {
  extends = { require "imp.commands" },
  -- A loop is meant to unroll.
  lint = { allow = { "unroll" } },

  term "a : aexp, c : cmd |- while a c : cmd",

  equation "unroll" [[
    a : aexp,  c : cmd
    -------------------------------------------
    while a c = cond a skip (seq c (while a c))
  ]],

  syntax { "while a c", "while a do\n  c\nend" },
}
