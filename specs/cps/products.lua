-- Pairs of values and their projections map to themselves.
local py = require "pyrosome"
local case = py.case

return py.compiler "cps.products" {
  extends = { require "cps.contexts" },
  from = require "stlc.products",
  to = { require "blocks.split", require "data.projections" },

  case "make_pair a b => k. a{cont _ (x. b{cont _ (y. jmp k (pair x y))})}",
  case "split e body => k. e{cont _ (p. split p (x y. body{x, y, k}))}",

  case "make_pair_left E b => k h. E{cont _ (x. b{cont _ (y. jmp k (pair x y))}), h}",
  case "make_pair_right v E => k h. E{cont _ (y. jmp k (pair v y)), h}",
  case "split_at E body => k h. E{cont _ (p. split p (x y. body{x, y, k})), h}",
}
