-- Linear expressions: computations that may return a value.
local py = require "pyrosome"
local sort, term, equation = py.sort, py.term, py.equation

return py.language "linear.expressions" {
  extends = { require "linear.values" },
  calculus = { context = "env", actions = { exp = "exp_subst" } },
  substitution = true,

  sort "G : env, A : ty |- exp G A",
  term [[
    g : sub G H,  e : exp H A
    -------------------------
    exp_subst g e : exp G A
  ]],
  equation "exp_subst_id" "e : exp G A |- exp_subst id e = e",
  equation "exp_subst_cmp" [[
    f : sub G H,  g : sub H K,  e : exp K A
    ---------------------------------------------------
    exp_subst f (exp_subst g e) = exp_subst (cmp f g) e
  ]],

  term [[
    v : val G A
    ---------------
    ret v : exp G A
  ]],

  py.syntax { "ret v", "v" },
}
