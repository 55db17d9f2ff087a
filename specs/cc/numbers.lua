-- The target has the same rules, so each former maps to itself.
local py = require "pyrosome"

return py.compiler "cc.numbers" {
  extends = { require "cc.blocks" },
  from = require "data.numbers",
  to = require "data.numbers",
}
