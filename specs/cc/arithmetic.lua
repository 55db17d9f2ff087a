-- Nothing here binds a variable, so each former maps to itself.
local py = require "pyrosome"

return py.compiler "cc.arithmetic" {
  extends = { require "cc.numbers" },
  from = require "blocks.arithmetic",
  to = require "blocks.arithmetic",
}
