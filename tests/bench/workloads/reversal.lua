-- A long list of bits, reversed again and again.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return require "workload"("reversal", "list", {
  extends = { require "lists" },

  -- 0, 1, 0, 1, ...
  term "n : natural |- bits n : list",
  equation "bits_zero" "bits 0 = nil",
  equation "bits_succ" "n : natural |- bits (succ n) = cons 0 (cons 1 (bits n))",

  term "k l : list |- onto k l : list",
  equation "onto_nil" "l : list |- onto nil l = l",
  equation "onto_cons" "x : natural, k l : list |- onto (cons x k) l = onto k (cons x l)",

  term "n : natural, l : list |- reverse n l : list",
  equation "reverse_zero" "l : list |- reverse 0 l = l",
  equation "reverse_succ" "n : natural, l : list |- reverse (succ n) l = reverse n (onto l nil)",
})
