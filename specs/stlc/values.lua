-- In a program, a value may stand wherever an expression may.
local py = require "pyrosome"

return py.language "stlc.values" {
  extends = { require "core.expressions" },

  py.syntax { "ret v", "v" },
}
