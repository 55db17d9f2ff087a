-- A fixed-point combinator. It binds nothing, so the laws of closures apply to its argument as to any other.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "closures.recursion" {
  extends = { require "closures.jumps" },
  substitution = true,

  term [[
    v : val G (neg (prod (neg A) A))
    --------------------------------
    fix v : val G (neg A)
  ]],

  equation "fix_beta" [[
    v : val G (neg (prod (neg A) A)),  w : val G A
    ----------------------------------------------
    jmp (fix v) w = jmp v (pair (fix v) w)
  ]],
}
