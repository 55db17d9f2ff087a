-- The branches bind no variable, so `if0` maps to itself.
local py = require "pyrosome"

return py.compiler "cc.zero_test" {
  extends = { require "cc.numbers" },
  from = require "blocks.zero_test",
  to = require "blocks.zero_test",
}
