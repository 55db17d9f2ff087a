-- IMP's commands, and the laws that hold whatever the heap.
local py = require "pyrosome"
local sort, term, equation, syntax = py.sort, py.term, py.equation, py.syntax

return py.language "imp.commands" {
  extends = { require "imp.expressions" },

  sort "cmd",
  term "skip : cmd",
  term "x : natural, a : aexp |- assign x a : cmd",

  term "c d : cmd |- seq c d : cmd",
  equation "skip_seq" "c : cmd |- seq skip c = c",
  equation "seq_skip" "c : cmd |- seq c skip = c",
  equation "seq_seq" [[
    b c d : cmd
    ---------------------------------
    seq (seq b c) d = seq b (seq c d)
  ]],

  term "a : aexp, c d : cmd |- cond a c d : cmd",
  equation "cond_zero" [[
    c d : cmd
    --------------------
    cond (num 0) c d = c
  ]],
  equation "cond_succ" [[
    n : natural,  c d : cmd
    ---------------------------
    cond (num (succ n)) c d = d
  ]],

  syntax { "assign x a", "x := a", level = 30, named = "x" },
  syntax { "seq c d", "c;\nd", right = 10 },
  syntax { "cond a zero nonzero", "if a then\n  nonzero\nelse\n  zero\nend" },
}
