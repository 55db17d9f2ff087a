-- Dependent pairs.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "dependent.sigma" {
  extends = { require "dependent.calculus" },
  substitution = true,

  term [[
    A : ty G,  B : ty (ext G A)
    ---------------------------
    Sigma A B : ty G
  ]],
  term [[
    A : ty G,  B : ty (ext G A),  a : tm G A,  b : tm G B{a}
    --------------------------------------------------------
    pair a b : tm G (Sigma A B)
  ]],
  term [[
    A : ty G,  B : ty (ext G A),  p : tm G (Sigma A B)
    --------------------------------------------------
    fst p : tm G A
  ]],
  term [[
    A : ty G,  B : ty (ext G A),  p : tm G (Sigma A B)
    --------------------------------------------------
    snd p : tm G B{fst p}
  ]],

  equation "fst_beta" [[
    A : ty G,  B : ty (ext G A),  a : tm G A,  b : tm G B{a}
    --------------------------------------------------------
    fst (pair{B := B} a b) = a
  ]],
  equation "snd_beta" [[
    A : ty G,  B : ty (ext G A),  a : tm G A,  b : tm G B{a}
    --------------------------------------------------------
    snd (pair{B := B} a b) = b
  ]],
  equation "pair_eta" [[
    A : ty G,  B : ty (ext G A),  p : tm G (Sigma A B)
    --------------------------------------------------
    pair (fst p) (snd p) = p : tm G (Sigma A B)
  ]],
}
