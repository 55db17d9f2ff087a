-- Both branches return to the same continuation.
local py = require "pyrosome"
local case = py.case

return py.compiler "cps.zero_test" {
  extends = { require "cps.contexts", require "cps.numbers" },
  from = require "stlc.zero_test",
  to = require "blocks.zero_test",

  case "if0 c z s => k. c{cont _ (x. if0 x z{k} s{k})}",

  case "if0_at E z s => k h. E{cont _ (x. if0 x z{k} s{k}), h}",
}
