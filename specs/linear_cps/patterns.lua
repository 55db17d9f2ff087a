-- Each runs its expression, uses up the value, and goes on with its body.
local py = require "pyrosome"
local case = py.case

return py.compiler "linear_cps.patterns" {
  extends = { require "linear_cps.expressions" },
  from = require "linear.patterns",
  to = require "linear.split",

  case "let_pair e body => k. e{cont _ (p. split p (x y. body{x, y, k}))}",
  case "let_unit e body => k. e{cont _ (u. consume u body{k})}",
}
