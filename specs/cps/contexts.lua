-- An evaluation context becomes a block with two more variables: the continuation k, and the value h
-- of what filled the hole.
local py = require "pyrosome"
local case = py.case

return py.compiler "cps.contexts" {
  extends = { require "cps.expressions" },
  from = require "stlc.contexts",

  case "ectx G A B => blk (ext (ext G (neg B)) A)",
  case "hole => k h. jmp k h",
  case "plug E e => k. e{cont _ (h. E{k, h})}",
}
