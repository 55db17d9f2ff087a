-- Merge sort, with unary comparison, of many copies of a falling list.
local py = require "pyrosome"
local sort, term, equation = py.sort, py.term, py.equation

return require "workload"("sorting", "list", {
  extends = { require "lists" },

  term "n : natural, l : list |- copies n l : list",
  equation "copies_zero" "l : list |- copies 0 l = nil",
  equation "copies_succ" "n : natural, l : list |- copies (succ n) l = append l (copies n l)",

  sort "truth",
  term "yes : truth",
  term "no : truth",
  term "m n : natural |- at_most m n : truth",
  equation "at_most_zero" "n : natural |- at_most 0 n = yes",
  equation "at_most_below" "m : natural |- at_most (succ m) 0 = no",
  equation "at_most_succ" "m n : natural |- at_most (succ m) (succ n) = at_most m n",

  term "k l : list |- merge k l : list",
  term "b : truth, x y : natural, k l : list |- choose b x k y l : list",
  equation "merge_left" "l : list |- merge nil l = l",
  equation "merge_right" "x : natural, k : list |- merge (cons x k) nil = cons x k",
  equation "merge_both" "x y : natural, k l : list |- merge (cons x k) (cons y l) = choose (at_most x y) x k y l",
  equation "choose_yes" "x y : natural, k l : list |- choose yes x k y l = cons x (merge k (cons y l))",
  equation "choose_no" "x y : natural, k l : list |- choose no x k y l = cons y (merge (cons x k) l)",

  term "l : list |- sorted l : list",
  term "l a b : list |- deal l a b : list",
  equation "sorted_nil" "sorted nil = nil",
  equation "sorted_one" "x : natural |- sorted (cons x nil) = cons x nil",
  equation "sorted_more" "x y : natural, l : list |- sorted (cons x (cons y l)) = deal l (cons x nil) (cons y nil)",
  equation "deal_nil" "a b : list |- deal nil a b = merge (sorted a) (sorted b)",
  equation "deal_cons" "x : natural, l a b : list |- deal (cons x l) a b = deal l b (cons x a)",
})
