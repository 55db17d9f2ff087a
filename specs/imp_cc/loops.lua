-- A loop becomes a recursive closure, which is also the continuation of its own body.
local py = require "pyrosome"
local case = py.case

return py.compiler "imp_cc.loops" {
  extends = { require "imp_cc.commands" },
  from = require "imp.loops",
  to = require "closures.recursion",

  -- z is (k, (the loop, tt)), and w is (z, the condition's number).
  case [[
    while a c => k.
      jmp
        (fix (closure _ (z. a{closure _ (w. if0 (snd w) (jmp (fst (fst w)) tt) c{fst (snd (fst w))}) z}) k))
        tt
  ]],
}
