-- A universe in Tarski's style: its terms are codes, and `El` gives the type that a code stands for.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "dependent.codes" {
  extends = { require "dependent.calculus" },
  substitution = true,

  term "U : ty G",
  term "a : tm G U |- El a : ty G",

  term "u : tm G U",
  equation "El_u" "El u = U : ty G",
}
