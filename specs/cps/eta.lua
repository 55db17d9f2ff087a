-- Function eta adds no former, only an obligation, which split_eta and cont_eta meet.
local py = require "pyrosome"

return py.compiler "cps.eta" {
  extends = { require "cps.functions" },
  from = require "stlc.eta",
}
