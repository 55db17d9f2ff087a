-- Names the value of an expression.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "linear.let" {
  extends = { require "linear.expressions" },
  substitution = true,

  term [[
    e : exp H A,  body : exp (conc G (lone A)) B
    --------------------------------------------
    let e body : exp (conc G H) B
  ]],

  equation "let_beta" [[
    v : val H A,  body : exp (conc G (lone A)) B
    --------------------------------------------
    let (ret v) body = body{v}
  ]],

  py.syntax { "let e (x. body)", "let x = e in\nbody" },
}
