-- The whole of closure conversion for systemf: that of stlc, and packages.
local py = require "pyrosome"
local polymorphic = require "systemf.polymorphic"

return py.compiler "systemf_cc" {
  extends = { polymorphic(require "cc.pass"), require "systemf_cc.unpack" },
}
