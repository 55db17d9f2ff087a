-- Heaps map to themselves. A configuration gains the continuation, as its expression does.
local py = require "pyrosome"
local case = py.case

return py.compiler "cps.state" {
  extends = { require "cps.contexts", require "cps.unit", require "cps.numbers" },
  from = require "stlc.state",
  to = require "blocks.state",

  case "get e => k. e{cont _ (x. get x (y. jmp k y))}",
  case "set l e => k. l{cont _ (x. e{cont _ (y. set x y (jmp k tt))})}",

  case "get_at E => k h. E{cont _ (x. get x (y. jmp k y)), h}",
  case "set_left E e => k h. E{cont _ (x. e{cont _ (y. set x y (jmp k tt))}), h}",
  case "set_right v E => k h. E{cont _ (y. set v y (jmp k tt)), h}",

  case "configuration G A => configuration (ext G (neg A))",
  case "config h e => config h e",
}
