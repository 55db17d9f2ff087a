-- Recursive continuations. The body sees the continuation itself, then its argument.
local py = require "pyrosome"
local term, equation, syntax = py.term, py.equation, py.syntax

return py.language "continuations.recursion" {
  extends = { require "continuations.jumps" },
  substitution = true,

  term [[
    e : blk (ext (ext G (neg A)) A)
    -------------------------------
    fix A e : val G (neg A)
  ]],

  equation "fix_beta" [[
    e : blk (ext (ext G (neg A)) A),  v : val G A
    ---------------------------------------------
    jmp (fix A e) v = e{fix A e, v}
  ]],

  syntax { "fix A (f x. e)", "fix f (x : A) ->\n  e" },
}
