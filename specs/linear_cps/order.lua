-- There is no new former, so there is no case. What is owed is that the others run things in the right order.
local py = require "pyrosome"

return py.compiler "linear_cps.order" {
  extends = {
    require "linear_cps.functions",
    require "linear_cps.let",
    require "linear_cps.patterns",
    require "linear_cps.conditionals",
  },
  from = require "linear.order",
}
