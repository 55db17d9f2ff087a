-- Only `get` binds a variable, which joins the environment. The other formers map to themselves.
local py = require "pyrosome"
local case = py.case

return py.compiler "cc.state" {
  extends = { require "cc.numbers" },
  from = require "blocks.state",
  to = require "blocks.state",

  case "get v e => z. get v (x. e{pair z x})",
  case "configuration G => configuration (ext emp G)",
}
