-- Recursive functions. The body sees the function itself, then its argument.
local py = require "pyrosome"
local term, equation = py.term, py.equation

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
}
