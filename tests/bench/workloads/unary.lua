-- Fibonacci numbers by the doubly recursive definition, in unary.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return require "workload"("unary", "natural", {
  extends = { require "naturals.addition" },

  term "n : natural |- fib n : natural",
  equation "fib_0" "fib 0 = 0",
  equation "fib_1" "fib 1 = 1",
  equation "fib_n" "n : natural |- fib (succ (succ n)) = plus (fib (succ n)) (fib n)",
})
