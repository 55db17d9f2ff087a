-- All permutations of a list, and how many elements they have together.
local py = require "pyrosome"
local sort, term, equation = py.sort, py.term, py.equation

return require "workload"("permutations", "natural", {
  extends = { require "lists" },

  sort "table",
  term "none : table",
  term "l : list, t : table |- row l t : table",

  term "x : natural, t u : table |- prefixed x t u : table",
  equation "prefixed_none" "x : natural, u : table |- prefixed x none u = u",
  equation "prefixed_row" [[
    x : natural, l : list, t u : table |- prefixed x (row l t) u = row (cons x l) (prefixed x t u)
  ]],

  term "l : list |- orders l : table",
  term "k l : list |- starts k l : table",
  equation "orders_nil" "orders nil = row nil none",
  equation "orders_cons" "x : natural, l : list |- orders (cons x l) = starts nil (cons x l)",
  equation "starts_nil" "k : list |- starts k nil = none",
  equation "starts_cons" [[
    x : natural, k l : list |- starts k (cons x l) = prefixed x (orders (append k l)) (starts (cons x k) l)
  ]],

  term "t : table |- cells t : natural",
  equation "cells_none" "cells none = 0",
  equation "cells_nil" "t : table |- cells (row nil t) = cells t",
  equation "cells_cons" "x : natural, l : list, t : table |- cells (row (cons x l) t) = succ (cells (row l t))",
})
