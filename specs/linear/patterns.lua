-- Expressions that use up a pair or a unit. A projection would drop the other half.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "linear.patterns" {
  extends = { require "linear.expressions", require "linear.pairs", require "linear.constants" },
  substitution = true,

  term [[
    e : exp H (prod A B),  body : exp (conc (conc G (lone A)) (lone B)) C
    ---------------------------------------------------------------------
    let_pair e body : exp (conc G H) C
  ]],
  equation "let_pair_beta" [[
    a : val H A,  b : val K B,  body : exp (conc (conc G (lone A)) (lone B)) C
    --------------------------------------------------------------------------
    let_pair (ret (pair a b)) body = body{a, b}
  ]],

  term [[
    e : exp H unit,  body : exp G A
    ----------------------------------
    let_unit e body : exp (conc G H) A
  ]],
  equation "let_unit_beta" "body : exp G A |- let_unit (ret tt) body = body",

  py.syntax { "let_pair e (x y. body)", "let (x, y) = e in\nbody" },
  py.syntax { "let_unit e body", "e;\nbody", right = 10 },
}
