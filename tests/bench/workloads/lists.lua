-- Lists of numbers, for several workloads.
local py = require "pyrosome"
local sort, term, equation = py.sort, py.term, py.equation

return py.language "lists" {
  extends = { require "naturals.arithmetic" },

  sort "list",
  term "nil : list",
  term "x : natural, l : list |- cons x l : list",

  term "k l : list |- append k l : list",
  equation "append_nil" "l : list |- append nil l = l",
  equation "append_cons" "x : natural, k l : list |- append (cons x k) l = cons x (append k l)",

  -- n - 1 down to 0.
  term "n : natural |- below n : list",
  equation "below_zero" "below 0 = nil",
  equation "below_succ" "n : natural |- below (succ n) = cons n (below n)",
}
