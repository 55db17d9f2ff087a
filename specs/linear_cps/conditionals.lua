-- Both branches take the one continuation.
local py = require "pyrosome"

return py.compiler "linear_cps.conditionals" {
  extends = { require "linear_cps.expressions" },
  from = require "linear.conditionals",
  to = require "linear.branch",

  py.case "if c t f => k. c{cont _ (b. branch b t{k} f{k})}",
}
