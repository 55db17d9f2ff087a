-- The linear substitution calculus: a context of one variable, and values that use all of their context.
local py = require "pyrosome"
local sort, term, equation = py.sort, py.term, py.equation

return py.language "linear.values" {
  extends = { require "linear.wirings" },
  calculus = { context = "env", single = "lone", head = "hd", supply = "vsub", actions = { val = "val_subst" } },

  sort "ty",
  sort "G : env, A : ty |- val G A",
  term [[
    g : sub G H,  v : val H A
    -------------------------
    val_subst g v : val G A
  ]],
  equation "val_subst_id" "v : val G A |- val_subst id v = v",
  equation "val_subst_cmp" [[
    f : sub G H,  g : sub H K,  v : val K A
    ---------------------------------------------------
    val_subst f (val_subst g v) = val_subst (cmp f g) v
  ]],

  -- `hd` is the variable of a context that has no other, and `vsub v` replaces it.
  term "A : ty |- lone A : env",
  term "hd : val (lone A) A",
  term [[
    v : val G A
    -----------------------
    vsub v : sub G (lone A)
  ]],
  equation "vsub_hd" "v : val G A |- val_subst (vsub v) hd = v",
  equation "cmp_vsub" [[
    g : sub G H,  v : val H A
    -------------------------------------
    cmp g (vsub v) = vsub (val_subst g v)
  ]],
  equation "vsub_id" "vsub hd = id : sub (lone A) (lone A)",

  py.syntax { "vsub v", "[v]" },
}
