-- The linear lambda calculus.
local py = require "pyrosome"

return py.language "linear" {
  extends = {
    require "linear.functions",
    require "linear.let",
    require "linear.patterns",
    require "linear.conditionals",
    require "linear.order",
  },
}
