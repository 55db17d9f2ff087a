-- The stlc translator: CPS, then closure conversion, on closed expressions of any type.
local py = require "pyrosome"

return py.pipeline "stlc" {
  passes = { require "cps.pass", require "cc.pass" },
  program = "exp emp A",
  distinct = {
    { "ret (nv 0)", "ret (nv 1)", "ret (nv 2)" },
    { "ret true", "ret false" },
    { "ret (inl unit tt)", "ret (inr unit tt)" },
  },
}
