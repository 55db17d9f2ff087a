-- The target has the same rules, so each former maps to itself.
local py = require "pyrosome"

return py.compiler "cc.unit" {
  extends = { require "cc.blocks" },
  from = require "data.unit",
}
