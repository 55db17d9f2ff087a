-- A function becomes a continuation that takes the argument paired with where to return.
local py = require "pyrosome"
local case = py.case

return py.compiler "cps.functions" {
  extends = { require "cps.expressions" },
  from = require "stlc.functions",
  to = require "blocks.split",

  case "arrow A B => neg (prod A (neg B))",
  case "lambda A e => cont _ (p. split p (x k. e{x, k}))",
  case "app f e => k. f{cont _ (x. e{cont _ (y. jmp x (pair y k))})}",
}
