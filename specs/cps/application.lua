-- Each context does what is left of `app` once its hole has a value.
local py = require "pyrosome"
local case = py.case

return py.compiler "cps.application" {
  extends = { require "cps.contexts", require "cps.functions" },
  from = require "stlc.application",

  case "app_left E e => k h. E{cont _ (x. e{cont _ (y. jmp x (pair y k))}), h}",
  case "app_right v E => k h. E{cont _ (y. jmp v (pair y k)), h}",
}
