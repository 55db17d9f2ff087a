-- Values of an existential type: a type, and a value that may mention it. They are the same at every stage.
local py = require "pyrosome"
local term, syntax = py.term, py.syntax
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

  syntax { "Exists (X. A)", "exists X. A" },
  syntax { "pack{B := (X. B)} A v", "pack [A, v]\nas exists X. B" },
}
