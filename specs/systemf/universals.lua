-- Type abstraction and instantiation.
local py = require "pyrosome"
local term, equation, context, syntax = py.term, py.equation, py.context, py.syntax
local polymorphic = require "systemf.polymorphic"

return py.language "systemf.universals" {
  extends = { polymorphic(require "stlc.contexts") },
  substitution = true,

  term "A : ty (ty_ext D) |- All A : ty D",
  term [[
    G : env D,  A : ty (ty_ext D),  e : exp (ty_ext D) (env_ty_subst ty_wkn G) A
    ----------------------------------------------------------------------------
    Lam e : val D G (All A)
  ]],
  term [[
    e : exp D G (All A),  B : ty D
    ------------------------------
    inst e B : exp D G A{B}
  ]],

  equation "Lam_beta" [[
    G : env D,  A : ty (ty_ext D),  e : exp (ty_ext D) (env_ty_subst ty_wkn G) A,  B : ty D
    ---------------------------------------------------------------------------------------
    inst (ret (Lam e)) B = e{B}
  ]],
  equation "Lam_eta" [[
    v : val D G (All A)
    ---------------------------------------------
    Lam (X. inst (ret v) X) = v : val D G (All A)
  ]],

  context "inst_at" "inst E B",

  syntax { "All (X. A)", "forall X. A" },
  syntax { "Lam (X. e)", "fun [X] ->\n  e" },
  syntax { "inst e B", "e [B]" },
}
