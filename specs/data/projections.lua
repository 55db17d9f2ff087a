-- The halves of a pair. They are values, so a substitution can take an environment tuple apart.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "data.projections" {
  extends = { require "data.pairs" },
  substitution = true,

  term [[
    v : val G (prod A B)
    --------------------
    fst v : val G A
  ]],
  term [[
    v : val G (prod A B)
    --------------------
    snd v : val G B
  ]],

  equation "fst_beta" [[
    a : val G A,  b : val G B
    -------------------------
    fst (pair a b) = a
  ]],
  equation "snd_beta" [[
    a : val G A,  b : val G B
    -------------------------
    snd (pair a b) = b
  ]],
}
