-- The body is the continuation of the expression that it names.
local py = require "pyrosome"

return py.compiler "linear_cps.let" {
  extends = { require "linear_cps.expressions" },
  from = require "linear.let",

  py.case "let e body => k. e{cont _ (x. body{x, k})}",
}
