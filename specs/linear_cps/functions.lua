-- The cases read as those for `stlc` do. The elaborator finds the splits and the exchanges.
local py = require "pyrosome"
local case = py.case

return py.compiler "linear_cps.functions" {
  extends = { require "linear_cps.expressions" },
  from = require "linear.functions",
  to = require "linear.split",

  case "lolli A B => neg (prod A (neg B))",
  case "lambda A e => cont _ (p. split p (x k. e{x, k}))",
  case "app f e => k. f{cont _ (x. e{cont _ (y. jmp x (pair y k))})}",
}
