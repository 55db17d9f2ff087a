-- Linear functions. An application splits its context between the function and the argument.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "linear.functions" {
  extends = { require "linear.expressions" },
  substitution = true,

  term "A B : ty |- lolli A B : ty",
  term [[
    e : exp (conc G (lone A)) B
    ------------------------------
    lambda A e : val G (lolli A B)
  ]],
  term [[
    f : exp G (lolli A B),  e : exp H A
    -----------------------------------
    app f e : exp (conc G H) B
  ]],

  equation "beta" [[
    e : exp (conc G (lone A)) B,  v : val H A
    -----------------------------------------
    app (ret (lambda A e)) (ret v) = e{v}
  ]],

  py.syntax { "lolli A B", "A -> B", right = 20 },
  py.syntax { "lambda A (x. e)", "fun (x : A) ->\n  e" },
  py.syntax { "app f e", "f e" },
}
