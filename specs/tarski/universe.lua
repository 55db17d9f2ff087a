-- The target has no sort equation. That of the source becomes `tm G (El u) = tm G U`, which El_u proves.
local py = require "pyrosome"
local case = py.case

return py.compiler "tarski.universe" {
  extends = { require "tarski.calculus" },
  from = require "dependent.universe",

  case "Type => u",
}
