-- What each former evaluates first, said with `let`. Without these laws a compiler could choose any order.
local py = require "pyrosome"
local equation = py.equation

return py.language "linear.order" {
  extends = {
    require "linear.functions",
    require "linear.let",
    require "linear.patterns",
    require "linear.conditionals",
  },

  equation "let_ret" "e : exp G A |- let e (x. ret x) = e",
  equation "let_let" [[
    e : exp K A,  f : exp (conc H (lone A)) B,  g : exp (conc G (lone B)) C
    -----------------------------------------------------------------------
    let (let e f) g = let e (x. let f{x} g)
  ]],
  equation "app_left" [[
    f : exp G (lolli A B),  e : exp H A
    -----------------------------------
    let f (x. app (ret x) e) = app f e
  ]],
  equation "app_right" [[
    v : val G (lolli A B),  e : exp H A
    ----------------------------------------------
    let e (x. app (ret v) (ret x)) = app (ret v) e
  ]],
  equation "let_pair_at" [[
    e : exp H (prod A B),  body : exp (conc (conc G (lone A)) (lone B)) C
    ---------------------------------------------------------------------
    let e (p. let_pair (ret p) body) = let_pair e body
  ]],
  equation "let_unit_at" [[
    e : exp H unit,  body : exp G A
    --------------------------------------------------
    let e (u. let_unit (ret u) body) = let_unit e body
  ]],
  equation "if_at" [[
    c : exp H bool,  t f : exp G A
    ------------------------------------
    let c (b. if (ret b) t f) = if c t f
  ]],
}
