-- The target has the same rules, so each former maps to itself.
local py = require "pyrosome"

return py.compiler "cps.unit" {
  extends = { require "cps.expressions" },
  from = require "data.unit",
  to = require "data.unit",
}
