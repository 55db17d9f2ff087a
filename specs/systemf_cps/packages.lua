-- The target has the same rules, so each former maps to itself.
local py = require "pyrosome"
local polymorphic = require "systemf.polymorphic"

return py.compiler "systemf_cps.packages" {
  extends = { polymorphic(require "cps.expressions") },
  from = require "systemf.packages",
  to = require "systemf.packages",
}
