-- Opens a package in a block. It is all that either pass adds to its target: `All` compiles to `Exists` too.
local py = require "pyrosome"
local term, equation, syntax = py.term, py.equation, py.syntax
local polymorphic = require "systemf.polymorphic"

return py.language "systemf.unpack" {
  extends = { polymorphic(require "core.blocks"), require "systemf.packages" },
  substitution = true,

  term [[
    v : val D G (Exists B),  e : blk (ty_ext D) (ext (env_ty_subst ty_wkn G) B)
    ---------------------------------------------------------------------------
    unpack v e : blk D G
  ]],

  equation "unpack_beta" [[
    A : ty D,  B : ty (ty_ext D),  v : val D G B{A},
    e : blk (ty_ext D) (ext (env_ty_subst ty_wkn G) B)
    --------------------------------------------------
    unpack (pack A v) e = e{A, v}
  ]],
  equation "unpack_eta" [[
    v : val D G (Exists B),  e : blk D (ext G (Exists B))
    -----------------------------------------------------
    unpack v (X x. e{pack X x}) = e{v}
  ]],

  syntax { "unpack v (X x. e)", "let [X, x] = v in\ne" },
}
