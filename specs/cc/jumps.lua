-- A continuation becomes a closure over the whole environment.
local py = require "pyrosome"
local case = py.case

return py.compiler "cc.jumps" {
  extends = { require "cc.blocks" },
  from = require "continuations.jumps",
  to = require "closures.jumps",

  case "neg A => neg A",
  case "cont A e => z. closure A e z",
  case "jmp k v => jmp k v",
}
