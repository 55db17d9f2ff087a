-- The imp translator: one pass, to the target of stlc.
local py = require "pyrosome"

return py.pipeline "imp" {
  passes = { require "imp_cc.pass" },
  program = "cmd",
  distinct = { "skip", "assign 0 (num 1)", "assign 0 (num 2)", "assign 1 (num 1)" },
}
