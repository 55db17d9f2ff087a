-- Each branch adds the variable that it binds to the environment.
local py = require "pyrosome"
local case = py.case

return py.compiler "cc.case" {
  extends = { require "cc.blocks" },
  from = require "blocks.case",
  to = require "blocks.case",

  case "case v l r => z. case v (x. l{pair z x}) (y. r{pair z y})",
}
