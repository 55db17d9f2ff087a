-- The whole CPS pass of systemf: that of stlc, whatever stlc.extensions lists, and the two quantifiers.
local py = require "pyrosome"
local polymorphic = require "systemf.polymorphic"

return py.compiler "systemf_cps" {
  extends = {
    polymorphic(require "cps.pass"),
    require "systemf_cps.universals",
    require "systemf_cps.existentials",
  },
}
