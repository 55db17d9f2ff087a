-- Dependent functions.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "dependent.pi" {
  extends = { require "dependent.calculus" },
  substitution = true,

  term [[
    A : ty G,  B : ty (ext G A)
    ---------------------------
    Pi A B : ty G
  ]],
  term [[
    A : ty G,  B : ty (ext G A),  e : tm (ext G A) B
    ------------------------------------------------
    lam A e : tm G (Pi A B)
  ]],
  term [[
    A : ty G,  B : ty (ext G A),  f : tm G (Pi A B),  a : tm G A
    ------------------------------------------------------------
    app f a : tm G B{a}
  ]],

  equation "pi_beta" [[
    A : ty G,  B : ty (ext G A),  e : tm (ext G A) B,  a : tm G A
    -------------------------------------------------------------
    app (lam A e) a = e{a}
  ]],
  equation "pi_eta" [[
    A : ty G,  B : ty (ext G A),  f : tm G (Pi A B)
    -----------------------------------------------
    lam A (x. app f x) = f : tm G (Pi A B)
  ]],
}
