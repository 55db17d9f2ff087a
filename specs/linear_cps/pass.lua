-- The whole linear CPS pass. Its parts are proved already, so joining them owes nothing.
local py = require "pyrosome"

return py.compiler "linear_cps" {
  extends = { require "linear_cps.order" },
  from = require "linear.language",
}
