-- Wrong but well-typed changes to the bundled compilers of stlc and imp.
--
-- Each replaces the first `old` in specs/FILE by `new`. `case` is the former whose case changes, and `equation`
-- is a source equation that the changed compiler no longer preserves. `hidden` says why no two results can
-- show that: one side "loops", or the language is "pure" and so hides the order of evaluation.
local changes = {}

local function change(file, case, equation, title)
  return function(texts)
    changes[#changes + 1] = {
      file = file,
      case = case,
      equation = equation,
      title = title,
      old = texts[1],
      new = texts[2],
      hidden = texts.hidden,
    }
  end
end

change("cps/let.lua", "let", "plug/let_at", "a let runs what it binds twice") {
  "k. e{cont _ (x. body{x, k})}",
  "k. e{cont _ (y. e{cont _ (x. body{x, k})})}",
}
change("cps/functions.lua", "app", "plug/app_left", "the argument runs before the function") {
  "f{cont _ (x. e{cont _ (y. jmp x (pair y k))})}",
  "e{cont _ (y. f{cont _ (x. jmp x (pair y k))})}",
}
change("cps/recursion.lua", "fix", "fix_beta", "a recursive function calls itself for ever") {
  "split p (x k. e{f, x, k})",
  "jmp f p",
  hidden = "loops",
}
change("cps/arithmetic.lua", "subtract", "subtract_eval", "subtract swaps its operands") {
  "jmp k (subtract x y)",
  "jmp k (subtract y x)",
}
change("cps/arithmetic.lua", "add", "plug/add_left", "add runs its right operand first") {
  "k. a{cont _ (x. b{cont _ (y. jmp k (add x y))})}",
  "k. b{cont _ (y. a{cont _ (x. jmp k (add x y))})}",
}
change("cps/arithmetic.lua", "multiply", "multiply_eval", "multiply adds") {
  "jmp k (multiply x y)",
  "jmp k (add x y)",
}
change("cps/zero_test.lua", "if0", "if0_zero", "if0 swaps its branches") {
  "if0 x z{k} s{k}",
  "if0 x s{k} z{k}",
}
change("cps/booleans.lua", "if", "if_true", "if swaps its branches") {
  "if0 x f{k} t{k}",
  "if0 x t{k} f{k}",
}
change("cps/booleans.lua", "false", "if_false", "false is 1") {
  "false => nv 0",
  "false => nv 1",
}
change("cps/products.lua", "make_pair", "plug/make_pair_left", "a pair runs its right half first") {
  "k. a{cont _ (x. b{cont _ (y. jmp k (pair x y))})}",
  "k. b{cont _ (y. a{cont _ (x. jmp k (pair x y))})}",
}
change("cps/sums.lua", "make_inl", "plug/make_inl_at", "an injection runs its operand twice") {
  "k. e{cont _ (x. jmp k (inl B x))}",
  "k. e{cont _ (y. e{cont _ (x. jmp k (inl B x))})}",
}
change("cps/state.lua", "set", "set_eval", "set drops its store") {
  "set x y (jmp k tt)",
  "jmp k tt",
}
change("cps/state.lua", "set", "set_eval", "set swaps the location and the number") {
  "set x y (jmp k tt)",
  "set y x (jmp k tt)",
}
change("cps/state.lua", "set", "plug/set_left", "set runs the number before the location") {
  "k. l{cont _ (x. e{cont _ (y. set x y (jmp k tt))})}",
  "k. e{cont _ (y. l{cont _ (x. set x y (jmp k tt))})}",
}
change("cps/state.lua", "get", "get_eval", "get returns the location") {
  "get x (y. jmp k y)",
  "get x (y. jmp k x)",
}
change("cps/state.lua", "config", "get_eval", "a configuration forgets its heap") {
  "=> config h e",
  "=> config empty e",
}
change("cc/recursion.lua", "fix", "fix_beta", "a recursive closure calls itself for ever") {
  "e{pair (pair (fst w) (fst (snd w))) (snd (snd w))}",
  "jmp (fst (snd w)) (snd (snd w))",
  hidden = "loops",
}
change("cc/state.lua", "get", "get_eval", "get binds the location") {
  "e{pair z x}",
  "e{pair z v}",
}
change("cc/state.lua", "get", "get_eval", "get always reads location 0") {
  "z. get v",
  "z. get (nv 0)",
}
change("imp_cc/expressions.lua", "subtract", "subtract_eval", "IMP's subtract swaps its operands") {
  "subtract (snd (fst u)) (snd u)",
  "subtract (snd u) (snd (fst u))",
}
change("imp_cc/expressions.lua", "add", "add_eval", "IMP's add doubles its right operand") {
  "add (snd (fst u)) (snd u)",
  "add (snd u) (snd u)",
}
change("imp_cc/expressions.lua", "var", "var_eval", "a variable stands for its own number") {
  "get (nv x) (y. jmp k y)",
  "jmp k (nv x)",
}
change("imp_cc/commands.lua", "assign", "assign_eval", "an assignment drops its store") {
  "set (nv x) (snd w) (jmp (fst w) tt)",
  "jmp (fst w) tt",
}
change("imp_cc/commands.lua", "seq", "assign_eval", "a sequence runs backwards") {
  "c{closure _ (w. d{fst w}) k}",
  "d{closure _ (w. c{fst w}) k}",
}
change("imp_cc/commands.lua", "cond", "cond_zero", "cond swaps its branches") {
  "c{fst w} d{fst w}",
  "d{fst w} c{fst w}",
}
change("imp_cc/loops.lua", "while", "unroll", "a loop runs its body at most once") {
  "c{fst (snd (fst w))}",
  "c{fst (fst w)}",
}

return changes
