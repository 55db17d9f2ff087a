-- Both operands are run for their values, and the operation on values goes to the continuation.
local py = require "pyrosome"
local case = py.case

return py.compiler "cps.arithmetic" {
  extends = { require "cps.contexts", require "cps.numbers" },
  from = require "stlc.arithmetic",
  to = require "blocks.arithmetic",

  case "add a b => k. a{cont _ (x. b{cont _ (y. jmp k (add x y))})}",
  case "subtract a b => k. a{cont _ (x. b{cont _ (y. jmp k (subtract x y))})}",
  case "multiply a b => k. a{cont _ (x. b{cont _ (y. jmp k (multiply x y))})}",

  case "add_left E b => k h. E{cont _ (x. b{cont _ (y. jmp k (add x y))}), h}",
  case "add_right v E => k h. E{cont _ (y. jmp k (add v y)), h}",
  case "subtract_left E b => k h. E{cont _ (x. b{cont _ (y. jmp k (subtract x y))}), h}",
  case "subtract_right v E => k h. E{cont _ (y. jmp k (subtract v y)), h}",
  case "multiply_left E b => k h. E{cont _ (x. b{cont _ (y. jmp k (multiply x y))}), h}",
  case "multiply_right v E => k h. E{cont _ (y. jmp k (multiply v y)), h}",
}
