-- The value in a package joins the environment. `Exists` and `pack` map to themselves.
local py = require "pyrosome"
local case = py.case
local polymorphic = require "systemf.polymorphic"

return py.compiler "systemf_cc.unpack" {
  extends = { polymorphic(require "cc.blocks") },
  from = require "systemf.unpack",
  to = require "systemf.unpack",

  case "unpack v e => z. unpack v (X x. e{pair z x})",
}
