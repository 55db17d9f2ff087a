-- Differentiates a power of x again and again, without simplifying, and evaluates the tree at x = 1.
local py = require "pyrosome"
local sort, term, equation = py.sort, py.term, py.equation

return require "workload"("expressions", "natural", {
  extends = { require "naturals.arithmetic" },

  sort "formula",
  term "x : formula",
  term "n : natural |- constant n : formula",
  term "a b : formula |- sum a b : formula",
  term "a b : formula |- product a b : formula",

  term "n : natural |- power n : formula",
  equation "power_zero" "power 0 = constant 1",
  equation "power_succ" "n : natural |- power (succ n) = product x (power n)",

  term "a : formula |- d a : formula",
  equation "d_x" "d x = constant 1",
  equation "d_constant" "n : natural |- d (constant n) = constant 0",
  equation "d_sum" "a b : formula |- d (sum a b) = sum (d a) (d b)",
  equation "d_product" "a b : formula |- d (product a b) = sum (product (d a) b) (product a (d b))",

  term "n : natural, a : formula |- derivative n a : formula",
  equation "derivative_zero" "a : formula |- derivative 0 a = a",
  equation "derivative_succ" "n : natural, a : formula |- derivative (succ n) a = derivative n (d a)",

  term "a : formula |- value a : natural",
  equation "value_x" "value x = 1",
  equation "value_constant" "n : natural |- value (constant n) = n",
  equation "value_sum" "a b : formula |- value (sum a b) = plus (value a) (value b)",
  equation "value_product" "a b : formula |- value (product a b) = times (value a) (value b)",
})
