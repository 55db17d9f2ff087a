-- IMP's heap is the heap of the functional languages, so compiled programs of both can share it.
local py = require "pyrosome"
local case = py.case

return py.compiler "imp_cc.state" {
  extends = { require "imp_cc.commands", require "imp_cc.contexts" },
  from = require "imp.state",

  case "machine => configuration (ext emp (neg unit))",
  case "run h c => config h c",
}
