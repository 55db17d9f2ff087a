-- The code receives (environment, (self, argument)), and the body expects ((environment, self), argument).
local py = require "pyrosome"
local case = py.case

return py.compiler "cc.recursion" {
  extends = { require "cc.jumps" },
  from = require "continuations.recursion",
  to = require "closures.recursion",

  case "fix A e => z. fix (closure _ (w. e{pair (pair (fst w) (fst (snd w))) (snd (snd w))}) z)",
}
