-- The whole pass from IMP to the closure calculus.
local py = require "pyrosome"

return py.compiler "imp_cc" {
  extends = { require "imp_cc.loops", require "imp_cc.state" },
  from = require "imp.language",
}
