-- Wrong but well-typed changes to the linear CPS pass, in the form of tests/wrong/changes.lua. Linear types already
-- rule out a case that drops or repeats its work, so what is left is order and choice.
return {
  {
    file = "linear_cps/functions.lua",
    case = "app",
    equation = "app_left",
    hidden = "pure",
    title = "the argument runs before the function",
    old = "f{cont _ (x. e{cont _ (y. jmp x (pair y k))})}",
    new = "e{cont _ (y. f{cont _ (x. jmp x (pair y k))})}",
  },
  {
    file = "linear_cps/patterns.lua",
    case = "let_unit",
    equation = "let_unit_at",
    hidden = "pure",
    title = "the body runs before the unit that it waits for",
    old = "e{cont _ (u. consume u body{k})}",
    new = "body{cont _ (x. e{cont _ (u. consume u (jmp k x))})}",
  },
  {
    file = "linear_cps/conditionals.lua",
    case = "if",
    equation = "if_true",
    title = "the branches change places",
    old = "t{k} f{k}",
    new = "f{k} t{k}",
  },
  {
    file = "linear_cps/conditionals.lua",
    case = "if",
    equation = "if_false",
    title = "both branches are the first",
    old = "t{k} f{k}",
    new = "t{k} t{k}",
  },
}
