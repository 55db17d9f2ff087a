-- The body of a let is the continuation of what it binds.
local py = require "pyrosome"
local case = py.case

return py.compiler "cps.let" {
  extends = { require "cps.contexts" },
  from = require "stlc.let",

  case "let e body => k. e{cont _ (x. body{x, k})}",

  case "let_at E body => k h. E{cont _ (x. body{x, k}), h}",
}
