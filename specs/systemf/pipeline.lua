-- The systemf translator: CPS, then closure conversion, on closed expressions of any closed type.
local py = require "pyrosome"

return py.pipeline "systemf" {
  passes = { require "systemf_cps.pass", require "systemf_cc.pass" },
  program = "exp ty_emp emp A",
  distinct = {
    { "ret (nv 0)", "ret (nv 1)", "inst (ret (Lam (X. ret (nv 2)))) unit" },
    { "ret true", "ret false" },
  },
}
