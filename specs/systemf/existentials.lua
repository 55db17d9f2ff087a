-- Packages built from expressions, and opened by naming their type and their value.
local py = require "pyrosome"
local term, equation, context, syntax = py.term, py.equation, py.context, py.syntax
local polymorphic = require "systemf.polymorphic"

return py.language "systemf.existentials" {
  extends = { polymorphic(require "stlc.contexts"), require "systemf.packages" },
  substitution = true,

  -- B is written, since the type of e does not say which occurrences of A are to be hidden.
  term [[
    A : ty D,  B : ty (ty_ext D),  e : exp D G B{A}
    -----------------------------------------------
    make_pack A e B : exp D G (Exists B)
  ]],
  -- C lives outside the binder, so the hidden type cannot escape.
  term [[
    C : ty D,  p : exp D G (Exists B),
    e : exp (ty_ext D) (ext (env_ty_subst ty_wkn G) B) (ty_subst ty_wkn C)
    ----------------------------------------------------------------------
    unpack p e : exp D G C
  ]],

  equation "make_pack_eval" [[
    A : ty D,  B : ty (ty_ext D),  v : val D G B{A}
    -----------------------------------------------
    make_pack A (ret v) B = ret (pack A v)
  ]],
  equation "unpack_beta" [[
    A C : ty D,  B : ty (ty_ext D),  v : val D G B{A},
    e : exp (ty_ext D) (ext (env_ty_subst ty_wkn G) B) (ty_subst ty_wkn C)
    ----------------------------------------------------------------------
    unpack (ret (pack A v)) e = e{A, v} : exp D G C
  ]],

  context "make_pack_at" "make_pack A E B",
  context "unpack_at" "unpack E e",

  syntax { "make_pack A e (X. B)", "pack [A, e]\nas exists X. B" },
  syntax { "unpack p (X x. e)", "let [X, x] = p in\ne" },
}
