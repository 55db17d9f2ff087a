-- The linear translator: CPS, on closed expressions of any type.
local py = require "pyrosome"

return py.pipeline "linear" {
  passes = { require "linear_cps.pass" },
  program = "exp emp A",
  distinct = { { "ret (nv 0)", "ret (nv 1)" }, { "ret true", "ret false" } },
}
