-- The imp translator: one pass, to the target of stlc.
local py = require "pyrosome"

return py.pipeline "imp" {
  passes = { require "imp_cc.pass" },
  program = "cmd",
}
