-- A command becomes a block whose one variable is the closure k to jump to when it is done.
local py = require "pyrosome"
local case = py.case

return py.compiler "imp_cc.commands" {
  extends = { require "imp_cc.expressions" },
  from = require "imp.commands",
  to = require "blocks.zero_test",

  case "cmd => blk (ext emp (neg unit))",
  case "skip => k. jmp k tt",
  case "assign x a => k. a{closure _ (w. set (nv x) (snd w) (jmp (fst w) tt)) k}",
  case "seq c d => k. c{closure _ (w. d{fst w}) k}",
  case "cond a c d => k. a{closure _ (w. if0 (snd w) c{fst w} d{fst w}) k}",
}
