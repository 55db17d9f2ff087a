-- The simply typed lambda calculus, call by value.
local py = require "pyrosome"
local term, equation, syntax = py.term, py.equation, py.syntax

return py.language "stlc.functions" {
  extends = { require "stlc.values" },
  substitution = true,

  term "A B : ty |- arrow A B : ty",
  term [[
    e : exp (ext G A) B
    ------------------------------
    lambda A e : val G (arrow A B)
  ]],
  term [[
    f : exp G (arrow A B),  e : exp G A
    -----------------------------------
    app f e : exp G B
  ]],

  equation "beta" [[
    e : exp (ext G A) B,  v : val G A
    -------------------------------------
    app (ret (lambda A e)) (ret v) = e{v}
  ]],

  syntax { "arrow A B", "A -> B", right = 20 },
  syntax { "lambda A (x. e)", "fun (x : A) ->\n  e" },
  syntax { "app f e", "f e" },
  py.stem "arrow" "f",
}
