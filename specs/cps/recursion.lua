-- A recursive function becomes a recursive continuation.
local py = require "pyrosome"
local case = py.case

return py.compiler "cps.recursion" {
  extends = { require "cps.functions" },
  from = require "stlc.recursion",
  to = require "continuations.recursion",

  case "fix A e => fix _ (f p. split p (x k. e{f, x, k}))",
}
