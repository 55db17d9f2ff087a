-- Naming the halves of a pair is adding both to the environment.
local py = require "pyrosome"
local case = py.case

return py.compiler "cc.split" {
  extends = { require "cc.blocks" },
  from = require "blocks.split",

  case "split v e => z. e{pair (pair z (fst v)) (snd v)}",
}
