-- The stlc translator: CPS, then closure conversion, on closed expressions of any type.
local py = require "pyrosome"

return py.pipeline "stlc" {
  passes = { require "cps.pass", require "cc.pass" },
  program = "exp emp A",
}
