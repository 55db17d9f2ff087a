-- Recursive functions. The body sees the function itself, then its argument.
local py = require "pyrosome"
local term, equation, syntax = py.term, py.equation, py.syntax

return py.language "stlc.recursion" {
  extends = { require "stlc.functions" },
  substitution = true,

  term [[
    e : exp (ext (ext G (arrow A B)) A) B
    -------------------------------------
    fix A e : val G (arrow A B)
  ]],

  equation "fix_beta" [[
    e : exp (ext (ext G (arrow A B)) A) B,  v : val G A
    ---------------------------------------------------
    app (ret (fix A e)) (ret v) = e{fix A e, v}
  ]],

  syntax { "fix A (f x. e)", "fix f (x : A) ->\n  e" },
  syntax { "fix{B := B} A (f x. e)", "fix f (x : A) : B ->\n  e" },
}
