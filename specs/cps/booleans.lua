-- True is 1 and false is 0, so the later stages need no booleans.
local py = require "pyrosome"
local case = py.case

return py.compiler "cps.booleans" {
  extends = { require "cps.contexts" },
  from = require "stlc.booleans",
  to = require "blocks.zero_test",

  case "bool => nat",
  case "true => nv 1",
  case "false => nv 0",
  case "if c t f => k. c{cont _ (x. if0 x f{k} t{k})}",

  case "if_at E t f => k h. E{cont _ (x. if0 x f{k} t{k}), h}",
}
