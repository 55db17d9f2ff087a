-- Adds `double` to the bundled stlc, and to its compiler.
local py = require "pyrosome"

local doubling = py.language "doubling" {
  extends = { require "stlc.arithmetic" },
  substitution = true,

  py.term [[
    e : exp G nat
    --------------------
    double e : exp G nat
  ]],

  py.equation "double_value" [[
    v : val G nat
    ------------------------------------
    double (ret v) = add (ret v) (ret v)
  ]],

  -- The operand is evaluated first, and only once.
  py.context "double_at" "double E",

  py.syntax { "double e", "double e" },
}

-- Only the new rules need cases and proofs. The bundled pass has the rest.
local cps = py.compiler "cps_doubling" {
  extends = { (require "cps.pass") },
  from = doubling,

  py.case "double e => k. e{cont _ (x. jmp k (add x x))}",
  py.case "double_at E => k h. E{cont _ (x. jmp k (add x x)), h}",
}

return py.pipeline "demo" {
  passes = { cps, (require "cc.pass") },
  program = "exp emp A",
  distinct = { { "ret (nv 0)", "ret (nv 1)" } },
}
