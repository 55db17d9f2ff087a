-- Values of an existential type: a type, and a value that may mention it. They are the same at every stage.
local py = require "pyrosome"
local term = py.term
local polymorphic = require "systemf.polymorphic"

return py.language "systemf.packages" {
  extends = { polymorphic(require "core.values") },
  substitution = true,

  term "A : ty (ty_ext D) |- Exists A : ty D",
  term [[
    A : ty D,  B : ty (ty_ext D),  v : val D G B{A}
    -----------------------------------------------
    pack A v : val D G (Exists B)
  ]],
}
