-- Environment tuples have projections already, so each former maps to itself.
local py = require "pyrosome"

return py.compiler "cc.projections" {
  extends = { require "cc.split" },
  from = require "data.projections",
}
