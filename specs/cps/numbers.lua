-- The target has the same rules, so each former maps to itself.
local py = require "pyrosome"

return py.compiler "cps.numbers" {
  extends = { require "cps.expressions" },
  from = require "data.numbers",
  to = require "data.numbers",
}
